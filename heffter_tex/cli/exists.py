"""The command that says whether arrays exist."""

import re
import shlex
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from heffter_tex.cli import parameters as shared
from heffter_tex.cli.outputs import format_for
from heffter_tex.cli.parameters import option, switch
from heffter_tex.cli.terminal import emit, note, progress
from heffter_tex.errors import HeffterError, WorkerError
from heffter_tex.rendering.options import TEXT_FORMATS, Options

if TYPE_CHECKING:
    from heffter_tex.constructions.existence import Answer
    from heffter_tex.constructions.survey import Case
    from heffter_tex.rendering.answers import Answers

_FORMATS = ("text", *TEXT_FORMATS, "json")


@click.command(short_help="Say whether an array exists: found, impossible or not found.")
@click.argument("labels", nargs=-1, required=True, metavar="LABEL...")
@shared.survey_options
@option("--jobs", "Processes to run. Default: one for each core.", click.IntRange(1, 256), "J")
@switch("--json as_json", "Print JSON, with the arrays as certificates that `check` reads.")
@option(
    "--format", "Default: text, which lists the exceptions of a survey.", click.Choice(_FORMATS)
)
@shared.output_option
def exists(
    labels: tuple[str, ...],
    largest: int,
    jobs: int | None,
    seed: int | None,
    where: str | None,
    caption: str | None,
    label: str | None,
    as_json: bool,
    format: str | None,
    output: str | None,
) -> None:
    """Answer "found" with a verified array, "impossible" with a proof, or "not found".

    A label with letters is surveyed over every admissible value. The exit status is 1 if a label
    without letters was not found or is impossible, or if a case of a survey was not found.

    \b
    heffter-tex exists 'H(7;3)' 'integer H(7;3)'
    heffter-tex exists 'integer globally simple H(n;k)' --max 30
    """
    from heffter_tex.constructions.survey import answers, cases_of
    from heffter_tex.files import spooled, write_files
    from heffter_tex.rendering import answers as printing

    if as_json and format not in (None, "json"):
        raise HeffterError("--json and --format are two styles of output; give one")
    format = format_for("json" if as_json else format, output, _FORMATS)
    if (caption or label) and format not in TEXT_FORMATS:
        raise HeffterError("--caption and --label are for a table; add --format latex")
    _explain_h_s(labels)
    path = None if output in (None, "-") else Path(output or "")
    with (
        progress("Searching") as step,
        closing(answers(cases_of(labels, largest, where), seed or 0, jobs)) as answered,
    ):
        survey = _Watched(answered, step)
        if format in TEXT_FORMATS:
            pieces = tables(survey, labels, format, click.get_current_context().params)
        elif format == "json":
            pieces = printing.as_json(survey, lambda: survey.lost)
        else:
            pieces = printing.as_text(survey)
        if path:
            with spooled(pieces) as whole:
                write_files({path: whole})
        elif format == "text":
            for piece in pieces:
                emit(piece)
        else:
            _emit_whole(pieces)
    if path:
        note(f"Wrote {output}")
    if survey.lost:
        raise WorkerError(f"{survey.lost}. The answers up to then are kept")
    click.get_current_context().exit(int(survey.failed))


def _explain_h_s(labels: tuple[str, ...]) -> None:
    for text in (x for x in labels if re.search(r"H\W*_\W*s\W*\(", x)):
        note(f"In {text}, s is taken as t; for a shiftable array, write 'shiftable H(m,n;h,k)'.")


def _emit_whole(pieces: Iterator[str]) -> None:
    """Half a document is of no use."""
    from heffter_tex.files import spooled

    with spooled(pieces) as whole:
        while chunk := whole.read(1 << 20):
            emit(chunk)


def tables(
    answers: "Answers", labels: tuple[str, ...], format: str, given: dict[str, Any]
) -> Iterator[str]:
    from heffter_tex.rendering.answers import as_tables
    from heffter_tex.rendering.command import flags

    named = {f"--{key}": given[key] for key in ("where", "caption", "label")}
    words = flags({"--max": given["largest"], "--seed": given["seed"], "--format": format, **named})
    options = Options(caption=given["caption"], label=given["label"])
    return as_tables(
        answers, format, shlex.join(["heffter-tex", "exists", *labels, *words]), options
    )


class _Watched:
    """The answers, up to the death of a worker if there is one."""

    def __init__(self, answered: "Answers", step: Callable[[str], None]) -> None:
        self.answered, self.step = answered, step
        self.failed = False
        self.lost: str | None = None

    def __iter__(self) -> Iterator[tuple["Case", "Answer"]]:
        try:
            for done, (case, answer) in enumerate(self.answered, start=1):
                self.step(f"{done} done, up to {case.label}")
                self.failed |= answer.status == "not found" or not (answer or case.surveyed)
                yield case, answer
        except WorkerError as error:
            self.lost = str(error)

"""The commands that work on a manuscript: check and sync."""

import os
import shlex
from functools import partial
from pathlib import Path

import click

from heffter_tex.cli import parameters as shared
from heffter_tex.cli.parameters import option, switch
from heffter_tex.cli.terminal import emit, note, progress
from heffter_tex.errors import HeffterError
from heffter_tex.wording import counted


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@switch("--json as_json", "Print the findings as JSON.")
@switch("--github", "Print faults as GitHub annotations.")
@switch("--skipped", "List the tables skipped and the sentences not read.")
@switch("--own", "Compare no array with a construction.")
@switch("--allow-empty", "Pass even if there is no array at all.")
@switch("--strict", "Fail on warnings too.")
@switch("--whole-paper", "For a chapter or a file of macros, check the paper that inputs it.")
@option("--mark", "Write a copy of the PDF with its faults highlighted.", metavar="FILE")
@option("--ignore ignored", "Do not run this rule; repeatable.", metavar="RULE", multiple=True)
def check(
    files: tuple[str, ...],
    as_json: bool,
    github: bool,
    skipped: bool,
    own: bool,
    allow_empty: bool,
    strict: bool,
    whole_paper: bool,
    mark: str | None,
    ignored: tuple[str, ...],
) -> None:
    """Verify the arrays of a paper, and what it says of them.

    Reads PDF, LaTeX with its inputs, Markdown, CSV, JSON and printed matrices; - is standard input.

    \b
    heffter-tex check paper.tex --skipped

    \b
    These comments overrule its guesses about the next grid:
      % heffter-tex: expect NH_169(13;13)
      % heffter-tex: own     (compare it with no construction)
      % heffter-tex: skip    (it is not a Heffter array)
      % heffter-tex: ignore genus    (for the next sentence or array)
    """
    from heffter_tex.checking import marking, report, reporters
    from heffter_tex.reading.interpretation import Stance
    from heffter_tex.reading.papers import whole_papers
    from heffter_tex.reading.reader import read_file

    if as_json and github:
        raise HeffterError("--json and --github are two styles of output; give one")
    original = marking.original(files, Path(mark)) if mark else b""
    with progress("Checking") as step:
        read = partial(read_file, stance=Stance(own), progress=step)
        documents = whole_papers(files, read) if whole_paper else map(read, files)
        result = report.check(documents, report.Settings(allow_empty, strict, ignored))
    if mark and result.exit_status != 2:
        marking.write_marked(original, result, Path(mark))
        note(f"Wrote {mark}")
    if as_json:
        emit(reporters.as_json(result))
    elif result.entries or result.warnings or result.exit_status != 2:
        skipped = skipped or not (result.arrays or allow_empty)
        emit(
            reporters.as_text(
                result, skipped, reporters.as_annotation if github else reporters.as_line
            )
        )
    for error in [x for x in result.errors if not x.claim][:20]:
        note(reporters.as_annotation(error) if github else f"heffter-tex: {error}")
    click.get_current_context().exit(result.exit_status)


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@switch("--check only_check", "Write nothing; fail if a region is stale.")
@switch("--dependents changed", "Take any files, and also the manuscripts that read them.")
@shared.templates_option
def sync(files: tuple[str, ...], only_check: bool, changed: bool, templates: str | None) -> None:
    """Refresh the generated regions of a manuscript.

    It may be LaTeX, Markdown or Typst. A region lies between two comments:

    \b
    % heffter-tex: begin array -n 13 -t 169 --caption "My array"
    % heffter-tex: end

    After begin come the arguments of `table`, or the word appendix and its arguments.

    \b
    heffter-tex sync --check paper.tex
    """
    from heffter_tex.cli.directives import RegionGenerator
    from heffter_tex.files import write_files
    from heffter_tex.reading.dependents import dependents, is_manuscript
    from heffter_tex.sync.regions import refresh

    if changed:
        files = tuple(map(os.path.normpath, (*filter(is_manuscript, files), *dependents(files))))
    generator = RegionGenerator(templates)
    with progress("Refreshing"):
        results = [refresh(name, generator, not only_check) for name in dict.fromkeys(files)]
    stale = [result for result in results if result.stale]
    for result in results:
        for place, text in result.displaced.items():
            note(f"{place}: this text was in the region, and has been replaced:\n{text}")
    if not only_check:
        write_files({Path(result.name): result.content for result in stale})
    for result in results:
        for text in result.notes:
            note(text)
        state = "up to date" if not result.stale else "stale" if only_check else "refreshed"
        regions = counted(result.regions, "region")
        note(
            f"{result.name}: {regions}, {state}" if result.regions else f"{result.name}: no regions"
        )
    if only_check and stale:
        words = ["heffter-tex", "sync", *(result.name for result in stale)]
        words += ["--templates", templates] if templates else []
        emit("".join(result.diff() for result in stale) + f"To refresh, run: {shlex.join(words)}\n")
        click.get_current_context().exit(1)

"""The command that completes a grid."""

import json

import click

from heffter_tex.cli import parameters as shared
from heffter_tex.cli.outputs import Output, deliver, format_for
from heffter_tex.cli.parameters import option, switch
from heffter_tex.cli.terminal import note, progress
from heffter_tex.errors import HeffterError
from heffter_tex.rendering.options import TEXT_FORMATS

_FORMATS = (*TEXT_FORMATS, "csv", "json")


def _integers(text: str | None) -> list[int] | None:
    try:
        return None if text is None else [int(x) for x in text.replace("−", "-").split(",")]
    except ValueError:
        raise HeffterError(
            f"cannot read the sums {text[:40] if text else ''!r}; write them as -4,4"
        ) from None


@click.command(short_help="Complete a grid in which ? marks the open cells.")
@click.argument("grid")
@option("--claim", "A label, which fixes the support and the sums.", metavar="LABEL")
@option("--support", "The sizes, as in 9-16,20. Default: from 1 up.", metavar="SIZES")
@option("--row-sums", "As in 0,0. Default: 0.", metavar="SUMS")
@option("--column-sums", "As in -4,4. Default: 0.", metavar="SUMS")
@switch("--shiftable", "Each line has as many positive as negative entries.")
@option(
    "--timeout", "For the search.", click.FloatRange(0, 1e6, min_open=True), "SECONDS", default=60
)
@shared.seed_option
@switch("--json as_json", "Print the answer as JSON.")
@option("--format", "Default: latex.", click.Choice(_FORMATS))
@shared.output_option
def fill(
    grid: str,
    claim: str | None,
    support: str | None,
    row_sums: str | None,
    column_sums: str | None,
    shiftable: bool,
    timeout: float,
    seed: int | None,
    as_json: bool,
    format: str | None,
    output: str | None,
) -> None:
    """Complete a grid in which ? marks the open cells. Exits with 1 unless it is found.

    \b
    heffter-tex fill block.csv --support 9-16 --column-sums=-2,2,2,-2 --shiftable
    heffter-tex fill pattern.tex --claim 'integer H(5;3)'
    """
    from heffter_tex.arrays.kinds import BLOCK
    from heffter_tex.arrays.specimen import Specimen
    from heffter_tex.completion.puzzle import OPEN, puzzle_of
    from heffter_tex.completion.solving import complete
    from heffter_tex.reading.open_cells import grid_with
    from heffter_tex.rendering import specimens
    from heffter_tex.rendering.options import Options

    if as_json and format not in (None, "json"):
        raise HeffterError("--json and --format are two styles of output; give one")
    format, text = format_for("json" if as_json else format, output, _FORMATS), Output(output)
    sums = _integers(row_sums), _integers(column_sums)
    puzzle = puzzle_of(grid_with(OPEN, grid), claim, support, *sums, shiftable)
    with progress("Filling"):
        answer = complete(puzzle, seed or 0, timeout)
    if format == "json":
        fields = {key: getattr(answer, key) for key in ("status", "reason", "rows")}
        text.content = json.dumps({"schema": 1, **fields}) + "\n"
    else:
        note(f"{answer.status}: {answer.reason}")
    if answer.rows and format != "json":
        found = Specimen(BLOCK, puzzle.label, [answer.rows])
        text.content = (
            specimens.export(found, format)
            if format == "csv"
            else specimens.fragment(found, format, Options(), "heffter-tex fill")
        )
    deliver([text] if text.content else [], source=grid)
    click.get_current_context().exit(0 if answer else 1)

r"""An array has as many rows and columns as its label says, and no row is out of step.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \end{matrix}
"""

from collections.abc import Iterator

from heffter_tex.arrays.repairs import shifted_row
from heffter_tex.checking.diagnostics import SKIP_HINT, Diagnostic, Rule
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.reading.tables.table import CellTable

RULE = Rule("shape")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid in document.grids:
        table = grid.table
        if table is None:
            yield RULE.error(grid, "the grid is empty")
        elif grid.related:
            continue
        elif grid.identity is None:
            yield from _why_unidentified(grid, table)
        elif table.overlong is not None:
            message = f"has more than the {table.shape[1]} cells of the others"
            yield RULE.error(grid, message, row=table.overlong + 1)
        elif not grid.identity.candidate.valid and (
            shift := shifted_row(grid.identity.candidate.array)
        ):
            row, column, _ = shift
            message = (
                f"is one cell short: an & is missing, and its entries from column {column + 1} on "
                "belong one further right"
            )
            yield RULE.error(grid, message, row=row + 1)


def _why_unidentified(grid: ReadGrid, table: CellTable) -> Iterator[Diagnostic]:
    m, n = table.shape
    if grid.label and (label := grid.label.label).size != table.shape:
        size = f"an {label} has {label.m} rows and {label.n} columns, but the grid has {m} and {n}"
        yield RULE.error(grid, f"{size}; correct one, or {SKIP_HINT}", grid.label.place)
    elif not table.numeric and table.is_legible:
        yield RULE.error(grid, f"the grid is larger than any array may be; {SKIP_HINT}")
    elif not grid.label and (side := table.lost_line):
        square = f"{max(m, n)} by {max(m, n)} array"
        yield RULE.error(
            grid, f"this looks like a {square} that lacks a {side}; add it, or {SKIP_HINT}"
        )
    elif not grid.label and table.numeric:
        yield RULE.error(grid, f"too little is left of the grid without its heads; {SKIP_HINT}")

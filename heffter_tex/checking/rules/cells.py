r"""Each cell of an array is an integer or is empty. None is guessed at.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&\bar{12}&8&-7 \\ -5&10&-9&4 \end{matrix}
"""

import re
from collections.abc import Iterator
from itertools import islice

from heffter_tex.arrays.array import Array
from heffter_tex.checking.diagnostics import SKIP_HINT, Diagnostic, Rule
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.reading.tables.panels import ABSENT
from heffter_tex.reading.tables.table import CellTable
from heffter_tex.wording import shortened

RULE = Rule("cells")

_MOST_REPORTED = 100
_TWO_NUMBERS = re.compile(r"[-−]?\d+(?:\s+|\s*[-−])\d+")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid in document.grids:
        table = grid.table
        if table is None or grid.related or (grid.label and grid.label.label.size != table.shape):
            continue
        if grid.identity and table.overlong is None:
            likeness = grid.identity.likeness
            yield from _unreadable(
                grid, table, _MOST_REPORTED, likeness.model if likeness else None
            )
        elif not table.numeric:
            yield from _unreadable(grid, table, 1, None)


def _unreadable(
    grid: ReadGrid, table: CellTable, most: int, model: Array | None
) -> Iterator[Diagnostic]:
    if not table.counts[1]:
        return
    cells = ((i, j, cell) for i, row in enumerate(table.rows) for j, cell in enumerate(row))
    words = ((i, j, cell) for i, j, cell in cells if isinstance(cell, str))
    for count, (i, j, cell) in enumerate(islice(words, most)):
        message = f"cannot read `{shortened(cell)}` as an integer"
        message = "no panel has this cell" if cell == ABSENT else message
        if _TWO_NUMBERS.fullmatch(cell.strip("$ ")):
            message += "; an & may be missing between the two"
        elif model and model.filled[i, j]:
            message += f"; the construction has {model.entries[i, j]}"
        elif not count:
            message += f"; write one, or {SKIP_HINT}"
        yield RULE.error(grid, message, row=i + 1, column=j + 1)

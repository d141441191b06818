"""Joining the panels of an array again, by the numbers in their heads."""

from itertools import zip_longest

from heffter_tex import limits
from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.reading.formats.scan import Cell
from heffter_tex.reading.tables.table import CellTable, Heads

ABSENT = "(in no panel)"
_MOST_ABSENT = 100_000


def _numbers(table: CellTable, side: Side) -> list[int]:
    return table.numbering.get(side) or list(range(1, table.shape[SIDES.index(side)] + 1))


def continues(previous: CellTable, table: CellTable) -> bool:
    """Whether a table is a further panel of the array that `previous` is a panel of."""
    opens = all(_numbers(table, side)[0] == 1 for side in SIDES)
    return (
        bool(table.numbering) and table.numbering.keys() == previous.numbering.keys() and not opens
    )


def join(panels: list[CellTable]) -> CellTable:
    """The array that the panels make. A cell that none of them has is `ABSENT`."""
    m, n = (max(max(_numbers(panel, side)) for panel in panels) for side in SIDES)
    if m * n > _MOST_ABSENT + 2 * sum(panel.shape[0] * panel.shape[1] for panel in panels):
        return panels[0]
    rows: list[list[Cell]] = [[ABSENT] * n for _ in range(m)]
    whole = CellTable(rows, [[panels[0].source_lines[0][0]] * n for _ in range(m)])
    for panel in panels:
        columns = _numbers(panel, "column")
        for i, cells, lines in zip(
            _numbers(panel, "row"), panel.rows, panel.source_lines, strict=True
        ):
            row, row_lines = rows[i - 1], whole.source_lines[i - 1]
            for j, cell, line in zip(columns, cells, lines, strict=True):
                # Panels may overlap, but then they must agree.
                known = row[j - 1]
                row[j - 1] = cell if known is ABSENT or known == cell else f"{known} and {cell}"
                row_lines[j - 1] = line
        for side, sums in panel.sums.items():
            numbers = _numbers(panel, side)
            whole.sums.setdefault(side, {}).update({numbers[at] - 1: x for at, x in sums.items()})
    return _from_list(whole) if panels[0].heads == Heads.LISTED else whole


def _from_list(listed: CellTable) -> CellTable:
    """The grid whose filled cells a table lists, as pairs of a column and an entry."""
    places = [x for row in listed.rows for x in row[::2] if isinstance(x, int)]
    n = max((x for x in places if 1 <= x <= limits.MATHEMATICS.largest), default=1)
    rows: list[list[Cell]] = [[None] * n for _ in listed.rows]
    for row, pairs in zip(rows, listed.rows, strict=True):
        for place, entry in zip_longest(pairs[::2], pairs[1::2], fillvalue=ABSENT):
            if not (isinstance(place, int) and 1 <= place <= n):
                row[0] = ABSENT if place == ABSENT else f"{entry} in column {place}"
            else:
                known = row[place - 1]
                row[place - 1] = entry if known is None else f"{known} and {entry}"
    return CellTable(rows, [[lines[0]] * n for lines in listed.source_lines], sums=listed.sums)

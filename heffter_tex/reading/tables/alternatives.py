"""The ways in which raw cells may be an array. Only evidence can choose among them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from math import gcd

from heffter_tex.arrays.cells import SIDES
from heffter_tex.reading.formats.scan import Cell, Cells
from heffter_tex.reading.tables.headers import is_head, without_worded_margins
from heffter_tex.reading.tables.table import ALL, BUT_FIRST, CellTable, Heads
from heffter_tex.reading.thresholds import FEWEST_CELLS

_SPARSEST = 4_000_000


def readings(cells: Cells) -> list[CellTable]:
    """The plainest reading comes first. There is none if there is no cell."""
    whole = _rectangle(cells)
    if whole is None:
        return []
    table = without_worded_margins(whole)
    tables = [table]
    if "column" not in table.numbering:
        tables += [
            *_without_counting_margins(table),
            *_without_sums(table),
            *_without_overhang(table),
        ]
        # What looks like a head may be a line of entries that cannot be read: a label will tell.
        if whole.shape != table.shape:
            tables.append(replace(whole, heads=table.heads))
    return tables + list(filter(None, map(_without_placeholder, tables)))


def side_by_side(cells: Cells) -> list[list[CellTable]]:
    """The readings of each array, where blank columns part several; otherwise of the one."""
    whole, width = readings(cells), max(map(len, cells.rows), default=0)
    if not whole or whole[0].numbering or len(cells.rows) * width > _SPARSEST:
        return [whole]
    used = [any(row[j] is not None for row in cells.rows if j < len(row)) for j in range(width)]
    runs = [list(run) for is_used, run in groupby(range(width), used.__getitem__) if is_used]
    if len(runs) == 1 or min(map(len, runs)) < 2:
        return [whole]
    parts = [readings(_columns(cells, slice(run[0], run[-1] + 1))) for run in runs]
    one = any(x.best and x.best.valid and x.best.parameters.lam == 1 for x in whole)
    return parts if not one and any(x.best for part in parts for x in part) else [whole]


def _columns(cells: Cells, columns: slice) -> Cells:
    return Cells([row[columns] for row in cells.rows], [row[columns] for row in cells.source_lines])


def _rectangle(cells: Cells) -> CellTable | None:
    """The cells padded to one width, without the blank lines that no Heffter array has."""
    kept = [pair for pair in zip(*cells, strict=True) if pair[0].count(None) < len(pair[0])]
    width = max((len(row) for row, _ in kept), default=0)
    if not kept or len(kept) * width > _SPARSEST + 4 * sum(len(row) for row, _ in kept):
        return None
    rows = [row + [None] * (width - len(row)) for row, _ in kept]
    lines = [row + row[-1:] * (width - len(row)) for _, row in kept]
    used = [j for j in range(width) if any(row[j] is not None for row in rows)]
    if len(used) == width:
        return CellTable(rows, lines)
    return CellTable(
        [[row[j] for j in used] for row in rows], [[x[j] for j in used] for x in lines]
    )


def _counts_up(cells: list[Cell]) -> bool:
    return any(cells == list(range(first, first + len(cells))) for first in (0, 1))


def _without_counting_margins(table: CellTable) -> list[CellTable]:
    """A first row or column that runs 1, 2, 3 may be a head, or may be entries."""
    if min(table.shape) < 2:
        return []
    top, left = table.rows[0], [row[0] for row in table.rows]
    both = _counts_up(top[1:]) and (_counts_up(left[1:]) or is_head(left[1:]))
    cuts = [
        (BUT_FIRST, BUT_FIRST, both),
        (BUT_FIRST, ALL, _counts_up(top)),
        (ALL, BUT_FIRST, _counts_up(left)),
    ]
    tables = [table.cut(rows, columns) for rows, columns, possible in cuts if possible]
    if both and not isinstance(top[0], int):
        return tables
    return [replace(x, heads=Heads.DOUBTFUL) if x.counts[0] < FEWEST_CELLS else x for x in tables]


def _without_sums(table: CellTable) -> list[CellTable]:
    """A last row or column with no head may hold the sums of the others."""
    if min(table.shape) < 3 or table.sums or table.counts[1]:
        return []
    lines = (table.rows, list(map(list, zip(*table.rows, strict=True))))
    sides = [side for side, x in zip(SIDES, lines, strict=True) if _ends_in_sums(x)]
    tables = [table.with_margin(side) for side in sides]
    both = [tables[0].with_margin("column")] if len(sides) == 2 else []
    # An empty corner marks both margins.
    marked = both if table.rows[-1][-1] is None else []
    return marked or [replace(x, heads=Heads.UNMARKED) for x in (*both, *tables)]


def _ends_in_sums(lines: Sequence[Sequence[Cell]]) -> bool:
    """Whether most lines end in 0, or in their sum mod something larger than their entries."""
    numbers = [[x for x in line if isinstance(x, int)] for line in lines if line[-1] is not None]
    if 2 * len(numbers) <= len(lines):
        return False
    largest = max(abs(x) for line in numbers for x in line)
    gaps = [abs(sum(line[:-1]) - line[-1]) for line in numbers if line[-1]]
    wrapped = [gap for gap in gaps if gap]
    return 2 * len(wrapped) < len(numbers) or (
        len(wrapped) < len(numbers) and gcd(*wrapped) > largest
    )


def _without_overhang(table: CellTable) -> list[CellTable]:
    """One row that is longer than all the rest probably has a cell too many."""
    ends = [
        next(j for j in range(len(x), -1, -1) if not j or x[j - 1] is not None) for x in table.rows
    ]
    if len(ends) < 3 or ends.count(table.shape[1]) != 1 or not (width := sorted(ends)[-2]):
        return []
    return [replace(table.cut(ALL, slice(width)), overlong=ends.index(table.shape[1]))]


def _without_placeholder(table: CellTable) -> CellTable | None:
    """Where no cell is empty, 0 or one word that recurs in most rows may stand for empty."""
    (m, n), (integers, words) = table.shape, table.counts
    if integers + words < m * n or not integers:
        return None
    fillers: Counter[Cell] = Counter({0: sum(0 in row for row in table.rows)})
    for row in table.rows if words else ():
        fillers.update(dict.fromkeys((x for x in row if isinstance(x, str)), 1))
    ((filler, rows),) = fillers.most_common(1)
    if 2 * rows <= m or rows < 2:
        return None
    return replace(table, rows=[[None if x == filler else x for x in row] for row in table.rows])

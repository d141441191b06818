"""From raw cells to the array within them: heads, margins of sums and blank lines come off."""

import re
from collections import Counter
from dataclasses import replace

from heffter_tex.core.array import Side
from heffter_tex.reading.cells import count_kinds
from heffter_tex.reading.scan import Cell, Cells
from heffter_tex.reading.table import Table

_SUM = re.compile(r"(?:row|col|column|line)?(?:sigma|σ|sums?|totals?)")
_NUMBERED = {
    "row": re.compile(r"r(?:ow)?(\d{1,4})"),
    "column": re.compile(r"c(?:ol|olumn)?(\d{1,4})"),
}
_DERIVED = re.compile(r"s\d+|length|genus")
_SPARSEST = 4_000_000


def readings(cells: Cells) -> list[Table]:
    """The ways to take the cells as an array, the plainest first. Only evidence can choose."""
    whole = _rectangle(cells)
    if whole is None:
        return []
    table = _without_worded_margins(whole)
    tables = [table, *_without_counting_margins(table), *_without_overhang(table)]
    # What looks like a head may be a line of entries that cannot be read, and a label will say so.
    tables += [whole] * (whole.shape != table.shape and not table.numbers)
    return tables + [
        replace(x, rows=[[cell or None for cell in row] for row in x.rows])
        for x in tables
        # Matrix types have no empty cell, so 0, which no Heffter array holds, stands for one.
        if 2 * sum(0 in row for row in x.rows) > len(x.rows)
        and x.counts[0] == x.shape[0] * x.shape[1]
    ]


def _rectangle(cells: Cells) -> Table | None:
    kept = [pair for pair in zip(*cells, strict=True) if pair[0].count(None) < len(pair[0])]
    width = max((len(row) for row, _ in kept), default=0)
    if not kept or len(kept) * width > _SPARSEST + 4 * sum(len(row) for row, _ in kept):
        return None
    rows = [row + [None] * (width - len(row)) for row, _ in kept]
    lines = [row + row[-1:] * (width - len(row)) for _, row in kept]
    used = [j for j in range(width) if any(row[j] is not None for row in rows)]
    if len(used) < width:
        rows, lines = (
            [[row[j] for j in used] for row in rows],
            [[x[j] for j in used] for x in lines],
        )
    return Table(rows, lines)


def _word(cell: Cell) -> str:
    """The letters and digits of a head, without its markup."""
    return re.sub(r"\\(?:math|text)[a-z]*|\\(?:bf|rm|it)\b|[\W_]", "", str(cell or "")[:80]).lower()


def _is_head(cells: list[Cell]) -> bool:
    integers, words = count_kinds(cells)
    return words > 0 and not integers


def _numbering(heads: list[Cell], side: Side) -> dict[Side, list[int]]:
    matches = [_NUMBERED[side].fullmatch(_word(head)) for head in heads]
    numbers = [int(match[1]) for match in matches if match]
    return {side: numbers} if len(set(numbers)) == len(heads) and 0 not in numbers else {}


def _without_worded_margins(table: Table) -> Table:
    every, top, (m, _) = slice(None), 0, table.shape
    while top < m - 1 and _is_head(table.rows[top]):
        top += 1
    while (
        m - 1 > top
        and count_kinds(table.rows[m - 1]) == (0, 1)
        and not _numbering(table.rows[m - 1][:1], "row")
    ):
        m -= 1  # A note below the table.
    # In a panel of a sparse array a row may hold nothing but its head.
    top = next(
        (
            i
            for i in range(top)
            if _numbering(table.rows[i][:1], "row") and count_kinds(table.rows[i]) == (0, 1)
        ),
        top,
    )
    heads: list[Cell] = table.rows[top - 1] if top else [None] * table.shape[1]
    table = table.cut(slice(top, m), every)
    table.derived = any(_DERIVED.fullmatch(_word(head)) for head in heads)
    if table.shape[1] > 1 and _SUM.fullmatch(_word(heads[-1])):
        sums = {i: (row[-1], table.lines[i][-1]) for i, row in enumerate(table.rows)}
        table, heads = replace(table, sums={"row": sums}).cut(every, slice(-1)), heads[:-1]
    if table.shape[0] > 1 and _SUM.fullmatch(_word(table.rows[-1][0])):
        sums = dict(enumerate(zip(table.rows[-1], table.lines[-1], strict=True)))
        table = replace(table, sums={**table.sums, "column": sums}).cut(slice(-1), every)
    names = [row[0] for row in table.rows]
    if table.shape[1] > 1 and _is_head(names):
        table, heads = table.cut(every, slice(1, None)), heads[1:]
        table.numbers |= _numbering(names, "row")
    table.numbers |= _numbering(heads, "column")
    while (
        table.shape[1] > 1
        and not table.numbers
        and _is_head([row[-1] for row in table.rows])
        and table.shape[0] > 1
    ):
        table = table.cut(every, slice(-1))
    return table


def _counts_up(cells: list[Cell]) -> bool:
    return any(cells == list(range(first, first + len(cells))) for first in (0, 1))


def _without_counting_margins(table: Table) -> list[Table]:
    """A first row or column that runs 1, 2, 3 may be a head, or may be entries."""
    if min(table.shape) < 2:
        return []
    top, left, every, rest = (
        table.rows[0],
        [row[0] for row in table.rows],
        slice(None),
        slice(1, None),
    )
    corner_heads = _counts_up(top[1:]) and (_counts_up(left[1:]) or _is_head(left[1:]))
    cuts = [(rest, rest)] * corner_heads
    cuts += [(rest, every)] * _counts_up(top) + [(every, rest)] * _counts_up(left)
    return [table.cut(*cut) for cut in cuts]


def _without_overhang(table: Table) -> list[Table]:
    """One row that is longer than all the rest probably has a cell too many."""
    ends = [
        next(j for j in range(len(row), -1, -1) if not j or row[j - 1] is not None)
        for row in table.rows
    ]
    if len(ends) < 3 or Counter(ends)[table.shape[1]] != 1:
        return []
    width = sorted(ends)[-2]
    cut = table.cut(slice(None), slice(width))
    return [replace(cut, overlong=ends.index(table.shape[1]))] if width else []

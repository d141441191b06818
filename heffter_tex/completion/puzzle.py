"""What is to be filled, and under which conditions; and our own test of an answer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from heffter_tex import limits
from heffter_tex.arrays.cells import SIDES, Cell, Side, centred_int, name_cell
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.kinds.relative import lines_of
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, INTEGER, SHIFTABLE, SIMPLE
from heffter_tex.constructions.existence import one_label
from heffter_tex.constructions.search import problem
from heffter_tex.errors import HeffterError
from heffter_tex.wording import counted, shortened

OPEN = "?"
_LARGEST = 10**9


class Puzzle(NamedTuple):
    """`support` counts the sizes or, if it is `signed`, the entries themselves.

    The `sums` are mod `modulus`, if there is one. Without `sums`, none may be 0.
    """

    rows: list[list[Cell]]
    support: Counter[int]
    sums: dict[Side, list[int]] | None
    modulus: int | None = None
    signed: bool = False
    qualifiers: tuple[str, ...] = ()
    label: Label | None = None

    @property
    def wants_simple_lines(self) -> bool:
        return bool({SIMPLE, GLOBALLY_SIMPLE} & set(self.qualifiers))

    def key(self, entry: int) -> int:
        return entry if self.signed else abs(entry)


def puzzle_of(
    rows: list[list[Cell]],
    claim: str | None,
    support: str | Sequence[int] | None,
    row_sums: Sequence[int] | None,
    column_sums: Sequence[int] | None,
    shiftable: bool,
) -> Puzzle:
    if claim is None:
        return _from_support(rows, support, {"row": row_sums, "column": column_sums}, shiftable)
    if support or row_sums or column_sums:
        raise HeffterError("a claim fixes the support and the sums; leave out one or the other")
    return _from_label(rows, claim, shiftable)


def _from_support(
    rows: list[list[Cell]],
    support: str | Sequence[int] | None,
    sums: dict[Side, Sequence[int] | None],
    shiftable: bool,
) -> Puzzle:
    count = _count(rows)
    sizes = _spans(support) if isinstance(support, str) else list(support or range(1, count + 1))
    if len(sizes) != count or not all(isinstance(x, int) and 0 < x < _LARGEST for x in sizes):
        raise HeffterError(
            f"the grid has {counted(count, 'filled cell')}, so the support must be {count} "
            f"positive integers below 10^9, but it has {len(sizes)} members; correct one of them"
        )
    totals = {}
    for side, lines in zip(SIDES, (len(rows), len(rows[0])), strict=True):
        totals[side] = list(sums[side] or [0] * lines)
        if len(totals[side]) != lines or not all(
            isinstance(x, int) and abs(x) < _LARGEST for x in totals[side]
        ):
            raise HeffterError(
                f"the grid has {counted(lines, side)}; give one integer sum for each"
            )
    return Puzzle(rows, Counter(sizes), totals, qualifiers=(SHIFTABLE,) * shiftable)


def _from_label(rows: list[list[Cell]], claim: str, shiftable: bool) -> Puzzle:
    (named, label), count = one_label(claim), _count(rows)
    qualifiers = (*named.qualifiers, *(SHIFTABLE,) * shiftable)
    if label.members > 1:
        raise HeffterError(
            "a set is not one grid; fill each member with --support, or use `exists`"
        )
    filled = [{len(x) for x in lines_of(rows, side)} for side in SIDES]
    if (len(rows), len(rows[0])) != label.size or filled != [{label.h}, {label.k}]:
        raise HeffterError(
            f"an {label} has {label.m} rows of {label.h} filled cells and {label.n} columns of "
            f"{label.k}, and the grid has not; correct one of them"
        )
    zero: dict[Side, list[int]] = {"row": [0] * label.m, "column": [0] * label.n}
    if label.relative and set(qualifiers) & {SIMPLE, GLOBALLY_SIMPLE}:
        raise HeffterError(f"an {label} has no partial sums; leave out the word simple")
    if label.relative:
        entries = (x for x in range(-(count // 2), count // 2 + 1) if x or count % 2)
        support = Counter(range(1, count + 1) if label.relative.is_set else entries)
        return Puzzle(rows, support, zero, None, not label.relative.is_set, qualifiers, label)
    p, integer = label.parameters(), {INTEGER, SHIFTABLE} & set(qualifiers)
    if integer and label.kind != ZERO_SUM:
        raise HeffterError(f"an {label} has no zero sums; leave out integer and shiftable")
    sizes = problem.support(p)
    rows = [[centred_int(x, p.v) if isinstance(x, int) else x for x in row] for row in rows]
    sums = zero if label.kind == ZERO_SUM else None
    return Puzzle(rows, Counter(sizes), sums, None if integer else p.v, False, qualifiers, label)


def _count(rows: list[list[Cell]]) -> int:
    if not rows or len(set(map(len, rows))) != 1:
        raise HeffterError("give rows of equal length")
    cells = [x for row in rows for x in row if x is not None]
    for cell in (x for x in cells if x != OPEN and not isinstance(x, int)):
        raise HeffterError(
            f"cannot read `{shortened(str(cell))}`; a cell is an integer, ? or empty"
        )
    if not 0 < len(cells) <= limits.FILLED_CELLS:
        raise HeffterError(
            f"a grid to fill has 1 to {limits.FILLED_CELLS} filled cells, not {len(cells)}; for a "
            "larger array, try `heffter-tex exists`"
        )
    return len(cells)


def _spans(text: str) -> list[int]:
    spans = [
        re.fullmatch(r"\s*(\d{1,9})\s*(?:(?:-|–|\.\.)\s*(\d{1,9})\s*)?", x) for x in text.split(",")
    ]
    if not all(spans):
        raise HeffterError(f"cannot read the support {shortened(text)!r}; write it as 9-16,20")
    ranges = (range(int(x[1]), int(x[2] or x[1]) + 1) for x in spans if x)
    return [size for span in ranges for size in span[: limits.FILLED_CELLS + 1]]


def clashes(puzzle: Puzzle, rows: Sequence[Sequence[Cell]]) -> Iterator[str]:
    """What is wrong with the numbers that stand in some rows, whatever their open cells get."""
    seen: dict[int, list[str]] = {}
    for i, row in enumerate(rows, start=1):
        for j, entry in ((j, x) for j, x in enumerate(row, start=1) if isinstance(x, int)):
            places = seen.setdefault(puzzle.key(entry), [])
            places.append(name_cell(i, j))
            if not puzzle.support[puzzle.key(entry)]:
                yield f"{entry}, in {places[0]}, is not in the support"
            elif len(places) > puzzle.support[puzzle.key(entry)]:
                sign = "" if puzzle.signed else "±"
                yield f"{sign}{puzzle.key(entry)} is in {' and in '.join(places)}"
    for side in SIDES:
        for at, line in enumerate(lines_of(rows, side)):
            if objection := _objection(puzzle, side, at, line):
                yield f"{side} {at + 1} {objection}"


def _objection(puzzle: Puzzle, side: Side, at: int, line: Sequence[int | str]) -> str | None:
    given = [x for x in line if isinstance(x, int)]
    most = max(sum(x > 0 for x in given), sum(x < 0 for x in given))
    if SHIFTABLE in puzzle.qualifiers and (len(line) % 2 or 2 * most > len(line)):
        return "cannot have as many positive as negative entries"
    wanted = puzzle.sums[side][at] if puzzle.sums else 0
    met = (sum(given) - wanted) % puzzle.modulus == 0 if puzzle.modulus else sum(given) == wanted
    if len(given) == len(line) and met != bool(puzzle.sums):
        return f"sums to {sum(given)}, not to {wanted}" if puzzle.sums else "sums to 0"
    return None

"""Small arrays with no empty cells and zero sums, on given sizes, cell by cell."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

# The entries, row by row.
FlatMember = tuple[int, ...]


class _CellStep(NamedTuple):
    """`closes` is the rest of the line that the cell completes, if it completes one.

    Lines can be sorted so that along the first row and column a cell exceeds the one `before`.
    """

    cell: int
    closes: list[int]
    before: int | None


class Backtracking:
    """For m rows and n <= m columns. It gives up after so many steps."""

    def __init__(self, m: int, n: int, steps: int) -> None:
        self._plan, self._steps_left = _plan(m, n), steps

    def members(self, sizes: list[int], lines_sorted: bool = False) -> Iterator[FlatMember]:
        """Those with the first size in the corner. The other sizes are tried in their order."""
        cells, left = [0] * len(self._plan), set(sizes)
        signed = [sign * size for size in sizes for sign in (1, -1)]

        def filled_from(step: int) -> Iterator[FlatMember]:
            self._steps_left -= 1
            if step == len(self._plan):
                yield tuple(cells)
            elif self._steps_left > 0:
                cell, closes, before = self._plan[step]
                choices = signed if step else sizes[:1]
                least = cells[before] if lines_sorted and before is not None else None
                for x in [-sum([cells[other] for other in closes])] if closes else choices:
                    if abs(x) in left and (least is None or x > least):
                        cells[cell] = x
                        left.remove(abs(x))
                        yield from filled_from(step + 1)
                        left.add(abs(x))

        return filled_from(0)

    def shared_out(self, sizes: frozenset[int]) -> list[FlatMember] | None:
        """Members that use each size once."""
        if not sizes:
            return []
        tried = set()
        for member in self.members(sorted(sizes, reverse=True), lines_sorted=True):
            if (taken := sizes_in(member)) not in tried:
                tried.add(taken)
                if (rest := self.shared_out(sizes - taken)) is not None:
                    return [member, *rest]
        return None


def sizes_in(member: FlatMember) -> frozenset[int]:
    return frozenset(map(abs, member))


@cache
def _plan(m: int, n: int) -> list[_CellStep]:
    """The next cell is always in the line with the fewest open cells."""
    lines = [range(i * n, i * n + n) for i in range(m)] + [range(j, m * n, n) for j in range(n)]
    before = {x: x - line.step for line in (lines[0], lines[m]) for x in line[2:]}
    plan: dict[int, _CellStep] = {}
    while unfinished := [x for x in lines if set(x) - set(plan)]:
        line = min(unfinished, key=lambda x: len(set(x) - set(plan)))
        cell, *still_open = (x for x in line if x not in plan)
        closes = [] if still_open else [x for x in line if x != cell]
        plan[cell] = _CellStep(cell, closes, before.get(cell))
    return list(plan.values())

"""Every array with given parameters, for the tiny cases in which the search finds none."""

from collections.abc import Iterator
from itertools import combinations, permutations, product

from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.simplicity import zero_run
from heffter_tex.constructions.search.problem import SearchProblem, Sparse, crossing, support

Row = tuple[int, ...]


class OutOfSteps(Exception):
    """There are too many cases to go through."""


class Exhaustion:
    """Nothing is left out but other orders of the lines."""

    def __init__(self, problem: SearchProblem, steps: int) -> None:
        self.problem, self.p, self.steps = problem, problem.p, steps

    def arrays(self) -> Iterator[Sparse]:
        """The columns of each array."""
        for rows in self._rows(sorted(support(self.p)), ()):
            yield from self._columns(rows, self.p.n)

    def in_simple_order(self, columns: Sparse) -> Sparse | None:
        """The columns of the same array with its lines permuted to make it globally simple."""
        rows = self._simple_crossings(columns, self.p.m)
        return self._simple_crossings(rows, self.p.n) if rows else None

    def _step(self) -> None:
        self.steps -= 1
        if self.steps < 0:
            raise OutOfSteps

    def _sum_is_allowed(self, entries: Row) -> bool:
        self._step()
        return (sum(entries) % self.problem.modulus == 0) == (self.p.array_kind == ZERO_SUM)

    def _rows(self, sizes: list[int], done: tuple[Row, ...]) -> Iterator[tuple[Row, ...]]:
        """The smallest size that is left belongs to the next row."""
        if not sizes:
            yield done
            return
        for chosen in self._choices(sizes[1:], self.p.h - 1):
            rest = _without(sizes, (sizes[0], *chosen))
            signed = product(*((size, -size) for size in (sizes[0], *chosen)))
            for row in sorted({tuple(sorted(x)) for x in signed if self._sum_is_allowed(x)}):
                yield from self._rows(rest, (*done, row))

    def _choices(self, sizes: list[int], count: int) -> Iterator[Row]:
        seen = set()
        for chosen in combinations(sizes, count):
            self._step()
            if chosen not in seen:
                seen.add(chosen)
                yield chosen

    def _columns(self, rows: tuple[Row, ...], left: int) -> Iterator[Sparse]:
        """The first entry of the fullest row belongs to the next column."""
        first, *others = sorted(range(len(rows)), key=lambda i: -len(rows[i]))
        if not left:
            yield []
        if not left or len(rows[first]) > left:
            return
        for chosen in combinations([i for i in others if rows[i]], self.p.k - 1):
            for entries in product(rows[first][:1], *(sorted(set(rows[i])) for i in chosen)):
                if self._sum_is_allowed(entries):
                    column = dict(zip((first, *chosen), entries, strict=True))
                    rest = list(rows)
                    for i, entry in column.items():
                        rest[i] = tuple(_without(list(rows[i]), (entry,)))
                    for columns in self._columns(tuple(rest), left - 1):
                        yield [list(column.items()), *columns]

    def _simple_crossings(self, lines: Sparse, count: int) -> Sparse | None:
        """The crossing lines, for an order of these lines in which all of them are simple."""
        for order in permutations(lines):
            others = crossing(list(order), count)
            if all(self._is_simple([entry for _, entry in line]) for line in others):
                return others
        return None

    def _is_simple(self, line: list[int]) -> bool:
        self._step()
        run = zero_run(line, self.p.v)
        if run is None or len(run) == len(line):
            return True
        return self.p.array_kind.simple_start(line, self.p.v) is not None


def _without(items: list[int], taken: Row) -> list[int]:
    rest = list(items)
    for item in taken:
        rest.remove(item)
    return rest

"""The array that the rules of a family fill, and which rule filled which cell."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import Ints, Side, centred, name_cell
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.families.audit import CaseFailure
from heffter_tex.families.placing import Placed, PlacedEntry, place
from heffter_tex.families.rules import FillRule
from heffter_tex.formulas.evaluation import Data, Value


class Placement:
    """A cell that is filled twice is a CaseFailure, unless the second rule `overwrites`."""

    def __init__(
        self, rules: Sequence[FillRule], letters: Mapping[str, Value], size: tuple[int, int]
    ) -> None:
        self.letters, self.size = letters, size
        self.placed = [x for rule in rules if (x := place(rule, letters, size))]
        self.placed.sort(key=lambda x: x.rule.overwrites)
        if any(x.rule.overwrites for x in self.placed):
            self._make_way()
        self.filled, count = np.zeros(size, bool), 0
        for placed in self.placed:
            if placed.rule.covers_the_grid:
                taken = np.broadcast_to(placed.taken, size)
                self.filled |= taken
                count += int(np.count_nonzero(taken))
            else:
                cells = self._cells(placed)
                self.filled.flat[cells] = True
                count += len(cells)
        if count > np.count_nonzero(self.filled):
            raise self._filled_twice()

    def _make_way(self) -> None:
        """Take from each rule the cells that a later one overwrites."""
        free = np.ones(self.size, bool)
        for at, placed in reversed(list(enumerate(self.placed))):
            self.placed[at] = placed._replace(
                taken=placed.taken & free[placed.rows, placed.columns]
            )
            if placed.rule.overwrites:
                free.flat[self._cells(placed)] = False

    def rows(self) -> list[list[int | None]]:
        """The entries as the rules give them, in the integers."""
        entries = np.full(self.size, None, object)
        for placed in self.placed:
            entries.flat[self._cells(placed)] = placed.where_taken(placed.values).tolist()
        rows: list[list[int | None]] = entries.tolist()
        return rows

    def _cells(self, placed: Placed) -> Ints:
        cells: Ints = placed.where_taken(placed.rows * self.size[1] + placed.columns)
        return cells

    def _filled_twice(self) -> CaseFailure:
        counts = np.bincount(np.concatenate(list(map(self._cells, self.placed))))
        row, column = (x + 1 for x in divmod(int(np.argmax(counts > 1)), self.size[1]))
        first, second, *_ = self.entries_at([(row, column)])
        return CaseFailure(
            f"{first.source} and {second.source} both fill {name_cell(row, column)}",
            [first.rule, second.rule],
        )

    def entries_at(self, cells: Iterable[tuple[int, int]]) -> list[PlacedEntry]:
        """What the rules put in some cells, which count from 1."""
        return [
            entry
            for row, column in cells
            for placed in self.placed
            for entry in placed.entries((placed.rows == row - 1) & (placed.columns == column - 1))
        ]

    def counts_in(self, side: Side, line: int) -> dict[str, int]:
        """How many cells each rule fills in a line, which counts from 1."""
        owners = self.owners[line - 1] if side == "row" else self.owners[:, line - 1]
        return {name: int(np.sum(owners == at)) for at, name in enumerate(self.names)}

    @cached_property
    def names(self) -> list[str]:
        """Those of the rules that apply. The cells of a block share that of their rule."""
        return list(dict.fromkeys(x.rule.name for x in self.placed))

    @cached_property
    def owners(self) -> Ints:
        """For each cell, the position in `names` of its rule, or -1."""
        owners = np.full(self.size, -1)
        for placed in self.placed:
            owners.flat[self._cells(placed)] = self.names.index(placed.rule.name)
        return owners


class Filling(Placement):
    """The `array` in Z_v, which need not be valid."""

    def __init__(
        self, rules: Sequence[FillRule], letters: Mapping[str, Value], p: Parameters
    ) -> None:
        super().__init__(rules, letters, (p.m, p.n))
        entries = np.zeros(self.size, np.int64)
        for placed in self.placed:
            values = _in_machine_integers(placed.values, p.v)
            if placed.rule.covers_the_grid:
                # Nothing need be gathered or scattered, which is several times faster.
                entries += values * placed.taken
            else:
                entries.flat[self._cells(placed)] = placed.where_taken(values)
        self.array = Array(p, centred(entries, p.v), self.filled)


def _in_machine_integers(values: Data, v: int) -> Data:
    """The same residues, small enough that no sum of them overflows."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values
    return np.asarray(values % v, dtype=np.int64)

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


class Filling:
    """The `array` need not be valid. A cell that is filled twice is a CaseFailure."""

    def __init__(
        self, rules: Sequence[FillRule], letters: Mapping[str, Value], p: Parameters
    ) -> None:
        self.letters, self.size = letters, (p.m, p.n)
        self.placed = [x for rule in rules if (x := place(rule, letters, self.size))]
        entries, filled = np.zeros(self.size, np.int64), np.zeros(self.size, bool)
        count = 0
        for placed in self.placed:
            values = _in_machine_integers(placed.values, p.v)
            if placed.rule.covers_the_grid:
                # Nothing need be gathered or scattered, which is several times faster.
                taken = np.broadcast_to(placed.taken, self.size)
                entries += values * taken
                filled |= taken
                count += int(np.count_nonzero(taken))
            else:
                cells = self._cells(placed)
                entries.flat[cells], filled.flat[cells] = placed.where_taken(values), True
                count += len(cells)
        if count > np.count_nonzero(filled):
            raise self._filled_twice()
        self.array = Array(p, centred(entries, p.v), filled)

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
        return {x.rule.name: int(np.sum(owners == at)) for at, x in enumerate(self.placed)}

    @cached_property
    def owners(self) -> Ints:
        """For each cell, the position in `placed` of its rule, or -1."""
        owners = np.full(self.size, -1)
        for position, placed in enumerate(self.placed):
            owners.flat[self._cells(placed)] = position
        return owners


def _in_machine_integers(values: Data, v: int) -> Data:
    """The same residues, small enough that no sum of them overflows."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        return values
    return np.asarray(values % v, dtype=np.int64)

"""The permutation ω_c∘ω_r of the filled cells: the tour of Costa, Dalai and Pasotti's knight."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import Ints, Mask, Side, bands

TourCells = NDArray[np.int32]
Directions = Sequence[int] | Ints

_WALKED_DIRECTLY = 4096


class Board:
    """The filled cells of a valid array, numbered from 0 row by row."""

    def __init__(self, array: Array) -> None:
        p = array.parameters
        self.by_row: TourCells = np.arange(p.cells, dtype=np.int32).reshape(p.m, p.h)
        self.by_column: TourCells = self.by_row.T
        if not p.tight:
            order = np.argsort(np.nonzero(array.filled)[1].astype(np.int16), kind="stable")
            self.by_column = order.astype(np.int32).reshape(p.n, p.k)

    def lines(self, side: Side) -> TourCells:
        """`by_row` or `by_column`."""
        return self.by_row if side == "row" else self.by_column

    def reorder(self, side: Side, positions: Mapping[int, Ints]) -> None:
        """Permute the cells of some lines, which count from 0."""
        lines = self.lines(side).copy()
        for line, order in positions.items():
            lines[line] = lines[line, order]
        self.by_row, self.by_column = (
            (lines, self.by_column) if side == "row" else (self.by_row, lines)
        )

    def along_rows(self, directions: Directions) -> TourCells:
        """ω_r: the cell that follows each cell in its row."""
        return following(self.by_row, directions)

    def along_columns(self, directions: Directions) -> TourCells:
        """ω_c: the cell that follows each cell in its column."""
        return following(self.by_column, directions)

    def tour(self, row_directions: Directions, column_directions: Directions) -> TourCells:
        """ω_c∘ω_r: one step along the row, then one along the column."""
        return self.along_columns(column_directions)[self.along_rows(row_directions)]


def following(lines: TourCells, directions: Directions) -> TourCells:
    """The cell that comes after each cell in its line."""
    after = np.empty(lines.size, dtype=np.int32)
    forward = np.asarray(directions)[:, None] > 0
    for band in bands(*lines.shape):
        cells = lines[band]
        wrapped = np.concatenate((cells[:, -1:], cells, cells[:, :1]), axis=1)
        after[cells] = np.where(forward[band], wrapped[:, 2:], wrapped[:, :-2])
    return after


def orbit(permutation: TourCells, start: int = 0) -> list[int]:
    """The cycle of a permutation through `start`, in order."""
    step, cells = permutation.tolist(), [start]
    while (cell := step[cells[-1]]) != start:
        cells.append(cell)
    return cells


def cycle_numbers(permutation: TourCells) -> list[int]:
    """For each cell, the first cell of its cycle."""
    step, numbers = permutation.tolist(), [-1] * len(permutation)
    for start in range(len(step)):
        cell = start
        while numbers[cell] < 0:
            numbers[cell], cell = start, step[cell]
    return numbers


def is_one_cycle(permutation: TourCells) -> bool:
    """Whether a permutation is a single cycle, in linear time and without a Python step per cell.

    A scattered few of the cells are marked, and all walk at once to the next mark. The permutation
    is one cycle if the walks cover every cell and the permutation of the marks is one cycle.
    """
    while len(permutation) > _WALKED_DIRECTLY:
        size = len(permutation)
        # Fibonacci hashing marks one cell in 16, in no pattern that a tour could keep avoiding.
        marked = np.arange(size, dtype=np.uint32) * np.uint32(2654435769) < 1 << 28
        marks = np.flatnonzero(marked)
        ends = np.empty(len(marks), dtype=np.int32)
        walkers, at, covered = np.arange(len(marks)), marks.astype(np.int32), 0
        while len(at):
            covered += len(at)
            at = permutation[at]
            arrived = marked[at]
            ends[walkers[arrived]] = at[arrived]
            walkers, at = walkers[~arrived], at[~arrived]
        if covered < size:
            return False
        rank = np.empty(size, dtype=np.int32)
        rank[marks] = np.arange(len(marks))
        permutation = rank[ends]
    return len(orbit(permutation)) == len(permutation)


def is_connected(filled: Mask) -> bool:
    """Whether moves along rows and columns lead from any filled cell to any other."""
    reached = np.zeros(len(filled), dtype=bool)
    columns_reached = np.zeros(filled.shape[1], dtype=bool)
    columns = filled[0]
    while columns.any():
        columns_reached |= columns
        rows = filled[:, columns].any(axis=1) & ~reached
        reached |= rows
        columns = filled[rows].any(axis=0) & ~columns_reached
    return bool(reached.all())

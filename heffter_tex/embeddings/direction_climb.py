"""A quick search for compatible directions, which does not walk the whole tour for each choice.

A few lines are left free, among them one from each cycle of the tour. The tour is contracted to
their cells, and their directions are tried on that. Arrays from the search print what this finds,
so it must not change.
"""

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.embeddings.tour import Board, TourCells, cycle_numbers, following
from heffter_tex.randomness import Stream

_ROUNDS = 16
# About one choice in half the contracted cells works, so there must be several times that many.
_SPARE_LINES = 10
_TRIES_PER_CELL = 3


def climb(array: Array, stream: Stream) -> tuple[list[int], list[int]] | None:
    """Compatible directions for the rows and the columns, unless none are found."""
    board = Board(array)
    lines = (board.by_row, board.by_column)
    ways = ([1] * len(board.by_row), [1] * len(board.by_column))
    for attempt in range(_ROUNDS):
        side = attempt % 2
        across = following(lines[1 - side], ways[1 - side])
        if _improve(lines[side], ways[side], across, stream):
            return ways
    return None


def _improve(lines: TourCells, ways: list[int], across: TourCells, stream: Stream) -> bool:
    """Change some `ways` to lengthen the tour, and say whether it is then a single cycle."""
    tour, length = across[following(lines, ways)], lines.shape[1]
    cycles = np.array(cycle_numbers(tour))
    if not cycles.any() or length <= 2:  # A line of two cells reads the same both ways.
        return not cycles.any()
    order = np.array(stream.shuffled(range(len(lines))))
    _, first_cells = np.unique(cycles[lines[order]].ravel(), return_index=True)
    needed = order[first_cells // length].tolist()
    count = max(len(set(needed)), length.bit_length() + _SPARE_LINES)
    chosen = list(dict.fromkeys([*needed, *order.tolist()]))[:count]
    steps, longest = _contracted(lines[chosen], across, tour), 0
    cells = len(chosen) * length
    for _ in range(min(_TRIES_PER_CELL * cells, 2 << len(chosen))):
        trial = [1 - 2 * stream.below(2) for _ in chosen]
        if (reached := _first_cycle(steps, trial, length)) > longest:
            longest = reached
            for line, way in zip(chosen, trial, strict=True):
                ways[line] = way
        if longest == cells:
            return True
    return False


def _contracted(lines: TourCells, across: TourCells, tour: TourCells) -> dict[int, list[int]]:
    """For each direction, where the tour next meets these lines after each of their cells."""
    number = {cell: index for index, cell in enumerate(lines.ravel().tolist())}
    onward, arrivals = tour.tolist(), []
    for cell in across[lines.ravel()].tolist():
        while cell not in number:
            cell = onward[cell]
        arrivals.append(number[cell])
    table = np.array(arrivals).reshape(lines.shape)
    return {way: np.roll(table, -way, axis=1).ravel().tolist() for way in (1, -1)}


def _first_cycle(steps: dict[int, list[int]], ways: list[int], length: int) -> int:
    """The length of the cycle through the first of the contracted cells."""
    step = []
    for line, way in enumerate(ways):
        step += steps[way][line * length : (line + 1) * length]
    cell, count = step[0], 1
    while cell:
        cell, count = step[cell], count + 1
    return count

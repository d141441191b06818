"""Shiftable arrays. The signs are laid down first, and only entries of one sign are exchanged."""

from collections import defaultdict

import numpy as np

from heffter_tex.arrays.cells import Ints
from heffter_tex.constructions.ingredients.partitions import Exchanges, settled_columns
from heffter_tex.randomness import Stream

FilledCell = tuple[int, int]
_RESTARTS = 1000


def shiftable_entries(
    cells: list[FilledCell], sizes: list[int], stream: Stream, cells_may_move: bool
) -> Ints | None:
    m, n = (max(x) + 1 for x in zip(*cells, strict=True))
    for _ in range(_RESTARTS):
        if (values := _with_signs(stream.shuffled(sizes), stream)) is None:
            continue
        rows: list[list[int]] = [[] for _ in range(m)]
        columns_of: list[list[int]] = [[] for _ in range(m)]
        # Along a closed tour the signs alternate, so each line has as many of each.
        for at, (row, column) in enumerate(_tour(stream.shuffled(cells), m)):
            rows[row].append(values[at % 2].pop())
            columns_of[row].append(column - m)
        if not Exchanges(rows, stream, lambda x, a, y, b: x * y > 0).settles(10 * m * m):
            continue
        columns: list[list[int]] = [[] for _ in range(n)]
        for entries, places in zip(rows, columns_of, strict=True):
            for entry, column in zip(entries, places, strict=True):
                columns[column].append(entry)
        found = settled_columns(rows, columns, stream, 20 * n * n, cells_may_move, keep_signs=True)
        if found:
            return np.array([[x or 0 for x in row] for row in found])
    return None


def _with_signs(sizes: list[int], stream: Stream) -> tuple[list[int], list[int]] | None:
    """As many positive as negative entries, which together sum to 0."""
    plus, minus = sizes[::2], sizes[1::2]
    excess = sum(plus) - sum(minus)
    for _ in range(50 * len(sizes)):
        if not excess:
            return plus, [-x for x in minus]
        i, j = stream.below(len(plus)), stream.below(len(minus))
        if abs(after := excess - 2 * (plus[i] - minus[j])) <= abs(excess):
            plus[i], minus[j], excess = minus[j], plus[i], after
    return None


def _tour(cells: list[FilledCell], m: int) -> list[FilledCell]:
    """The cells as pairs of lines, in the order of an Euler circuit of each component."""
    neighbours: dict[int, dict[int, None]] = defaultdict(dict)
    for row, column in cells:
        neighbours[row][m + column] = neighbours[m + column][row] = None
    tour: list[FilledCell] = []
    for start in range(m):
        path = [start]
        while path:
            if neighbours[path[-1]]:
                line, _ = neighbours[path[-1]].popitem()
                del neighbours[line][path[-1]]
                path.append(line)
            else:
                line = path.pop()
                tour += [(min(line, path[-1]), max(line, path[-1]))] if path else []
    return tour

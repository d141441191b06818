"""Arrays on three or five diagonals round the main one, with t = 1.

Let a(i,j) = (y + F)/2 and a(j,i) = (y - F)/2 for one odd F, and an odd y for each such pair of
cells. Then row i and column i have the same sum, and it is enough that the entries which they leave
for the main diagonal have the sizes 1 to n.
"""

from collections.abc import Iterator

import numpy as np

from heffter_tex.arrays.cells import Ints, centred_int
from heffter_tex.randomness import Stream

_RESTARTS, _ROTATIONS_PER_SQUARE = 40, 10
_MOST_ROTATIONS = 6_000_000
_EXCHANGES = 40_000


def odd_diagonal_entries(n: int, k: int, integer: bool, stream: Stream) -> Ints | None:
    pairs, v = n * (k // 2), 2 * n * k + 1
    constant, found = n * (k + 1) + 1 if integer else 1, None
    if integer and k == 3:
        found = next(iter(_cycles(n, 1, stream) or ()), None)
    for _ in range(0 if integer and k == 3 else _RESTARTS):
        labels, singles = list(range(1, 2 * pairs, 2)), list(range(1, n + 1))
        if not integer:
            labels, singles = _neighbours_paired(n, pairs, stream)
        if found := _by_exchanges(labels, singles, v, stream):
            break
    return None if found is None else np.roll(_entries(n, found, constant, v), k // 2, axis=1)


def _neighbours_paired(n: int, pairs: int, stream: Stream) -> tuple[list[int], list[int]]:
    """For F = 1: the labels of some pairs of neighbouring sizes, and the n sizes that are left."""
    labels, singles, size = [], [], 0
    for length in stream.shuffled([1] * n + [2] * pairs):
        size += length
        if length == 2:
            labels.append(2 * size - 1)
        else:
            singles.append(size)
    return labels, singles


def _entries(n: int, labels: list[int], constant: int, v: int) -> Ints:
    entries = np.zeros((n, n), np.int64)
    for at, y in enumerate(labels):
        i, j = at % n, (at + 1 + at // n) % n
        entries[i, j], entries[j, i] = (y + constant) // 2, (y - constant) // 2
    for i in range(n):
        entries[i, i] = centred_int(-int(entries[i].sum()), v)
    return entries


def six_diagonal_entries(n: int, stream: Stream) -> Ints | None:
    """Two arrays of three diagonals, side by side, that share out the sizes 1 to 6n."""
    cycles = _cycles(n, 2, stream)
    if cycles is None:
        return None
    first, second = (_entries(n, cycle, 8 * n + 1, 12 * n + 1) for cycle in cycles)
    return np.roll(first, 1, axis=1) + np.roll(second, 4, axis=1)


def _cycles(n: int, count: int, stream: Stream) -> list[list[int]] | None:
    """One or two n-cycles on ±1, ±3, ..., whose neighbours sum to ±2, ±4, ..."""
    for _ in range(max(1, _MOST_ROTATIONS // (_ROTATIONS_PER_SQUARE * (n * count) ** 2))):
        for path, spare in _paths(n * count, stream):
            cycles = [path[at : at + n] for at in range(0, len(path), n)]
            cut = [abs(path[n - 1] + path[n])] if count == 2 else []
            if sorted(abs(x[0] + x[-1]) for x in cycles) == sorted([spare, *cut]):
                return cycles
    return None


def _paths(n: int, stream: Stream) -> Iterator[tuple[list[int], int]]:
    """Paths through all n terms, each with the one sum that it lacks.

    A path grows where it can. Otherwise its end is joined to an earlier term, and the rest is
    reversed, as in Pósa's method for Hamilton cycles.
    """
    path, used, free = [2 * n - 1], {2 * n - 1}, list(range(2, 2 * n + 1, 2))
    for _ in range(_ROTATIONS_PER_SQUARE * n * n):
        end = path[-1]
        if len(path) == n:
            yield path, free[0]
        reach = [(y, size) for size in free for y in (size - end, -size - end) if abs(y) < 2 * n]
        fresh = [x for x in reach if x[0] not in used and -x[0] not in used]
        inner = [x for x in reach if x[0] in used and x[0] != end]
        if fresh:
            y, size = max(fresh[:: 1 + stream.below(3)], key=lambda x: abs(x[0]))
            path.append(y)
            used.add(y)
            free.remove(size)
        elif inner and stream.below(100) < 90:
            y, size = stream.one_of(inner)
            at = path.index(y) + 1
            free[free.index(size)] = abs(y + path[at])
            path[at:] = path[: at - 1 : -1]
        elif len(path) > 1 and stream.below(100) < 50:
            used.remove(path.pop())
            free.append(abs(end + path[-1]))
            path.reverse()
        else:
            path.reverse()


def _by_exchanges(
    labels: list[int], singles: list[int], v: int, stream: Stream
) -> list[int] | None:
    """Labels for the pairs of cells, exchanged and negated until no size is missing."""
    n, slots = len(singles), {size: at for at, size in enumerate(singles, start=1)}
    ends = [(at % n, (at + 1 + at // n) % n) for at in range(len(labels))]
    labels, totals = stream.shuffled(labels), [0] * n
    size_of = [slots.get(abs(centred_int(x * ((v + 1) // 2), v)), 0) for x in range(v)]
    counts = [n] + [0] * n

    def relabel(at: int, old: int, new: int) -> None:
        for line in ends[at]:
            counts[size_of[totals[line]]] -= 1
            totals[line] = (totals[line] + new - old) % v
            counts[size_of[totals[line]]] += 1
        labels[at] = new

    for at, label in enumerate(labels):
        relabel(at, 0, label)
    missing = counts[1:].count(0)
    for _ in range(_EXCHANGES):
        if not missing:
            return labels
        a, b = stream.below(len(labels)), stream.below(len(labels))
        x, y = labels[a], labels[b]
        relabel(a, x, stream.one_of((y, -y)))
        relabel(b, labels[b], stream.one_of((x, -x)))
        now = counts[1:].count(0)
        if now <= missing or (now == missing + 1 and stream.below(100) < 2):
            missing = now
        else:
            relabel(b, labels[b], y)
            relabel(a, labels[a], x)
    return None

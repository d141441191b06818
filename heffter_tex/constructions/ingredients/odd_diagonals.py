"""Arrays on an odd number of diagonals round the main one, with t = 1.

Let a(i,j) = (y + F)/2 and a(j,i) = (y - F)/2, with F = nk + n + 1 and one odd label y for each such
pair of cells. Then row i and column i have the same sum, which is half that of their labels. So the
labels 1, 3, 5, ... need only signs and places with which these halves have the sizes 1 to n.
"""

from collections.abc import Iterator
from heapq import nlargest
from itertools import permutations

import numpy as np

from heffter_tex.arrays.cells import Ints, centred_int
from heffter_tex.randomness import Stream

LinePair = tuple[int, int]
PairLabels = dict[LinePair, int]
_RESTARTS = 1000
_ROTATIONS_PER_SQUARE = 10
_BACKTRACKS = 1500
_LABELS_TRIED, _SUMS_TRIED = 12, 8


def odd_diagonal_entries(n: int, k: int, spared: int, stream: Stream) -> Ints | None:
    """The `spared` sizes round F/2 are left to other diagonals, which count towards F and v."""
    largest = n * k + spared
    labels, sums = list(range(spared + 1, largest - n, 2)), list(range(2, 2 * n + 1, 2))
    if n * k % 4 in (1, 2):
        # Parity forbids integer sums. The last pair takes n and nk + 1, which is -nk mod v.
        labels[-1] += 2
        sums[-1] += 2
    for _ in range(_RESTARTS):
        if k == 3:
            found = _by_rotations(set(labels), list(sums), stream)
        else:
            found = _LargeFirst(k // 2, labels, sums, stream).labelling()
        if found:
            return np.roll(_entries(n, largest, found), k // 2, axis=1)
    return None


def _entries(n: int, largest: int, labelling: PairLabels) -> Ints:
    entries, constant, v = np.zeros((n, n), np.int64), largest + n + 1, 2 * largest + 1
    for (i, j), y in labelling.items():
        entries[i, j] = centred_int((y + constant) // 2, v)
        entries[j, i] = centred_int((y - constant) // 2, v)
    for i in range(n):
        entries[i, i] = centred_int(-int(entries[i].sum()), v)
    return entries


def _by_rotations(labels: set[int], sums: list[int], stream: Stream) -> PairLabels | None:
    """For three diagonals: a cycle of signed labels, in which neighbours have the sums.

    A path grows where it can. Otherwise its end is joined to an earlier label, and the rest is
    reversed, as in Pósa's method for Hamilton cycles.
    """
    n, path = len(labels), [max(labels)]
    signed = set(path)
    for _ in range(_ROTATIONS_PER_SQUARE * n * n):
        end = path[-1]
        if len(path) == n and [abs(path[0] + end)] == sums:
            return {(i, (i + 1) % n): y for i, y in enumerate(path)}
        reach = [(y, size) for size in sums for y in (size - end, -size - end) if abs(y) in labels]
        fresh = [(y, size) for y, size in reach if y not in signed and -y not in signed]
        inner = [(y, size) for y, size in reach if y in signed and y != end]
        if fresh:
            y, size = max(fresh[:: 1 + stream.below(3)], key=lambda step: abs(step[0]))
            path.append(y)
            signed.add(y)
            sums.remove(size)
        elif inner and stream.below(10):
            y, size = stream.one_of(inner)
            after = path.index(y) + 1
            sums[sums.index(size)] = abs(y + path[after])
            path[after:] = reversed(path[after:])
        else:
            if len(path) > 1 and stream.below(2):
                signed.remove(path.pop())
                sums.append(abs(end + path[-1]))
            path.reverse()
    return None


class _LargeFirst:
    """Backtracking line by line. It spares the small numbers, with which the last lines close."""

    def __init__(self, reach: int, labels: list[int], sums: list[int], stream: Stream) -> None:
        self.n, self.reach, self.stream = len(sums), reach, stream
        self.labels, self.sums = set(labels), set(sums)
        self.totals = [0] * self.n
        self.placed: PairLabels = {}
        self.steps_left = self.n + _BACKTRACKS

    def labelling(self) -> PairLabels | None:
        n, reach = self.n, self.reach
        wrapped = [(i, j - n) for i in range(n) for j in range(n, i + reach + 1)]
        smallest = sorted(self.labels)[: len(wrapped) + _LABELS_TRIED]
        for pair, label in zip(wrapped, self.stream.shuffled(smallest), strict=False):
            self._place_against_the_totals(pair, label)
        return self.placed if self._closes_from(0) else None

    def _closes_from(self, line: int) -> bool:
        self.steps_left -= 1
        if line == self.n or self.steps_left < 0:
            return line == self.n
        pairs = [(line, j) for j in range(line + 1, min(self.n, line + self.reach + 1))]
        near, far = pairs[:2], pairs[2:]
        for pair, label in zip(reversed(far), nlargest(len(far), self.labels), strict=True):
            self._place_against_the_totals(pair, label)
        ways = self.stream.shuffled(self._ways_to_close(line, len(near)))
        for size, labels in sorted(ways, key=lambda way: -way[0] - sum(map(abs, way[1]))):
            self.sums.remove(size)
            for pair, label in zip(near, labels, strict=True):
                self._place(pair, label)
            if self._closes_from(line + 1):
                return True
            self._take_back(near)
            self.sums.add(size)
            if self.steps_left < 0:
                break
        self._take_back(far)
        return False

    def _ways_to_close(self, line: int, count: int) -> Iterator[tuple[int, tuple[int, ...]]]:
        """Each sum that so many more labels, at most two, can give the line, with those labels."""
        largest = nlargest(_LABELS_TRIED, self.labels)
        for size in nlargest(_SUMS_TRIED, self.sums):
            for need in (size - self.totals[line], -size - self.totals[line]):
                if count == 0 and need == 0:
                    yield size, ()
                if count == 1 and abs(need) in self.labels:
                    yield size, (need,)
                for y in largest + [-y for y in largest] if count == 2 else []:
                    if abs(need - y) in self.labels and abs(need - y) < abs(y):
                        yield from ((size, both) for both in permutations((y, need - y)))

    def _place_against_the_totals(self, pair: LinePair, label: int) -> None:
        lean = self.totals[pair[0]] + self.totals[pair[1]] or self.stream.one_of((1, -1))
        self._place(pair, -label if lean > 0 else label)

    def _place(self, pair: LinePair, label: int) -> None:
        self.placed[pair] = label
        self.labels.remove(abs(label))
        for line in pair:
            self.totals[line] += label

    def _take_back(self, pairs: list[LinePair]) -> None:
        for pair in pairs:
            label = self.placed.pop(pair)
            self.labels.add(abs(label))
            for line in pair:
                self.totals[line] -= label

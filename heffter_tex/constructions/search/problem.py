"""The array that is searched for, turned so that its rows are the shorter lines."""

from collections.abc import Iterator
from typing import NamedTuple

from heffter_tex.arrays.parameters import Parameters
from heffter_tex.randomness import Stream

# For each line, its filled cells: the line that crosses it there, from 0, and the entry.
Sparse = list[list[tuple[int, int]]]


class SearchProblem(NamedTuple):
    """Sums are taken mod `modulus`: that is v, or for an integer array more than any sum."""

    p: Parameters
    modulus: int

    @classmethod
    def of(cls, p: Parameters, integer: bool) -> "SearchProblem":
        return cls(p, 4 * p.v * p.cells + 1 if integer else p.v)

    @property
    def integer(self) -> bool:
        return self.modulus != self.p.v

    def centred(self, value: int) -> int:
        """The representative of least size."""
        shift = (self.modulus - 1) // 2
        return (value + shift) % self.modulus - shift


def support(p: Parameters) -> list[int]:
    """The sizes of the entries, each as often as it occurs. v/2 is its own negative."""
    parts = p.parts
    sizes = [x for x in range(1, (p.v + 1) // 2) if x % parts] * p.lam
    return sizes + [p.v // 2] * (p.cells - len(sizes))


def pattern(p: Parameters, stream: Stream) -> Iterator[list[int]]:
    """The columns of each row, dealt out at random so that every column gets k cells.

    An orderly pattern would break the tour into many short cycles.
    """
    pack: list[int] = []
    for _ in range(p.m):
        hand, pack = pack[: p.h], pack[p.h :]
        if len(hand) < p.h:
            held, fresh = set(hand), stream.shuffled(range(p.n))
            drawn = [column for column in fresh if column not in held][: p.h - len(hand)]
            taken = set(drawn)
            hand, pack = hand + drawn, [column for column in fresh if column not in taken]
        yield hand


def crossing(lines: Sparse, count: int) -> Sparse:
    """The columns of an array that is given by its rows, or the other way round."""
    others: Sparse = [[] for _ in range(count)]
    for index, line in enumerate(lines):
        for other, entry in line:
            others[other].append((index, entry))
    return others


class Errors:
    """The sum of each line, and a list of the lines where that is not 0."""

    def __init__(self, sums: list[int], problem: SearchProblem) -> None:
        self._centred, self._largest = problem.centred, problem.p.v // 2
        self.sums = list(map(self._centred, sums))
        self.wrong = [line for line, total in enumerate(self.sums) if total]
        self._position = {line: position for position, line in enumerate(self.wrong)}

    def allows(self, line: int, amount: int) -> bool:
        """Whether an error may change so. In the integers, no entry makes up for a large one."""
        error = self.sums[line]
        return abs(self._centred(error + amount)) <= max(self._largest, abs(error))

    def partner(self, stream: Stream) -> int:
        """Some wrong line; or any line at all, if only one is wrong."""
        if len(self.wrong) > 1:
            return self.wrong[stream.below(len(self.wrong))]
        return stream.below(len(self.sums))

    def add(self, line: int, amount: int) -> None:
        before = self.sums[line]
        after = self.sums[line] = self._centred(before + amount)
        if after and not before:
            self._position[line] = len(self.wrong)
            self.wrong.append(line)
        elif before and not after:
            last = self.wrong.pop()
            if last != line:
                self._position[last] = self._position[line]
                self.wrong[self._position[line]] = last

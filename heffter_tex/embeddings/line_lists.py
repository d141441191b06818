"""Lists that people print for a line (partial sums, a base block, an ordering), held against it."""

from collections import Counter
from collections.abc import Iterator
from enum import Enum
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.simplicity import zero_run
from heffter_tex.wording import first_few

# A side, and a line of it from 0.
Line = tuple[Side, int]

_LINES_TRIED = 6
# Every start of a longer line would take too long to try.
_LONGEST_TURNED = 64


class ListRole(Enum):
    SUMS = "partial sums"
    BLOCK = "base blocks"
    ORDERING = "orderings"


class LineList(NamedTuple):
    """`line` is the one that the text names, and `likely` those that its position suggests.

    Our own tables give the `course` too: a direction, and a start from 1 or none. Otherwise any
    order of the line will do, though partial sums are taken for natural ones unless `reordered`.
    An ordering may be called `simple`, or not simple.
    """

    role: ListRole
    terms: tuple[int, ...]
    line: Line | None = None
    likely: tuple[Line, ...] = ()
    course: tuple[int, int | None] | None = None
    reordered: bool = False
    simple: bool | None = None


class Comparison(NamedTuple):
    """`wrong` maps positions to their right values, and `defect` is any other objection.

    `agreement` is the share of the terms that are as they should be. A `contrived` list of sums
    is right only for an order of the line that the text does not mention.
    """

    line: Line
    agreement: float
    wrong: dict[int, int]
    defect: str | None = None
    contrived: bool = False

    @property
    def holds(self) -> bool:
        return not (self.wrong or self.defect)


def compare(array: Array, printed: LineList) -> Comparison | None:
    """The list against the line that it is most like; None if it can belong to no line."""
    best = None
    for side, index in _candidates(array, printed):
        entries = array.entries[index] if side == "row" else array.entries[:, index]
        places = array.places(side, index)
        line = _Line((side, index), entries[places].tolist(), (places + 1).tolist(), array.v)
        found = line.compare(printed)
        if found.contrived and best and len(best.wrong) == 1:
            continue  # One slip in a likelier line is the simpler explanation.
        if found.holds:
            return found
        if best is None or found.agreement > best.agreement:
            best = found
    return best


def _candidates(array: Array, printed: LineList) -> Iterator[Line]:
    counts = dict(zip(SIDES, array.entries.shape, strict=True))
    named = [printed.line] if printed.line else printed.likely
    yield from ((side, x % counts[side]) for side, x in named if -1 <= x < counts[side])
    if printed.line:
        return
    terms, v = printed.terms, array.v
    steps = (
        terms
        if printed.role == ListRole.ORDERING
        else [b - a for a, b in pairwise((0, *terms, terms[0]))]
    )
    met = np.isin(np.abs(array.entries), [min(x % v, -x % v) for x in steps]) & array.filled
    votes = Counter(
        {
            (side, i): count
            for side, axis in zip(SIDES, (1, 0), strict=True)
            for i, count in enumerate(met.sum(axis=axis).tolist())
            if count
        }
    )
    yield from (line for line, _ in votes.most_common(_LINES_TRIED * array.parameters.lam))


class _Line:
    def __init__(self, name: Line, entries: list[int], places: list[int], v: int) -> None:
        self.name, self.places, self.v = name, places, v
        self.entries = [entry % v for entry in entries]
        self.total = sum(entries) % v

    def compare(self, printed: LineList) -> Comparison:
        terms = [term % self.v for term in printed.terms]
        if printed.role == ListRole.ORDERING:
            return self._ordering(terms, printed)
        framed = self._as_walk(terms, printed.role)
        if framed is None:
            shared = Counter(self._steps([0, *terms])) & Counter(self.entries)
            return self._miscounted(terms, shared.total())
        walk, skipped = framed
        if printed.course and walk == next(self._likely_walks(walk, printed)):
            return self._without_repeats(walk, printed)
        if printed.course is None and self._is_some_order(walk, printed):
            return self._without_repeats(walk, printed)
        expected = min(self._likely_walks(walk, printed), key=lambda x: _mismatches(x, walk))
        wrong = {
            i: x
            for i, (x, term) in enumerate(zip(expected[skipped:], terms, strict=False))
            if x != term
        }
        if not wrong:
            return self._without_repeats(walk, printed)
        # The 0 that begins a block, or ends the sums of a zero-sum line, shows nothing.
        telling = [i for i, x in enumerate(expected[skipped:][: len(terms)]) if x or i in wrong]
        return Comparison(self.name, 1 - len(wrong) / len(telling), wrong)

    def _miscounted(self, terms: list[int], shared: int) -> Comparison:
        defect = f"it has {len(terms)} terms, but the line has {len(self.entries)} entries"
        return Comparison(self.name, shared / max(len(terms), len(self.entries)), {}, defect)

    def _ordering(self, terms: list[int], printed: LineList) -> Comparison:
        missing = Counter(self.entries) - Counter(terms)
        if len(terms) != len(self.entries):
            return self._miscounted(terms, len(self.entries) - missing.total())
        left, rights, wrong = Counter(self.entries), missing.elements(), {}
        for position, term in enumerate(terms):
            # Of two equal terms, the one that stands where the line has it is taken to be right.
            later = (
                sum(
                    a == b == term
                    for a, b in zip(
                        terms[position + 1 :], self.entries[position + 1 :], strict=True
                    )
                )
                if missing
                else 0
            )
            if left[term] > later:
                left[term] -= 1
            else:
                wrong[position] = next(rights)
        run, defect = zero_run(terms, self.v), None
        natural = self.entries[:: printed.course[0]] if printed.course else terms
        if not wrong and all(terms != natural[at:] + natural[:at] for at in range(len(terms))):
            defect = "the entries do not stand in that order"
        elif run and len(run) < len(terms) and printed.simple and not wrong:
            defect = (
                f"it is not simple: {first_few(printed.terms[run.start : run.stop], 12)} sum to 0"
            )
        elif not (run and len(run) < len(terms)) and printed.simple is False and not wrong:
            defect = "it is simple, although the text says that it is not"
        return Comparison(self.name, 1 - len(wrong) / len(terms), wrong, defect)

    def _as_walk(self, terms: list[int], role: ListRole) -> tuple[list[int], int] | None:
        """All ℓ + 1 vertices, and how many of them come before the first term printed."""
        missing = len(self.entries) + 1 - len(terms)
        if missing == 0:
            return terms, 0
        if missing == 1 and role == ListRole.BLOCK and not self.total:
            return [*terms, terms[0]], 0
        if missing == 1 and (role == ListRole.SUMS or terms[0]):
            return [0, *terms], 1
        if missing == 2 and role == ListRole.SUMS and not self.total and terms[-1]:
            return [0, *terms, 0], 1
        return None

    def _steps(self, walk: list[int]) -> list[int]:
        return [(b - a) % self.v for a, b in pairwise(walk)]

    def _walk(self, steps: list[int], origin: int = 0) -> list[int]:
        return [total % self.v for total in accumulate(steps, initial=origin)]

    def _is_some_order(self, walk: list[int], printed: LineList) -> bool:
        steps = self._steps(walk)
        if printed.role == ListRole.BLOCK:
            # A block has the differences ±x, whichever way each edge is taken.
            sizes = (sorted(min(x, self.v - x) for x in line) for line in (steps, self.entries))
            return next(sizes) == next(sizes)
        # One wrong sum can look like two neighbours exchanged.
        one_off = _mismatches(self._walk(self.entries), walk) == 1
        return (
            not walk[0]
            and sorted(steps) == sorted(self.entries)
            and (printed.reordered or not one_off)
        )

    def _without_repeats(self, walk: list[int], printed: LineList) -> Comparison:
        vertices = walk if self.total else walk[:-1]
        if printed.role == ListRole.BLOCK and len(set(vertices)) < len(vertices):
            return Comparison(self.name, 1, {}, "a vertex is repeated, so it is no cycle or path")
        taken_as_read = printed.role == ListRole.SUMS and not (printed.reordered or printed.course)
        contrived = taken_as_read and walk != self._walk(self.entries)
        return Comparison(self.name, 1, {}, contrived=contrived)

    def _likely_walks(self, walk: list[int], printed: LineList) -> Iterator[list[int]]:
        """What was probably meant: a natural ordering, or the walk with one vertex moved."""
        entries, length = self.entries, len(self.entries)
        if printed.course:
            way, start = printed.course
            at = self.places.index(start) if start in self.places else 0 if way > 0 else length - 1
            turned = entries[at:] + entries[:at]
            yield self._walk(turned if way > 0 else turned[:1] + turned[:0:-1])
            return
        is_block = printed.role == ListRole.BLOCK
        for line in (entries, entries[::-1], *([[-x for x in entries]] if is_block else [])):
            for at in range(length if length <= _LONGEST_TURNED else 1):
                for origin in dict.fromkeys((walk[0] if is_block else 0, 0)):
                    yield self._walk(line[at:] + line[:at], origin)
        missing = list((Counter(entries) - Counter(self._steps(walk))).elements())
        for position in range(1, length + 1) if len(missing) <= 2 else ():
            for step in missing:
                moved = [
                    *walk[:position],
                    (walk[position - 1] + step) % self.v,
                    *walk[position + 1 :],
                ]
                if sorted(self._steps(moved)) == sorted(entries):
                    yield moved


def _mismatches(first: list[int], second: list[int]) -> int:
    return sum(a != b for a, b in zip(first, second, strict=True))

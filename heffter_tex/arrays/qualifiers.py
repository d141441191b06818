"""The adjectives that papers put before a label, each with its test."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES, Ints, Mask, Side
from heffter_tex.arrays.simplicity import simple_order
from heffter_tex.arrays.verification import verify
from heffter_tex.wording import counted, first_few

GLOBALLY_SIMPLE = "globally simple"
SIMPLE = "simple"
INTEGER = "integer"
SHIFTABLE = "shiftable"
DIAGONAL = "cyclically k-diagonal"
TIGHT = "tight"
SQUARE = "square"
# A qualifier in lower-case words. The number of diagonals may be a letter.
QUALIFIER = re.compile(
    r"\b(?:globally[ -]simple|simple|integer|shiftable|tight|square"
    r"|cyclically[ -](?:(?:\d{1,9}|[a-z]) ?[- ] ?)?diagonal)(?![\w])"
)


class Outcome(NamedTuple):
    """`holds` is None if the test cannot tell. Unless it is True, `reason` says why.

    `line` is the row or column at fault, from 1, if there is one.
    """

    holds: bool | None
    reason: str = ""
    line: tuple[Side, int] | None = None


def qualifiers_in(words: str) -> tuple[list[str], str]:
    """The qualifiers in some lower-case words, each spelt in one way, and the other words.

    >>> qualifiers_in("cyclically 3 -diagonal and globally-simple magic")
    (['cyclically 3-diagonal', 'globally simple'], 'magic')
    """
    words = " ".join(words.split())
    names = []
    for match in QUALIFIER.finditer(words):
        count = re.search(r"\b(\d+|[a-z])\b", match[0])
        diagonal = f"cyclically {count[1] if count else 'k'}-diagonal"
        names.append(diagonal if match[0].endswith("diagonal") else match[0].replace("-", " "))
    others = [x for x in QUALIFIER.sub(" ", words).split() if x not in ("and", "relative")]
    return names, " ".join(others)


def in_general(qualifier: str) -> str:
    """The same without its number of diagonals."""
    return DIAGONAL if qualifier.endswith("diagonal") else qualifier


def qualifies(array: Array, qualifier: str) -> Outcome:
    """Whether a valid array is what the adjective says."""
    if qualifier in _TESTS:
        return _TESTS[qualifier](array)
    count = re.search(r"\d+", qualifier)
    return cyclically_diagonal(array.filled, int(count[0]) if count else array.parameters.k)


def _globally_simple(array: Array) -> Outcome:
    for witness in verify(array).not_simple:
        return Outcome(False, f"{witness.place} {witness.message}", witness.line)
    return Outcome(True)


def _simple(array: Array) -> Outcome:
    """Whether each line has some simple ordering, natural or not."""
    for side in SIDES:
        for line in (i for i, start in enumerate(verify(array).starts(side)) if start is None):
            order, exhausted = simple_order(array.lines(side)[line].tolist(), array.v)
            if order is None and exhausted:
                return Outcome(False, f"{side} {line + 1} has no simple ordering", (side, line + 1))
            if order is None:
                return Outcome(None, f"no simple ordering of {side} {line + 1} was found")
    return Outcome(True)


def _integer(array: Array) -> Outcome:
    holds = verify(array).integer
    if holds is None:
        return Outcome(None, f"the word has no settled meaning for this {array.label}")
    for side, axis in zip(SIDES, (1, 0), strict=True):
        sums = array.entries.sum(axis=axis)
        for line in np.flatnonzero(sums).tolist():
            reason = f"{side} {line + 1} sums to {sums[line]}, which is 0 only mod {array.v}"
            return Outcome(False, reason, (side, line + 1))
    return Outcome(True)


def _shiftable(array: Array) -> Outcome:
    balanced = evenly_signed(array.entries)
    return balanced if balanced.holds is False else _integer(array)


def evenly_signed(entries: Ints) -> Outcome:
    """Whether every line has as many positive as negative entries."""
    for side, axis in zip(SIDES, (1, 0), strict=True):
        plus, minus = (np.count_nonzero(x, axis=axis) for x in (entries > 0, entries < 0))
        for line in np.flatnonzero(plus != minus).tolist():
            return Outcome(
                False,
                f"{side} {line + 1} has {plus[line]} positive and {minus[line]} negative entries",
                (side, line + 1),
            )
    return Outcome(True)


def cyclically_diagonal(filled: Mask, count: int) -> Outcome:
    """Whether the filled cells of a square are so many consecutive diagonals, which wrap round."""
    m, n = filled.shape
    if m != n:
        return Outcome(None, "diagonals are checked only in a square")
    rows, columns = np.nonzero(filled)
    used = set(((rows - columns) % n).tolist())
    if len(used) != count:
        return Outcome(False, f"the filled cells lie on {counted(len(used), 'diagonal')}")
    if len(rows) != count * n:
        return Outcome(False, "the diagonals that have filled cells have empty ones too")
    if sum((diagonal + 1) % n not in used for diagonal in used) > 1:
        starts = first_few(sorted(diagonal + 1 for diagonal in used), 12)
        return Outcome(False, f"the diagonals that start in rows {starts} are not consecutive")
    return Outcome(True)


def _tight(array: Array) -> Outcome:
    return Outcome(True) if array.parameters.tight else Outcome(False, "it has empty cells")


def _square(array: Array) -> Outcome:
    m, n = array.entries.shape
    return Outcome(True) if m == n else Outcome(False, f"it has {m} rows and {n} columns")


_TESTS: dict[str, Callable[[Array], Outcome]] = {
    GLOBALLY_SIMPLE: _globally_simple,
    SIMPLE: _simple,
    INTEGER: _integer,
    SHIFTABLE: _shiftable,
    TIGHT: _tight,
    SQUARE: _square,
}

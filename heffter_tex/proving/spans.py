"""Ranges of an index, and formulas on them, in terms of n, the row i and the column j."""

from collections.abc import Callable, Iterable, Mapping
from itertools import permutations
from typing import NamedTuple, TypeVar

from heffter_tex.proving.polynomial import Number, Poly

Mergeable = TypeVar("Mergeable")
_LARGE = {"n": 10**9, "i": 10**4, "j": 10**4, "k": 10**4}


class IndexSpan(NamedTuple):
    """The values of a residue class from the largest of `lows` to the least of `highs`.

    The bounds lie in the class themselves.
    """

    name: str
    modulus: int
    residue: int
    lows: tuple[Poly, ...]
    highs: tuple[Poly, ...]

    @property
    def only(self) -> dict[str, Poly]:
        """The value of the index, if it has but one."""
        return {self.name: self.lows[0]} if len(self.lows) == 1 and self.lows == self.highs else {}

    def where(self, meanings: Mapping[str, Poly]) -> "IndexSpan":
        lows, highs = (tuple(x.where(meanings) for x in ends) for ends in (self.lows, self.highs))
        return self._replace(lows=lows, highs=highs)

    def united(self, later: "IndexSpan") -> "IndexSpan | None":
        """With a span that follows on from it, or that fills every gap in it."""
        if self.modulus != later.modulus or any(len(x) != 1 for x in (*self[3:], *later[3:])):
            return None
        (low,), (high,), (next_low,), (next_high,) = *self[3:], *later[3:]
        if next_low == high + self.modulus:
            return self._replace(highs=later.highs)
        half = self.modulus // 2
        if self.modulus % 2 or next_low != low + half:
            return None
        if next_high not in (high + half, high - half):
            return None
        last = next_high if next_high == high + half else high
        return IndexSpan(self.name, half, self.residue % half, self.lows, (last,))


class Patch(NamedTuple):
    """A formula that holds along a span of one line."""

    span: IndexSpan
    value: Poly

    def where(self, meanings: Mapping[str, Poly]) -> "Patch":
        return Patch(self.span.where(meanings), self.value.where(meanings))

    @property
    def plain(self) -> "Patch":
        """Without its index, if that has but one value."""
        return Patch(self.span, self.value.where(self.span.only))

    def united(self, later: "Patch") -> "Patch | None":
        span = self.span.united(later.span)
        for whole, part in ((self, later), (later, self)) if span else ():
            if span and Patch(part.span, whole.value).plain == part.plain:
                return Patch(span, whole.value)
        return None


def merged(
    parts: Iterable[Mergeable], unite: Callable[[Mergeable, Mergeable], Mergeable | None]
) -> list[Mergeable]:
    """Pairs are united for as long as any can be."""
    left = list(parts)
    while True:
        for (at, first), (other, second) in permutations(enumerate(left), 2):
            if (both := unite(first, second)) is not None:
                left[at] = both
                del left[other]
                break
        else:
            return left


def magnitude(poly: Poly) -> Number:
    """Its value where n is very large. This chooses orders and signs, and proves nothing."""
    return poly.at(_LARGE)

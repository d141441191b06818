"""Sums along the lines of the pieces, in closed form."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.proving.oracle import Oracle, Region, Stuck
from heffter_tex.proving.pieces import COUNTER, Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.symbolic import floor_of

# The counter along a line, where it is summed over.
ALONG = "s"


class Stretch(NamedTuple):
    """The cells of a piece in one line: those whose counter s runs from `first` to `last`."""

    piece: Piece
    first: Poly
    last: Poly

    def total(self, term: Poly) -> Poly:
        return term.summed(ALONG, self.first, self.last)


class LineClass(NamedTuple):
    """A class of lines that are all made of the same stretches."""

    side: Side
    number: Poly
    region: Region
    stretches: tuple[Stretch, ...]

    @property
    def filled(self) -> Poly:
        return sum((x.total(Poly.of(1)) for x in self.stretches), Poly())

    @property
    def total(self) -> Poly:
        return sum((x.total(x.piece.value) for x in self.stretches), Poly())


def lines_of(
    oracle: Oracle,
    pieces: Sequence[Piece],
    side: Side,
    number: Poly,
    region: Region,
    up_to: Poly | None = None,
) -> list[LineClass]:
    """Classes that cover the region. With `up_to`, only the cells as far as that place count."""
    classes, across = [LineClass(side, number, region, ())], ACROSS[side]
    for piece in (
        x.where({COUNTER[across]: Poly.of(ALONG)}) for x in pieces if x.line(side) == number
    ):
        limit = [(up_to - piece.line(across)).tightened()] if up_to else []
        for conditions, stretch in _stretches(oracle, piece, region, limit):
            classes = [
                x._replace(region=part, stretches=x.stretches + (stretch,) * inside)
                for x in classes
                for part, inside in oracle.cut(x.region, conditions)
            ]
    return classes


def partial_sums(oracle: Oracle, pieces: Sequence[Piece], side: Side) -> Iterator[Piece]:
    """Pieces whose value is the sum of a line from its first cell to the cell in question."""
    for piece in pieces:
        for x in lines_of(
            oracle, pieces, side, piece.line(side), piece.region, piece.line(ACROSS[side])
        ):
            yield piece._replace(region=x.region, value=pinned(oracle, x.region, x.total))


def pinned(oracle: Oracle, region: Region, poly: Poly) -> Poly:
    """The same on the region, without any counter that takes only one value there."""
    for name in ("w", "u"):
        for least in bounds(region, name)[0] if name in poly.variables else ():
            if oracle.narrowed(region, Poly.of(name) - least - 1) is None:
                poly = poly.where({name: least})
    return poly


def bounds(region: Sequence[Poly], name: str) -> tuple[list[Poly], list[Poly], list[Poly]]:
    """The lower and the upper bounds on a variable, and the conditions that are free of it."""
    lower, upper, free = [], [], []
    for condition in region:
        rest, *slopes = condition.by_powers(name)
        if not slopes:
            free.append(condition)
        elif slopes[1:] or slopes[0].variables:
            raise Stuck("a condition is not linear in the place along a line")
        elif slopes[0].constant > 0:
            lower.append(-floor_of(rest / slopes[0].constant))
        else:
            upper.append(floor_of(rest / -slopes[0].constant))
    return list(dict.fromkeys(lower)), list(dict.fromkeys(upper)), free


def _stretches(
    oracle: Oracle, piece: Piece, region: Region, limit: list[Poly]
) -> Iterator[tuple[list[Poly], Stretch]]:
    """One for each choice of the bounds that are tightest. Of equal ones, the first counts.

    Up to a limit, a stretch may be empty, so that one formula serves from the start of a line.
    """
    lower, upper, free = bounds([*limit, *piece.region], ALONG)
    for (a, first), (b, last) in product(enumerate(lower), enumerate(upper)):
        conditions = [*free, last - first + len(limit)]
        conditions += [first - x - int(at < a) for at, x in enumerate(lower) if at != a]
        conditions += [x - last - int(at < b) for at, x in enumerate(upper) if at != b]
        if oracle.narrowed(region, *conditions) is not None:
            yield conditions, Stretch(piece, first, last)

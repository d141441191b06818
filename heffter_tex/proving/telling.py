"""The lines of a case of a proof, as a reader wants them: in n, i and j, and in few classes."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.families.rules import LINE_INDEX
from heffter_tex.proving.cases import ProofCase
from heffter_tex.proving.oracle import Oracle, Region
from heffter_tex.proving.pieces import COUNTER
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.spans import IndexSpan, Patch, magnitude, merged
from heffter_tex.proving.sums import ALONG, LineClass, Stretch, bounds


class LineScope(NamedTuple):
    """Some lines. `values` are those of n, if they are fewer than the whole case has."""

    lines: IndexSpan
    values: IndexSpan | None


class ToldLines(NamedTuple):
    """Lines on which the same formulas hold. `total` is their sum, if the formulas are entries."""

    scope: LineScope
    patches: tuple[Patch, ...]
    total: Poly | None = None

    def on(self, lines: IndexSpan) -> "ToldLines":
        """The same formulas on other lines, as plainly as they can be put there."""
        start = {lines.name: lines.lows[0]}
        ordered = sorted(self.patches, key=lambda x: magnitude(x.span.lows[0].where(start)))
        patches = tuple(x.where(lines.only).plain for x in ordered)
        total = self.total and self.total.where(lines.only)
        return ToldLines(self.scope._replace(lines=lines), patches, total)

    def united(self, later: "ToldLines") -> "ToldLines | None":
        span = self.scope.lines.united(later.scope.lines)
        for whole, part in ((self, later), (later, self)):
            if span and whole.on(part.scope.lines)._said() == part.on(part.scope.lines)._said():
                return whole.on(span)
        return None

    def _said(self) -> object:
        """A single cell is the same whatever its class is called."""
        patches = [(x.span.only or x.span, x.value) for x in self.patches]
        return self.scope.values, patches, self.total


class Teller:
    def __init__(self, case: ProofCase, oracle: Oracle) -> None:
        self.case, self.oracle = case, oracle

    def values(self, region: Region) -> IndexSpan:
        """Those of n."""
        own = tuple(x for x in (*self.case.region, *region) if x.variables == {"q"})
        letter = self.case.scale.letter
        lows, highs = (
            tuple(letter.where({"q": x}) for x in ends) for ends in self._tightest(own, "q")
        )
        return IndexSpan("n", int(letter.slope("q")), int(letter.constant), lows, highs)

    def entries(self, side: Side) -> list[ToldLines]:
        found = []
        for x in (x for x in self.case.lines if x.side == side):
            patches = _in_few_patches([self.patch(x, stretch) for stretch in x.stretches])
            total = self._in_indices(x.total, {side: x.number})
            found.append(ToldLines(self.scope(side, x.number, x.region), patches, total))
        return _in_few_classes(found)

    def partial_sums(self, side: Side) -> list[ToldLines]:
        across = ACROSS[side]
        by_scope: dict[LineScope, list[Patch]] = {}
        for piece in self.case.partial_sums[side]:
            lines = {side: piece.line(side), across: piece.line(across)}
            region = (*piece.region, lines[side] - 1, self.case.size[side] - lines[side])
            lower, upper = self._tightest(region, COUNTER[across])
            free = (*bounds(region, COUNTER[across])[2], *_leaving_room(lower, upper))
            span = self._span(across, lines, free, lower, upper)
            patch = Patch(span, self._in_indices(piece.value, lines))
            by_scope.setdefault(self.scope(side, lines[side], free), []).append(patch)
        return _in_few_classes([ToldLines(x, _in_few_patches(y)) for x, y in by_scope.items()])

    def scope(self, side: Side, number: Poly, region: Region) -> LineScope:
        lower, upper = self._tightest(region, COUNTER[side])
        values = self.values((*region, *_leaving_room(lower, upper)))
        lines = self._span(side, {side: number}, region, lower, upper)
        return LineScope(lines, None if values == self.values(()) else values)

    def patch(self, lines: LineClass, stretch: Stretch) -> Patch:
        across = ACROSS[lines.side]
        piece = stretch.piece.where({ALONG: Poly.of(COUNTER[across])})
        both = {lines.side: lines.number, across: piece.line(across)}
        span = self._span(across, both, lines.region, [stretch.first], [stretch.last])
        return Patch(span, self._in_indices(piece.value, both))

    def _span(
        self,
        side: Side,
        lines: dict[Side, Poly],
        region: Region,
        lower: list[Poly],
        upper: list[Poly],
    ) -> IndexSpan:
        """From the bounds on the counter of a side in a region."""
        line, counter = lines[side], COUNTER[side]
        rest, gap = self._without(region, counter), upper[0] - lower[0]
        is_fixed = all(self.oracle.narrowed(rest, x - 1) is None for x in (gap, -gap))
        if is_fixed and len(lower) == len(upper) == 1:
            upper = lower
        lows, highs = (
            tuple(self._in_indices(line.where({counter: x}), lines) for x in ends)
            for ends in (lower, upper)
        )
        return IndexSpan(
            LINE_INDEX[side], int(line.slope(counter)), int(line.constant), lows, highs
        )

    def _without(self, region: Region, counter: str) -> Region:
        return (*self.case.region, *(x for x in region if counter not in x.variables))

    def _in_indices(self, poly: Poly, lines: dict[Side, Poly]) -> Poly:
        for side, line in lines.items():
            index = Poly.of(LINE_INDEX[side])
            poly = poly.where({COUNTER[side]: (index - line.constant) / line.slope(COUNTER[side])})
        return self.case.scale.in_n(poly)

    def _tightest(self, region: Region, name: str) -> tuple[list[Poly], list[Poly]]:
        """The bounds on a variable, without those that another one implies."""
        lower, upper, _ = bounds(region, name)
        rest = self._without(region, name) if name != "q" else region
        for sign, found in ((1, lower), (-1, upper)):
            for x in found[::-1]:
                others = (y for y in found if y is not x)
                if any(self.oracle.narrowed(rest, sign * (x - y) - 1) is None for y in others):
                    found.remove(x)
        return lower, upper


def _leaving_room(lower: list[Poly], upper: list[Poly]) -> Region:
    return tuple((high - low).tightened() for low, high in product(lower, upper))


def _in_few_patches(patches: Sequence[Patch]) -> tuple[Patch, ...]:
    return tuple(merged(patches, Patch.united))


def _in_few_classes(classes: list[ToldLines]) -> list[ToldLines]:
    few = sorted(merged(classes, ToldLines.united), key=lambda x: magnitude(x.scope.lines.lows[0]))
    return [x.on(x.scope.lines) for x in few]

"""The array as pieces: sets of cells on which the entry is one polynomial.

The letter is Pq + r, a row is Mu + s and a column is Nw + s', for fixed moduli and residues.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.families.rules import LINE_INDEX, FillRule
from heffter_tex.formulas.parsing import Formula
from heffter_tex.proving.oracle import Oracle, Region, Stuck
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.symbolic import Symbolic, floor_of

COUNTER: dict[Side, str] = {"row": "u", "column": "w"}


class Piece(NamedTuple):
    rule: FillRule
    region: Region
    row: Poly
    column: Poly
    value: Poly

    def line(self, side: Side) -> Poly:
        return self.row if side == "row" else self.column

    def where(self, meanings: Mapping[str, Poly]) -> "Piece":
        row, column, value = (x.where(meanings) for x in self[2:])
        return Piece(self.rule, tuple(x.where(meanings) for x in self.region), row, column, value)


class Cutter(NamedTuple):
    """`moduli` are by the first letter of a variable; x is for the indices of rules."""

    oracle: Oracle
    letter: Mapping[str, Poly]
    size: Mapping[Side, Poly]
    moduli: Mapping[str, int]
    undefined: Callable[[Region, str], None]

    def classes(self, name: str) -> list[Poly]:
        modulus = self.moduli[name[0]]
        return [modulus * Poly.of(name) + residue for residue in range(modulus)]

    def pieces(self, rules: Sequence[FillRule], region: Region) -> list[Piece]:
        found: list[Piece] = []
        for rule in sorted(rules, key=lambda x: x.overwrites):
            new = [x for placed in self._placed(rule, region) for x in self._by_cells(placed)]
            for cover in new if rule.overwrites else ():
                found = [x for piece in found for x in self._without(piece, cover)]
            found += new
        return found

    def _without(self, piece: Piece, cover: Piece) -> list[Piece]:
        if (piece.row, piece.column) != (cover.row, cover.column):
            return [piece]
        parts = self.oracle.cut(piece.region, cover.region)
        return [piece._replace(region=part) for part, covered in parts if not covered]

    def _placed(self, rule: FillRule, region: Region) -> Iterator[Piece]:
        """In terms of the rule's own indices, with its lines wrapped round."""
        names = [LINE_INDEX[side] for side in rule.sides] + [loop.name for loop in rule.loops]
        for indices in product(*(self.classes(f"x{at}") for at in range(len(names)))):
            meanings = {**self.letter, **dict(zip(names, indices, strict=True))}
            symbolic = Symbolic(self.oracle, meanings, self.undefined)
            for taken in self._taken(rule, symbolic, region):
                for part, (row, column, value) in symbolic.each(rule[1:4], taken):
                    for rows, down in symbolic.quotients(row - 1, self.size["row"], part):
                        for both, across in symbolic.quotients(
                            column - 1, self.size["column"], rows
                        ):
                            i, j = (
                                row - down * self.size["row"],
                                column - across * self.size["column"],
                            )
                            yield Piece(rule, both, i, j, value)

    def _taken(self, rule: FillRule, symbolic: Symbolic, region: Region) -> list[Region]:
        def meeting(conditions: Sequence[Formula], regions: list[Region]) -> list[Region]:
            for condition in conditions:
                regions = [y for x in regions for y, true in symbolic.truth(condition, x) if true]
            return regions

        def within(name: str, ranges: list[tuple[Region, list[Poly]]]) -> list[Region]:
            index = symbolic.meanings[name]
            parts = (self.oracle.narrowed(x, index - a, b - index) for x, (a, b) in ranges)
            return [x for x in parts if x is not None]

        regions = meeting(rule.guards, [region])
        for side in rule.sides:
            regions = within(
                LINE_INDEX[side], [(x, [Poly.of(1), self.size[side]]) for x in regions]
            )
        for name, *ends in rule.loops:
            regions = within(name, [y for x in regions for y in symbolic.each(ends, x)])
        return meeting(rule.conditions, regions)

    def _by_cells(self, placed: Piece) -> Iterator[Piece]:
        """In terms of u and w, from which the indices must follow."""
        for lines in product(*(self.classes(COUNTER[side]) for side in SIDES)):
            piece = placed
            for side, line in zip(SIDES, lines, strict=True):
                piece = _solved(piece, piece.line(side) - line)
            if (region := self.oracle.narrowed((), *piece.region)) is None:
                continue
            yield self._pinned(Piece(piece.rule, region, lines[0], lines[1], piece.value))

    def _pinned(self, piece: Piece) -> Piece:
        """An index that the cell does not give must have just one value."""
        names = {name for x in (*piece.region, piece.value) for name in x.variables}
        for name in sorted(x for x in names if x[0] == "x"):
            value = Poly.of((self.oracle.point(piece.region) or {}).get(name, 0))
            gap = Poly.of(name) - value
            if self.oracle.cut(piece.region, [gap, -gap]) != [(piece.region, True)]:
                raise Stuck(f"the indices of rule {piece.rule.name} do not follow from its cells")
            piece = piece.where({name: value})
        return piece


def _solved(piece: Piece, zero: Poly) -> Piece:
    """The piece where a polynomial is 0, with one index fewer if it has any."""
    if zero.degree > 1:
        raise Stuck(f"the cells of rule {piece.rule.name} are not linear in its indices")
    indices = sorted(
        (x for x in zero.variables if x[0] == "x"), key=lambda x: (abs(zero.slope(x)), x)
    )
    if indices:
        index = Poly.of(indices[0]) - zero / zero.slope(indices[0])
        if floor_of(index) == index:
            return piece.where({indices[0]: index})
        zero = Poly.of(1)
    return piece._replace(region=(*piece.region, zero, -zero))

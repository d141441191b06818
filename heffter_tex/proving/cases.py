"""One case of a proof: a class of values of the letter, with its pieces and closed forms."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, SHIFTABLE, SIMPLE
from heffter_tex.families.blocks import substituted
from heffter_tex.families.claim import Variant
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import ONE
from heffter_tex.proving.lowering import Scale
from heffter_tex.proving.oracle import Oracle, Region, Stuck
from heffter_tex.proving.pieces import COUNTER, Cutter, Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.sums import LineClass, lines_of, partial_sums
from heffter_tex.proving.symbolic import Symbolic, floor_of

# Below about this value the cuts may come in any order, so those arrays are built instead.
FIRST_BY_FORMULA = 16
OnUndefined = Callable[[Region, str], None]


@dataclass
class ProofCase:
    """`length` is that of a line of each side, and `parts` is v/t."""

    variant: Variant
    region: Region
    scale: Scale
    size: dict[Side, Poly]
    length: dict[Side, Poly]
    v: Poly
    parts: Poly
    pieces: list[Piece]
    lines: list[LineClass]
    partial_sums: dict[Side, list[Piece]]

    @property
    def zero_sum(self) -> bool:
        return self.variant.named.pattern.kind == ZERO_SUM


def cases_of(
    family: FamilyFile,
    oracle: Oracle,
    moduli: Mapping[str, int],
    report: Callable[[Poly, Region, str], None],
) -> Iterator[ProofCase]:
    """`report` is told the letter and each region in which something has no value."""
    claim, modulus = family.claim, moduli["q"]
    for letter in (modulus * Poly.of("q") + residue for residue in range(modulus)):
        meanings, undefined = {claim.letters[0]: letter}, partial(report, letter)
        symbolic = Symbolic(oracle, meanings, undefined)
        large = ((letter - FIRST_BY_FORMULA).tightened(),)
        left = [x for x, true in symbolic.truth(claim.where or ONE, large) if true]
        for variant in claim.variants:
            parts = [y for x in left for y in symbolic.truth(variant.condition, x)]
            left = [x for x, true in parts if not true]
            for region in (x for x, true in parts if true):
                yield from _with_label(family, variant, symbolic, region, moduli)
        for region in left:
            undefined(region, "some case of the claim applies")


def _with_label(
    family: FamilyFile,
    variant: Variant,
    symbolic: Symbolic,
    region: Region,
    moduli: Mapping[str, int],
) -> Iterator[ProofCase]:
    x, oracle, (letter,) = variant.named.pattern, symbolic.oracle, symbolic.meanings.values()
    lets = family.claim.scope.abbreviations
    indices = [substituted(y or ONE, lets) for y in (x.m, x.n, x.h, x.k, x.t, x.lam)]
    for part, (m, n, h, k, t, lam) in symbolic.each(indices, region):
        if x.relative or lam != Poly.of(1) or max(m.degree, n.degree) > 1:
            raise Stuck("proofs are for H and NH with λ = 1, and with sides linear in the letter")
        for small, _ in filter(lambda y: not y[1], oracle.cut(part, [y - 1 for y in (m, n, k, t)])):
            symbolic.undefined(small, "the indices of the label are positive")
        v = 2 * n * k + t
        parts = v.divided(t, "q") if t.variables else v / (t.constant or 1)
        if parts is None or floor_of(parts) != parts:
            raise Stuck("t does not divide 2nk as a polynomial")
        size: dict[Side, Poly] = {"row": m, "column": n}
        cutter = Cutter(oracle, symbolic.meanings, size, moduli, symbolic.undefined)
        pieces = cutter.pieces(family.rules, part)
        qualifiers = set(variant.named.qualifiers)
        if SHIFTABLE in qualifiers:  # Each piece then has one sign.
            pieces = [
                y._replace(region=z) for y in pieces for z, _ in oracle.sides(y.region, y.value)
            ]
        lines = [
            found
            for side in SIDES
            for number in cutter.classes(COUNTER[side])
            if (all_lines := oracle.narrowed(part, number - 1, size[side] - number)) is not None
            for found in lines_of(oracle, pieces, side, number, all_lines)
        ]
        simple = SIDES if qualifiers & {SIMPLE, GLOBALLY_SIMPLE} else ()
        sums = {side: list(partial_sums(oracle, pieces, side)) for side in simple}
        scale = _scale(letter, size, moduli)
        yield ProofCase(
            variant, part, scale, size, {"row": h, "column": k}, v, parts, pieces, lines, sums
        )


def _scale(letter: Poly, size: Mapping[Side, Poly], moduli: Mapping[str, int]) -> Scale:
    """A counter lies between 0 and the number of its lines over its modulus."""
    scale = Scale(letter, FIRST_BY_FORMULA, Fraction(0))
    sides = {COUNTER[side]: scale.in_n(x) for side, x in size.items()}
    reaches = (
        (abs(Fraction(x.slope("n"))) + abs(Fraction(x.constant)) / FIRST_BY_FORMULA)
        / moduli[counter]
        for counter, x in sides.items()
    )
    return scale._replace(reach=max(reaches))

"""One case of a proof: a class of values of the letter, with its pieces and closed forms."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.kinds.relative import Relative
from heffter_tex.arrays.kinds.signed_magic import SignedMagic
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, SHIFTABLE, SIMPLE
from heffter_tex.families.blocks import substituted
from heffter_tex.families.claim import Variant
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import ONE
from heffter_tex.proving.lowering import Scale, is_zero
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
    """`length` is that of a line of each side. The `members` of a set lie one below another.

    `parts` is v/t. A kind in Z has neither, and unless it is signed, has `spans` of sizes.
    """

    variant: Variant
    region: Region
    scale: Scale
    size: dict[Side, Poly]
    length: dict[Side, Poly]
    members: Poly
    lam: int
    v: Poly | None
    parts: Poly | None
    spans: list[tuple[Poly, Poly]]
    pieces: list[Piece]
    lines: list[LineClass]
    partial_sums: dict[Side, list[Piece]]

    @property
    def zero_sum(self) -> bool:
        return self.variant.named.pattern.kind == ZERO_SUM

    @property
    def relative(self) -> Relative | None:
        return self.variant.named.pattern.relative

    @property
    def is_signed(self) -> bool:
        """Whether x and -x are both entries."""
        return isinstance(self.relative, SignedMagic)

    @property
    def cells(self) -> Poly:
        return self.size["row"] * self.length["row"]

    def vanishes(self, poly: Poly, number: int = 0) -> list[str]:
        """Facts that can be met just where a polynomial is 0 in the group."""
        return [is_zero(poly)] if self.v is None else self.scale.is_multiple(poly, self.v, number)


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
    ends = [end for span in family.claim.support for end in span]
    formulas = (x.m, x.n, x.h, x.k, x.t, x.lam, x.members, *ends)
    indices = [substituted(y or ONE, lets) for y in formulas]
    for part, (m, n, h, k, t, lam, members, *bounds) in symbolic.each(indices, region):
        size: dict[Side, Poly] = {"row": m * members, "column": n}
        if max(y.degree for y in size.values()) > 1 or lam.variables or lam.constant < 1:
            raise Stuck("proofs need a fixed λ, and sides that are linear in the letter")
        for small, large in oracle.cut(part, [y - 1 for y in (m, n, k, t, members)]):
            if not large:
                symbolic.undefined(small, "the indices of the label are positive")
        if x.relative:
            _require_in_reach(x.relative, (t, lam) == (Poly.of(1),) * 2, (h, k) == (n, m))
        v, parts = (None, None) if x.relative else _group_order(2 * n * k / lam.constant, t)
        spans = list(zip(bounds[::2], bounds[1::2], strict=True))
        if x.relative and not (spans or isinstance(x.relative, SignedMagic)):
            spans = [(Poly.of(1), size["row"] * h)]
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
            variant=variant,
            region=part,
            scale=scale,
            size=size,
            length={"row": h, "column": k},
            members=members,
            lam=int(lam.constant),
            v=v,
            parts=parts,
            spans=spans,
            pieces=pieces,
            lines=lines,
            partial_sums=sums,
        )


def _require_in_reach(relative: Relative, is_plain: bool, is_tight: bool) -> None:
    if not (relative.in_integers and is_plain) or (relative.is_set and not is_tight):
        raise Stuck("of the other kinds, proofs are for blocks, SMA and sets with no empty cells")


def _group_order(outside: Poly, t: Poly) -> tuple[Poly, Poly]:
    """v and v/t, from the number of elements outside the subgroup."""
    v = outside + t
    parts = v.divided(t, "q") if t.variables else v / (t.constant or 1)
    if parts is None or floor_of(parts) != parts:
        raise Stuck("t does not divide 2nk/λ as a polynomial")
    return v, parts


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

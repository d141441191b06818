"""A formula as polynomials, each on a part of a region."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import floor

from heffter_tex.formulas.parsing import COMPARISONS, CONGRUENCES, Formula
from heffter_tex.proving.oracle import Oracle, Region, Stuck
from heffter_tex.proving.polynomial import Poly

Branches = Iterator[tuple[Region, Poly]]
_MOST_TURNS = 24
_HIGHEST_DEGREE = 12
_RING: dict[str, Callable[[Poly, Poly], Poly]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
}


class Refine(Exception):
    """A variable must run through a residue class of a larger modulus."""

    def __init__(self, variable: str, factor: int) -> None:
        self.variable, self.factor = variable, factor


def floor_of(poly: Poly) -> Poly:
    for monomial, coefficient in poly.terms.items():
        if monomial and coefficient.denominator != 1:
            raise Refine(monomial[0], coefficient.denominator)
    return poly - poly.constant + floor(poly.constant)


class Symbolic:
    """`undefined` is told each region in which a formula has no value."""

    def __init__(
        self, oracle: Oracle, meanings: Mapping[str, Poly], undefined: Callable[[Region, str], None]
    ) -> None:
        self.oracle, self.meanings, self.undefined = oracle, meanings, undefined

    def whole(self, formula: Formula, region: Region) -> Branches:
        for part, value in self.exact(formula, region):
            if floor_of(value) == value:
                yield part, value
            else:
                self.undefined(part, f"{formula.text.strip()} is a whole number")

    def each(
        self, formulas: Sequence[Formula], region: Region, whole: bool = True
    ) -> Iterator[tuple[Region, list[Poly]]]:
        if not formulas:
            yield region, []
            return
        for part, first in (self.whole if whole else self.exact)(formulas[0], region):
            yield from ((x, [first, *rest]) for x, rest in self.each(formulas[1:], part, whole))

    def exact(self, formula: Formula, region: Region) -> Branches:
        kind, operands = formula.operator, formula.operands
        if kind == "number":
            yield region, Poly.of(int(formula.text))
        elif kind == "name":
            yield from (
                self.exact(operands[0], region)
                if operands
                else [(region, self.meanings[formula.text])]
            )
        elif kind in ("and", "or", "not", *COMPARISONS, *CONGRUENCES):
            yield from ((x, Poly.of(int(true))) for x, true in self.truth(formula, region))
        elif kind == "cases" and not operands:
            self.undefined(region, f"some case of {formula.text} applies")
        elif kind == "cases":
            for part, true in self.truth(operands[1], region):
                yield from self.exact(
                    operands[0] if true else formula._replace(operands=operands[2:]), part
                )
        else:
            for part, values in self.each(operands, region, whole=False):
                yield from self._operation(formula, part, values)

    def _operation(self, formula: Formula, region: Region, values: list[Poly]) -> Branches:
        kind, a, b = formula.operator, values[0], values[-1]
        if kind in _RING and a.degree + b.degree <= _HIGHEST_DEGREE:
            yield region, _RING[kind](a, b)
        elif kind in ("negate", "floor", "ceil"):
            yield (
                region,
                -a if kind == "negate" else floor_of(a) if kind == "floor" else -floor_of(-a),
            )
        elif kind in ("abs", "±"):
            for part, sign in self.signs(a, region):
                yield part, sign * a if kind == "abs" else a + sign * b
        elif kind in ("min", "max"):
            for part, larger in self.oracle.sides(region, a - b):
                rest = [a if larger == (kind == "max") else b, *values[1:-1]]
                yield from self._operation(formula, part, rest) if rest[1:] else [(part, rest[0])]
        elif kind in ("//", "%"):
            for part, quotient in self.quotients(a, b, region):
                yield part, quotient if kind == "//" else a - quotient * b
        elif kind == "/":
            yield from self._divided(formula, region, a, b)
        else:
            yield region, _power(formula, a, b)

    def _divided(self, formula: Formula, region: Region, a: Poly, b: Poly) -> Branches:
        for part, sign in self.signs(b, region):
            if not sign:
                self.undefined(part, f"{formula.text.strip()} does not divide by 0")
            elif quotient := a.divided(b, "q") if b.variables else a / b.constant:
                yield part, quotient
            else:
                raise out_of_reach(formula)

    def signs(self, poly: Poly, region: Region) -> Iterator[tuple[Region, int]]:
        for part, at_least_0 in self.oracle.sides(region, poly):
            if at_least_0:
                yield from ((x, 1 - zero) for x, zero in self.oracle.sides(part, -poly))
            else:
                yield part, -1

    def quotients(self, a: Poly, b: Poly, region: Region) -> Branches:
        """Rounded down. If b varies, the quotient must take only a few values."""
        for part, sign in self.signs(b, region):
            if not sign:
                self.undefined(part, "nothing is divided by 0")
            elif a.degree <= 1 and self.oracle.cut(part, [a, b - a - 1]) == [(part, True)]:
                yield part, Poly()  # Nothing wraps round, so no finer classes are needed.
            elif not b.variables:
                yield part, floor_of(a / b.constant)
            else:
                for half, upwards in self.oracle.sides(part, sign * a):
                    yield from self._turns(sign * a, sign * b, half, 0 if upwards else -1)

    def _turns(self, a: Poly, b: Poly, region: Region, turns: int) -> Branches:
        if abs(turns) > _MOST_TURNS:
            raise Stuck("a quotient or a remainder takes too many forms")
        beyond = a - (turns + 1) * b if turns >= 0 else turns * b - a
        for part, further in self.oracle.sides(region, beyond if turns >= 0 else -beyond):
            if further == (turns >= 0):
                yield from self._turns(a, b, part, turns + (1 if turns >= 0 else -1))
            else:
                yield part, Poly.of(turns)

    def truth(self, formula: Formula, region: Region) -> Iterator[tuple[Region, bool]]:
        kind, operands = formula.operator, formula.operands
        if kind == "not":
            yield from ((x, not true) for x, true in self.truth(operands[0], region))
        elif kind in ("and", "or"):
            for part, true in self.truth(operands[0], region):
                yield from (
                    [(part, true)] if true == (kind == "or") else self.truth(operands[1], part)
                )
        elif kind in (*CONGRUENCES, "|", "∤"):
            for part, x in self.each(operands, region):
                differences = [x[0] - y for y in x[1:-1]] if kind in CONGRUENCES else [x[1]]
                found = self._divides(x[-1 if kind in CONGRUENCES else 0], differences, part)
                yield from ((y, true == (kind in ("≡", "|"))) for y, true in found)
        elif kind in COMPARISONS:
            for part, (a, b) in self.each(operands, region, whole=False):
                yield from self._compared(kind, a - b, part)
        else:
            for part, value in self.exact(formula, region):
                yield from self._compared("!=", value, part)

    def _compared(self, kind: str, gap: Poly, region: Region) -> Iterator[tuple[Region, bool]]:
        conditions = [gap, -gap] if kind in ("==", "!=") else [gap if kind in (">=", "<") else -gap]
        positive = kind in ("==", ">=", "<=")
        return ((x, true == positive) for x, true in self.oracle.cut(region, conditions))

    def _divides(
        self, modulus: Poly, some: list[Poly], region: Region
    ) -> Iterator[tuple[Region, bool]]:
        for part, quotient in self.quotients(some[0], modulus, region):
            for x, true in self._compared("==", some[0] - quotient * modulus, part):
                yield from (
                    [(x, true)] if true or not some[1:] else self._divides(modulus, some[1:], x)
                )


def _power(formula: Formula, base: Poly, exponent: Poly) -> Poly:
    if formula.operator == "^" and floor_of(exponent) == exponent:
        if base == Poly.of(-1):
            return Poly.of(1) - 2 * (exponent - 2 * floor_of(exponent / 2))
        degree = exponent.constant * max(1, base.degree)
        if not exponent.variables and 0 <= degree <= _HIGHEST_DEGREE:
            return base ** int(exponent.constant)
    raise out_of_reach(formula)


def out_of_reach(formula: Formula) -> Stuck:
    return Stuck(f"the formula {formula.text.strip()} is out of reach")

"""That one polynomial is a multiple of another, as linear facts for the solver.

An equation E0 + n·E1 = 0, with no n in E0, holds just if E0 = kn and E1 + k = 0 for some integer k.
Where E0 is linear, k is bounded, so its values can be listed; and E1 + k has a lower degree.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import floor, prod
from typing import NamedTuple

from heffter_tex.proving.polynomial import Number, Poly

_MOST_LISTED = 3000
_N = Poly.of("n")


class Scale(NamedTuple):
    """The letter n is `letter`, which is linear in q, and is at least `least`.

    No counter of a line is larger in size than `reach` times n.
    """

    letter: Poly
    least: int
    reach: Fraction

    def in_n(self, poly: Poly) -> Poly:
        return poly.where({"q": (_N - self.letter.constant) / self.letter.slope("q")})

    def is_multiple(self, poly: Poly, modulus: Poly, number: int = 0) -> list[str]:
        """Facts that can be met just where the positive `modulus` divides the polynomial.

        Their unknowns carry the `number`, so that facts with different numbers can be combined.
        """
        x, v, quotient = self.in_n(poly), self.in_n(modulus), f"z{number}"
        equation = x - Poly.of(quotient) * v
        equation *= equation.denominator
        sizes: dict[str, Number] = dict.fromkeys(x.variables, self.reach) | {"n": 1}
        lead = v.by_powers("n")[-1].constant
        least = lead - self._size(
            Poly((y, c) for y, c in v.terms.items() if c < 0), v.degree, sizes
        )
        facts = [f"(= n {self.letter.smt})"]
        if v.degree and (least <= 0 or x.degree > v.degree + 1):
            return [*facts, is_zero(equation)]
        if x.degree <= v.degree == 1:  # The quotient itself is bounded, so list its values.
            most = floor(self._size(x, 1, sizes) / least)
            if most <= _MOST_LISTED:
                left, right = ((y * x.denominator * v.denominator).smt for y in (x, v))
                each = (f"(= {left} (* {Poly.of(z).smt} {right}))" for z in range(-most, most + 1))
                return [*facts, f"(or {' '.join(each)} false)"]
        sizes[quotient] = self._size(x, v.degree + 1, sizes) / (least or 1)
        while equation.degree > 1:
            rest, carry = equation.by_powers("n")[0], f"k{100 * number + len(facts)}"
            most = floor(self._size(rest, 1, sizes))
            if rest.degree > 1 or most > _MOST_LISTED or not v.degree:
                break
            cases = (
                f"(and {is_zero(Poly.of(carry) - k)} {is_zero(rest - k * _N)})"
                for k in range(-most, most + 1)
            )
            facts.append(f"(or {' '.join(cases)} false)")
            sizes[carry] = Fraction(most, self.least)
            higher = (equation - rest).divided(_N, "n")
            assert higher is not None
            equation = higher + Poly.of(carry)
        return [*facts, is_zero(equation)]

    def _size(self, poly: Poly, degree: int, sizes: Mapping[str, Number]) -> Fraction:
        """A bound on the size of a polynomial of at most that degree, over n to that power."""
        terms = (
            abs(Fraction(c))
            * prod(sizes[x] for x in monomial)
            * Fraction(self.least) ** (len(monomial) - degree)
            for monomial, c in poly.terms.items()
        )
        return sum(terms, Fraction(0))


def is_zero(poly: Poly) -> str:
    return f"(= {poly.smt} 0)"


def is_not_zero(poly: Poly) -> list[str]:
    return [f"(not {is_zero(poly * poly.denominator)})"]

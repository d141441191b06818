"""Polynomials with rational coefficients in named integer variables."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm, prod

Number = int | Fraction
# Its variables in order, each as often as its power.
Monomial = tuple[str, ...]


class Poly:
    """Immutable.

    >>> x = Poly.of("x")
    >>> ((x + 1) * (x - 1)).at({"x": 4}), (2 * x).summed("x", Poly.of(1), Poly.of("n")).smt
    (15, '(+ (* 1 n) (* 1 n n))')
    """

    def __init__(self, terms: Iterable[tuple[Monomial, Number]] = ()) -> None:
        total: dict[Monomial, Number] = {}
        for monomial, coefficient in terms:
            total[monomial] = total.get(monomial, 0) + coefficient
        self.terms = {
            x: c.numerator if c.denominator == 1 else c for x, c in sorted(total.items()) if c
        }

    @staticmethod
    def of(value: "Poly | Number | str") -> "Poly":
        if isinstance(value, Poly):
            return value
        return Poly([((value,), 1)] if isinstance(value, str) else [((), value)])

    def __add__(self, other: "Poly | Number") -> "Poly":
        return Poly([*self.terms.items(), *Poly.of(other).terms.items()])

    def __mul__(self, other: "Poly | Number") -> "Poly":
        others = Poly.of(other).terms.items()
        return Poly((tuple(sorted(x + y)), c * d) for x, c in self.terms.items() for y, d in others)

    def __rmul__(self, other: Number) -> "Poly":
        return self * other

    def __neg__(self) -> "Poly":
        return self * -1

    def __sub__(self, other: "Poly | Number") -> "Poly":
        return self + -other

    def __truediv__(self, other: Number) -> "Poly":
        return self * (Fraction(1) / other)

    def __pow__(self, power: int) -> "Poly":
        return prod([self] * power, start=Poly.of(1))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(tuple(self.terms.items()))

    @property
    def constant(self) -> Number:
        return self.terms.get((), 0)

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset(name for monomial in self.terms for name in monomial)

    @property
    def degree(self) -> int:
        return max(map(len, self.terms), default=0)

    @property
    def denominator(self) -> int:
        return lcm(*(c.denominator for c in self.terms.values()))

    def slope(self, name: str) -> Number:
        return self.terms.get((name,), 0)

    def by_powers(self, name: str) -> list["Poly"]:
        """The coefficients of 1, x, x², ... for one variable x."""
        powers = range(1 + max((x.count(name) for x in self.terms), default=0))
        rest = [(x.count(name), tuple(y for y in x if y != name), c) for x, c in self.terms.items()]
        return [Poly((x, c) for count, x, c in rest if count == power) for power in powers]

    def where(self, meanings: Mapping[str, "Poly"]) -> "Poly":
        """With polynomials in place of some variables."""
        if self.variables.isdisjoint(meanings):
            return self
        products = (
            prod((meanings.get(x) or Poly.of(x) for x in monomial), start=Poly.of(c))
            for monomial, c in self.terms.items()
        )
        return Poly(term for product in products for term in product.terms.items())

    def at(self, values: Mapping[str, int]) -> Number:
        return sum(c * prod(values[x] for x in monomial) for monomial, c in self.terms.items())

    def summed(self, name: str, first: "Poly", last: "Poly") -> "Poly":
        """By Newton's series: the sum is that of its differences at `first` times binomials."""
        total, difference, binomial = Poly(), self, last - first + 1
        for order in range(len(self.by_powers(name))):
            total += difference.where({name: first}) * binomial
            difference = difference.where({name: Poly.of(name) + 1}) - difference
            binomial = binomial * (last - first - order) / (order + 2)
        return total

    def divided(self, divisor: "Poly", name: str) -> "Poly | None":
        """The quotient by a polynomial in one variable, if there is no remainder."""
        if divisor.variables != {name}:
            return None
        quotient, rest, lead = Poly(), self, divisor.by_powers(name)[-1].constant
        while len(powers := rest.by_powers(name)) > divisor.degree:
            step = powers[-1] * Poly.of(name) ** (len(powers) - 1 - divisor.degree) / lead
            quotient, rest = quotient + step, rest - step * divisor
        return None if rest.terms else quotient

    def tightened(self) -> "Poly":
        """The plainest polynomial that is at least 0 at just the same integer points."""
        whole = self * self.denominator
        factor = gcd(*(int(c) for monomial, c in whole.terms.items() if monomial)) or 1
        return Poly((monomial, c // factor) for monomial, c in whole.terms.items())

    @cached_property
    def smt(self) -> str:
        """In SMT-LIB. The coefficients must be whole."""
        assert self.denominator == 1
        numbers = [(x, str(c) if c > 0 else f"(- {-c})") for x, c in self.terms.items()]
        terms = [f"(* {c} {' '.join(x)})" if x else c for x, c in numbers] or ["0"]
        return f"(+ {' '.join(terms)})" if len(terms) > 1 else terms[0]

"""The polynomials, ranges and progressions of a proof as TeX maths."""

from collections.abc import Mapping
from itertools import product

from heffter_tex.proving.polynomial import Monomial, Poly
from heffter_tex.proving.runs import Run
from heffter_tex.proving.spans import IndexSpan

_INDICES = "ijk"
SignedTerm = tuple[bool, str]


class Notation:
    r"""`letter` is the family's name for n.

    >>> n, i, j = map(Poly.of, "nij")
    >>> print(Notation("n").poly(n * j - n + j + i - 1))
    (n + 1) (j - 1) + i
    >>> print(Notation("m").poly((n * n + 3 * i) / -2))
    -\frac{m^{2} + 3 i}{2}
    """

    def __init__(self, letter: str) -> None:
        self.names = {"n": letter, "i": "i", "j": "j", "k": "r" if letter == "k" else "k"}

    def poly(self, poly: Poly) -> str:
        """Collected by the indices. One with n in its factor counts from 1, if that is as short."""
        whole = poly * poly.denominator
        used = [x for x in "ij" if any(x in term and "n" in term for term in poly.terms)]
        forms = []
        for shifts in product((1, 0), repeat=len(used)):
            moved = [x for x, shift in zip(used, shifts, strict=True) if shift]
            names = self.names | {x: f"({x} - 1)" for x in moved}
            forms.append(_terms(whole.where({x: Poly.of(x) + 1 for x in moved}), names))
        terms = min(forms, key=lambda x: sum(map(_sum(x).count, (" + ", " - "))))
        negative = bool(terms) and all(minus for minus, _ in terms)
        text = _sum([(minus != negative, term) for minus, term in terms])
        if poly.denominator > 1:
            text = rf"\frac{{{text}}}{{{poly.denominator}}}"
        elif negative and len(terms) > 1:
            text = f"({text})"
        return "-" * negative + text

    def span(self, span: IndexSpan) -> str:
        """As maths, with its words in \\text."""
        name = self.names[span.name]
        if span.only:
            return f"{name} = {self.poly(span.lows[0])}"
        low, high = self._bound("max", span.lows), self._bound("min", span.highs)
        text = rf"{name} \in \left[{low}, {high}\right]" if high else rf"{name} \geq {low}"
        if span.modulus == 2:
            return rf"\text{{{('even', 'odd')[span.residue]} }}{text}"
        if span.modulus > 2:
            text += rf"\text{{ with }}{name} \equiv {span.residue} \pmod{{{span.modulus}}}"
        return text

    def _bound(self, function: str, ends: tuple[Poly, ...]) -> str:
        text = ", ".join(map(self.poly, ends))
        return rf"\{function}({text})" if len(ends) > 1 else text

    def progression(self, run: Run) -> str:
        first, second, last = map(self.poly, (run.first, run.first + run.step, run.last))
        if run.is_single:
            return rf"\{{{first}\}}"
        if run.step == Poly.of(1):
            return rf"\left[{first}, {last}\right]"
        return rf"\{{{first}, {second}, \ldots, {last}\}}"

    def repeats(self, run: Run) -> str:
        """The clause that follows a progression, if there is one for each k."""
        span = IndexSpan("k", 1, 0, (Poly(),), (run.repeats,))
        return "" if span.only else rf"\text{{for }}{self.span(span)}"


def _terms(poly: Poly, names: Mapping[str, str]) -> list[SignedTerm]:
    """One for each product of indices, and one for each power of n alone; highest first."""
    collected: dict[Monomial, list[tuple[Monomial, int]]] = {}
    for monomial, coefficient in poly.terms.items():
        indices = tuple(x for x in monomial if x in _INDICES)
        rest = tuple(x for x in monomial if x not in _INDICES) if indices else ()
        collected.setdefault(indices or monomial, []).append((rest, int(coefficient)))
    terms = []
    for outer, inner in sorted(collected.items(), key=lambda x: _rank(x[0], Poly(x[1]).degree)):
        (power, lead), *lower = sorted(inner, reverse=True)
        if lower:
            factor = _sum(_terms(Poly(inner) * (1 if lead > 0 else -1), names))
            terms.append((lead < 0, f"({factor}) {_product(1, outer, names)}"))
        else:
            terms.append((lead < 0, _product(abs(lead), power + outer, names)))
    return terms


def _rank(monomial: Monomial, more: int) -> tuple[int, int, Monomial]:
    return -len(monomial) - more, -monomial.count("n"), monomial


def _product(size: int, monomial: Monomial, names: Mapping[str, str]) -> str:
    powers = {x: monomial.count(x) for x in monomial}
    factors = [names[x] + f"^{{{power}}}" * (power > 1) for x, power in powers.items()]
    return " ".join([str(size)] * (size != 1 or not factors) + factors)


def _sum(terms: list[SignedTerm]) -> str:
    """It starts with a positive term, if it has one."""
    if not terms:
        return "0"
    first = next((x for x in terms if not x[0]), terms[0])
    rest = (f" {'-' if x[0] else '+'} {x[1]}" for x in terms if x is not first)
    return "-" * first[0] + first[1] + "".join(rest)

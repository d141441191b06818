"""The admissible values of the letters in a label."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import gcd

from heffter_tex import limits
from heffter_tex.arrays.labels import Label, LabelPattern
from heffter_tex.arrays.parameters import divisors
from heffter_tex.errors import HeffterError
from heffter_tex.formulas.evaluation import Undefined, value_at
from heffter_tex.formulas.parsing import Formula, parse

Assignment = dict[str, int]
# The indices settled so far, and from them the values that the next one may take.
_Allowed = Callable[..., Sequence[int]]

_MOST_COMBINATIONS = 1_100_000


def admissible_values(pattern: LabelPattern, largest: int) -> Iterator[tuple[Label, Assignment]]:
    """Each case in which the letters lie between 1 and `largest` and the label is admissible.

    Where m and n are two letters, each shape comes next to its transpose.
    """
    assert pattern.t is not None and pattern.lam is not None
    sizes = range(1, limits.MATHEMATICS.largest + 1)
    one = parse("1")
    later: list[tuple[Formula, _Allowed]] = [
        (pattern.k, lambda m, n: range(m // gcd(m, n), m + 1, m // gcd(m, n))),
        (pattern.h, lambda m, n, k: [n * k // m]),
        (pattern.lam, lambda m, n, k, h: divisors(2 * n * k)),
        (pattern.t, lambda m, n, k, h, lam: divisors(2 * n * k // lam)),
    ]

    def settle(values: Assignment, indices: tuple[int, ...]) -> Iterator[tuple[Label, Assignment]]:
        if len(indices) == 6:
            m, n, k, h, lam, t = indices
            for more, members in _solutions(pattern.members or one, values, sizes, largest):
                yield Label(pattern.kind, m, n, h, k, t, lam, pattern.relative, members), more
            return
        formula, allowed = later[len(indices) - 2]
        for more, index in _solutions(formula, values, allowed(*indices), largest):
            yield from settle(more, (*indices, index))

    if pattern.m.operator == pattern.n.operator == "name" and pattern.m != pattern.n:
        for larger in range(1, largest + 1):
            for smaller in range(1, larger + 1):
                shapes = dict.fromkeys([(smaller, larger), (larger, smaller)])
                cases = [
                    x
                    for m, n in shapes
                    for x in settle({pattern.m.text: m, pattern.n.text: n}, (m, n))
                ]
                yield from sorted(cases, key=lambda x: (x[0].n * x[0].k, x[0].lam, x[0].t))
        return
    for values, m in _solutions(pattern.m, {}, sizes, largest):
        for more, n in _solutions(pattern.n, values, sizes, largest):
            yield from settle(more, (m, n))


def _solutions(
    formula: Formula, values: Assignment, allowed: Sequence[int], largest: int
) -> Iterator[tuple[Assignment, int]]:
    """The values of its new letters that give a formula an allowed value, with that value."""
    new = [name for name in formula.names if name not in values]
    if new and formula.operator == "name":
        for index in allowed:
            if index > largest:
                return
            yield values | {formula.text: index}, index
        return
    if largest ** len(new) > _MOST_COMBINATIONS:
        raise HeffterError(f"{formula.text} has too many letters to try them all; lower --max")
    for choice in product(range(1, largest + 1), repeat=len(new)):
        more = values | dict(zip(new, choice, strict=True))
        try:
            index = value_at(formula, more)
        except Undefined:
            continue
        if index in allowed:
            yield more, index

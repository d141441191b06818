import math
import operator
import random
from fractions import Fraction

import numpy as np
import pytest

from heffter_tex.errors import HeffterError
from heffter_tex.formulas.evaluation import Undefined, Value, evaluate, value_at
from heffter_tex.formulas.parsing import parse
from heffter_tex.formulas.tex import as_tex, with_minus_outside


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("7n", 35),
        ("(n+1)(n-1)", 24),
        ("2n^2", 50),
        ("-n^2", -25),
        ("2^3^2", 512),
        ("n²", 25),
        (r"\frac{1}{2}(n+1)", 3),
        (r"\frac12(n+1)", 3),
        ("-(1-(-1)^n * 5)/4 - n/2", -4),
        ("(n/2)^2 - 1/4", 6),
        ("n is an odd prime and n + 1 even and not n + 4 prime", 1),
        ("-7 // 2", -4),
        ("-7 % 4", 1),
        ("(-1)^(-n)", -1),
        ("1 < n < 5", 0),
        ("n ≡ 0, 1 (mod 4)", 1),
        ("n = 1 mod 4", 1),
        ("n = 1 (mod 4)", 1),
        (r"n \ne 1 \bmod 4", 0),
        ("n mod 4 = 9 mod 4", 1),
        ("n = 9 % 4", 0),
        ("n = 4 and 1/(n-5) = 0", 0),
        ("n | 10 and not 3 | n", 1),
        ("max(1, gcd(n, 15), abs(-2))", 5),
    ],
)
def test_formulas_mean_what_they_do_on_paper(text, value):
    assert value_at(parse(text), {"n": 5}) == value


def whole(x):
    if x.denominator != 1:
        raise ArithmeticError
    return int(x)


OPERATORS = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "({} // {})": operator.floordiv,
    "({} % {})": operator.mod,
    "({} / {})": operator.truediv,
    "({} ± {})": lambda a, b: a + b * ((a > 0) - (a < 0)),
    r"\lfloor {} / {} \rfloor": lambda a, b: math.floor(a / b),
    r"\lceil {} / {} \rceil": lambda a, b: math.ceil(a / b),
    "(({} odd) + {})": lambda a, b: whole(a) % 2 + b,
    "({} <= {})": operator.le,
    "({} == {})": operator.eq,
    "({}^3 + {})": lambda a, b: a**3 + b,
    "gcd({}, {})": lambda a, b: math.gcd(whole(a), whole(b)),
    "min({}, {})": min,
}


def random_formula(chance, depth):
    """Its text, and the same as a function on Python's fractions."""
    if depth == 0:
        number = chance.choice([1, 2, 3, 4, 2**31, 2**62 - 1, 2**63, 10**12])
        return chance.choice([("i", Fraction), (str(number), lambda i: Fraction(number))])
    form, function = chance.choice(list(OPERATORS.items()))
    (a, f), (b, g) = (random_formula(chance, chance.randrange(depth)) for _ in "ab")
    return form.format(a, b), lambda i: Fraction(function(f(i), g(i)))


def test_whole_arrays_agree_with_pythons_integers():
    chance, indices, compared = random.Random(5), range(-3, 6), 0
    for _ in range(3000):
        text, function = random_formula(chance, 4)
        try:
            expected = [whole(function(i)) for i in indices]
        except ArithmeticError:
            expected = None
        try:
            found = evaluate(parse(text), {"i": Value.of(np.array(indices))}).data
        except Undefined:
            assert expected is None, text
        except HeffterError as error:
            assert "too large" in str(error)
        else:
            assert np.broadcast_to(found, len(indices)).tolist() == expected, text
            compared += 1
    assert compared > 1000


def test_a_typeset_formula_reads_back_with_the_same_value():
    chance, compared = random.Random(6), 0
    for _ in range(3000):
        text, function = random_formula(chance, 4)
        try:
            expected = whole(function(5))
            assert value_at(parse(as_tex(with_minus_outside(parse(text)))), {"i": 5}) == expected, (
                text
            )
            compared += 1
        except (ArithmeticError, HeffterError) as error:
            assert isinstance(error, ArithmeticError) or "too large" in str(error), text
    assert compared > 1000

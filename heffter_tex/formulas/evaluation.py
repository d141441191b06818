"""The exact value of a formula, at one point or on whole arrays of indices.

Each value carries a bound on its size. Beyond 64 bits, Python's integers are used.
"""

import math
import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np

from heffter_tex.errors import HeffterError
from heffter_tex.formulas.parsing import CONGRUENCES, Formula

# An int or a bool, or a numpy array of them.
Data = Any

_MACHINE = 1 << 62
_MOST_BITS = 400
_LARGEST_PRIME = 10**10
_COMPARISONS: dict[str, Callable[[Data, Data], Data]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Value(NamedTuple):
    """It is `data` over `scale`. No entry of `data` is larger in size than `bound`."""

    data: Data
    bound: int
    scale: int = 1

    @classmethod
    def of(cls, data: Data) -> "Value":
        """The data with its least bound, in machine integers if it fits them."""
        if not isinstance(data, np.ndarray):
            return cls(int(data), abs(int(data)))
        bound = max(int(data.max(initial=0)), -int(data.min(initial=0)))
        return cls(data.astype(np.int64, copy=False) if bound < _MACHINE else data, bound)


class Undefined(Exception):
    """The formula has no integer value at the indices marked in `where`."""

    def __init__(self, formula: Formula, why: str, where: Data) -> None:
        super().__init__(f"{formula.text.strip()} {why}")
        self.where = where


def value_at(formula: Formula, values: Mapping[str, int]) -> int:
    """The value at one point.

    >>> from heffter_tex.formulas.parsing import parse
    >>> value_at(parse("(n+1)/2 + 2n^2"), {"n": 7})
    102
    """
    return int(evaluate(formula, {name: Value(x, abs(x)) for name, x in values.items()}).data)


def as_values(letters: Mapping[str, int]) -> dict[str, Value]:
    return {name: Value.of(number) for name, number in letters.items()}


def evaluate(formula: Formula, values: Mapping[str, Value], needed: Data = True) -> Value:
    """The whole value for all indices at once. It need be defined only where `needed` is true."""
    return _whole(formula, _exact(formula, values, needed), needed)


def _whole(formula: Formula, value: Value, needed: Data) -> Value:
    if value.scale == 1:
        return value
    while formula.operator == "name" and formula.operands:
        formula = formula.operands[0]
    return _divide(formula, "/", value._replace(scale=1), Value.of(value.scale), needed)


def _exact(formula: Formula, values: Mapping[str, Value], needed: Data) -> Value:
    kind = formula.operator
    if kind == "number":
        return Value(int(formula.text), int(formula.text))
    if kind == "name":
        meaning = formula.operands
        return _exact(meaning[0], values, needed) if meaning else values[formula.text]
    if kind in ("and", "or", "not", "prime", "|", "∤", *CONGRUENCES, *_COMPARISONS):
        truth = holds(formula, values, needed)
        return Value(truth.astype(np.int64) if isinstance(truth, np.ndarray) else int(truth), 1)
    if kind == "cases":
        return _by_cases(formula, values, needed)
    compute = evaluate if kind == "gcd" else _exact
    first, *others = (compute(operand, values, needed) for operand in formula.operands)
    if kind in ("floor", "ceil"):
        up = -1 if kind == "ceil" else 1
        x, scale = _widened(first, Value.of(first.scale), 0)
        return Value(up * (up * x // scale), first.bound)
    if not others:
        return first._replace(data=-first.data if kind == "negate" else abs(first.data))
    return reduce(lambda a, b: _on_fractions(formula, a, b, needed), others, first)


def _by_cases(formula: Formula, values: Mapping[str, Value], needed: Data) -> Value:
    """The first case that applies gives the value."""
    total, plus = Value(0, 0), formula._replace(operator="+")
    for value, condition in zip(formula.operands[::2], formula.operands[1::2], strict=True):
        here = _both(needed, holds(condition, values, needed))
        part = _exact(value, values, here)
        mask = Value.of(np.asarray(here, np.int64) if np.ndim(here) else here)
        total = _on_fractions(plus, total, _times(formula, part, mask), True)
        needed = _both(needed, np.logical_not(here))
    _require(False, needed, formula, "has no case that applies")
    return total


def holds(formula: Formula, values: Mapping[str, Value], needed: Data = True) -> Data:
    """Where a condition is true. As in Python, `and` and `or` stop as soon as they know."""
    kind = formula.operator
    if kind == "not":
        return np.logical_not(holds(formula.operands[0], values, needed))
    if kind in ("and", "or"):
        left = holds(formula.operands[0], values, needed)
        undecided = _both(needed, left if kind == "and" else np.logical_not(left))
        right = holds(formula.operands[1], values, undecided)
        return left & right if kind == "and" else left | right
    if kind in _COMPARISONS:
        a, b = _alike(formula, *(_exact(x, values, needed) for x in formula.operands))
        return _COMPARISONS[kind](*_widened(a, b, 0))
    if kind not in ("prime", "|", "∤", *CONGRUENCES):
        return _exact(formula, values, needed).data != 0
    operands = [evaluate(operand, values, needed) for operand in formula.operands]
    if kind == "prime":
        if Value.of(operands[0].data).bound > _LARGEST_PRIME:
            raise HeffterError(f"{formula.text.strip()[:60]} is tested only up to 10^10")
        return np.vectorize(is_prime, otypes=[bool])(operands[0].data)
    if kind in CONGRUENCES:
        left, *residues, modulus = operands
    else:
        (modulus, left), residues = operands, [Value(0, 0)]
    remainder, *wanted = (_divide(formula, "%", x, modulus, needed) for x in (left, *residues))
    met = reduce(operator.or_, (remainder.data == x.data for x in wanted))
    return met if kind in ("≡", "|") else np.logical_not(met)


@lru_cache(maxsize=1 << 16)
def is_prime(number: int) -> bool:
    return number > 1 and all(number % x for x in range(2, math.isqrt(number) + 1))


def _times(formula: Formula, a: Value, b: Value) -> Value:
    product = _combine(formula._replace(operator="*"), a, b, True)
    if (scale := a.scale * b.scale).bit_length() > _MOST_BITS:
        raise _too_large(formula)
    return product._replace(scale=scale)


def _alike(formula: Formula, a: Value, b: Value) -> tuple[Value, Value]:
    """The two over one denominator."""
    if a.scale == b.scale:
        return a, b
    scale = math.lcm(a.scale, b.scale)
    a, b = (_times(formula, x, Value.of(scale // x.scale))._replace(scale=scale) for x in (a, b))
    return a, b


def _on_fractions(formula: Formula, a: Value, b: Value, needed: Data) -> Value:
    kind = formula.operator
    if kind == "*":
        return _times(formula, a, b)
    if kind == "^":
        b = _whole(formula.operands[1], b, needed)
        if a.scale == 1 or np.ndim(b.data) or b.data < 0:
            return _power(formula, _whole(formula.operands[0], a, needed), b, needed)
        scale = _power(formula, Value.of(a.scale), b, True).data
        return _power(formula, a, b, needed)._replace(scale=int(scale))
    a, b = _alike(formula, a, b)
    if kind == "/":
        return _quotient(formula, a._replace(scale=1), b._replace(scale=1), needed)
    if kind == "±":
        sign = Value.of(1 * (a.data > 0) - 1 * (a.data < 0))
        formula, b = formula._replace(operator="+"), _times(formula, b, sign)
    return _combine(formula, a, b, needed)._replace(scale=1 if kind == "//" else a.scale)


def _quotient(formula: Formula, a: Value, b: Value, needed: Data) -> Value:
    _require(b.data != 0, needed, formula, "divides by 0")
    with suppress(Undefined):
        return _divide(formula, "/", a, b, needed)
    divisor = b.data + (b.data == 0)
    scale = math.lcm(*map(int, np.unique(np.asarray(divisor))))
    wide = divisor.astype(object) if isinstance(divisor, np.ndarray) else divisor
    return _times(formula, a, Value.of(scale // wide)._replace(scale=scale))


def _both(first: Data, second: Data) -> Data:
    return second if first is True else first & second


def _require(fine: Data, needed: Data, formula: Formula, why: str) -> None:
    if fine is not True and np.any(where := _both(needed, np.logical_not(fine))):
        raise Undefined(formula, why, where)


def _widened(a: Value, b: Value, bound: int) -> tuple[Data, Data]:
    """The data of both, in a type that holds numbers up to the bound."""
    if max(bound, a.bound, b.bound) < _MACHINE:
        return a.data, b.data
    first, second = (
        x.data.astype(object) if isinstance(x.data, np.ndarray) else x.data for x in (a, b)
    )
    return first, second


def _combine(formula: Formula, a: Value, b: Value, needed: Data) -> Value:
    kind = formula.operator
    if kind in ("//", "%"):
        return _divide(formula, kind, a, b, needed)
    bound = a.bound * b.bound if kind == "*" else a.bound + b.bound
    x, y = _widened(a, b, bound)
    on_numbers, on_arrays = _OPERATIONS[kind]
    data = (
        on_arrays(x, y)
        if isinstance(x, np.ndarray) or isinstance(y, np.ndarray)
        else on_numbers(x, y)
    )
    return Value(data, bound) if bound < _MACHINE else _within_reason(formula, Value.of(data))


def _divide(formula: Formula, kind: str, a: Value, b: Value, needed: Data) -> Value:
    x, y = _widened(a, b, a.bound + b.bound)
    _require(y != 0, needed, formula, "divides by 0")
    y = y + (y == 0)
    if kind == "%" and isinstance(y, int) and y > 0 and y & (y - 1) == 0:
        return Value(x & (y - 1), y)
    # numpy divides by a constant several times faster than it takes a remainder.
    quotient = x // y
    if kind == "%":
        return Value(x - quotient * y, b.bound)
    if kind == "/":
        _require(quotient * y == x, needed, formula, "is not a whole number")
    return Value(quotient, a.bound)


def _power(formula: Formula, base: Value, exponent: Value, needed: Data) -> Value:
    if isinstance(base.data, int) and base.data == -1:
        return Value(1 - 2 * (exponent.data & 1), 1)
    unit = abs(base.data) == 1
    _require(unit | (exponent.data >= 0), needed, formula, "is not a whole number")
    # Only the parity of the exponent matters to ±1, and nothing does where no value is needed.
    power = exponent.data
    if isinstance(power, np.ndarray) or not 0 <= power <= _MOST_BITS:
        power = np.asarray(power, dtype=object)
        power = np.where(unit, power % 2, np.where(_both(needed, power >= 0), power, 0))
        power = power if power.ndim else power.item()
    largest = Value.of(power)
    if largest.bound * max(1, base.bound.bit_length() - 1) > _MOST_BITS:
        raise _too_large(formula)
    bound = max(1, base.bound**largest.bound)
    x, y = _widened(base, largest, bound)
    return Value(x**y, bound) if bound < _MACHINE else _within_reason(formula, Value.of(x**y))


def _within_reason(formula: Formula, value: Value) -> Value:
    if value.bound.bit_length() > _MOST_BITS:
        raise _too_large(formula)
    return value


def _too_large(formula: Formula) -> HeffterError:
    return HeffterError(
        f"{formula.text.strip()[:60]} is too large, at more than {_MOST_BITS} bits; check its "
        "powers"
    )


_OPERATIONS: dict[str, tuple[Callable[[Data, Data], Data], Callable[[Data, Data], Data]]] = {
    "+": (operator.add, operator.add),
    "-": (operator.sub, operator.sub),
    "*": (operator.mul, operator.mul),
    "gcd": (math.gcd, np.gcd),
    "min": (min, np.minimum),
    "max": (max, np.maximum),
}

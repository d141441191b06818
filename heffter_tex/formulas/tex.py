"""A formula as TeX maths, set as a paper would: with fractions, powers and congruences."""

from heffter_tex.formulas.names import name_as_tex
from heffter_tex.formulas.parsing import COMPARISONS, CONGRUENCES, Formula

# An operand is put in brackets if it binds less tightly than its place asks.
_OR, _AND, _RELATION, _MOD, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
_BINDING = {
    "or": _OR,
    "and": _AND,
    **dict.fromkeys(("not", "prime", *COMPARISONS, *CONGRUENCES), _RELATION),
    "%": _MOD,
    **dict.fromkeys(("+", "-", "±", "negate"), _SUM),
    "*": _PRODUCT,
    **dict.fromkeys(("^", "/"), _POWER),
}
_RELATIONS = {
    "==": "=",
    "!=": r"\neq",
    "<=": r"\leq",
    ">=": r"\geq",
    "|": r"\mid",
    "∤": r"\nmid",
    "≡": r"\equiv",
    "≢": r"\not\equiv",
}


def as_tex(formula: Formula) -> str:
    r"""Abbreviations stay as their names.

    >>> from heffter_tex.formulas.parsing import parse
    >>> print(as_tex(parse("(n+1)/2 - 3*(i-1)*n^2")))
    \frac{n + 1}{2} - 3 (i - 1) n^{2}
    >>> print(as_tex(parse("(i - j) % 2 == 0 and 1 <= i < n")))
    i \equiv j \pmod{2}\text{ and }1 \leq i < n
    """
    formula = _as_congruence(formula)
    kind, operands = formula.operator, formula.operands
    if kind in ("number", "name"):
        return formula.text if kind == "number" else name_as_tex(formula.text)
    if kind in ("and", "or", "not"):
        return _logical(formula)
    if kind in COMPARISONS:
        # Without brackets, x = y mod 2 would read as a congruence.
        left, right = _operand(operands[0], _MOD), _operand(operands[1], _SUM)
        return f"{left} {_RELATIONS.get(kind, kind)} {right}"
    if kind in CONGRUENCES:
        left, *residues = (_operand(x, _SUM) for x in operands[:-1])
        classes = r"\text{ or }".join(residues)
        return rf"{left} {_RELATIONS[kind]} {classes} \pmod{{{as_tex(operands[-1])}}}"
    if kind == "prime":
        return rf"{_operand(operands[0], _SUM)}\text{{ is prime}}"
    if kind in ("gcd", "min", "max"):
        return "\\" + kind + bracketed(", ".join(map(as_tex, operands)))
    return _arithmetic(kind, operands[0], operands[-1])


def _arithmetic(kind: str, first: Formula, last: Formula) -> str:
    match kind:
        case "negate":
            return "-" + _operand(first, _PRODUCT)
        case "abs":
            return rf"\left\lvert {as_tex(first)} \right\rvert"
        case "ceil":
            return rf"\left\lceil {as_tex(first)} \right\rceil"
        case "floor":
            return rf"\left\lfloor {as_tex(first)} \right\rfloor"
        case "+" | "-" | "±":
            sign = r"\pm" if kind == "±" else kind
            return f"{_operand(first, _SUM)} {sign} {_operand(last, _PRODUCT)}"
        case "*":
            left = as_tex(first) if first.operator == "negate" else _operand(first, _PRODUCT)
            right = _operand(last, _PRODUCT)
            # Side by side, 2 and a fraction would read as a mixed number.
            mixed = first.operator in ("number", "negate") and right.startswith(r"\frac")
            return rf"{left} \cdot {right}" if right[0].isdigit() or mixed else f"{left} {right}"
        case "^":
            return f"{_operand(first, _ATOM)}^{{{as_tex(last)}}}"
        case "%":
            return rf"{_operand(first, _POWER)} \bmod {_operand(last, _POWER)}"
    fraction = rf"\frac{{{as_tex(first)}}}{{{as_tex(last)}}}"
    return fraction if kind == "/" else rf"\left\lfloor {fraction} \right\rfloor"


def _logical(formula: Formula) -> str:
    kind, first, last = formula.operator, formula.operands[0], formula.operands[-1]
    if kind == "not":
        return r"\text{not }" + _operand(first, _MOD)
    return joined_conditions([first, last], kind)


def joined_conditions(conditions: list[Formula], word: str = "and") -> str:
    """Conditions in a row. Those that were written as a < b < c stay so."""
    text, previous = "", None
    for condition in conditions:
        spelt = _operand(condition, _BINDING[word] if condition.operator == word else _RELATION)
        compares = condition.operator in COMPARISONS and _as_congruence(condition) is condition
        if compares and condition.operands[0] is previous:
            text += spelt.removeprefix(_operand(previous, _MOD))
        else:
            text += rf"\text{{ {word} }}{spelt}" if text else spelt
        previous = condition.operands[1] if compares else None
    return text


def _operand(formula: Formula, binding: int) -> str:
    text = as_tex(formula)
    return bracketed(text) if _BINDING.get(formula.operator, _ATOM) < binding else text


def bracketed(tex: str) -> str:
    """In round brackets, which grow if there is a fraction."""
    return rf"\left({tex}\right)" if r"\frac" in tex else f"({tex})"


def with_minus_outside(formula: Formula) -> Formula:
    """The same value, with no numerator that is negated as a whole."""
    formula = formula._replace(operands=tuple(map(with_minus_outside, formula.operands)))
    first = formula.operands[0] if formula.operands else formula
    if formula.operator == "*" and first.operator == "negate":
        product = formula._replace(operands=(first.operands[0], formula.operands[1]))
        return Formula("negate", (product,), formula.text)
    if formula.operator != "/" or formula.operands[0].operator != "negate":
        return formula
    fraction = formula._replace(operands=(formula.operands[0].operands[0], formula.operands[1]))
    return Formula("negate", (fraction,), formula.text)


def _as_congruence(formula: Formula) -> Formula:
    """x % 4 == 3 as x ≡ 3 (mod 4), where the two plainly mean the same."""
    if formula.operator not in ("==", "!=") or formula.operands[0].operator != "%":
        return formula
    (left, modulus), right = formula.operands[0].operands, formula.operands[1]
    if not (right.operator == modulus.operator == "number" and int(right.text) < int(modulus.text)):
        return formula
    congruent = formula.operator == "=="
    if left.operator == "-" and (int(right.text) == 0 or int(modulus.text) == 2):
        congruent ^= int(right.text) == 1
        left, right = left.operands
    return Formula("≡" if congruent else "≢", (left, right, modulus), formula.text)

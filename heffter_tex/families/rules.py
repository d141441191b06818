"""The rules of a family, from their text: a(ROW, COLUMN) = VALUE, diag(...), and line sums."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from heffter_tex.arrays.cells import Side
from heffter_tex.formulas.parsing import Formula, Parser
from heffter_tex.formulas.tokens import FormulaError, plain_name, without_text_commands

# Unless a loop binds them, these run over the rows and over the columns.
LINE_INDEX: dict[Side, str] = {"row": "i", "column": "j"}

_HEAD = re.compile(r"[\s$]*(?:(?P<cell>[aA]_?)|diag)\s*(?:\\left)?(?=[(\[{])")
_BOUND = re.compile(r"(?:\b(?:for|and)\s+|,\s*)(\\?[^\W\d]\w*)\s*(?:\sin\b|\\in\b|∈)")
_DIAG = "r, c, s, step, delta, length"
ZERO = Formula("number", (), "0")
ONE = Formula("number", (), "1")


class Bindings(NamedTuple):
    """The names that a formula may use: the free letters, and the abbreviations of [let]."""

    letters: Collection[str]
    abbreviations: Mapping[str, Formula]

    def parser(self, text: str, *indices: str) -> Parser:
        return Parser(text, [*self.letters, *indices], self.abbreviations)

    def parse(self, text: str, *indices: str) -> Formula:
        return self.parser(text, *indices).whole()


class Loop(NamedTuple):
    name: str
    first: Formula
    last: Formula


class FillRule(NamedTuple):
    """A value for each cell that the loops reach and all the conditions allow.

    A diag is spelt out as such a rule, whose last loop walks the diagonal; `diag` keeps its
    arguments. `sides` are those whose index the rule uses without a loop, and `guards` the
    conditions that use no index, and so pick a case of the theorem.
    """

    name: str
    row: Formula
    column: Formula
    value: Formula
    loops: tuple[Loop, ...]
    sides: tuple[Side, ...]
    guards: tuple[Formula, ...]
    conditions: tuple[Formula, ...]
    diag: tuple[Formula, ...] = ()
    overwrites: bool = False
    # Which cell of which block it stands for.
    origin: str = ""

    @property
    def covers_the_grid(self) -> bool:
        """Whether it is a(i, j), for all i and j that meet its conditions."""
        plain = not (self.loops or self.origin or self.overwrites)
        return plain and (self.row.text, self.column.text) == ("i", "j")


class SumRule(NamedTuple):
    """The sum of each line of one side that meets the condition."""

    name: str
    side: Side
    value: Formula
    condition: Formula


def parse_rule(name: str, text: str, scope: Bindings) -> FillRule:
    """One entry of [fill].

    >>> rule = parse_rule("A", "a(r, r+1) = 2r for r in 1..n if n > 3", Bindings("n", {}))
    >>> rule.value.text, rule.loops[0].name, rule.guards[0].text
    ('2r', 'r', 'n > 3')
    """
    text = re.sub(r"(?<!\.)[.,]\s*$", "", without_text_commands(text))
    head = _HEAD.match(text)
    if head is None:
        raise FormulaError(f"a rule is a(ROW, COLUMN) = VALUE or diag({_DIAG})", text, 0)
    bound = list(map(plain_name, _BOUND.findall(text)))
    parser = scope.parser(" " * head.end() + text[head.end() :], *LINE_INDEX.values(), *bound)
    arguments = parser.arguments()
    if len(arguments) != (2 if head["cell"] else 6):
        wanted = "a takes a row and a column" if head["cell"] else f"diag takes {_DIAG}"
        raise FormulaError(wanted, text, head.end())
    if head["cell"]:
        parser.expect("==")
        arguments.append(parser.sum())
    loops, conditions = _clauses(parser, scope)
    diag: tuple[Formula, ...] = ()
    if not head["cell"]:
        diag, taken = tuple(arguments), [loop.name for loop in loops]
        arguments, walk = _along_a_diagonal(diag, "i′" if "i" in taken else "i")
        loops.append(walk)
        loose = {name for argument in diag for name in argument.names} - set(taken)
        for index in sorted(loose.intersection(LINE_INDEX.values())):
            cause = f"{index} has no value in the arguments of diag; give it a range with `for`"
            raise FormulaError(cause, text, head.end())
    indices = [loop.name for loop in loops]
    formulas = [*arguments, *conditions, *(x for loop in loops for x in loop[1:])]
    used = {name for formula in formulas for name in formula.names}
    sides = tuple(side for side, x in LINE_INDEX.items() if x in used and x not in indices)
    for unbound in used - {*scope.letters, *indices, *LINE_INDEX.values()}:
        raise FormulaError(f"{unbound} has no range; add `for {unbound} in 0..q`", text, 0)
    guards = tuple(x for x in conditions if set(x.names) <= set(scope.letters))
    others = tuple(x for x in conditions if x not in guards)
    row, column, value = arguments
    return FillRule(name, row, column, value, tuple(loops), sides, guards, others, diag)


def _clauses(parser: Parser, scope: Bindings) -> tuple[list[Loop], list[Formula]]:
    loops: list[Loop] = []
    conditions: list[Formula] = []
    while True:
        comma = parser.accept(",")
        if parser.accept("if"):
            conditions += _conjuncts(parser.formula())
        elif parser.accept("for") or (loops and (comma or parser.accept("and"))):
            loops.append(_loop(parser, scope, loops))
        else:
            break
    parser.expect("end")
    for position, loop in enumerate(loops):
        ahead = {x.name for x in loops[position:]}
        for early in ahead.intersection(loop.first.names + loop.last.names):
            cause = f"the range of {loop.name} uses {early}, whose `for` must come before it"
            raise FormulaError(cause, parser.text, parser.text.find("for"))
    return loops, conditions


def _loop(parser: Parser, scope: Bindings, earlier: list[Loop]) -> Loop:
    index = parser.expect("name")
    if index.text in (*scope.letters, *scope.abbreviations, *(loop.name for loop in earlier)):
        cause = f"{index.text} already has a meaning; choose another index"
        raise FormulaError(cause, parser.text, index.start)
    parser.expect("in")
    bracket = parser.accept("[")
    first = parser.sum()
    parser.expect("," if bracket else "..")
    loop = Loop(index.text, first, parser.sum())
    if bracket:
        parser.expect("]")
    return loop


def _conjuncts(condition: Formula) -> list[Formula]:
    if condition.operator != "and":
        return [condition]
    return [part for operand in condition.operands for part in _conjuncts(operand)]


def _along_a_diagonal(diag: tuple[Formula, ...], index: str) -> tuple[list[Formula], Loop]:
    """The row, the column and the value at each step, and the loop over the steps."""
    row, column, start, step, delta, length = diag

    def advanced(origin: Formula, by: Formula) -> Formula:
        shift = Formula("*", (Formula("name", (), index), by), by.text)
        return Formula("+", (origin, shift), origin.text)

    steps = Loop(index, ZERO, Formula("-", (length, ONE), length.text))
    return [advanced(row, step), advanced(column, step), advanced(start, delta)], steps


def value_and_condition(parser: Parser) -> tuple[Formula, Formula]:
    value = parser.sum()
    condition = parser.formula() if parser.accept("if") else ONE
    parser.expect("end")
    return value, condition


def parse_sum(name: str, side: Side, text: str, scope: Bindings) -> SumRule:
    """One entry of [sums]: VALUE, and then perhaps `if CONDITION`."""
    parser = scope.parser(text, LINE_INDEX[side])
    value, condition = value_and_condition(parser)
    for other in {*value.names, *condition.names} - {*scope.letters, LINE_INDEX[side]}:
        raise FormulaError(f"a name here depends on {other}, which a {side} does not fix", text, 0)
    return SumRule(name, side, value, condition)

"""Blocks, and the rules for single cells that placing one stands for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from heffter_tex.errors import HeffterError
from heffter_tex.families.claim import FamilyClaim
from heffter_tex.families.rules import LINE_INDEX, ONE, FillRule, Loop
from heffter_tex.formulas.parsing import Formula

TRANSPOSE = "T"


class Matrix(NamedTuple):
    """Formulas in rows, with None for an empty cell."""

    rows: list[list[Formula | None]]


class Inner(NamedTuple):
    """Another family as a block. `letters` are its own, as formulas in those of the outer one."""

    claim: FamilyClaim
    size: tuple[Formula, Formula]
    rules: tuple[FillRule, ...]
    letters: dict[str, Formula]


def substituted(formula: Formula, meanings: Mapping[str, Formula]) -> Formula:
    if formula.operator == "name" and not formula.operands:
        return meanings.get(formula.text, formula)
    return formula._replace(operands=tuple(substituted(x, meanings) for x in formula.operands))


def cell_rules(rule: FillRule, blocks: Mapping[str, Matrix | Inner]) -> Iterator[FillRule]:
    """The rule itself, unless it places a block."""
    named = [name for name in rule.value.names if name in blocks]
    others = [rule.row, rule.column, *rule.conditions, *(x for y in rule.loops for x in y[1:])]
    if len(named) > 1 or any(name in blocks for x in others for name in x.names):
        raise HeffterError("a block may stand only once in a rule, after the =")
    if not named:
        yield rule
        return
    name, block = named[0], blocks[named[0]]
    value, transposed = _untransposed(rule.value, name)
    for part in _parts(block, name, {*LINE_INDEX.values(), *(x.name for x in rule.loops)}):
        down, across = (part.column, part.row) if transposed else (part.row, part.column)
        yield rule._replace(
            row=_moved(rule.row, down),
            column=_moved(rule.column, across),
            value=substituted(value, {name: part.value}),
            loops=rule.loops + part.loops,
            guards=rule.guards + part.guards,
            conditions=rule.conditions + part.conditions,
            overwrites=rule.overwrites or part.overwrites,
            origin=part.origin,
        )


def _untransposed(value: Formula, name: str) -> tuple[Formula, bool]:
    if value.operator == "^" and [x.text for x in value.operands] == [name, TRANSPOSE]:
        return value.operands[0], True
    pairs = [_untransposed(x, name) for x in value.operands]
    return value._replace(operands=tuple(x for x, _ in pairs)), any(x for _, x in pairs)


def _moved(corner: Formula, offset: Formula) -> Formula:
    return Formula("+", (corner, offset), corner.text)


def _number(value: int) -> Formula:
    return Formula("number", (), str(value))


def _parts(block: Matrix | Inner, name: str, taken: set[str]) -> Iterator[FillRule]:
    """Rules whose rows and columns count from 0 within the block."""
    if isinstance(block, Inner):
        yield from (_inner_part(rule, block, name, taken) for rule in block.rules)
        return
    for i, row in enumerate(block.rows):
        for j, entry in enumerate(row):
            if entry:
                origin = f"cell ({i + 1}, {j + 1}) of block {name}"
                yield FillRule("", _number(i), _number(j), entry, (), (), (), (), origin=origin)


def _inner_part(rule: FillRule, block: Inner, name: str, taken: set[str]) -> FillRule:
    over = dict(zip(LINE_INDEX, block.size, strict=True))
    loops = [Loop(LINE_INDEX[side], ONE, over[side]) for side in rule.sides] + list(rule.loops)
    taken = taken | {x for formula in block.letters.values() for x in formula.names}
    renamed = {}
    for index in (loop.name for loop in loops):
        renamed[index] = index
        while renamed[index] in taken:
            renamed[index] += "′"
        taken = taken | {renamed[index]}
    meanings = {old: Formula("name", (), new) for old, new in renamed.items()} | block.letters

    def outer(formula: Formula) -> Formula:
        return substituted(formula, meanings)

    def wrapped(line: Formula, count: Formula) -> Formula:
        return outer(Formula("%", (Formula("-", (line, ONE), line.text), count), line.text))

    return rule._replace(
        row=wrapped(rule.row, block.size[0]),
        column=wrapped(rule.column, block.size[1]),
        value=outer(rule.value),
        loops=tuple(Loop(renamed[x.name], outer(x.first), outer(x.last)) for x in loops),
        guards=(),
        conditions=tuple(map(outer, rule.guards + rule.conditions)),
        origin=f"{rule.origin + ' in ' * bool(rule.origin)}rule {rule.name} of block {name}",
    )

"""What must not happen in a case, as questions for the solver. With none of it, the claim holds."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.arrays.qualifiers import (
    DIAGONAL,
    GLOBALLY_SIMPLE,
    INTEGER,
    SHIFTABLE,
    SIMPLE,
    SQUARE,
    TIGHT,
    in_general,
)
from heffter_tex.families.rules import LINE_INDEX, SumRule
from heffter_tex.proving.cases import OnUndefined, ProofCase
from heffter_tex.proving.lowering import is_not_zero
from heffter_tex.proving.oracle import Oracle, Region, Stuck
from heffter_tex.proving.pieces import COUNTER, Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.sums import LineClass
from heffter_tex.proving.symbolic import Symbolic

_OTHER = {x: Poly.of(f"{x}2") for x in COUNTER.values()}


class Question(NamedTuple):
    """If no point of the region meets the facts, that `shows` something. `lines` are concerned."""

    shows: str
    region: Region
    facts: Sequence[str]
    lines: Sequence[tuple[Side, Poly]] = ()


def support(case: ProofCase) -> Iterator[Question]:
    """With the counts, these show that each element outside J is ± exactly one entry."""
    for x in case.pieces:
        shows, facts = (
            f"no entry of rule {x.rule.name} is in J",
            case.scale.is_multiple(x.value, case.parts),
        )
        yield Question(shows, x.region, facts, [("row", x.row)])
    for first, second in combinations_with_replacement(case.pieces, 2):
        rules = f"rules {first.rule.name} and {second.rule.name}"
        if first is not second and (first.row, first.column) == (second.row, second.column):
            yield Question(
                f"{rules} share no cell", first.region + second.region, [], [("row", first.row)]
            )
        other = second.where(_OTHER)
        apart = ["(or (not (= u u2)) (not (= w w2)))"] * (first is second)
        for gap, word in (
            (first.value - other.value, "equal"),
            (first.value + other.value, "opposite"),
        ):
            facts, rows = apart + case.scale.is_multiple(gap, case.v), (first.row, other.row)
            shows = f"no two entries of {rules} are {word}"
            yield Question(shows, first.region + other.region, facts, [("row", x) for x in rows])


def _of_lines(
    lines: LineClass, shows: str, facts: Sequence[str], region: Region | None = None
) -> Question:
    return Question(
        f"each {lines.side} {shows}", region or lines.region, facts, [(lines.side, lines.number)]
    )


def _congruent(case: ProofCase, poly: Poly, region: Region, oracle: Oracle) -> list[str]:
    """Facts that can be met wherever a polynomial is no multiple of v."""
    quotient = poly.divided(case.v, "q") if case.v.variables else None
    if quotient is not None and quotient.denominator == 1:
        return ["false"]
    # Any multiple will do, so take the one that fits at some point.
    point = dict.fromkeys(poly.variables, 0) | (oracle.point(region) or {})
    return is_not_zero(poly - poly.at(point) // case.v.at(point) * case.v)


def line_sums(case: ProofCase, oracle: Oracle) -> Iterator[Question]:
    for x in case.lines:
        yield _of_lines(
            x, "has the right number of cells", is_not_zero(x.filled - case.length[x.side])
        )
        if case.zero_sum:
            yield _of_lines(x, "sums to 0", _congruent(case, x.total, x.region, oracle))
        else:
            yield _of_lines(x, "has a sum other than 0", case.scale.is_multiple(x.total, case.v))


def stated_sums(
    case: ProofCase, rule: SumRule, letter: str, oracle: Oracle, undefined: OnUndefined
) -> Iterator[Question]:
    for x in (x for x in case.lines if x.side == rule.side):
        symbolic = Symbolic(
            oracle, {letter: case.scale.letter, LINE_INDEX[x.side]: x.number}, undefined
        )
        for covered in (part for part, true in symbolic.truth(rule.condition, x.region) if true):
            for part, stated in symbolic.whole(rule.value, covered):
                facts = _congruent(case, x.total - stated, part, oracle)
                yield _of_lines(x, f"has the sum of {rule.name}", facts, part)


def qualifier(case: ProofCase, word: str, oracle: Oracle) -> Iterator[Question]:
    m, n = case.size.values()
    if word in (TIGHT, SQUARE):
        other = n if word == SQUARE else case.length["column"]
        yield Question(f"the array is {word}", case.region, is_not_zero(m - other))
    elif word in (SIMPLE, GLOBALLY_SIMPLE):
        yield from (
            x for side, sums in case.partial_sums.items() for x in _simple(case, side, sums)
        )
    elif word in (INTEGER, SHIFTABLE) and case.zero_sum:
        yield from _integer(case)
        yield from (_balanced(x, oracle) for x in case.lines if word == SHIFTABLE)
    elif in_general(word) == DIAGONAL and m == n:
        yield from _diagonal(case, word, oracle)
    else:
        raise Stuck(f'"{word}" is out of reach here')


def _simple(case: ProofCase, side: Side, sums: list[Piece]) -> Iterator[Question]:
    along = COUNTER[ACROSS[side]]
    for x in () if case.zero_sum else sums:
        facts = case.scale.is_multiple(x.value, case.v)
        yield Question(f"no partial sum of a {side} is 0", x.region, facts, [(side, x.line(side))])
    for first, second in combinations_with_replacement(sums, 2):
        if first.line(side) == second.line(side):
            other = second.where({along: _OTHER[along]})
            facts = is_not_zero(first.line(ACROSS[side]) - other.line(ACROSS[side]))
            facts += case.scale.is_multiple(first.value - other.value, case.v)
            shows = (
                f"a {side} has no equal partial sums at {first.rule.name} and {second.rule.name}"
            )
            yield Question(shows, first.region + other.region, facts, [(side, first.line(side))])


def _integer(case: ProofCase) -> Iterator[Question]:
    for x in case.pieces:
        for beyond in (2 * x.value - case.v - 1, -2 * x.value - case.v - 1):
            shows = f"the entries of rule {x.rule.name} lie between -v/2 and v/2"
            yield Question(shows, (*x.region, beyond), [], [("row", x.row)])
    yield from (_of_lines(x, "sums to 0 in the integers", is_not_zero(x.total)) for x in case.lines)


def _balanced(lines: LineClass, oracle: Oracle) -> Question:
    excess = Poly()
    for stretch in lines.stretches:
        ((_, positive),) = oracle.sides(stretch.piece.region, stretch.piece.value)
        excess += stretch.total(Poly.of(1 if positive else -1))
    return _of_lines(lines, "has as many positive as negative entries", is_not_zero(excess))


def _diagonal(case: ProofCase, word: str, oracle: Oracle) -> Iterator[Question]:
    """As each row has k cells, it is enough that all lie on k consecutive diagonals."""
    n, k = case.size["row"], case.length["row"]
    for count in re.findall(r"\d+", word):
        yield Question(f"there are {count} diagonals", case.region, is_not_zero(k - int(count)))

    def astray(first: Poly) -> list[Question]:
        found = []
        for x in case.pieces:
            gaps = [x.column - x.row - first + turn * n for turn in (-1, 0, 1, 2)]
            facts = [f"(or (< {gap.smt} 0) (>= {gap.smt} {k.smt}))" for gap in gaps]
            found.append(Question(f"rule {x.rule.name} keeps to the diagonals", x.region, facts))
        return found

    # The first diagonal begins some stretch of the first row.
    rows = [
        x for x in case.lines if x.side == "row" and x.number.constant == 1 % x.number.slope("u")
    ]
    top = {"u": Poly.of(int(rows[0].number.constant == 0))}
    starts = [
        y.piece.column.where({"s": y.first}).where(top) - 1 for x in rows for y in x.stretches
    ]
    choices = [astray(x) for x in dict.fromkeys([*starts, Poly()])]
    fitting = (x for x in choices if all(oracle.point(y.region, y.facts) is None for y in x))
    yield from next(fitting, choices[0])

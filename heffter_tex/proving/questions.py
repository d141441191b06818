"""What must not happen in a case, as questions for the solver. With none of it, the claim holds."""

import re
from collections.abc import Iterator, Sequence

from heffter_tex.arrays.cells import SIDES
from heffter_tex.arrays.kinds import BLOCK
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
from heffter_tex.proving.lowering import is_not_zero, is_zero
from heffter_tex.proving.oracle import Oracle, Question, Region, Stuck
from heffter_tex.proving.pieces import Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.simple_lines import simple_lines
from heffter_tex.proving.sums import LineClass, partial_sums
from heffter_tex.proving.symbolic import Symbolic


def _of_lines(
    lines: LineClass, shows: str, facts: Sequence[str], region: Region | None = None
) -> Question:
    return Question(
        f"each {lines.side} {shows}", region or lines.region, facts, [(lines.side, lines.number)]
    )


def _congruent(case: ProofCase, poly: Poly, region: Region, oracle: Oracle) -> list[str]:
    """Facts that can be met wherever a polynomial is not 0 in the group."""
    if case.v is None:
        return is_not_zero(poly)
    quotient = poly.divided(case.v, "q") if case.v.variables else None
    if quotient is not None and quotient.denominator == 1:
        return ["false"]
    # Any multiple will do, so take the one that fits at some point.
    point = dict.fromkeys(poly.variables, 0) | (oracle.point(region) or {})
    return is_not_zero(poly - poly.at(point) // case.v.at(point) * case.v)


def line_sums(case: ProofCase, oracle: Oracle) -> Iterator[Question]:
    for x in case.lines:
        wanted = case.length[x.side] * (case.members if x.side == "column" else 1)
        yield _of_lines(x, "has the right number of cells", is_not_zero(x.filled - wanted))
        if case.relative is BLOCK:
            continue  # Its sums are among those that are stated.
        if case.zero_sum:
            yield _of_lines(x, "sums to 0", _congruent(case, x.total, x.region, oracle))
        else:
            yield _of_lines(x, "has a sum other than 0", case.vanishes(x.total))
    yield from _in_each_member(case, case.pieces, "sums to 0", oracle)


def _in_each_member(
    case: ProofCase, pieces: list[Piece], shows: str, oracle: Oracle
) -> Iterator[Question]:
    """The columns of a set, which is tight, must sum to 0 down to the last row of each member."""
    for x in partial_sums(oracle, pieces, "column") if case.members != Poly.of(1) else ():
        facts = [is_zero(x.row - Poly.of("z") * case.length["column"]), *is_not_zero(x.value)]
        yield Question(f"each column of each member {shows}", x.region, facts)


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
    if case.relative and word != SHIFTABLE:
        raise Stuck(f'"{word}" is out of reach for this kind')
    if word in (TIGHT, SQUARE):
        other = n if word == SQUARE else case.length["column"]
        yield Question(f"the array is {word}", case.region, is_not_zero(m - other))
    elif word in (SIMPLE, GLOBALLY_SIMPLE):
        yield from (x for side in SIDES for x in simple_lines(case, side, oracle))
    elif word in (INTEGER, SHIFTABLE) and case.zero_sum:
        yield from _integer(case)
        yield from _balanced(case, oracle) if word == SHIFTABLE else ()
    elif in_general(word) == DIAGONAL and m == n:
        yield from _diagonal(case, word, oracle)
    else:
        raise Stuck(f'"{word}" is out of reach here')


def _integer(case: ProofCase) -> Iterator[Question]:
    if case.v is None:
        return
    for x in case.pieces:
        for beyond in (2 * x.value - case.v - 1, -2 * x.value - case.v - 1):
            shows = f"the entries of rule {x.rule.name} lie between -v/2 and v/2"
            yield Question(shows, (*x.region, beyond), [], [("row", x.row)])
    yield from (_of_lines(x, "sums to 0 in the integers", is_not_zero(x.total)) for x in case.lines)


def _balanced(case: ProofCase, oracle: Oracle) -> Iterator[Question]:
    def sign(piece: Piece) -> Poly:
        ((_, positive),) = oracle.sides(piece.region, piece.value)
        return Poly.of(1 if positive else -1)

    shows = "has as many positive as negative entries"
    for lines in case.lines:
        excess = sum((x.total(sign(x.piece)) for x in lines.stretches), Poly())
        yield _of_lines(lines, shows, is_not_zero(excess))
    yield from _in_each_member(
        case, [x._replace(value=sign(x)) for x in case.pieces], shows, oracle
    )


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

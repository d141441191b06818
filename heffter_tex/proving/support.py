"""The questions on the support. With the counts, they show that it is just what is claimed."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from heffter_tex.proving.cases import ProofCase
from heffter_tex.proving.lowering import is_not_zero, is_zero
from heffter_tex.proving.oracle import Oracle, Question, Region
from heffter_tex.proving.pieces import COUNTER, Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.wording import listed


def support(case: ProofCase, oracle: Oracle) -> Iterator[Question]:
    for one, other in combinations(case.pieces, 2):
        if (one.row, one.column) == (other.row, other.column):
            shows = f"rules {one.rule.name} and {other.rule.name} share no cell"
            yield Question(shows, one.region + other.region, [], [("row", one.row)])
    for at, x in enumerate(case.pieces):
        yield _outside(case, x)
        start = _Repeat((at,), (x,), x.region, [])
        yield from _too_many(case, oracle, start, case.lam)
        if case.lam % 2 == 0:  # An entry v/2 is its own negative, and so counts twice.
            halves = start._replace(facts=case.vanishes(2 * x.value))
            yield from _too_many(case, oracle, halves, case.lam // 2)
    if case.spans:
        room = sum((last - first + 1 for first, last in case.spans), Poly())
        shows = "the support has as many members as there are entries"
        yield Question(shows, case.region, is_not_zero(room - case.cells))
        for first, last in case.spans:
            yield Question("no span runs backwards", (*case.region, first - last - 2), [])


def _outside(case: ProofCase, piece: Piece) -> Question:
    x = piece.value
    if case.parts is not None:
        where, facts = "in J", case.scale.is_multiple(x, case.parts)
    elif case.is_signed:
        even = is_zero(case.cells - 2 * Poly.of("z"))
        beyond = f"(> {(2 * x).smt} {case.cells.smt}) (> {(-2 * x).smt} {case.cells.smt})"
        where, facts = "out of range", [f"(or {beyond} (and {is_zero(x)} {even}))"]
    else:
        spans = (f"(<= {first.smt} (abs {x.smt}) {last.smt})" for first, last in case.spans)
        where, facts = (
            "outside the support",
            [f"(or {is_zero(x)} (not (or false {' '.join(spans)})))"],
        )
    shows = f"no entry of rule {piece.rule.name} is {where}"
    return Question(shows, piece.region, facts, [("row", piece.row)])


class _Repeat(NamedTuple):
    """Cells that all hold the first one's entry or its negative, by the numbers of their pieces."""

    numbers: tuple[int, ...]
    pieces: tuple[Piece, ...]
    region: Region
    facts: list[str]


def _too_many(case: ProofCase, oracle: Oracle, so_far: _Repeat, most: int) -> Iterator[Question]:
    """Each way to add cells to a repeat until it has more than `most`."""
    count = len(so_far.numbers) + 1
    for at in range(so_far.numbers[-1], len(case.pieces)):
        added = case.pieces[at].where({x: Poly.of(f"{x}{count}") for x in COUNTER.values()})
        apart = [
            f"(not (and {is_zero(x.row - added.row)} {is_zero(x.column - added.column)}))"
            for number, x in zip(so_far.numbers, so_far.pieces, strict=True)
            if number == at
        ]
        pieces, region = (*so_far.pieces, added), so_far.region + added.region
        for sign in (1,) if case.is_signed else (1, -1):
            facts = (
                so_far.facts + apart + case.vanishes(pieces[0].value - sign * added.value, count)
            )
            rules = listed([x.rule.name for x in pieces])
            shows = f"no {count} entries of rules {rules} are {'equal' if sign > 0 else 'opposite'}"
            if count > most:
                yield Question(shows, region, facts, [("row", x.row) for x in pieces])
            elif oracle.point(region, facts, shows) is not None:
                longer = _Repeat((*so_far.numbers, at), pieces, region, facts)
                yield from _too_many(case, oracle, longer, most)

"""The questions on whether each line is simple."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, pairwise

from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.proving.cases import ProofCase
from heffter_tex.proving.lowering import is_not_zero
from heffter_tex.proving.oracle import Oracle, Question
from heffter_tex.proving.pieces import COUNTER
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.sums import ALONG, LineClass


def simple_lines(case: ProofCase, side: Side, oracle: Oracle) -> Iterator[Question]:
    if not needs_later_starts(case, side, oracle):
        yield from _as_read(case, side)
        return
    for lines in (x for x in case.lines if x.side == side):
        facts = _from_no_start(case, _entries_in_order(lines, oracle))
        yield Question(f"each {side} is simple from some start", lines.region, facts)


def needs_later_starts(case: ProofCase, side: Side, oracle: Oracle) -> bool:
    """They can help only with non-zero sums, and can be tried only in lines of a fixed length."""
    return (
        not case.zero_sum
        and all(_entries_in_order(x, oracle) for x in case.lines if x.side == side)
        and any(oracle.point(x.region, x.facts, x.shows) is not None for x in _as_read(case, side))
    )


def _as_read(case: ProofCase, side: Side) -> Iterator[Question]:
    along, sums = COUNTER[ACROSS[side]], case.partial_sums[side]
    for x in () if case.zero_sum else sums:
        facts = case.vanishes(x.value)
        yield Question(f"no partial sum of a {side} is 0", x.region, facts, [(side, x.line(side))])
    for first, second in combinations_with_replacement(sums, 2):
        if first.line(side) == second.line(side):
            other = second.where({along: Poly.of(f"{along}2")})
            facts = is_not_zero(first.line(ACROSS[side]) - other.line(ACROSS[side]))
            facts += case.vanishes(first.value - other.value)
            shows = (
                f"a {side} has no equal partial sums at {first.rule.name} and {second.rule.name}"
            )
            yield Question(shows, first.region + other.region, facts, [(side, first.line(side))])


def _entries_in_order(lines: LineClass, oracle: Oracle) -> list[Poly]:
    """None of them, unless each stretch is one cell and their order is the same in every line."""
    if any(
        oracle.narrowed(lines.region, x.last - x.first - 1) is not None for x in lines.stretches
    ):
        return []
    point = dict.fromkeys("quw", 0) | (oracle.point(lines.region) or {})
    across = ACROSS[lines.side]
    cells = [x.piece.where({ALONG: x.first}) for x in lines.stretches]
    cells.sort(key=lambda x: x.line(across).at(point))
    for earlier, later in pairwise(cells):
        if oracle.narrowed(lines.region, earlier.line(across) - later.line(across)) is not None:
            return []
    return [x.value for x in cells]


def _from_no_start(case: ProofCase, entries: list[Poly]) -> list[str]:
    """From each start, some run of entries sums to 0."""
    facts, length = [], len(entries)
    for start in range(length):
        line, runs = entries[start:] + entries[:start], []
        for first, end in combinations(range(length + 1), 2):
            number = (start + first) % length * length + end - first
            runs.append(
                f"(and {' '.join(case.vanishes(sum(line[first:end], Poly()), number))} true)"
            )
        facts.append(f"(or {' '.join(runs)} false)")
    return facts

"""Starting the search afresh until an array has all that can be asked of it, or effort runs out."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.array import Array, Recipe
from heffter_tex.arrays.cells import Ints, centred
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, INTEGER
from heffter_tex.constructions.construction import (
    Built,
    Failure,
    Impossible,
    NotFound,
    Specification,
)
from heffter_tex.constructions.obstructions import has_involution, too_long_to_be_simple
from heffter_tex.constructions.search.columns import zero_sum_columns
from heffter_tex.constructions.search.exhaustion import Exhaustion, OutOfSteps
from heffter_tex.constructions.search.non_zero import non_zero_rows
from heffter_tex.constructions.search.order import in_simple_order
from heffter_tex.constructions.search.problem import SearchProblem, Sparse, crossing
from heffter_tex.constructions.search.rows import zero_sum_rows
from heffter_tex.embeddings.direction_climb import climb
from heffter_tex.randomness import Stream

# Small arrays are the hard ones, and an attempt at one is cheap.
_CELLS_IN_ALL_ATTEMPTS = 60_000
_FEWEST_ATTEMPTS, _MOST_ATTEMPTS = 6, 200
_STEPS_PER_LINE = 150
_ORDER_STEPS_PER_LINE = 50
_MOST_CELLS_EXHAUSTED = 36
_EXHAUSTION_STEPS = 2_000_000


class _Result(NamedTuple):
    """`directions` is None where parity allows compatible ones and none were found."""

    entries: Ints
    simple: bool
    directions: tuple[list[int], list[int]] | None

    @property
    def merit(self) -> tuple[bool, bool]:
        return self.simple, self.directions is not None


class _Outcome(NamedTuple):
    """If `exhausted`, there is no array at all, or none that is simple if `best` is not."""

    best: _Result | None
    exhausted: bool = False


def search(wanted: Specification) -> Built | Failure:
    """The best array found. It does not depend on whether global simplicity is asked for."""
    p, integer = wanted.parameters, INTEGER in wanted.qualifiers
    turned = p.h > p.k
    upright = replace(p, m=p.n, n=p.m, h=p.k, k=p.h) if turned else p
    best, exhausted = _search(SearchProblem.of(upright, integer), wanted.seed)
    if best is None or (GLOBALLY_SIMPLE in wanted.qualifiers and not best.simple):
        if exhausted:
            what = "globally simple" if best else "valid"
            reason = f"every way to sign and place the entries was tried, and none is {what}"
            return Impossible("exhaustion", reason)
        settled = ", though some gave an array that is not globally simple" if best else ""
        if integer and has_involution(p):
            settled += (
                f" (an array that needs the entry -{p.v // 2} cannot be printed as an integer one)"
            )
        return NotFound(
            f"{_attempts(p)} attempts of up to {_steps(upright.m) + _steps(upright.n):,} steps "
            f"each failed{settled}; another --seed may succeed"
        )
    rows, columns = best.directions or ([], [])
    directions = columns + rows if turned else rows + columns
    recipe = Recipe(wanted.qualifiers, wanted.seed, tuple(directions))
    return Built(best.entries.T.copy() if turned else best.entries, recipe)


def _attempts(p: Parameters) -> int:
    return max(_FEWEST_ATTEMPTS, min(_MOST_ATTEMPTS, _CELLS_IN_ALL_ATTEMPTS // p.cells))


def _steps(lines: int) -> int:
    return _STEPS_PER_LINE * (lines + 2)


@lru_cache(maxsize=1)  # A survey asks for each shape and then for its transpose.
def _search(problem: SearchProblem, seed: int) -> _Outcome:
    p, best = problem.p, None
    stream = Stream(f"{p.label} mod {problem.modulus} seed {seed}")
    may_be_simple = not too_long_to_be_simple(p)
    for _ in range(_attempts(p)):
        result = _attempt(problem, may_be_simple, stream)
        if result and (best is None or result.merit > best.merit):
            best = result
        if best and best.merit == (may_be_simple, True):
            break
    settled = best is not None and best.simple == may_be_simple
    if settled or p.cells > _MOST_CELLS_EXHAUSTED:
        return _Outcome(best)
    return _exhaust(problem, best, stream)


def _attempt(problem: SearchProblem, may_be_simple: bool, stream: Stream) -> _Result | None:
    p = problem.p
    if p.array_kind != ZERO_SUM:
        simple = non_zero_rows(p, True, stream) if may_be_simple else None
        cells = simple or non_zero_rows(p, False, stream)
        return _finish(problem, crossing(cells, p.n), bool(simple), stream) if cells else None
    rows = zero_sum_rows(problem, stream, _steps(p.m))
    columns = zero_sum_columns(problem, rows, stream, _steps(p.n)) if rows else None
    if columns is None:
        return None
    simple = _ordered(p, columns, stream) if may_be_simple else None
    return _finish(problem, simple or columns, bool(simple), stream)


def _ordered(p: Parameters, columns: Sparse, stream: Stream) -> Sparse | None:
    """The columns of the array with both sides in a simple order."""
    lines = columns
    for crossings in (p.m, p.n):
        steps = _ORDER_STEPS_PER_LINE * (len(lines) + 2)
        if (ordered := in_simple_order(lines, crossings, p.v, stream, steps)) is None:
            return None
        lines = crossing(ordered, crossings)
    return lines


def _finish(
    problem: SearchProblem, columns: Sparse, simple: bool, stream: Stream
) -> _Result | None:
    p = problem.p
    cells = np.array([number for column in columns for cell in column for number in cell])
    rows, values = cells[0::2], cells[1::2]
    if problem.integer and (2 * values == -p.v).any():
        return None  # It would be printed as v/2.
    entries = np.zeros((p.m, p.n), dtype=np.int64)
    entries[rows, np.repeat(np.arange(p.n), p.k)] = centred(values, p.v)
    if p.tight or not p.parity_allows_a_tour or p.h == 1:
        return _Result(entries, simple, ([], []))  # They come from a formula, or there are none.
    return _Result(entries, simple, climb(Array(p, entries, entries != 0), stream))


def _exhaust(problem: SearchProblem, best: _Result | None, stream: Stream) -> _Outcome:
    exhaustion, complete = Exhaustion(problem, _EXHAUSTION_STEPS), True
    try:
        for columns in exhaustion.arrays():
            simple = exhaustion.in_simple_order(columns)
            if simple or best is None:
                result = _finish(problem, simple or columns, bool(simple), stream)
                best, complete = result or best, complete and result is not None
            if best and best.simple:
                return _Outcome(best)
    except OutOfSteps:
        return _Outcome(best)
    return _Outcome(best, complete)

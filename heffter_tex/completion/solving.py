"""Filling the open cells with CP-SAT, and verifying what it gives."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES, Cell, centred
from heffter_tex.arrays.kinds.relative import lines_of
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, SHIFTABLE, qualifies
from heffter_tex.arrays.verification import verify
from heffter_tex.completion.puzzle import OPEN, Puzzle, clashes
from heffter_tex.constructions.existence import Status
from heffter_tex.errors import HeffterError
from heffter_tex.solvers import required


@dataclass(frozen=True)
class Completion:
    """`rows` are None unless the `status` is "found". `array` is theirs, if they lie in Z_v."""

    status: Status
    reason: str
    rows: list[list[Cell]] | None = None
    array: Array | None = None

    def __bool__(self) -> bool:
        return self.status == "found"


def complete(puzzle: Puzzle, seed: int, seconds: float) -> Completion:
    if not (isinstance(seed, int) and 0 <= seed < 2**31 and seconds > 0):
        raise HeffterError("give a seed from 0 to 2^31 - 1, and a positive time limit")
    for clash in clashes(puzzle, puzzle.rows):
        return Completion("impossible", f"the given cells clash: {clash}")
    sat = required("ortools.sat.python.cp_model", "filling a grid")
    model, solver = sat.CpModel(), sat.CpSolver()
    cells = _model(sat, model, puzzle)
    solver.parameters.random_seed, solver.parameters.num_workers = seed, 1
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(model)
    # Only a zero-sum line is simple from its first cell whenever it is from any.
    exact = GLOBALLY_SIMPLE in puzzle.qualifiers and puzzle.sums is not None
    if status == sat.INFEASIBLE and puzzle.wants_simple_lines and not exact:
        return Completion(
            "not found", "no filling has lines that are simple from their first cells"
        )
    if status == sat.INFEASIBLE:
        return Completion("impossible", "the solver CP-SAT says so, and its word was not checked")
    if status not in (sat.OPTIMAL, sat.FEASIBLE):
        reason = f"the search stopped within {seconds:g} s, which proves nothing; allow more time"
        return Completion("not found", reason)
    return _verified(puzzle, [[x and solver.value(x[0]) for x in row] for row in cells])


def _model(sat: Any, model: Any, puzzle: Puzzle) -> list[list[Any]]:
    """For each filled cell, its entry and whether that is positive."""
    keys = sorted(puzzle.support.elements())
    low, high = -max(map(abs, keys)), max(map(abs, keys))
    distinct, slots = len(set(keys)) == len(keys), []

    def variables(given: Cell) -> tuple[Any, Any]:
        entry, positive = model.new_int_var(low, high, ""), model.new_bool_var("")
        key = model.new_int_var_from_domain(sat.Domain.from_values(sorted(set(keys))), "")
        model.add(entry == key).only_enforce_if(positive)
        model.add(entry == (key if puzzle.signed else -key)).only_enforce_if(~positive)
        model.add(entry > 0).only_enforce_if(positive)
        model.add(entry <= 0).only_enforce_if(~positive)
        slots.append(key if distinct else model.new_int_var(0, len(keys) - 1, ""))
        if not distinct:
            model.add_element(slots[-1], keys, key)
        if given != OPEN:
            model.add(entry == given)
        return entry, positive

    cells = [[None if x is None else variables(x) for x in row] for row in puzzle.rows]
    model.add_all_different(slots)
    for side in SIDES:
        for at, line in enumerate(lines_of(cells, side)):
            _constrain(model, puzzle, line, puzzle.sums[side][at] if puzzle.sums else None)
    return cells


def _constrain(model: Any, puzzle: Puzzle, line: list[Any], total: int | None) -> None:
    def residue(value: Any, least: int) -> Any:
        assert puzzle.label
        v = puzzle.label.parameters().v
        rest, turns = (
            model.new_int_var(least, v - 1, ""),
            model.new_int_var(-len(line), len(line), ""),
        )
        model.add(value == rest + v * turns)
        return rest

    entries = [entry for entry, _ in line]
    if total is None:
        residue(sum(entries), 1)
    elif puzzle.modulus:
        model.add(residue(sum(entries), 0) == total)
    else:
        model.add(sum(entries) == total)
    if puzzle.wants_simple_lines:
        ends = range(len(line) + (total is None))
        model.add_all_different([residue(sum(entries[:end]), 0) for end in ends])
    if SHIFTABLE in puzzle.qualifiers:
        model.add(2 * sum(positive for _, positive in line) == len(line))


def _verified(puzzle: Puzzle, rows: list[list[Cell]]) -> Completion:
    array, label = None, puzzle.label
    if label and not label.relative:
        p, entries = label.parameters(), np.array([[x or 0 for x in row] for row in rows])
        array = Array(p, centred(entries, p.v), entries != 0)
    for objection in _objections(puzzle, rows, array):
        raise AssertionError(f"the solver filled the grid wrongly: {objection}")
    for qualifier in puzzle.qualifiers if array else ():
        if array and not (outcome := qualifies(array, qualifier)).holds:
            raise HeffterError(
                f"the grid is not {qualifier}: {outcome.reason}; correct one of them"
            )
    return Completion("found", "filled by CP-SAT, and verified", rows, array)


def _objections(puzzle: Puzzle, rows: list[list[Cell]], array: Array | None) -> Iterator[object]:
    yield from clashes(puzzle, rows)
    yield from verify(array).faults if array else ()
    pairs = (x for both in zip(puzzle.rows, rows, strict=True) for x in zip(*both, strict=True))
    yield from (f"{given} became {found}" for given, found in pairs if given not in (OPEN, found))

"""The search for zero-sum arrays, beside CP-SAT."""

import time
from collections.abc import Iterator
from itertools import count

from timing import HEFFTER, Result, best_times, ms, program

import heffter_tex as ht

CP_SAT_SECONDS = 30
_seeds = count()


def mean_time(label: str, runs: int) -> float:
    """Over so many seeds, none used before, since the last result is remembered."""
    started = time.perf_counter()
    for _ in range(runs):
        assert ht.find(label, seed=next(_seeds))
    return (time.perf_counter() - started) / runs


def cp_sat(n: int, k: int) -> tuple[float, bool]:
    """The time for an H(n;k) on k diagonals, simple or not, and whether one was found."""
    from ortools.sat.python import cp_model

    model, v = cp_model.CpModel(), 2 * n * k + 1
    cells = [(i, (i + d) % n) for i in range(n) for d in range(k)]
    entries = {cell: model.new_int_var(-n * k, n * k, f"a{cell}") for cell in cells}
    sizes = [model.new_int_var(1, n * k, f"s{cell}") for cell in cells]
    for size, entry in zip(sizes, entries.values(), strict=True):
        model.add_abs_equality(size, entry)
    model.add_all_different(sizes)
    for axis in (0, 1):
        for line in range(n):
            turns = model.new_int_var(-(k // 2), k // 2, f"q{axis}{line}")
            model.add(sum(x for cell, x in entries.items() if cell[axis] == line) == v * turns)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = CP_SAT_SECONDS
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return min(solver.wall_time, CP_SAT_SECONDS), found


def against_cp_sat() -> Iterator[Result]:
    mean_time("H(7;3)", 1)
    for k in (3, 5, 13):
        mine, (theirs, found) = mean_time(f"H(13;{k})", 30), cp_sat(13, k)
        measured = f"{ms(mine)}; CP-SAT {'' if found else 'none in '}{theirs:.1f} s"
        yield Result(f"H(13;{k}): speed-up on CP-SAT", measured, theirs / mine, 1000, True)


def search_scaling() -> Iterator[Result]:
    for name, k, runs in (("n", None, 1), ("3", 3, 10)):
        small = mean_time(f"H(101;{k or 101})", 20 * runs) / (101 * (k or 101))
        seconds = mean_time(f"H(1001;{k or 1001})", runs)
        large = seconds / (1001 * (k or 1001))
        work = f"H(n;{name}), n = 1001 over n = 101: time per filled cell"
        yield Result(work, f"{large * 1e6:.1f} µs; {small * 1e6:.1f} µs", large / small, 3)
        if k is None:
            yield Result("H(1001;1001): seconds", ms(seconds), seconds, 60)


def survey() -> Iterator[Result]:
    label = "integer globally simple H(m,n;h,k)"
    (seconds,) = best_times(1, program(HEFFTER, "exists", label, "--max", "50", "--jobs", "2"))
    yield Result(f"{label} to 50, two cores: seconds", ms(seconds), seconds, 30)


def ingredients() -> Iterator[Result]:
    def band(n: int, k: int) -> list[list[str | None]]:
        return [["?" if (j - i) % n < k else None for j in range(n)] for i in range(n)]

    a_set = [["?" if i // 7 == j // 3 else None for j in range(9)] for i in range(21)]
    for label, grid in (
        ("shiftable H(12;6)", band(12, 6)),
        ("integer cyclically 3-diagonal H(13;3)", band(13, 3)),
        ("IHS(7,3;3)", a_set),
    ):
        mean_time(label, 1)
        mine, started = mean_time(label, 30), time.perf_counter()
        found = ht.fill(grid, shiftable="shift" in label, timeout=CP_SAT_SECONDS)
        theirs = time.perf_counter() - started
        measured = f"{ms(mine)}; CP-SAT {'' if found else 'none in '}{theirs:.1f} s"
        yield Result(f"{label}: speed-up on CP-SAT", measured, theirs / mine, 100, True)

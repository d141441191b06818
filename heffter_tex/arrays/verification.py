"""Definitions 1.1 and 1.3 of Mella and Pasotti, and global simplicity, checked with witnesses.

Nothing here knows how an array was made.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES, Side, bands, name_cell
from heffter_tex.arrays.simplicity import simple_as_read, zero_run
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.errors import HeffterError, VerificationError
from heffter_tex.wording import times

Starts = tuple[int | None, ...]


@dataclass(frozen=True)
class Verdict:
    """Whether an array is what its parameters say, and whether it is globally simple.

    `row_starts` gives, for each row, the first column from which it is simple, or None;
    `column_starts` likewise. Simplicity is not checked in an array that has faults.
    """

    faults: tuple[Witness, ...]
    not_simple: tuple[Witness, ...] = ()
    row_starts: Starts = ()
    column_starts: Starts = ()
    integer: bool | None = None
    shiftable: bool | None = None

    @property
    def ok(self) -> bool:
        """Whether the array meets its definition."""
        return not self.faults

    @property
    def globally_simple(self) -> bool | None:
        """Whether every line has a simple natural ordering; None if that was not checked."""
        return not self.not_simple if self.ok else None

    def starts(self, side: Side) -> Starts:
        """`row_starts` or `column_starts`."""
        return self.row_starts if side == "row" else self.column_starts

    def __bool__(self) -> bool:
        return self.ok


def verify(array: Array) -> Verdict:
    """Check an array against its parameters. An invalid array is a verdict, not an exception."""
    if not isinstance(array, Array):
        raise HeffterError(f"a {type(array).__name__} is not an array; make one with from_rows")
    if "verdict" not in array._memo:
        array._memo["verdict"] = _verdict(array)
    verdict: Verdict = array._memo["verdict"]
    return verdict


def require_valid(array: Array) -> Verdict:
    """The verdict on a valid array; for any other, an error that lists its faults."""
    verdict = verify(array)
    if not verdict.ok:
        faults = "".join(f"\n  {fault}" for fault in verdict.faults[:10])
        raise VerificationError(f"the array is not an {array.label}; correct it first:{faults}")
    return verdict


def _verdict(array: Array) -> Verdict:
    faults = (*_fill_faults(array), *_support_faults(array), *_sum_faults(array))
    if faults:
        return Verdict(faults)
    starts = {side: _simple_starts(array, side) for side in SIDES}
    not_simple = tuple(
        _zero_run_witness(array, side, line)
        for side in SIDES
        for line in [line for line, start in enumerate(starts[side]) if start is None][:WITNESSES]
    )
    integer = array.parameters.array_kind.is_integer(array.entries, array.v)
    shiftable = integer and not any(np.sign(array.entries).sum(axis=x).any() for x in (0, 1))
    return Verdict((), not_simple, starts["row"], starts["column"], integer, shiftable)


def _fill_faults(array: Array) -> Iterator[Witness]:
    p = array.parameters
    for side, axis, wanted in zip(SIDES, (1, 0), (p.h, p.k), strict=True):
        counts = np.count_nonzero(array.filled, axis=axis)
        for line in np.flatnonzero(counts != wanted)[:WITNESSES]:
            yield Witness.on_line(
                "filled", f"fills {counts[line]} of its cells, not {wanted}", side, line
            )


def _support_faults(array: Array) -> Iterator[Witness]:
    p = array.parameters
    if p.lam == 1 and _covers_once(array):
        return
    sizes = np.abs(array.entries)
    excess = np.bincount(sizes.ravel(), minlength=p.v // 2 + 1)
    excess[0] -= sizes.size - np.count_nonzero(array.filled)
    if p.v % 2 == 0:
        excess[-1] *= 2  # v/2 is its own negative, so each occurrence counts twice.
    excess -= p.lam
    excess[:: p.parts] += p.lam
    if not excess.any():
        return
    for element in np.flatnonzero(excess > 0)[:WITNESSES].tolist():
        found = np.argwhere((sizes == element) & array.filled)[:WITNESSES] + 1
        cells = tuple((row, column) for row, column in found.tolist())
        row, column = cells[-1]
        entry = array.entries[row - 1, column - 1]
        if element % p.parts == 0:
            message = f"{entry} lies in the subgroup of order {p.t} of Z_{p.v}"
            yield Witness("subgroup", message, row, column, element, cells)
        else:
            places = " and ".join(name_cell(*cell) for cell in cells[-4:])
            message = f"±{element} occurs {times(excess[element] + p.lam)}, not {times(p.lam)}"
            message += f" (at {places})"
            yield Witness("repeated", message, row, column, element, cells)
    for element in np.flatnonzero(excess < 0)[:WITNESSES].tolist():
        count = excess[element] + p.lam
        state = f"occurs {times(count)}, not {times(p.lam)}" if count else "is missing"
        yield Witness("missing", f"±{element} {state}", element=element)


def _covers_once(array: Array) -> bool:
    """Whether nk entries meet all nk pairs ±x outside J. Marking takes far less than counting."""
    p = array.parameters
    met = np.zeros(p.v // 2 + 1, dtype=bool)
    for band in bands(p.m, p.n):
        met[np.abs(array.entries[band])] = True
    met[:: p.parts] = True
    return bool(met.all()) and np.count_nonzero(array.filled) == p.cells


def _sum_faults(array: Array) -> Iterator[Witness]:
    kind = array.parameters.array_kind
    for side in SIDES:
        sums = array.sums(side)
        for line in np.flatnonzero(~kind.allows(sums))[:WITNESSES]:
            message = f"sums to {sums[line]} in Z_{array.v}, {kind.sum_objection}"
            yield Witness.on_line("sum", message, side, line)


def _simple_starts(array: Array, side: Side) -> Starts:
    lines, kind = array.lines(side), array.parameters.array_kind
    starts: list[int | None] = [*array.first_cells(side)]
    for line in np.flatnonzero(~simple_as_read(lines, array.v)).tolist():
        start = kind.simple_start(lines[line].tolist(), array.v)
        starts[line] = None if start is None else int(array.places(side, line)[start]) + 1
    return tuple(starts)


def _zero_run_witness(array: Array, side: Side, line: int) -> Witness:
    places = array.places(side, line)
    entries = (array.entries if side == "row" else array.entries.T)[line, places].tolist()
    run = zero_run(entries, array.v)
    assert run is not None
    along = (places[run.start : run.stop] + 1).tolist()
    cells = tuple((line + 1, at) if side == "row" else (at, line + 1) for at in along)
    across = "columns" if side == "row" else "rows"
    message = f"is simple from no start; the entries in {across} {along[0]} to {along[-1]} sum to 0"
    witness = Witness.on_line("simple", message, side, line)
    return Witness("simple", message, witness.row, witness.column, cells=cells)

"""Definitions 1.1 and 1.3 of Mella and Pasotti, and global simplicity, checked with witnesses.

Nothing here knows how an array was made.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES, Side, bands
from heffter_tex.arrays.groups import Cyclic
from heffter_tex.arrays.kinds.conditions import (
    Contents,
    fill_faults,
    relative_support,
    sum_faults,
    support_faults,
)
from heffter_tex.arrays.simplicity import simple_as_read, zero_run
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.errors import HeffterError, VerificationError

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
    faults = tuple(_faults(array))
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


def _faults(array: Array) -> Iterator[Witness]:
    p, contents = array.parameters, Contents(Cyclic(array.v), array.entries, array.filled)
    yield from fill_faults(array.filled, p.h, p.k)
    if not (p.lam == 1 and _covers_once(array)):
        yield from support_faults(contents, relative_support(p.v, p.t, p.lam))
    yield from sum_faults(contents, p.array_kind)


def _covers_once(array: Array) -> bool:
    """Whether nk entries meet all nk pairs ±x outside J. Marking takes far less than counting."""
    p = array.parameters
    met = np.zeros(p.v // 2 + 1, dtype=bool)
    for band in bands(p.m, p.n):
        met[np.abs(array.entries[band])] = True
    met[:: p.parts] = True
    return bool(met.all()) and np.count_nonzero(array.filled) == p.cells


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

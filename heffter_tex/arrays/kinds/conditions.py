"""The verifier. Every kind of array asks for counts of cells, for a support and for line sums."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.cells import SIDES, Ints, Mask, Side, name_cell
from heffter_tex.arrays.groups import INTEGERS, Group, sizes
from heffter_tex.arrays.kinds.kind import Kind
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.wording import times


class Support(NamedTuple):
    """`allowed` says how often each ±x may occur, or each x if the entries are `signed`.

    Those below `required` must occur that often. `outside` is said of an entry that is not allowed.
    """

    allowed: Callable[[Ints], Ints | Mask]
    required: int = 0
    outside: str = "may not be an entry"
    signed: bool = False


class Contents(NamedTuple):
    """Empty cells hold 0. In a weak array, the columns have entries of their own."""

    group: Group
    entries: Ints
    filled: Mask
    in_columns: Ints | None = None

    def sums(self, side: Side) -> Ints:
        if side == "row":
            return self.group.sums(self.entries, axis=1)
        return self.group.sums(self.entries if self.in_columns is None else self.in_columns, axis=0)


def relative_support(v: int, t: int, lam: int) -> Support:
    """Each ±x of Z_v outside the subgroup of order t, λ times."""
    return Support(
        lambda x: lam * (x % (v // t) != 0),
        v // 2 + 1,
        f"lies in the subgroup of order {t} of Z_{v}",
    )


def fill_faults(filled: Mask, h: int, k: int) -> Iterator[Witness]:
    for side, axis, wanted in zip(SIDES, (1, 0), (h, k), strict=True):
        counts = np.count_nonzero(filled, axis=axis)
        for line in np.flatnonzero(counts != wanted)[:WITNESSES]:
            yield Witness.on_line(
                "filled", f"fills {counts[line]} of its cells, not {wanted}", side, line
            )


def sum_faults(contents: Contents, kind: Kind) -> Iterator[Witness]:
    group = contents.group
    where = "" if group == INTEGERS else f" in {group.name}"
    for side in SIDES:
        sums = contents.sums(side)
        for line in np.flatnonzero(~kind.allows(sums))[:WITNESSES]:
            message = f"sums to {group.spell(sums[line])}{where}, {kind.sum_objection}"
            yield Witness.on_line("sum", message, side, line)


def support_faults(contents: Contents, support: Support) -> Iterator[Witness]:
    group, entries, filled, _ = contents
    keys = entries if support.signed else sizes(group, entries)
    present, counts = np.unique(keys[filled], return_counts=True)
    if not support.signed:
        counts[present == group.negated(present)] *= 2  # Such an x occurs as -x too.
    allowed = support.allowed(present).astype(np.int64)
    sign = "" if support.signed else "±"

    def occurs(key: int, count: int, wanted: int) -> str:
        state = f"occurs {times(count)}, not {times(wanted)}" if count else "is missing"
        return f"{sign}{group.spell(key)} {state}"

    for at in np.flatnonzero(counts > allowed)[:WITNESSES]:
        key = int(present[at])
        found = np.argwhere((keys == key) & filled)[:WITNESSES] + 1
        cells = tuple((row, column) for row, column in found.tolist())
        row, column = cells[-1]
        if allowed[at]:
            places = " and ".join(name_cell(*cell) for cell in cells[-4:])
            message = f"{occurs(key, counts[at], allowed[at])} (at {places})"
            yield Witness("repeated", message, row, column, key, cells)
        else:
            message = f"{group.spell(entries[row - 1, column - 1])} {support.outside}"
            yield Witness("subgroup", message, row, column, key, cells)
    if support.required:
        wanted = support.allowed(np.arange(support.required))
        seen = np.zeros(support.required, np.int64)
        seen[present] = counts
        for key in np.flatnonzero(seen < wanted)[:WITNESSES].tolist():
            yield Witness("missing", occurs(key, seen[key], wanted[key]), element=key)

"""Integer Heffter array sets: c arrays with zero sums that share out the numbers 1 to mnc."""

from heffter_tex.arrays.kinds.conditions import Support
from heffter_tex.arrays.kinds.relative import (
    Printed,
    Relative,
    contents_of,
    first_faults,
    integer_sum_faults,
    read_integers,
    support_of,
)
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.wording import as_intervals


class ArraySet(Relative):
    name = "array-set"
    letters = "IHS"
    is_set = True

    def faults(self, printed: Printed) -> list[Witness]:
        entries, unread = read_integers(printed.rows)
        label = printed.named
        largest = label.m * label.h * label.members
        support = Support(lambda size: (size >= 1) & (size <= largest))
        return (
            unread
            or first_faults(contents_of(entries), label, support)
            or _shared(entries, printed)
        )

    def describe(self, printed: Printed) -> str:
        sizes = support_of(printed.rows)
        return f"a member of an {printed.named}, with support {as_intervals(sizes)}"


def _shared(own: list[list[int | None]], printed: Printed) -> list[Witness]:
    """The entries that another member has too. One whose sums are wrong has been blamed already."""
    owners: dict[int, int] = {}
    for number, rows in printed.others:
        entries, unread = read_integers(rows)
        if not unread and not integer_sum_faults(entries):
            owners |= dict.fromkeys(support_of(rows), number)
    return [
        Witness("repeated", f"±{abs(x)} is in member {owners[abs(x)]} of the set too", i + 1, j + 1)
        for i, row in enumerate(own)
        for j, x in enumerate(row)
        if x and abs(x) in owners
    ][:WITNESSES]

"""Blocks: the pieces from which arrays are put together. No definition binds them."""

from heffter_tex.arrays.kinds.relative import (
    Printed,
    Relative,
    integer_sums,
    read_integers,
    support_of,
)
from heffter_tex.arrays.witness import Witness
from heffter_tex.wording import as_intervals, first_few

_SUMS_SHOWN = 24


class BuildingBlock(Relative):
    name = "block"

    def faults(self, printed: Printed) -> list[Witness]:
        return []

    def describe(self, printed: Printed) -> str:
        entries, _ = read_integers(printed.rows)
        sums = (first_few(x, _SUMS_SHOWN) for x in integer_sums(entries).values())
        support = as_intervals(support_of(printed.rows))
        return "a block with row sums ({}), column sums ({}) and support {}".format(*sums, support)

"""Signed magic arrays, as in arXiv:2010.12333: zero sums, and x and -x once each."""

from heffter_tex.arrays.kinds.conditions import Support
from heffter_tex.arrays.kinds.relative import (
    Printed,
    Relative,
    contents_of,
    first_faults,
    read_integers,
)
from heffter_tex.arrays.witness import Witness


class SignedMagic(Relative):
    name = "signed-magic"
    letters = "SMA"

    def faults(self, printed: Printed) -> list[Witness]:
        entries, unread = read_integers(printed.rows)
        cells = printed.named.m * printed.named.h
        has_zero = cells % 2 == 1
        support = Support(lambda x: (abs(x) <= cells // 2) & ((x != 0) | has_zero), signed=True)
        return unread or first_faults(contents_of(entries), printed.named, support)

    def describe(self, printed: Printed) -> str:
        return f"{printed.named}, a signed magic array"

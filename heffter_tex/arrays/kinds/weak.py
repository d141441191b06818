"""Weak Heffter arrays (arXiv:2302.10617): in ±x or ∓x, the upper sign counts in the row."""

import re

from heffter_tex.arrays.cells import reduced, unpack
from heffter_tex.arrays.groups import Cyclic
from heffter_tex.arrays.kinds.conditions import Contents, relative_support
from heffter_tex.arrays.kinds.relative import Printed, Relative, first_faults, read_cells
from heffter_tex.arrays.witness import Witness
from heffter_tex.errors import HeffterError

_TWO_SIGNS = re.compile(r"(\\pm|±|\\mp|∓)(\d{1,30})")
_MARKUP = re.compile(r"\\(?:math[a-z]+|text[a-z]*|bm|boldsymbol|bf|[,;! ])|[\s{}$*~]")

# What a cell counts for in its row, and in its column.
WeakEntry = tuple[int, int]


class Weak(Relative):
    name = "weak"
    letters = "WH"
    in_integers = False

    def faults(self, printed: Printed) -> list[Witness]:
        entries, unread = read_cells(printed.rows, _entry, "an integer, or as one after ± or ∓")
        try:
            p = printed.named.parameters()
        except HeffterError as error:
            return [Witness("filled", f"there is no {printed.named}: {error}")]
        if unread:
            return unread
        in_rows, filled = unpack([[x and x[0] for x in row] for row in entries])
        in_columns, _ = unpack([[x and x[1] for x in row] for row in entries])
        contents = Contents(Cyclic(p.v), reduced(in_rows, p.v), filled, reduced(in_columns, p.v))
        return first_faults(contents, printed.named, relative_support(p.v, p.t, p.lam))

    def describe(self, printed: Printed) -> str:
        return f"{printed.named} over Z_{self.group_order(printed)}, a weak Heffter array"

    def group_order(self, printed: Printed) -> int:
        label = printed.named
        return 2 * label.n * label.k // (label.lam or 1) + (label.t or 1)


def _entry(cell: int | str) -> WeakEntry | None:
    if isinstance(cell, int):
        return cell, cell
    if match := _TWO_SIGNS.fullmatch(_MARKUP.sub("", cell)):
        upper = int(match[2]) if match[1] in (r"\pm", "±") else -int(match[2])
        return upper, -upper
    return None

"""Weak Heffter arrays (arXiv:2302.10617): in ±x or ∓x, the upper sign counts in the row."""

import re

from heffter_tex.arrays.cells import SIDES, centred_int
from heffter_tex.arrays.kinds.relative import (
    Printed,
    Relative,
    cover_faults,
    fill_faults,
    lines_of,
    read_cells,
    sum_faults,
)
from heffter_tex.arrays.witness import WITNESSES, Witness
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

        def allowed(size: int) -> int:
            lam: int = p.lam
            return 0 if size % p.parts == 0 else lam // 2 if 2 * size == p.v else lam

        sizes = [[x and abs(centred_int(x[0], p.v)) for x in row] for row in entries]
        return (
            unread
            or fill_faults(entries, printed.named)
            or _sum_faults(entries, p.v)
            or list(cover_faults(sizes, allowed, lambda size: f"±{size}"))[:WITNESSES]
        )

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


def _spelt(entry: WeakEntry) -> str:
    upper, lower = entry
    return str(upper) if upper == lower else f"±{upper}" if upper > 0 else f"∓{lower}"


def _sum_faults(entries: list[list[WeakEntry | None]], v: int) -> list[Witness]:
    sums = {
        side: [
            centred_int(sum(entry[sign] for entry in line), v) for line in lines_of(entries, side)
        ]
        for sign, side in enumerate(SIDES)
    }
    rows, columns = ({i for i, total in enumerate(sums[side]) if total} for side in SIDES)
    mends = []
    for i, row in enumerate(entries):
        for j, entry in enumerate(row):
            if entry and (rows or columns) and rows <= {i} and columns <= {j}:
                upper = centred_int(entry[0] - sums["row"][i], v)
                lower = centred_int(entry[1] - sums["column"][j], v)
                if abs(upper) == abs(lower) != 0:
                    message = (
                        f"{_spelt(entry)}, where {_spelt((upper, lower))} would make its lines "
                        "sum to 0"
                    )
                    mends.append(Witness("sum", message, i + 1, j + 1))
    return mends if len(mends) == 1 else sum_faults(sums, 0, lambda i, j: "")

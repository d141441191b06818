"""Array sets and signed magic arrays, by their labels."""

import numpy as np

from heffter_tex import limits
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.constructions.construction import Failure, Impossible
from heffter_tex.constructions.ingredients import GAVE_UP, stream_for
from heffter_tex.constructions.ingredients.partitions import FoundRows, array_set, signed_magic
from heffter_tex.constructions.ingredients.shiftable import shiftable_entries
from heffter_tex.constructions.ingredients.small_members import heavy_first, three_by_three
from heffter_tex.errors import HeffterError
from heffter_tex.randomness import Stream

_REGROUPINGS = 12_000


def build(label: Label, seed: int) -> Specimen | Failure:
    assert label.relative
    m, n, h, k = label[1:5]
    if why := _obstruction(label):
        return why
    limits.INGREDIENT.enforce(m, n, label.members)
    if label.relative.is_set and (h, k) != (n, m):
        raise HeffterError("only sets without empty cells are searched for; use `heffter-tex fill`")
    long, short, stream = max(m, n), min(m, n), stream_for(seed)
    if label.relative.is_set:
        members = _members(long, short, label.members, stream)
    else:
        found = signed_magic(long, short, min(h, k), stream)
        members = [found] if found else None
    if members is None:
        return GAVE_UP
    if m < n:
        members = [list(map(list, zip(*rows, strict=True))) for rows in members]
    specimen = Specimen(label.relative, label, members)
    if faults := specimen.faults():
        raise AssertionError(f"the search built a wrong {label}: {faults[0]}")
    return specimen


def _members(m: int, n: int, count: int, stream: Stream) -> list[FoundRows] | None:
    """For n <= m."""
    if m % 2 == n % 2 == 0:
        return _shifted_copies(m, n, count, stream)
    if m == 3:
        return three_by_three(count, stream)
    if (m, n) in ((4, 3), (5, 4), (5, 5)) and count >= 5:
        return heavy_first(m, n, count, stream)
    return array_set(m, n, range(1, m * n * count + 1), _REGROUPINGS, stream)


def _shifted_copies(m: int, n: int, count: int, stream: Stream) -> list[FoundRows] | None:
    cells = [(i, j) for i in range(m) for j in range(n)]
    first = shiftable_entries(cells, list(range(1, m * n + 1)), stream, cells_may_move=False)
    if first is None:
        return None
    return [(first + np.sign(first) * m * n * copy).tolist() for copy in range(count)]


def _obstruction(label: Label) -> Impossible | None:
    assert label.relative
    m, n, h, k = label[1:5]
    if min(m, n, h, k, label.members) < 1 or m * h != n * k or h > n:
        return Impossible("not admissible", "it needs mh = nk, 1 ≤ h ≤ n and 1 ≤ k ≤ m")
    if label.relative.is_set:
        if min(h, k) < 3:
            return Impossible(
                "short lines", "one or two entries of different sizes cannot sum to 0"
            )
        return _odd_total(m * h * label.members, "all the entries together")
    if min(h, k) == 1 and m * h > 1:
        return Impossible("short lines", "a line of one cell must hold 0, and there are several")
    if h == k == 2:
        return Impossible("short lines", "-x would have to share both the row and the column of x")
    return (
        _odd_total(max(m, n), "a long line, which has one of each ±x,") if min(m, n) == 2 else None
    )


def _odd_total(largest: int, what: str) -> Impossible | None:
    if (total := largest * (largest + 1) // 2) % 2 == 0:
        return None
    return Impossible(
        "parity", f"{what} must sum to 0, but the sizes sum to the odd number {total}"
    )

"""Shiftable and diagonal arrays, from which proofs are put together.

Papers cite these arrays by their label and seed, so nothing that decides a step may ever change.
"""

import numpy as np

from heffter_tex import limits
from heffter_tex.arrays.array import Recipe
from heffter_tex.arrays.cells import Ints
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import DIAGONAL, INTEGER, SHIFTABLE
from heffter_tex.constructions.construction import (
    SEARCHED_FOR,
    Built,
    Citation,
    Construction,
    Failure,
    NotFound,
    Specification,
)
from heffter_tex.constructions.ingredients.odd_diagonals import (
    odd_diagonal_entries,
    six_diagonal_entries,
)
from heffter_tex.constructions.ingredients.shiftable import FilledCell, shiftable_entries
from heffter_tex.randomness import Stream

GAVE_UP = NotFound("the search gave up, which proves nothing; try another --seed")


def from_family(name: str, **letters: int) -> Ints:
    """The entries that a family file of the package gives, which lets one be a construction."""
    from heffter_tex.families.shipped import shipped

    return shipped(name).build(letters).entries


def _even(p: Parameters) -> bool:
    return p.array_kind == ZERO_SUM and p.lam == 1 and not (p.h % 2 or p.k % 2)


def _on_cells(p: Parameters, cells: list[FilledCell], seed: int, may_move: bool) -> Ints | None:
    sizes = [x for x in range(1, p.v // 2 + 1) if x % p.parts]
    return shiftable_entries(cells, sizes, Stream(f"ingredients/{seed}"), may_move)


def _built(entries: Ints | None, wanted: Specification) -> Built | Failure:
    return GAVE_UP if entries is None else Built(entries, Recipe(wanted.qualifiers, wanted.seed))


def _shiftable(wanted: Specification) -> Built | Failure:
    p = wanted.parameters
    limits.INGREDIENT.enforce(p.m, p.n)
    cells = [(i, (i * p.n // p.m + j) % p.n) for i in range(p.m) for j in range(p.h)]
    return _built(_on_cells(p, cells, wanted.seed, may_move=True), wanted)


def _diagonal(wanted: Specification) -> Built | Failure:
    """A core on the first few diagonals, and then four more at a time, shifted."""
    p, n = wanted.parameters, wanted.parameters.n
    limits.INGREDIENT.enforce(n)
    integer = n * p.k % 4 in (0, 3)
    core = (0, 5, 6, 3)[p.k % 4] if integer and p.t == p.lam == 1 else p.k
    entries: Ints | None = np.zeros((n, n), np.int64)
    if core % 2:
        entries = odd_diagonal_entries(n, core, integer, Stream(f"ingredients/{wanted.seed}"))
    elif core == 6 and p.t == 1 and integer and SHIFTABLE not in wanted.qualifiers:
        entries = six_diagonal_entries(n, Stream(f"ingredients/{wanted.seed}"))
    elif core:
        cells = [(i, (i + j) % n) for i in range(n) for j in range(core)]
        entries = _on_cells(
            Parameters(n, n, core, core, p.t, p.lam, ZERO_SUM), cells, wanted.seed, may_move=False
        )
    if entries is not None and core < p.k:
        four = from_family("four-diagonals", n=n)
        for first in range(core, p.k, 4):
            entries = entries + np.roll(four + np.sign(four) * n * first, first, axis=1)
    return _built(entries, wanted)


SHIFTABLE_ARRAYS = Construction(
    "shiftable",
    "a zero-sum array with even h and k and λ = 1",
    applies=_even,
    build=_shiftable,
    cite=lambda p: Citation("Found by a computer search", ()),
    guarantees=frozenset({SHIFTABLE, INTEGER}),
    recognisable=False,
    aims_at=SEARCHED_FOR | {SHIFTABLE},
)
DIAGONAL_ARRAYS = Construction(
    "diagonals",
    "a zero-sum square with λ = 1, and even k or t = 1",
    applies=lambda p: p.m == p.n and (_even(p) or (p.array_kind == ZERO_SUM and p.t == p.lam == 1)),
    build=_diagonal,
    cite=lambda p: Citation("Built on consecutive diagonals, by formula and by search", ()),
    guarantees=frozenset({DIAGONAL}),
    recognisable=False,
    aims_at=SEARCHED_FOR | {SHIFTABLE, DIAGONAL},
)

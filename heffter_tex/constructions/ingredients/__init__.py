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
from heffter_tex.constructions.ingredients.odd_diagonals import odd_diagonal_entries
from heffter_tex.constructions.ingredients.shiftable import shiftable_entries
from heffter_tex.constructions.search.problem import support
from heffter_tex.randomness import Stream

GAVE_UP = NotFound("the search gave up, which proves nothing; try another --seed")


def from_family(name: str, **letters: int) -> Ints:
    """The entries that a family file of the package gives, which lets one be a construction."""
    from heffter_tex.families.shipped import shipped

    return shipped(name).build(letters).entries


def _even(p: Parameters) -> bool:
    return p.array_kind == ZERO_SUM and p.lam == 1 and not (p.h % 2 or p.k % 2)


def stream_for(seed: int) -> Stream:
    return Stream(f"ingredients/{seed}")


def _built(entries: Ints | None, wanted: Specification) -> Built | Failure:
    return GAVE_UP if entries is None else Built(entries, Recipe(wanted.qualifiers, wanted.seed))


def _shiftable(wanted: Specification) -> Built | Failure:
    p = wanted.parameters
    limits.INGREDIENT.enforce(p.m, p.n)
    cells = [(i, (i * p.n // p.m + j) % p.n) for i in range(p.m) for j in range(p.h)]
    entries = shiftable_entries(cells, support(p), stream_for(wanted.seed), cells_may_move=True)
    return _built(entries, wanted)


def _diagonal(wanted: Specification) -> Built | Failure:
    p, stream = wanted.parameters, stream_for(wanted.seed)
    limits.INGREDIENT.enforce(p.n)
    if p.t == 1:
        return _built(_diagonals(p.n, p.k, stream), wanted)
    band = [(i, (i + j) % p.n) for i in range(p.n) for j in range(p.k)]
    return _built(shiftable_entries(band, support(p), stream, cells_may_move=False), wanted)


def _diagonals(n: int, k: int, stream: Stream) -> Ints | None:
    """For t = 1: a core of a few diagonals, and beside it shifted copies of a family."""
    integer = n * k % 4 in (0, 3)
    if not integer and n % 2 and (k == 6 or k >= 9):
        below = _diagonals(n, k - 6, stream)
        six = from_family("six-diagonals-modular", n=n)
        return None if below is None else _beside(below, six, n * (k - 6))
    entries: Ints | None
    if k % 2 == 0:
        core = 6 if k % 4 else 0
        entries = from_family("six-diagonals", n=n) if core else np.zeros((n, n), np.int64)
        shift = n * core
    elif integer or k == 3:
        core = 3 if k % 4 == 3 else 5
        entries, shift = odd_diagonal_entries(n, core, 0, stream), n * core
    else:
        # Its sums are 0 only mod v, so the core must have the largest size.
        core = 7 if k % 4 == 3 else 5
        entries = odd_diagonal_entries(n, core, n * (k - core), stream)
        shift = n * (core + 1) // 2
    if entries is None or core == k:
        return entries
    four = from_family("four-diagonals", n=n)
    for copy in range((k - core) // 4):
        entries = _beside(entries, four, shift + 4 * n * copy)
    return entries


def _beside(entries: Ints, added: Ints, shift: int) -> Ints:
    """With another array, shifted, on the next free diagonals."""
    taken = np.count_nonzero(entries[0])
    shifted: Ints = added + np.sign(added) * shift
    return entries + np.roll(shifted, taken, axis=1)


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

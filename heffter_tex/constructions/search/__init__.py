"""The search for the arrays that no formula here gives: zero-sum ones, and λ-fold ones.

Papers cite these arrays by their label and seed. So nothing that decides a step may ever change:
not a constant, not the order of a loop, not a call to the stream.
"""

from heffter_tex import limits
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.constructions.construction import (
    SEARCHED_FOR,
    Built,
    Citation,
    Construction,
    Failure,
    Specification,
)
from heffter_tex.errors import HeffterError


def build(wanted: Specification) -> Built | Failure:
    # Most commands search for nothing, and should not wait for these imports.
    from heffter_tex.constructions.search.attempts import search

    if (cells := wanted.parameters.cells) > limits.SEARCHED_CELLS:
        raise HeffterError(
            f"the limit for a search is {limits.SEARCHED_CELLS:,} filled cells, and {cells:,} is "
            "beyond it; choose a smaller array"
        )
    return search(wanted)


def cite(p: Parameters) -> Citation:
    return Citation("Found by a computer search", ())


CONSTRUCTION = Construction(
    "hill-climbing",
    "a zero-sum array, or one with λ > 1",
    applies=lambda p: p.array_kind == ZERO_SUM or p.lam > 1,
    build=build,
    cite=cite,
    guarantees=frozenset(),
    recognisable=False,
    aims_at=SEARCHED_FOR,
)

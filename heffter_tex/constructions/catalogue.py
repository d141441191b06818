"""What `heffter-tex list` lists: each admissible t, with its construction and its genus."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from heffter_tex import limits
from heffter_tex.arrays.parameters import Parameters, divisors
from heffter_tex.constructions import choose, construct
from heffter_tex.embeddings.facts import Facts
from heffter_tex.errors import HeffterError


class CatalogueEntry(NamedTuple):
    """`genus` is a number, or the words for why there is none."""

    parameters: Parameters
    construction: str
    genus: int | str


def admissible_shapes(orders: Sequence[int], m: int | None, k: int | None) -> list[Parameters]:
    """The shapes that exist for those n. If none does, the error for the first says why."""
    possible = [n for n in orders if (k or 1) <= (m or n) and n * (k or m or n) % (m or n) == 0]
    return [Parameters.of(n, 1, m, k) for n in possible or orders]


def entries(
    shapes: Sequence[Parameters], genus: bool, report: Callable[[str], None]
) -> list[CatalogueEntry]:
    """Every admissible t for each shape. A genus comes from building and verifying the array."""
    wanted: list[Parameters] = []
    cells = 0
    for shape in shapes:
        orders = divisors(2 * shape.cells)
        if genus:
            cells += len(orders) * shape.m * shape.n
        if cells > limits.LISTED_CELLS:
            raise HeffterError(
                f"the limit for a list is {limits.LISTED_CELLS:,} cells in all its arrays, and "
                "this one is beyond it; shorten the range, or add --no-genus"
            )
        wanted += [replace(shape, t=t) for t in orders]
    listed = []
    for p in wanted:
        report(p.label)
        listed.append(CatalogueEntry(p, choose(p).name, _genus(p) if genus else "not checked"))
    return listed


def _genus(p: Parameters) -> int | str:
    facts = Facts(construct(p))
    return facts.embedding.genus if facts.embedding else facts.search.status

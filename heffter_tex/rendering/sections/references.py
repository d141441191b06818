"""The works that an appendix names."""

from collections.abc import Iterator

from heffter_tex.constructions import citation_of
from heffter_tex.literature import (
    ARCHDEACON,
    COSTA_MORINI_PASOTTI_PELLEGRINI,
    COSTA_PASOTTI,
    MELLA_PASOTTI,
    Work,
)
from heffter_tex.rendering.blocks import Block, Heading, References
from heffter_tex.rendering.sections.request import Request


def introductions(request: Request) -> dict[str, Work]:
    """The generalizations of zero-sum arrays that this one needs, each with its first paper."""
    p, works = request.facts.parameters, {}
    if request.speaks_of_cycles and p.t > 1:
        works["relative"] = COSTA_MORINI_PASOTTI_PELLEGRINI
    if request.speaks_of_cycles and p.lam > 1:
        works[r"$\lambda$-fold"] = COSTA_PASOTTI
    return works


def section(request: Request) -> Iterator[Block]:
    citation = citation_of(request.facts.array)
    works = {MELLA_PASOTTI, *(citation.works if citation else ())}
    if request.speaks_of_cycles:
        p = request.facts.parameters
        works = {ARCHDEACON} if p.t == p.lam == 1 else {ARCHDEACON, MELLA_PASOTTI}
        works.update(introductions(request).values())
    yield Heading("References")
    yield References(sorted(works))

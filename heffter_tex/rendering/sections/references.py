"""The works that an appendix names."""

from collections.abc import Iterator

from heffter_tex.rendering.blocks import Block, Heading, Reference, References
from heffter_tex.rendering.sections.request import Request

_COSTA_DELLA_FIORE_PASOTTI = Reference(
    "S.~Costa, S.~Della Fiore and A.~Pasotti",
    "Non-zero sum Heffter arrays and their applications",
    "Discrete Math.~345 (2022), 112952",
)
_MELLA_PASOTTI = Reference(
    "L.~Mella and A.~Pasotti",
    "Tight globally simple non-zero sum Heffter arrays and biembeddings",
    "arXiv:2205.10164",
)
_MELLA_TRAETTA = Reference(
    "L.~Mella and T.~Traetta",
    "Constructing generalized Heffter arrays via near alternating sign matrices",
    "arXiv:2306.09948",
)


def section(request: Request) -> Iterator[Block]:
    works, p = [_MELLA_PASOTTI], request.facts.parameters
    if request.facts.array.construction == "alternating":
        works = [_COSTA_DELLA_FIORE_PASOTTI] * (p.t == 1 and p.tight) + [*works, _MELLA_TRAETTA]
    yield Heading("References")
    yield References(works)

"""The wording and the tables of each section, once for all formats."""

from collections.abc import Callable, Iterable

from heffter_tex.rendering.blocks import Block
from heffter_tex.rendering.sections import (
    array,
    base_blocks,
    faces,
    orderings,
    partial_sums,
    pictures,
    references,
    summary,
    values,
)
from heffter_tex.rendering.sections.request import Request


# Families are imported only when asked for, as they would slow the start of every other command.
def _construction(request: Request) -> list[Block]:
    from heffter_tex.rendering.sections.construction import construction

    return construction(request)


def _supports(request: Request) -> Block:
    from heffter_tex.rendering.sections import family

    if family.member_for(request, "a table of supports").is_example:
        from heffter_tex.rendering.sections.proof import supports

        return supports(request) or family.supports(request)
    return family.supports(request)


def _proof(request: Request) -> list[Block]:
    from heffter_tex.rendering.sections.proof import proof

    return proof(request)


FRAGMENTS: dict[str, Callable[[Request], Block | list[Block]]] = {
    "array": array.fragment,
    "partial-sums": partial_sums.fragment,
    "base-blocks": base_blocks.fragment,
    "faces": faces.fragment,
    "orderings": orderings.fragment,
    "values": values.fragment,
    "block-figure": pictures.block_figure,
    "tour-figure": pictures.tour_figure,
    "construction": _construction,
    "supports": _supports,
    "proof": _proof,
}

SECTION_WRITERS: dict[str, Callable[[Request], Iterable[Block]]] = {
    "summary": summary.section,
    "array": array.section,
    "partial-sums": partial_sums.section,
    "base-blocks": base_blocks.section,
    "block-figure": pictures.block_section,
    "orderings": orderings.section,
    "tour-figure": pictures.tour_section,
    "faces": faces.section,
    "references": references.section,
}

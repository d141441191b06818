"""The two figures. An appendix includes each only at sizes where all of it is legible."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from heffter_tex.arrays.cells import Side, centred_int
from heffter_tex.errors import HeffterError
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Block, Figure, Paragraph
from heffter_tex.rendering.figures import board, circle
from heffter_tex.rendering.fitting import HOST_PAGE
from heffter_tex.rendering.sections.base_blocks import require_blocks
from heffter_tex.rendering.sections.orderings import COMPOSITION
from heffter_tex.rendering.sections.request import Request

_SMALLEST = 150.0
_TALLEST_IN_APPENDIX = 290.0


def _room(request: Request) -> tuple[float, float]:
    if min(request.page.width, request.page.height) < _SMALLEST:
        raise HeffterError(f"a figure needs {_SMALLEST:g}pt each way; raise --width or --height")
    return request.page.width, min(request.page.height, HOST_PAGE.height)


def block_figure(request: Request) -> Figure:
    """By default the blocks of the largest entry, whose edge is the easiest to see."""
    array, v = request.facts.array, request.facts.array.v
    rows, columns = request.chosen("row"), request.chosen("column")
    sizes = np.abs(array.entries[np.ix_(rows, columns)])
    if not sizes.any():
        raise HeffterError("those lines meet in an empty cell; choose other --rows or --columns")
    first, second = divmod(int(sizes.argmax()), len(columns))
    i, j = rows[first], columns[second]
    entry = int(array.entries[i, j])

    def walk(side: Side, line: int) -> tuple[list[int], int]:
        """The block's vertices in order, and the one at which the shared difference begins."""
        require_blocks(request, side)
        vertices = request.facts.walks(side)[line].tolist()
        return vertices, next(x for x, y in pairwise(vertices) if (y - x - entry) % v == 0)

    def spell(residue: int) -> int:
        return centred_int(residue, v) if request.options.residues == "centred" else residue % v

    (row, start), (column, other_start) = walk("row", i), walk("column", j)
    shift = start - other_start
    moved = ""
    if shift % v:
        moved = f", {'plus' if spell(shift) > 0 else 'minus'} ${abs(spell(shift))}$"
    legend = (
        f"block of row ${i + 1}$",
        f"block of column ${j + 1}${moved}",
        rf"shared difference $\pm {abs(entry)}$",
    )
    edge = (start % v, (start + entry) % v)
    crossing = circle.Crossing(
        v, [x % v for x in row], [(x + shift) % v for x in column], edge, legend
    )
    crossing = crossing._replace(to_scale=not crossing.is_crowded)
    scale = "" if crossing.to_scale else ", not to scale"
    caption = (
        f"The base block of {notation.line('row', i)} and a translate of that of "
        f"{notation.line('column', j)}, on {request.group} drawn clockwise from the top{scale}. "
        "The two "
        f"lines meet in the entry ${spell(entry)}$, which is the difference of the heavy edge."
    )
    return Figure("block-figure", caption, circle.draw(crossing, spell, *_room(request)))


def tour_figure(request: Request) -> Figure:
    orderings = request.facts.search.require()
    if orderings.reordered:
        raise HeffterError("the tour is drawn only along natural orderings; use `table orderings`")
    array, room = request.facts.array, _room(request)
    caption = f"The direction of each line, and the single cycle of {COMPOSITION}"
    if board.cell_size(array, *room) >= board.NUMBERED_CELL:
        caption += (
            ", numbered from the circled cell. A step goes along the row and then along the "
            "column; a grey arrow leads round the edge"
        )
        caption += "." if array.parameters.tight else " or over empty cells."
    else:
        caption += ". A line that stops goes on round the edge, or over empty cells."
    return Figure("tour-figure", caption, board.draw(array, orderings, *room))


def _in_appendix(request: Request) -> Request | None:
    """The request with the room that an appendix gives a figure, if one is worth drawing."""
    p, page = request.facts.parameters, request.page
    height = page.height if request.options.height else _TALLEST_IN_APPENDIX
    worthwhile = min(p.h, p.k) > 1 and min(page.width, height) >= _SMALLEST
    return request._replace(page=page._replace(height=height)) if worthwhile else None


def block_section(request: Request) -> Iterator[Block]:
    facts, p = request.facts, request.facts.parameters
    sized, legible = _in_appendix(request), 2 * max(p.h, p.k) < circle.MOST_LABELS
    if sized and legible and facts.orthogonal:
        yield Paragraph("@block-figure@ shows a block of each family, and where the two meet.")
        yield block_figure(sized)


def tour_section(request: Request) -> Iterator[Block]:
    sized = _in_appendix(request)
    legible = sized and board.cell_size(request.facts.array, *_room(sized)) >= board.NUMBERED_CELL
    if sized and legible and request.facts.search and not request.facts.orderings.reordered:
        yield Paragraph(f"@tour-figure@ follows the cycle {COMPOSITION} through the filled cells.")
        yield tour_figure(sized)

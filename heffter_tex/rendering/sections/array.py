"""The array itself."""

from collections.abc import Iterator

import numpy as np

from heffter_tex.arrays.cells import Mask
from heffter_tex.errors import HeffterError
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Block, Grid, Heading, Marks, Paragraph, Records, Table
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import times

# Up to this width a grid still stands on a page in one piece, and shows the pattern.
_WIDEST_SPARSE_GRID = 20
_CELLS_PER_ENTRY = 4


def fragment(request: Request, sums: bool = False) -> Table:
    """The array, or the chosen part of it."""
    array, sums = request.facts.array, sums or request.options.sums
    rows, columns = request.chosen("row"), request.chosen("column")
    whole = (len(rows), len(columns)) == array.entries.shape
    directive = f"generated {array.label} {array.construction or 'own'}" if whole else "skip"
    article = notation.article(array.parameters)
    opening = article.capitalize() if whole else f"Part of {article}"
    caption = f"{opening} {request.label} over {request.group}"
    if _is_listed(request):
        caption += (
            r", row by row: the entry $a_{i}$ stands in column~$j_{i}$, and the other cells are "
            r"empty."
        )
        return Table("array", caption, [_listed(request, rows, sums)], directive)
    cells = (slice(None),) * 2 if whole else np.ix_(rows, columns)
    marks, key = _marks(request)
    grid = Grid(
        request.spell(array.entries[cells]),
        array.filled[cells],
        [notation.line("row", i) for i in rows],
        [notation.line("column", j) for j in columns],
        labelled=sums or not whole,
        row_sums=request.spell(array.sums("row")[rows]) if sums else None,
        column_sums=request.spell(array.sums("column")[columns]) if sums else None,
        highlighted=_highlighted(request)[cells] if request.options.highlight else None,
        marks=marks and marks._replace(positions=marks.positions[cells]),
    )
    caption += ", with the sum of each line." if sums else "."
    caption += " The subscript of an entry names the rule that gives it." if marks else ""
    return Table("array", caption, [grid, *key], directive)


def _marks(request: Request) -> tuple[Marks | None, list[Records]]:
    if not request.options.mark_rules:
        return None, []
    from heffter_tex.rendering.sections.family import cell_marks

    return cell_marks(request)


def _is_listed(request: Request) -> bool:
    """Whether only the filled cells are printed, because a grid would be pages of empty ones."""
    options, p = request.options, request.facts.parameters
    if options.layout == "list" and options.columns:
        raise HeffterError("a list holds whole rows; leave out --columns, or give --layout grid")
    if options.layout == "list" and options.mark_rules:
        raise HeffterError("rules are marked in a grid; leave out --mark-rules or --layout")
    if options.layout != "auto":
        return options.layout == "list"
    sparse = p.n > _WIDEST_SPARSE_GRID and _CELLS_PER_ENTRY * p.h <= p.n
    return sparse and not (options.columns or options.sums or options.mark_rules)


def _listed(request: Request, rows: list[int], sums: bool) -> Grid:
    array, h = request.facts.array, request.facts.parameters.h
    columns = np.nonzero(array.filled)[1].reshape(-1, h) + 1
    values = np.hstack((columns, request.spell(array.lines("row"))))[rows]
    marks = None
    if request.options.highlight:
        marks = np.pad(_highlighted(request)[array.filled].reshape(-1, h), ((0, 0), (h, 0)))[rows]
    return Grid(
        values,
        np.ones(values.shape, dtype=bool),
        [notation.line("row", i) for i in rows],
        [f"${letter}_{{{i + 1}}}$" for letter in "ja" for i in range(h)],
        row_sums=request.spell(array.sums("row")[rows]) if sums else None,
        highlighted=marks,
    )


def _highlighted(request: Request) -> Mask:
    filled = request.facts.array.filled
    (m, n), marks = filled.shape, np.zeros_like(filled)
    for row, column in request.options.highlight:
        if not (1 <= row <= m and 1 <= column <= n and filled[row - 1, column - 1]):
            raise HeffterError(
                f"cannot highlight row {row}, column {column}; choose a filled cell of the "
                f"{m} by {n} array, counting from 1"
            )
        marks[row - 1, column - 1] = True
    return marks


def section(request: Request) -> Iterator[Block]:
    p = request.facts.parameters
    low, high = (
        (-((p.v - 1) // 2), p.v // 2) if request.options.residues == "centred" else (0, p.v - 1)
    )
    outside = "non-zero element" if p.t == 1 else f"element outside the subgroup of order~${p.t}$"
    zero = p.array_kind.zero_line_sums
    sums = rf"The margins marked~$\Sigma$ hold the sums of the rows and of the columns; {zero}~$0$."
    if listed := _is_listed(request):
        sums = f"Of the sums of its rows and of its columns, {zero}~$0$."
    yield Heading("The array")
    yield Paragraph(
        f"@array@ gives the array, with the elements of {request.group} written as the integers "
        f"from ${low}$ to~${high}$. Its entries and their negatives cover each {outside} exactly "
        f"{times(p.lam)}. {sums}"
    )
    yield fragment(request, sums=not listed)

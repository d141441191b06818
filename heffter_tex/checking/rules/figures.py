r"""A stated size, parameter, or count of cells, vertices or edges is the array's.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    It has 12 filled cells.

Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    It has 13 filled cells.
"""

from collections.abc import Iterator

from heffter_tex.arrays.cells import SIDES
from heffter_tex.arrays.kinds.relative import lines_of
from heffter_tex.checking.diagnostics import Diagnostic, Rule, is_near
from heffter_tex.embeddings.faces import genus
from heffter_tex.reading.claims import FigureClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.wording import listed

RULE = Rule("figures")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid in (grid for grid in document.grids if grid.claims_of(FigureClaim)):
        figures = _of_the_cells(grid) | _of_the_array(grid)
        for claim in (x for x in grid.claims_of(FigureClaim) if x.name in figures):
            right = figures[claim.name]
            holds = right == {claim.value} if " each " in claim.name else claim.value in right
            objection = (
                f"the text says {claim}, but that is {listed([*map(str, sorted(right))], 'or')}"
            )
            near = any(is_near(claim.value, x) for x in right)
            yield RULE.verdict(grid, claim, None if holds else objection, near=near)


def _of_the_cells(grid: ReadGrid) -> dict[str, set[int]]:
    if grid.table is None or not (grid.related or grid.array):
        return {}
    (m, n), filled = grid.table.shape, sum(grid.table.counts)
    figures = {
        "rows": {m},
        "columns": {n},
        "filled cells": {filled},
        "empty cells": {m * n - filled},
    }
    for side, length in zip(SIDES, (n, m), strict=True):
        counts = set(map(len, lines_of(grid.table.rows, side)))
        figures[f"filled cells in each {side}"] = counts
        figures[f"empty cells in each {side}"] = {length - count for count in counts}
    return figures


def _of_the_array(grid: ReadGrid) -> dict[str, set[int]]:
    if (array := grid.array) is None:
        return {}
    p = array.parameters
    figures = {name: {getattr(p, name)} for name in "mnhkt"}
    figures |= {"vertices": {p.v}, "edges": {p.v * p.cells}, "edges in a block": {p.h, p.k}}
    figures |= {f"edges in a block of a {side}": {p.line_length(side)} for side in SIDES}
    return figures | ({"Euler characteristic": {2 - 2 * genus(array)}} if p.lam == 1 else {})

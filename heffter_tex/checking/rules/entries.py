r"""An entry that the text quotes is the one in that cell.

Passes:
    An H(3,4): $A = \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}$
    Here $A(2,3) = 8$.

Fails:
    An H(3,4): $A = \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}$
    Here $A(2,3) = 9$.
"""

from collections.abc import Iterator

from heffter_tex.arrays.cells import name_cell
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.reading.claims import EntryClaim
from heffter_tex.reading.document import Document

RULE = Rule("entries")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(EntryClaim):
        if grid.table is None:
            continue
        m, n = grid.table.shape
        if claim.row >= m or claim.column >= n:
            yield RULE.verdict(grid, claim, f"the text puts {claim} outside the {m} by {n} grid")
            continue
        cell, p = grid.table.rows[claim.row][claim.column], grid.parameters
        if isinstance(cell, str):
            yield RULE.undecided(grid, claim, "that cell holds no integer")
            continue
        congruent = (
            p and cell is not None and claim.value is not None and (cell - claim.value) % p.v == 0
        )
        objection = (
            f"the text says {claim} for {name_cell(claim.row % m + 1, claim.column % n + 1)}, but "
            f"that cell {'is empty' if cell is None else f'holds {cell}'}"
        )
        yield RULE.verdict(grid, claim, None if congruent or cell == claim.value else objection)

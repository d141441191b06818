r"""The absolute values of the entries are those that the text states.

Passes:
    An H(3,4) with support $[1,12]$:
    \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
Fails:
    An H(3,4) with support $[1,13]$:
    \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
"""

from collections.abc import Iterator

from heffter_tex.arrays.kinds.relative import support_of
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.reading.claims import SupportClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.wording import as_intervals

RULE = Rule("support")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(SupportClaim):
        if grid.related and not grid.related.kind.in_integers:
            yield RULE.undecided(grid, claim, "the entries are not integers")
        elif supports := _supports(grid, claim):
            objection = f"the text says {claim}, but the support is {as_intervals(supports[0])}"
            near = len(claim.support ^ supports[0]) <= 2
            yield RULE.verdict(
                grid, claim, None if claim.support in supports else objection, near=near
            )


def _supports(grid: ReadGrid, claim: SupportClaim) -> list[set[int]]:
    """The sets that may be meant: of an array in Z_v, the entries as reduced or as printed."""
    if grid.table is None or not (grid.related or grid.array):
        return []
    printed = [support_of(grid.table.rows)]
    if claim.others:
        return [printed[0].union(*map(support_of, claim.others))]
    if grid.array:
        return [set(abs(grid.array.entries[grid.array.filled]).tolist()), *printed]
    assert grid.related is not None
    whole = printed[0].union(*(support_of(rows) for _, rows in grid.related.printed.others))
    return [*printed, whole]

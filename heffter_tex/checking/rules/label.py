r"""Each label of an array is admissible, and names the array's own parameters.

Passes:
    An NH_9(3;3): \begin{matrix} 1&-10&-2 \\ -4&13&5 \\ 7&11&-8 \end{matrix}
Fails:
    An NH_18(3;3): \begin{matrix} 1&-10&-2 \\ -4&13&5 \\ 7&11&-8 \end{matrix}
"""

from collections.abc import Iterator

from heffter_tex.arrays.kinds.relative import Printed
from heffter_tex.arrays.labels import Label
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.errors import HeffterError
from heffter_tex.reading.claims import LabelClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.reading.tables.table import CellTable

RULE = Rule("label")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(LabelClaim):
        label, table, p = claim.label, grid.table, grid.parameters
        if grid.related:
            yield from () if claim is grid.label else _of_a_relative(grid, claim)
        elif p and table:
            actual = f"the label says {label}, but the array is an {p.label} over Z_{p.v}"
            yield RULE.verdict(
                grid, claim, None if label.describes(p) or _also_fits(label, table) else actual
            )
        elif claim is grid.label and table and table.numeric and label.size == table.shape:
            yield RULE.verdict(grid, claim, f"there is no {label}: {_why_inadmissible(label)}")


def _of_a_relative(grid: ReadGrid, claim: LabelClaim) -> Iterator[Diagnostic]:
    if grid.label and claim.label == grid.label.label:
        yield RULE.verdict(grid, claim, None)
    else:
        yield RULE.undecided(grid, claim, "the grid was taken for something else")


def _also_fits(label: Label, table: CellTable) -> bool:
    """The same entries may be valid for two values of t, or be a weak array too."""
    if label.size != table.shape:
        return False
    if label.relative:
        return not label.relative.faults(Printed(table.rows, label))
    return any(candidate.valid for candidate in table.claimed(label))


def _why_inadmissible(label: Label) -> str:
    try:
        label.parameters()
    except HeffterError as error:
        return str(error)
    return "no λ is admissible"

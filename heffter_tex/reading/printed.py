"""A grid as the text prints it, before anything is bound to it."""

from dataclasses import dataclass
from typing import NamedTuple

from heffter_tex.arrays.kinds.relative import Printed
from heffter_tex.arrays.labels import Label
from heffter_tex.reading.claims import LabelClaim, QualifierClaim, StoredClaim
from heffter_tex.reading.formats.scan import Cells
from heffter_tex.reading.tables.table import CellTable


class Directives(NamedTuple):
    """What comments to heffter-tex, or our own JSON, say about a grid.

    `skip` is the reason to leave it alone. An `expected` label overrules the prose. `label` and
    `construction` are otherwise those that our own output wrote.
    """

    skip: str | None = None
    own: bool = False
    expected: bool = False
    generated: bool = False
    label: LabelClaim | None = None
    construction: str | None = None
    qualifiers: tuple[QualifierClaim, ...] = ()
    stored: StoredClaim | None = None
    block: bool = False


@dataclass(frozen=True, eq=False)
class PrintedGrid:
    """`start` and `end` are offsets into the text, and `tables` the ways to read the cells.

    `cells` are kept only for our own tables of sums, blocks, orderings and faces.
    """

    start: int
    end: int
    line: int
    tables: tuple[CellTable, ...]
    directives: Directives
    cells: Cells | None = None

    @property
    def is_usable(self) -> bool:
        """Whether it has cells, and is not to be skipped."""
        return bool(self.tables) and not self.directives.skip

    @property
    def resembles_array(self) -> bool:
        """Whether some reading is nearly a Heffter array, going by the cells alone."""
        return any(table.best for table in self.tables)

    def shaped_like(self, label: Label) -> list[CellTable]:
        """The readings that have as many rows and columns as a label says."""
        return [table for table in self.tables if table.shape == label.size]

    @property
    def is_block(self) -> bool:
        """Whether every line sums to 0 in the integers, although it is no valid array."""
        valid = any(table.is_array_as_printed for table in self.tables)
        return not valid and any(table.sums_to_zero_in_integers for table in self.tables[:1])

    def tiled_by(self, label: Label) -> CellTable | None:
        """A reading that is one array of the label's shape, or several set edge to edge."""
        if min(label.size) < 1:
            return None
        tiled = (
            x
            for x in self.tables
            if x.numeric and not (x.shape[0] % label.m or x.shape[1] % label.n)
        )
        return next(tiled, None)

    def is_valid_as(self, label: Label) -> bool:
        """Whether some reading is what the label says."""
        if label.relative:
            shaped = (Printed(table.rows, label) for table in self.shaped_like(label))
            return any(not label.relative.faults(printed) for printed in shaped)
        tables = (table for table in self.shaped_like(label) if table.numeric)
        return any(candidate.valid for table in tables for candidate in table.claimed(label))

"""What a grid is taken to be: which of its readings, with which parameters, after which model."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.repairs import repaired, single_repairs
from heffter_tex.reading.inference import Candidate
from heffter_tex.reading.printed import Directives, PrintedGrid
from heffter_tex.reading.recognition import Likeness, closest_construction
from heffter_tex.reading.tables.table import CellTable


@dataclass(frozen=True)
class Identity:
    """`likeness` is to the construction that the grid is meant to be, if any.

    `also_t` holds other orders of the subgroup for which a grid with no label is just as valid.
    """

    candidate: Candidate
    likeness: Likeness | None = None
    also_t: tuple[int, ...] = ()

    @property
    def differences(self) -> int:
        """The number of cells that are not those of the construction."""
        return self.likeness.differences if self.likeness else 0

    @property
    def array(self) -> Array:
        """The array, under the name of the construction that it equals, if any."""
        equal = self.likeness and not self.differences
        return self.likeness.model if self.likeness and equal else self.candidate.array

    @cached_property
    def intended(self) -> Array | None:
        """The valid array that is meant, if that is plain."""
        if self.likeness:
            return self.likeness.model
        return self.candidate.array if self.candidate.valid else repaired(self.candidate.array)


def choose_table(grid: PrintedGrid, label: Label | None) -> CellTable:
    """The reading that has the label's shape, or else the one that is most like an array."""
    if len(grid.tables) == 1:
        return grid.tables[0]
    if label and (shaped := grid.shaped_like(label)):
        return min(shaped, key=lambda table: abs(sum(table.counts) - label.n * label.k))
    valid = (x for x in grid.tables if x.best and x.best.valid and x.overlong is None)
    plausible = [table for table in grid.tables if table.best]
    return next(valid, None) or max(plausible, key=_share_that_fits, default=grid.tables[0])


def _share_that_fits(table: CellTable) -> float:
    assert table.best is not None
    return table.best.fitting / max(table.best.parameters.cells, sum(table.counts))


class Identifier:
    """With `own`, a grid is given a construction only if it equals that in every cell."""

    def __init__(self, table: CellTable, directives: Directives, own: bool) -> None:
        self.table, self.directives, self.own = table, directives, own

    def by_cells(self, stated_orders: Collection[object]) -> Identity | None:
        """The likeliest parameters, preferring those whose group the text names."""
        candidates = self.table.candidates
        if not candidates or self.table.lost_line:
            return None
        valid, covering = [x for x in candidates if x.valid], [x for x in candidates if x.covers]
        for named in (x for x in (*valid, *covering) if x.parameters.v in stated_orders):
            return self._identity(named)
        best = self.table.best or candidates[0]
        p, rivals = best.parameters, [x.parameters for x in valid if best.valid]
        also_t = tuple(q.t for q in rivals if q != p and (q.kind, q.lam) == (p.kind, p.lam))
        return self._identity(best, also_t)

    def by_label(self, label: Label) -> Identity | None:
        """The label's parameters, unless the grid is plainly a valid array with others."""
        table, claimed = self.table, None
        if table.shape == label.size and not table.numeric:
            return None
        if table.shape == label.size and (candidates := table.claimed(label)):
            claimed = self._identity(candidates[0])
            if self._label_is_likelier_right(claimed):
                return claimed
        other = table.best
        if other and other.valid and not label.describes(other.parameters):
            identity = self._identity(other)
            return Identity(other) if identity.differences else identity
        return claimed

    def _label_is_likelier_right(self, claimed: Identity) -> bool:
        candidate = claimed.candidate
        if candidate.valid or (self.table.is_legible and _has_one_wrong_cell(claimed)):
            return True
        # t = 1 and t = 2 have the same entries, so the other t can hide a line that sums to 0.
        kinds = {x.parameters.array_kind for x in (candidate, self.table.best) if x}
        return candidate.covers and ZERO_SUM not in kinds

    def _identity(self, candidate: Candidate, also_t: tuple[int, ...] = ()) -> Identity:
        name, likeness = self.directives.construction, None
        if not self.directives.own and self.table.overlong is None:
            named = closest_construction(candidate.array, name) if name else None
            likeness = named or candidate.likeness
        if self.own and likeness and likeness.differences:
            likeness = None
        return Identity(candidate, likeness, also_t)


def _has_one_wrong_cell(identity: Identity) -> bool:
    if identity.likeness:
        return identity.differences == 1
    return len(single_repairs(identity.candidate.array)) == 1

"""A verified array, or set of arrays, that does not lie in Z_v."""

from collections.abc import Sequence
from typing import NamedTuple

from heffter_tex.arrays.kinds.relative import CellRows, Printed, Relative
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.witness import Witness


class Specimen(NamedTuple):
    """A block has no `label`. All but a set have one member."""

    kind: Relative
    label: Label | None
    members: Sequence[CellRows]
    factors: tuple[int, ...] = ()

    @property
    def name(self) -> str:
        return str(self.label or self.kind.name)

    def faults(self) -> list[Witness]:
        numbered = tuple(enumerate(self.members, start=1))
        return [
            fault
            for at, rows in enumerate(self.members)
            for fault in self.kind.faults(Printed(rows, self.label, numbered[:at], self.factors))
        ]

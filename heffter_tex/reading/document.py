"""What reading gives: the grids of a text, what each is taken to be, and what is said of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.kinds.relative import Printed, Relative
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.reading.claims import Claim, ExistenceClaim, LabelClaim
from heffter_tex.reading.formats.scan import Place, Problem
from heffter_tex.reading.identity import Identity
from heffter_tex.reading.tables.table import CellTable

C = TypeVar("C", bound=Claim)


class Related(NamedTuple):
    """A grid taken for a relative of Heffter arrays. `member` is its number in its set, from 1."""

    kind: Relative
    printed: Printed
    member: int = 1


@dataclass(frozen=True)
class ReadGrid:
    """A grid that is taken for an array. `table` is None if it has no cells.

    `label` is the claim by which it was read, if it has one. `locate` gives the place of one of
    the table's source lines. It has an `identity` if it lies in Z_v, and is `related` otherwise.
    """

    number: int
    place: Place
    locate: Callable[[int], Place]
    table: CellTable | None
    identity: Identity | None
    label: LabelClaim | None
    claims: tuple[Claim, ...]
    generated: bool
    related: Related | None = None
    # Why TeX may not set it as it was read.
    doubt: str | None = None

    @property
    def array(self) -> Array | None:
        """The valid array that is meant, if that is plain."""
        return self.identity.intended if self.identity else None

    @property
    def parameters(self) -> Parameters | None:
        """Those of an array in Z_v, unless they are a mere guess."""
        known = self.identity and (self.label or self.identity.intended)
        return self.identity.candidate.parameters if self.identity and known else None

    def claims_of(self, kind: type[C]) -> list[C]:
        """The claims of one type."""
        return [claim for claim in self.claims if isinstance(claim, kind)]

    def place_of(self, row: int | None, column: int | None) -> Place:
        """Where a cell or a row is in the source, counting from 1; otherwise where the grid is."""
        if self.table is None or row is None:
            return self.place
        return self.locate(self.table.source_lines[row - 1][(column or 1) - 1])


@dataclass(frozen=True)
class OtherTable:
    """A grid that is not taken for an array, and why. It is numbered along with the others."""

    number: int
    place: Place
    reason: str


class Exemption(NamedTuple):
    """The comment at `place` switches off some rules for some grids, or for a sentence."""

    place: Place
    rules: tuple[str, ...]
    grids: tuple[int, ...] = ()
    sentence: object = None
    lines: tuple[Place, Place] | None = None


@dataclass(frozen=True)
class Document:
    """`problems` kept some part of the text from being read.

    `unchecked` is what was seen and belongs to no grid, and `files` are those that were read.
    `unread` are the sentences near an array that hold a figure which no claim took.
    """

    grids: tuple[ReadGrid, ...] = ()
    other_tables: tuple[OtherTable, ...] = ()
    problems: tuple[Problem, ...] = ()
    unchecked: tuple[Problem, ...] = ()
    files: tuple[str, ...] = ()
    unread: tuple[Problem, ...] = ()
    theorems: tuple[ExistenceClaim, ...] = ()
    exemptions: tuple[Exemption, ...] = ()

    def identified(self) -> Iterator[tuple[ReadGrid, Identity]]:
        """The grids that have parameters and a whole rectangle of readable cells."""
        for grid in self.grids:
            if grid.identity and grid.table and grid.table.is_legible:
                yield grid, grid.identity

    def claims(self, kind: type[C]) -> Iterator[tuple[ReadGrid, C]]:
        """Each claim of one type, with its grid."""
        return ((grid, claim) for grid in self.grids for claim in grid.claims_of(kind))

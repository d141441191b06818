"""The array type: any partially filled array over Z_v, whether or not it is what it claims."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from heffter_tex.arrays.cells import Ints, Mask, Side, centred
from heffter_tex.arrays.parameters import Parameters


class Recipe(NamedTuple):
    """What repeats the search for an array, and the compatible directions that came with it.

    `directions` are those of the rows and then of the columns, or none.
    """

    qualifiers: tuple[str, ...]
    seed: int
    directions: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Array:
    """Centred residues (0 in an empty cell), with the parameters claimed for them."""

    parameters: Parameters
    entries: Ints
    filled: Mask
    construction: str | None = None
    recipe: Recipe | None = None
    _memo: dict[str, Any] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.entries.flags.writeable = False
        self.filled.flags.writeable = False

    @property
    def label(self) -> str:
        """The name in plain text, such as NH_169(13;13)."""
        return self.parameters.label

    @property
    def v(self) -> int:
        """The order of the group."""
        return self.parameters.v

    @property
    def rows(self) -> list[list[int | None]]:
        """A fresh copy of the entries as Python ints, with None in each empty cell."""
        rows: list[list[int | None]] = np.where(self.filled, self.entries, None).tolist()  # type: ignore[call-overload]
        return rows

    def lines(self, side: Side) -> Ints:
        """The filled entries of each row or column. The lines must be equally full."""
        entries = self.entries if side == "row" else self.entries.T
        if self.parameters.tight:
            return entries
        return entries[self.filled if side == "row" else self.filled.T].reshape(len(entries), -1)

    def places(self, side: Side, line: int) -> Ints:
        """Where along a line its filled cells lie. Both the line and the places count from 0."""
        return np.flatnonzero(self.filled[line] if side == "row" else self.filled[:, line])

    def first_cells(self, side: Side) -> list[int]:
        """Where along each line its first filled cell lies, from 1."""
        firsts: list[int] = (self.filled.argmax(axis=1 if side == "row" else 0) + 1).tolist()
        return firsts

    def late_starts(
        self, side: Side, starts: Sequence[int | None], directions: Sequence[int] = ()
    ) -> dict[int, int]:
        """The lines, from 0, that start past the first filled cell on their way, and where."""
        firsts = self.first_cells(side)
        for line in (line for line, way in enumerate(directions) if way < 0):
            firsts[line] = int(self.places(side, line)[-1]) + 1
        pairs = enumerate(zip(starts, firsts, strict=True))
        return {line: start for line, (start, first) in pairs if start and start != first}

    def sums(self, side: Side) -> Ints:
        """The sum of each row or column in Z_v."""
        return centred(self.entries.sum(axis=1 if side == "row" else 0), self.v)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Array)
            and self.parameters == other.parameters
            and np.array_equal(self.entries, other.entries)
            and np.array_equal(self.filled, other.filled)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that a copy is as immutable as its original.
        fields = (self.parameters, self.entries, self.filled, self.construction, self.recipe)
        return type(self), fields, {"_memo": dict(self._memo)}

    def __hash__(self) -> int:
        return hash((self.parameters, self.entries[0].tobytes()))

    def __repr__(self) -> str:
        source = f", {self.construction}" if self.construction else ""
        return f"<{self.label} over Z_{self.v}{source}>"

"""One way to read a grid as an array."""

import re
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

from heffter_tex import limits
from heffter_tex.arrays.cells import Side
from heffter_tex.arrays.labels import Label
from heffter_tex.reading.formats.cells import count_kinds
from heffter_tex.reading.formats.scan import Cell
from heffter_tex.reading.inference import Candidate, Numbers

ALL, BUT_FIRST, BUT_LAST = slice(None), slice(1, None), slice(-1)
_SCRIPT = re.compile(r"[_^](?:\{[^{}]*\}|\w)")


class Heads(Enum):
    """What the heads of the columns say about a table."""

    PLAIN = "there are none, or they only number the columns"
    WORDS = "they are words, as in a table of results"
    COMPUTED = "they are s_1, s_2 and so on, as for partial sums"
    LISTED = "they are ours for the places and the entries of the filled cells"
    UNMARKED = "there are none, and only their values suggest that the last lines are sums"
    DOUBTFUL = "a line of numbers was taken for them, and too little is left to bear that out"


@dataclass(frozen=True)
class CellTable:
    """A rectangle of cells, with the source line of each.

    `numbering` is what its heads call its rows or columns, and `sums` are those printed in a
    margin, by index. `overlong` is a row that was cut because it alone runs past the others.
    """

    rows: list[list[Cell]]
    source_lines: list[list[int]]
    numbering: dict[Side, list[int]] = field(default_factory=dict)
    sums: dict[Side, dict[int, tuple[Cell, int]]] = field(default_factory=dict)
    heads: Heads = Heads.PLAIN
    overlong: int | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @cached_property
    def counts(self) -> tuple[int, int]:
        """How many cells hold integers, and how many hold other text."""
        integers, words = zip(*map(count_kinds, self.rows), strict=True)
        return sum(integers), sum(words)

    @property
    def numeric(self) -> bool:
        """Whether it is mostly integers, and no larger than an array may be."""
        return self.counts[0] > self.counts[1] and max(self.shape) <= limits.MATHEMATICS.largest

    @property
    def is_legible(self) -> bool:
        """Whether every cell is an integer or empty, and no row had to be cut."""
        return not self.counts[1] and self.overlong is None

    @property
    def is_results_or_pattern(self) -> bool:
        """Whether it is a table of results, or a pattern in letters or symbols."""
        numerals = (re.search(r"\d", _SCRIPT.sub("", str(x))) for row in self.rows for x in row)
        return self.heads in (Heads.WORDS, Heads.COMPUTED) or not any(numerals)

    @cached_property
    def integers(self) -> Numbers:
        """The cells as numbers. One that cannot be read counts as 0, which fits no array."""
        if not self.counts[1]:
            return Numbers(self.rows)  # type: ignore[arg-type]
        return Numbers([[0 if isinstance(x, str) else x for x in row] for row in self.rows])

    @cached_property
    def sums_to_zero_in_integers(self) -> bool:
        """Whether all its lines do, and it has several of each side."""
        if not (self.numeric and self.is_legible) or min(self.shape) < 2:
            return False
        values = self.integers.values.astype(object)
        return not (values.sum(axis=0).any() or values.sum(axis=1).any())

    @property
    def has_distinct_sizes(self) -> bool:
        """Whether it has both signs and, but for a slip, no absolute value twice."""
        numbers = self.integers
        sizes = set(abs(numbers.values[numbers.filled]).tolist())
        return numbers.has_negatives and len(sizes) >= max(4, numbers.count - 1)

    @cached_property
    def candidates(self) -> list[Candidate]:
        """The likeliest parameters, going by the cells alone."""
        usable = self.numeric and self.heads != Heads.DOUBTFUL
        return self.integers.candidates() if usable else []

    @cached_property
    def best(self) -> Candidate | None:
        """The likeliest parameters, if it is nearly a Heffter array with any."""
        return next((candidate for candidate in self.candidates if candidate.plausible), None)

    @property
    def is_array_as_printed(self) -> bool:
        """Whether it is valid, and is not a shifted block that happens to reduce to an array."""
        if not (self.best and self.best.valid):
            return False
        return not (
            self.sums_to_zero_in_integers and self.integers.beyond(self.best.parameters.v // 2)
        )

    @cached_property
    def lost_line(self) -> Side | None:
        """The kind of line that it lacks to be a square array, unless a slip or two is likelier."""
        if self.counts[1] or not self.candidates:
            return None
        slips_suffice = self.best and self.best.fitting >= self.best.parameters.cells - 2
        return None if slips_suffice else self.integers.lost_line()

    def claimed(self, label: Label) -> list[Candidate]:
        """The admissible parameters that a label of this shape allows, best first."""
        if (label.m * label.h != label.n * label.k) or not 0 < label.k <= label.m or label.lam == 0:
            return []
        if label not in self._claimed:
            fill, t, lam = (label.h, label.k), label.t, label.lam
            self._claimed[label] = self.integers.candidates(
                fill=fill, t=t, lam=lam, kind=label.kind
            )
        return self._claimed[label]

    @cached_property
    def _claimed(self) -> dict[Label, list[Candidate]]:
        return {}

    def with_margin(self, side: Side) -> "CellTable":
        """The table with its last column taken as row sums, or its last row as column sums."""
        cells, lines = self.rows[-1], self.source_lines[-1]
        if side == "row":
            cells, lines = [row[-1] for row in self.rows], [row[-1] for row in self.source_lines]
        sums = {**self.sums, side: dict(enumerate(zip(cells, lines, strict=True)))}
        return replace(self, sums=sums).cut(
            *((ALL, BUT_LAST) if side == "row" else (BUT_LAST, ALL))
        )

    def cut(self, rows: slice, columns: slice) -> "CellTable":
        """A part of the table. The sums of the lines that remain go with it."""
        kept = {"row": range(self.shape[0])[rows], "column": range(self.shape[1])[columns]}
        return replace(
            self,
            rows=[row[columns] for row in self.rows[rows]],
            source_lines=[row[columns] for row in self.source_lines[rows]],
            numbering={s: x[rows if s == "row" else columns] for s, x in self.numbering.items()},
            sums={
                side: {new: sums[old] for new, old in enumerate(kept[side]) if old in sums}
                for side, sums in self.sums.items()
            },
        )

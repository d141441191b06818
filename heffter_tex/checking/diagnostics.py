"""What a rule says, and all that the reporters know of it."""

from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from heffter_tex.arrays.cells import name_cell
from heffter_tex.arrays.witness import Witness
from heffter_tex.reading.claims import Claim, Standing
from heffter_tex.reading.document import ReadGrid
from heffter_tex.reading.formats.scan import Place
from heffter_tex.reading.thresholds import NEAR_MISS

SKIP_HINT = "if it is no Heffter array, put `heffter-tex: skip` in a comment before it"


class Severity(Enum):
    """A note only confirms a claim. What is fatal kept some part of a file from being read."""

    NOTE = "note"
    UNREAD = "unread"
    WARNING = "warning"
    ERROR = "error"
    FATAL = "fatal"


@dataclass(frozen=True)
class Diagnostic:
    """`grid` is the number of the grid that it concerns, and `claim` what it decides, if anything.

    Rows and columns count from 1.
    """

    rule: str
    severity: Severity
    place: Place | None
    message: str
    grid: int | None = None
    row: int | None = None
    column: int | None = None
    claim: Claim | None = field(default=None, compare=False, repr=False)

    @property
    def file(self) -> str | None:
        return self.place.file if self.place else None

    @property
    def line(self) -> int | None:
        return self.place.line if self.place else None

    @property
    def page(self) -> int | None:
        return self.place.page if self.place else None

    @property
    def text(self) -> str:
        """The message, after the row and the column where they apply."""
        return ": ".join(filter(None, (name_cell(self.row, self.column), self.message)))

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class Rule(NamedTuple):
    """The name of a rule, with the ways to speak in that name."""

    name: str

    def error(
        self,
        grid: ReadGrid,
        message: str,
        place: Place | None = None,
        row: int | None = None,
        column: int | None = None,
    ) -> Diagnostic:
        """A fault of a grid. Unless `place` is given, it stands where its cell or row does.

        It shows that the grid is not what its label says.
        """
        place = place or grid.place_of(row, column)
        return Diagnostic(
            self.name, Severity.ERROR, place, message, grid.number, row, column, grid.label
        )

    def errors(self, grid: ReadGrid, witnesses: list[Witness], hint: str = "") -> list[Diagnostic]:
        """A fault for each witness, the first with a hint at what else to do."""
        hints = [f"; {hint}" if hint else "", *[""] * len(witnesses)]
        return [
            self.error(grid, witness.message + ending, row=witness.row, column=witness.column)
            for witness, ending in zip(witnesses, hints, strict=False)
        ]

    def verdict(
        self,
        grid: ReadGrid,
        claim: Claim,
        objection: str | None,
        place: Place | None = None,
        near: bool = False,
    ) -> Diagnostic:
        """That a claim holds, or the objection to it. `near` is whether it is a near miss."""
        note = Diagnostic(
            self.name, Severity.NOTE, place or claim.place, "holds", grid.number, claim=claim
        )
        if objection is None:
            return note
        if claim.standing == Standing.REMOTE:
            return _unread(note)
        if claim.standing == Standing.CERTAIN or (near and claim.standing == Standing.LIKELY):
            return replace(note, severity=Severity.ERROR, message=objection)
        message = (
            f"if this is about the array at {grid.place}, it is false: {objection}; if it is not, "
            f"put `heffter-tex: ignore {self.name}` in a comment before the sentence"
        )
        return replace(note, severity=Severity.WARNING, message=message)

    def undecided(self, grid: ReadGrid, claim: Claim, reason: str) -> Diagnostic:
        """That a claim could not be checked."""
        message = (
            f'"{claim}" was not checked: {reason}; `heffter-tex: expect LABEL` in a comment before '
            "the array leaves the prose about it alone"
        )
        warning = Diagnostic(
            self.name, Severity.WARNING, claim.place, message, grid.number, claim=claim
        )
        return _unread(warning) if claim.standing == Standing.REMOTE else warning


def _unread(diagnostic: Diagnostic) -> Diagnostic:
    claim = diagnostic.claim
    assert claim is not None
    place, words = claim.sentence.as_unread if claim.sentence else (claim.place, str(claim))
    return replace(diagnostic, severity=Severity.UNREAD, place=place, message=words)


def is_near(stated: int, right: int) -> bool:
    return abs(stated - right) <= NEAR_MISS * abs(right)

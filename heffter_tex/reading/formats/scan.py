"""What the reader of any format hands on: raw grids, comments, and the prose around them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from heffter_tex.arrays.cells import Cell as Cell

CHECK_THE_PDF = "check the PDF, with `heffter-tex check paper.pdf`"


class Place(NamedTuple):
    """In a PDF, `line` is the page, and `box` is where on it."""

    file: str
    line: int
    box: tuple[float, float, float, float] | None = None

    @property
    def page(self) -> int | None:
        return self.line if self.box else None

    def __str__(self) -> str:
        return f"{self.file}, page {self.line}" if self.box else f"{self.file}:{self.line}"


class Problem(NamedTuple):
    """What kept some text from being read. Without a `place`, the message names the file."""

    place: Place | None
    message: str


class Cells(NamedTuple):
    """Rows of cells, perhaps ragged, and the source line of each cell."""

    rows: list[list[Cell]]
    source_lines: list[list[int]]


class RawGrid(NamedTuple):
    """`read` is put off because most of an appendix is tables that nobody needs to parse."""

    start: int
    end: int
    line: int
    read: Callable[[], Cells]
    stored: dict[str, Any] | None = None


class Comment(NamedTuple):
    """A comment that begins "heffter-tex:"; `text` is what follows the colon."""

    start: int
    end: int
    line: int
    text: str


class Caption(NamedTuple):
    """A span of prose that describes the grid at `anchor`, wherever it stands. -1 is no grid."""

    start: int
    end: int
    anchor: int
    depth: int = 0


class DoubtedLines(NamedTuple):
    """Lines of which only TeX knows whether, or how, they are set."""

    lines: range
    place: Place
    cause: str


class Unreadable(Exception):
    """Markup that is too broken to read. Lines count from 0, as everywhere in a scan."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


@dataclass
class Scan:
    """Offsets are into `text`. In a data file, unlike a manuscript, even one row is a grid.

    `targets` gives, for the key of a cross-reference, the span of what it names. `unchecked` is
    what was seen and passed over, and `files` are those that were read.
    """

    text: str
    place: Callable[[int], Place]
    grids: list[RawGrid] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    targets: dict[str, tuple[int, int]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unchecked: list[Problem] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    is_data: bool = False
    doubts: list[DoubtedLines] = field(default_factory=list)

    @classmethod
    def of_file(cls, text: str, name: str, is_data: bool = False) -> "Scan":
        """An empty scan of a text that has the same lines as its file."""
        return cls(text, lambda line: Place(name, line + 1), files=[name], is_data=is_data)

    def complain(self, line: int, message: str) -> None:
        self.problems.append(Problem(self.place(line), message))

"""A document as data, the same for every format.

A plain `str` here is our own wording: text with TeX maths between dollar signs, ~ for a space that
does not break, `backticks` round a command, and @key@ for a reference to the table or figure with
that key.
"""

from collections.abc import Sequence
from typing import NamedTuple

from heffter_tex.arrays.cells import Ints, Mask
from heffter_tex.literature import Work
from heffter_tex.rendering.figures.shapes import Drawing


class UserText(NamedTuple):
    """The user's words, to be printed as typed unless they are marked as LaTeX."""

    text: str
    is_latex: bool = False


Words = str | UserText


class Marks(NamedTuple):
    """For each cell, the position of its sign in `signs`, or -1."""

    positions: Ints
    signs: Sequence[str]


class Grid(NamedTuple):
    """Integers in rows and columns. Unless `labelled`, the heads show only in panels."""

    values: Ints
    filled: Mask
    row_heads: Sequence[str]
    column_heads: Sequence[str]
    labelled: bool = True
    row_sums: Ints | None = None
    column_sums: Ints | None = None
    highlighted: Mask | None = None
    marks: Marks | None = None


class Listing(NamedTuple):
    """Tuples of integers, which wrap, each after a few cells that name it."""

    head: Sequence[str]
    names: Sequence[Sequence[str]]
    tuples: Ints


class Records(NamedTuple):
    """A small table of words and integers. `align` has an l or an r for each column."""

    head: Sequence[str]
    align: str
    rows: Sequence[Sequence[str | int]]


Part = Grid | Listing | Records


class Table(NamedTuple):
    """Parts under one caption. `directive` tells `check` what the table is.

    `twin` is the part of another table, which must come out in the same type and style.
    """

    key: str
    caption: Words
    parts: Sequence[Part]
    directive: str = "skip"
    twin: Part | None = None


class Pair(NamedTuple):
    """The tables of the rows and of the columns, which stand side by side if they fit."""

    first: Table
    second: Table


class Figure(NamedTuple):
    key: str
    caption: Words
    drawing: Drawing


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str


class Summary(NamedTuple):
    items: Sequence[tuple[str, str]]


class References(NamedTuple):
    items: Sequence[Work]


class Values(NamedTuple):
    """TeX maths by key, for use in the author's own sentences."""

    name: str
    items: dict[str, str]


class Definition(NamedTuple):
    """A display of rows of TeX maths, as the cases of `lead` if there is one; and closing words."""

    lead: str | None
    rows: Sequence[Sequence[str]]
    closing: str


Block = Table | Pair | Figure | Heading | Paragraph | Summary | References | Values | Definition

"""A fitted piece as rows of finished cells, which is what the panel templates receive."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

import numpy as np

from heffter_tex.rendering.blocks import Grid, Listing, Part, Records
from heffter_tex.rendering.dialects.base import Dialect
from heffter_tex.rendering.fitting import FittedPiece
from heffter_tex.rendering.numerals import cell_slots, lines_of, text_slots

_SUM = r"$\Sigma$"


class Panel(NamedTuple):
    """docs/templates.md describes the fields."""

    style: str
    align: str
    head: list[str]
    rows: list[str]
    foot: list[str]
    first: int
    last: int


def panel_maker(part: Part, dialect: Dialect, style: str) -> Callable[[FittedPiece], Panel]:
    """What makes a panel of any piece of a part. `style` is that of grids: ruled or plain."""
    if isinstance(part, Grid):
        return _GridPanels(part, dialect, style).make
    if isinstance(part, Listing):
        return lambda piece: _listing(part, piece, dialect)
    return lambda piece: _records(part, piece, dialect)


class _GridPanels:
    """The cells are spelt once, with the row sums as a last column, and then cut up."""

    def __init__(self, grid: Grid, dialect: Dialect, style: str) -> None:
        self.grid, self.dialect, self.style = grid, dialect, style
        self.row_heads = text_slots(list(map(dialect.cell, grid.row_heads)))
        self.head = list(map(dialect.cell, grid.column_heads))
        self.foot = (
            [] if grid.column_sums is None else list(map(dialect.cell, grid.column_sums.tolist()))
        )
        values, filled, highlighted, marks = grid.values, grid.filled, grid.highlighted, grid.marks
        if grid.row_sums is not None:
            values = np.column_stack((values, grid.row_sums))
            filled = np.pad(filled, ((0, 0), (0, 1)), constant_values=True)
            highlighted = None if highlighted is None else np.pad(highlighted, ((0, 0), (0, 1)))
            if marks is not None:
                positions = np.pad(marks.positions, ((0, 0), (0, 1)), constant_values=-1)
                marks = marks._replace(positions=positions)
            self.head.append(dialect.cell(_SUM))
            self.foot.append(dialect.empty)
        self.cells = cell_slots(values, filled, highlighted, marks, dialect)

    def make(self, piece: FittedPiece) -> Panel:
        dialect, (m, n), count = self.dialect, self.grid.values.shape, len(piece.columns)
        rows = slice(piece.rows.start, piece.rows.stop)
        columns = slice(piece.columns.start, piece.columns.stop if piece.columns.stop < n else None)
        cells = self.cells[rows, columns]
        align = "r" * cells.shape[1]
        if not piece.labelled and not dialect.needs_heads:
            lines = [line.removeprefix(dialect.separator) for line in lines_of(cells)]
            return Panel(self.style, align, [], lines, [], 1, count)
        head = [dialect.empty, *self.head[columns]]
        foot = [dialect.cell(_SUM), *self.foot[columns]] if self.foot and rows.stop == m else []
        lines = lines_of(self.row_heads[rows], cells)
        return Panel(self.style, "l" + align, head, lines, foot, 2, count + 1)


def _listing(listing: Listing, piece: FittedPiece, dialect: Dialect) -> Panel:
    per_line = len(piece.columns)
    lines_each = ceil(listing.tuples.shape[1] / per_line)
    rows = []
    for row in piece.rows:
        which, line = divmod(row, lines_each)
        entries = listing.tuples[which, line * per_line : (line + 1) * per_line].tolist()
        opening, closing = "(" if line == 0 else "", ")" if line == lines_each - 1 else ","
        text = opening + ", ".join(map(str, entries)) + closing
        named = line == 0 or row == piece.rows.start
        names = [dialect.cell(name) if named else dialect.empty for name in listing.names[which]]
        rows.append(dialect.separator.join([*names, dialect.numerals(text)]))
    head = list(map(dialect.cell, listing.head))
    return Panel("listing", "l" * len(head), head if piece.labelled else [], rows, [], 1, len(head))


def _records(records: Records, piece: FittedPiece, dialect: Dialect) -> Panel:
    rows = [dialect.separator.join(map(dialect.cell, records.rows[row])) for row in piece.rows]
    head = list(map(dialect.cell, records.head))
    return Panel("records", records.align, head, rows, [], 1, len(head))

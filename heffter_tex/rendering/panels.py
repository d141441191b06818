"""A fitted piece as rows of finished cells, which is what the panel templates receive."""

from math import ceil
from typing import NamedTuple

import numpy as np

from heffter_tex.rendering.blocks import Grid, Listing, Records
from heffter_tex.rendering.dialects.base import Dialect
from heffter_tex.rendering.fitting import Piece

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


def make_panel(piece: Piece, dialect: Dialect, style: str) -> Panel:
    """Format the cells of a piece. `style` is that of grids: ruled or plain."""
    if isinstance(piece.part, Grid):
        return _grid(piece.part, piece, dialect, style)
    if isinstance(piece.part, Listing):
        return _listing(piece.part, piece, dialect)
    return _records(piece.part, piece, dialect)


def _grid(grid: Grid, piece: Piece, dialect: Dialect, style: str) -> Panel:
    rows, columns = (slice(span.start, span.stop) for span in (piece.rows, piece.columns))
    values, filled = grid.values[rows, columns], grid.filled[rows, columns]
    states = filled.astype(np.int8)
    if grid.highlighted is not None:
        states += grid.highlighted[rows, columns] & filled
    head = list(map(dialect.cell, grid.column_heads[columns]))
    foot = []
    if grid.column_sums is not None and rows.stop == len(grid.values):
        foot = [dialect.cell(total) for total in (_SUM, *grid.column_sums[columns].tolist())]
    if grid.row_sums is not None and columns.stop == grid.values.shape[1]:
        values = np.column_stack((values, grid.row_sums[rows]))
        states = np.pad(states, ((0, 0), (0, 1)), constant_values=1)
        head.append(dialect.cell(_SUM))
        foot += [dialect.empty] if foot else []
    # One % for the whole panel is many times faster than formatting each cell.
    if (states == 1).all():
        patterns = [dialect.separator.join([dialect.number] * values.shape[1])] * len(values)
    else:
        cells = (dialect.empty, dialect.number, dialect.highlighted)
        patterns = [dialect.separator.join([cells[x] for x in row]) for row in states.tolist()]
    text = "\n".join(patterns) % tuple(values[states > 0].tolist())
    lines = text.replace("-", dialect.minus).split("\n")
    align, count = "r" * values.shape[1], len(piece.columns)
    if not piece.labelled and not dialect.needs_heads:
        return Panel(style, align, [], lines, [], 1, count)
    names = map(dialect.cell, grid.row_heads[rows])
    lines = [name + dialect.separator + line for name, line in zip(names, lines, strict=True)]
    return Panel(style, "l" + align, [dialect.empty, *head], lines, foot, 2, count + 1)


def _listing(listing: Listing, piece: Piece, dialect: Dialect) -> Panel:
    per_line = len(piece.columns)
    lines_each = ceil(listing.tuples.shape[1] / per_line)
    rows = []
    for row in piece.rows:
        which, line = divmod(row, lines_each)
        entries = listing.tuples[which, line * per_line : (line + 1) * per_line].tolist()
        text = "(" * (line == 0) + str(entries)[1:-1] + (")" if line == lines_each - 1 else ",")
        named = line == 0 or row == piece.rows.start
        names = [dialect.cell(name) if named else dialect.empty for name in listing.names[which]]
        rows.append(dialect.separator.join([*names, dialect.numerals(text)]))
    head = list(map(dialect.cell, listing.head))
    return Panel("listing", "l" * len(head), head, rows, [], 1, len(head))


def _records(records: Records, piece: Piece, dialect: Dialect) -> Panel:
    rows = [dialect.separator.join(map(dialect.cell, records.rows[row])) for row in piece.rows]
    head = list(map(dialect.cell, records.head))
    return Panel("records", records.align, head, rows, [], 1, len(head))

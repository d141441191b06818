"""Fitting a table to the page: step the type down, then cut it into panels.

TeX cannot break an array and does not fail when one runs off the page, so the cuts are made here.
"""

from collections.abc import Sequence
from itertools import chain, zip_longest
from math import ceil, inf
from typing import NamedTuple

from heffter_tex.errors import HeffterError
from heffter_tex.rendering.blocks import Grid, Listing, Part, Records
from heffter_tex.rendering.metrics import SIZES, Size

PANEL_GAP = 15.0
_SHELF_GAP = 8.0
_STRIPS_BELOW_A_SUMMARY = 2
_LINES_IN_A_FOLD = 21
_COMMA = 1.25
# Over dozens of pages, repeated heads waste more than the gap before the first full page does.
_LONG_TABLE_ROWS = 2000


class Page(NamedTuple):
    """`height` bounds a table in one piece.

    A longer one is cut into strips no taller than `strip`, of which a page holds `strips`. With
    `whole_columns`, a wide panel that the first page can hold is not cut.
    """

    width: float
    height: float = inf
    strip: float = inf
    largest_font: int = 10
    strips: int = 3
    whole_columns: bool = False

    def holds_two(self, width: float) -> bool:
        return 2 * width + PANEL_GAP <= self.width


# The text of the article class, which is the smallest in common use.
HOST_PAGE = Page(width=345, height=480, strip=155)


class FittedPiece(NamedTuple):
    """A rectangle of a part. For a listing, `columns` is as many entries as go on one line."""

    part: Part
    rows: range
    columns: range
    width: float
    labelled: bool = True

    @property
    def lines(self) -> int:
        """The lines of type, with those of the head and the sums."""
        sums = isinstance(self.part, Grid) and self.part.column_sums is not None
        return len(self.rows) + self.labelled + sums


class Layout(NamedTuple):
    """Shelves go one below another, and the pieces of a shelf side by side.

    `flowing` shelves are the items of one long list: flush left, and without heads of their own.
    """

    size: Size
    shelves: list[list[FittedPiece]]
    flowing: bool = False

    @property
    def width(self) -> float:
        return max(sum(x.width + PANEL_GAP for x in shelf) for shelf in self.shelves) - PANEL_GAP

    @property
    def height(self) -> float:
        return sum(self.heights) + _SHELF_GAP * (len(self.shelves) - 1)

    @property
    def is_cut_across(self) -> bool:
        """Whether some row of the table does not stand on one line."""
        return any(len(x.columns) < _columns(x.part) for shelf in self.shelves for x in shelf)

    @property
    def heights(self) -> list[float]:
        """That of each shelf."""
        return [max(piece.lines for piece in shelf) * self.size.row for shelf in self.shelves]


def _columns(part: Part) -> int:
    if isinstance(part, Records):
        return len(part.head)
    return int((part.values if isinstance(part, Grid) else part.tuples).shape[1])


def fit(parts: Sequence[Part], page: Page, paged: bool = True, twin: Part | None = None) -> Layout:
    """The largest type that needs no more cuts than the smallest does.

    A `twin` belongs to another table, which must come out in the same type.
    """
    if not paged:
        pieces = [piece for part in parts for piece in _unpaged(part, page.width)]
        return Layout(SIZES[0], [[piece] for piece in pieces])
    tables = [parts, [twin]] if twin else [parts]
    sizes = _sizes_with_fewest_cuts(tables, page)
    for size in sizes:
        layouts = [_shelve(_cut_to_width(table, size, page), size, page) for table in tables]
        if all(layout.height <= page.height for layout in layouts):
            return _folded(layouts[0], page)
    # A table that runs over the page is set a size smaller than the text.
    size = next((size for size in sizes if size.font < 10), sizes[0])
    if _bulk(tables, size, page) > _LONG_TABLE_ROWS:
        page = page._replace(strip=page.strip * page.strips, whole_columns=False)
    if all(isinstance(part, Listing) for part in parts):
        wholes = _cut_to_width(parts, size, page)
        if not page.holds_two(max(whole.width for whole in wholes)):
            shelves = [[item] for whole in wholes for item in _items(whole, size, page)]
            return Layout(size, shelves, flowing=True)
    return _in_strips(parts, size, page)


def _folded(layout: Layout, page: Page) -> Layout:
    """A tall, narrow table as strips that stand side by side."""
    piece, *others = chain(*layout.shelves)
    count = min(
        int((page.width + PANEL_GAP) / (piece.width + PANEL_GAP)),
        ceil(len(piece.rows) / _LINES_IN_A_FOLD),
    )
    is_square = isinstance(piece.part, Grid) and 2 * len(piece.columns) > len(piece.rows)
    if others or count < 2 or is_square or not piece.labelled:
        return layout
    return Layout(layout.size, [[piece._replace(rows=x) for x in _evenly(len(piece.rows), count)]])


def _sizes_with_fewest_cuts(tables: list[Sequence[Part]], page: Page) -> list[Size]:
    # Columns without rules between them need more air.
    air = 0 if any(isinstance(part, Grid) for part in tables[0]) else 2
    sizes = [s._replace(padding=s.padding + air) for s in SIZES if s.font <= page.largest_font]
    bulks = {size: bulk for size in sizes if (bulk := _bulk(tables, size, page)) < inf}
    if not bulks:
        raise HeffterError(
            f"this table cannot be set legibly in a width of {page.width:g}pt; give a "
            f"larger --width"
        )
    return [size for size, bulk in bulks.items() if bulk == min(bulks.values())]


def _cut_to_width(parts: Sequence[Part], size: Size, page: Page) -> list[FittedPiece]:
    """The pieces of all the parts, at their full height; none if some part cannot be cut so."""
    cuts = [_across(part, size, page.width) for part in parts]
    return list(chain(*cuts)) if all(cuts) else []


def _in_strips(parts: Sequence[Part], size: Size, page: Page) -> Layout:
    """The parts cut both ways. Records that fit side by side stay so, strip after strip."""
    shelves: list[list[FittedPiece]] = []
    first_pieces = [_across(part, size, page.width)[0] for part in parts]
    for group in _shelve(first_pieces, size, page).shelves:
        strips = [_down(piece.part, size, page) for piece in group]
        if len(group) > 1 and all(isinstance(piece.part, Records) for piece in group):
            shelves += [list(filter(None, shelf)) for shelf in zip_longest(*strips)]
        else:
            shelves += _shelve(list(chain(*strips)), size, page).shelves
    return Layout(size, shelves)


def _bulk(tables: list[Sequence[Part]], size: Size, page: Page) -> float:
    """The rows of the longest table once it is cut to the width; infinite if one cannot be."""
    cuts = [_cut_to_width(table, size, page) for table in tables]
    return max(sum(len(piece.rows) for piece in pieces) or inf for pieces in cuts)


def _unpaged(part: Part, width: float) -> list[FittedPiece]:
    """Without pages, text wraps by itself and only a grid needs cutting."""
    if isinstance(part, Grid):
        return _across(part, SIZES[0], width) or _across(part, SIZES[0], inf)
    return _across(part, SIZES[0], inf)


def _across(part: Part, size: Size, width: float, labelled: bool = False) -> list[FittedPiece]:
    """The part at its full height, cut to the width; nothing if that cannot be done."""
    if isinstance(part, Grid):
        return _grid_across(part, size, width, labelled or part.labelled)
    if isinstance(part, Records):
        needed = _columns_width([part.head, *part.rows], size)
        rows, columns = range(len(part.rows)), range(len(part.head))
        return [FittedPiece(part, rows, columns, needed)] if needed <= width else []
    count, length = part.tuples.shape
    names = _columns_width([part.head[:-1], *part.names], size) + size.gutter + 2 * size.digit
    entries = [entry + _COMMA * size.digit for entry in size.numbers(part.tuples)]
    if (needed := names + max(sum(entries), size.words(part.head[-1]))) <= width:
        return [FittedPiece(part, range(count), range(length), needed)]
    if width - names < max(*entries, size.words(part.head[-1])):
        return []
    lines = ceil(length / int((width - names) / max(entries)))
    return [FittedPiece(part, range(count * lines), range(ceil(length / lines)), width)]


def _columns_width(rows: Sequence[Sequence[str | int]], size: Size) -> float:
    return sum(max(map(size.words, column)) + size.gutter for column in zip(*rows, strict=True))


def _grid_across(grid: Grid, size: Size, width: float, labelled: bool) -> list[FittedPiece]:
    m, n = grid.values.shape
    widths = size.numbers(grid.values, bold=grid.highlighted is not None)
    if grid.marks is not None:
        widths = [x + size.digit * max(map(len, grid.marks.signs)) for x in widths]
    if not labelled:
        needed = sum(widths) + size.gutter * (n + 1)
        if needed <= width:
            return [FittedPiece(grid, range(m), range(n), needed, labelled=False)]
    widths = list(map(max, widths, map(size.words, grid.column_heads)))
    if grid.column_sums is not None:
        widths = list(map(max, widths, size.numbers(grid.column_sums[None, :])))
    heads = max(map(size.words, grid.row_heads)) + size.gutter
    sums = 0.0
    if grid.row_sums is not None:
        sums = max(*size.numbers(grid.row_sums[:, None]), 2 * size.digit) + size.gutter
    for count in range(max(1, int((sum(widths) + n * size.gutter) / width)), n + 1):
        pieces = []
        for columns in _evenly(n, count):
            needed = heads + sum(widths[columns.start : columns.stop]) + len(columns) * size.gutter
            pieces.append(FittedPiece(grid, range(m), columns, needed + sums * (columns.stop == n)))
            if pieces[-1].width > width:
                break
        else:
            return pieces
    return []


def _evenly(total: int, count: int) -> list[range]:
    """`count` ranges of nearly equal length, the longer ones first."""
    cuts = [-(-total * index // count) for index in range(count + 1)]
    return list(map(range, cuts, cuts[1:]))


def _items(whole: FittedPiece, size: Size, page: Page) -> list[FittedPiece]:
    """A listing as one piece for each tuple, or several where a tuple is taller than a strip."""
    assert isinstance(whole.part, Listing)
    each = len(whole.rows) // len(whole.part.names)
    strips = _evenly(each, min(each, ceil(each * size.row / page.strip)))
    return [
        whole._replace(rows=range(first + rows.start, first + rows.stop), labelled=False)
        for first in whole.rows[::each]
        for rows in strips
    ]


def _down(part: Part, size: Size, page: Page) -> list[FittedPiece]:
    """The part cut both ways, in reading order."""
    pieces = _across(part, size, page.width)
    tallest = min(page.height, 1.3 * page.strip)
    if page.whole_columns and not page.holds_two(pieces[0].width):
        tallest = max(tallest, _STRIPS_BELOW_A_SUMMARY * page.strip)
    if pieces[0].lines * size.row <= tallest:
        return pieces
    pieces = _across(part, size, page.width, labelled=True)
    if not pieces:
        raise HeffterError("this table does not fit the page; give a larger --width or --height")
    total = len(pieces[0].rows)
    room = max(1, int(page.strip / size.row) - (pieces[0].lines - total))
    strips = _evenly(total, ceil(total / room))
    return [piece._replace(rows=rows) for rows in strips for piece in pieces]


def _shelve(pieces: list[FittedPiece], size: Size, page: Page) -> Layout:
    shelves: list[list[FittedPiece]] = []
    room = 0.0
    for piece in pieces:
        if piece.width + PANEL_GAP > room:
            shelves.append([])
            room = page.width + PANEL_GAP
        shelves[-1].append(piece)
        room -= piece.width + PANEL_GAP
    return Layout(size, shelves)

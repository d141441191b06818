"""CSV, TSV and plain rows, as spreadsheets save them and people type them."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from heffter_tex.reading.formats.cells import count_kinds, parse_cell
from heffter_tex.reading.formats.scan import Cell, Cells, RawGrid
from heffter_tex.reading.tables.alternatives import readings

_SPACES = " "
_DELIMITERS = ("\t", ";", ",", "|", "&", _SPACES)
_SAMPLE_LINES = 60
_RULE = re.compile(r"[-=+|:_ \u2500-\u257f]*[-=\u2500]{3}[-=+|:_ \u2500-\u257f]*")


class _TextLine(NamedTuple):
    number: int
    text: str
    cells: list[Cell]
    integers: int
    words: int

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), self.integers + self.words


def delimited_grids(text: str) -> Iterator[RawGrid]:
    """Each block of lines that hold mostly integers. Titles and notes lie between the blocks."""
    texts = text.replace("│", "|").split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in texts)]
    delimiter = _likeliest_delimiter(texts)
    lines = [_parse(number, line, delimiter) for number, line in enumerate(texts)]
    lines = [line for line in lines if line.integers or line.words]
    for head, block in _blocks(lines, delimiter):
        for rows in _split_at_gaps(head, block, delimiter):
            first, last = rows[0].number, rows[-1].number
            read = partial(_cells, head + rows, delimiter)
            yield RawGrid(starts[first], starts[last + 1] - 1, first, read)


def _blocks(
    lines: list[_TextLine], delimiter: str
) -> list[tuple[list[_TextLine], list[_TextLine]]]:
    """Each run of data, with its head. A note between the rows of one array does not part it."""
    blocks: list[tuple[list[_TextLine], list[_TextLine]]] = []
    done = 0
    for is_data, group in groupby(zip(_data_flags(lines), lines, strict=True), lambda x: x[0]):
        block = [line for _, line in group]
        if is_data and blocks and _one_array(*blocks[-1], block, delimiter):
            blocks[-1][1].extend(block)
        elif is_data:
            above = lines[done - 1 : done] if delimiter != _SPACES else []
            worded = (x for x in above if x.words > 1 and not x.integers)
            blocks.append(([x for x in worded if x.shape[0] == block[0].shape[0]], block))
        done += len(block)
    return blocks


def _one_array(
    head: list[_TextLine], upper: list[_TextLine], lower: list[_TextLine], delimiter: str
) -> bool:
    if upper[-1].shape != lower[0].shape:
        return False
    # Two λ-fold arrays can be stacked into a third, so the parts must not be arrays themselves.
    parts = (_is_array(head, part, delimiter, exactly=True) for part in (upper, lower))
    return not all(parts) and _is_array(head, upper + lower, delimiter, exactly=True)


def _is_array(head: list[_TextLine], lines: list[_TextLine], delimiter: str, exactly: bool) -> bool:
    tables = readings(_cells(head + lines, delimiter))
    return len(lines) > 1 and any(x.best and (x.best.valid or not exactly) for x in tables)


def _parse(number: int, text: str, delimiter: str) -> _TextLine:
    fields = text.split() if delimiter == _SPACES else text.split(delimiter)
    if '"' in text and delimiter != _SPACES and len(text) < csv.field_size_limit():
        fields = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    cells = [] if len(text) < 2000 and _RULE.fullmatch(text) else list(map(parse_cell, fields))
    return _TextLine(number, text, cells, *count_kinds(cells))


def _likeliest_delimiter(texts: list[str]) -> str:
    """The one that yields the most integers, and then the least else."""
    sample = [text[:2000] for text in texts if re.search(r"\d", text)][:_SAMPLE_LINES]

    def merit(delimiter: str) -> tuple[int, int, bool]:
        lines = [_parse(0, text, delimiter) for text in sample]
        rows = [line for line in lines if line.integers > line.words]
        used = any(len(line.cells) > 1 for line in rows)
        return sum(x.integers for x in rows), -sum(x.words for x in rows), used

    return max(_DELIMITERS, key=merit)


def _data_flags(lines: list[_TextLine]) -> list[bool]:
    """A line is data if it is mostly integers, or is a spoilt one of the shape of its neighbour."""
    clear = [line.integers > line.words for line in lines]
    return [
        clear[at]
        or any(
            line.integers
            and clear[near]
            and lines[near].shape == line.shape
            and abs(lines[near].number - line.number) == 1
            for near in (at - 1, at + 1)
            if 0 <= near < len(lines)
        )
        for at, line in enumerate(lines)
    ]


def _split_at_gaps(
    head: list[_TextLine], block: list[_TextLine], delimiter: str
) -> list[list[_TextLine]]:
    """Blank lines part two arrays, unless they only space out the rows of one."""
    runs = groupby(enumerate(block), lambda pair: pair[1].number - pair[0])
    parts = [[line for _, line in run] for _, run in runs]
    if len(parts) == 1:
        return parts
    apart = (_is_array(head, part, delimiter, exactly=False) for part in parts)
    return parts if not _is_array(head, block, delimiter, exactly=True) and any(apart) else [block]


def _cells(lines: list[_TextLine], delimiter: str) -> Cells:
    rows = (delimiter == _SPACES and _by_alignment(lines)) or [line.cells for line in lines]
    return Cells(rows, [[line.number] * len(row) for line, row in zip(lines, rows, strict=True)])


def _by_alignment(lines: list[_TextLine]) -> list[list[Cell]] | None:
    """Where spaces leave cells empty, the columns show only in how the entries line up."""
    spans = [[m.span() for m in re.finditer(r"\S+", line.text.expandtabs())] for line in lines]
    for edge in (1, 0):
        stops = sorted({span[edge] for row in spans for span in row})
        column = {stop: index for index, stop in enumerate(stops)}
        placed = sorted((column[span[edge]], *span) for row in spans for span in row)
        extents = [list(group) for _, group in groupby(placed, lambda entry: entry[0])]
        bounds = [(min(x[1] for x in group), max(x[2] for x in group)) for group in extents]
        apart = all(left[1] < right[0] for left, right in pairwise(bounds))
        if apart and min(map(len, spans)) < len(stops) <= 1000:
            rows: list[list[Cell]] = [[None] * len(stops) for _ in lines]
            for row, line, places in zip(rows, lines, spans, strict=True):
                for cell, span in zip(line.cells, places, strict=True):
                    row[column[span[edge]]] = cell
            return rows
    return None

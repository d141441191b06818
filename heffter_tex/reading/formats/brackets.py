"""Matrices as Python, numpy, Sage, GAP, Mathematica and MATLAB print them. None is evaluated."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.scan import Cells, RawGrid, Unreadable
from heffter_tex.text import Lines

# An entry may be wrapped, as in np.int64(3) or Mod(3, 25).
_WRAPPED = r"(?:np\.[a-z]+\d*|Integer|Mod|ZmodnZObj)\(\s*(-?\d+\.?0?)\s*(?:,\s*\d+\s*)?\)"
_ROW = re.compile(rf"[\[({{]((?:{_WRAPPED}|[^\[\](){{}}])*+)[\])}}]")
# Sage and Magma also take the size and one flat list.
_SIZED = re.compile(r"[Mm]atrix\((?:[^\[\];]{1,60}?,)?\s*(\d{1,4})\s*,\s*(\d{1,4})\s*,\s*\Z")
_ENTRY = re.compile(rf"{_WRAPPED}|[^\s,][^,]*")
_SEPARATOR = re.compile(r"\s*+,?\s*+")
_OPENERS, _CLOSERS = tuple("[({"), tuple("])}")
_Span = tuple[int, int]


def bracketed_grids(text: str) -> Iterator[RawGrid]:
    """Each matrix in each run of bracketed rows."""
    lines, at = Lines(text), 0
    while first := _ROW.search(text, at):
        rows = [first]
        while row := _ROW.match(text, at := _after_separator(text, rows[-1].end())):
            rows.append(row)
        before = text[max(0, first.start() - 200) : first.start()]
        enclosed = before.rstrip().endswith(_OPENERS)
        closed = text.startswith(_CLOSERS, at)
        if len(rows) > 1 or (enclosed and closed):
            matrices = _matrices(text, [row.span(1) for row in rows])
        elif (size := _SIZED.search(before)) and int(size[2]):
            matrices = [_flat_rows(first, int(size[1]), int(size[2]), lines)]
        elif first[0][0] == "[" and not enclosed and re.search(r"[;\n]", first[1]):
            pieces = re.compile(r"[^;]+" if ";" in first[1] else r"[^\n]+")  # As MATLAB has it.
            matrices = [[piece.span() for piece in pieces.finditer(text, *first.span(1))]]
        else:
            continue
        if not re.search(r"\d", text[first.start() : at]):
            continue
        if enclosed and not closed:
            message = (
                "the list of rows breaks off here; give the whole matrix, every bracket closed"
            )
            raise Unreadable(lines.at(at), message)
        for spans in matrices:
            sources = [(text[start:end], lines.at(start)) for start, end in spans]
            yield RawGrid(spans[0][0] - 1, spans[-1][1] + 1, sources[0][1], partial(_read, sources))


def _after_separator(text: str, at: int) -> int:
    separator = _SEPARATOR.match(text, at)
    return separator.end() if separator else at


def _flat_rows(flat: re.Match[str], m: int, n: int, lines: Lines) -> list[_Span]:
    """The rows of an m × n matrix that is given as one list."""
    entries = list(_ENTRY.finditer(flat.string, *flat.span(1)))
    integers = (entry[1] or isinstance(parse_cell(entry[0]), int) for entry in entries)
    if entries and len(entries) != m * n and all(integers):
        message = f"a {m} × {n} matrix needs {m * n} entries, not {len(entries)}; give each once"
        raise Unreadable(lines.at(flat.start()), message)
    rows = (entries[first : first + n] for first in range(0, len(entries), n))
    return [(row[0].start(), row[-1].end()) for row in rows]


def _matrices(text: str, rows: list[_Span]) -> list[list[_Span]]:
    """Sage and Magma print a list of matrices side by side, or one below another."""
    gaps = ["", *(text[above[1] : below[0]] for above, below in pairwise(rows))]
    if not any("\n" in gap and "," not in gap for gap in gaps) or any(
        "," in text[a:b] for a, b in rows
    ):
        return [rows]
    double_spaced = all(gap.count("\n") != 1 for gap in gaps)
    bands: list[list[list[_Span]]] = []  # Each is the matrices that stand side by side.
    position = 0
    for row, gap in zip(rows, gaps, strict=True):
        position = 0 if "\n" in gap or not gap else position + 1
        blank_line = gap.count("\n") > 1 and not double_spaced
        if not gap or blank_line or ("," in gap and "\n" in gap):
            bands.append([])
        if position == len(bands[-1]):
            bands[-1].append([])
        bands[-1][position].append(row)
    return [matrix for band in bands for matrix in band]


def _read(rows: list[tuple[str, int]]) -> Cells:
    cells = Cells([], [])
    for source, line in rows:
        source = re.sub(_WRAPPED, lambda match: match[1] + "\n" * match[0].count("\n"), source)
        items = (
            source.split(",") if "," in source else re.findall(r"[\s|]*+[^\s|]+", source.rstrip())
        )
        cells.rows.append([parse_cell(item.replace("|", "")) for item in items])
        cells.source_lines.append([])
        for item in items:
            cells.source_lines[-1].append(
                line + item.count("\n", 0, len(item) - len(item.lstrip()))
            )
            line += item.count("\n")
    return cells

"""Matrices as Python, numpy, Sage, GAP, Mathematica and MATLAB print them. None is evaluated."""

import re
from collections.abc import Iterator
from functools import partial

from heffter_tex.reading.cells import parse_cell
from heffter_tex.reading.scan import Cells, RawGrid, Unreadable
from heffter_tex.reading.text import Lines

# An entry may be wrapped, as in np.int64(3) or Mod(3, 25).
_WRAPPED = r"(?:np\.[a-z]+\d*|Integer|Mod|ZmodnZObj)\(\s*(-?\d+\.?0?)\s*(?:,\s*\d+\s*)?\)"
_ROW = re.compile(rf"[\[({{]((?:{_WRAPPED}|[^\[\](){{}}])*+)[\])}}]")
_SEPARATOR = re.compile(r"\s*+,?\s*+")
_CLOSERS = ("]", ")", "}")


def bracketed_grids(text: str) -> Iterator[RawGrid]:
    """Each run of bracketed rows."""
    lines, at = Lines(text), 0
    while first := _ROW.search(text, at):
        rows = [first]
        while True:
            at = _SEPARATOR.match(text, rows[-1].end()).end()  # type: ignore[union-attr]
            if not (row := _ROW.match(text, at)):
                break
            rows.append(row)
        before = text[max(0, first.start() - 200) : first.start()]
        enclosed = before.rstrip().endswith(("[", "(", "{"))
        spans = [row.span(1) for row in rows]
        if len(rows) == 1 and first[0][0] == "[" and re.search(r"[;\n]", first[1]) and not enclosed:
            pieces = re.compile(r"[^;]+" if ";" in first[1] else r"[^\n]+").finditer(
                text, *spans[0]
            )
            spans = [piece.span() for piece in pieces]
        elif len(rows) == 1 and not (enclosed and text.startswith(_CLOSERS, at)):
            continue
        if not re.search(r"\d", text[first.start() : at]):
            continue
        line = lines.at(first.start())
        if enclosed and not text.startswith(_CLOSERS, at):
            raise Unreadable(
                lines.at(at),
                "the list of rows breaks off here; give the whole matrix, every bracket closed",
            )
        pieces_of = [(text[start:end], lines.at(start)) for start, end in spans]
        yield RawGrid(first.start(), rows[-1].end(), line, partial(_read, pieces_of))


def _read(rows: list[tuple[str, int]]) -> Cells:
    cells = Cells([], [])
    for source, line in rows:
        source = re.sub(_WRAPPED, lambda match: match[1] + "\n" * match[0].count("\n"), source)
        items = (
            source.split(",") if "," in source else re.findall(r"[\s|]*+[^\s|]+", source.rstrip())
        )
        cells.rows.append([parse_cell(item.replace("|", "")) for item in items])
        cells.lines.append([])
        for item in items:
            cells.lines[-1].append(line + item.count("\n", 0, len(item) - len(item.lstrip())))
            line += item.count("\n")
    return cells

"""The tables of our own Typst output. Typst in general is a program, and is not read."""

import re
from functools import partial

from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.comments import live_typst
from heffter_tex.reading.formats.scan import Cells, RawGrid, Scan
from heffter_tex.text import Lines

PANEL = re.compile(r"^grid\(columns: \d+, rows:.*+(?:\n(?!\)).*+)*+", re.MULTILINE)
_RULE_MARK = re.compile(r' \+ sub\("\w+"\)')
_CELL = re.compile(r'"([^"]*)"|\[([^\[\]]*)\]')


def scan_typst(text: str, name: str) -> Scan:
    """The panels of a Typst file. Its prose is not searched for labels."""
    live, lines = live_typst(text), Lines(text)
    scan = Scan.of_file("", name)
    scan.comments = live.comments
    for panel in PANEL.finditer(live.text):
        line = lines.at(panel.start())
        scan.grids.append(RawGrid(*panel.span(), line, partial(_read, panel[0], line)))
    return scan


def _read(panel: str, first_line: int) -> Cells:
    cells = Cells([], [])
    for index, line in enumerate(panel.split("\n")):
        if line.startswith("  "):
            cells.rows.append(
                [
                    parse_cell(number or words)
                    for number, words in _CELL.findall(_RULE_MARK.sub("", line))
                ]
            )
            cells.source_lines.append([first_line + index] * len(cells.rows[-1]))
    return cells

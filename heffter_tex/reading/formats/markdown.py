"""Pipe tables, HTML tables, and LaTeX arrays within Markdown."""

import html
import re
from functools import partial

from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.comments import live_markdown
from heffter_tex.reading.formats.latex.cell import parse_latex_cell
from heffter_tex.reading.formats.latex.macros import expand
from heffter_tex.reading.formats.latex.tables import add_tables
from heffter_tex.reading.formats.scan import CHECK_THE_PDF, Cell, Cells, Problem, RawGrid, Scan
from heffter_tex.text import Lines

DELIMITER_ROW = re.compile(r"^(?=[^|\n]*+\|)(?=[^-\n]*+-)[ \t>]*+[-:| \t]++$", re.MULTILINE)
_BODY = re.compile(r"(?:\n[^|\n]*+\|[^\n]*+)*+")
_HTML_TABLE = re.compile(r"<table\b(?:(?!</?table\b).)*+", re.DOTALL)
_HTML_CELL = re.compile(r"<tr\b|<t[dh]\b[^<>]*>((?:(?!</?t[a-z]+\b).)*+)", re.DOTALL)
_WRAPPED = re.compile(r"(\*{1,3}|_{1,3}|`+|==)(.+?)\1")
_RULE_MARK = re.compile(r"(?<=[\d*])<sub>[A-Za-z]\d*</sub>")
_HARMLESS_TAG = re.compile(r"</?(?:b|i|u|em|strong|span|mark|font|code|br|sub(?=>))\b[^<>]*>")


def scan_markdown(text: str, name: str) -> Scan:
    """The grids of a Markdown document."""
    scan = Scan.of_file(text, name)
    live, scan.comments, _ = live_markdown(text)
    for include in re.finditer(r"\{\{< *include\b[^\n>]{0,200}>\}\}", live):
        place = scan.place(live.count("\n", 0, include.start()))
        message = f"what {include[0]} brings in was not checked; {CHECK_THE_PDF}"
        scan.unchecked.append(Problem(place, message))
    scan.text = expand(live)
    add_tables(scan)
    text, lines, at = scan.text, Lines(scan.text), 0
    while delimiter := DELIMITER_ROW.search(text, at):
        start = text.rfind("\n", 0, max(0, delimiter.start() - 1)) + 1
        at = _BODY.match(text, delimiter.end()).end()  # type: ignore[union-attr]
        if "|" in text[start : delimiter.start()]:
            line = lines.at(start)
            scan.grids.append(RawGrid(start, at, line, partial(_read, text[start:at], line)))
    for table in _HTML_TABLE.finditer(text):
        line = lines.at(table.start())
        scan.grids.append(RawGrid(*table.span(), line, partial(_read_html, table[0], line)))
    return scan


def _read_html(table: str, first_line: int) -> Cells:
    cells, lines = Cells([[]], [[]]), Lines(table)
    for tag in _HTML_CELL.finditer(table):
        if tag[1] is None:
            cells.rows.append([])
            cells.source_lines.append([])
        else:
            cells.rows[-1].append(_cell(tag[1]))
            cells.source_lines[-1].append(first_line + lines.at(tag.start()))
    return cells


def _read(table: str, first_line: int) -> Cells:
    cells = Cells([], [])
    for index, line in enumerate(table.split("\n")):
        if index != 1:
            inner = line.lstrip(" \t>").rstrip().removeprefix("|").removesuffix("|")
            cells.rows.append([_cell(text) for text in re.split(r"(?<!\\)\|", inner)])
            cells.source_lines.append([first_line + index] * len(cells.rows[-1]))
    return cells


def _cell(text: str) -> Cell:
    text = _RULE_MARK.sub("", text)
    cell = parse_cell(text.replace("−", "-"))
    if not isinstance(cell, str) or len(cell) > 1000:
        return cell
    text = html.unescape(
        _HARMLESS_TAG.sub(lambda tag: "_" if tag[0] == "<sub>" else "", cell)
    ).strip()
    while wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[2]
    if "$" in text or text.startswith("\\("):
        return parse_latex_cell(text.replace("`", ""))
    return parse_cell(text.replace("\\-", "-"))

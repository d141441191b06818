"""From a file, or from text in memory, to a document."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from heffter_tex.errors import HeffterError
from heffter_tex.reading.assembly import assemble
from heffter_tex.reading.directives import directives_for
from heffter_tex.reading.document import Document
from heffter_tex.reading.formats.data import scan_data, scan_json
from heffter_tex.reading.formats.latex.inputs import splice
from heffter_tex.reading.formats.latex.tables import add_tables
from heffter_tex.reading.formats.markdown import DELIMITER_ROW, scan_markdown
from heffter_tex.reading.formats.scan import Place, Problem, RawGrid, Scan, Unreadable
from heffter_tex.reading.formats.typst import PANEL, scan_typst
from heffter_tex.reading.interpretation import Stance
from heffter_tex.reading.printed import Directives, PrintedGrid
from heffter_tex.reading.tables import computed, panels
from heffter_tex.reading.tables.alternatives import side_by_side
from heffter_tex.reading.tables.table import Heads
from heffter_tex.text import STANDARD_INPUT, decode, is_pdf, normalised, read_bytes

_SUFFIXES = {
    **dict.fromkeys((".tex", ".ltx", ".latex", ".sty", ".tikz"), "latex"),
    **dict.fromkeys((".md", ".markdown", ".qmd", ".rmd"), "markdown"),
    ".typ": "typst",
    ".json": "json",
    ".csv": "data",
    ".tsv": "data",
}


def _scan_latex(text: str, name: str) -> Scan:
    scan = splice(text, name)
    add_tables(scan)
    return scan


SCANNERS: dict[str, Callable[[str, str], Scan]] = {
    "latex": _scan_latex,
    "markdown": scan_markdown,
    "typst": scan_typst,
    "json": scan_json,
    "data": scan_data,
}


def format_of(name: str, text: str) -> str:
    """The format that the suffix names or, failing that, the one that the text looks like."""
    if known := _SUFFIXES.get(Path(name).suffix.lower()):
        return known
    if re.match(r'\s*+(?:\[\s*+)?\{\s*+"', text):
        return "json"
    if "<!-- heffter-tex" in text or (
        DELIMITER_ROW.search(text) and "\\begin{document}" not in text
    ):
        return "markdown"
    if re.search(
        r"\\(?:begin|input|include|[pb]?matrix)\b|^%+ *heffter-tex: *begin", text, re.MULTILINE
    ):
        return "latex"
    return "typst" if PANEL.search(text) else "data"


def read_file(
    name: str, stance: Stance, progress: Callable[[str], None] = lambda step: None
) -> Document:
    """The document in a file."""
    return _document(lambda: scan_of(read_bytes(name), _shown(name), progress), name, stance)


def read_text(text: str, name: str, format: str, stance: Stance) -> Document:
    """The document in a text. What it inputs is looked for beside `name`."""
    return _document(lambda: SCANNERS[format](normalised(text), name), name, stance)


def scan_of(data: bytes, name: str, progress: Callable[[str], None] = lambda step: None) -> Scan:
    if is_pdf(data):
        from heffter_tex.reading.formats.pdf.document import scan_pdf

        return scan_pdf(data, name, progress)
    text = decode(data, name)
    return SCANNERS[format_of(name, text)](text, name)


def _shown(name: str) -> str:
    return "<stdin>" if name == STANDARD_INPUT else name


def _document(scanner: Callable[[], Scan], name: str, stance: Stance) -> Document:
    try:
        scan = scanner()
    except Unreadable as error:
        return Document(problems=(Problem(Place(_shown(name), error.line + 1), str(error)),))
    except HeffterError as error:
        return Document(problems=(Problem(None, str(error)),))
    return assemble(scan, _printed_grids(scan), stance)


def _printed_grids(scan: Scan) -> list[PrintedGrid]:
    raw = sorted(scan.grids, key=lambda grid: grid.start)
    pairs = zip(raw, directives_for(scan, raw), strict=True)
    return _with_panels_joined([grid for pair in pairs for grid in _with_cells(scan, *pair)])


def _with_cells(scan: Scan, raw: RawGrid, directives: Directives) -> list[PrintedGrid]:
    """The grid with its cells read, and any others that stand beside it in the same table."""
    try:
        cells = raw.read()
    except Unreadable as error:
        if not directives.skip:
            scan.complain(error.line, str(error))
        unread = directives._replace(skip=directives.skip or "it could not be read")
        return [PrintedGrid(raw.start, raw.end, raw.line, (), unread)]
    if not directives.label and computed.is_ours(cells):
        return [PrintedGrid(raw.start, raw.end, raw.line, (), directives, cells)]
    tables, *others = [[]] if directives.skip else side_by_side(cells)
    beside = Directives(own=directives.own)
    return [
        PrintedGrid(raw.start, raw.end, raw.line, tuple(tables), directives),
        *(PrintedGrid(raw.end, raw.end, raw.line, tuple(x), beside) for x in others),
    ]


def _with_panels_joined(grids: list[PrintedGrid]) -> list[PrintedGrid]:
    groups: list[list[PrintedGrid]] = []
    for grid in grids:
        if groups and _continues(groups[-1][-1], grid):
            groups[-1].append(grid)
        else:
            groups.append([grid])
    return list(map(_joined, groups))


def _continues(previous: PrintedGrid, grid: PrintedGrid) -> bool:
    if grid.directives.label or grid.directives.own or not (previous.is_usable and grid.is_usable):
        return False
    return panels.continues(previous.tables[0], grid.tables[0])


def _joined(group: list[PrintedGrid]) -> PrintedGrid:
    if len(group) == 1 and not any(x.heads == Heads.LISTED for x in group[0].tables):
        return group[0]
    whole = panels.join([grid.tables[0] for grid in group])
    return replace(group[0], tables=(whole,), end=group[-1].end)

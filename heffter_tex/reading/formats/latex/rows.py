"""The body of a LaTeX table, cut into rows and cells."""

import re
from collections.abc import Iterator

from heffter_tex.reading.formats.latex.arguments import Unbalanced, argument, skip
from heffter_tex.reading.formats.latex.cell import parse_latex_cell
from heffter_tex.reading.formats.scan import Cell, Cells, Unreadable
from heffter_tex.text import blank_spans

_WIDEST_SPAN = 200
# What stands between rows, with its arguments.
_FURNITURE = {
    **dict.fromkeys(
        "hline firsthline lasthline Hline endhead endfirsthead endfoot endlastfoot nopagebreak "
        "pagebreak newpage morecmidrules BAhline".split(),
        "",
    ),
    **dict.fromkeys(["toprule", "midrule", "bottomrule", "addlinespace", "hdashline"], "["),
    **dict.fromkeys("cline hhline Xhline noalign label tabucline SetRow".split(), "{"),
    **dict.fromkeys(["rowcolor", "arrayrulecolor", "caption", "cmidrule"], "[{"),
    "cdashline": "{[",
    "Xcline": "{{",
    "specialrule": "{{{",
}
_BETWEEN_ROWS = re.compile(
    r"""\\[\\%] | %.*
    | \\Code(?:Before(?s:.*?)(?:\\Body|\Z) | After(?s:.*))  # nicematrix
    | \\begin\{block\}\{(?:[^{}]|\{[^{}]*\})*+\} | \\end\{block\}  # blkarray
    | \\("""
    + "|".join(_FURNITURE)
    + r")(?![A-Za-z])\*?(?:(?<=cmidrule)(?:\[[^\]]{0,40}\])?\([^)]{0,40}\))?",
    re.VERBOSE,
)
_TOKEN = re.compile(
    r"""(?P<cell>&|\\&(?=\s*[-$\d]))
    | (?P<row>\\(?:\\|tabularnewline|cr(?:cr)?(?![A-Za-z]))\*?
        (?:\s*\[(?!\s*-?\d*\s*\])[^\[\]&]{1,40}\])?)
    | (?P<open>\{|\\begin\b) | (?P<close>\}|\\end\b) | \\.""",
    re.VERBOSE,
)
_INTEGERS = re.compile(r"\s*+-?[0-9]{1,18}+ *+(?:& *+-?[0-9]{1,18}+ *+)+")
_RUN = re.compile(rf"{_INTEGERS.pattern}(?=&)")
_MULTICOLUMN = re.compile(r"\s*\\multicolumn(?![A-Za-z])")


def read_rows(body: str, first_line: int) -> Cells:
    """The cells of a table whose body begins on the given line."""
    cells = Cells([[]], [[]])
    line = first_line
    try:
        for source, ends_row, separator_lines in _split(_without_furniture(body)):
            if not ends_row and "&" in source and _INTEGERS.fullmatch(source):
                entries = list(map(int, source.split("&")))
                line += source.count("\n")
                cells.rows[-1] += entries
                cells.source_lines[-1] += [line] * len(entries)
                continue
            leading = source.count("\n", 0, len(source) - len(source.lstrip()))
            for cell in _spanned(source):
                cells.rows[-1].append(cell)
                cells.source_lines[-1].append(line + leading)
            line += source.count("\n") + separator_lines
            if ends_row:
                cells.rows.append([])
                cells.source_lines.append([])
    except Unbalanced:
        raise Unreadable(line, "the braces of this table are unbalanced; match them") from None
    return cells


def _without_furniture(body: str) -> str:
    spans, at = [], 0
    while match := _BETWEEN_ROWS.search(body, at):
        at = skip(body, match.end(), _FURNITURE.get(match[1], ""))
        if match[0] not in ("\\\\", "\\%"):
            spans.append((match.start(), at))
    return blank_spans(body, spans)


def _split(body: str) -> Iterator[tuple[str, bool, int]]:
    """Each cell's source, whether it ends a row, and the line ends within its separator."""
    depth = done = 0
    at = _integers_end(body, 0)
    while token := _TOKEN.search(body, at):
        at = token.end()
        kind = token.lastgroup
        depth += (kind == "open") - (kind == "close")
        if depth < 0:
            break
        if not depth and kind in ("cell", "row"):
            yield body[done : token.start()], kind == "row", token[0].count("\n")
            done, at = at, _integers_end(body, at)
    if depth:
        raise Unbalanced
    yield body[done:], False, 0


def _integers_end(body: str, start: int) -> int:
    """Plain integers on one line need no parser, so all but the last of a run stay one piece."""
    run = _RUN.match(body, start)
    return run.end() if run else start


def _spanned(source: str) -> list[Cell]:
    """One cell, or as many as a \\multicolumn covers."""
    match = _MULTICOLUMN.match(source)
    if not match:
        return [parse_latex_cell(source)]
    span, at = argument(source, match.end())
    content, at = argument(source, skip(source, at, "{"))
    cell = parse_latex_cell(content + source[at:])
    count = min(int(span), _WIDEST_SPAN) if re.fullmatch(r"\s*\d{1,4}\s*", span) else 1
    # A number set across several columns is no entry of any one of them.
    return [str(cell) if isinstance(cell, int) and count > 1 else cell, *[None] * (count - 1)]

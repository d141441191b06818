"""Finding the tables of a LaTeX text, and which of them each caption and \\label is for."""

import re
from bisect import bisect_left
from collections import defaultdict
from functools import partial
from typing import NamedTuple

from heffter_tex.reading.formats.latex.arguments import Unbalanced, argument, option, skip
from heffter_tex.reading.formats.latex.rows import read_rows
from heffter_tex.reading.formats.scan import Caption, RawGrid, Scan, Unreadable
from heffter_tex.text import Lines

# Environments that hold a grid, and the arguments that come before it.
_GRIDS = (
    (r"array|darray|subarray|tabular|longtable|(?:mp)?(?:super|x)tabular|blockarray", "[{"),
    (r"(?:long|tall|\+)?(?:tblr|tabs)|booktabs|tabu|longtabu", "[{"),
    (r"tabular[*xy]|xltabular|supertabular\*", "{[{"),
    (r"[pbBvV]?Nice(?:Array|Tabular)", "[{["),
    (r"NiceTabular[*X]", "{[{["),
    (r"[pbBvV]?NiceMatrix|[pbBvV]?(?:small)?matrix\*|\+[pbBvV]?matrix|ytableau", "["),
    (r"[pbBvV]?(?:small)?matrix", "["),
)
_FLOATS = re.compile(r"(?:sub|wrap|sideways|margin)?(?:table|figure)\*?|minipage|longtable")
_NUMBERED = re.compile(r"equation|align|gather|ex|exa|exam|exm|example")
_ALIGNMENTS = re.compile(
    r"(?:x*align\w*|flalign|eqnarray|[dr]?cases|split|gather\w*|block|tikzcd)\*?"
)
# Perhaps some arguments, and then cells that begin with an integer or an empty one.
_GRID_BODY = re.compile(
    r"""(?:\s*\[[^\[\]&]{0,200}\]|\s*\{(?:[^{}&]|\{[^{}&]*\}){0,200}+\}(?!\s*&))*+
    (?P<cells>(?:\s|\\hline|\\toprule)*+[-+−\s$\d]*+&(?:(?!\\(?:begin|end)\b).)*+)
    \\end\s*\{(?P<name>[A-Za-z*+]+)\}""",
    re.VERBOSE | re.DOTALL,
)
_KEY = r"label\s*\{(?P<key>[^{}]{1,100})\}"
_STRUCTURE = re.compile(
    r"""\\(?:\\
    | (?P<edge>begin|end)\s*\{(?P<name>[A-Za-z*+]{1,30})\}
    | (?P<command>[pb]?matrix|k?bordermatrix|s?[pPbv]?mqty|[hi]align
        |[A-Za-z]+(?=\s*\{[-\d\s$]*&))(?![A-Za-z])
    | """
    + _KEY
    + r"""
    | (?P<caption>(?:sub|table|top|bottom)?caption(?:of\s*\{\w+\})?|subfloat)(?![A-Za-z])\*?)""",
    re.VERBOSE,
)
_TIKZ_NAME = re.compile(r"(?:\s*(?:at\s*)?\([^()]{0,100}\)){0,2}")
_FENCED = re.compile(r"\*?\s*[(\[|]((?:[^\[\]()|]|(?<=\\\\)\[[^][]*\])*+)[)\]|]")  # \mqty(…)
_DEEPEST = 20


class _Open(NamedTuple):
    name: str
    start: int
    body: int
    is_grid: bool
    keys: list[str]


def add_tables(scan: Scan) -> None:
    """Add the grids and the captions of its text to a scan."""
    try:
        _Finder(scan).run()
    except Unreadable as error:
        scan.complain(error.line, str(error))


def _after_tikz_name(text: str, at: int) -> int:
    name = _TIKZ_NAME.match(text, at)
    return name.end() if name else at


class _Finder:
    def __init__(self, scan: Scan) -> None:
        self.scan, self.text, self.lines = scan, scan.text, Lines(scan.text)
        self.open: list[_Open] = []
        self.captions: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self.starts: list[int] = []

    def run(self) -> None:
        at = 0
        while match := _STRUCTURE.search(self.text, at):
            try:
                at = self._step(match)
            except Unbalanced:
                raise self._broken(
                    match.start(), f"a brace after {match[0]} is never closed"
                ) from None
        for unclosed in self.open:
            if unclosed.is_grid:
                raise self._broken(unclosed.start, f"\\begin{{{unclosed.name}}} is never ended")

    def _broken(self, offset: int, cause: str) -> Unreadable:
        return Unreadable(self.lines.at(offset), f"{cause}; correct it, then check again")

    def _step(self, match: re.Match[str]) -> int:
        """Take note of one piece of structure, and return the offset from which to go on."""
        if match["edge"] == "begin":
            return self._begin(match)
        if match["command"]:
            return self._grid_command(match)
        if match["caption"]:
            return self._caption(match)
        if match["edge"] and any(match["name"] == other.name for other in self.open):
            self._close(match["name"], match)
        elif match["key"] and self.open:
            self.open[-1].keys.append(match["key"])
        return match.end()

    def _begin(self, match: re.Match[str]) -> int:
        name = match["name"]
        signature = next((s for pattern, s in _GRIDS if re.fullmatch(pattern, name)), None)
        if not (signature or _FLOATS.fullmatch(name) or _NUMBERED.fullmatch(name)):
            return self._unknown_environment(match)
        if len(self.open) > _DEEPEST:
            raise self._broken(match.end(), f"tables are nested more than {_DEEPEST} deep")
        body = skip(self.text, match.end(), signature or "")
        self.open.append(_Open(name, match.start(), body, bool(signature), []))
        return body

    def _unknown_environment(self, match: re.Match[str]) -> int:
        """It is a grid if its body looks like one."""
        body = (
            None
            if _ALIGNMENTS.fullmatch(match["name"])
            else _GRID_BODY.match(self.text, match.end())
        )
        if body is None or body["name"] != match["name"] or any(x.is_grid for x in self.open):
            return match.end()
        self._add(match.start(), *body.span("cells"), body.end())
        return body.end()

    def _grid_command(self, match: re.Match[str]) -> int:
        """A command such as \\pmatrix, whose argument is a grid."""
        if match["command"].endswith("mqty") and (fenced := _FENCED.match(self.text, match.end())):
            self._add(match.start(), *fenced.span(1), fenced.end())
            return fenced.end()
        at = _after_tikz_name(self.text, match.end())
        at = _after_tikz_name(self.text, option(self.text, at)[1])
        body, end = argument(self.text, at)
        is_braced = end - at > len(body) + 1
        if not (is_braced and "&" in body):
            return at
        self._add(match.start(), end - 1 - len(body), end - 1, end)
        return end

    def _caption(self, match: re.Match[str]) -> int:
        end = skip(self.text, match.end(), "[" if match["caption"] == "subfloat" else "[{")
        if floats := [other for other in self.open if _FLOATS.fullmatch(other.name)]:
            self.captions[floats[-1].start].append((match.start(), end))
            floats[-1].keys.extend(re.findall(_KEY, self.text[match.end() : end]))
        return end

    def _close(self, name: str, match: re.Match[str]) -> None:
        while (closed := self.open.pop()).name != name:
            if closed.is_grid:
                raise self._broken(closed.start, f"\\begin{{{closed.name}}} is never ended")
        holds_grids = bool(self.starts) and self.starts[-1] > closed.start
        # A table that holds grids only lays them out; one column within a table is a tall cell.
        in_cell = (
            any(other.is_grid for other in self.open)
            and "&" not in self.text[closed.body : match.start()]
        )
        if closed.is_grid and not holds_grids and not in_cell:
            self._add(closed.start, closed.body, match.start(), match.end())
        self.scan.targets |= dict.fromkeys(closed.keys, (closed.start, match.end()))
        self._anchor(self.captions.pop(closed.start, []), closed.start)

    def _add(self, start: int, body: int, body_end: int, end: int) -> None:
        line = self.lines.at(start)
        read = partial(read_rows, self.text[body:body_end], self.lines.at(body))
        self.scan.grids.append(RawGrid(start, end, line, read))
        self.starts.append(start)

    def _anchor(self, captions: list[tuple[int, int]], float_start: int) -> None:
        """The captions of one float stand either all above their grids or all below them."""
        grids = self.starts[bisect_left(self.starts, float_start) :]
        above = bool(captions and grids) and captions[0][0] < grids[0]
        previous = float_start
        for start, end in captions:
            index = bisect_left(grids, start if above else previous)
            anchor = grids[index] if index < len(grids) else -1
            self.scan.captions.append(Caption(start, end, anchor, len(self.open)))
            previous = end

"""What a region says, whichever release set it: its words, its pictures and its cells.

A cell is known by its row and its column, so it does not matter how a table was cut into panels.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from heffter_tex.reading.tables.computed import lines_named
from heffter_tex.sync.content import content
from heffter_tex.sync.markup import MARKUP, MarkupRows

# Wordings that mean the same, each with the one that stands for it.
_SAME_WORDS = [
    (r"\((\d+),(\d+);\2,\1\)", r"(\1,\2)"),
    (",not to scale", ""),
    (
        "The faces from a line that is not simple are closed trails made of walks,not of paths",
        "A face from a line that is not simple is still a closed trail",
    ),
]
# A region is not wrong for lacking a credit that a later release gives.
_CREDIT = re.compile(r"\bCosta\b")
_SKIP = "heffter - tex : skip"
_LINE = re.compile(r"\$?([RC])_[{(](\d+)[})]\$?")
_FIGURE = re.compile(r'(?:\\mathbf\{|strong\("|\*\*)?[-−(]?\d')
_TERMS = re.compile(r"\(?[-−\d,]+[,)]")
_BRACKETS = "{}()[],# "

Key = tuple[str, ...]


class Statements(NamedTuple):
    comments: str
    prose: list[str]
    cells: dict[Key, str]

    def agree_with(self, truth: "Statements") -> bool:
        """Whether these say all that the truth does, and nothing else."""
        owed = [x for x in truth.prose if x in self.prose or not _CREDIT.search(x)]
        return self == truth._replace(prose=owed)


def statements(text: str, format: str) -> Statements:
    r"""
    >>> whole = statements(r"\mbox{$\begin{array}{rr} 1 & -2 \end{array}$}", "latex")
    >>> whole.prose, whole.cells
    ([], {('R1', 'C1'): '1', ('R1', 'C2'): '-2'})
    """
    if format == "markdown" and (listing := re.match(r"[\s>]*```(latex|typst)\s", text)):
        return statements(re.sub(r"(?m)^[ \t>]*(```.*)?", "", text), listing[1])
    markup, (words, comments) = MARKUP[format], content(text, format)
    text = _compact(words)
    for spelling, standard in markup.spellings + _SAME_WORDS:
        text = re.sub(spelling, standard, text)
    cells: dict[Key, str] = defaultdict(str)
    for panel in re.finditer(markup.panel, text):
        for key, cell in _cells(markup.rows(panel)):
            cells[key] += cell or "empty"
    text = re.sub(markup.panel, "\n", text)
    text = re.sub(markup.picture, lambda x: f"\n<{markup.drawn(x[1])}>\n", text)
    pieces = re.sub("|".join(markup.layout), "\n", text).split("\n")
    prose = list(filter(None, (piece.strip(_BRACKETS) for piece in pieces)))
    remarks = " ".join(comments).replace(_SKIP, "").split()
    return Statements(" ".join(remarks), prose, dict(cells))


def _compact(words: list[str]) -> str:
    """Only the spaces that part two words or two numbers are left."""
    pieces = words[:1]
    for before, word in pairwise(words):
        last, first = before[-1], word[0]
        apart = (last.isalpha() and first.isalpha()) or (last.isdigit() and first.isdigit())
        pieces.append(f" {word}" if apart else word)
    return "".join(pieces)


def _cells(rows: MarkupRows) -> Iterator[tuple[Key, str]]:
    """What a panel says, piece by piece. Pieces with one key follow one another."""
    rows = [[_LINE.sub(r"\1\2", cell) for cell in row] for row in rows]
    has_head = rows and not any(map(_FIGURE.match, rows[0]))
    head, body = (rows[0], rows[1:]) if has_head else ([], rows)
    if body and _TERMS.fullmatch(body[0][-1]):
        yield from _lists(body)
    elif not head:
        for i, row in enumerate(body, start=1):
            yield from (((f"R{i}", f"C{j}"), cell) for j, cell in enumerate(row, start=1))
    elif not head[0]:
        for row in body:
            heads = head + [""] * len(row)  # A cell too many is said too.
            yield from (((row[0], heads[j]), row[j]) for j in range(1, len(row)))
    else:
        yield from _records(head, body)


def _lists(rows: MarkupRows) -> Iterator[tuple[Key, str]]:
    key: Key = ()
    for *names, terms in rows:
        key = tuple(names) if any(names) else key
        yield key, terms


def _records(head: list[str], rows: MarkupRows) -> Iterator[tuple[Key, str]]:
    name = ""
    for first, *rest in rows:
        name = first or name
        for each in lines_named(name) if head[0] == "lines" else [name]:
            yield (*head, str(each)), f"{rest}"

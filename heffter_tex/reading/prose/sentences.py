"""A text cut into sentences, each with its place in the paper. A grid is one token."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from heffter_tex.reading.formats.scan import Caption, Problem, Scan
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.patterns import Match, pattern, symbols_of
from heffter_tex.reading.prose.plain_text import plain_text
from heffter_tex.reading.prose.tokens import Token, tokens_of
from heffter_tex.text import Lines
from heffter_tex.wording import shortened

_ABBREVIATIONS = ("i.e", "e.g", "cf", "resp", "Fig", "Tab", "Ex", "Eq", "Thm", "Def", "Prop", "al")
# Displayed formulas go on with their sentence, and so do the wrappers round a grid.
_GOES_ON = (
    "equation|align|gather|multline|eqnarray|split|displaymath|center|small|tiny|tabular|array"
)
_SCOPES = {
    "theorem": "th|lem|prop|cor",
    "definition": "de?fi?n|def|conj|ques|prob|open",
    "proof": "proof",
    "example": "ex|re?m|cons|abstract",
}
_BREAK = (
    r"[.!?](?<!\.\.)" + "".join(rf"(?<!\b{re.escape(x)}\.)" for x in _ABBREVIATIONS)
    + r"(?:\**(?=\s)|\}|\\\]|\$+(?=\s))"
    r"|\n(?:[ \t]*(?=\n)|(?P<heading>#{1,6} [^\n]*)|(?=[-*] ))"
    r"|(?P<layout>\\unexpanded\{.*\})|\\(?:(?P<section>(?:sub)*section|chapter|part|appendix)\*?(?:\{[^{}]*\})?|item|par)(?![a-z])"
    rf"|\\(?P<edge>begin|end)\{{(?!{_GOES_ON}|\w+size)(?P<name>[^{{}}]*)\}}(?:\[[^]]*\])?"
)  # fmt: skip
_HEAD = re.compile(r"\s*[*_]{1,2}(?P<name>[A-Z][a-z]+)(?: [\d.]*\d)?[.:]?[*_]{0,2}[.:]?")
_NEW_SENTENCE = re.compile(r"(?:[\s$}]|\\\]|\\end\{\w+\*?\})*+(?:[A-Z][a-z]|A [a-z$])")
_WORDS_IN_A_GRID = re.compile(r"H[^&(]{0,20}\(|\d,\s*-?\d+,")
_LONGEST_SHOWN = 300
_LONGEST_SOURCE = 6000
_LONGEST_SEARCHED = 20_000


class Scope(NamedTuple):
    """A theorem, a proof, an example, or the running text between them, in some section."""

    section: int
    number: int
    sort: str


@dataclass(eq=False)
class Sentence:
    """`number` is its place in the list of all. Its tokens are made only if they are asked for."""

    text: "Prose"
    number: int
    start: int
    end: int
    scope: Scope
    caption: Caption | None
    grids: list[PrintedGrid]
    _matches: dict[str, list[Match]] = field(default_factory=dict)

    @cached_property
    def tokens(self) -> list[Token]:
        found, done = [], self.start
        for grid in self.grids:
            found += self._between(done, grid.start)
            searched = grid.is_usable and grid.end - grid.start < _LONGEST_SEARCHED
            words = searched and _WORDS_IN_A_GRID.search(self.text.source, grid.start, grid.end)
            inner = self._between(grid.start, grid.end) if words else []
            if inner and not grid.tables[0].numeric:
                found += [x for x in inner if x.kind != "LABEL"]  # A table of lists reads as prose.
            elif len(labels := [x for x in inner if x.kind == "LABEL"]) == 1:
                found += labels  # A title row.
            found.append(Token("GRID", "", grid.line, grid))
            done = grid.end
        found += self._between(done, self.end)
        if pattern("'A' !(COPULA | VERB | and | above | below) (word | NUM | LABEL | SIZE)").at(
            found, 0
        ):
            found[0] = Token("word", "a", found[0].line)
        return found

    @cached_property
    def symbols(self) -> frozenset[str]:
        return symbols_of(self.tokens)

    @property
    def shows_words(self) -> bool:
        return any(_shows_something(self.text.source, *span) for span in self._spans())

    def _spans(self) -> Iterator[tuple[int, int]]:
        """Those round the grids."""
        edges = [self.start, *(at for x in self.grids for at in (x.start, x.end)), self.end]
        return zip(edges[::2], edges[1::2], strict=True)

    @property
    def as_unread(self) -> Problem:
        """Its place, and how it reads."""
        pieces = (self.text.source[start:end][:_LONGEST_SOURCE] for start, end in self._spans())
        words = " [grid] ".join(map(plain_text, pieces)).translate(str.maketrans("⦃⦄⟪⟫", "{}[]"))
        return Problem(
            self.text.scan.place(self.tokens[0].line), shortened(words.strip(), _LONGEST_SHOWN)
        )

    def matches(self, text: str) -> list[Match]:
        """Those of a pattern."""
        if text not in self._matches:
            self._matches[text] = list(pattern(text).find_all(self.tokens, self.symbols))
        return self._matches[text]

    def _between(self, start: int, end: int) -> list[Token]:
        source = self.text.source[start : min(end, start + _LONGEST_SOURCE)]
        return tokens_of(source, self.text.lines.at(start)) if source.strip() else []


class Prose:
    """The sentences of a scan, in order."""

    def __init__(self, scan: Scan, grids: list[PrintedGrid]) -> None:
        self.scan, self.source, self.lines = scan, scan.text, Lines(scan.text)
        self.sentences: list[Sentence] = []
        self._captions = sorted(scan.captions)
        self._edges = sorted(at for caption in self._captions for at in caption[:2])
        # Each line of a data file is a sentence.
        self._break = re.compile(_BREAK + ("|\n" if scan.is_data else ""))
        self._scope, self._start, self._headed = Scope(0, 0, ""), 0, False
        self._grids: list[PrintedGrid] = []
        done = 0
        for grid in grids:
            self._cut(done, grid.start)
            self._grids.append(grid)
            done = max(done, grid.end)
            if scan.is_data or _NEW_SENTENCE.match(self.source, done):
                self._close(done, done)
        self._cut(done, len(self.source))
        self._close(max(done, len(self.source)), 0)

    def _cut(self, start: int, end: int) -> None:
        for at, after, match in self._breaks(start, end):
            asks = match and match[0][0] == "?"
            self._close(at + bool(asks), after)
            if match:
                self._follow(match)

    def _breaks(self, start: int, end: int) -> Iterator[tuple[int, int, re.Match[str] | None]]:
        edges = self._edges[bisect_right(self._edges, start - 1) : bisect_right(self._edges, end)]
        for edge in [*edges, None]:
            for match in self._break.finditer(self.source, start, end if edge is None else edge):
                yield match.start(), match.end(), match
            if edge is not None:
                start = edge
                yield edge, edge, None

    def _follow(self, match: re.Match[str]) -> None:
        """Keep track of the scope. In Markdown, a head such as **Lemma 2.** covers a paragraph."""
        section, number, _ = self._scope
        head = _HEAD.match(self.source, match.end()) if match[0][0] == "\n" else None
        name = (head["name"] if head else match["name"] or "").lower()
        sort = name and next((x for x, names in _SCOPES.items() if re.match(names, name)), "")
        if match["section"] or match["heading"]:
            self._scope = Scope(section + 1, number + 1, "")
        elif sort or (self._headed and match[0][0] == "\n" and match[0] != "\n-"):
            self._scope = Scope(section, number + 1, "" if match["edge"] == "end" else sort)
            self._headed = bool(head and sort)

    def _close(self, end: int, following: int) -> None:
        start, grids = self._start, self._grids
        if grids or _shows_something(self.source, start, end):
            index = bisect_right(self._edges, start)
            caption = self._captions[index // 2] if index % 2 else None
            number = len(self.sentences)
            self.sentences.append(Sentence(self, number, start, end, self._scope, caption, grids))
        self._start, self._grids = max(start, following), []


# Our own tables put their layout within \unexpanded.
_SHOWN = re.compile(
    r"\\unexpanded\{.*\}|\\(?:label|[hv]space|begin|end|setlength|addvspace|fontsize|linespread|renewcommand)\*?(?:\{[^{}]*\})+|\\[A-Za-z]+|(\w)"
)


def _shows_something(source: str, start: int, end: int) -> bool:
    return any(piece[1] for piece in _SHOWN.finditer(source, start, end))

"""Which parts of a manuscript are live, and its comments to heffter-tex.

`check` and `sync` share this, so that they agree on what a directive is.
"""

import re
from typing import NamedTuple

from heffter_tex.reading.formats.scan import Comment, Unreadable
from heffter_tex.text import Lines, blank_spans

_DIRECTIVE = re.compile(r"\s*heffter-tex\s*:(.*)", re.DOTALL)
_VERBATIM = r"[vV]erbatim\*?|[BL]Verbatim|comment|lstlisting|minted|alltt|filecontents\*?|sage\w+"
_LATEX = re.compile(
    rf"""\\[\\%]
    | %+(?P<comment>[^\r\n]*)
    | \\begin\s*\{{(?P<verbatim>{_VERBATIM})\}}
    | \\(?:verb\*?|lstinline)(?P<fence>[^A-Za-z\s{{\[])[^\r\n]{{0,2000}}?(?P=fence)
    | \\(?:url|href)\{{[^{{}}\r\n]*\}}
    | \\newif\s*\\[A-Za-z@]+ | \\let\s*\\[A-Za-z@]+\s*=?\s*\\[A-Za-z@]+
    | \\(?P<branch>if[A-Za-z@]*+(?:(?<=\\if)\s?0(?!\w))?|else|fi)(?![A-Za-z@])
    | (?P<end>^[ \t]*\\end\s*\{{document\}} | \\endinput\b)""",
    re.VERBOSE | re.MULTILINE,
)
# Macros of etoolbox and ifthen, and the arrow.
_WITHOUT_FI = re.compile(
    r"iff|if(?:def(?!ined$)|cs(?!name$)|undef|str|bool|toggle|blank|thenelse)\w*"
)
_MARKDOWN = re.compile(
    r"""^[ \t>]*(?P<fence>```+(?=[^`\n]*$)|~~~+)[ \t]*(?P<language>[^\n]*)
    | (?<![`$\\])(?P<ticks>`++)(?!\$)(?P<code>[^\n]{1,2000}?)(?P=ticks)
    | (?<!\\)<!--""",
    re.VERBOSE | re.MULTILINE,
)
_TYPST = re.compile(
    r"""^[ \t]*(?P<comment>//[^\r\n]*) | //.* | \\. | "(?:\\.|[^"\\\n])*+"
    | (?P<dead>(?P<fence>```++)(?s:.*?)(?P=fence) | `[^`]*` | /\*(?s:.*?)\*/)""",
    re.VERBOSE | re.MULTILINE,
)


class Live(NamedTuple):
    """The text with all that is not typeset blanked out, and its live comments to heffter-tex."""

    text: str
    comments: list[Comment]
    # The offset of a command at which TeX may stop reading.
    perhaps_ends: int | None = None


class _Collector:
    def __init__(self, text: str) -> None:
        self.text, self.lines = text, Lines(text)
        self.dead: list[tuple[int, int]] = []
        self.comments: list[Comment] = []

    def comment(self, start: int, end: int, content: str) -> None:
        self.dead.append((start, end))
        if match := _DIRECTIVE.match(content):
            self.comments.append(Comment(start, end, self.lines.at(start), match[1].strip()))

    def end_of(self, closing: str, opening: re.Match[str]) -> re.Match[str]:
        if found := re.compile(closing, re.MULTILINE).search(self.text, opening.end()):
            return found
        raise self.unclosed(opening)

    def unclosed(self, opening: re.Match[str]) -> Unreadable:
        message = (
            f"{opening[0].strip()[:40]} is never closed, which hides the rest of the file; close it"
        )
        return Unreadable(self.lines.at(opening.start()), message)

    def within_braces(self, at: int) -> bool:
        """Whether this may be in the argument of a macro, such as a branch of \\ifthenelse."""
        live = re.sub(r"\\.", "", blank_spans(self.text[:at], self.dead))
        return live.count("{") > live.count("}")

    def result(self) -> Live:
        return Live(blank_spans(self.text, self.dead), self.comments)


def live_latex(text: str) -> Live:
    """Comments, verbatim text, false branches and all after the end of the document are dead."""
    found, at = _Collector(text), 0
    conditionals, perhaps_ends = _Conditionals(found), None
    while match := _LATEX.search(text, at):
        at = match.end()
        if match["branch"]:
            conditionals.follow(match)
        elif conditionals.false_since:
            continue
        elif match["comment"] is not None:
            found.comment(*match.span(), match["comment"])
        elif match["verbatim"]:
            at = found.end_of(rf"\\end\s*\{{{re.escape(match['verbatim'])}\}}", match).end()
            found.dead.append((match.start(), at))
        elif match["fence"]:
            found.dead.append(match.span())
        elif match["end"] and (conditionals.values or found.within_braces(at)):
            perhaps_ends = perhaps_ends or at
        elif match["end"]:
            rest = re.compile(r"[^\r\n%]*").match(text, at)  # TeX finishes the line of \endinput.
            found.dead.append((rest.end() if rest and "input" in match[0] else at, len(text)))
            break
    if conditionals.false_since:
        raise found.unclosed(conditionals.false_since)
    return found.result()._replace(perhaps_ends=perhaps_ends)


class _Conditionals:
    """TeX's open conditionals, each with its value if that is known."""

    def __init__(self, found: _Collector) -> None:
        self.found = found
        self.values: list[bool | None] = []
        self.false_since: re.Match[str] | None = None

    def follow(self, match: re.Match[str]) -> None:
        word, values = match["branch"], self.values
        if word == "fi":
            del values[-1:]
        elif word == "else":
            if values and values[-1] is not None:
                values[-1] = not values[-1]
        elif word in ("iffalse", "iftrue") or word.endswith("0"):
            values.append(word == "iftrue")
        elif not (_WITHOUT_FI.fullmatch(word) or match.string.startswith("{", match.end())):
            values.append(None)
        if self.false_since and False not in values:
            self.found.dead.append((self.false_since.start(), match.end()))
            self.false_since = None
        elif not self.false_since and values[-1:] == [False]:
            self.false_since = match


def live_markdown(text: str) -> Live:
    """Comments and code are dead, except for fenced maths and an integer in backticks."""
    found, at, indented_code = _Collector(text), 0, _indented_code(text)
    while match := _MARKDOWN.search(text, at):
        at = match.end()
        if fence := match["fence"]:
            closing = found.end_of(rf"^[ \t>]*{fence}{fence[0]}*[ \t\r]*$|\Z", match)
            at = closing.end()
            maths = match["language"].strip() in ("math", "{=latex}", "{=tex}")
            found.dead += [match.span(), closing.span()] if maths else [(match.start(), at)]
        elif match["ticks"]:
            found.dead += [match.span()] if re.search(r"\\|<!--", match["code"]) else []
        else:
            closing = found.end_of("-->", match)
            if found.lines.at(at) in indented_code:
                found.dead.append((match.start(), closing.end()))
            else:
                found.comment(match.start(), closing.end(), text[at : closing.start()])
            at = closing.end()
    return found.result()


def _indented_code(text: str) -> set[int]:
    """Their lines, if a directive may be in one. Only a parser tells such blocks from lists."""
    if not re.search(r"(?:    |\t)<!--\s*heffter-tex", text):
        return set()
    from markdown_it import MarkdownIt

    blocks = MarkdownIt().disable("inline").parse(text)
    return {line for x in blocks if x.type == "code_block" and x.map for line in range(*x.map)}


def live_typst(text: str) -> Live:
    """Comments and raw blocks are dead."""
    found = _Collector(text)
    for match in _TYPST.finditer(text):
        if match["comment"]:
            found.comment(*match.span("comment"), match["comment"][2:])
        elif match["dead"]:
            found.dead.append(match.span())
    return found.result()


def live_lines(text: str, opener: str) -> Live:
    """For formats whose comments are whole lines that begin with the pattern `opener`."""
    found = _Collector(text)
    for match in re.finditer(rf"^[ \t]*((?:{opener})([^\r\n]*))", text, re.MULTILINE):
        found.comment(*match.span(1), match[2])
    return found.result()

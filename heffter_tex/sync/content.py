"""The text of a region, apart from how a formatter has laid it out."""

import html
import re
import shlex

from heffter_tex.sync.unwrapping import LINE_END, OPENERS

# Spaces part two numbers or two words, and matter nowhere else.
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[^\W\d_]+|[\d.]+|\S")
_COMMENT = {
    "latex": re.compile(r"\\.|%+(?P<comment>.*)"),
    "typst": re.compile(r"^[ \t]*//(?P<comment>.*)", re.MULTILINE),
    "markdown": re.compile(r"<!--(?P<comment>(?s:.*?))-->"),
}
# What Markdown formatters leave alone, and then what they exchange.
_MARKDOWN = re.compile(
    r"""(?P<kept>\$(?:[^$\n\\]|\\.)+\$ | \\\$)
    | (?P<item>^[ \t>]*[-*+][ ]) | (?P<margin>^[ \t>]+) | (?P<row_end>(?<=\|)[ \t]*$)
    | (?P<rule>-{2,}(?=:?[ ]*\|))
    | (?P<plain>\\[*_] | (?<=\s)\*(?=\s) | (?<=[^\W_])_(?=[^\W_]))
    | \\(?P<escaped>[^\w\s]) | (?P<emphasis>_) | (?P<entity>&(?:nbsp|\#\d+);)""",
    re.VERBOSE | re.MULTILINE,
)
_MARKDOWN_SIGNS = {"item": "•", "margin": "", "row_end": "¶", "rule": "-", "emphasis": "*"}
_MADE_BY = re.compile(r"Made\s+by:\s+heffter-tex\s+(?:table\s+)?(.*)", re.DOTALL)


def content(text: str, format: str) -> tuple[list[str], list[str]]:
    r"""The words that are set, and those of the comments.

    >>> content("1&-2 \\\\ % a\n% b", "latex") == content(" 1 & -2\n\\\\ % a b", "latex")
    True
    >>> content("1 2", "latex") == content("12", "latex")
    False
    """
    comments: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        if match["comment"] is None:
            return match[0]
        comments.extend(_TOKEN.findall(match["comment"].replace("\n>", "\n")))
        return " "

    text = _COMMENT[format].sub(set_aside, LINE_END.sub("\n", text))
    if format == "markdown":
        text = _MARKDOWN.sub(_as_it_is_set, text)
    elif format == "typst":
        text = re.sub(r",(?=\s*[)\]])", "", text)
    return _TOKEN.findall(text), comments


def _as_it_is_set(match: re.Match[str]) -> str:
    if match["plain"]:
        return "\\" + match[0][-1]
    if match["entity"]:
        return html.unescape(match[0])
    return _MARKDOWN_SIGNS.get(match.lastgroup or "", match["escaped"] or match[0])


def made_by(region: str, format: str) -> list[str] | None:
    """The words of a directive that repeats the command named at the top of a region."""
    header = _COMMENT[format].search(LINE_END.sub("\n", region))
    command = header and _MADE_BY.search(header["comment"] or "")
    if not command:
        return None
    try:
        words = shlex.split(command[1])
    except ValueError:
        return command[1].split()
    if "--templates" in words:
        del words[words.index("--templates") :]
    return [word for word in words if word != "--no-preamble"]


def header_of(region: str, format: str) -> str:
    """The comment at the top of a region, however many lines it has been wrapped to."""
    opener = OPENERS.get(format)
    match = opener and re.match(rf"(?:\s*{opener}[^\r\n]*)*", region)
    return match[0] if match else ""


def lines_of_ones_own(region: str, ours: list[str], format: str) -> list[str]:
    """The lines of a region that say something which none of our texts says."""
    known = {repr(content(line, format)) for text in ours for line in text.split("\n")}
    return [
        line
        for line in LINE_END.split(region)
        if line.strip() and not _MADE_BY.search(line) and repr(content(line, format)) not in known
    ]

"""Putting each directive back on a line of its own, after a formatter has filled the comments.

Such a tool breaks a long directive, and runs it together with the comments before and after it.
"""

import re
from collections.abc import Mapping

from heffter_tex.reading.formats.scan import Comment
from heffter_tex.sync.markers import NoBeginError, directives, line_start, regions

OPENERS = {"latex": "%", "typst": "//"}
LINE_END = re.compile(r"\r\n|\r|\n")

_MARKER = "heffter-tex:"
_WORD = re.compile(r"""(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\S)+""")
_HEADER = re.compile(r"Needs\s+amsmath\b|Made\s+by:")
_BEGIN = re.compile(rf"{_MARKER}\s+begin\b")
_MOST_LINES = 60


def unwrapped(text: str, format: str, options: Mapping[str, bool]) -> str:
    """`options` tells of each whether it takes a value, which may stand on the next line."""
    if format not in OPENERS:
        return text
    opener = OPENERS[format]
    text = _mended(text, format, options)
    try:
        list(regions(text, format))
    except NoBeginError:
        # Only now is a begin in the middle of a comment taken for one, and not for a remark.
        remark = rf"(?<![^\r\n])([ \t]*{opener})([^\r\n]*\w[^\s\w%/]*)[ \t]+"
        hidden = rf"{remark}(?={_MARKER}\s+(?:{opener}\s*)?begin\b)"
        line_end = next(iter(LINE_END.findall(text[:100_000])), "\n")
        text = _mended(re.sub(hidden, rf"\1\2{line_end}\1 ", text), format, options)
    return text


def _mended(text: str, format: str, options: Mapping[str, bool]) -> str:
    # A pass may bring to light a directive that stood behind another.
    for _ in range(_MOST_LINES):
        pieces, done = [], 0
        for comment in directives(text, format):
            if comment.start >= done and (mend := _mend(text, comment, OPENERS[format], options)):
                pieces += [text[done : comment.start], mend[0]]
                done = mend[1]
        if not pieces:
            break
        text = "".join([*pieces, text[done:]])
    return text


def _mend(
    text: str, comment: Comment, opener: str, options: Mapping[str, bool]
) -> tuple[str, int] | None:
    """What should stand from the start of a directive up to some offset, unless it already does."""
    lines, ends = [comment.text], [comment.end]
    following = re.compile(rf"(?:\r\n|\r|\n)[ \t]*{opener}+[ \t]*(?!\s*{_MARKER})([^\r\n]*)")
    while len(lines) < _MOST_LINES and (line := following.match(text, ends[-1])):
        lines.append(line[1].strip())
        ends.append(line.end())
    run = "\n".join(lines)
    length = _length_of_directive(run, options)
    last, rest = run.count("\n", 0, length), run[length:].partition("\n")[0].strip()
    if not (last or rest):
        return None
    mended = f"{opener} {_MARKER} " + run[:length].replace("\n", " ").strip()
    if rest:
        margin = re.sub(r"[^ \t]", "", text[line_start(text, comment.start) : comment.start])
        line_end = LINE_END.search(text, comment.end) or LINE_END.search(text)
        mended += f"{line_end[0] if line_end else chr(10)}{margin}{opener} {rest}"
    return mended, ends[last]


def _length_of_directive(run: str, options: Mapping[str, bool]) -> int:
    """How much of some lines of comment is the directive with which they begin."""
    first_line, words = len(run.partition("\n")[0]), list(_WORD.finditer(run))
    verb = words[0][0] if words else ""
    if verb == "end":
        begin = _BEGIN.search(run)
        return (
            begin.start()
            if begin and begin.start() < first_line
            else max(first_line, words[0].end())
        )
    if verb != "begin":
        return first_line
    for position, word in enumerate(words[1:], start=1):
        before = words[position - 1]
        goes_on = position == 1 or word[0].partition("=")[0] in options or options.get(before[0])
        starts_a_line = "\n" in run[before.end() : word.start()]
        if (
            word[0] == _MARKER
            or _HEADER.match(run, word.start())
            or (starts_a_line and not goes_on)
        ):
            return before.end()
    return words[-1].end()

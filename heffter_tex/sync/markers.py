"""The `begin` and `end` directives of a manuscript."""

import re
from collections.abc import Callable, Iterator

from heffter_tex.errors import HeffterError
from heffter_tex.reading.directives import FOR_CHECK
from heffter_tex.reading.formats.comments import Live, live_latex, live_markdown, live_typst
from heffter_tex.reading.formats.scan import Comment, Unreadable

LIVE: dict[str, Callable[[str], Live]] = {
    "latex": live_latex,
    "markdown": live_markdown,
    "typst": live_typst,
}


class MarkerError(HeffterError):
    """`offset` is that of the line at fault."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


class NoBeginError(MarkerError):
    """An end stands alone."""


def line_start(text: str, offset: int) -> int:
    start = text.rfind("\n", 0, offset) + 1
    return max(start, text.rfind("\r", start, offset) + 1)


def directives(text: str, format: str) -> list[Comment]:
    """The comments to heffter-tex that are live."""
    # The same length as the text, so that offsets carry over, but with \n ending every line.
    uniform = re.sub(r"\r(?!\n)", "\n", text).replace("\ufeff", " ")
    try:
        return LIVE[format](uniform).comments
    except Unreadable as error:
        offset = sum(len(line) + 1 for line in uniform.split("\n")[: error.line])
        raise MarkerError(str(error), offset) from error


def regions(text: str, format: str) -> Iterator[tuple[Comment, Comment]]:
    """Each begin with its end."""
    begin = None
    for comment in directives(text, format):
        verb = "".join(comment.text.split()[:1])
        if verb == "begin":
            if begin:
                break
            begin = comment
        elif verb == "end":
            if begin is None:
                raise NoBeginError("this end has no begin; add one, or remove it", comment.start)
            if text[line_start(text, comment.start) : comment.start].strip(" \t>"):
                cause = "text before end would be lost; give end a line of its own"
                raise MarkerError(cause, comment.start)
            yield begin, comment
            begin = None
        elif verb not in FOR_CHECK:
            raise MarkerError(f"{verb[:40]!r} is not a directive; use begin or end", comment.start)
    if begin:
        raise MarkerError(
            "this begin has no end; add `heffter-tex: end` in a comment on a later line, before "
            "the next begin",
            begin.start,
        )

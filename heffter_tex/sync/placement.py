"""Whether a region of LaTeX stands where TeX will set it inside a sentence."""

import re

_BOX = re.compile(r"(?:%.*\n)*\\(?:mbox|begin\{tikzpicture\})")
_COMMENT = re.compile(r"(?<!\\)%.*")
# A word, a stop or a formula, but neither a command nor the argument of one.
_PROSE_ENDS = re.compile(r"(?:(?<![\\\w])\w+|[.,:;!?)]|[^$]\$)$")
_PROSE_BEGINS = re.compile(r"[^\W\d_]")
_REACH = 2000

REMEDY = (
    "this region is a box in the middle of a paragraph, where it may run over the margin; put it "
    r"between \begin{center} and \end{center}, or between blank lines, or give it --float"
)


def is_in_a_sentence(text: str, start: int, end: int, generated: str) -> bool:
    """`start` and `end` are those of the region with its two directives."""
    if not _BOX.match(generated):
        return False
    before = _nearest(text[max(0, start - _REACH) : start].splitlines()[::-1])
    after = _nearest(text[end : end + _REACH].splitlines()[1:])
    return bool(_PROSE_ENDS.search(before) or _PROSE_BEGINS.match(after))


def _nearest(lines: list[str]) -> str:
    line = next((x for x in lines if not x.lstrip().startswith("%")), "")
    return _COMMENT.sub("", line).strip()

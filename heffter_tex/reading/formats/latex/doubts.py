"""Where only TeX knows what is set. The reader reads on there, and warns."""

import re
from collections.abc import Iterator
from pathlib import Path

from heffter_tex.errors import HeffterError
from heffter_tex.text import decode, read_bytes

# These bring in text that the reader does not see.
_UNSEEN = re.compile(
    r"\\(?:@@input|@input@?|openin|CatchFile\w+|[eE]xpandable[iI]nput|file_input:n|includepdf"
    r"|csvauto\w+|csvreader|pgfplotstabletypeset\w*|DTLloaddb|ExecuteMetaData)(?![A-Za-z])"
    r"|\\(?:includecomment|specialcomment|renewenvironment)\s*\{comment\}"
)
_SWITCHED_OFF = re.compile(r"\\exclude(?:comment|version)\s*\{(?!comment\})(\w+)\}")
_DEFINITION = re.compile(r"(?<!\\global)\\(?:def|renewcommand\*?|let)\s*\{?(\\[A-Za-z]+)")
_GROUPING = re.compile(r"\\(begin|end)(?:group|\s*\{(?!document))|\\.|([{}])")
_MOST_DEFINITIONS = 200


def unseen(text: str) -> Iterator[tuple[int, str]]:
    """The offset and the name of each command whose text is not read."""
    return ((match.start(), match[0]) for match in _UNSEEN.finditer(text))


def switched_off(text: str) -> list[str]:
    """The environments that a text turns into comments."""
    return _SWITCHED_OFF.findall(text)


def outliving_their_group(text: str) -> Iterator[tuple[int, str]]:
    """Each use of a macro after the group in which it was last defined."""
    for definition in list(_DEFINITION.finditer(text))[:_MOST_DEFINITIONS]:
        name = re.compile(rf"{re.escape(definition[1])}(?![A-Za-z])")
        if not name.search(text, definition.end()):
            continue
        end = _end_of_group(text, definition.start())
        use = name.search(text, end)
        if use and not _DEFINITION.search(text, max(end, use.start() - 16), use.end()):
            yield use.start(), f"{definition[1]} was redefined within a group"


def _end_of_group(text: str, at: int) -> int:
    depth = 0
    for mark in _GROUPING.finditer(text, at):
        depth += (
            (mark[1] == "begin") - (mark[1] == "end") + mark[0].endswith("{") * (mark[0] != r"\{")
        )
        depth -= mark[2] == "}"
        if depth < 0:
            return mark.end()
    return len(text)


def opened_by_tex(main: Path) -> list[Path] | None:
    """The author's files in the list that latexmk or `-recorder` leaves, if there is one."""
    try:
        record = decode(read_bytes(str(main.with_suffix(".fls"))), "")
    except (HeffterError, ValueError):
        return None
    names = dict.fromkeys(
        re.findall(r"^INPUT (?![/A-Z]:?[/\\]|/)(.*\.(?:tex|tikz))$", record, re.MULTILINE)
    )
    return [main.parent / name for name in names if (main.parent / name).is_file()]

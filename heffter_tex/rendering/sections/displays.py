"""Displays whose rows each end with a clause, kept within the width of the page."""

import re
from collections.abc import Iterator, Sequence

from heffter_tex.rendering.blocks import Definition
from heffter_tex.rendering.metrics import SIZES

_CLAUSE_BREAK = re.compile(r"(?=\\text\{ (?:and|or|if|with) \})")
# In points: the brace and the gaps of a display.
_DISPLAY_FURNITURE = 30
# A page can break only between two displays.
ROWS_IN_A_DISPLAY = 8


def displays(lead: str | None, rows: list[list[str]], width: float) -> Iterator[Definition]:
    """The rows as the end of a sentence."""
    stopped = []
    for at, (*start, formula, clause) in enumerate(rows, start=1):
        stop = r"\text{.}" if at == len(rows) else r"\text{,}"
        stopped.append([*start, formula, clause + stop] if clause else [*start, formula + stop, ""])
    step = len(rows) if len(rows) <= 2 * ROWS_IN_A_DISPLAY else ROWS_IN_A_DISPLAY
    for first in range(0, len(rows), step):
        yield within_width(lead, stopped[first : first + step], width)


def within_width(lead: str | None, rows: list[list[str]], width: float) -> Definition:
    room = width - _DISPLAY_FURNITURE - _width(lead or "")
    if sum(max(map(_width, column)) for column in zip(*rows, strict=True)) > room:
        rows = list(_with_clauses_below(rows, room))
    return Definition(lead, rows, "")


def _with_clauses_below(rows: Sequence[Sequence[str]], room: float) -> Iterator[list[str]]:
    room -= max(_width("".join(row[:-2])) for row in rows)
    for *start, clause in rows:
        yield start
        lines = [""]
        for part in filter(None, _CLAUSE_BREAK.split(clause)):
            within_brackets = lines[-1].count(r"\left") > lines[-1].count(r"\right")
            if lines[-1] and not within_brackets and _width(lines[-1] + part) > room:
                lines.append("")
            lines[-1] += part
        yield from ([*[""] * (len(start) - 1), rf"\quad {line}"] for line in lines if line)


def _width(tex: str) -> float:
    """An estimate in ten-point type."""
    shown = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda x: max(x[1], x[2], key=len), tex)
    shown = re.sub(r"\\(?:left|right|text|not)(?![a-z])| (?=[^a-z])", "", shown)
    return SIZES[0].words(shown.replace(r"\pmod", "  (mod  )"))

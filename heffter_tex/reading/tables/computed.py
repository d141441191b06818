"""Our own tables of partial sums, base blocks, orderings and faces, read back from their cells."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from heffter_tex.arrays.cells import Side
from heffter_tex.embeddings.faces import LINE_FIGURES
from heffter_tex.embeddings.line_lists import Line, ListRole
from heffter_tex.reading.formats.scan import Cell, Cells
from heffter_tex.reading.tables.headers import word_of

# What only these have in their first rows. A long table has its head twice.
_TELLTALE = re.compile(r"\bs ?_ ?[{(]\d+[})]|arrow|ast\b|ordering|direction|length|in all")
_LINE = re.compile(r"([rc])(\d{1,4})(?:from[rc](\d{1,4}))?")
_NAME_IN_A_LIST = re.compile(r"((?:dots|…|\.\.\.)[^RC]*)?([RC])\D{0,6}?(\d{1,4})")
_TERMS = re.compile(r"\(?(?: *+-?\d{1,18}+ *+[,)])+")
_STEP = re.compile(r"s(\d{1,4})")
_FORWARD = re.compile(r"right(?=arrow)|down|arrow\.[rb]|left to right|top to bottom")
_BACKWARD = re.compile(r"left(?=arrow)|up(?=arrow)|arrow\.[lt]|right to left|bottom to top")


class ListPart(NamedTuple):
    """Some terms of the list of one line, from the position `first` on, with their source lines.

    A wrapped list goes on where it left off, and has no `first`. `way` is None for a line that is
    read in an order of its own.
    """

    role: ListRole
    line: Line
    way: int | None
    start: int | None
    first: int | None
    terms: list[Cell]
    source_lines: list[int]


def is_ours(cells: Cells) -> bool:
    """Whether there is anything here to read."""
    top = " ".join(cell for row in cells.rows[:3] for cell in row[:5] if isinstance(cell, str))
    if not _TELLTALE.search(top):
        return False
    return bool(any(list_parts(cells)) or directions(cells) or any(face_figures(cells)))


def _line_named(cell: Cell) -> tuple[Line, int | None] | None:
    match = _LINE.fullmatch(word_of(cell))
    if match is None:
        return None
    side: Side = "row" if match[1] == "r" else "column"
    return (side, int(match[2]) - 1), int(match[3]) if match[3] else None


def _way(cell: Cell) -> int | None:
    return 1 if _FORWARD.search(str(cell)) else -1 if _BACKWARD.search(str(cell)) else None


def list_parts(cells: Cells) -> Iterator[ListPart]:
    """The parts of lists in one panel."""
    rows = [pair for pair in zip(*cells, strict=True) if len(pair[0]) > 1]
    steps = [_STEP.fullmatch(word_of(cell)) for cell in rows[0][0][1:]] if rows else []
    if steps and steps[0] and all(steps):
        for row, lines in rows[1:]:
            if named := _line_named(row[0]):
                yield ListPart(
                    ListRole.SUMS, named[0], 1, named[1], int(steps[0][1]) - 1, row[1:], lines[1:]
                )
        return
    last = None
    for row, lines in rows:
        text, named = str(row[-1]).replace("−", "-").strip("$ "), _line_named(row[0])
        if not re.fullmatch(r"\(?[-\d, ]+[,)]", text) or not (named or last):
            continue
        items = text.strip("(,)").split(",")
        terms: list[Cell] = (
            list(map(int, items))
            if _TERMS.fullmatch(text)
            else [int(x) if _TERMS.fullmatch(f"{x},") else x for x in items]
        )
        first = 0 if text.startswith("(") else None
        role = ListRole.BLOCK if len(row) > 2 else ListRole.ORDERING
        if named:
            last = ListPart(role, named[0], _way(row[1]), named[1], first, [], [])
        assert last is not None
        yield last._replace(first=first, terms=terms, source_lines=[lines[-1]] * len(terms))


def directions(cells: Cells) -> dict[Line, int]:
    """The direction of each line in a table of orderings."""
    found: dict[Line, int] = {}
    for row in cells.rows:
        if len(row) == 3 and " to " in str(row[1]) and (way := _way(row[1])):
            found |= dict.fromkeys(lines_named(str(row[0])), way)
    return found


def lines_named(text: str) -> list[Line]:
    """The lines in a list of them, with its dots filled in.

    >>> lines_named("R_1, R_4, ..., R_6")
    [('row', 0), ('row', 3), ('row', 4), ('row', 5)]
    """
    lines: list[Line] = []
    for dots, letter, number in _NAME_IN_A_LIST.findall(text):
        side: Side = "row" if letter == "R" else "column"
        first = lines[-1][1] + 1 if dots and lines else int(number) - 1
        lines += [(side, index) for index in range(first, int(number))]
    return lines


def face_figures(cells: Cells) -> Iterator[tuple[str, int, int]]:
    """The name, the value and the source line of each figure in a table of faces."""
    rows = [pair for pair in zip(*cells, strict=True) if len(pair[0]) > 1]
    head = list(map(word_of, rows[0][0])) if rows else []
    for row, lines in rows[1:]:
        first, named, names = word_of(row[0]), _line_named(row[0]), []
        if head[1:] == ["sum", "order", "length", "faces"] and named:
            side, index = named[0]
            names = [f"the {figure} of {side} {index + 1}" for figure in LINE_FIGURES]
        elif head == ["fromthe", "length", "faces"]:
            names = ["", f"the number of faces of length {row[1]} from the {first}"]
        elif head == ["inall", "number"]:
            names = ["the genus" if first == "genus" else f"the number of {first}"]
        for name, cell, line in zip(names, row[1:], lines[1:], strict=False):
            if name and isinstance(cell, int):
                yield name, cell, line

"""Taking off the margins of a table that are in words: titles, heads, headed sums and notes."""

import re
from dataclasses import replace
from functools import lru_cache

from heffter_tex.arrays.cells import Side
from heffter_tex.reading.formats.cells import count_kinds
from heffter_tex.reading.formats.scan import Cell
from heffter_tex.reading.tables.table import ALL, BUT_FIRST, BUT_LAST, CellTable, Heads

_SUM = re.compile(r"(?:row|col|column|line)?(?:sigma|σ|sums?|totals?)(?:[rc]?[ij])?")
_NUMBERED = {
    "row": re.compile(r"r(?:ow)?(\d{1,4})"),
    "column": re.compile(r"c(?:ol|olumn)?(\d{1,4})"),
}
_LISTED = re.compile(r"([ja])(\d{1,4})")
_COMPUTED = re.compile(r"s\d+")


def is_head(cells: list[Cell]) -> bool:
    """Whether some cells hold words, and none an integer."""
    integers, words = count_kinds(cells)
    return words > 0 and not integers


def without_worded_margins(whole: CellTable) -> CellTable:
    """The entries, with what the margins said about them."""
    rows, top, bottom = whole.rows, 0, len(whole.rows)
    while top < bottom - 1 and is_head(rows[top]) and not _is_empty_row(rows[top]):
        top += 1
    while bottom - 1 > top and _is_note(rows[bottom - 1]):
        bottom -= 1
    heads: list[Cell] = rows[top - 1] if top else [None] * whole.shape[1]
    table = replace(whole.cut(slice(top, bottom), ALL), heads=_meaning(heads))
    if table.shape[1] > 1 and _SUM.fullmatch(word_of(heads[-1])):
        table, heads = table.with_margin("row"), heads[:-1]
    if table.shape[0] > 1 and _SUM.fullmatch(word_of(table.rows[-1][0])):
        table = table.with_margin("column")
    names, numbering = [row[0] for row in table.rows], {}
    if table.shape[1] > 1 and (is_head(names) or names.count(None) == len(names)):
        table, heads = table.cut(ALL, BUT_FIRST), heads[1:]
        numbering = _numbering(names, "row")
    numbering |= _numbering(heads, "column")
    listed = list(filter(None, map(_LISTED.fullmatch, map(word_of, heads))))
    if "row" in numbering and len(listed) == len(heads) and all(int(x[2]) for x in listed):
        # Each place comes just before its entry.
        numbering["column"] = [2 * int(x[2]) - (x[1] == "j") for x in listed]
        table = replace(table, heads=Heads.LISTED)
    if min(table.shape) > 1 and not numbering and is_head([row[-1] for row in table.rows]):
        table = table.cut(ALL, BUT_LAST)
    return replace(table, numbering=numbering)


def _meaning(heads: list[Cell]) -> Heads:
    words = list(map(word_of, heads))
    if sum(map(bool, map(_COMPUTED.fullmatch, words))) > 1:
        return Heads.COMPUTED
    worded = [word for word in words if re.fullmatch(r"[a-z]{3,20}", word)]
    return Heads.WORDS if len(worded) > 1 else Heads.PLAIN


def _is_empty_row(cells: list[Cell]) -> bool:
    """In a panel of a sparse array, a row may hold nothing but its head."""
    return count_kinds(cells) == (0, 1) and bool(_numbering(cells[:1], "row"))


def _is_note(cells: list[Cell]) -> bool:
    return count_kinds(cells) == (0, 1) and not _is_empty_row(cells)


@lru_cache(maxsize=4096)
def word_of(cell: Cell) -> str:
    """The letters and digits of a head, without its markup."""
    return re.sub(r"\\(?:math|text)[a-z]*|\\(?:bf|rm|it)\b|[\W_]", "", str(cell or "")[:80]).lower()


def _numbering(heads: list[Cell], side: Side) -> dict[Side, list[int]]:
    matches = [_NUMBERED[side].fullmatch(word_of(head)) for head in heads]
    numbers = [int(match[1]) for match in matches if match]
    return {side: numbers} if len(set(numbers)) == len(heads) and 0 not in numbers else {}

"""The pages of a PDF as one run of lines and grids, in the order of printing."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.pdf.furniture import without_furniture
from heffter_tex.reading.formats.pdf.grids import Lattice, box_of, lattices, merged
from heffter_tex.reading.formats.pdf.page import FENCE, Box, PrintedPage
from heffter_tex.reading.formats.pdf.words import Phrase, phrases
from heffter_tex.reading.formats.scan import Cells, Place
from heffter_tex.reading.tables.alternatives import readings

PlacedRows = list[list[tuple[str, Place]]]
_CONTINUED = re.compile(r"\b[Cc]ontinued\b")


@dataclass
class Printing:
    """A line of text or, if it has `rows`, a grid. `box` is upright, unlike that of the place.

    `gap` is the space above it in ems, or None at the head of a page or of a column.
    """

    text: str
    place: Place
    box: Box
    size: float
    gap: float | None = None
    rows: PlacedRows | None = None


def printings(pages: Iterable[PrintedPage], name: str) -> list[Printing]:
    found: list[Printing] = []
    for page in pages:
        for turns in sorted(page.glyphs):
            for printing in _on_page(page, turns, name):
                _append(found, printing)
    return found


def _on_page(page: PrintedPage, turns: int, name: str) -> Iterator[Printing]:
    def place(box: Box) -> Place:
        return Place(name, page.number, box.turned(turns))

    rules = [x.turned(-turns) for x in page.rules]
    words = without_furniture(phrases(page.glyphs[turns], rules))
    grids = {min(x.phrases, key=lambda c: c.order): x for x in lattices(words, rules) if x.rows}
    cells = {cell for x in grids.values() for cell in x.phrases}
    boxes = [box_of(x.phrases) for x in grids.values()]
    lines: list[list[Phrase] | Lattice] = []
    for word in words:
        last = lines[-1] if lines else None
        if word in grids:
            lines.append(grids[word])
        elif word in cells or (
            word.text in FENCE + "()[]" and any(x.touches(word.box, 2 * word.size) for x in boxes)
        ):
            continue
        elif isinstance(last, list) and _same_line(last, word):
            last.append(word)
        else:
            lines.append([word])
    above = None
    for line in lines:
        members = line.phrases if isinstance(line, Lattice) else line
        box, size = box_of(members), members[0].size
        gap = (above.bottom - box.top) / size if above and above.top > box.bottom else None
        printing = Printing(" ".join(x.text for x in members), place(box), box, size, gap)
        if isinstance(line, Lattice):
            printing.rows = [
                [
                    (x.text, place(x.box)) if x else ("", place(box_of(filter(None, row))))
                    for x in row
                ]
                for row in line.rows
            ]
        above = box
        yield printing


def _same_line(line: list[Phrase], word: Phrase) -> bool:
    return word.left > line[-1].left and abs(word.baseline - line[0].baseline) < word.size


def _append(found: list[Printing], printing: Printing) -> None:
    """Join a grid to its beginning on the page before."""
    if printing.rows and found:
        at = len(found) - 1
        while at and len(found) - at < 3 and _CONTINUED.search(found[at].text):
            at -= 1
        before = found[at]
        turned_over = printing.gap is None or (at < len(found) - 1 and found[-1].gap is None)
        if turned_over and before.rows and (rows := _joined(before.rows, printing.rows)):
            before.rows = rows
            del found[at + 1 :]
            return
    found.append(printing)


def _joined(top: PlacedRows, bottom: PlacedRows) -> PlacedRows | None:
    """The two as one grid, if they have the same head, or are more of an array together."""
    if len(top[0]) != len(bottom[0]):  # One part may leave a column empty.
        aligned = _aligned(top + bottom)
        return (
            aligned
            if _fit(aligned) >= sum(bool(x[0]) for row in aligned for x in row) - 1
            else None
        )
    has_head = [text for text, _ in top[0]] == [text for text, _ in bottom[0]]
    whole = top + bottom[has_head:]
    if has_head and not any(isinstance(parse_cell(text), int) for text, _ in top[0]):
        return whole
    return whole if _fit(whole) > _fit(top) + (not has_head) * _fit(bottom) else None


def _aligned(rows: PlacedRows) -> PlacedRows:
    """The cells in the columns that their places on the page give."""
    spans = merged((x.box[0], x.box[2]) for row in rows for text, x in row if text and x.box)
    starts, aligned = [left for left, _ in spans], []
    for row in rows:
        cells = {bisect_right(starts, x.box[0]) - 1: (text, x) for text, x in row if text and x.box}
        aligned.append([cells.get(at, ("", row[0][1])) for at in range(len(starts))])
    return aligned


def _fit(rows: PlacedRows) -> int:
    cells = [[parse_cell(text) for text, _ in row] for row in rows]
    tables = readings(Cells(cells, [[0] * len(row) for row in rows]))
    fits = (x.best.fitting for x in tables if x.best and (len(rows) > 1 and not x.numbering))
    return max(fits, default=0)

"""A PDF as a scan, with the markup that tells sentences their theorem, section and caption."""

import re
from collections.abc import Callable, Iterator
from statistics import median

from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.cells import parse_cell
from heffter_tex.reading.formats.pdf.flow import Printing, printings
from heffter_tex.reading.formats.pdf.guard import replies
from heffter_tex.reading.formats.pdf.page import UNKNOWN, Box, PrintedPage
from heffter_tex.reading.formats.scan import Caption, Cells, Place, Problem, RawGrid, Scan

_HEAD = re.compile(
    r"(Theorem|Lemma|Proposition|Corollary|Definition|Conjecture|Question|Problem|Example|Remark"
    r"|Construction|Proof(?=\.| of))(?: ([A-Z]?[\d.]*\d))?(?: of [^.]*[\d.]*\d| \([^()]*\))?"
    r"(?:[.:](?= |$)|(?= [A-Z]))",
    re.IGNORECASE,
)
_CAPTION = re.compile(r"(?i:(Tab|Fig)(?:le|ure|\.)) ([A-Z]?[\d.]*\d)(?:[.:](?= |$)|(?= [A-Z])|$)")
_SECTION = re.compile(r"(?:\d+|[A-Z])(?:\.\d+)*\.? [A-Z][^.]{2,70}$|References$|Appendix\b[^.]*$")
_ENDS = re.compile(r"[.□■∎]\)?$")
_PARAGRAPH_GAP = 0.45  # In ems; lines of one paragraph are about 0.2 apart.
_SCANNED = 0.5


def scan_pdf(data: bytes, name: str, progress: Callable[[str], None]) -> Scan:
    pictures: list[int] = []

    def pages() -> Iterator[PrintedPage]:
        for page in replies(name, "pages", data):
            progress(f"Reading page {page.number}")
            pictures.extend([page.number] * (page.pictured > _SCANNED))
            yield page

    found = printings(pages(), name)
    if not found:
        raise HeffterError(
            f"{name} has no text, so it may be a scan; ask for the PDF that TeX wrote"
        )
    scan = _Writer(name, found).scan
    for number in pictures:
        message = "this page is mostly a picture, whose content was not checked; ask for its source"
        scan.unchecked.append(Problem(Place(name, number, Box(20, 20, 40, 40)), message))
    return scan


class _Writer:
    """Each printed line becomes a line of text, and so does each cell, which has its own place."""

    def __init__(self, name: str, found: list[Printing]) -> None:
        self.places: list[Place] = []
        self.scan = Scan(
            "", lambda line: self.places[min(line, len(self.places) - 1)], files=[name]
        )
        self.lines: list[str] = []
        self.length, self.size = (
            0,
            median([x.size for x in found if len(x.text) > 40 and not x.rows] or [99]),
        )
        self.open: tuple[str, str, int] | None = None
        self.ended = True
        waiting: list[list[Printing]] = []
        for group in _with_floats(found):
            if len(group) > 1 and not self.ended and group[0].gap is None:
                waiting.append(group)  # It floated into the middle of a sentence.
            elif len(group) > 1:
                self._float(group)
            else:
                self._running(group[0])
            while waiting and self.ended:
                self._float(waiting.pop(0))
        for group in waiting:
            self._float(group)
        self._close(found[-1].place)
        self.scan.text = "".join(self.lines)

    def _line(self, text: str, place: Place) -> None:
        # A word that was broken at the end of a line is whole on the next.
        if self.lines and (broken := re.search(r"([A-Za-z]*)\xad\n$", self.lines[-1][-40:])):
            self.lines[-1] = self.lines[-1][: -len(broken[0])] + " " * (len(broken[0]) - 1) + "\n"
            text = broken[1] + "-" * (not (broken[1] and text[:1].islower())) + text
        self.lines.append(f"{text}\n")
        self.places.append(place)
        self.length += len(text) + 1

    def _running(self, printing: Printing) -> None:
        text, apart = printing.text, printing.gap is None or printing.gap > _PARAGRAPH_GAP
        if printing.rows:
            self._grid(printing)
            self.ended = True
            return
        if (self.ended or apart) and (head := _HEAD.match(text)) and text[0].isupper():
            self._close(printing.place)
            self.open = head[1].lower(), f"{head[1].lower()} {head[2]}", self.length
            text = rf"\begin{{{head[1].lower()}}}{text[head.end() :]}"
        elif apart and self._is_heading(printing):
            self._close(printing.place)
            text = r"\section{}"
        elif (
            self.ended
            and self.open
            and self.open[0] != "proof"
            and self._is_new_paragraph(printing)
        ):
            self._close(printing.place)
        self._line(text, printing.place)
        self.ended = bool(_ENDS.search(text)) or text == r"\section{}"
        if text[-1:] in ("□", "■", "∎"):
            self._close(printing.place)

    def _is_heading(self, printing: Printing) -> bool:
        if printing.size > 1.3 * self.size and " " in printing.text:
            return True
        return bool(_SECTION.match(printing.text)) and (
            self.ended or printing.size > 1.1 * self.size
        )

    def _is_new_paragraph(self, printing: Printing) -> bool:
        after_text = bool(re.search(r"[a-z]{2} .*\.$", self.lines[-1].rstrip()))
        return after_text and (printing.gap or 0) > _PARAGRAPH_GAP and printing.text[:1].isupper()

    def _close(self, place: Place) -> None:
        if self.open:
            sort, key, start = self.open
            self._line(rf"\end{{{sort}}}", place)
            self.scan.targets[key], self.open = (start, self.length), None

    def _float(self, group: list[Printing]) -> None:
        first, start, grids = group[0].place, self.length, len(self.scan.grids)
        self._line(r"\begin{table}", first)
        spans: list[int] = []
        for printing in group:
            if printing.rows:
                self._grid(printing)
            else:
                text = printing.text if spans else _CAPTION.sub("", printing.text, count=1)
                spans.append(self.length)
                self._line(text, printing.place)
                spans.append(self.length)
        anchor = self.scan.grids[grids].start if len(self.scan.grids) > grids else -1
        self.scan.captions.append(Caption(spans[0], spans[-1], anchor))
        self._line(r"\end{table}", first)
        name = next(filter(None, (_CAPTION.match(x.text) for x in group)))
        noun = "table" if name[1].lower() == "tab" else "figure"
        self.scan.targets[f"{noun} {name[2]}"] = start, self.length

    def _grid(self, printing: Printing) -> None:
        assert printing.rows
        start, line = self.length, len(self.lines)
        self._line("", printing.place)
        cells = Cells([], [])
        for row in printing.rows:
            cells.rows.append([parse_cell(text) for text, _ in row])
            cells.source_lines.append(list(range(len(self.lines), len(self.lines) + len(row))))
            for text, place in row:
                self._line(f"{text} &", place)
        unread = [x for row in cells.rows for x in row if re.fullmatch(rf"{UNKNOWN} ?\d+", str(x))]
        if unread:
            message = "a sign in this grid cannot be read, so it was not checked; check the source"
            self.scan.unchecked.append(Problem(printing.place, message))
        else:
            self.scan.grids.append(RawGrid(start, self.length, line, lambda: cells))


def _with_floats(found: list[Printing]) -> list[list[Printing]]:
    """Each caption together with its grids, and all else singly."""
    groups: list[list[Printing]] = []
    at = 0
    while at < len(found):
        first, end = found[at], at + 1
        apart = first.gap is None or first.gap > _PARAGRAPH_GAP or bool(found[at - 1].rows)
        if first.rows or not (apart and _CAPTION.match(first.text)):
            groups.append([first])
            at = end
            continue
        while end < len(found) and not found[end].rows and _is_within(found[end], _PARAGRAPH_GAP):
            end += 1
        follows = end < len(found) and found[end].rows and found[end].gap is not None
        if len(groups) > 1 and _heads(groups[-1][-1], groups[-2][-1]):
            groups[-2:] = reversed(groups[-2:])
        precedes = groups and len(groups[-1]) == 1 and groups[-1][0].rows and first.gap is not None
        group = found[at:end]
        if follows and not (precedes and (first.gap or 0) <= (found[end].gap or 0)):
            while end < len(found) and found[end].rows and _is_within(found[end], 3):
                group.append(found[end])
                end += 1
        elif precedes:
            group = groups.pop() + group
            while (
                groups and len(groups[-1]) == 1 and groups[-1][0].rows and _is_within(group[0], 1.5)
            ):
                group = groups.pop() + group
        # The caption of a figure stands alone, and is no part of the running text either.
        groups.append(group if len(group) > 1 else [first, Printing("", first.place, first.box, 0)])
        at = end
    return groups


def _heads(line: Printing, grid: Printing) -> bool:
    """A drawing may print the heads of its columns last, though they stand above the grid."""
    if line.rows or not grid.rows or line.place.line != grid.place.line:
        return False
    centre = (line.box.left + line.box.right) / 2
    return line.box.bottom > grid.box.top and grid.box.left < centre < grid.box.right


def _is_within(printing: Printing, ems: float) -> bool:
    return printing.gap is not None and printing.gap <= ems

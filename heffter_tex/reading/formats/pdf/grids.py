"""Finding grids among the phrases of a page, by their rules or else by their alignment."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from itertools import groupby, pairwise
from statistics import median
from typing import Literal, NamedTuple

from heffter_tex.reading.formats.pdf.furniture import lines_of
from heffter_tex.reading.formats.pdf.page import FENCE, Box
from heffter_tex.reading.formats.pdf.words import NUMBER, Phrase

Span = tuple[float, float]
_FARTHEST_ROWS = 3.6  # In ems, as for nodes of TikZ a centimetre apart.
_TUPLE = re.compile(r"\(?-?\d+(?:, ?-?\d+)*(?:, ?-?\d+\),?|,)|\(-?\d+\)")
_PROSE = re.compile(r"(?<![\\A-Za-z])[A-Za-z]{2,}\W.*(?<![\\A-Za-z])[A-Za-z]{2}|[a-z]{2}[.:,]$")
_DIVIDER = re.compile(rf"[{FENCE}()\[\]|,.;]|and|or|.*=.*")
_ROW_HEAD = re.compile(r"[RC]_\{\d+\}(?: from [RC]_\{\d+\})?")


class Lattice(NamedTuple):
    """Rows of cells, and the extent of each column."""

    rows: list[list[Phrase | None]]
    columns: list[Span]

    @property
    def phrases(self) -> list[Phrase]:
        return [cell for row in self.rows for cell in row if cell]


def box_of(phrases: Iterable[Phrase]) -> Box:
    return reduce(Box.joined, (x.box for x in phrases))


@lru_cache(maxsize=4096)
def _sort(text: str) -> Literal["number", "short", "divider", "prose"]:
    if NUMBER.fullmatch(text) or _TUPLE.fullmatch(text):
        return "number"
    if _ROW_HEAD.fullmatch(text):
        return "short"
    if _PROSE.search(text) or len(text) > 24:
        return "prose"
    return "divider" if _DIVIDER.fullmatch(text) else "short"


def _numbers(phrases: Iterable[Phrase]) -> list[Phrase]:
    return [x for x in phrases if _sort(x.text) == "number"]


def lattices(phrases: list[Phrase], rules: list[Box]) -> Iterator[Lattice]:
    if len(_numbers(phrases)) < 2:
        return
    framed = [(frame, _within(frame, phrases)) for frame in _frames(rules)]
    framed = [x for x in framed if 3 * len(_numbers(x[1])) >= len(x[1]) > 0]
    taken = {cell for _, cells in framed for cell in cells}
    for frame, cells in framed:
        cells = [x for x in cells if x.text]
        margins = _margins(frame, cells, [x for x in phrases if x not in taken])
        taken.update(margins)
        yield _lattice(cells + margins)
    phrases = [x for x in phrases if x not in taken]
    for cluster in _clusters(phrases):
        yield from _divided(cluster, phrases, rules)


def _within(box: Box, phrases: list[Phrase]) -> list[Phrase]:
    return [
        x for x in phrases if box.left < x.left < box.right and box.bottom < x.baseline < box.top
    ]


def _margins(frame: Box, cells: list[Phrase], others: list[Phrase]) -> list[Phrase]:
    """Heads and sums just outside a frame: one cell beside most rows, or by most columns."""
    if not cells:
        return []
    em, rows, columns = cells[0].size, len(lines_of(cells)), len(_columns(cells))
    left, bottom, right, top = frame
    low, high = bottom - 1.7 * em, top + 1.3 * em
    strips = [
        (Box(left - 4 * em, bottom, left, top), rows),
        (Box(right, bottom, right + 4 * em, top), rows),
        (Box(left, top, right, high), columns),
        (Box(left, low, right, bottom), columns),
    ]
    found = []
    for strip, wanted in strips:
        margin = _within(strip, others)
        if len(margin) >= max(2, wanted) and all(
            _sort(x.text) in ("number", "short") for x in margin
        ):
            found += margin
    corners = _within(Box(left - 4 * em, low, right + 4 * em, high), others)
    return found + [x for x in corners if found and x.text in ("Σ", "∑") and x not in found]


def _frames(rules: list[Box]) -> list[Box]:
    """The outlines of rules that hang together and enclose cells."""
    groups: list[tuple[Box, list[Box]]] = []
    for rule in sorted(rules, key=lambda x: -x.top):
        outline, members = rule, [rule]
        for group in [x for x in groups[-40:] if x[0].touches(rule, 2.2)]:
            groups.remove(group)
            outline, members = outline.joined(group[0]), group[1] + members
        groups.append((outline, members))
    frames = []
    for outline, members in groups:
        uprights = {round(x.left / 3) for x in members if x.top - x.bottom > x.right - x.left}
        levels = {round(x.top / 3) for x in members if x.top - x.bottom < x.right - x.left}
        if len(uprights) > 2 and len(levels) > 1:
            frames.append(outline)
    return frames


def _clusters(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Runs of cells on neighbouring lines, with no prose among them."""
    prose = [x for x in phrases if _sort(x.text) == "prose"]
    clusters: list[list[Phrase]] = []
    for line in lines_of([x for x in phrases if _sort(x.text) != "divider"]):
        for is_prose, run in groupby(line, lambda x: _sort(x.text) == "prose"):
            if is_prose:
                continue
            cells = list(run)
            for above in [x for x in clusters[-8:] if _adjoin(x[-1], cells, prose)]:
                clusters.remove(above)
                cells = above + cells
            clusters.append(cells)
    return [x for x in clusters if len(_numbers(x)) > 1]


def _adjoin(last: Phrase, cells: list[Phrase], prose: list[Phrase]) -> bool:
    first = cells[-1]
    if last.baseline - first.baseline > _FARTHEST_ROWS * max(first.size, last.size):
        return False
    left, right = min(last.left, first.left), max(last.right, first.right)
    low, high = first.baseline - 1, last.baseline + 1
    return not any(low < x.baseline < high and x.left < right and left < x.right for x in prose)


def _columns(phrases: Iterable[Phrase]) -> list[Span]:
    return merged((x.left, x.right) for x in phrases)


def merged(extents: Iterable[Span]) -> list[Span]:
    spans: list[Span] = []
    for left, right in sorted(extents):
        if spans and left < spans[-1][1] + 0.5:
            spans[-1] = (spans[-1][0], max(right, spans[-1][1]))
        else:
            spans.append((left, right))
    return spans


def _divided(cells: list[Phrase], page: list[Phrase], rules: list[Box]) -> Iterator[Lattice]:
    """Cut a cluster across and down until each part is one grid."""
    if len(_numbers(cells)) < 2:
        return
    box, em = box_of(_numbers(cells)), cells[0].size
    levels = [x for x in rules if x.touches(box, 2 * em) and x.right - x.left > 2 * em]
    dividers = [x for x in page if _sort(x.text) == "divider" and x.box.touches(box, 1.5 * em)]
    if (x := _gutter(cells, dividers, levels)) is not None:
        parts = [c for c in cells if c.left < x], [c for c in cells if c.left >= x]
    elif (y := _break(lines_of(cells), dividers, levels)) is not None:
        parts = [c for c in cells if c.baseline > y], [c for c in cells if c.baseline <= y]
    else:
        lattice = _lattice(cells)
        bracketed = any(x.text in (FENCE, "(", "[") for x in dividers)
        shaped = len(lattice.columns) > 1 and (len(lattice.rows) > 1 or levels or bracketed)
        if shaped and (bracketed or not _is_scattered(lattice)):
            yield lattice
        return
    for part in parts:
        yield from _divided(part, page, rules)


def _is_scattered(lattice: Lattice) -> bool:
    """Whether these are the labels of a drawing: few, and on uneven rows."""
    heights = [line[0].baseline for line in lines_of(lattice.phrases)]
    steps = [a - b for a, b in pairwise(heights)]
    sparse = 2 * len(lattice.phrases) <= len(lattice.rows) * len(lattice.columns)
    return sparse and len({round(step) for step in steps}) > 2 + len(steps) // 10


def _gutter(cells: list[Phrase], dividers: list[Phrase], levels: list[Box]) -> float | None:
    """A gap between columns that holds a bracket or the end of a rule, or is far too wide."""
    gaps = [(a[1], b[0]) for a, b in pairwise(_columns(cells))]
    box, em = box_of(cells), cells[0].size
    for left, right in gaps:
        others = [b - a for a, b in gaps if a != left]
        pitch = (box.right - box.left - (right - left)) / (len(gaps) + 1)
        wide = len(others) > 1 and right - left > max(
            2.2 * median(others), median(others) + 0.9 * em
        )
        ruled = [x for x in levels if x.left < right and left < x.right]
        spanned = any(x.left < left and right < x.right for x in ruled)
        marked = any(
            left - 1 < x.left < right and box.bottom < x.baseline < box.top + em for x in dividers
        )
        if not spanned and (marked or ruled or wide or right - left > 3 * pitch + 3 * em):
            return (left + right) / 2
    return None


def _break(lines: list[list[Phrase]], dividers: list[Phrase], levels: list[Box]) -> float | None:
    """A height at which one grid ends: at a line that holds no entry, or at a wide gap."""
    heights = [line[0].baseline for line in lines]
    steps = [a - b for a, b in pairwise(heights)]
    usual = sorted(steps)[(len(steps) - 1) // 2] if steps else 0
    for at, line in enumerate(lines):
        if not (_numbers(line) or (len(line) == 1 and _ROW_HEAD.fullmatch(line[0].text))):
            if at:
                return heights[at] + steps[at - 1] / 2
            if len(line) == 1 or not _numbers(lines[1]) + [
                x for x in lines[1] if _ROW_HEAD.fullmatch(x.text)
            ]:
                return heights[0] - steps[0] / 2
    for at, step in enumerate(steps):
        ruled = any(heights[at + 1] < x.top < heights[at] for x in levels)
        bracketed = not ruled and any(x.text == FENCE for x in dividers)
        if step > (1.2 if bracketed else 2.3 if ruled else 1.7) * usual:
            return heights[at] - step / 2
    return None


def _lattice(cells: list[Phrase]) -> Lattice:
    """The numbers settle the columns. Other text joins the one it overlaps, or makes its own."""
    columns = _columns(_numbers(cells))
    apart = [x for x in cells if not any(a < x.right and x.left < b for a, b in columns)]
    lines = lines_of(cells)
    for left, right in _columns(apart):
        own = [x for x in apart if left <= x.left < right]
        # A lone word beside a grid is its name.
        if len(own) > 1 or own[0] in lines[0] + lines[-1] or columns[0][0] < left < columns[-1][1]:
            columns = sorted([*columns, (left, right)])
    starts, rows = [left for left, _ in columns], []
    for line in lines:
        row: list[Phrase | None] = [None] * len(columns)
        for cell in line:
            at = max(0, bisect_right(starts, cell.right - 0.1) - 1)
            if cell.right < starts[0] or cell.left > columns[-1][1]:
                continue
            if known := row[at]:
                known.text += f" {cell.text}"
                cell.text = ""
            else:
                row[at] = cell
        rows += [row] if any(row) else []
    return Lattice(rows, columns)

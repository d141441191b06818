"""Which grid each label and each group in the prose speaks of. A label binds to one grid only."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import groupby

from heffter_tex.reading.found import Found
from heffter_tex.reading.labels import Label, find_labels, find_moduli
from heffter_tex.reading.scan import Scan
from heffter_tex.reading.text import Lines

# Distances are in visible characters of prose. A label that is close binds to a grid of its shape
# whatever the grid holds; one that is further off, only to a grid that resembles a Heffter array.
_CLOSE = 150
_FAR = 900
_MOST_PENDING = 20
_SECTION = re.compile(r"\\(?:(?:sub)*section|chapter|part|appendix)\b|^#{1,6} ", re.MULTILINE)
_STATEMENT_END = re.compile(r"\\end\{(?:th|lem|prop|cor|conj|def|rem|ex|proof|abstract)")
_SENTENCE_END = re.compile(r"[.!?][\s}]|\n[ \t]*\n")
_COMMAND = re.compile(r"\\(?:(?:begin|end)\{\w+\*?\}|[A-Za-z]+)")
_POINTS_BACK = re.compile(r"\b(?:above|previous|preceding)\b")
_DESCRIBES_LAST = re.compile(
    r"(?<![Tt]here )\b(?:is|are)\b[^.]{0,50}$|\b(?:Table|Figure)\b.{0,60}$"
)


@dataclass
class _Mention:
    """A label, or a group that no label accounts for. `at` is where it counts as standing."""

    offset: int
    at: tuple[int, int]
    line: int
    label: Label | None
    moduli: list[tuple[int, int]] = field(default_factory=list)
    distance: int = 0
    used: bool = False


def bind(scan: Scan, grids: list[Found]) -> None:
    """Set the `label` and the `moduli` of each grid."""
    mentions = _mentions(scan, grids)
    events: list[_Mention | Found] = [*mentions, *grids]
    events.sort(key=lambda x: x.at if isinstance(x, _Mention) else (x.start, 10**6))
    binder = _Binder(scan.text, events)
    pending: list[_Mention] = []
    last: list[Found] = []
    for is_grid, group in groupby(events, lambda event: isinstance(event, Found)):
        if is_grid:
            last = [x for x in group if isinstance(x, Found) and x.tables and not x.skip]
            binder.forwards([x for x in pending[-_MOST_PENDING:] if not x.used], last)
            binder.backwards(pending[:_MOST_PENDING], binder.before, certain=False)
            binder.before, pending = last, []
        else:
            pending = [x for x in group if isinstance(x, _Mention)]
            binder.backwards(pending[:_MOST_PENDING], last, certain=True)
    binder.backwards(pending[:_MOST_PENDING], last, certain=False)


def _mentions(scan: Scan, grids: list[Found]) -> list[_Mention]:
    text, lines = scan.text, Lines(scan.text)
    starts = [grid.start for grid in grids]
    captions = sorted(scan.captions)
    caption_starts = [caption.start for caption in captions]

    def standing(offset: int) -> tuple[int, int] | None:
        """A caption or a title row counts as standing just before its grid."""
        caption = captions[: bisect_right(caption_starts, offset)][-1:]
        if caption and offset < caption[0].end:
            return (caption[0].anchor, 1 + caption[0].depth) if caption[0].anchor >= 0 else None
        index = bisect_right(starts, offset) - 1
        return (starts[index], 100) if index >= 0 and offset < grids[index].end else (offset, 0)

    labels = [
        _Mention(offset, at, lines.at(offset), label)
        for offset, label in find_labels(text)
        if (at := standing(offset))
    ]
    offsets, loose = [mention.offset for mention in labels], []
    for offset, order in find_moduli(text):
        index, claim = bisect_right(offsets, offset), (order, lines.at(offset))
        owners = (x for x in labels[max(0, index - 1) : index + 1] if abs(x.offset - offset) < 300)
        for owner in owners:
            low, high = sorted((owner.offset, offset))
            no_grid_between = bisect_right(starts, low) == bisect_right(starts, high)
            if no_grid_between and not _SENTENCE_END.search(text, low, high):
                owner.moduli.append(claim)
                break
        else:
            if at := standing(offset):
                loose.append(_Mention(offset, at, claim[1], None, [claim]))
    return sorted(labels + loose, key=lambda mention: mention.offset)


class _Binder:
    def __init__(self, text: str, events: list[_Mention | Found]) -> None:
        self.text = text
        self.before: list[Found] = []
        self.distances: dict[int, int] = {}
        distance = done = 0
        for event in events:
            start = event.start if isinstance(event, Found) else event.at[0]
            between = text[done:start]
            distance += len("".join(between[: 40 * _FAR].split()))
            distance += _FAR * bool(_SECTION.search(between))
            distance += _CLOSE * bool(_STATEMENT_END.search(between))
            done = max(done, start)
            if isinstance(event, Found):
                self.distances[event.start] = distance
                distance += _FAR * bool(
                    event.skip
                )  # A label before a skipped grid was for that one.
                done = max(done, event.end)
            else:
                event.distance = distance

    def gap(self, mention: _Mention, grid: Found) -> int:
        return abs(self.distances[grid.start] - mention.distance)

    def sentence(self, mention: _Mention) -> tuple[str, str]:
        """The words of its sentence just before a mention, and just after."""
        before = self.text[max(0, mention.offset - 100) : mention.offset]
        after = self.text[mention.offset : mention.offset + 30]
        return before.rpartition(". ")[2], _SENTENCE_END.split(after)[0]

    def points_back(self, mention: _Mention) -> bool:
        before, after = self.sentence(mention)
        return not mention.at[1] and bool(_POINTS_BACK.search(before[-35:] + after))

    def forwards(self, mentions: list[_Mention], grids: list[Found]) -> None:
        labels = [(x, x.label) for x in mentions if x.label and not self.points_back(x)]
        for shape in dict.fromkeys((label.m, label.n) for _, label in labels):
            self._pair([x for x, label in labels if (label.m, label.n) == shape], grids)
        numeric = next((grid for grid in grids if grid.tables[0].numeric), None)
        if numeric is None:
            return
        if labels and not numeric.label and not labels[-1][0].used:
            mention, label = labels[-1]
            if self.gap(mention, numeric) <= _CLOSE and _misshapen(label, numeric):
                _attach(mention, numeric)
        for mention in reversed(mentions):
            if mention.label or self.gap(mention, numeric) > _CLOSE:
                break
            numeric.moduli += mention.moduli

    def _pair(self, mentions: list[_Mention], grids: list[Found]) -> None:
        """Labels of one shape, and the grids that follow them."""
        nearest = mentions[-1]
        takers = [x for x in grids if not x.label and self._takes(nearest, x)]
        takers = [x for x in takers if x.tables[0].numeric] or takers[:1]
        if not takers:
            return
        mentions = [x for x in mentions if self.gap(x, takers[0]) <= _CLOSE] or [nearest]
        if len(mentions) > 1 and all(_fits(mention, takers[0]) for mention in mentions):
            takers = takers[:1]  # "Both an NH(2;2) and an NH_2(2;2)" speaks of one array.
        for mention, grid in zip(mentions[-len(takers) :], takers, strict=False):
            _attach(mention, grid)
        for mention in mentions:
            mention.used = True

    def _takes(self, mention: _Mention, grid: Found) -> bool:
        gap = self.gap(mention, grid)
        if mention.label is None or gap > _FAR or not (tables := grid.shaped_like(mention.label)):
            return False
        if gap <= _CLOSE and "partial sum" not in " ".join(self.sentence(mention)).lower():
            return True
        return not grid.stated and any(table.best for table in tables)

    def backwards(self, mentions: list[_Mention], grids: list[Found], certain: bool) -> None:
        """Labels that follow their grid. At first only those that it certainly bears out."""
        for mention in mentions:
            if mention.used or mention.label is None or mention.at[1]:
                continue
            near = [
                grid
                for grid in grids[-_MOST_PENDING:]
                if not (grid.label or grid.stated)
                and self.gap(mention, grid) <= _CLOSE
                and any(table.numeric for table in grid.shaped_like(mention.label))
            ]
            if not near:
                continue
            cued = self.points_back(mention) or _DESCRIBES_LAST.search(self.sentence(mention)[0])
            between = _COMMAND.sub("", self.text[near[-1].end : mention.offset])
            if cued or len(re.findall("[A-Za-z]+", between)) <= 3:
                fitting = [grid for grid in near if _fits(mention, grid)]
                if fitting or not certain:
                    _attach(mention, (fitting or near[::-1])[0])


def _attach(mention: _Mention, grid: Found) -> None:
    assert mention.label is not None
    mention.used = True
    grid.label, grid.moduli = (mention.label, mention.line), grid.moduli + mention.moduli


def _fits(mention: _Mention, grid: Found) -> bool:
    """Whether the grid is valid as what the label says."""
    label = mention.label
    assert label is not None
    return any(
        candidate.valid
        for table in grid.shaped_like(label)
        if table.numeric
        for candidate in table.claimed(label)
    )


def _misshapen(label: Label, grid: Found) -> bool:
    """Whether a grid of another shape is still meant: it is an array, or is one line out."""
    m, n = grid.tables[0].shape
    nearly = abs(m - label.m) + abs(n - label.n) == 1 and m * n > 4
    is_array = min(m, n) > 1 and m * n >= 9 and any(table.best for table in grid.tables)
    return not label.ambiguous and (nearly or is_array)

"""Where the grids stand among the sentences, and which of them stand together."""

from bisect import bisect_left, bisect_right
from functools import cache

from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.patterns import Tokens, pattern
from heffter_tex.reading.prose.sentences import Prose, Sentence
from heffter_tex.reading.thresholds import MOST_AT_ONCE

Grids = list[PrintedGrid]

# What may stand before a grid, or between two, and say nothing.
_SILENCE = "(sign | NAME | COL | ROW | and | a | VAR | NUM)*"


class Arrangement:
    def __init__(self, text: Prose, grids: Grids) -> None:
        self.text, self.grids = text, grids
        self.sentence_of = {grid: x for x in text.sentences for grid in x.grids}
        self._index = {grid: index for index, grid in enumerate(grids)}
        self.previous = cache(self._previous)
        self._starts = [grid.start for grid in grids]
        self.captions: dict[PrintedGrid, list[Sentence]] = {}
        for sentence in text.sentences:
            for grid in self.captioned(sentence):
                self.captions.setdefault(grid, []).append(sentence)

    def within(self, start: int, end: int) -> Grids:
        first = bisect_left(self._starts, start)
        return self.grids[first : min(bisect_left(self._starts, end), first + MOST_AT_ONCE)]

    def captioned(self, sentence: Sentence) -> Grids:
        """The grids of which a sentence is the caption."""
        anchor = sentence.caption.anchor if sentence.caption else -1
        first = self.within(anchor, anchor + 1)
        return self.run_from(first[0]) if first else []

    def after(self, sentence: Sentence, reach: int) -> PrintedGrid | None:
        """The next grid, if it is in the same section and at most so many sentences on."""
        index = bisect_right(self._starts, sentence.end - 1)
        if index == len(self.grids):
            return None
        there = self.sentence_of[self.grids[index]]
        between = there.number - sentence.number
        if between > reach + MOST_AT_ONCE or there.scope.section != sentence.scope.section:
            return None
        skipped = self.text.sentences[sentence.number + 1 : there.number]
        return self.grids[index] if sum(not x.caption for x in skipped) < reach else None

    def led_into(self, sentence: Sentence) -> PrintedGrid | None:
        """The grid that follows a sentence with no word in between."""
        grid = self.after(sentence, 1)
        return grid if grid and _is_silent(self.before(grid)) else None

    def before(self, grid: PrintedGrid) -> Tokens:
        """The tokens of its sentence since the grid before it."""
        tokens = self.sentence_of[grid].tokens
        marks = [at for at, token in enumerate(tokens) if token.kind == "GRID"]
        position = self.sentence_of[grid].grids.index(grid)
        return tokens[marks[position - 1] + 1 if position else 0 : marks[position]]

    def lead(self, grid: PrintedGrid) -> Tokens:
        """The words that lead into a grid, if need be with the sentence before."""
        own, sentence = self.before(grid), self.sentence_of[grid]
        if not (_is_silent(own) and sentence.grids[0] is grid and sentence.number):
            return own
        earlier = self.text.sentences[sentence.number - 1]
        usable = earlier.scope == sentence.scope and not (earlier.grids or earlier.caption)
        return [*earlier.tokens, *own] if usable else own

    def _previous(self, grid: PrintedGrid) -> PrintedGrid | None:
        """The grid before, if the two stand together."""
        index = self._index[grid]
        if not (
            index
            and grid.is_usable
            and self.grids[index - 1].is_usable
            and _is_silent(self.before(grid))
        ):
            return None
        first, second = self.sentence_of[self.grids[index - 1]], self.sentence_of[grid]
        if first is not second:
            after = first.tokens[max(at for at, x in enumerate(first.tokens) if x.kind == "GRID") :]
            if (
                second.number > first.number + 1
                or first.scope != second.scope
                or not _is_silent(after[1:])
            ):
                return None
        return self.grids[index - 1]

    def run_from(self, first: PrintedGrid) -> Grids:
        """A grid and those that follow it directly."""
        run = [first]
        for grid in self.grids[self._index[first] + 1 :][: 5 * MOST_AT_ONCE]:
            if not self.previous(grid):
                break
            run.append(grid)
        return run

    def run_to(self, last: PrintedGrid) -> Grids:
        run = [last]
        while len(run) < 5 * MOST_AT_ONCE and (grid := self.previous(run[0])):
            run.insert(0, grid)
        return run


def _is_silent(tokens: Tokens) -> bool:
    return bool(pattern(f"{_SILENCE} $").at(tokens, 0))

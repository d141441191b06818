"""From printed grids and the prose around them to a document."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from heffter_tex.reading.attribution import SETTLE, Attribution
from heffter_tex.reading.claims import ShiftClaim, Standing
from heffter_tex.reading.document import Document, Exemption, OtherTable, ReadGrid
from heffter_tex.reading.formats.scan import CHECK_THE_PDF, Comment, Place, Problem, Scan
from heffter_tex.reading.interpretation import Interpreted, Interpreter, Stance
from heffter_tex.reading.layout import Arrangement
from heffter_tex.reading.lists import Attributed, ListBinder
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.introductions import Called, shift_of
from heffter_tex.reading.prose.sentences import Prose, Sentence
from heffter_tex.reading.tables.table import Heads
from heffter_tex.reading.walk import Walk

# These numbers are read together with a label or a grid.
_READ_ELSEWHERE = (
    "NAME '±' NUM (IS | ',')* (GRID | $) | (VAR '=')+ NUM &(_* LABEL) | SIDE NUM &(_* LIST)"
)


def assemble(scan: Scan, grids: list[PrintedGrid], stance: Stance) -> Document:
    """Labels are bound first, since they decide what a grid is. All else is said of the result."""
    return _Assembly(scan, grids, stance).document()


class _Assembly:
    def __init__(self, scan: Scan, grids: list[PrintedGrid], stance: Stance) -> None:
        self.scan, self.grids, self.layout = scan, grids, Arrangement(Prose(scan, grids), grids)
        self.walk = Walk(self.layout)
        self.interpreter = Interpreter(self.layout, self.walk.settings, stance)
        self.found: dict[PrintedGrid, list[Interpreted]] = {}
        self.arrays: dict[PrintedGrid, ReadGrid] = {}
        self.attribution = Attribution(self.arrays, self._as_block)

    def document(self) -> Document:
        doubtful = dict.fromkeys(filter(self._may_hold_lists, self.grids))
        for grid in (grid for grid in self.grids if grid not in doubtful):
            self._take(grid, self.interpreter.interpreted(grid))
        for grid, block in self.interpreter.siblings(self.arrays):
            self._take(grid, [block])
        self._add_lists(list(doubtful))
        self._add_statements()
        self._add_shifts()
        found = [
            (grid, self._with_claims(grid, x)) for grid in self.grids for x in self.found[grid]
        ]
        numbered = [replace(x, number=i) for i, (_, x) in enumerate(found)]
        unchecked = (*self.scan.unchecked, *self.interpreter.unchecked(self.arrays), *self._lost())
        ignoring = [x for x in self.scan.comments if x.text.startswith("ignore")]
        return Document(
            tuple(x for x in numbered if isinstance(x, ReadGrid)),
            tuple(x for x in numbered if isinstance(x, OtherTable)),
            tuple(self.scan.problems),
            tuple(dict.fromkeys((*unchecked, *self._doubts(), *self.attribution.unchecked))),
            tuple(self.scan.files),
            tuple(self.attribution.unread) if self.arrays else (),
            tuple(replace(claim, sentence=x) for x, claim in self.walk.theorems),
            tuple(self._exemption(x, [grid for grid, _ in found]) for x in ignoring),
        )

    def _take(self, grid: PrintedGrid, found: list[Interpreted]) -> None:
        self.found[grid] = found
        if isinstance(found[0], ReadGrid):
            self.arrays[grid] = found[0]

    def _as_block(self, grid: PrintedGrid) -> bool:
        if grid not in self.arrays and (block := self.interpreter.as_stated_block(grid)):
            self._take(grid, [block])
        return grid in self.arrays

    def _with_claims(self, grid: PrintedGrid, found: Interpreted) -> Interpreted:
        if isinstance(found, OtherTable):
            return found
        doubt = next((x.cause for x in self.scan.doubts if grid.line in x.lines), None)
        return replace(found, claims=(*found.claims, *self.attribution.claims[grid]), doubt=doubt)

    def _doubts(self) -> Iterator[Problem]:
        for lines, place, cause in self.scan.doubts:
            if any(grid.line in lines for grid in self.grids):
                yield Problem(place, f"{cause}, so what follows is in doubt; {CHECK_THE_PDF}")

    def _may_hold_lists(self, grid: PrintedGrid) -> bool:
        """Whether the words or the heads call a table partial sums, base blocks or orderings."""
        setting = self.walk.settings[grid]
        if not grid.is_usable or grid.cells or grid.directives.label or setting.labels:
            return False
        table = grid.tables[0]
        if not (
            table.numeric and (setting.called == Called.LISTS or table.heads == Heads.COMPUTED)
        ):
            return False
        return not (table.best and table.best.valid and table.best.sums_to_zero)

    def _add_lists(self, doubtful: list[PrintedGrid]) -> None:
        arrays = {grid: x.array for grid, x in self.arrays.items() if x.array}
        binder = ListBinder(self.scan, self.grids, arrays)
        for grid in doubtful:
            attributed = binder.in_table(grid, self.walk.settings[grid].words)
            if not (attributed and attributed.grid) and grid.resembles_array:
                self._take(grid, self.interpreter.interpreted(grid))
                continue
            reason = "it holds partial sums, base blocks or orderings"
            self.found[grid] = [OtherTable(0, self.scan.place(grid.line), reason)]
            if attributed and self.interpreter.on_the_subject:
                self._add_list(attributed)
        regions = list(self._regions())
        for attributed in binder.in_our_tables():
            file, line, _ = attributed.claim.place
            # What stands in a region is vouched for by `sync --check`.
            if attributed.grid or not any(
                a.file == file and a.line < line < b.line for a, b in regions
            ):
                self._add_list(attributed)

    def _add_list(self, attributed: Attributed) -> None:
        claim, grid = attributed
        if grid:
            self.attribution.claims[grid].append(claim)
        else:
            self.attribution.unchecked.append(claim.unplaced())

    def _regions(self) -> Iterator[tuple[Place, Place]]:
        marks = [x for x in self.scan.comments if x.text.startswith(("begin", "end"))]
        for begin, end in pairwise(marks):
            if begin.text.startswith("begin"):
                yield self.scan.place(begin.line), self.scan.place(end.line)

    def _add_statements(self) -> None:
        in_theorems: dict[Sentence, set[int]] = defaultdict(set)
        for sentence, claim in self.walk.theorems:
            in_theorems[sentence].update(() if claim.unread else range(len(sentence.tokens)))
        for heard in self.walk.heard:
            parsed = heard.parsed
            bound = (x for x in parsed.mentions.values() if x in self.walk.binder.labelled)
            taken = {at for x in bound for at in range(x.start, x.at)}
            for match in parsed.sentence.matches(_READ_ELSEWHERE):
                taken.update(range(match.start, match.end))
            self.attribution.add(heard, taken | in_theorems[parsed.sentence])

    def _add_shifts(self) -> None:
        """Each grid that is introduced as an earlier one, shifted."""
        for grid in (grid for grid in self.grids if grid.is_usable):
            name, shift = shift_of(self.layout.lead(grid)) or ("", 0)
            base = self.walk.settings[grid].named.get(name)
            if base and base is not grid and base.is_usable and self._as_block(grid):
                here, there = (self.layout.sentence_of[x] for x in (grid, base))
                near = here.scope.section == there.scope.section
                claim = ShiftClaim(self.scan.place(grid.line), name, base.tables[0].rows, shift)
                standing = Standing.CERTAIN if near else Standing.DOUBTFUL
                self.attribution.claims[grid].append(
                    replace(claim, standing=standing, sentence=here)
                )

    def _lost(self) -> Iterator[Problem]:
        for mention in self.walk.lost:
            name = str(mention.label)
            # In a PDF, the cells of a summary read as sentences.
            if mention.place.page and any(
                x.label and str(x.label) == name for x in self.arrays.values()
            ):
                continue
            message = f"the label {name} was not checked, because no grid was found for it; "
            yield Problem(mention.place, message + SETTLE.format(name))

    def _exemption(self, comment: Comment, numbered: list[PrintedGrid]) -> Exemption:
        """It covers the array that comes next; or else the sentence that it is in or before."""
        lines, rules = self.layout.text.lines, tuple(comment.text.replace(",", " ").split()[1:])
        exemption = Exemption(self.scan.place(comment.line), rules)
        for sentence in self.layout.text.sentences:
            if lines.at(sentence.end) < comment.line:
                continue
            tokens = [x for x in sentence.tokens if x.line >= comment.line and x.kind != "sign"]
            for token in [x for x in tokens if x.kind != "NAME"][:1]:
                grids = [i for i, grid in enumerate(numbered) if grid is token.value]
                first, last = (self.scan.place(sentence.tokens[at].line) for at in (0, -1))
                if grids:
                    return exemption._replace(grids=tuple(grids))
                return exemption._replace(sentence=sentence, lines=(first, last))
        return exemption

"""Which array each table of lists belongs to. The terms tell that better than the words do."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, product
from typing import NamedTuple

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES
from heffter_tex.embeddings.faces import figures
from heffter_tex.embeddings.line_lists import Line, LineList, ListRole, compare
from heffter_tex.reading.claims import Claim, DirectionsClaim, FacesClaim, ListsClaim, Standing
from heffter_tex.reading.formats.scan import Cells, Place, Scan
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.meanings import roles_in, sides_of, simplicity_in
from heffter_tex.reading.prose.patterns import Tokens
from heffter_tex.reading.tables import computed
from heffter_tex.reading.tables.table import CellTable, Heads
from heffter_tex.reading.thresholds import MOST_AT_ONCE, SHARE_OF_TERMS

# So many lists of a table are enough to tell its array.
_SAMPLE = 8


class Attributed(NamedTuple):
    """A claim and its grid; or without one, a claim that fits no array of the text."""

    claim: Claim
    grid: PrintedGrid | None


def agreement(array: Array, lists: Sequence[LineList]) -> float:
    """The share of the terms that fit an array."""
    sample = lists[:: max(1, len(lists) // _SAMPLE)]
    found = [compare(array, printed) for printed in sample]
    return sum(x.agreement for x in found if x) / len(sample)


class ListBinder:
    """`arrays` are those that are valid, or for which it is plain what they should be."""

    def __init__(
        self, scan: Scan, grids: list[PrintedGrid], arrays: Mapping[PrintedGrid, Array]
    ) -> None:
        self.place, self.grids, self.arrays = scan.place, grids, arrays
        self._figures = cache(figures)
        self._in_order = [grid for grid in grids if grid in arrays]

    def _nearest(self, offset: int) -> list[PrintedGrid]:
        """Arrays before an offset are likelier to be meant than those after it."""
        index = bisect_left(self._in_order, offset, key=lambda grid: grid.start)
        near = self._in_order[max(0, index - MOST_AT_ONCE) : index + MOST_AT_ONCE]
        near.sort(key=lambda x: offset - x.end if x.end <= offset else 3 * (x.start - offset))
        return near[:MOST_AT_ONCE]

    def _best(
        self, offset: int, readings: list[list[LineList]]
    ) -> tuple[float, PrintedGrid | None, int]:
        """The agreement, the array and the number of the reading that fit best."""
        best: tuple[float, PrintedGrid | None, int] = (0, None, 0)
        for grid in self._nearest(offset):
            for number, lists in enumerate(readings):
                if (share := agreement(self.arrays[grid], lists)) > best[0]:
                    best = share, grid, number
                if share == 1:
                    return best
        return best

    def in_table(self, grid: PrintedGrid, words: Tokens) -> Attributed | None:
        """A table of integers that the words call partial sums, base blocks or orderings."""
        roles = [ListRole.SUMS] if grid.tables[0].heads == Heads.COMPUTED else roles_in(words)
        sides = sorted(SIDES, key=lambda side: side not in sides_of(words))
        reordered, simple = ListRole.ORDERING in roles_in(words), simplicity_in(words)
        readings, source_lines = [], []
        for table in (table for table in grid.tables if table.numeric and table.is_legible):
            for filled, role in product(_filled_lines(table), roles):
                lists = [
                    LineList(
                        role, terms, None, tuple((x, i) for x in sides), None, reordered, simple
                    )
                    for i, (terms, _) in enumerate(filled)
                ]
                readings.append(lists)
                source_lines.append(tuple(lines for _, lines in filled))
        if not readings:
            return None
        share, array, number = self._best(grid.start, readings)
        lists = readings[number]
        claim = ListsClaim(self.place(grid.line), tuple(lists), source_lines[number], self.place)
        return Attributed(claim, array if share >= SHARE_OF_TERMS else None)

    def in_our_tables(self) -> Iterator[Attributed]:
        """A long table is in many panels, so those that follow one another are read together."""
        for is_ours, run in groupby(self.grids, lambda grid: grid.cells is not None):
            panels = [(grid, grid.cells) for grid in run if is_ours and grid.cells]
            yield from self._our_lists(panels)
            yield from self._our_directions(panels)
            for grid, cells in panels:
                yield from self._our_faces(grid, cells)

    def _our_lists(self, panels: list[tuple[PrintedGrid, Cells]]) -> Iterator[Attributed]:
        tables: list[tuple[PrintedGrid, dict[Line, computed.ListPart]]] = []
        for grid, part in (
            (grid, part) for grid, cells in panels for part in computed.list_parts(cells)
        ):
            parts = tables[-1][1] if tables else {}
            first = next(iter(parts.values()), None)
            same = first and (first.role, first.line[0]) == (part.role, part.line[0])
            if same and part.line in parts and part.first in (None, len(parts[part.line].terms)):
                parts[part.line].terms.extend(part.terms)
                parts[part.line].source_lines.extend(part.source_lines)
            elif same and part.line not in parts:
                parts[part.line] = part
            else:
                tables.append((grid, {part.line: part}))
        for grid, parts in tables:
            yield self._our_table(grid, list(parts.values()))

    def _our_table(self, grid: PrintedGrid, parts: list[computed.ListPart]) -> Attributed:
        place, lists = self.place, []
        for part in parts:
            terms = tuple(term for term in part.terms if isinstance(term, int))
            # Without our comment it may be the author's own, and in another order.
            course = (part.way, part.start) if part.way and grid.directives.skip else None
            lists.append(LineList(part.role, terms or (0,), part.line, (), course, simple=True))
        lines = tuple(part.source_lines for part in parts)
        share, array, _ = self._best(grid.start, [lists])
        return Attributed(
            ListsClaim(place(grid.line), tuple(lists), lines, place),
            array if share >= SHARE_OF_TERMS else None,
        )

    def _our_directions(self, panels: list[tuple[PrintedGrid, Cells]]) -> Iterator[Attributed]:
        """Directions do not show whose they are, so the array must be the only one of its shape."""
        ways: dict[Line, int] = {}
        for grid, cells in panels:
            more = computed.directions(cells)
            ways = more if more.keys() & ways.keys() else ways | more
            shape = tuple(sum(line[0] == side for line in ways) for side in SIDES)
            fitting = (
                [x for x in self._nearest(grid.start) if self.arrays[x].entries.shape == shape]
                if more
                else []
            )
            if fitting and all(
                (side, i) in ways
                for side, count in zip(SIDES, shape, strict=True)
                for i in range(count)
            ):
                rows, columns = (
                    tuple(ways[side, i] for i in range(count))
                    for side, count in zip(SIDES, shape, strict=True)
                )
                patterns = {self.arrays[x].filled.tobytes() for x in fitting}
                certain = len(patterns) == 1 and (
                    self.arrays[fitting[0]].parameters.tight or len(self.arrays) == 1
                )
                yield Attributed(
                    DirectionsClaim(
                        self.place(grid.line), rows, columns, standing=_standing(bool(certain))
                    ),
                    fitting[0],
                )

    def _our_faces(self, grid: PrintedGrid, cells: Cells) -> Iterator[Attributed]:
        place = self.place
        printed: dict[str, tuple[int, Place]] = {
            name: (value, place(line)) for name, value, line in computed.face_figures(cells)
        }
        if not printed:
            return
        best, owner = 0.0, None
        for candidate in self._nearest(grid.start):
            right = self._figures(self.arrays[candidate])
            share = sum(right.get(name) == value for name, (value, _) in printed.items()) / len(
                printed
            )
            if share > best:
                best, owner = share, candidate
        # Arrays of one size share half their figures, such as the numbers of vertices and edges.
        claim = FacesClaim(
            place(grid.line),
            printed,
            standing=_standing(best > SHARE_OF_TERMS or len(self.arrays) == 1),
        )
        yield Attributed(claim, owner if best >= SHARE_OF_TERMS else None)


def _filled_lines(table: CellTable) -> Iterator[list[tuple[tuple[int, ...], tuple[int, ...]]]]:
    """The terms of each row with their source lines, and then those of each column."""
    rows = [
        list(zip(*pair, strict=True)) for pair in zip(table.rows, table.source_lines, strict=True)
    ]
    for lines in (rows, list(zip(*rows, strict=True))):
        filled = [[(x, at) for x, at in line if isinstance(x, int)] for line in lines]
        if all(filled):
            yield [(tuple(x for x, _ in line), tuple(at for _, at in line)) for line in filled]


def _standing(is_plain: bool) -> Standing:
    return Standing.CERTAIN if is_plain else Standing.DOUBTFUL

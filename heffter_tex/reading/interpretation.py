"""What each printed grid is taken for: an array in Z_v, a relative, or some other table."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from heffter_tex.arrays.kinds import BLOCK, PRODUCT_GROUP
from heffter_tex.arrays.kinds.relative import Printed
from heffter_tex.arrays.labels import Label
from heffter_tex.reading.claims import Claim, LabelClaim, MarginClaim, Standing
from heffter_tex.reading.document import OtherTable, ReadGrid, Related
from heffter_tex.reading.evidence import Doubt, as_block, no_resemblance, too_little_evidence
from heffter_tex.reading.formats.scan import Problem
from heffter_tex.reading.identity import Identifier, choose_table
from heffter_tex.reading.layout import Arrangement
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.introductions import Called
from heffter_tex.reading.prose.mentions import Mention
from heffter_tex.reading.prose.patterns import pattern
from heffter_tex.reading.tables.table import CellTable, Heads
from heffter_tex.reading.thresholds import FEWEST_CELLS
from heffter_tex.reading.walk import Setting
from heffter_tex.wording import shortened

Interpreted = ReadGrid | OtherTable

_SETTLE = "put `heffter-tex: expect LABEL` or `heffter-tex: skip` in a comment before it"
_SKIP = "put `heffter-tex: skip` in a comment before it to leave it so"


class Stance(NamedTuple):
    """With `own`, no grid is taken for a construction with a slip in it.

    A `trusting` reader takes whatever resembles an array for one, as a user who asks for it means.
    """

    own: bool = False
    trusting: bool = False


class Interpreter:
    """Grids are numbered afterwards."""

    def __init__(
        self, layout: Arrangement, settings: Mapping[PrintedGrid, Setting], stance: Stance
    ) -> None:
        self.layout, self.settings, self.stance = layout, settings, stance
        self.scan = layout.text.scan
        labelled = any(setting.labels for setting in settings.values())
        self.on_the_subject = labelled or "effter" in self.scan.text
        self._warnings: list[Problem] = []
        self._passed_over: dict[PrintedGrid, Problem] = {}
        self._last_array: PrintedGrid | None = None

    def unchecked(self, arrays: Collection[PrintedGrid]) -> list[Problem]:
        """What was seen and had to be passed over, given what was taken for an array in the end."""
        return self._warnings + [x for grid, x in self._passed_over.items() if grid not in arrays]

    def interpreted(self, printed: PrintedGrid) -> list[Interpreted]:
        """One, unless the grid holds several members of a set. Grids must be given in order."""
        directives, setting = printed.directives, self.settings[printed]
        if printed.cells:
            return [self._other(printed, "it holds partial sums, base blocks, orderings or faces")]
        if directives.skip or not (printed.tables or directives.label):
            return [self._other(printed, directives.skip or "it is empty")]
        mentions = [] if directives.expected else setting.labels
        claims = [*filter(None, [directives.label]), *directives.qualifiers]
        claims += [*_claims(mentions, printed), *filter(None, [directives.stored])]
        label = next((claim for claim in claims if isinstance(claim, LabelClaim)), None)
        grid = replace(self._bare(printed), label=label, claims=tuple(claims))
        if not printed.tables:
            return [grid]
        if label and label.label.relative and label.label.relative.is_set:
            expected = (x for x in self.layout.grids if x.directives.label is directives.label)
            members = list(expected) if directives.label else setting.members
            return list(_members(grid, printed, members, label.label))
        if directives.block and printed.tables[0].is_legible:
            return [_as_block(grid, printed.tables[0])]
        if label:
            found = self._labelled(grid, printed, label.label)
        elif mentions:
            found = self._of_unknown_kind(grid, printed, mentions[0][0])
        else:
            found = self._unlabelled(grid, printed)
        self._last_array = printed if isinstance(found, ReadGrid) else None
        return [found]

    def as_stated_block(self, printed: PrintedGrid) -> ReadGrid | None:
        """Any grid of integers, once the text has stated its sums, its support or its entries."""
        setting = self.settings[printed]
        if not printed.is_usable or printed.cells or setting.group:
            return None
        table = [x for x in printed.tables if x.shape == printed.tables[0].shape][-1]
        plain = table.heads == Heads.PLAIN and setting.called in (None, Called.ARRAY, Called.BLOCK)
        if not (plain and table.numeric and table.is_legible):
            return None
        ours = self.on_the_subject or setting.called == Called.BLOCK or table.has_distinct_sizes
        return _as_block(self._bare(printed), table) if ours else None

    def siblings(
        self, arrays: Mapping[PrintedGrid, ReadGrid]
    ) -> list[tuple[PrintedGrid, ReadGrid]]:
        """Blocks of one shape that stand together, most with zero sums, each with the others."""
        runs: list[list[PrintedGrid]] = []
        for printed in (x for x in self.layout.grids if x.is_usable):
            previous = runs and self.layout.previous(printed) is runs[-1][-1]
            if not (previous and printed.tables[0].shape == runs[-1][-1].tables[0].shape):
                runs.append([])
            runs[-1].append(printed)
        found = []
        for run in (x for x in runs if 1 < len(x) <= 2 * sum(map(_has_zero_sums, x))):
            for printed in (
                x for x in run if not (x in arrays and (arrays[x].label or arrays[x].array))
            ):
                if (block := self.as_stated_block(printed)) and block.table:
                    others = (
                        (i, x.tables[0].rows) for i, x in enumerate(run, 1) if x is not printed
                    )
                    cells = Printed(block.table.rows, None, tuple(others))
                    found.append((printed, replace(block, related=Related(BLOCK, cells))))
        return found

    def _bare(self, printed: PrintedGrid) -> ReadGrid:
        place, generated = self.scan.place(printed.line), printed.directives.generated
        return ReadGrid(0, place, self.scan.place, None, None, None, (), generated)

    def _other(self, printed: PrintedGrid, reason: str, remedy: str | None = None) -> OtherTable:
        place = self.scan.place(printed.line)
        if remedy:
            message = f"this table was not checked: {reason}; {remedy}"
            self._passed_over[printed] = Problem(place, message)
        return OtherTable(0, place, reason)

    def _labelled(self, grid: ReadGrid, printed: PrintedGrid, label: Label) -> Interpreted:
        table = choose_table(printed, label)
        grid, shaped = _with_table(grid, table), table.shape == label.size
        if label.relative:
            return (
                replace(grid, related=Related(label.relative, Printed(table.rows, label)))
                if shaped
                else grid
            )
        cyclic = replace(grid, identity=self._identifier(table, printed).by_label(label))
        setting, is_ours = (
            self.settings[printed],
            grid.generated and not printed.directives.expected,
        )
        group = None if is_ours else setting.group
        is_close = setting.group_is_close and not printed.directives.expected
        factors, pairs = group.value if group else (), _holds_tuples(table)
        if (
            factors
            and shaped
            and (pairs or (is_close and not cyclic.array and _may_be_digits(table, factors)))
        ):
            cells = Printed(table.rows, label, factors=factors)
            return replace(grid, related=Related(PRODUCT_GROUP, cells))
        name = f"`{shortened(group.text)}`" if group else "a group that is not named"
        valid = cyclic.identity and cyclic.identity.candidate.valid
        if pairs or (group and not valid and (is_close or not cyclic.array)):
            reason = f"its entries lie in {name}, and heffter-tex does not compute there"
            return self._other(printed, reason, _SKIP)
        if group and is_close:
            message = f"this array was checked in a cyclic group, and not in {name}; {_SETTLE}"
            self._warnings.append(Problem(grid.place, message))
        return cyclic

    def _of_unknown_kind(
        self, grid: ReadGrid, printed: PrintedGrid, mention: Mention
    ) -> Interpreted:
        reason = f"heffter-tex does not know this kind of {mention.text}"
        if table := as_block(printed, called_so=False):
            self._warnings.append(
                Problem(
                    mention.place, f"{reason}, so it reports only the sums and the support; {_SKIP}"
                )
            )
            return _as_block(grid, table)
        return self._other(printed, reason, _SKIP)

    def _unlabelled(self, grid: ReadGrid, printed: PrintedGrid) -> Interpreted:
        setting, is_data = self.settings[printed], self.scan.is_data
        table, insisted = (
            choose_table(printed, None),
            printed.directives.own or self.stance.trusting,
        )
        if not insisted and (
            block := as_block(printed, setting.called == Called.BLOCK and not is_data)
        ):
            return _as_block(grid, block)
        doubt = None if printed.directives.own else no_resemblance(table, is_data)
        if not (doubt or insisted):
            doubt = self._doubt(printed, table)
        if doubt is None:
            identity = self._identifier(table, printed).by_cells(self._orders_near(printed))
            return replace(_with_table(grid, table), identity=identity)
        announced = setting.called == Called.ARRAY and pattern("heffter array~").find(
            setting.words[-10:]
        )
        return self._other(
            printed,
            doubt.reason,
            _SETTLE if doubt.suspect or (announced and table.numeric) else None,
        )

    def _doubt(self, printed: PrintedGrid, table: CellTable) -> Doubt | None:
        best, called = table.best, self.settings[printed].called
        telling = best and (
            best.likeness or (best.sums_to_zero and 2 * best.zero_lines > sum(table.shape))
        )
        if called == Called.SOMETHING_ELSE and not telling:
            return Doubt("the text introduces it as something else than an array")
        if (
            best
            and best.valid
            and best.likeness
            and table.heads == Heads.PLAIN
            and self._last_array
            and self._last_array is self.layout.previous(printed)  # One of a row of examples.
        ):
            return (
                None if not best.likeness.differences else too_little_evidence(table, False, True)
            )
        if self.settings[printed].group_is_close and not (best and best.valid):
            return Doubt("the text puts it in a group that is not cyclic", bool(telling))
        orders = self._orders_near(printed)
        if (
            any(x.covers and x.parameters.v in orders for x in table.candidates)
            and table.heads == Heads.PLAIN
            and table.counts[0] >= FEWEST_CELLS
        ):
            return None
        on_the_subject = self.on_the_subject or bool(orders)
        return too_little_evidence(table, self.scan.is_data, on_the_subject)

    def _orders_near(self, printed: PrintedGrid) -> list[object]:
        """The orders of the groups that are named just before a grid, or stored with it."""
        stored = printed.directives.stored
        return [*self.settings[printed].orders, *([stored.figures.get("v")] if stored else [])]

    def _identifier(self, table: CellTable, printed: PrintedGrid) -> Identifier:
        return Identifier(table, printed.directives, self.stance.own)


def _claims(mentions: list[tuple[Mention, Standing]], grid: PrintedGrid) -> Iterator[Claim]:
    """The surest label comes first, since the grid is read by that."""
    latest_first = mentions[::-1]
    for mention, standing in sorted(latest_first, key=lambda x: list(Standing).index(x[1])):
        if label := mention.label_for(grid):
            yield LabelClaim(mention.place, label, standing=standing)
            yield from (replace(x, standing=standing) for x in mention.qualifiers)


def _has_zero_sums(grid: PrintedGrid) -> bool:
    return grid.tables[0].sums_to_zero_in_integers


def _holds_tuples(table: CellTable) -> bool:
    words = (x for row in table.rows for x in row if isinstance(x, str)) if table.counts[1] else ()
    return sum(bool(re.search(r"\d\s*,\s*-?\d.*\)", x[:200])) for x in words) > table.shape[0]


def _with_table(grid: ReadGrid, table: CellTable) -> ReadGrid:
    margins = (MarginClaim(grid.place),) if table.sums else ()
    return replace(grid, table=table, claims=grid.claims + margins)


def _as_block(grid: ReadGrid, table: CellTable) -> ReadGrid:
    return replace(_with_table(grid, table), related=Related(BLOCK, Printed(table.rows)))


def _may_be_digits(table: CellTable, factors: tuple[int, ...]) -> bool:
    """Whether the entries can be tuples with their digits run together."""
    if not (table.numeric and table.is_legible) or max(factors) > 10:
        return False
    return not table.integers.has_negatives and table.integers.largest < 10 ** len(factors)


def _tiles(printed: PrintedGrid, label: Label) -> list[CellTable]:
    table = printed.tiled_by(label)
    if table is None:
        return [choose_table(printed, None)]
    m, n = label.size
    tiles = [
        table.cut(slice(i, i + m), slice(j, j + n))
        for i in range(0, table.shape[0], m)
        for j in range(0, table.shape[1], n)
    ]
    return [tile for tile in tiles if any(tile.counts)]


def _members(
    grid: ReadGrid, printed: PrintedGrid, holders: list[PrintedGrid], label: Label
) -> Iterator[ReadGrid]:
    """An entry for each member of a set that one grid holds."""
    members = [(holder, tile) for holder in holders for tile in _tiles(holder, label)]
    label = label._replace(members=label.members or len(members))
    assert label.relative is not None and grid.label is not None
    claim = replace(grid.label, label=label)
    claims = tuple(claim if x is grid.label else x for x in grid.claims)
    for number, (holder, tile) in enumerate(members, start=1):
        if holder is printed:
            others = tuple((i, x.rows) for i, (_, x) in enumerate(members, start=1) if i != number)
            related = Related(label.relative, Printed(tile.rows, label, others), number)
            place = (
                grid.place
                if tile.shape == printed.tables[0].shape
                else grid.locate(tile.source_lines[0][0])
            )
            yield replace(
                grid,
                place=place,
                table=tile,
                label=claim,
                claims=claims,
                related=related if tile.shape == label.size else None,
            )

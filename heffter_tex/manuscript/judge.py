"""The verdict on one grid: what it is taken to be, and the likely cause of what is wrong."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from heffter_tex.core import diagnosis
from heffter_tex.core.array import SIDES, Array
from heffter_tex.core.constructions import CONSTRUCTIONS, applicable
from heffter_tex.core.inference import Candidate, Likeness
from heffter_tex.core.parameters import Parameters
from heffter_tex.core.verification import Witness, verify
from heffter_tex.errors import HeffterError
from heffter_tex.manuscript.finding import Fault, Finding
from heffter_tex.manuscript.stored import check_stored
from heffter_tex.reading.found import Found
from heffter_tex.reading.labels import Label
from heffter_tex.reading.panels import ABSENT
from heffter_tex.reading.scan import Scan
from heffter_tex.reading.table import Table

_SKIP_HINT = "if it is no Heffter array, put `heffter-tex: skip` in a comment before it"
_OWN_HINT = "if the array is your own, put `heffter-tex: own` in a comment before it"
_MOST_UNREADABLE = 100


def judge(scan: Scan, grid: Found) -> Finding:
    """Check a grid against what is claimed for it or, failing that, against what it seems to be."""
    file, line = scan.place(grid.line)
    if grid.skip or not (grid.tables or grid.stated):
        return Finding(file, line, "skipped", reason=grid.skip or "it is empty")
    if not grid.tables:
        return Finding(file, line, "fault", faults=(Fault(file, line, "the grid is empty"),))
    claim = grid.stated or grid.label
    table = _choose_table(grid, claim[0] if claim else None)
    if not claim and not grid.own and (reason := _why_skipped(table, scan.is_data)):
        return Finding(file, line, "skipped", reason=reason)
    case = _Case(scan, grid, table)
    faults = case.as_claimed(*claim) if claim else case.as_it_seems()
    array, orderings = case.array, None
    if array and not faults:
        faults = [*case.prose_faults(array), *case.margin_faults(array)]
    if array and not faults and grid.stored:
        messages, orderings = check_stored(grid.stored, array)
        faults = [Fault(file, line, message) for message in messages]
    status: Literal["ok", "fault"] = "fault" if faults else "ok"
    return Finding(
        file, line, status, table.rows, array, tuple(faults), None, case.also_t, orderings
    )


def _choose_table(grid: Found, label: Label | None) -> Table:
    if len(grid.tables) == 1:
        return grid.tables[0]
    if label and (shaped := grid.shaped_like(label)):
        return min(shaped, key=lambda table: abs(sum(table.counts) - label.n * label.k))
    valid = (x for x in grid.tables if x.best and x.best.valid and x.overlong is None)
    plausible = [table for table in grid.tables if table.best]
    return next(valid, None) or max(plausible, key=_share_that_fits, default=grid.tables[0])


def _share_that_fits(table: Table) -> float:
    assert table.best is not None
    return table.best.fitting / max(table.best.parameters.cells, sum(table.counts))


def _why_skipped(table: Table, is_data: bool) -> str | None:
    if not table.numeric:
        words = [cell for cell in table.rows[-1] if isinstance(cell, str)][:1]
        return "it is not a grid of integers" + "".join(f" (it holds {_quoted(x)})" for x in words)
    if min(table.shape) == 1 and not is_data:
        return "it is a single row or column, with no label"
    return None if table.best else "it has no label, and is not close to any Heffter array"


class _Case:
    def __init__(self, scan: Scan, grid: Found, table: Table) -> None:
        self.scan, self.grid, self.table = scan, grid, table
        self.array: Array | None = None
        self.also_t: tuple[int, ...] = ()

    def at_line(
        self, line: int, message: str, row: int | None = None, column: int | None = None
    ) -> Fault:
        return Fault(*self.scan.place(line), message, row, column)

    def at_cell(self, message: str, row: int | None = None, column: int | None = None) -> Fault:
        line = self.table.lines[row - 1][(column or 1) - 1] if row else self.grid.line
        return self.at_line(line, message, row, column)

    def located(self, witnesses: list[Witness]) -> list[Fault]:
        return [self.at_cell(x.message, x.row, x.column) for x in witnesses]

    def as_it_seems(self) -> list[Fault]:
        table = self.table
        if not table.candidates:
            return self.unreadable(None) or [self.at_cell(f"the grid has no entries; {_SKIP_HINT}")]
        valid = [x for x in table.candidates if x.valid]
        stated = [order for order, _ in self.grid.moduli]
        if isinstance(order := (self.grid.stored or {}).get("v"), int):
            stated.append(order)
        best = table.best or table.candidates[0]
        best = next((x for x in valid if x.parameters.v in stated), best)
        if best.valid and not stated:
            p, others = best.parameters, [x.parameters for x in valid if x is not best]
            self.also_t = tuple(q.t for q in others if (q.kind, q.lam) == (p.kind, p.lam))
        return self.cell_faults(best)

    def as_claimed(self, label: Label, line: int) -> list[Fault]:
        table = self.table
        shaped = table.shape == (label.m, label.n)
        if shaped and not table.numeric:
            return self.unreadable(None)[:1] or [
                self.at_cell(f"the grid is too large; {_SKIP_HINT}")
            ]
        candidates = table.claimed(label) if shaped else []
        faults = self.cell_faults(candidates[0]) if candidates else []
        # One cell at fault is likelier than a wrong label. Beyond that, ask what else it could be.
        if candidates and (
            (len(faults) <= 1 and not self._only_a_line(faults)) or candidates[0].valid
        ):
            return faults
        other = table.best
        if other and other.valid and not label.describes(other.parameters):
            self.cell_faults(other)
            p = other.parameters
            return [
                self.at_line(
                    line, f"the label says {label}, but the array is an {p.label} over Z_{p.v}"
                )
            ]
        if candidates:
            return faults
        if not shaped:
            m, n = table.shape
            message = (
                f"an {label} has {label.m} rows and {label.n} columns, but the grid has {m} and {n}"
            )
            return [self.at_line(line, f"{message}; correct one of them, or {_SKIP_HINT}")]
        return [self.at_line(line, f"there is no {label}: {_why_inadmissible(label)}")]

    @staticmethod
    def _only_a_line(faults: list[Fault]) -> bool:
        return bool(faults) and not (faults[0].row and faults[0].column)

    def cell_faults(self, candidate: Candidate) -> list[Fault]:
        """What is wrong with the grid as an array with the candidate's parameters."""
        self.array = array = candidate.array
        likeness = self._likeness(candidate)
        if (row := self.table.overlong) is not None:
            return [
                self.at_cell(
                    f"has more than the {self.table.shape[1]} cells of the others", row + 1
                )
            ]
        if unreadable := self.unreadable(likeness):
            return unreadable
        if likeness and not likeness.differences:
            self.array = likeness.model
        elif likeness:
            source = CONSTRUCTIONS[likeness.model.construction or ""].title
            found = diagnosis.differences(array, likeness.model, f"the construction {source}")
            if candidate.valid:
                found[0] = replace(found[0], message=f"{found[0].message}; {_OWN_HINT}")
            return self.located(found)
        if verify(self.array).ok:
            return []
        return self.located(diagnosis.single_mends(array) or diagnosis.explain(array))

    def _likeness(self, candidate: Candidate) -> Likeness | None:
        if self.grid.own:
            return None
        if self.grid.construction in [c.name for c in applicable(candidate.parameters)]:
            return candidate.compare(self.grid.construction or "")
        return candidate.likeness

    def unreadable(self, likeness: Likeness | None) -> list[Fault]:
        if not self.table.counts[1]:
            return []
        faults: list[Fault] = []
        for i, row in enumerate(self.table.rows):
            for j, cell in enumerate(row):
                if isinstance(cell, str) and len(faults) < _MOST_UNREADABLE:
                    message = f"cannot read {_quoted(cell)} as an integer"
                    message = "no panel has this cell" if cell == ABSENT else message
                    if likeness and likeness.model.filled[i, j]:
                        message += f"; the construction has {likeness.model.entries[i, j]}"
                    elif not faults:
                        message += f"; write one, or {_SKIP_HINT}"
                    faults.append(self.at_cell(message, i + 1, j + 1))
        return faults

    def prose_faults(self, array: Array) -> Iterator[Fault]:
        """What the text says of a valid array, and is not so."""
        p, verdict, grid = array.parameters, verify(array), self.grid
        if grid.expected:
            return
        if grid.label:
            label, line = grid.label
            if not label.describes(p):
                yield self.at_line(line, f"the label says {label}, but the array is an {p.label}")
                return
            if label.globally_simple and not verdict.globally_simple:
                witness = verdict.not_simple[0]
                yield self.at_line(
                    line, f"the text says globally simple, but {witness.place} {witness.message}"
                )
            if label.integer and verdict.integer is False:
                yield self.at_line(
                    line, f"the text says integer, but some line sums to 0 only mod {p.v}"
                )
        # The subgroup and the quotient are cyclic too, and may be named beside the group.
        others = [
            claim for claim in grid.moduli if claim[0] not in (p.t, p.parts) or claim[0] == p.v
        ]
        if others and all(order != p.v for order, _ in others):
            order, line = others[0]
            yield self.at_line(
                line, f"the text says Z_{order}, but an {p.label} lies in Z_{p.v}: v is {p.v}"
            )

    def margin_faults(self, array: Array) -> Iterator[Fault]:
        """The printed sums that are not the sums of their lines."""
        for side in SIDES:
            sums = array.sums(side).tolist()
            for index, (cell, line) in self.table.sums.get(side, {}).items():
                if isinstance(cell, str) or (cell is not None and (cell - sums[index]) % array.v):
                    place = (index + 1, None) if side == "row" else (None, index + 1)
                    message = (
                        f"its sum is printed as {str(cell)[:40]}, but is {sums[index]} in "
                        f"Z_{array.v}"
                    )
                    yield self.at_line(line, message, *place)


def _why_inadmissible(label: Label) -> str:
    try:
        Parameters(
            label.m,
            label.n,
            label.h,
            label.k,
            1 if label.t is None else label.t,
            1 if label.lam is None else label.lam,
        )
    except HeffterError as error:
        return str(error)
    return "no λ is admissible"


def _quoted(cell: str) -> str:
    shown = "".join(c if c.isprintable() else "?" for c in " ".join(cell[:200].split()))
    return f"`{shown[:40]}{'...' * (len(shown) > 40)}`"

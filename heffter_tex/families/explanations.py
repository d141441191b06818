"""A fault of an array, told in the author's terms: the rule, its index and the cell."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from heffter_tex.arrays.cells import Side, centred_int, name_cell
from heffter_tex.arrays.witness import Witness
from heffter_tex.errors import HeffterError
from heffter_tex.families.audit import CaseFailure
from heffter_tex.families.filling import Filling
from heffter_tex.families.placing import PlacedEntry, place
from heffter_tex.families.rules import ONE, FillRule, Loop
from heffter_tex.formulas.parsing import Formula
from heffter_tex.wording import counted, first_few, listed, times

_LONGEST_LINE_SHOWN = 6
_RULES_SHOWN = 12


def explain(filling: Filling, faults: tuple[Witness, ...]) -> CaseFailure:
    """The fault that says most about its cause."""
    miscounted = [x.line for x in faults if x.condition == "filled"]
    if miscounted:
        return _miscounted(filling, miscounted)
    fault, p = faults[0], filling.array.parameters
    if not fault.cells:
        return in_line(filling, f"{fault.place} {fault.message}", *fault.line)
    entries = filling.entries_at(fault.cells[: p.lam + 1 if fault.condition == "repeated" else 1])
    sources = listed([entry.source for entry in entries])
    cells = listed([name_cell(entry.row, entry.column) for entry in entries], "and in")
    if fault.condition == "subgroup":
        value = entries[0].value
        what = f"lies in the subgroup of order {p.t} of Z_{p.v}" if p.t > 1 else f"is 0 mod {p.v}"
        message = f"{sources} gives {value} in {cells}, which {what}"
    else:
        verb = {1: "gives", 2: "both give"}.get(len(entries), "all give")
        message = f"{sources} {verb} ±{fault.element}, in {cells}"
        if any(abs(entry.value) != fault.element for entry in entries):
            message += f" (as {listed([str(entry.value) for entry in entries])}, mod {p.v})"
        if p.lam > 1:
            wanted = p.lam // 2 if fault.element == p.v / 2 else p.lam
            message += f"; it should occur {times(wanted)}"
    return CaseFailure(message, [entry.rule for entry in entries])


def in_line(filling: Filling, message: str, side: Side, line: int) -> CaseFailure:
    """A fault of a whole line, which counts from 1, with the rules that fill that line."""
    places = (filling.array.places(side, line - 1) + 1).tolist()
    rules = [name for name, count in filling.counts_in(side, line).items() if count]
    if len(places) > _LONGEST_LINE_SHOWN:
        noun = "rule" if len(rules) == 1 else "rules"
        return CaseFailure(
            f"{message}; it is filled by {noun} {first_few(rules, _RULES_SHOWN)}", rules
        )
    entries = filling.entries_at((line, x) if side == "row" else (x, line) for x in places)
    held = listed([f"{entry.value} ({entry.source})" for entry in entries])
    return CaseFailure(f"{message}; it holds {held}", rules)


def _miscounted(filling: Filling, lines: list[tuple[Side, int]]) -> CaseFailure:
    """A line with too many cells holds the stray one, so it is told before any with too few."""
    array = filling.array

    def excess(side: Side, line: int) -> int:
        return len(array.places(side, line - 1)) - array.parameters.line_length(side)

    side, line = next((x for x in lines if excess(*x) > 0), lines[0])
    wanted = array.parameters.line_length(side)
    count = counted(wanted + excess(side, line), "filled cell")
    message = f"{side} {line} has {count}, not {wanted}"
    if excess(side, line) > 0:
        return in_line(filling, message, side, line)
    if misses := list(_near_misses(filling, side, line)):
        hints = (
            f"{x.source} would put the missing {x.value} in {name_cell(x.row, x.column)}"
            for x in misses
        )
        message += f"; {listed(list(hints))}, but for its range or its condition"
        return CaseFailure(message, [entry.rule for entry in misses])
    counts = filling.counts_in(side, line)
    shares = first_few((f"rule {name} fills {n}" for name, n in counts.items()), _RULES_SHOWN)
    return CaseFailure(f"{message}: {shares or 'no rule applies to this case'}", counts)


def _near_misses(filling: Filling, side: Side, line: int) -> Iterator[PlacedEntry]:
    """For each rule that, given a little more room, would add a missing element to a line."""
    array = filling.array
    present = np.abs(array.entries)
    for rule in (placed.rule for placed in filling.placed):
        with suppress(CaseFailure, HeffterError):
            placed = place(_loosened(rule), filling.letters, filling.size)
            assert placed is not None
            in_the_line = (placed.rows if side == "row" else placed.columns) == line - 1
            empty = ~array.filled[placed.rows, placed.columns]
            for entry in placed.entries(in_the_line & empty):
                size = abs(centred_int(entry.value, array.v))
                if size % array.parameters.parts and size not in present:
                    yield entry
                    break


def _loosened(rule: FillRule) -> FillRule:
    loops = tuple(
        Loop(index, Formula("-", (first, ONE), first.text), Formula("+", (last, ONE), last.text))
        for index, first, last in rule.loops
    )
    return rule._replace(loops=loops, conditions=())

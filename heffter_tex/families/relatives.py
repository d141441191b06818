"""Testing a family whose arrays lie in the integers: blocks, array sets and signed magic arrays."""

from collections.abc import Sequence

import numpy as np

from heffter_tex import limits
from heffter_tex.arrays.cells import name_cell
from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.arrays.kinds.relative import Printed, integer_sums, support_of
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.qualifiers import SHIFTABLE, evenly_signed
from heffter_tex.families.audit import CaseFailure, LetterCase, Undecided
from heffter_tex.families.claim import FamilyClaim
from heffter_tex.families.filling import Placement
from heffter_tex.families.rules import LINE_INDEX, FillRule, SumRule
from heffter_tex.formulas.evaluation import Undefined, as_values, holds, value_at
from heffter_tex.wording import as_intervals

Entries = list[list[int | None]]


def audit_case(
    claim: FamilyClaim, rules: Sequence[FillRule], sums: Sequence[SumRule], case: LetterCase
) -> set[str]:
    """The names of the sums that apply. A set has its members one below another."""
    label, letters = claim.label(case), as_values(case)
    if min(label.m, label.n, label.members) < 1 or label.m * label.h != label.n * label.k:
        raise CaseFailure(
            f"there is no {label}; if the theorem excludes this case, say so in `where`"
        )
    limits.MATHEMATICS.enforce(label.m * label.members, label.n)
    placement = Placement(rules, letters, (label.m * label.members, label.n))
    rows = placement.rows()
    for member in range(label.members):
        _test_member(placement, rows, label, member)
    try:
        if label.relative is BLOCK:
            _test_support(claim, rows, case)
        compared = {rule.name for rule in sums if _test_sums(rule, rows, case)}
    except Undefined as error:
        raise CaseFailure(str(error)) from None
    for qualifier in claim.named_at(case).qualifiers:
        if qualifier != SHIFTABLE:
            raise Undecided(f'"{qualifier}" is not checked for this kind')
        signs = np.array([[(x or 0) and (1 if x and x > 0 else -1) for x in row] for row in rows])
        for outcome in map(evenly_signed, np.split(signs, label.members)):
            if not outcome.holds:
                raise CaseFailure(f"the array is not shiftable: {outcome.reason}")
    return compared


def _test_member(placement: Placement, rows: Entries, label: Label, member: int) -> None:
    assert label.relative
    parts = [rows[at : at + label.m] for at in range(0, len(rows), label.m)]
    earlier = tuple(enumerate(parts[:member], start=1))
    for fault in label.relative.faults(Printed(parts[member], label, earlier)):
        cells = [(fault.row + member * label.m, fault.column)] if fault.row and fault.column else []
        entries = placement.entries_at(cells)
        message = f"in member {member + 1}, " * (label.members > 1)
        message += f"{name_cell(fault.row, fault.column)}: {fault.message}"
        raise CaseFailure(
            message + "".join(f" ({x.source})" for x in entries), [x.rule for x in entries]
        )


def _test_support(claim: FamilyClaim, rows: Entries, case: LetterCase) -> None:
    found, cells = support_of(rows), sum(x is not None for row in rows for x in row)
    spans = [range(value_at(a, case), value_at(b, case) + 1) for a, b in claim.support]
    spans = spans if claim.support else [range(1, cells + 1)]
    stated = {x for span in spans for x in span[: cells + 1]}
    if found != stated or len(found) != cells:
        raise CaseFailure(
            f"its {cells} entries have the sizes {as_intervals(found)}, not {as_intervals(stated)}"
        )


def _test_sums(rule: SumRule, rows: Entries, case: LetterCase) -> bool:
    applies = False
    for line, total in enumerate(integer_sums(rows)[rule.side], start=1):
        values = {**case, LINE_INDEX[rule.side]: line}
        if holds(rule.condition, as_values(values)):
            applies = True
            if (stated := value_at(rule.value, values)) != total:
                message = f"{rule.name} gives {stated}, but {rule.side} {line} sums to {total}"
                raise CaseFailure(message, [rule.name])
    return applies

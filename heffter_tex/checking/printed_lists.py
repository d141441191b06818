"""What the rules for partial sums, base blocks and orderings share."""

from collections.abc import Iterator, Sequence

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import centred_int
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.embeddings.line_lists import LineList, ListRole, compare
from heffter_tex.reading.claims import ListsClaim
from heffter_tex.reading.document import Document
from heffter_tex.reading.thresholds import SHARE_OF_TERMS
from heffter_tex.wording import first_few

_MOST_REPORTED = 100


def check_lists(document: Document, rule: Rule, role: ListRole, noun: str) -> Iterator[Diagnostic]:
    """The wrong terms of each list of one role, or that all the lists of a claim are right."""
    for grid, claim in document.claims(ListsClaim):
        if grid.array is None or claim.lists[0].role != role:
            continue
        reduced = not any(min(printed.terms) < 0 for printed in claim.lists)
        objections = [
            objection
            for printed, lines in zip(claim.lists, claim.lines, strict=True)
            for objection in _objections(grid.array, printed, lines, noun, reduced)
        ]
        for objection, line in objections[:_MOST_REPORTED]:
            yield rule.verdict(grid, claim, objection, claim.locate(line))
        if not objections:
            yield rule.verdict(grid, claim, None)


def _objections(
    array: Array, printed: LineList, lines: Sequence[int], noun: str, non_negative: bool
) -> Iterator[tuple[str, int]]:
    """A right value is spelt as the other terms are: from 0 up, or with signs."""
    found, terms = compare(array, printed), first_few(printed.terms, 8)
    if found is None or (found.agreement < SHARE_OF_TERMS / 2 and not printed.line):
        yield f"({terms}) is not {noun} of any line of the array", lines[0]
        return
    side, index = found.line
    if found.defect:
        yield f"in {noun} of {side} {index + 1}, {found.defect}", lines[0]
    for position, right in found.wrong.items():
        value = right if non_negative else centred_int(right, array.v)
        wrong = f"term {position + 1} is {printed.terms[position]}, but should be {value}"
        yield f"in {noun} of {side} {index + 1}, {wrong}", lines[position]

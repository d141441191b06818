r"""An array is what its adjectives say, and is not what they deny.

Passes:
    A globally simple H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
Fails:
    An integer H(3,4): \begin{matrix} -6&2&1&3 \\ 11&13&8&-7 \\ -5&10&-9&4 \end{matrix}
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.qualifiers import (
    GLOBALLY_SIMPLE,
    INTEGER,
    SHIFTABLE,
    SIMPLE,
    SQUARE,
    TIGHT,
    Outcome,
    cyclically_diagonal,
    evenly_signed,
    qualifies,
)
from heffter_tex.arrays.witness import WITNESSES
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.reading.claims import QualifierClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.wording import shortened

RULE = Rule("qualifier")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(QualifierClaim):
        if grid.related:
            outcome = _of_a_relative(grid, claim.qualifier)
        elif grid.array:
            outcome = _of_an_array(grid, grid.array, claim)
        else:
            continue  # Its cells have faults, and it is not plain what they should be.
        if outcome.holds is None:
            yield RULE.undecided(grid, claim, outcome.reason)
        elif outcome.holds == claim.denied:
            yield RULE.verdict(
                grid, claim, f"the text says {claim}, but {outcome.reason or 'it is'}"
            )
        elif grid.array and claim.qualifier == INTEGER and not claim.denied:
            yield from list(_unreduced(grid, grid.array, claim)) or [
                RULE.verdict(grid, claim, None)
            ]
        else:
            yield RULE.verdict(grid, claim, None)


def _of_an_array(grid: ReadGrid, array: Array, claim: QualifierClaim) -> Outcome:
    assert grid.table is not None
    if claim.denied and claim.qualifier == SIMPLE:
        return qualifies(array, GLOBALLY_SIMPLE)  # Authors deny it of the natural orderings.
    if claim.denied and claim.qualifier == INTEGER and not grid.table.sums_to_zero_in_integers:
        return Outcome(False)  # As it is printed, it is not.
    return qualifies(array, claim.qualifier)


def _of_a_relative(grid: ReadGrid, qualifier: str) -> Outcome:
    assert grid.related is not None and grid.table is not None
    filled = np.array([[cell is not None for cell in row] for row in grid.table.rows])
    if qualifier.endswith("diagonal"):
        count = re.search(r"\d+", qualifier)
        return cyclically_diagonal(filled, int(count[0]) if count else int(filled[0].sum()))
    if qualifier in (TIGHT, SQUARE):
        holds = bool(filled.all()) if qualifier == TIGHT else len(filled) == len(filled.T)
        return Outcome(holds, "" if holds else "it is not")
    if (
        grid.related.kind.in_integers
        and grid.table.is_legible
        and qualifier in (SHIFTABLE, INTEGER)
    ):
        if qualifier == SHIFTABLE:
            return evenly_signed(grid.table.integers.values)
        return (
            Outcome(True)
            if grid.table.sums_to_zero_in_integers
            else Outcome(None, "not all its lines sum to 0")
        )
    return Outcome(None, f"heffter-tex has no such test for the kind {grid.related.kind.name}")


def _unreduced(grid: ReadGrid, array: Array, claim: QualifierClaim) -> Iterator[Diagnostic]:
    """In an integer array that is printed with signs, the entries that are right only mod v."""
    assert grid.table is not None
    printed = grid.table.integers
    right_mod_v = (printed.values != array.entries) & (
        (printed.values - array.entries) % array.v == 0
    )
    for i, j in np.argwhere(right_mod_v)[:WITNESSES].tolist() if printed.has_negatives else ():
        typed, entry = shortened(str(printed.values[i, j])), array.entries[i, j]
        message = f"the text says integer, so {typed} should be written {entry}"
        yield replace(
            RULE.verdict(grid, claim, message, grid.place_of(i + 1, j + 1)), row=i + 1, column=j + 1
        )

r"""The sums in the margins of a grid, or stated in the text, are those of its lines.

Passes:
    \begin{matrix} &&&\Sigma \\ 1&-10&-2&-11 \\ -4&13&5&-13 \\ 7&11&-8&10 \end{matrix}
Fails:
    \begin{matrix} &&&\Sigma \\ 1&-10&-2&-11 \\ -4&13&5&-13 \\ 7&11&-8&9 \end{matrix}
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from heffter_tex.arrays.cells import SIDES, Cell, Side
from heffter_tex.arrays.kinds.relative import integer_sums, lines_of, read_integers
from heffter_tex.checking.diagnostics import Diagnostic, Rule
from heffter_tex.reading.claims import MarginClaim, SumsClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.wording import shortened

RULE = Rule("line-sums")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid in document.grids:
        if (sums := _sums(grid)) is None:
            continue
        for margin in grid.claims_of(MarginClaim):
            yield from list(_wrong_margins(grid, sums, margin)) or [
                RULE.verdict(grid, margin, None)
            ]
        for claim in grid.claims_of(SumsClaim):
            objection = _objection(claim, _reduced_as_stated(grid, claim, sums))
            yield RULE.verdict(grid, claim, objection or _wrong_terms(grid, claim, sums.v))


class _Sums(NamedTuple):
    """They are taken mod `v`, or in the integers if that is None."""

    of: dict[Side, list[int]]
    v: int | None

    def agree(self, side: Side, index: int, printed: Cell) -> bool:
        if not isinstance(printed, int):
            return False
        difference = printed - self.of[side][index]
        return (difference % self.v if self.v else difference) == 0

    def spell(self, side: Side, index: int) -> str:
        return f"{self.of[side][index]} in Z_{self.v}" if self.v else str(self.of[side][index])


def _sums(grid: ReadGrid) -> _Sums | None:
    if array := grid.array:
        return _Sums({side: array.sums(side).tolist() for side in SIDES}, array.v)
    if grid.related and grid.related.kind.in_integers and grid.table and grid.table.is_legible:
        entries, _ = read_integers(grid.table.rows)
        return _Sums(integer_sums(entries), None)
    return None


def _wrong_margins(grid: ReadGrid, sums: _Sums, claim: MarginClaim) -> Iterator[Diagnostic]:
    assert grid.table is not None
    for side in SIDES:
        for index, (cell, line) in grid.table.sums.get(side, {}).items():
            if cell is not None and not sums.agree(side, index, cell):
                message = (
                    f"its sum is printed as {shortened(str(cell))}, but is "
                    f"{sums.spell(side, index)}"
                )
                fault = RULE.verdict(grid, claim, message, grid.locate(line))
                yield (
                    replace(fault, row=index + 1)
                    if side == "row"
                    else replace(fault, column=index + 1)
                )


def _reduced_as_stated(grid: ReadGrid, claim: SumsClaim, sums: _Sums) -> _Sums:
    """A modulus that is nearly v is a wrong v, which another rule reports.

    A sum that is beyond v is meant in the integers.
    """
    assert grid.table is not None
    unreduced = sums.v and claim.modulus is None and max(map(abs, claim.sums)) >= sums.v
    if not unreduced and (claim.modulus is None or (sums.v and 2 * claim.modulus > sums.v)):
        return sums
    return _Sums(integer_sums(read_integers(grid.table.rows)[0]), claim.modulus or None)


def _objection(claim: SumsClaim, sums: _Sums) -> str | None:
    for side in claim.sides:
        count = len(sums.of[side])
        if len(claim.sums) not in (1, count):
            return f"the text gives {len(claim.sums)} sums for {count} {side}s"
        if (claim.index or 0) >= count:
            return f"the text speaks of a {side} that the grid does not have"
        for index in range(count) if claim.index is None else [claim.index % count]:
            stated = claim.sums[index % len(claim.sums)]
            signs = (1, -1) if claim.either_sign else (1,)
            if not any(sums.agree(side, index, sign * stated) for sign in signs):
                right = sums.spell(side, index)
                return (
                    f"the text says that {side} {index + 1} sums to {stated}, but it sums to "
                    f"{right}"
                )
    return None


def _wrong_terms(grid: ReadGrid, claim: SumsClaim, v: int | None) -> str | None:
    if not (claim.terms and grid.table and claim.index is not None):
        return None
    line = lines_of(read_integers(grid.table.rows)[0], claim.sides[0])[claim.index]
    stated, right = (sorted(x % v if v else x for x in terms) for terms in (claim.terms, line))
    return None if stated == right else f"the entries of that {claim.sides[0]} are {tuple(line)}"

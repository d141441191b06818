"""Step 1: give the support signs, and split it into rows that sum to 0.

A row with the sum s trades an entry x for x - s, which mends it and passes its error on to the row
that held ±(x - s). Errors merge when they meet, and a change of sign removes the last.
"""

from heffter_tex.constructions.search.problem import Errors, SearchProblem, support
from heffter_tex.randomness import Stream

# One step in this many is random, so that an error does not go round in circles.
_STEPS_PER_SHAKE = 10


def zero_sum_rows(problem: SearchProblem, stream: Stream, steps: int) -> list[list[int]] | None:
    """The entries of each row, unless that takes more than so many steps."""
    rows = _Rows(problem, stream)
    wrong, h = rows.errors.wrong, problem.p.h
    for _ in range(steps):
        if not wrong:
            return [rows.entries[first : first + h] for first in range(0, len(rows.entries), h)]
        row = wrong[stream.below(len(wrong))]
        if len(wrong) == 1 and rows.halve(row):
            continue
        if not (stream.below(_STEPS_PER_SHAKE) and rows.pass_on(row)):
            rows.shake(row)
    return None


class _Rows:
    """The cells are numbered row by row. `cells_of` finds them by the size of their entry."""

    def __init__(self, problem: SearchProblem, stream: Stream) -> None:
        self.problem, self.stream, self.h = problem, stream, problem.p.h
        self.entries = stream.shuffled(support(problem.p))
        self.cells_of: dict[int, list[int]] = {}
        sums = [0] * problem.p.m
        for cell, size in enumerate(self.entries):
            self.cells_of.setdefault(size, []).append(cell)
            if sums[cell // self.h] > 0:
                self.entries[cell] = -size
            sums[cell // self.h] += self.entries[cell]
        self.errors = Errors(sums, problem)

    def pass_on(self, row: int) -> bool:
        """Mend a row at the cost of another: if possible, of one that is wrong already."""
        h, entries, sums = self.h, self.entries, self.errors.sums
        error, offset, choice = sums[row], self.stream.below(h), None
        for step in range(h):
            cell = row * h + (offset + step) % h
            wanted = self.problem.centred(entries[cell] - error)
            other = self._holder(wanted)
            if other == cell:
                self.negate(cell)
                return True
            if other is None or other // h == row:
                continue
            sign = 1 if entries[other] == wanted else -1
            if not sums[other // h]:
                choice = choice or (cell, other, sign)
            elif self._may_merge(other // h, sign * error):
                choice = cell, other, sign
                break
        if choice:
            self.exchange(*choice)
        return bool(choice)

    def _holder(self, value: int) -> int | None:
        cells = self.cells_of.get(abs(value))
        if not cells:
            return None
        return cells[self.stream.below(len(cells))] if len(cells) > 1 else cells[0]

    def _may_merge(self, row: int, error: int) -> bool:
        """Equal errors wait until they meet with opposite signs."""
        doubles = self.errors.sums[row] == error and self.problem.centred(2 * error) != 0
        return not doubles and self.errors.allows(row, error)

    def halve(self, row: int) -> bool:
        """Negate half of the last error, which cancels it at once or makes another that can."""
        error, centred = self.errors.sums[row], self.problem.centred
        for double in (error, error + self.problem.modulus):
            cell = None if double % 2 else self._holder(centred(double // 2))
            if cell is None:
                continue
            if cell // self.h != row or centred(2 * self.entries[cell]) == error:
                self.negate(cell)
                return True
        return False

    def shake(self, row: int) -> None:
        """Trade an entry at random, or negate one, unless an error grows too large by it."""
        h, errors, below = self.h, self.errors, self.stream.below
        cell = row * h + below(h)
        other = errors.partner(self.stream) * h + below(h)
        if other // h == row:
            # The last two errors are left as they are, since they may cancel.
            if len(errors.wrong) != 2 and errors.allows(row, -2 * self.entries[cell]):
                self.negate(cell)
            return
        # With this sign, two errors that would cancel still do.
        sign = -1 if errors.sums[row] == errors.sums[other // h] else 1
        change = sign * self.entries[other] - self.entries[cell]
        if errors.allows(row, change) and errors.allows(other // h, -sign * change):
            self.exchange(cell, other, sign)

    def negate(self, cell: int) -> None:
        self.entries[cell] *= -1
        self.errors.add(cell // self.h, 2 * self.entries[cell])

    def exchange(self, cell: int, other: int, sign: int) -> None:
        """Two cells trade their entries, each multiplied by the sign."""
        x, y = self.entries[cell], self.entries[other]
        self.entries[cell], self.entries[other] = sign * y, sign * x
        self.errors.add(cell // self.h, sign * y - x)
        self.errors.add(other // self.h, sign * x - y)
        for size, old, new in ((abs(x), cell, other), (abs(y), other, cell)):
            holders = self.cells_of[size]
            holders[holders.index(old)] = new

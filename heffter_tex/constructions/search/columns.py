"""Step 2: share out the entries of each row among the columns, so that these sum to 0.

A column with the sum s trades an entry x for x - s, and each stays in its own row. The error passes
to the other column. Errors merge when they meet, and the last one vanishes because the total is 0.
Where few cells are empty, x - s is seldom in reach, and two trades are combined instead.
"""

from heffter_tex.constructions.search.problem import Errors, SearchProblem, Sparse, pattern
from heffter_tex.randomness import Stream

_STEPS_PER_SHAKE = 10
# Two columns this full and this long share enough rows for pairs of trades to reach most errors.
_DENSE, _LONG = 7 / 8, 16


def zero_sum_columns(
    problem: SearchProblem, rows: list[list[int]], stream: Stream, steps: int
) -> Sparse | None:
    """The cells of each column, unless that takes more than so many steps."""
    columns = _Columns(problem, rows, stream)
    wrong, p = columns.errors.wrong, problem.p
    mend = columns.merge if p.h >= _DENSE * p.n and p.k >= _LONG else columns.pass_on
    for _ in range(steps):
        if not wrong:
            return columns.as_sparse()
        column = wrong[stream.below(len(wrong))]
        if not (stream.below(_STEPS_PER_SHAKE) and mend(column)):
            columns.shake(column)
    return None


class _Columns:
    """The cells are numbered row by row, and keep their entries as they move between columns."""

    def __init__(self, problem: SearchProblem, rows: list[list[int]], stream: Stream) -> None:
        p = problem.p
        self.problem, self.stream, self.h, self.v = problem, stream, p.h, p.v
        self.entries = [entry for row in rows for entry in sorted(row)]
        self.column_of: list[int] = []
        self.cells_in: list[list[int]] = [[] for _ in range(p.n)]
        self.cell_at: list[dict[int, int]] = []
        self.cells_of: list[tuple[int, ...]] = [()] * p.v
        self.last_arrival = [-1] * p.n
        sums = [0] * p.n
        for row, filled in enumerate(pattern(p, stream)):
            # The smallest entries go where the sums are largest, which keeps the errors small.
            columns = sorted(filled, key=sums.__getitem__, reverse=True)
            self.cell_at.append({column: row * p.h + i for i, column in enumerate(columns)})
            self.column_of += columns
            for column, cell in self.cell_at[row].items():
                sums[column] += self.entries[cell]
                self.cells_in[column].append(cell)
                self.cells_of[self.entries[cell] % p.v] += (cell,)
        self.errors = Errors(sums, problem)

    def as_sparse(self) -> Sparse:
        return [[(cell // self.h, self.entries[cell]) for cell in x] for x in self.cells_in]

    def pass_on(self, column: int) -> bool:
        """Mend a column at the cost of another: if possible, of one that is wrong already."""
        h, v, entries, cells_of = self.h, self.v, self.entries, self.cells_of
        column_of, cell_at, sums = self.column_of, self.cell_at, self.errors.sums
        error, cells, choice = sums[column], self.cells_in[column], None
        offset = self.stream.below(len(cells))
        for cell in cells[offset:] + cells[:offset]:
            if cell == self.last_arrival[column]:
                continue  # Trading it would undo the last step.
            for other in cells_of[(entries[cell] - error) % v]:
                row, other_row, target = cell // h, other // h, column_of[other]
                if row != other_row and (column in cell_at[other_row] or target in cell_at[row]):
                    continue
                if self.problem.centred(entries[cell] - entries[other]) != error:
                    continue
                if not sums[target]:
                    choice = choice or (cell, other)
                elif self.errors.allows(target, error):
                    self.exchange(cell, other)
                    return True
        if choice:
            self.exchange(*choice)
        return bool(choice)

    def merge(self, column: int) -> bool:
        """Mend a column by two trades with another wrong one, each within a row."""
        target, error = self._partner(column), self.errors.sums[column]
        if not self.errors.allows(target, error):
            return False
        entries, modulus = self.entries, self.problem.modulus
        in_target = {cell // self.h: cell for cell in self.cells_in[target]}
        trades: dict[int, tuple[int, int]] = {}
        for cell in self.cells_in[column]:
            if (other := in_target.get(cell // self.h)) is None:
                continue
            loss = (entries[cell] - entries[other]) % modulus
            if second := trades.get((error - loss) % modulus):
                self.exchange(cell, other)
                self.exchange(*second)
                return True
            trades[loss] = cell, other
        return False

    def _partner(self, column: int) -> int:
        """Another wrong column. There is one, since the errors sum to 0."""
        while (target := self.errors.partner(self.stream)) == column:
            pass
        return target

    def shake(self, column: int) -> None:
        """Trade an entry at random with another wrong column, if the errors stay small."""
        below, cells, errors = self.stream.below, self.cells_in[column], self.errors
        target = self._partner(column)
        cell = cells[below(len(cells))]
        other = self.cell_at[cell // self.h].get(target)
        if other is None:
            other = self.cells_in[target][below(len(cells))]
            if column in self.cell_at[other // self.h]:
                cell = self.cell_at[other // self.h][column]
        change = self.entries[other] - self.entries[cell]
        if errors.allows(column, change) and errors.allows(target, -change):
            self.exchange(cell, other)

    def exchange(self, cell: int, other: int) -> None:
        column, target = self.column_of[cell], self.column_of[other]
        del self.cell_at[cell // self.h][column], self.cell_at[other // self.h][target]
        for arriving, leaving, where in ((other, cell, column), (cell, other, target)):
            cells = self.cells_in[where]
            cells[cells.index(leaving)] = arriving
            self.column_of[arriving], self.last_arrival[where] = where, arriving
            self.cell_at[arriving // self.h][where] = arriving
            self.errors.add(where, self.entries[arriving] - self.entries[leaving])

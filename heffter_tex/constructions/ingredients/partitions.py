"""Zero-sum rows first, and then zero-sum columns across them."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from heffter_tex.randomness import Stream

Item = TypeVar("Item")
Groups = list[list[int]]
FoundRows = list[list[int | None]]
_RESTARTS = 300
_LOOKS = 6


class Exchanges:
    """Exchanges between groups of distinct numbers. Each mends one group, and moves its excess on.

    `may_swap` is told each number with its group. With `signed`, a number may change its sign.
    """

    def __init__(
        self,
        groups: Groups,
        stream: Stream,
        may_swap: Callable[[int, int, int, int], bool] = lambda x, a, y, b: True,
        signed: bool = False,
    ) -> None:
        self.groups, self.stream, self.may_swap, self.signed = groups, stream, may_swap, signed
        self.home = {x: at for at, group in enumerate(groups) for x in group}
        self.sums = list(map(sum, groups))

    def settles(self, steps: int) -> bool:
        last = None
        for _ in range(steps):
            wrong = [at for at, total in enumerate(self.sums) if total]
            if not wrong:
                return True
            a = self.stream.one_of(wrong)
            moves = [x for x in self._mending(a) if x[0] != last]
            merging = [x for x in moves if self.sums[self.home[x[2]]]]
            if moves and (merging or self.stream.below(100) < 90):
                last = self._replace(*self.stream.one_of(merging or moves))
            else:
                self._shake(a, wrong)
        return not any(self.sums)

    def _mending(self, a: int) -> list[tuple[int, int, int, int]]:
        """Each way to mend a group: x becomes y, and z, wherever it is, becomes w."""
        moves = []
        for x in self.groups[a]:
            y = x - self.sums[a]
            if y in self.home and self.home[y] != a and self.may_swap(x, a, y, self.home[y]):
                moves.append((x, y, y, x))
            elif self.signed and y == -x:
                moves.append((x, y, x, y))
            elif self.signed and self.home.get(-y, a) != a:
                rest = self.sums[self.home[-y]] + y
                moves.append((x, y, -y, x if abs(rest + x) < abs(rest - x) else -x))
        return moves

    def _shake(self, a: int, wrong: list[int]) -> None:
        """The best of a few random exchanges, if possible with another group that is wrong."""
        stream, tried = self.stream, []
        others = [x for x in wrong if x != a]
        b = (
            stream.one_of(others)
            if others and stream.below(100) < 90
            else stream.below(len(self.groups))
        )
        for x in (stream.one_of(self.groups[a]) for _ in range(1 + stream.below(_LOOKS))):
            allowed = [y for y in self.groups[b] if b != a and self.may_swap(x, a, y, b)]
            tried += [(x, y, y, x) for y in allowed and [stream.one_of(allowed)]]
            tried += [(x, -x, x, -x)] * self.signed
        if tried:
            self._replace(*min(tried, key=lambda move: abs(self.sums[a] - move[0] + move[1])))

    def _replace(self, x: int, y: int, z: int, w: int) -> int:
        places = [(self.home.pop(old), old, new) for old, new in {x: y, z: w}.items()]
        for at, old, new in places:
            group = self.groups[at]
            group[group.index(old)] = new
            self.sums[at] += new - old
            self.home[new] = at
        return w


def settled_columns(
    rows: Groups,
    columns: Groups,
    stream: Stream,
    steps: int,
    cells_may_move: bool = True,
    keep_signs: bool = False,
) -> FoundRows | None:
    """Exchange entries between the columns, each within its row, until they sum to 0 too."""
    row_of = {x: at for at, row in enumerate(rows) for x in row}
    cells_may_move &= len(rows[0]) < len(columns)

    def may_swap(x: int, a: int, y: int, b: int) -> bool:
        if keep_signs and x * y < 0:
            return False
        if row_of[x] == row_of[y] or not cells_may_move:
            return row_of[x] == row_of[y]
        free = all(walk.home[z] != b for z in rows[row_of[x]])
        return free and all(walk.home[z] != a for z in rows[row_of[y]])

    walk = Exchanges(columns, stream, may_swap)
    if not walk.settles(steps):
        return None
    found: FoundRows = [[None] * len(columns) for _ in rows]
    for x, column in walk.home.items():
        found[row_of[x]][column] = x
    return found


def _across(rows: Groups, count: int, stream: Stream, steps: int) -> FoundRows | None:
    flat = [x for row in rows for x in stream.shuffled(row)]
    return settled_columns(rows, [flat[at::count] for at in range(count)], stream, steps)


def _tight(rows: Groups, stream: Stream) -> FoundRows | None:
    """Take one entry from each row for a column that sums to 0, and go on with those left."""
    for _ in range(len(rows[0]) ** 2):
        left = [stream.shuffled(row if stream.below(2) else [-x for x in row]) for row in rows]
        columns = []
        while left[0] and (column := _zero_choice(left)):
            columns.append(column)
            left = [[x for x in row if x != taken] for row, taken in zip(left, column, strict=True)]
        if not left[0]:
            return list(map(list, zip(*columns, strict=True)))
    return None


def _zero_choice(rows: Groups) -> list[int] | None:
    """Bit s of `reached[i]` says that the first i rows can give the sum s, counted from `zero`."""
    zero = sum(max(map(abs, row)) for row in rows)
    reached = [1 << zero]
    for row in rows:
        bits = 0
        for x in row:
            bits |= reached[-1] << x if x > 0 else reached[-1] >> -x
        reached.append(bits)
    if not reached.pop() >> zero & 1:
        return None
    chosen, total = [], zero
    for row in reversed(rows):
        bits = reached.pop()
        chosen.append(next(x for x in row if total >= x and bits >> (total - x) & 1))
        total -= chosen[-1]
    return chosen[::-1]


def in_runs(items: Sequence[Item], length: int) -> list[list[Item]]:
    return [list(items[at : at + length]) for at in range(0, len(items), length)]


def signed_magic(m: int, n: int, h: int, stream: Stream) -> FoundRows | None:
    """Its rows must be no longer than its columns."""
    numbers = [x for x in range(-(m * h // 2), m * h // 2 + 1) if x or m * h % 2]
    for _ in range(_RESTARTS):
        rows = in_runs(stream.shuffled(numbers), h)
        if Exchanges(rows, stream).settles(400 * m) and (
            found := _across(rows, n, stream, 300 * n)
        ):
            return found
    return None


def array_set(
    m: int, n: int, sizes: Iterable[int], turns: int, stream: Stream
) -> list[FoundRows] | None:
    """Members of m rows, with n <= m. If the rest will not fit, a finished one is reopened."""
    pool = in_runs([stream.one_of((x, -x)) for x in stream.shuffled(sizes)], n)
    members: list[FoundRows] = []
    for turn in range(turns):
        if members and turn % 8 == 0 and len(pool) <= 2 * m:
            pool += [[x for x in row if x] for row in members.pop(stream.below(len(members)))]
        if turn % 8 == 0:
            a, b = stream.one_of(pool), stream.one_of(pool)
            a[0], b[-1] = b[-1], a[0]
        if not Exchanges(pool, stream, signed=True).settles(200 * len(pool)):
            continue
        waiting, pool = stream.shuffled(pool), []
        for rows in in_runs(waiting, m):
            if member := _tight(rows, stream):
                members.append(member)
            else:
                pool += rows
        if not pool:
            return members
    return None

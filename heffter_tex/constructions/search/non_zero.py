"""λ-fold non-zero sum arrays, filled cell by cell with entries that repeat no partial sum."""

from heffter_tex.arrays.parameters import Parameters
from heffter_tex.constructions.search.problem import Sparse, pattern, support
from heffter_tex.randomness import Stream

_ENTRIES_TRIED = 100


def non_zero_rows(p: Parameters, simple: bool, stream: Stream) -> Sparse | None:
    """The cells of each row, unless the entries left fit no longer.

    If the array need not be `simple`, only the last sum of each line is kept from being 0.
    """
    sizes = stream.shuffled(support(p))
    down = [_GrowingLine(p.k, p.v, simple) for _ in range(p.n)]
    rows: Sparse = []
    for filled in pattern(p, stream):
        across = _GrowingLine(p.h, p.v, simple)
        rows.append([])
        for column in sorted(filled):
            entry = _take(sizes, across, down[column], stream)
            if entry is None:
                return None
            rows[-1].append((column, entry))
    return rows


class _GrowingLine:
    def __init__(self, length: int, v: int, simple: bool) -> None:
        self.left, self.v, self.simple, self.total, self.seen = length, v, simple, 0, {0}

    def accepts(self, entry: int) -> bool:
        total = (self.total + entry) % self.v
        return total not in self.seen if self.simple else bool(total or self.left > 1)

    def add(self, entry: int) -> None:
        self.left, self.total = self.left - 1, (self.total + entry) % self.v
        self.seen.add(self.total)


def _take(sizes: list[int], across: _GrowingLine, down: _GrowingLine, stream: Stream) -> int | None:
    """An entry that suits both lines, which is taken from the sizes and added to them."""
    sign = 1 - 2 * stream.below(2)
    for position in range(len(sizes) - 1, -1, -1)[:_ENTRIES_TRIED]:
        for entry in (sign * sizes[position], -sign * sizes[position]):
            if across.accepts(entry) and down.accepts(entry):
                del sizes[position]
                across.add(entry)
                down.add(entry)
                return entry
    return None

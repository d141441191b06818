"""What one rule puts where. Its formulas are evaluated on all indices at once."""

from collections.abc import Iterator, Mapping
from math import prod
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.cells import SIDES
from heffter_tex.errors import HeffterError, within
from heffter_tex.families.audit import CaseFailure, spell_case
from heffter_tex.families.rules import LINE_INDEX, FillRule, Loop
from heffter_tex.formulas.evaluation import Data, Undefined, Value, evaluate, holds
from heffter_tex.wording import shortened

# A rule may run through more indices than the array has cells, since a condition can thin them.
_INDICES_PER_CELL = 4
_INDICES_ALWAYS_ALLOWED = 1_000_000
_MOST_LOOPS = 8
_ENTRIES_SHOWN = 4


class PlacedEntry(NamedTuple):
    """One value that a rule gives, at these values of its indices. The cell counts from 1."""

    rule: str
    indices: dict[str, int]
    row: int
    column: int
    value: int
    origin: str = ""

    @property
    def source(self) -> str:
        return f"rule {self.rule}{_at(self.indices)}" + (self.origin and f" ({self.origin})")


class Placed(NamedTuple):
    """Arrays that broadcast to `shape`, which has an axis for each index. Lines count from 0."""

    rule: FillRule
    shape: tuple[int, ...]
    indices: dict[str, Data]
    taken: Data
    rows: Data
    columns: Data
    values: Data

    def where_taken(self, data: Data) -> Data:
        """The data at each index that meets the conditions, as one list."""
        return np.broadcast_to(data, self.shape)[np.broadcast_to(self.taken, self.shape)]

    def entries(self, wanted: Data) -> Iterator[PlacedEntry]:
        """The first few at the indices marked in `wanted`."""
        marked = np.broadcast_to(self.taken & wanted, self.shape)
        for point in np.argwhere(marked)[:_ENTRIES_SHOWN]:
            row, column, value = (
                _pick(x, self.shape, point) for x in (self.rows, self.columns, self.values)
            )
            indices = {name: _pick(x, self.shape, point) for name, x in self.indices.items()}
            yield PlacedEntry(self.rule.name, indices, row + 1, column + 1, value, self.rule.origin)


def _pick(data: Data, shape: tuple[int, ...], point: Data) -> int:
    return int(np.broadcast_to(data, shape)[tuple(point)])


def _at(indices: Mapping[str, int]) -> str:
    return f" at {spell_case(indices)}" if indices else ""


def place(rule: FillRule, letters: Mapping[str, Value], size: tuple[int, int]) -> Placed | None:
    """None if the rule belongs to another case of the theorem."""
    indices = _Indices(rule, letters, size)
    try:
        with within(f"rule {rule.name}"):
            applies = all(holds(guard, letters) for guard in rule.guards)
            return indices.placed() if applies else None
    except Undefined as undefined:
        where = _at(indices.first_of(undefined.where)) + (rule.origin and f" ({rule.origin})")
        raise CaseFailure(f"in rule {rule.name}{where}, {undefined}", [rule.name]) from None


class _Indices:
    """The indices of a rule, each along an axis of its own, and which points are `taken`."""

    def __init__(self, rule: FillRule, letters: Mapping[str, Value], size: tuple[int, int]) -> None:
        self.rule, self.size, self.values = rule, size, dict(letters)
        self.shape = [1] * max(1, len(rule.sides) + len(rule.loops))
        self.bound: dict[str, Data] = {}
        self.taken: Data = True

    def placed(self) -> Placed:
        rule, (m, n) = self.rule, self.size
        if len(rule.loops) > _MOST_LOOPS:
            raise HeffterError(f"it has more than {_MOST_LOOPS} loops; split it")
        for side in rule.sides:
            self._bind(LINE_INDEX[side], 1, self.size[SIDES.index(side)])
        for loop in rule.loops:
            self._open(loop)
        for condition in rule.conditions:
            self._narrow(holds(condition, self.values, self.taken))
        row, column, value = (
            evaluate(x, self.values, self.taken).data for x in (rule.row, rule.column, rule.value)
        )
        rows, columns = (
            np.asarray((x - 1) % count, np.int64) for x, count in ((row, m), (column, n))
        )
        return Placed(rule, tuple(self.shape), self.bound, self.taken, rows, columns, value)

    def _open(self, loop: Loop) -> None:
        first, last = (evaluate(x, self.values, self.taken).data for x in (loop.first, loop.last))
        lows, highs = (self._where_taken(x) for x in (first, last))
        low, high = (int(lows.min()), int(highs.max())) if lows.size else (0, -1)
        room = max(_INDICES_ALWAYS_ALLOWED, _INDICES_PER_CELL * prod(self.size))
        if (high - low + 1) * max(1, prod(self.shape)) > room:
            span = shortened(f"{loop.first.text.strip()}..{loop.last.text.strip()}")
            raise HeffterError(
                f"the range {span} of {loop.name} is far larger than the array, which is "
                f"{self.size[0]} by {self.size[1]}; check its ends"
            )
        index = self._bind(loop.name, low, high)
        if np.ndim(first) or np.ndim(last):
            self._narrow((first <= index) & (index <= last))
        elif high < low:
            self._narrow(np.zeros(index.shape, dtype=bool))

    def _where_taken(self, data: Data) -> Data:
        data, taken = np.broadcast_arrays(np.asarray(data, dtype=object), self.taken)
        return data[taken]

    def _bind(self, name: str, low: int, high: int) -> Data:
        axis, count = len(self.bound), max(0, high - low + 1)
        self.shape[axis] = count
        steps = np.arange(count).reshape([-1 if x == axis else 1 for x in range(len(self.shape))])
        bound = max(abs(low), abs(high))
        self.values[name] = (
            Value(steps + low, bound)
            if bound < 1 << 60
            else Value(steps.astype(object) + low, bound)
        )
        self.bound[name] = self.values[name].data
        return self.bound[name]

    def _narrow(self, allowed: Data) -> None:
        self.taken = allowed if self.taken is True else self.taken & allowed

    def first_of(self, marked: Data) -> dict[str, int]:
        """The indices at the first point marked, unless they play no part."""
        if not np.ndim(marked):
            return {}
        shape = tuple(self.shape)
        points = np.argwhere(np.broadcast_to(marked, shape))[:1]
        return {name: _pick(x, shape, at) for at in points for name, x in self.bound.items()}

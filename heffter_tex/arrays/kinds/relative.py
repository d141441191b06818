"""What a relative of Heffter arrays must say about itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np

from heffter_tex.arrays.cells import SIDES, Cell, Rows, Side, unpack
from heffter_tex.arrays.groups import INTEGERS, Group
from heffter_tex.arrays.kinds.conditions import (
    Contents,
    Support,
    fill_faults,
    sum_faults,
    support_faults,
)
from heffter_tex.arrays.kinds.kind import Kind
from heffter_tex.arrays.kinds.zero_sum import ZeroSum
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.wording import shortened

T = TypeVar("T", bound=Hashable)
CellRows = Sequence[Sequence[Cell]]
_ZERO_SUM = ZeroSum()


class Dimensions(Protocol):
    """The numbers of a label."""

    @property
    def m(self) -> int: ...
    @property
    def n(self) -> int: ...
    @property
    def h(self) -> int: ...
    @property
    def k(self) -> int: ...
    @property
    def t(self) -> int | None: ...
    @property
    def lam(self) -> int | None: ...
    @property
    def members(self) -> int: ...
    @property
    def kind(self) -> Kind: ...
    def parameters(self) -> Any: ...


class Printed(NamedTuple):
    """The cells of one array, with all that is needed to verify it.

    `others` are the other members of its set, by their numbers, and `factors` the orders of the
    cyclic groups in a product.
    """

    rows: CellRows
    label: Dimensions | None = None
    others: tuple[tuple[int, CellRows], ...] = ()
    factors: tuple[int, ...] = ()

    @property
    def named(self) -> Dimensions:
        assert self.label is not None
        return self.label


class Relative(ABC):
    """`letters` begin its label, if it has one. That of a set ends with the number of members."""

    name: str
    letters: str | None = None
    is_set = False
    # Whether the cells are plain integers, so that words such as "shiftable" can be tested.
    in_integers = True

    @abstractmethod
    def faults(self, printed: Printed) -> list[Witness]:
        """What is wrong with a grid that has the label's numbers of rows and columns."""

    @abstractmethod
    def describe(self, printed: Printed) -> str:
        """What a grid without faults is."""

    def group_order(self, printed: Printed) -> int | None:
        """The order of the cyclic group in which the entries lie, if they do."""
        return None

    def __repr__(self) -> str:
        return self.name


def read_cells(
    rows: CellRows, read: Callable[[int | str], T | None], what: str
) -> tuple[list[list[T | None]], list[Witness]]:
    """The entries, and a witness for each cell that `read` cannot take for one."""
    entries = [[None if cell is None else read(cell) for cell in row] for row in rows]
    unread = [
        Witness("unreadable", f"cannot read `{shortened(str(cell))}` as {what}", i + 1, j + 1)
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
        if cell is not None and entries[i][j] is None
    ]
    return entries, unread[:WITNESSES]


def read_integers(rows: CellRows) -> tuple[list[list[int | None]], list[Witness]]:
    return read_cells(rows, lambda cell: cell if isinstance(cell, int) else None, "an integer")


def lines_of(entries: Sequence[Sequence[T | None]], side: Side) -> list[list[T]]:
    """The entries of each row or of each column."""
    lines = entries if side == "row" else list(zip(*entries, strict=True))
    return [[entry for entry in line if entry is not None] for line in lines]


def integer_sums(entries: list[list[int | None]]) -> dict[Side, list[int]]:
    return {side: list(map(sum, lines_of(entries, side))) for side in SIDES}


def support_of(rows: CellRows) -> set[int]:
    """The absolute values of the cells that are integers."""
    return {abs(cell) for row in rows for cell in row if isinstance(cell, int)}


def contents_of(entries: Rows) -> Contents:
    """In Z, where no sum may overflow."""
    values, filled = unpack(entries)
    return Contents(INTEGERS, values.astype(object), filled)


def first_faults(
    contents: Contents, label: Dimensions, support: Support, kind: Kind = _ZERO_SUM
) -> list[Witness]:
    """Those of the first condition that fails, since one slip breaks the later ones too."""
    return (
        list(fill_faults(contents.filled, label.h, label.k))
        or _sum_faults_by_cell(contents, kind)
        or sorted(support_faults(contents, support), key=lambda x: (not x.cells, x.cells[-1:]))
    )


def integer_sum_faults(entries: Rows) -> list[Witness]:
    return _sum_faults_by_cell(contents_of(entries), _ZERO_SUM)


def _sum_faults_by_cell(contents: Contents, kind: Kind) -> list[Witness]:
    """The lines with a wrong sum; or one cell, if one wrong entry explains them all."""
    faults = list(sum_faults(contents, kind))
    mends = list(_mends(contents)) if faults and kind == _ZERO_SUM else []
    return mends if len(mends) == 1 else faults


def _mends(contents: Contents) -> Iterator[Witness]:
    group, in_rows, filled, in_columns = contents
    row_sums, column_sums = contents.sums("row"), contents.sums("column")
    rows, columns = np.flatnonzero(row_sums), np.flatnonzero(column_sums)
    if len(rows) > 1 or len(columns) > 1:
        return
    for i, j in np.argwhere(filled).tolist():
        if (rows != i).any() or (columns != j).any():
            continue
        held = np.array([in_rows[i, j], (in_rows if in_columns is None else in_columns)[i, j]])
        errors = np.array([row_sums[i], column_sums[j]])
        upper, lower = group.sums(np.array([held, group.negated(errors)]), axis=0)
        if upper == lower or (in_columns is not None and upper == -lower):
            message = f"{_spelt(group, *held)}, where {_spelt(group, upper, lower)} would make"
            yield Witness("sum", f"{message} both its lines sum to 0", i + 1, j + 1)


def _spelt(group: Group, in_row: int, in_column: int) -> str:
    if in_row == in_column:
        return group.spell(in_row)
    return f"±{in_row}" if in_row > 0 else f"∓{in_column}"

"""What a relative of Heffter arrays must say about itself."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

from heffter_tex.arrays.cells import SIDES, Cell, Side
from heffter_tex.arrays.kinds.kind import Kind
from heffter_tex.arrays.witness import WITNESSES, Witness
from heffter_tex.wording import shortened, times

T = TypeVar("T", bound=Hashable)
CellRows = Sequence[Sequence[Cell]]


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


def fill_faults(entries: Sequence[Sequence[Any]], label: Dimensions) -> list[Witness]:
    return [
        Witness.on_line("filled", f"fills {len(line)} of its cells, not {wanted}", side, index)
        for side, wanted in zip(SIDES, (label.h, label.k), strict=True)
        for index, line in enumerate(lines_of(entries, side))
        if len(line) != wanted
    ][:WITNESSES]


def sum_faults(
    sums: dict[Side, list[T]], zero: T, mended: Callable[[int, int], str]
) -> list[Witness]:
    """The lines that do not sum to 0; or their common cell, if one wrong entry explains them.

    `mended` says, for that cell from 0, what it holds and what it should hold.
    """
    rows, columns = ([i for i, total in enumerate(sums[side]) if total != zero] for side in SIDES)
    one_cell = len(rows) == len(columns) == 1 and sums["row"][rows[0]] == sums["column"][columns[0]]
    if one_cell and (mend := mended(rows[0], columns[0])):
        return [
            Witness(
                "sum", f"{mend} would make both its lines sum to 0", rows[0] + 1, columns[0] + 1
            )
        ]
    return [
        Witness.on_line("sum", f"sums to {sums[side][index]}, not to 0", side, index)
        for side, wrong in zip(SIDES, (rows, columns), strict=True)
        for index in wrong[:WITNESSES]
    ]


def integer_sums(entries: list[list[int | None]]) -> dict[Side, list[int]]:
    return {side: list(map(sum, lines_of(entries, side))) for side in SIDES}


def support_of(rows: CellRows) -> set[int]:
    """The absolute values of the cells that are integers."""
    return {abs(cell) for row in rows for cell in row if isinstance(cell, int)}


def integer_sum_faults(entries: list[list[int | None]]) -> list[Witness]:
    sums = integer_sums(entries)

    def mended(i: int, j: int) -> str:
        entry = entries[i][j]
        return "" if entry is None else f"{entry}, where {entry - sums['row'][i]}"

    return sum_faults(sums, 0, mended)


def cover_faults(
    keys: Sequence[Sequence[T | None]], allowed: Callable[[T], int], name: Callable[[T], str]
) -> Iterator[Witness]:
    """The cells whose key occurs more often than is allowed.

    With the right number of filled cells, nothing can then be missing.
    """
    seen: Counter[T] = Counter()
    for i, row in enumerate(keys):
        for j, key in enumerate(row):
            if key is None:
                continue
            seen[key] += 1
            if not allowed(key):
                yield Witness("subgroup", f"{name(key)} may not be an entry", i + 1, j + 1)
            elif seen[key] > allowed(key):
                message = f"{name(key)} occurs more than {times(allowed(key))}"
                yield Witness("repeated", message, i + 1, j + 1)

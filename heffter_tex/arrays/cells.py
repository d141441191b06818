"""Cells, lines and residues, on numpy."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
# An integer, an empty cell, or the text of a cell that is neither.
Cell = int | str | None
Rows = Sequence[Sequence[int | None]]
Side = Literal["row", "column"]
SIDES: tuple[Side, Side] = ("row", "column")
ACROSS: dict[Side, Side] = {"row": "column", "column": "row"}

_BAND_CELLS = 1 << 16


def centred(values: Ints, v: int) -> Ints:
    """The representatives in (-v/2, v/2], which are the ones the paper prints."""
    shift = (v - 1) // 2
    # numpy divides by a constant several times faster than it takes a remainder.
    return values - (values + shift) // v * v


def centred_int(value: int, v: int) -> int:
    """The representative in (-v/2, v/2] of one integer of any size."""
    return value - (value + (v - 1) // 2) // v * v


def name_cell(row: int | None, column: int | None) -> str:
    """A cell or a line in words."""
    return ", ".join(f"{side} {at}" for side, at in zip(SIDES, (row, column), strict=True) if at)


def bands(count: int, length: int) -> Iterator[slice]:
    """Runs of lines small enough for their temporaries to stay in the processor's cache."""
    step = max(1, _BAND_CELLS // length)
    return (slice(first, min(first + step, count)) for first in range(0, count, step))


def unpack(rows: Rows) -> tuple[NDArray[Any], Mask]:
    """The entries (0 where empty) and the filled cells. Entries beyond 62 bits stay Python ints."""
    cells = np.array(rows, dtype=object)
    filled: Mask = cells != None  # noqa: E711 (elementwise)
    cells[~filled] = 0
    return cells.astype(np.int64) if abs(cells).max() < 1 << 62 else cells, filled


def reduced(values: NDArray[Any], v: int) -> Ints:
    """Centred residues of entries from `unpack`."""
    return centred(values, v).astype(np.int64, copy=False)


def aligned(rows: Sequence[Sequence[Cell]], v: int | None = None) -> str:
    """The rows as text, with a dot in each empty cell. In Z_v the width depends on v alone."""
    width = 2 + (len(str(-(v // 2))) if v else max(len(str(x or 0)) for row in rows for x in row))
    return "\n".join("".join(f"{'.' if x is None else x:>{width}}" for x in row) for row in rows)

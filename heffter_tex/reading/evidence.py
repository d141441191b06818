"""Whether a grid that has no label is taken for an array, for a block, or for neither."""

from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.kinds import NON_ZERO_SUM
from heffter_tex.arrays.repairs import single_exchange
from heffter_tex.reading.inference import Candidate
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.tables.table import CellTable, Heads
from heffter_tex.reading.thresholds import FEWEST_BLOCK_CELLS, FEWEST_CELLS
from heffter_tex.wording import shortened


class Doubt(NamedTuple):
    """Why a table is not taken for an array. If it is `suspect`, it may well be a faulty one."""

    reason: str
    suspect: bool = False


def no_resemblance(table: CellTable, is_data: bool) -> Doubt | None:
    """Why a table is not even nearly an array, unless it is."""
    if table.lost_line or (table.best and (is_data or min(table.shape) > 1)):
        return None
    if min(table.shape) > 1 and (valid := next((x for x in table.candidates if x.valid), None)):
        return _by_chance(valid)
    reason = "it is not a grid of integers"
    if table.numeric:
        m, n = table.shape
        far = "is not close to any Heffter array" if min(m, n) > 1 else "is a single line"
        reason = f"no label of its size, {m} by {n}, is near it, and it {far}"
    word = next((cell for row in table.rows[::-1] for cell in row if isinstance(cell, str)), None)
    return Doubt(reason if word is None else f"{reason} (it holds `{shortened(word)}`)")


def too_little_evidence(table: CellTable, is_data: bool, on_the_subject: bool) -> Doubt | None:
    """Why a table that is nearly an array is still left alone, unless it is not.

    A data file is there to be checked, and a text `on_the_subject` speaks of Heffter arrays.
    """
    if side := table.lost_line:
        telling = (
            _most_lines_vanish(table, table.integers.square_orders())
            or table.integers.is_part_of_a_construction()
        )
        return None if telling else Doubt(f"it looks like a square array that lacks a {side}", True)
    best = table.best
    assert best is not None
    p = best.parameters
    if table.heads == Heads.UNMARKED:
        reason = (
            f"without its last line it may be an {p.label}, but nothing marks that line as sums"
        )
        return Doubt(reason, best.sums_to_zero)
    if best.valid and is_data:
        return None
    if p.cells < FEWEST_CELLS or min(p.h, p.k) == 1:
        return Doubt("it is too small or too sparse to be taken for an array without a label")
    if best.likeness:
        return None
    if best.valid:
        counting = not table.integers.has_negatives and p.t <= 2 and not on_the_subject
        return (
            _by_chance(best) if p.array_kind == NON_ZERO_SUM and (p.lam > 1 or counting) else None
        )
    # Two entries that changed places spoil four lines, which in a small array is half.
    most = 2 * best.zero_lines > p.m + p.n or single_exchange(best.array)
    if best.sums_to_zero and most and not table.sums_to_zero_in_integers:
        return None
    return Doubt(
        f"it is nearly an {p.label}, but too few lines sum to 0 to show that it is meant as one",
        on_the_subject or is_data or table.integers.has_negatives,
    )


def _by_chance(valid: Candidate) -> Doubt:
    return Doubt(
        f"it is valid as {valid.parameters.label}, but so is many a Latin square or small "
        "matrix; label it to have it checked"
    )


def _most_lines_vanish(table: CellTable, moduli: list[int]) -> bool:
    values = table.integers.values
    sums = [*values.sum(axis=0).tolist(), *values.sum(axis=1).tolist()]
    return any(2 * sum(total % v == 0 for total in sums) >= len(sums) - 1 for v in moduli)


def as_block(grid: PrintedGrid, called_so: bool) -> CellTable | None:
    """The reading of a grid as a block, if it is one.

    That takes entries of different sizes, and zero sums in every line. If the text calls it a
    block, it is enough that it has both signs.
    """
    whole = [x for x in grid.tables if x.shape == grid.tables[0].shape]
    table = whole[-1]  # Of these, the last takes 0 for an empty cell.
    if not (table.numeric and table.is_legible) or min(table.shape) < 2:
        return None
    if table.best and (
        table.best.likeness or (table.is_array_as_printed and table.best.sums_to_zero)
    ):
        return None
    numbers = table.integers
    sizes = set(np.abs(numbers.values[numbers.filled]).tolist())
    if 0 in sizes or len(sizes) < FEWEST_BLOCK_CELLS:
        return None
    if called_so:
        return table if numbers.has_negatives and len(sizes) >= numbers.count - 1 else None
    return table if table.sums_to_zero_in_integers and len(sizes) == numbers.count else None

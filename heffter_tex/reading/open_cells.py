"""The grid of a file in which a mark stands for the cells to fill."""

from itertools import zip_longest

from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.scan import Cell, Unreadable
from heffter_tex.reading.reader import scan_of
from heffter_tex.text import decode, read_bytes


def _marked_grids(mark: str, data: bytes, name: str) -> list[list[list[Cell]]]:
    if not (scan := scan_of(data, name)).is_data:
        return [x.read().rows for x in scan.grids]
    # Data is known by its numbers, so see which cells change with a number put for the mark.
    text = decode(data, name).replace(f'"{mark}"', f" {mark} ").replace(f"'{mark}'", f" {mark} ")
    ones, twos = (scan_of(text.replace(mark, x).encode(), name).grids for x in "12")
    return [
        [
            [x if x == y else mark for x, y in zip(*rows, strict=False)]
            for rows in zip(one.read().rows, two.read().rows, strict=False)
        ]
        for one, two in zip(ones, twos, strict=False)
    ]


def grid_with(mark: str, name: str) -> list[list[Cell]]:
    """The one grid of a file that has cells with a mark, without any heads in words."""
    try:
        found = _marked_grids(mark, read_bytes(name), name)
    except Unreadable as error:
        raise HeffterError(f"{name}:{error.line + 1}: {error}") from None
    found = [
        [[mark if str(x).strip("\"'$ ") == mark else x for x in row] for row in rows]
        for rows in found
    ]
    found = [rows for rows in found if any(mark in row for row in rows)]
    if len(found) != 1:
        raise HeffterError(
            f"{name} has {len(found)} grids with a {mark} in them; give a file with one, and write "
            f"{mark} in each cell to fill"
        )
    rows = [row for row in found[0] if any(x == mark or isinstance(x, int) for x in row)]
    columns = (x for x in zip_longest(*rows) if any(y == mark or isinstance(y, int) for y in x))
    return [list(row) for row in zip(*columns, strict=True)]

"""What is printed on a page, in points, turned so that its text is upright."""

from typing import NamedTuple

# A glyph that has no known meaning, and a piece of a large bracket.
UNKNOWN, FENCE = "\ufffd", "⎢"


class Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def turned(self, quarters: int) -> "Box":
        """The box after so many quarter turns to the left, about the origin."""
        box = self
        for _ in range(quarters % 4):
            box = Box(-box.top, box.left, -box.bottom, box.right)
        return box

    def joined(self, other: "Box") -> "Box":
        lower = map(min, self[:2], other[:2])
        return Box(*lower, *map(max, self[2:], other[2:]))

    def touches(self, other: "Box", margin: float = 0) -> bool:
        return (
            self.left - margin <= other.right
            and other.left - margin <= self.right
            and self.bottom - margin <= other.top
            and other.bottom - margin <= self.top
        )


class PrintedPage(NamedTuple):
    """`glyphs` are by the quarter turns of their text, each lot in the order of printing.

    `rules` are as on the page itself. `pictured` is the share of it that images cover.
    """

    number: int
    glyphs: dict[int, list[Glyph]]
    rules: list[Box]
    pictured: float

"""What a section is written from: the facts, the user's options and the page."""

from typing import NamedTuple

from heffter_tex.arrays.cells import SIDES, Ints, Side
from heffter_tex.embeddings.facts import Facts
from heffter_tex.errors import HeffterError
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Block, Pair, Table
from heffter_tex.rendering.fitting import Page
from heffter_tex.rendering.options import Options


class Request(NamedTuple):
    """`speaks_of_cycles` if the wording is that of the zero-sum literature."""

    facts: Facts
    options: Options
    page: Page
    speaks_of_cycles: bool
    # Whether a family is set as older regions have it, which says the same.
    as_released: bool = False

    @property
    def name(self) -> str:
        """The label as TeX maths."""
        return notation.label(self.facts.parameters)

    @property
    def label(self) -> str:
        """The name of the array, between dollar signs."""
        return f"${self.name}$"

    @property
    def group(self) -> str:
        """Z_v, between dollar signs."""
        return f"${notation.group(self.facts.parameters)}$"

    @property
    def graph(self) -> str:
        """The graph, between dollar signs."""
        return f"${notation.graph(self.facts.parameters)}$"

    @property
    def sides(self) -> list[Side]:
        """The sides to tabulate. Naming lines of one side alone leaves out the other."""
        options = self.options
        if options.lines != "both":
            return [side for side in SIDES if options.lines == f"{side}s"]
        named = dict(zip(SIDES, (options.rows, options.columns), strict=True))
        return [side for side in SIDES if named[side]] or list(SIDES)

    def chosen(self, side: Side) -> list[int]:
        """The rows or the columns asked for, from 0; all of them by default."""
        p = self.facts.parameters
        numbers, count = (self.options.rows, p.m) if side == "row" else (self.options.columns, p.n)
        for number in numbers:
            if number not in range(1, count + 1):
                raise HeffterError(f"there is no {side} {number!r}; choose from 1 to {count}")
        return sorted({int(number) - 1 for number in numbers}) or list(range(count))

    def paired(self, tables: list[Table]) -> list[Block]:
        """The tables of the rows and of the columns, as twins if they are of one shape."""
        if len(tables) < 2:
            return list(tables)
        if self.facts.parameters.m == self.facts.parameters.n:
            tables = [a._replace(twin=b.parts[0]) for a, b in (tables, tables[::-1])]
        return [Pair(*tables)]

    def spell(self, residues: Ints) -> Ints:
        """Centred residues as the representatives that the user asked for."""
        return residues if self.options.residues == "centred" else residues % self.facts.array.v


def of_sides(sides: list[Side]) -> str:
    """The words "rows", "columns" or "rows and columns"."""
    return " and ".join(f"{side}s" for side in sides)

"""The groups in which entries lie. Each element is held as one number, and zero as 0."""

from typing import NamedTuple, Protocol

import numpy as np

from heffter_tex.arrays.cells import Ints, centred


class Group(Protocol):
    @property
    def name(self) -> str: ...
    def sums(self, entries: Ints, axis: int) -> Ints: ...
    def negated(self, entries: Ints) -> Ints: ...
    def spell(self, element: int) -> str: ...


class Cyclic(NamedTuple):
    """Z_v, by its centred residues, or Z if there is no v."""

    v: int | None = None

    @property
    def name(self) -> str:
        return f"Z_{self.v}" if self.v else "Z"

    def sums(self, entries: Ints, axis: int) -> Ints:
        return self._reduced(entries.sum(axis=axis))

    def negated(self, entries: Ints) -> Ints:
        return self._reduced(-entries)

    def spell(self, element: int) -> str:
        return str(element)

    def _reduced(self, values: Ints) -> Ints:
        return centred(values, self.v) if self.v else values


class DirectProduct(NamedTuple):
    """Of cyclic groups. A tuple is held as its number in the order of a dictionary."""

    factors: tuple[int, ...]

    @property
    def name(self) -> str:
        return " × ".join(f"Z_{order}" for order in self.factors)

    def elements(self, parts: list[Ints]) -> Ints:
        """From their first parts, their second parts, and so on."""
        return np.asarray(np.ravel_multi_index(parts, self.factors, mode="wrap"), np.int64)

    def sums(self, entries: Ints, axis: int) -> Ints:
        return self.elements([x.sum(axis=axis) for x in np.unravel_index(entries, self.factors)])

    def negated(self, entries: Ints) -> Ints:
        return self.elements([-x for x in np.unravel_index(entries, self.factors)])

    def spell(self, element: int) -> str:
        return str(tuple(map(int, np.unravel_index(element, self.factors))))


INTEGERS = Cyclic()


def sizes(group: Group, entries: Ints) -> Ints:
    """One of each ±x. For numbers, that is the absolute value."""
    return np.maximum(entries, group.negated(entries))

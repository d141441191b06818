"""What a construction must say about itself."""

from collections.abc import Callable
from typing import NamedTuple

from heffter_tex.arrays.array import Recipe
from heffter_tex.arrays.cells import Ints
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import (
    GLOBALLY_SIMPLE,
    INTEGER,
    SIMPLE,
    SQUARE,
    TIGHT,
    in_general,
)
from heffter_tex.literature import Work

SEARCHED_FOR = frozenset({GLOBALLY_SIMPLE, SIMPLE, INTEGER, TIGHT, SQUARE})


class Specification(NamedTuple):
    """The array that is wanted."""

    parameters: Parameters
    qualifiers: tuple[str, ...] = ()
    seed: int = 0


class NotFound(NamedTuple):
    """A construction gave up, which proves nothing. `reason` tells the effort spent."""

    reason: str


class Impossible(NamedTuple):
    """There is no such array. `reason` is a proof, and `obstacle` a word or two for it."""

    obstacle: str
    reason: str


class Built(NamedTuple):
    """The entries, with 0 in the empty cells, and the recipe of an array that was searched for."""

    entries: Ints
    recipe: Recipe | None = None


Failure = NotFound | Impossible


class Citation(NamedTuple):
    """`result` is the numbered result of the first work that gives the array, if one does."""

    wording: str
    works: tuple[Work, ...]
    result: str | None = None


class Construction(NamedTuple):
    """`covers` is `applies` in words.

    Each array is verified to have the qualifiers in `guarantees`.
    `check` compares printed arrays with a `recognisable` one, which therefore must not search.
    It is chosen only for qualifiers that it `aims_at`; with None, its one array is tested for them.
    """

    name: str
    covers: str
    applies: Callable[[Parameters], bool]
    build: Callable[[Specification], Built | Failure]
    cite: Callable[[Parameters], Citation]
    guarantees: frozenset[str]
    recognisable: bool
    aims_at: frozenset[str] | None = None

    def serves(self, wanted: Specification) -> bool:
        asked = set(map(in_general, wanted.qualifiers))
        return self.applies(wanted.parameters) and (self.aims_at is None or asked <= self.aims_at)

    def title(self, p: Parameters) -> str:
        """The name with its source, for messages."""
        citation = self.cite(p)
        if citation.result is None:
            return self.name
        authors = citation.works[0].surnames.replace(" and ", "-")
        return f"{self.name} ({authors}, {citation.result})"

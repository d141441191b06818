"""Does an array with this label exist? The answer is "found", "impossible" or "not found"."""

import re
from dataclasses import dataclass
from numbers import Integral
from typing import Literal

from heffter_tex import limits
from heffter_tex.arrays.array import Array
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.kinds.relative import CellRows
from heffter_tex.arrays.label_grammar import Named, parse_label
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, INTEGER, SIMPLE, SQUARE, TIGHT, qualifies
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.arrays.verification import verify
from heffter_tex.constructions import attempt, choose, search
from heffter_tex.constructions.construction import (
    SEARCHED_FOR,
    Failure,
    Impossible,
    NotFound,
    Specification,
)
from heffter_tex.constructions.obstructions import obstruction, too_long_to_be_simple
from heffter_tex.errors import HeffterError

Status = Literal["found", "impossible", "not found"]


@dataclass(frozen=True)
class Answer:
    """`array` is None unless it was found. `obstacle` names the proof of "impossible".

    `shortfalls` are what a found array lacks although arrays from the search usually have it.
    """

    label: str
    status: Status
    reason: str
    array: Array | None = None
    obstacle: str | None = None
    shortfalls: tuple[str, ...] = ()
    specimen: Specimen | None = None

    @property
    def members(self) -> list[CellRows] | None:
        """The arrays of a set that was found."""
        return list(self.specimen.members) if self.specimen and self.specimen.kind.is_set else None

    @property
    def rows(self) -> CellRows | None:
        """Those of any one array that was found."""
        if self.specimen and not self.members:
            return self.specimen.members[0]
        return self.array.rows if self.array else None

    def __bool__(self) -> bool:
        return self.status == "found"

    def require(self) -> Array:
        """The array, or an error that says why there is none."""
        if self.array is None:
            raise HeffterError(f"{self.label} is {self.status}: {self.reason}")
        return self.array


def one_label(text: str) -> tuple[Named, Label]:
    """A label that has no letters."""
    named = parse_label(text, relatives=True)
    label = named.pattern.at({})
    if letters := named.pattern.letters:
        raise HeffterError(
            f"give numbers for the letters {', '.join(letters)} of the label; `heffter-tex exists` "
            "takes letters, and tries every value"
        )
    if label is None or label.t is None or label.lam is None:
        raise HeffterError("an index of the label is not a whole number; correct it")
    limits.MATHEMATICS.enforce(label.m, label.n)
    return named, label


def find(named: Named, label: Label, seed: int = 0, construction: str | None = None) -> Answer:
    """The answer for one value of a label's letters."""
    if isinstance(seed, bool) or not isinstance(seed, Integral) or seed < 0:
        raise HeffterError(f"the seed must be a whole number from 0 up, not {seed!r}")
    if label.relative:
        return _relative(named, label, int(seed), construction)
    if (impossible := ruled_out(named, label)) is not None:
        return impossible
    name = name_of(named, label)
    result = _build(Specification(label.parameters(), named.qualifiers, int(seed)), construction)
    if isinstance(result, Failure):
        return _failed(name, result)
    shortfalls = _shortfalls(result)
    return Answer(
        name, "found", "; ".join([_merits(result), *shortfalls]), result, None, shortfalls
    )


def _relative(named: Named, label: Label, seed: int, construction: str | None) -> Answer:
    from heffter_tex.constructions.ingredients.relatives import build

    if set(named.qualifiers) - {INTEGER} or construction or (label.t, label.lam) != (1, 1):
        raise HeffterError(
            f"an {label} is found by its shape alone; for more, use `heffter-tex fill`"
        )
    result = build(label, seed)
    if isinstance(result, Failure):
        return _failed(str(label), result)
    return Answer(
        str(label), "found", f"searched for with seed {seed}, and verified", specimen=result
    )


def ruled_out(named: Named, label: Label) -> Answer | None:
    """The answer, if it is "impossible" without any search."""
    if label.relative:
        return None
    try:
        wanted = Specification(label.parameters(), named.qualifiers)
    except HeffterError as error:
        return Answer(name_of(named, label), "impossible", str(error), obstacle="not admissible")
    if why := _contradiction(wanted) or obstruction(wanted):
        return _failed(name_of(named, label), why)
    return None


def _failed(name: str, failure: Failure) -> Answer:
    if isinstance(failure, Impossible):
        return Answer(name, "impossible", failure.reason, obstacle=failure.obstacle)
    return Answer(name, "not found", failure.reason)


def name_of(named: Named, label: Label) -> str:
    return " ".join([*named.qualifiers, named.pattern.spell(label)])


def _contradiction(wanted: Specification) -> Impossible | None:
    p = wanted.parameters
    if TIGHT in wanted.qualifiers and not p.tight:
        return Impossible("not admissible", f"a tight array has k = m, but k = {p.k} and m = {p.m}")
    if SQUARE in wanted.qualifiers and p.m != p.n:
        return Impossible("not admissible", f"a square has m = n, but m = {p.m} and n = {p.n}")
    for count in re.findall(r"(\d+)-diagonal", " ".join(wanted.qualifiers)):
        if p.m == p.n and int(count) != p.k:
            return Impossible("not admissible", f"{count} diagonals make k = {count}, not {p.k}")
    return None


def _build(wanted: Specification, name: str | None) -> Array | Failure:
    """An array with every qualifier that is wanted. One that cannot be aimed at is refused."""
    p = wanted.parameters
    construction = choose(p, name, wanted.qualifiers)
    for qualifier in wanted.qualifiers:
        meaningless = qualifier == INTEGER and p.array_kind != ZERO_SUM
        if meaningless or not construction.serves(Specification(p, (qualifier,))):
            raise _refusal(qualifier, p)
    array = attempt(construction, wanted)
    if isinstance(array, Failure):
        return array
    for qualifier in wanted.qualifiers:
        outcome = qualifies(array, qualifier)
        if qualifier in (SIMPLE, GLOBALLY_SIMPLE) and not (
            outcome.holds or construction.recognisable
        ):
            return NotFound(
                f"in the array that the search gave, {outcome.reason}; try another --seed"
            )
        if not outcome.holds:
            raise _refusal(qualifier, p)
    return array


def _refusal(qualifier: str, p: Parameters) -> HeffterError:
    return HeffterError(
        f'heffter-tex has no way to make an {p.label} "{qualifier}"; leave that word out, or '
        "give an array of your own with --from"
    )


def _merits(array: Array) -> str:
    verdict = verify(array)
    merits = [
        name
        for name, has in ((INTEGER, verdict.integer), (GLOBALLY_SIMPLE, verdict.globally_simple))
        if has
    ]
    merits += [
        x for x in (array.recipe.qualifiers if array.recipe else ()) if x not in SEARCHED_FOR
    ]
    source = f"by {array.construction}"
    if array.recipe:
        source += f" with seed {array.recipe.seed}"
    return f"built {source}, and verified: {', '.join(['valid', *merits])}"


def _shortfalls(array: Array) -> tuple[str, ...]:
    p, shortfalls = array.parameters, []
    if array.recipe and array.construction != search.CONSTRUCTION.name:
        return ()
    if not verify(array).globally_simple:
        why = too_long_to_be_simple(p) or "the search found no array that is"
        shortfalls.append(f"it is not globally simple: {why}")
    if array.recipe and p.parity_allows_a_tour and not (p.tight or array.recipe.directions):
        shortfalls.append("the search found no array with compatible orderings")
    return tuple(shortfalls)

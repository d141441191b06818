"""The table of constructions. A new one is a module in this folder and a row here."""

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import qualifies
from heffter_tex.arrays.verification import verify
from heffter_tex.constructions import alternating, ingredients, search
from heffter_tex.constructions.construction import Citation, Construction, Failure, Specification
from heffter_tex.constructions.mella_pasotti import (
    n_is_2,
    t_divides_n,
    t_is_2,
    t_is_2n,
    t_is_2n_squared,
    t_is_n_squared,
)
from heffter_tex.errors import HeffterError

# The first row that applies is the default. Rows may be added last but never reordered.
CONSTRUCTIONS = {
    construction.name: construction
    for construction in (
        t_is_2.CONSTRUCTION,
        t_is_2n.CONSTRUCTION,
        t_is_n_squared.CONSTRUCTION,
        t_is_2n_squared.CONSTRUCTION,
        t_divides_n.CONSTRUCTION,
        n_is_2.CONSTRUCTION,
        alternating.CONSTRUCTION,
        search.CONSTRUCTION,
        ingredients.SHIFTABLE_ARRAYS,
        ingredients.DIAGONAL_ARRAYS,
    )
}


def applicable(p: Parameters) -> list[Construction]:
    """The constructions that cover the parameters, the default first."""
    return [construction for construction in CONSTRUCTIONS.values() if construction.applies(p)]


def choose(
    p: Parameters, name: str | None = None, qualifiers: tuple[str, ...] = ()
) -> Construction:
    """The construction of that name, or else the first that aims at the qualifiers."""
    candidates = applicable(p)
    if name is None:
        return next(
            (x for x in candidates if x.serves(Specification(p, qualifiers))), candidates[0]
        )
    if name not in CONSTRUCTIONS:
        raise HeffterError(f"no construction is called {name!r}; use {', '.join(CONSTRUCTIONS)}")
    if CONSTRUCTIONS[name] not in candidates:
        raise HeffterError(
            f"the construction {name} needs {CONSTRUCTIONS[name].covers}; "
            f"for an {p.label} use {' or '.join(c.name for c in candidates)}"
        )
    return CONSTRUCTIONS[name]


def unverified(construction: Construction, wanted: Specification) -> Array | Failure:
    """What a construction gives, taken on trust."""
    built = construction.build(wanted)
    if isinstance(built, Failure):
        return built
    entries, recipe = built
    return Array(wanted.parameters, entries, entries != 0, construction.name, recipe)


def attempt(construction: Construction, wanted: Specification) -> Array | Failure:
    """What a construction gives, verified to be valid and all that it guarantees."""
    array = unverified(construction, wanted)
    if isinstance(array, Failure):
        return array
    objections = [str(fault) for fault in verify(array).faults]
    if not objections:
        outcomes = (qualifies(array, qualifier) for qualifier in construction.guarantees)
        objections = [outcome.reason for outcome in outcomes if not outcome.holds]
    if objections:
        raise AssertionError(f"{construction.name} built a wrong {array.label}: {objections[0]}")
    return array


def construct(p: Parameters, name: str | None = None) -> Array:
    """A verified array, from the construction of that name or from the default."""
    array = attempt(choose(p, name), Specification(p))
    if isinstance(array, Failure):
        raise HeffterError(f"an {p.label} was not found: {array.reason}")
    return array


def citation_of(array: Array) -> Citation | None:
    """Where an array comes from, unless it is the user's own."""
    return CONSTRUCTIONS[array.construction].cite(array.parameters) if array.construction else None

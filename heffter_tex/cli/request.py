"""From parsed options to the facts of an array and the options for rendering it."""

import re
from dataclasses import fields
from pathlib import Path
from typing import Any, NamedTuple

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.parameters import Parameters, resolve_t
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.constructions import construct
from heffter_tex.embeddings.facts import Facts
from heffter_tex.embeddings.orderings import LISTS, Orderings
from heffter_tex.errors import HeffterError
from heffter_tex.limits import Limit
from heffter_tex.rendering.command import flags
from heffter_tex.rendering.options import Options


class Loaded(NamedTuple):
    """`origin` is the words that name an array in a file, and `notes` are for the user."""

    facts: Facts | Specimen
    origin: list[str]
    notes: list[str]


def rendering_options(given: dict[str, Any]) -> Options:
    """The options that concern rendering."""
    return Options(
        **{x.name: given[x.name] for x in fields(Options) if given.get(x.name) is not None}
    )


def load(
    given: dict[str, Any], limit: Limit, kind: str = "", manuscript: Path | None = None
) -> Loaded:
    """Build or read the array for a kind of table. `manuscript` is the file that asks for it."""
    orderings = Orderings(
        *(given[name] or () for name in LISTS),
        row_orders=dict(given["row_order"]),
        column_orders=dict(given["column_order"]),
        natural=given["orderings"] != "any",
    )
    if given["seed"] is not None and given["array"] is None:
        raise HeffterError("--seed belongs to --array; give a label, or leave the seed out")
    if (given["source"] or "").lower().endswith(".toml"):
        array, origin = _from_family(given, kind, _path_of(given["source"], manuscript))
        limit.enforce(*array.entries.shape)
        return Loaded(Facts(array, orderings, given["effort"]), origin, _text_notes(given))
    if given["letters"]:
        raise HeffterError("--set gives a letter of a family; name one with --from FILE.toml")
    if given["source"] is not None:
        facts, origin, notes = _read(given, limit, orderings, manuscript)
        return Loaded(facts, origin, notes + _text_notes(given))
    if (given["n"] is None and given["array"] is None) or given["index"] or given["own"]:
        raise HeffterError(
            "name the array by its label, as in --array 'H(7;3)'; or a non-zero sum array by -n N "
            "-t T (`heffter-tex list -n N` gives the admissible t); or give --from FILE, to which "
            "--index and --own belong"
        )
    found, notes = (
        _find(given, limit) if given["array"] is not None else (_construct(given, limit), [])
    )
    if isinstance(found, Specimen):
        return Loaded(found, flags({"--array": found.name, "--seed": given["seed"]}), notes)
    return Loaded(Facts(found, orderings, given["effort"]), [], notes + _text_notes(given))


def _construct(given: dict[str, Any], limit: Limit) -> Array:
    limit.enforce(given["n"], given["m"] or 1)
    t = 1 if given["t"] is None else given["t"]
    return construct(Parameters.of(given["n"], t, given["m"], given["k"]), given["construction"])


def _find(given: dict[str, Any], limit: Limit) -> tuple[Array | Specimen, list[str]]:
    from heffter_tex.constructions.existence import find, one_label

    if any(given[name] for name in ("n", "m", "k", "t")):
        raise HeffterError(
            "the label of --array gives all the parameters; leave out -n, -m, -k and -t"
        )
    named, label = one_label(given["array"])
    limit.enforce(label.m, label.n)
    answer = find(named, label, given["seed"] or 0, given["construction"])
    if answer.specimen:
        return answer.specimen, []
    array = answer.require()
    notes = [f"Of this {array.label}, {shortfall}." for shortfall in answer.shortfalls]
    if given["seed"] and not array.recipe:
        notes.append(f"The {array.label} comes from a formula, so the seed has no effect.")
    return array, notes


def _text_notes(given: dict[str, Any]) -> list[str]:
    return [
        f"The {name} looks like LaTeX but is printed as typed; add --latex-text to have it set."
        for name in ("caption", "title", "author")
        if not given.get("latex_text") and re.search(r"\$.+\$|\\[A-Za-z]", given.get(name) or "")
    ]


def _path_of(source: str, manuscript: Path | None) -> str:
    if manuscript is None:
        return source
    path = manuscript.absolute().parent / source
    if not path.is_file():  # A co-author on Windows may have written it.
        path = manuscript.absolute().parent / source.replace("\\", "/")
    if not path.is_file():
        raise HeffterError(f"{source} is not a file; give its path from the manuscript's folder")
    return str(path)


def _from_family(given: dict[str, Any], kind: str, path: str) -> tuple[Array, list[str]]:
    from heffter_tex.families.file import read_family
    from heffter_tex.formulas.tokens import plain_name

    if any(given[name] for name in ("construction", "array", "index", "own")):
        raise HeffterError(
            "a family takes only the values of its letters; leave out --array, --construction, "
            "--index and --own"
        )
    family = read_family(path)
    values = {letter: given[letter] for letter in "mnk" if given[letter]}
    if given["t"] is not None:
        values["t"] = resolve_t(given["t"], given["n"] or 1)
    for letter, value in given["letters"]:
        if values.setdefault(plain_name(letter), int(value)) != int(value):
            raise HeffterError(f"{letter} is given two values; give one")
    origin = ["--from", given["source"]]
    for letter, value in values.items():
        origin += ["-n", str(value)] if letter == "n" else ["--set", f"{letter}={value}"]
    if kind in ("construction", "supports", "proof") and not values:
        return family.example(), origin
    return family.build(values), origin


def _read(
    given: dict[str, Any], limit: Limit, orderings: Orderings, manuscript: Path | None
) -> Loaded:
    from heffter_tex.checking.selection import one_array, with_t
    from heffter_tex.reading.claims import StoredClaim
    from heffter_tex.rendering.export import stored_orderings

    if any(given[name] for name in ("n", "m", "k", "construction", "array")):
        raise HeffterError(
            "--from takes the array from a file; leave out -n, -m, -k, --array and --construction"
        )
    name = _path_of(given["source"], manuscript)
    # A manuscript that reads itself must not count the copies that sync puts in it.
    itself = manuscript is not None and manuscript.samefile(name)
    grid = one_array(name, given["index"], given["own"], typed_only=itself)
    origin = flags({"--from": given["source"], "--index": given["index"], "--own": given["own"]})
    if isinstance(grid, Specimen):
        return Loaded(grid, origin, [])
    assert grid.identity is not None
    array, notes = grid.identity.array, []
    limit.enforce(*array.entries.shape)
    if given["t"] is not None:
        array = with_t(grid.identity, resolve_t(given["t"], array.parameters.n))
        origin += ["-t", str(array.parameters.t)]
    elif grid.identity.also_t:
        others = " or ".join(map(str, grid.identity.also_t))
        notes.append(f"Taking the array as an {array.label}; it is also valid with -t {others}.")
    facts = Facts(array, orderings, given["effort"])
    for claim in grid.claims_of(StoredClaim):
        stored = stored_orderings(claim.figures)
        if orderings == Orderings() and not _agree(stored, facts.orderings):
            facts = Facts(array, stored, given["effort"])
    return Loaded(facts, origin, notes)


def _agree(stored: Orderings, found: Orderings) -> bool:
    same = (getattr(stored, name) in ((), getattr(found, name)) for name in LISTS)
    return all(same) and not stored.reordered

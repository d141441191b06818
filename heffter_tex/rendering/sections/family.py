"""Which rule of a family gives which cells of one array, and the support of each."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_lowercase

import numpy as np

from heffter_tex.errors import HeffterError
from heffter_tex.families.family import FamilyFile, Member, member_of
from heffter_tex.families.supports import progressions
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.rendering.blocks import Marks, Records, Table
from heffter_tex.rendering.metrics import SIZES
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import listed

_SHORT_NAME = re.compile(r"[A-Za-z]\d?")
_WORD = re.compile("[A-Za-z0-9]+")
_LONGEST_TITLE = 20
# In points: the gaps of a table of three columns.
_TABLE_FURNITURE = 70
_LISTED_IN_FULL = 4


def member_for(request: Request, what: str) -> Member:
    member = member_of(request.facts.array)
    if member is None:
        raise HeffterError(f"{what} needs the rules of a family; give --from FILE.toml")
    return member


def marks_of(family: FamilyFile) -> dict[str, str]:
    """A sign for each rule that is short enough for a cell: its name, or else a letter."""
    names = {rule.name: _without_subscript(rule.name) for rule in family.rules}
    if len(set(names.values())) < len(names):
        names = {name: name for name in names}
    taken = {short.lower() for short in names.values()}
    letters = (f"{x}{turn or ''}" for turn in count() for x in ascii_lowercase)
    spare = (letter for letter in letters if letter not in taken)
    return {name: x if _SHORT_NAME.fullmatch(x) else next(spare) for name, x in names.items()}


def _without_subscript(name: str) -> str:
    return re.sub(r"_(?=\d)", "", name)


def titles_of(family: FamilyFile) -> dict[str, str]:
    """The names of the rules, in the letters and digits that every format prints as they are."""
    titles = {
        rule.name: " ".join(_WORD.findall(_without_subscript(rule.name)))[:_LONGEST_TITLE].strip()
        for rule in family.rules
    }
    distinct = all(titles.values()) and len(set(titles.values())) == len(titles)
    return titles if distinct else marks_of(family)


def cell_marks(request: Request) -> tuple[Marks, list[Records]]:
    """Which rule filled each cell; and a key to the signs, unless they are the names."""
    family, _, filling, _ = member_for(request, "--mark-rules")
    signs, titles = marks_of(family), titles_of(family)
    names = filling.names
    keyed = [x for x in names if signs[x] != titles[x] or (request.as_released and signs != titles)]
    key = Records(["mark", "rule"], "ll", [(signs[name], titles[name]) for name in keyed])
    return Marks(filling.owners, [signs[name] for name in names]), [key] * bool(keyed)


def supports(request: Request) -> Table:
    """The absolute values that each rule contributes to the array as it is printed."""
    family, case, filling, _ = member_for(request, "a table of supports")
    sizes, titles = np.abs(filling.array.entries), titles_of(family)
    room = request.page.width - _TABLE_FURNITURE - max(map(SIZES[1].words, titles.values()))
    rows: list[list[str | int]] = []
    for position, name in enumerate(filling.names):
        support = sizes[filling.owners == position].tolist()
        first, *others = _wrapped(list(_sets(support)) or [r"\emptyset"], room)
        rows.append([titles[name], len(support), first])
        rows += [["", "", line] for line in others]
    values = listed([f"${name_as_tex(x)} = {value}$" for x, value in case.items()])
    caption = f"The support of each rule in the {request.label}" + (values and f", for {values}")
    return Table("supports", f"{caption}.", [Records(["rule", "cells", "support"], "lrl", rows)])


def _sets(support: list[int]) -> Iterator[str]:
    runs = progressions(support)
    for run in (run for run in runs if len(run) > 1):
        if run.step == 1:
            yield f"[{run[0]}, {run[-1]}]"
        else:
            yield _set(run if len(run) <= _LISTED_IN_FULL else [*run[:2], r"\ldots", run[-1]])
    singles = [run[0] for run in runs if len(run) == 1]
    for at in range(0, len(singles), _LISTED_IN_FULL):
        yield _set(singles[at : at + _LISTED_IN_FULL])


def _set(members: Sequence[object]) -> str:
    return rf"\{{{', '.join(map(str, members))}\}}"


def _wrapped(sets: list[str], room: float) -> list[str]:
    lines = [sets[0]]
    for member in sets[1:]:
        if SIZES[1].words(longer := rf"{lines[-1]} \cup {member}") <= room:
            lines[-1] = longer
        else:
            lines.append(rf"{{}}\cup {member}")
    return [f"${line}$" for line in lines]

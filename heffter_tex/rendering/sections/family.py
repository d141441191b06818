"""A family's rules as a definition, and the support of each rule in one array."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_lowercase

import numpy as np

from heffter_tex.errors import HeffterError
from heffter_tex.families.family import FamilyFile, Member, member_of
from heffter_tex.families.rules import FillRule
from heffter_tex.families.supports import progressions
from heffter_tex.formulas.tex import as_tex, bracketed, joined_conditions, name_as_tex
from heffter_tex.rendering.blocks import Definition, Marks, Records, Table
from heffter_tex.rendering.metrics import SIZES
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import listed

_SHORT_NAME = re.compile(r"[A-Za-z]\d?")
_CLAUSE_BREAK = re.compile(r"(?=\\text\{ (?:and|or|if) \})")
_WORD = re.compile("[A-Za-z0-9]+")
_LONGEST_TITLE = 20
# In points: the brace and the gaps of a display, and the gaps of a table of three columns.
_DISPLAY_FURNITURE = 30
_TABLE_FURNITURE = 70
_LISTED_IN_FULL = 4


def _member(request: Request, what: str) -> Member:
    member = member_of(request.facts.array)
    if member is None:
        raise HeffterError(f"{what} needs the rules of a family; give --from FILE.toml")
    return member


def _marks(family: FamilyFile) -> dict[str, str]:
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


def _titles(family: FamilyFile) -> dict[str, str]:
    """The names of the rules, in the letters and digits that every format prints as they are."""
    titles = {
        rule.name: " ".join(_WORD.findall(_without_subscript(rule.name)))[:_LONGEST_TITLE].strip()
        for rule in family.rules
    }
    distinct = all(titles.values()) and len(set(titles.values())) == len(titles)
    return titles if distinct else _marks(family)


def cell_marks(request: Request) -> tuple[Marks, list[Records]]:
    """Which rule filled each cell; and a key to the signs, unless they are the names."""
    family, _, filling = _member(request, "--mark-rules")
    signs, titles = _marks(family), _titles(family)
    names = [placed.rule.name for placed in filling.placed]
    key = Records(["mark", "rule"], "ll", [(signs[name], titles[name]) for name in names])
    return Marks(filling.owners, [signs[name] for name in names]), [key] * (signs != titles)


def construction(request: Request) -> Definition:
    """A display of cases if each rule is a(i, j) under a condition; otherwise a list."""
    family = _member(request, "a construction").family
    _ = family.first_case  # This runs the audit: a definition speaks for every case.
    rules, names = family.rules, (_marks if request.options.mark_rules else _titles)(family)
    as_cases = len(rules) > 1 and all(rule.covers_the_grid and _clause(rule) for rule in rules)
    lead = "a_{i,j} =" if as_cases else None
    meanings = [
        f"${name_as_tex(name)} = {as_tex(formula)}$"
        for name, formula in family.claim.scope.abbreviations.items()
    ]
    rows = []
    for rule in rules:
        stop = r"\text{.}" if rule is rules[-1] and not meanings else r"\text{,}"
        formula, clause = as_tex(rule.value) if as_cases else _statement(rule), _clause(rule)
        if as_cases and request.options.mark_rules:
            clause += rf"\quad\text{{({names[rule.name]})}}"
        cells = [formula, clause + stop] if clause else [formula + stop, ""]
        rows.append(cells if as_cases else [rf"\text{{{names[rule.name]}:}}", *cells])
    room = request.page.width - _DISPLAY_FURNITURE - _width(lead or "")
    if sum(max(map(_width, column)) for column in zip(*rows, strict=True)) > room:
        rows = list(_with_clauses_below(rows, room))
    return Definition(lead, rows, f"where {listed(meanings)}." if meanings else "")


def _statement(rule: FillRule) -> str:
    if rule.diag:
        return r"\mathrm{diag}" + bracketed(", ".join(map(as_tex, rule.diag)))
    return f"a_{{{as_tex(rule.row)}, {as_tex(rule.column)}}} = {as_tex(rule.value)}"


def _clause(rule: FillRule) -> str:
    loops = rule.loops[:-1] if rule.diag else rule.loops
    ranges = r"\text{ and }".join(
        rf"{name_as_tex(name)} \in \left[{as_tex(first)}, {as_tex(last)}\right]"
        for name, first, last in loops
    )
    conditions = joined_conditions([*rule.guards, *rule.conditions])
    if not ranges:
        return conditions and rf"\text{{if }}{conditions}"
    return rf"\text{{for }}{ranges}" + (conditions and rf"\text{{,}}\text{{ if }}{conditions}")


def _with_clauses_below(rows: Sequence[Sequence[str]], room: float) -> Iterator[list[str]]:
    room -= max(_width("".join(row[:-2])) for row in rows)
    for *start, clause in rows:
        yield start
        lines = [""]
        for part in filter(None, _CLAUSE_BREAK.split(clause)):
            within_brackets = lines[-1].count(r"\left") > lines[-1].count(r"\right")
            if lines[-1] and not within_brackets and _width(lines[-1] + part) > room:
                lines.append("")
            lines[-1] += part
        yield from ([*[""] * (len(start) - 1), rf"\quad {line}"] for line in lines if line)


def _width(tex: str) -> float:
    """An estimate in ten-point type."""
    shown = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda x: max(x[1], x[2], key=len), tex)
    shown = re.sub(r"\\(?:left|right|text|not)(?![a-z])| (?=[^a-z])", "", shown)
    return SIZES[0].words(shown.replace(r"\pmod", "  (mod  )"))


def supports(request: Request) -> Table:
    """The absolute values that each rule contributes to the array as it is printed."""
    family, case, filling = _member(request, "a table of supports")
    sizes, titles = np.abs(filling.array.entries), _titles(family)
    room = request.page.width - _TABLE_FURNITURE - max(map(SIZES[1].words, titles.values()))
    rows: list[list[str | int]] = []
    for position, placed in enumerate(filling.placed):
        support = sizes[filling.owners == position].tolist()
        first, *others = _wrapped(list(_sets(support)) or [r"\emptyset"], room)
        rows.append([titles[placed.rule.name], len(support), first])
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

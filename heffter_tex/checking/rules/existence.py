r"""A statement that arrays exist, or do not, has no small counterexample.

In some papers H means an integer array, so a statement is false only if it is so in both senses.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    There is an integer $H(n;3)$ for every $n \equiv 0 \pmod 4$.

Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    There is an integer $H(n;3)$ for every $n \equiv 3 \pmod 4$.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.label_grammar import Named
from heffter_tex.arrays.labels import Label, index_at
from heffter_tex.arrays.qualifiers import INTEGER, SHIFTABLE, qualifies
from heffter_tex.checking.diagnostics import Diagnostic, Rule, Severity
from heffter_tex.errors import HeffterError
from heffter_tex.formulas.parsing import Formula
from heffter_tex.reading.claims import ExistenceClaim
from heffter_tex.reading.document import Document, ReadGrid
from heffter_tex.wording import counted

RULE = Rule("existence")

# The largest value of a letter, by the number of letters; and the work for one statement.
_LARGEST = (1, 24, 12, 8, 6, 4, 3)
_MOST_CASES = 80
_MOST_CELLS_SEARCHED = 150
# A letter with no lower bound meets its conditions this much lower too, as residues are the same.
_FAR_BELOW = 840

LetterValues = dict[str, int]


class _Known(NamedTuple):
    """Whether an array exists, if that is known, and why."""

    exists: bool | None
    reason: str = ""


def check(document: Document) -> Iterator[Diagnostic]:
    printed: dict[Label, list[ReadGrid]] = {}
    for grid in document.grids if document.theorems else ():
        if grid.identity and grid.identity.candidate.valid:
            printed.setdefault(Label.of(grid.identity.array.parameters), []).append(grid)
    for claim in document.theorems:
        severity, message = _outcome(claim, printed)
        yield Diagnostic(RULE.name, severity, claim.place, message, claim=claim)


def _outcome(claim: ExistenceClaim, printed: dict[Label, list[ReadGrid]]) -> tuple[Severity, str]:
    """That of the first sense in which it is not false; or else that of the first."""
    if claim.unread:
        return Severity.UNREAD, "some words of the statement were not understood"
    cases, faults = _cases(claim), []
    for named in _senses(claim, printed):
        outcome = _tested(claim, named, cases, printed)
        if outcome[0] != Severity.ERROR:
            return outcome
        faults.append(outcome)
    return faults[0]


def _senses(claim: ExistenceClaim, printed: dict[Label, list[ReadGrid]]) -> list[Named]:
    named = claim.named
    # A paper that gives the letter H to an array which is not integer has shown what it means.
    grids = (x for same in printed.values() for x in same if x.label and x.array)
    modular = any(x.array and qualifies(x.array, INTEGER).holds is False for x in grids)
    if modular or named.pattern.kind != ZERO_SUM or {INTEGER, SHIFTABLE} & set(named.qualifiers):
        return [named]
    return [named, named._replace(qualifiers=(INTEGER, *named.qualifiers))]


def _tested(
    claim: ExistenceClaim,
    named: Named,
    cases: list[tuple[LetterValues, Label]],
    printed: dict[Label, list[ReadGrid]],
) -> tuple[Severity, str]:
    settled, largest = 0, 0
    for values, label in cases:
        met = _all_hold(claim.condition, values)
        if not (claim.sufficient if met else claim.necessary):
            continue
        exists, reason = _known(named, label, printed)
        if exists is not None and exists != (met != claim.denied):
            case = ", ".join(f"{name} = {value}" for name, value in values.items())
            name = " ".join([*named.qualifiers, named.pattern.spell(label)])
            fact = f"an {name} exists" if exists else f"there is no {name}"
            return (
                Severity.ERROR,
                f"{claim} is false as stated{case and f', for {case}'}: {fact}: {reason}",
            )
        settled, largest = settled + (exists is not None), max([largest, *values.values()])
        if settled == _MOST_CASES:
            break
    if not settled:
        return Severity.UNREAD, "no small case could be settled"
    sense = "" if named == claim.named else ", if H means an integer array"
    tested = f"no counterexample in {counted(settled, 'case')} with letters up to {largest}"
    return Severity.NOTE, (tested if largest else "verified") + sense


def _cases(claim: ExistenceClaim) -> list[tuple[LetterValues, Label]]:
    """The smallest first. Authors take for granted that a label is admissible and not trivial."""
    pattern = claim.named.pattern
    letters, cases = pattern.letters, []
    for choice in product(range(1, _LARGEST[min(6, len(letters))] + 1), repeat=len(letters)):
        values = dict(zip(letters, choice, strict=True))
        label = pattern.at(values)
        if label is None or None in (label.t, label.lam) or not _all_hold(claim.hypothesis, values):
            continue
        if not letters or _is_meant(claim, values, label):
            cases.append((values, label))
    return sorted(cases, key=lambda case: case[1].n * case[1].k)


def _is_admissible(label: Label) -> bool:
    with suppress(HeffterError):
        return bool(label.parameters())
    return False


def _is_meant(claim: ExistenceClaim, values: LetterValues, label: Label) -> bool:
    """Too small an array counts only where a lower bound on its letters lets it in."""
    pattern = claim.named.pattern
    small = [x for x, size in ((pattern.h, label.h), (pattern.k, label.k)) if size < 3]
    if not _is_admissible(label):
        if len(values) > 1 or label.k <= label.m:
            return False
        small.append(pattern.m)
    conditions = (*claim.hypothesis, *claim.condition)
    return all(
        _all_hold(conditions, values)
        and not _all_hold(conditions, values | {x: values[x] - _FAR_BELOW})
        for formula in small
        for x in formula.names
    )


def _all_hold(conditions: Sequence[Formula], values: LetterValues) -> bool:
    return all(index_at(condition, values) for condition in conditions)


def _known(named: Named, label: Label, printed: dict[Label, list[ReadGrid]]) -> _Known:
    for grid in printed.get(label, []):
        if grid.array and all(qualifies(grid.array, x).holds for x in named.qualifiers):
            return _Known(True, f"one is printed at {grid.place}")
    return _searched(named, label)


@lru_cache(maxsize=4096)
def _searched(named: Named, label: Label) -> _Known:
    from heffter_tex.constructions.existence import find, ruled_out

    with suppress(HeffterError):  # The search cannot aim at every qualifier.
        small = label.n * label.k <= _MOST_CELLS_SEARCHED
        # These searches may run for long before they give up.
        small &= not (label.relative or any("diagonal" in x for x in named.qualifiers))
        answer = find(named, label) if small else ruled_out(named, label)
        if answer is not None and answer.status != "not found":
            return _Known(bool(answer), answer.reason)
    return _Known(None)

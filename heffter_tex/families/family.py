"""A family of arrays given by rules: building one of them, and testing them all."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import centred_int
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.qualifiers import INTEGER, SHIFTABLE, Outcome
from heffter_tex.arrays.verification import verify
from heffter_tex.errors import HeffterError, VerificationError, within
from heffter_tex.families.audit import (
    Audit,
    CaseFailure,
    Counterexample,
    LetterCase,
    Progress,
    Undecided,
    run_audit,
)
from heffter_tex.families.blocks import Inner, Matrix
from heffter_tex.families.claim import FamilyClaim
from heffter_tex.families.explanations import explain, in_line
from heffter_tex.families.filling import Filling
from heffter_tex.families.relatives import audit_case
from heffter_tex.families.rules import LINE_INDEX, FillRule, SumRule
from heffter_tex.formulas.evaluation import Undefined, Value, as_values, evaluate, holds

# A definition is typeset only if it holds up to the first of these that gives some case.
_QUICK_RANGES = (30, 99)


@dataclass(frozen=True)
class FamilyFile:
    """`name` is that of its file. `rules` are the `written` ones, with blocks cut into cells."""

    name: str
    claim: FamilyClaim
    rules: tuple[FillRule, ...]
    sums: tuple[SumRule, ...] = ()
    written: tuple[FillRule, ...] = ()
    blocks: Mapping[str, Matrix | Inner] = field(default_factory=dict)

    def audit(self, largest: int, progress: Progress | None = None) -> Audit:
        """Build and verify the array in each case in which no letter is above `largest`."""
        claim = self.claim
        with within(self.name):
            cases = claim.cases(largest)
            claim.require_affordable(cases)
            compared: set[str] = set()
            audit = run_audit(
                claim.text, claim.letters, cases, partial(self.test, compared), progress
            )
        for rule in self.sums if audit.holds else ():
            if rule.name not in compared:
                message = f"{rule.name} applies to no {rule.side} in any case; check its condition"
                audit.not_checked.append(Counterexample({}, message, (rule.name,)))
        return audit

    def build(self, values: Mapping[str, int]) -> Array:
        """The verified array of one case. `member_of` leads back from it to the rules."""
        with within(self.name):
            case = self.claim.case(values)
            if any(x.named.pattern.relative for x in self.claim.variants):
                raise HeffterError(
                    "only H and NH arrays are built from a family; test it with `family`"
                )
            try:
                filling = self._valid_filling(case)
                with suppress(Undecided):
                    self._test_claims(filling, case, set())
            except CaseFailure as failure:
                raise self._refusal(Counterexample(case, str(failure))) from None
        filling.array._memo["member"] = Member(self, case, filling)
        return filling.array

    @cached_property
    def first_case(self) -> LetterCase:
        """The smallest case, once a quick audit has found nothing wrong."""
        ranges = (min(x, self.claim.default_range()) for x in _QUICK_RANGES)
        for audit in map(self.audit, ranges):
            if audit.counterexamples:
                with within(self.name):
                    raise self._refusal(audit.counterexamples[0])
            if audit.tested:
                return audit.tested[0]
        raise HeffterError(f"{self.name}: `where` is true in no case up to 99; mend it")

    def example(self) -> Array:
        """The smallest array, as one that stands for all."""
        array = self.build(self.first_case)
        array._memo["member"] = array._memo["member"]._replace(is_example=bool(self.claim.letters))
        return array

    def _refusal(self, counterexample: Counterexample) -> VerificationError:
        return VerificationError(f"the claim fails, so correct it first: {counterexample}")

    def test(self, compared: set[str], case: LetterCase) -> None:
        if self.claim.named_at(case).pattern.relative:
            compared |= audit_case(self.claim, self.rules, self.sums, case)
        else:
            self._test_claims(self._valid_filling(case), case, compared)

    def _valid_filling(self, case: LetterCase) -> Filling:
        letters = as_values(case)
        filling = Filling(self.rules, letters, self.claim.parameters(case))
        if faults := verify(filling.array).faults:
            raise explain(filling, faults)
        return filling

    def _test_claims(self, filling: Filling, case: LetterCase, compared: set[str]) -> None:
        """The names of the sums that apply to some line are added to `compared`."""

        def told(message: str, outcome: Outcome) -> CaseFailure:
            if outcome.line:
                return in_line(filling, message, *outcome.line)
            return CaseFailure(message)

        compared.update(rule.name for rule in self.sums if _test_sums(rule, filling))
        if {INTEGER, SHIFTABLE}.intersection(self.claim.named_at(case).qualifiers):
            _require_reduced(filling)
        self.claim.require_qualified(filling.array, case, told)


class Member(NamedTuple):
    """Where an array comes from."""

    family: FamilyFile
    case: LetterCase
    filling: Filling
    # Whether it only stands for its family, no value having been asked for.
    is_example: bool = False


def member_of(array: Array) -> Member | None:
    """None unless the array was built from a family."""
    member: Member | None = array._memo.get("member")
    return member


def _require_reduced(filling: Filling) -> None:
    """An integer array is given by its entries, unless all are written as residues from 0."""
    v = filling.array.v
    if filling.array.parameters.array_kind != ZERO_SUM or not any(
        np.any(x.taken & (x.values < 0)) for x in filling.placed
    ):
        return
    for entry in (e for x in filling.placed for e in x.entries(abs(x.values) > v // 2)):
        raise CaseFailure(
            f"{entry.source} gives {entry.value}, but no entry of an integer array over Z_{v} is "
            f"beyond ±{v // 2}; it is right only mod {v}",
            [entry.rule],
        )


def _test_sums(rule: SumRule, filling: Filling) -> bool:
    """Whether the rule applies to any line."""
    found, v = filling.array.sums(rule.side), filling.array.v
    values = {**filling.letters, LINE_INDEX[rule.side]: Value.of(np.arange(1, len(found) + 1))}
    try:
        with within(rule.name):
            covered = holds(rule.condition, values)
            stated = evaluate(rule.value, values, covered).data % v
    except Undefined as error:
        line = int(np.argmax(error.where)) + 1
        raise CaseFailure(f"in {rule.name} at {rule.side} {line}, {error}", [rule.name]) from None
    for line in np.flatnonzero(covered & (stated != found % v)).tolist():
        wrong = centred_int(int(np.broadcast_to(stated, found.shape)[line]), v)
        message = f"{rule.name} gives {wrong}, but {rule.side} {line + 1} sums to {found[line]}"
        failure = in_line(filling, f"{message} in Z_{v}", rule.side, line + 1)
        raise CaseFailure(str(failure), [rule.name, *failure.rules])
    return bool(np.any(covered))

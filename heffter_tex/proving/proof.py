"""Proved, refuted or not proved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from heffter_tex.arrays.cells import Side
from heffter_tex.errors import HeffterError
from heffter_tex.families.audit import Audit, CaseFailure, Counterexample, Progress, Undecided
from heffter_tex.families.family import FamilyFile
from heffter_tex.proving import evidence, questions
from heffter_tex.proving.cases import FIRST_BY_FORMULA, ProofCase, cases_of
from heffter_tex.proving.oracle import Oracle, Question, Region, Solution, Stuck
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.support import support
from heffter_tex.proving.symbolic import Refine
from heffter_tex.wording import listed

_LARGEST_MODULUS = 96
_LARGEST_SIDE_BUILT = 2000
_LARGEST_SIDE_EVALUATED = 20_000_000
_LARGEST_SIDE_COMPARED = 500


@dataclass(frozen=True)
class Proof:
    """`proved` are the parts of the claim that hold for every value. `smt` is the questions."""

    status: Literal["proved", "refuted", "not proved"]
    reason: str
    proved: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    smt: str = field(default="", repr=False)
    cases: tuple[ProofCase, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return self.status == "proved"


def prove(
    family: FamilyFile, audit: Audit | None = None, progress: Progress | None = None
) -> Proof:
    """`audit` is one that has been run already, of any range."""
    oracle, letters = Oracle(), family.claim.letters
    affordable = family.claim.default_range()
    small = family.audit(min(FIRST_BY_FORMULA, affordable))
    for tested in (small,) if audit is None else (small, audit):
        for found in tested.counterexamples:
            return Proof("refuted", str(found), counterexample=found)
        for found in (x for x in tested.not_checked if x.values or not letters):
            return Proof("not proved", str(found))
    if not letters and small.holds:
        return Proof(
            "proved", "the claim has no letters, and its one array was verified", ("all of it",)
        )
    if len(letters) != 1 or affordable < FIRST_BY_FORMULA:
        return Proof("not proved", "proofs are for claims in one letter, with sides linear in it")
    return _Prover(family, oracle, progress or (lambda step: None)).proof(bool(small.tested))


class _Prover:
    def __init__(self, family: FamilyFile, oracle: Oracle, progress: Progress) -> None:
        self.family, self.oracle, self.progress = family, oracle, progress
        self.name, self.moduli = family.claim.letters[0], dict.fromkeys("quwx", 1)
        self.found: Counterexample | None = None
        self.left: dict[str, str] = {}
        self.parts: dict[str, None] = {}

    def proof(self, has_small_cases: bool) -> Proof:
        try:
            cases = self._refined()
        except Stuck as stuck:
            cases, self.parts, self.left = [], {}, {"all": str(stuck)}
        if self.found:
            return Proof("refuted", str(self.found), counterexample=self.found)
        if not (cases or has_small_cases or self.left):
            self.left["all"] = "`where` admits no value"
        proved = tuple(x for x in self.parts if x not in self.left and "all" not in self.left)
        smt = self.oracle.as_smt_lib()
        if self.left:
            reason = next(iter(self.left.values())) + (
                f"; proved: {listed(list(proved))}" if proved else ""
            )
            return Proof("not proved", reason, proved, smt=smt)
        parts = listed(list(proved) or ["all were built"])
        reason = f"for every {self.name} that the claim covers: {parts}"
        return Proof("proved", reason, proved, smt=smt, cases=tuple(cases))

    def _refined(self) -> list[ProofCase]:
        """Start again with finer residue classes, until every formula is a polynomial."""
        while max(self.moduli.values()) <= _LARGEST_MODULUS:
            self.left, self.parts = {}, {}
            try:
                return self._attempt()
            except Refine as finer:
                self.moduli[finer.variable[0]] *= finer.factor
        raise Stuck(f"it needs residue classes beyond mod {_LARGEST_MODULUS}")

    def _attempt(self) -> list[ProofCase]:
        cases = list(cases_of(self.family, self.oracle, self.moduli, self._note_undefined))
        asked = [(case, list(self._questions(case))) for case in cases]
        for case, parts in asked:
            for part, some in parts:
                self.parts[part] = None
                self.progress(
                    f"{part}, {self.name} ≡ {case.scale.letter.constant} (mod {self.moduli['q']})"
                )
                for question in some:
                    self._ask(part, question, case.scale.letter)
        for case in cases if not (self.found or self.left) else ():
            self._compare(case)
        return cases

    def _note_undefined(self, letter: Poly, region: Region, shows: str) -> None:
        self._ask("all", Question(shows, region, []), letter)

    def _questions(self, case: ProofCase) -> Iterator[tuple[str, list[Question]]]:
        undefined = partial(self._note_undefined, case.scale.letter)
        yield "the counts and the line sums", list(questions.line_sums(case, self.oracle))
        yield "the support", list(support(case, self.oracle))
        for rule in self.family.sums:
            yield (
                rule.name,
                list(questions.stated_sums(case, rule, self.name, self.oracle, undefined)),
            )
        for word in (
            *case.variant.named.qualifiers,
            *["compatible orderings"] * case.variant.compatible,
        ):
            try:
                yield word, list(questions.qualifier(case, word, self.oracle))
            except Stuck as stuck:
                self.left.setdefault(word, str(stuck))

    def _ask(self, part: str, question: Question, letter: Poly) -> None:
        # All else assumes that the pieces are apart, and the support that the counts are right.
        part = "all" if "share no cell" in question.shows or "number of" in question.shows else part
        below = [(Poly.of(self.found.values[self.name] - 1) - letter)] if self.found else []
        try:
            point = self._least((*question.region, *below), question.facts, question.shows)
            if point is not None:
                n = int(letter.at(point))
                self.left.setdefault(
                    part, f"it is open whether {question.shows}, as at {self.name} = {n}"
                )
                self._confirm(n, [(side, int(x.at(point))) for side, x in question.lines])
        except Stuck as stuck:
            self.left.setdefault(part, str(stuck))

    def _least(self, region: Region, facts: Sequence[str], shows: str) -> Solution | None:
        """A point with the least q, by halving."""
        point, low = self.oracle.point(region, facts, shows), 0
        while point is not None and low < point["q"]:
            middle = (low + point["q"]) // 2
            if smaller := self.oracle.point(
                (*region, Poly.of(middle) - Poly.of("q")), facts, shows
            ):
                point = smaller
            else:
                low = middle + 1
        return point

    def _confirm(self, n: int, lines: list[tuple[Side, int]]) -> None:
        """The solver's word refutes nothing: the rules must fail when they are evaluated."""
        case, family = {self.name: n}, self.family
        try:
            label = family.claim.label(case)
            largest = max(label.m * label.members, label.n)
            by_lines = largest <= _LARGEST_SIDE_EVALUATED and label.lam == 1 and not label.relative
            if largest <= _LARGEST_SIDE_BUILT:
                family.test(set(), case)
            elif by_lines and (fault := evidence.fault_in_lines(family, case, lines)):
                raise CaseFailure(fault)
        except (Undecided, HeffterError):
            return
        except CaseFailure as failure:
            self.found = Counterexample(case, str(failure), failure.rules)

    def _compare(self, case: ProofCase) -> None:
        """At the first two values of a case, unless those are too large to build."""
        region = case.region
        for _ in range(2):
            point = self._least(region, [], "")
            if (
                point is None
                or max(x.at(point) for x in case.size.values()) > _LARGEST_SIDE_COMPARED
            ):
                return
            evidence.require_faithful(self.family, case, point["q"])
            region = (*region, Poly.of("q") - point["q"] - 1)

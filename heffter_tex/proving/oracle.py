"""The only place that asks the solver. Each question is a text in SMT-LIB, and is kept."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from heffter_tex.arrays.cells import Side
from heffter_tex.proving.polynomial import Poly
from heffter_tex.solvers import required

# The integer points at which all these polynomials are at least 0.
Region = tuple[Poly, ...]
Solution = dict[str, int]

# The work is bounded in the solver's own steps, so that no answer depends on the machine.
_STEPS = 3_000_000
_MOST_QUESTIONS = 40_000
_VARIABLE = re.compile(r"\b[a-z]\d*\b")


class Question(NamedTuple):
    """If no point of the region meets the facts, that `shows` something. `lines` are concerned."""

    shows: str
    region: Region
    facts: Sequence[str]
    lines: Sequence[tuple[Side, Poly]] = ()


class Stuck(Exception):
    """The method cannot go on, so nothing is proved."""


class Oracle:
    """`impossible` are the questions that have no solution, each with what that shows."""

    def __init__(self) -> None:
        self._z3 = required("z3", "a proof")
        self._context = self._z3.Context()
        self._answers: dict[str, Solution | None] = {}
        self.impossible: dict[str, str] = {}

    def point(self, region: Region, facts: Sequence[str] = (), shows: str = "") -> Solution | None:
        """A point of the region that meets the facts, or None if there is certainly none."""
        assertions = [*(f"(>= {x.smt} 0)" for x in region), *facts]
        names = sorted(set(_VARIABLE.findall(" ".join(assertions))))
        lines = [f"(declare-const {x} Int)" for x in names] + [f"(assert {x})" for x in assertions]
        question = "\n".join([*lines, "(check-sat)"])
        if question not in self._answers:
            if len(self._answers) > _MOST_QUESTIONS:
                raise Stuck(f"it takes more than {_MOST_QUESTIONS:,} questions")
            self._answers[question] = self._solved(question, names, shows)
        if self._answers[question] is None:
            self.impossible.setdefault(question, shows or "this case does not occur")
        return self._answers[question]

    def _solved(self, question: str, names: list[str], shows: str) -> Solution | None:
        answer = self._say(f"(push)(set-option :rlimit {_STEPS})\n{question}")
        values = self._say(f"(get-value ({' '.join(names)}))") if answer == "sat" else ""
        self._say("(set-option :rlimit 0)(pop)")
        if answer == "unsat":
            return None
        if answer != "sat":
            raise Stuck(f"the solver could not decide whether {shows or 'a case occurs'}")
        pairs = re.findall(r"\((\w+)\s+(\(-\s+)?(\d+)", values)
        return {name: -int(size) if minus else int(size) for name, minus, size in pairs}

    def _say(self, text: str) -> str:
        try:
            return str(self._z3.Z3_eval_smtlib2_string(self._context.ref(), text)).strip()
        except self._z3.Z3Exception:
            return "unknown"

    def as_smt_lib(self) -> str:
        head = "; Each question must be unsat. The letter is Pq + r; u and w count lines.\n"
        texts = (f"; {shows}\n(push 1)\n{x}\n(pop 1)\n" for x, shows in self.impossible.items())
        return head + "(set-logic ALL)\n" + "".join(texts)

    def narrowed(self, region: Region, *conditions: Poly) -> Region | None:
        """The part in which the conditions are at least 0 too, unless it is empty."""
        tight = [x.tightened() for x in conditions]
        if any(not x.variables and x.constant < 0 for x in tight):
            return None
        wider, region = region, tuple(dict.fromkeys((*region, *(x for x in tight if x.variables))))
        return region if region == wider or self.point(region) is not None else None

    def sides(self, region: Region, condition: Poly) -> list[tuple[Region, bool]]:
        """The parts in which a polynomial is at least 0, and in which it is not."""
        condition = condition.tightened()
        yes = self.narrowed(region, condition)
        no = region if yes is None else self.narrowed(region, -condition - 1)
        return [(region, no is None)] if yes is None or no is None else [(yes, True), (no, False)]

    def cut(self, region: Region, conditions: Sequence[Poly]) -> list[tuple[Region, bool]]:
        """Disjoint parts that cover the region, each with whether all the conditions hold."""
        if not conditions:
            return [(region, True)]
        if self.narrowed(region, *conditions) is None:
            return [(region, False)]
        return [
            found
            for part, holds in self.sides(region, conditions[0])
            for found in (self.cut(part, conditions[1:]) if holds else [(part, False)])
        ]

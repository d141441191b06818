"""The proof of a family for every value of its letter, from the pieces that were proved."""

import re
from collections.abc import Iterator

from heffter_tex.arrays.cells import ACROSS, SIDES, Side
from heffter_tex.errors import VerificationError
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import LINE_INDEX
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.proving import runs
from heffter_tex.proving.cases import FIRST_BY_FORMULA
from heffter_tex.proving.oracle import Oracle
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.proof import prove
from heffter_tex.proving.simple_lines import needs_later_starts
from heffter_tex.proving.spans import Patch
from heffter_tex.proving.telling import LineScope, Teller, ToldLines
from heffter_tex.rendering.blocks import Block, Paragraph, Records, Table
from heffter_tex.rendering.metrics import SIZES
from heffter_tex.rendering.sections.construction import statement
from heffter_tex.rendering.sections.displays import displays
from heffter_tex.rendering.sections.family import member_for, titles_of
from heffter_tex.rendering.sections.proof_notation import Notation
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import listed, times

# In points: the names and the gaps of the table of supports.
_TABLE_FURNITURE = 70


def proof(request: Request) -> list[Block]:
    family = member_for(request, "a proof").family
    cases = _proved_cases(family, request.page.width)
    found: list[Block] = [Paragraph(f"{statement(family.claim)}.")]
    if not family.claim.letters:
        return [*found, Paragraph("The array has been verified by computer.")]
    small = rf"${name_as_tex(family.claim.letters[0])} \leq {FIRST_BY_FORMULA}$"
    found.append(Paragraph(f"For {small} the arrays were built and verified by computer."))
    arguments = [list(case.argument()) for case in cases]
    for at, argument in enumerate(arguments):
        if argument not in arguments[:at]:
            alike = (
                x.values for x, other in zip(cases, arguments, strict=True) if other == argument
            )
            found.append(Paragraph(f"Consider {', or '.join(alike)}. {cases[at].opening}"))
            found += argument
    return found


def supports(request: Request) -> Table | None:
    """None if the claim has only a few small cases."""
    family = member_for(request, "a table of supports").family
    cases = _proved_cases(family, request.page.width)
    if not cases:
        return None
    parts = []
    for case in cases:
        rows: list[list[str | int]] = []
        for name, sizes, clause in case.support_rows():
            first, *others = _wrapped(sizes, clause, request.page.width - _TABLE_FURNITURE)
            rows.append([name, f"${first}$"])
            rows += [["", rf"$\quad {x}$"] for x in others]
        parts.append(Records(["rule", f"support for {case.values}"], "ll", rows))
    return Table("supports", "The entries that each rule gives, up to sign.", parts)


def _wrapped(sizes: str, clause: str, room: float) -> list[str]:
    together = rf"{sizes}\quad {clause}" if clause else sizes
    if SIZES[1].words(together) <= room:
        return [together]
    lines = re.split(r"(?=\\ldots)", sizes) if SIZES[1].words(sizes) > room else [sizes]
    return lines + [clause] * bool(clause)


def _proved_cases(family: FamilyFile, width: float) -> list["_ToldCase"]:
    result, oracle = prove(family), Oracle()
    if not result:
        raise VerificationError(
            f"{family.name}: the claim is {result.status}, so nothing is written for every value: "
            f"{result.reason}"
        )
    return [_ToldCase(Teller(case, oracle), family, width) for case in result.cases]


class _ToldCase:
    def __init__(self, teller: Teller, family: FamilyFile, width: float) -> None:
        self.teller, self.case, self.width = teller, teller.case, width
        self.titles = titles_of(family)
        self.notation = Notation(name_as_tex(family.claim.letters[0]))
        self.runs, self.irregular = runs.supports(teller)
        self.values = f"${self.notation.span(teller.values(()))}$"
        assert self.case.v and self.case.parts, "only arrays in Z_v are typeset"
        self.v, self.parts = self.case.v, self.case.parts
        self.opening = f"Then $v = {self._in_n(self.v)}$, and up to sign the rules give"

    def _in_n(self, poly: Poly) -> str:
        return self.notation.poly(self.case.scale.in_n(poly))

    def argument(self) -> Iterator[Block]:
        rows = [[name and rf"\text{{{name}:}}", *rest] for name, *rest in self.support_rows()]
        yield from displays(None, rows, self.width)
        yield from self._fit()
        for side in SIDES:
            yield from self._lines(side)
        if self.case.zero_sum:
            yield Paragraph("So each row and each column sums to $0$ mod $v$.")
        else:
            yield Paragraph("By the solver, none of these sums is $0$ mod $v$.")
        for side in self.case.partial_sums:
            yield from self._partial_sums(side)
        if rest := [x for x in self.case.variant.named.qualifiers if "simple" not in x]:
            yield Paragraph(f"By the solver, these entries also make the array {listed(rest)}.")

    def support_rows(self) -> list[tuple[str, str, str]]:
        """The name of a rule where it is new, a set, and the clause that goes with the set."""
        notation = self.notation
        found = [(x.rule, notation.progression(x), notation.repeats(x)) for x in self.runs]
        for rule, scope, patch in self.irregular:
            clause = rf"{self._clause(patch)}\text{{ and }}{self._scope(scope)}"
            found.append((rule, notation.poly(patch.value), clause))
        found.sort(key=lambda row: list(self.titles).index(row[0]))
        return [
            ("" if at and rule == found[at - 1][0] else self.titles[rule], sizes, clause)
            for at, (rule, sizes, clause) in enumerate(found)
        ]

    def _fit(self) -> Iterator[Block]:
        case, together = self.case, runs.fitted(self.runs)
        if len(together) < len(self.runs) and not self.irregular:
            rows = [[self.notation.progression(x), self.notation.repeats(x)] for x in together]
            yield Paragraph("These sets interleave or follow on from one another, and make up")
            yield from displays(None, rows, self.width)
        whole = (Poly.of(1), case.scale.in_n(case.cells), Poly.of(1), Poly())
        if [x[:4] for x in together] == [whole] and self.parts == self.v:
            yield Paragraph("So each element other than $0$ is an entry or its negative, once.")
            return
        in_j = (
            "$0$ mod $v$" if self.parts == self.v else f"a multiple of ${self._in_n(self.parts)}$"
        )
        often = times(case.lam)
        yield Paragraph(
            f"By the solver, none of these ${self._in_n(case.cells)}$ entries is {in_j}, and they "
            f"and their negatives cover no element of $\\mathbb{{Z}}_{{v}}$ more than {often}. So, "
            f"by counting, they cover each element outside the subgroup just {often}."
        )

    def _lines(self, side: Side) -> Iterator[Block]:
        for lines in self.teller.entries(side):
            assert lines.total is not None
            subject = f"For ${self._scope(lines.scope)}$, {side} ${LINE_INDEX[side]}$"
            if lines.scope.lines.only and not lines.scope.values:
                subject = f"{side.title()} ${self.notation.poly(lines.scope.lines.lows[0])}$"
            total = f"${self.notation.poly(lines.total)}$"
            if all(x.span.only for x in lines.patches):
                entries = listed([f"${self.notation.poly(x.value)}$" for x in lines.patches])
                yield Paragraph(f"{subject} holds {entries}, with sum {total}.")
            else:
                yield Paragraph(f"{subject} has the sum {total}, as")
                yield from self._cases("a_{i,j} =", lines)

    def _partial_sums(self, side: Side) -> Iterator[Block]:
        if needs_later_starts(self.case, side, self.teller.oracle):
            yield Paragraph(
                f"By the solver, each {side} can be read cyclically from a cell such that no run "
                f"of its entries sums to $0$ mod $v$. So each {side} is simple."
            )
            return
        along = LINE_INDEX[ACROSS[side]]
        meaning = (
            f"Let $s_{{{along}}}$ be the sum of {side} ${LINE_INDEX[side]}$ from its first cell as "
            f"far as {ACROSS[side]} ${along}$. "
        )
        for lines in self.teller.partial_sums(side):
            yield Paragraph(f"{meaning}For ${self._scope(lines.scope)}$,")
            yield from self._cases(f"s_{{{along}}} =", lines)
            meaning = ""
        none_zero = "" if self.case.zero_sum else " and none is $0$"
        yield Paragraph(
            f"By the solver, the partial sums of a {side} differ mod $v${none_zero}. So each "
            f"{side} is simple."
        )

    def _cases(self, lead: str, lines: ToldLines) -> Iterator[Block]:
        rows = [[self.notation.poly(x.value), self._clause(x)] for x in lines.patches]
        yield from displays(lead, rows, self.width)

    def _clause(self, patch: Patch) -> str:
        return rf"\text{{for }}{self.notation.span(patch.span)}"

    def _scope(self, scope: LineScope) -> str:
        return r"\text{ and }".join(self.notation.span(x) for x in scope if x)

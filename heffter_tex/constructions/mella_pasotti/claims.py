"""The tests of the paper's claims."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from heffter_tex import limits
from heffter_tex.arrays.cells import SIDES, Ints, Side, centred
from heffter_tex.arrays.parameters import Parameters, divisors
from heffter_tex.constructions import CONSTRUCTIONS, construct
from heffter_tex.embeddings.facts import Facts
from heffter_tex.families.audit import Audit, CaseFailure, LetterCase, Progress, run_audit
from heffter_tex.families.mella_pasotti import (
    FACE_CLAIMS,
    FaceClaim,
    lemma_3_1,
)
from heffter_tex.families.rules import LINE_INDEX
from heffter_tex.families.shipped import shipped
from heffter_tex.formulas.evaluation import Value, evaluate
from heffter_tex.formulas.parsing import Formula


@dataclass(frozen=True)
class SumClaim:
    """The sums of row i and of column j, mod v, in every array of one construction."""

    source: str
    construction: str
    row: Callable[[Parameters, Ints], Ints]
    column: Callable[[Parameters, Ints], Ints]


def _stated(construction: str, side: Side, p: Parameters, lines: Ints) -> Ints:
    """By the [sums] of the family file of that name."""
    rules = [rule for rule in shipped(construction).sums if rule.side == side]
    cases = Formula("cases", tuple(x for rule in rules for x in (rule.value, rule.condition)), side)
    values = {"n": Value.of(p.n), "t": Value.of(p.t), LINE_INDEX[side]: Value.of(lines)}
    return np.broadcast_to(evaluate(cases, values).data, lines.shape)


_REMARKS = {"two": 3, "two-n": 6, "n-squared": 9, "two-n-squared": 12, "divisor": 15}
SUM_CLAIMS = tuple(
    SumClaim(f"Remark 3.{number}", name, *(partial(_stated, name, side) for side in SIDES))
    for name, number in _REMARKS.items()
)


def audit_claims(
    max_n: int,
    claims: Iterable[SumClaim | FaceClaim] = (*SUM_CLAIMS, *FACE_CLAIMS),
    progress: Progress | None = None,
) -> list[Audit]:
    """Test Lemma 3.1, and each claim at every n up to `max_n` that its hypothesis allows."""
    limits.CLAIMS.enforce(max_n)
    values = range(1, max_n + 1)
    audits = [run_audit("Lemma 3.1", "ℓ", ({"ℓ": x} for x in values), _test_lemma, progress)]
    for claim in claims:
        if isinstance(claim, SumClaim):
            orders, test = [n for n in values if _covered(claim, n)], partial(_test_sums, claim)
        else:
            orders, test = list(filter(claim.hypothesis, values)), partial(_test_faces, claim)
        audits.append(run_audit(claim.source, "n", ({"n": n} for n in orders), test, progress))
    return audits


def _test_lemma(case: LetterCase) -> None:
    for name, terms, claimed in lemma_3_1(case["ℓ"]):
        if sorted(np.cumsum(terms, axis=0).tolist()) != sorted(claimed.tolist()):
            raise CaseFailure(f"the partial sums of {name} differ from the list stated")


def _covered(claim: SumClaim, n: int) -> list[Parameters]:
    admissible = (Parameters.of(n, t) for t in divisors(2 * n * n))
    return list(filter(CONSTRUCTIONS[claim.construction].applies, admissible))


def _test_sums(claim: SumClaim, case: LetterCase) -> None:
    for p in _covered(claim, case["n"]):
        array = construct(p, claim.construction)
        for side, formula in zip(SIDES, (claim.row, claim.column), strict=True):
            stated, found = centred(formula(p, np.arange(1, p.n + 1)), p.v), array.sums(side)
            for line in np.flatnonzero(stated != found):
                raise CaseFailure(
                    f"t = {p.t}: {side} {line + 1} sums to {found[line]}, not {stated[line]}"
                )


def _test_faces(claim: FaceClaim, case: LetterCase) -> None:
    n = case["n"]
    array = construct(Parameters.of(n, claim.t), claim.construction)
    embedding = Facts(array).require_embedding()
    if wrong := claim.exceptions(n, [*embedding.row_faces, *embedding.column_faces]):
        raise CaseFailure(
            f"faces of length {', '.join(map(str, wrong))}; stated: {claim.wording(n)}"
        )

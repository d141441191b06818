r"""The graph that an array is said to decompose, or to embed, is the one that it does.

Passes:
    This H(3,4) gives a decomposition of $K_{25}$:
    \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
Fails:
    This H(3,4) gives a decomposition of $K_{24}$:
    \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
"""

from collections.abc import Iterator
from dataclasses import replace

from heffter_tex.checking.diagnostics import Diagnostic, Rule, Severity, is_near
from heffter_tex.reading.claims import GraphClaim
from heffter_tex.reading.document import Document

RULE = Rule("graph")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid, claim in document.claims(GraphClaim):
        if (p := grid.parameters) is None:
            continue
        right = replace(claim, parts=p.parts, size=p.t, fold=p.lam)
        objection = (
            None
            if str(claim) == str(right)
            else f"the text says {claim}, but the graph of an {p.label} is {right}"
        )
        verdict = RULE.verdict(grid, claim, objection, near=is_near(claim.parts * claim.size, p.v))
        # Some authors put the size of the parts first, and some leave λ to be understood.
        orders = [(p.parts, p.t)] if claim.order_is_settled else [(p.parts, p.t), (p.t, p.parts)]
        convention = (claim.parts, claim.size) in orders and claim.fold in (1, p.lam)
        is_fault = verdict.severity == Severity.ERROR
        yield replace(verdict, severity=Severity.WARNING) if is_fault and convention else verdict

"""What `heffter-tex claims` and `heffter-tex family` print."""

import json
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from heffter_tex.families.audit import Audit, Counterexample, LetterCase, spell_case
from heffter_tex.wording import counted, first_few

if TYPE_CHECKING:
    from heffter_tex.proving.proof import Proof

_EXAMPLES_SHOWN = 3
_FAILURES_LISTED = 20


def _numbers(cases: list[LetterCase]) -> list[int]:
    """The values of the one letter."""
    return [value for case in cases for value in case.values()]


def _extent(audit: Audit) -> str:
    """The cases that were tested, in words."""
    tested = audit.tested
    if len(tested) == 1:
        noun = "value" if len(audit.letters) == 1 else "case"
        return f"1 {noun}, {spell_case(tested[0])}".rstrip(", ")
    spans = [
        f"{x} from {min(case[x] for case in tested)} to {max(case[x] for case in tested)}"
        for x in audit.letters
    ]
    noun = "values of" if len(spans) == 1 else "cases, with"
    return f"{len(tested)} {noun} {' and '.join(spans)}"


def claims_as_text(audits: list[Audit], max_n: int) -> str:
    """A line for each claim, and under one that fails, where and how."""
    return "".join(f"{line}\n" for audit in audits for line in _claim_lines(audit, max_n))


def _claim_lines(audit: Audit, max_n: int) -> Iterator[str]:
    name, failures = f"{audit.claim:<17}", _numbers(audit.fails_at)
    if not audit.tested:
        yield f"{name} not checked: no n up to {max_n} meets its hypothesis"
    elif not failures:
        yield f"{name} holds for {_extent(audit)}"
    else:
        share = f"{len(failures)} of {_extent(audit)}"
        yield f"{name} fails, on the array that the paper builds, for {share}"
        values = f"{audit.letters[0]} = {', '.join(map(str, failures))}"
        yield from textwrap.wrap(values, 96, initial_indent=" " * 4, subsequent_indent=" " * 8)
        yield from (f"    at {x}" for x in audit.counterexamples[:_EXAMPLES_SHOWN])


def claims_as_json(audits: list[Audit], max_n: int) -> str:
    """The document that docs/formats.md describes."""
    claims = [
        {
            "source": audit.claim,
            "holds": audit.holds,
            "fails_at": _numbers(audit.fails_at),
            "tested": _numbers(audit.tested),
            "counterexamples": [
                {"n": x.values[audit.letters[0]], "message": x.message}
                for x in audit.counterexamples
            ],
        }
        for audit in audits
    ]
    return json.dumps({"schema": 1, "max_n": max_n, "claims": claims}) + "\n"


def family_as_text(audit: Audit, largest: int, proof: "Proof | None" = None) -> str:
    """The claim, the range tested, and the verdict."""
    verdicts = [] if proof is None else [f"{proof.status}: {proof.reason}"]
    return "".join(f"{line}\n" for line in (*_family_lines(audit, largest), *verdicts))


def _family_lines(audit: Audit, largest: int) -> Iterator[str]:
    yield f"claim: {audit.claim}"
    if not audit.tested:
        yield f"not checked: `where` is true in no case up to {largest}; mend it, or raise --max"
        return
    yield f"tested: {_extent(audit)}"
    if audit.counterexamples:
        yield f"fails {_failures(audit)}"
        yield f"smallest counterexample: {audit.counterexamples[0]}"
    elif audit.holds:
        yield "holds in every case tested"
    if cases := [x for x in audit.not_checked if x.values]:
        yield f"not checked in {counted(len(cases), 'case')}: {cases[0]}"
    yield from (f"not checked: {x}" for x in audit.not_checked if not x.values)


def _failures(audit: Audit) -> str:
    count = len(audit.counterexamples)
    if count == len(audit.tested):
        return "in every case tested"
    if classes := audit.failing_classes:
        return f"in {counted(count, 'case')}: exactly those with {classes}"
    letters = ", ".join(audit.letters)
    cases = [", ".join(map(str, case.values())) for case in audit.fails_at]
    if len(audit.letters) > 1:
        letters, cases = f"({letters})", [f"({case})" for case in cases]
    return f"in {counted(count, 'case')}: {letters} = {first_few(cases, _FAILURES_LISTED)}"


def family_as_json(audit: Audit, largest: int, proof: "Proof | None" = None) -> str:
    """The document that docs/formats.md describes."""

    def listed(found: list[Counterexample]) -> list[dict[str, object]]:
        return [x._asdict() for x in found]

    classes = audit.failing_classes
    document = {
        "schema": 1,
        "claim": audit.claim,
        "max": largest,
        "holds": audit.holds,
        "tested": audit.tested,
        "fails_at": audit.fails_at,
        "failing_classes": classes._asdict() if classes else None,
        "counterexamples": listed(audit.counterexamples),
        "not_checked": listed(audit.not_checked),
    }
    if proof is not None:
        found = proof.counterexample
        document["holds"] = False if found else audit.holds
        document["proof"] = {key: getattr(proof, key) for key in ("status", "reason", "proved")} | {
            "counterexample": found._asdict() if found else None
        }
    return json.dumps(document) + "\n"

"""The audit of a construction that is a Python function."""

from collections.abc import Callable, Iterable
from numbers import Integral

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import reduced, unpack
from heffter_tex.arrays.label_grammar import parse_label
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.verification import verify
from heffter_tex.errors import HeffterError
from heffter_tex.families.audit import Audit, CaseFailure, LetterCase, run_audit, spell_case
from heffter_tex.families.claim import FamilyClaim, Variant
from heffter_tex.families.rules import Bindings

Build = Callable[..., Iterable[Iterable[int | None]]]
Hypothesis = str | Callable[..., object] | None


def audit_function(build: Build, claim: str, where: Hypothesis, largest: int) -> Audit:
    """Both `build` and a `where` that is a function get the letters of the claim as keywords."""
    if not (callable(build) and (where is None or isinstance(where, str) or callable(where))):
        raise HeffterError(
            "give a function, then its claim, and as `where` a formula or a function"
        )
    named = parse_label(claim)
    scope = Bindings(named.pattern.letters, {})
    stated = FamilyClaim(
        claim, (Variant(named),), scope, scope.parse(where) if isinstance(where, str) else None
    )
    cases = [x for x in stated.cases(largest) if not callable(where) or where(**x)]
    stated.require_affordable(cases)

    def test(case: LetterCase) -> None:
        parameters = stated.parameters(case)
        try:
            rows = build(**case)
        except Exception as error:
            error.add_note(f"This was at {spell_case(case)}.")
            raise
        array = _as_array(rows, parameters)
        for fault in verify(array).faults:
            raise CaseFailure(str(fault))
        stated.require_qualified(array, case, lambda message, _: CaseFailure(message))

    return run_audit(claim, stated.letters, cases, test)


def _as_array(rows: object, p: Parameters) -> Array:
    """As no valid array holds a 0, that too stands for an empty cell."""
    lines = rows if isinstance(rows, Iterable) else ()
    cells = [list(row) if isinstance(row, Iterable) else [] for row in lines]
    if len(cells) != p.m or any(len(row) != p.n for row in cells):
        raise CaseFailure(f"the function does not return {p.m} rows of {p.n} cells")
    for kind in {type(x) for row in cells for x in row} - {type(None)}:
        if not issubclass(kind, Integral):
            raise CaseFailure(f"an entry is a {kind.__name__}, not an integer or None")
    entries, filled = unpack([[int(x) if x else None for x in row] for row in cells])
    return Array(p, reduced(entries, p.v), filled)

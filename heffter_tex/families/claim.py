"""What a theorem claims: a label with letters, its qualifiers, and the cases that it covers."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from heffter_tex import limits
from heffter_tex.arrays.array import Array
from heffter_tex.arrays.label_grammar import Named
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.parameters import Parameters, positive
from heffter_tex.arrays.qualifiers import Outcome, qualifies
from heffter_tex.errors import HeffterError, NoBiembeddingError, within
from heffter_tex.families.audit import CaseFailure, LetterCase, Undecided, spell_case
from heffter_tex.families.rules import ONE, Bindings
from heffter_tex.formulas.evaluation import Data, Undefined, Value, as_values, holds, value_at
from heffter_tex.formulas.parsing import Formula
from heffter_tex.wording import listed

_MOST_COMBINATIONS = 1_100_000
_MOST_CASES = 100_000
_RANGES = (99, 60, 40, 30, 20, 15, 10, 7)


class Variant(NamedTuple):
    """What is claimed where the condition is the first to be true."""

    named: Named
    condition: Formula = ONE
    compatible: bool = False


class FamilyClaim(NamedTuple):
    """A letter of the label is either free, or one of the abbreviations of the `scope`."""

    text: str
    variants: tuple[Variant, ...]
    scope: Bindings
    where: Formula | None = None
    # The intervals that make up the support of a block.
    support: tuple[tuple[Formula, Formula], ...] = ()

    @property
    def letters(self) -> tuple[str, ...]:
        return tuple(self.scope.letters)

    def variant_at(self, case: LetterCase) -> Variant:
        letters = as_values(case)
        try:
            return next(x for x in self.variants if holds(x.condition, letters))
        except Undefined as error:
            raise CaseFailure(f"in the claim, {error}") from None
        except StopIteration:
            raise CaseFailure("no case of the claim applies; add one, or narrow `where`") from None

    def named_at(self, case: LetterCase) -> Named:
        return self.variant_at(case).named

    def default_range(self) -> int:
        """The largest up to 99 in which the cases are few and small enough to test."""
        for largest in _RANGES[:-1]:
            with suppress(HeffterError):
                self.require_affordable(self.cases(largest))
                return largest
        return _RANGES[-1]

    def cases(self, largest: int) -> list[LetterCase]:
        """Each choice of the letters from 1 to `largest` for which `where` is true."""
        limits.FAMILY.enforce(positive("max", largest))
        shape = (largest,) * len(self.letters)
        if largest ** len(self.letters) > _MOST_COMBINATIONS:
            raise HeffterError(f"{len(shape)} letters up to {largest} are too many; lower --max")
        grids = (Value(x + 1, largest) for x in np.indices(shape, sparse=True))
        allowed = self._allows(dict(zip(self.letters, grids, strict=True)))
        points = np.argwhere(np.broadcast_to(allowed, shape)) + 1
        if len(points) > _MOST_CASES:
            raise HeffterError(f"{len(points)} cases are too many to test; lower --max")
        return [dict(zip(self.letters, point, strict=True)) for point in points.tolist()]

    def require_affordable(self, cases: list[LetterCase]) -> None:
        """Refuse, before any work, an audit of arrays that are too large or too many."""
        cells = 0
        for case in cases:
            try:
                pattern = self.named_at(case).pattern
                m, n, c = (
                    self._index(x, case) for x in (pattern.m, pattern.n, pattern.members or ONE)
                )
                m *= c
            except CaseFailure:
                continue
            cells += max(0, m) * max(0, n)
            if max(m, n) > limits.MATHEMATICS.largest or cells > limits.LISTED_CELLS:
                raise HeffterError(
                    f"from {spell_case(case)} on, the arrays are too large to test; lower --max"
                )

    def case(self, values: Mapping[str, object]) -> LetterCase:
        """The letters with the values given, which must be those of a case."""
        if set(values) != set(self.letters):
            example = " ".join("-n 11" if x == "n" else f"--set {x}=5" for x in self.letters)
            raise HeffterError(
                f"give a value to {listed(list(self.letters))} and to no other letter, as in "
                f"{example}"
                if self.letters
                else "the claim has no letters; give no values"
            )
        case = {letter: positive(letter, values[letter]) for letter in self.letters}
        if self.where and not self._allows(as_values(case)):
            raise HeffterError(
                f"{spell_case(case)} is not a case of the family; choose one with "
                f"{self.where.text.strip()}"
            )
        return case

    def _allows(self, letters: Mapping[str, Value]) -> Data:
        with within("where"):
            try:
                return holds(self.where, letters) if self.where else True
            except Undefined as error:
                raise HeffterError(f"{error} in some case; use // or % there") from None

    def _index(self, formula: Formula | None, case: LetterCase) -> int:
        assert formula is not None
        meanings = self.scope.abbreviations
        try:
            defined = {x: value_at(meanings[x], case) for x in formula.names if x in meanings}
            return value_at(formula, case | defined)
        except Undefined as error:
            raise CaseFailure(f"in the claim, {error}") from None

    def label(self, case: LetterCase) -> Label:
        x = self.named_at(case).pattern
        m, n, h, k, t, lam = (self._index(y, case) for y in (x.m, x.n, x.h, x.k, x.t, x.lam))
        members = self._index(x.members or ONE, case)
        return Label(x.kind, m, n, h, k, t, lam, x.relative, members)

    def parameters(self, case: LetterCase) -> Parameters:
        """Those of the array that is claimed in one case."""
        label = self.label(case)
        limits.MATHEMATICS.enforce(*label.size)
        try:
            return label.parameters()
        except HeffterError as error:
            cause = str(error).partition(". Admissible")[0]
            raise CaseFailure(
                f"there is no {label}, because {cause}; if the theorem excludes this case, say so "
                "in `where`"
            ) from None

    def require_qualified(
        self, array: Array, case: LetterCase, explain: Callable[[str, Outcome], CaseFailure]
    ) -> None:
        """Test a valid array for each qualifier of the claim."""
        outcomes = {x: qualifies(array, x) for x in self.named_at(case).qualifiers}
        if self.variant_at(case).compatible:
            outcomes["with compatible orderings"] = _has_compatible_orderings(array)
        for qualifier, outcome in outcomes.items():
            if outcome.holds is False:
                raise explain(f"the array is not {qualifier}: {outcome.reason}", outcome)
        for qualifier, outcome in outcomes.items():
            if outcome.holds is None:
                raise Undecided(f'"{qualifier}" was not checked: {outcome.reason}')


def _has_compatible_orderings(array: Array) -> Outcome:
    from heffter_tex.embeddings.facts import Facts

    try:
        Facts(array).require_embedding()
    except NoBiembeddingError as error:
        return Outcome(False if error.status == "impossible" else None, str(error))
    return Outcome(True)

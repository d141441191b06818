"""One audit for every statement about infinitely many arrays: test each case, keep what fails."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

# The value of each letter.
LetterCase = dict[str, int]
Progress = Callable[[str], None]

_LARGEST_MODULUS = 24
# Fewer values than these in a residue class may agree by chance.
_FAILURES_IN_A_CLASS = 3
_PASSES_IN_A_CLASS = 2


class CaseFailure(Exception):
    """What is wrong in one case, and the names of the rules that have a part in it."""

    def __init__(self, message: str, rules: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.rules = tuple(dict.fromkeys(rules))


class Undecided(CaseFailure):
    """Nothing is wrong in a case, but some part of the claim could not be checked."""


class Counterexample(NamedTuple):
    values: LetterCase
    message: str
    rules: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{spell_case(self.values)}: {self.message}" if self.values else self.message


class ResidueClasses(NamedTuple):
    letter: str
    residues: list[int]
    modulus: int

    def __str__(self) -> str:
        return f"{self.letter} ≡ {', '.join(map(str, self.residues))} (mod {self.modulus})"


@dataclass(frozen=True)
class Audit:
    """The cases in which a claim was tested, smallest first, and those that it did not pass."""

    claim: str
    letters: tuple[str, ...]
    tested: list[LetterCase] = field(default_factory=list, repr=False)
    counterexamples: list[Counterexample] = field(default_factory=list)
    not_checked: list[Counterexample] = field(default_factory=list)

    @property
    def holds(self) -> bool | None:
        """None if nothing fails, but there is no case or some case is not fully checked."""
        if self.counterexamples:
            return False
        return True if self.tested and not self.not_checked else None

    @property
    def fails_at(self) -> list[LetterCase]:
        return [counterexample.values for counterexample in self.counterexamples]

    @property
    def failing_classes(self) -> ResidueClasses | None:
        """The residue classes of one letter that, among the cases tested, are the failures."""
        failing = {tuple(case.values()) for case in self.fails_at}
        passing = [case for case in self.tested if tuple(case.values()) not in failing]
        for modulus in range(2, _LARGEST_MODULUS + 1) if failing and passing else ():
            for letter in self.letters:
                bad, good = (_classes(x, letter, modulus) for x in (self.fails_at, passing))
                if (
                    bad.keys().isdisjoint(good)
                    and min(map(len, bad.values())) >= _FAILURES_IN_A_CLASS
                    and min(map(len, good.values())) >= _PASSES_IN_A_CLASS
                ):
                    return ResidueClasses(letter, sorted(bad), modulus)
        return None

    def __bool__(self) -> bool:
        return self.holds is True


def _classes(cases: list[LetterCase], letter: str, modulus: int) -> dict[int, set[int]]:
    classes: dict[int, set[int]] = {}
    for case in cases:
        classes.setdefault(case[letter] % modulus, set()).add(case[letter])
    return classes


def spell_case(values: Mapping[str, int]) -> str:
    """The letters with their values.

    >>> spell_case({"n": 11, "k": 5})
    'n = 11, k = 5'
    """
    return ", ".join(f"{letter} = {value}" for letter, value in values.items())


def run_audit(
    claim: str,
    letters: Iterable[str],
    cases: Iterable[LetterCase],
    test: Callable[[LetterCase], object],
    progress: Progress | None = None,
) -> Audit:
    """`test` raises a CaseFailure in each case that does not pass."""
    audit = Audit(claim, tuple(letters))
    for case in cases:
        if progress:
            progress(f"{claim}, {spell_case(case)}")
        audit.tested.append(case)
        try:
            test(case)
        except CaseFailure as failure:
            found = audit.not_checked if isinstance(failure, Undecided) else audit.counterexamples
            found.append(Counterexample(case, str(failure), failure.rules))
    return audit

"""The outcome of checking: an entry for each grid, and whether the whole passes."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from heffter_tex.checking.description import as_fields, in_words
from heffter_tex.checking.diagnostics import Diagnostic, Severity
from heffter_tex.checking.rules import RULES
from heffter_tex.errors import HeffterError
from heffter_tex.reading.claims import Claim, ExistenceClaim
from heffter_tex.reading.document import Document, Exemption, OtherTable, ReadGrid
from heffter_tex.reading.formats.scan import Place

_NO_ARRAY = Diagnostic(
    "no-array",
    Severity.ERROR,
    None,
    "no Heffter array was found, so nothing was checked; to mark a grid as one, put "
    "`heffter-tex: expect LABEL` in a comment before it",
)


_VERDICTS = {Severity.ERROR: "fails", Severity.WARNING: "not checked", Severity.NOTE: "holds"}


class ClaimVerdict(NamedTuple):
    """`verdict` is "holds", "fails" or "not checked"."""

    file: str
    line: int
    claim: str
    verdict: str


class TheoremVerdict(NamedTuple):
    """`verdict` may also be "tested", which proves nothing. `reason` says how far, or why not."""

    file: str
    line: int
    claim: str
    verdict: str
    reason: str


class Unread(NamedTuple):
    file: str
    line: int
    text: str


class Settings(NamedTuple):
    """If `strict`, a warning fails the check. The rules in `ignored` are not run."""

    allow_empty: bool = False
    strict: bool = False
    ignored: Collection[str] = ()


@dataclass(frozen=True)
class Entry:
    """One grid, with its faults and the verdict on each claim about it."""

    subject: ReadGrid | OtherTable
    faults: tuple[Diagnostic, ...] = ()
    claims: tuple[ClaimVerdict, ...] = ()

    @property
    def place(self) -> Place:
        return self.subject.place

    @property
    def grid(self) -> ReadGrid:
        """The subject of an entry that was not skipped."""
        assert isinstance(self.subject, ReadGrid)
        return self.subject

    @property
    def status(self) -> Literal["ok", "fault", "skipped"]:
        if isinstance(self.subject, OtherTable):
            return "skipped"
        return "fault" if self.faults else "ok"

    @property
    def summary(self) -> str:
        """What an array without faults is, or why a table was skipped."""
        subject = self.subject
        return subject.reason if isinstance(subject, OtherTable) else in_words(subject)

    @property
    def fields(self) -> dict[str, Any]:
        """The same for programs."""
        return as_fields(self.subject)


@dataclass(frozen=True)
class Report:
    """`errors` belong to no grid: they kept something from being checked, or are false theorems."""

    entries: tuple[Entry, ...]
    errors: tuple[Diagnostic, ...]
    warnings: tuple[Diagnostic, ...]
    files: tuple[str, ...]
    strict: bool
    theorems: tuple[TheoremVerdict, ...]
    unread: tuple[Unread, ...]

    @property
    def arrays(self) -> list[Entry]:
        """The entries that were not skipped."""
        return [entry for entry in self.entries if entry.status != "skipped"]

    @property
    def exit_status(self) -> int:
        if any(error.severity == Severity.FATAL for error in self.errors):
            return 2
        faulty = any(entry.faults for entry in self.entries)
        return int(faulty or bool(self.errors) or (self.strict and bool(self.warnings)))


def check(documents: Iterable[Document], settings: Settings) -> Report:
    """Run the rules on each document. Finding no array at all is a failure, unless allowed."""
    names = [*RULES, _NO_ARRAY.rule]
    for name in set(settings.ignored) - set(names):
        raise HeffterError(f"there is no rule {name!r} to ignore; the rules are {', '.join(names)}")
    rules = [rule for name, rule in RULES.items() if name not in settings.ignored]
    entries: list[Entry] = []
    found: list[Diagnostic] = []
    files: list[str] = []
    unread: list[Unread] = []
    for document in documents:
        diagnostics = [diagnostic for rule in rules for diagnostic in rule(document)]
        diagnostics = _without_exempt(diagnostics, document.exemptions)
        document, diagnostics = _with_doubts(document, diagnostics)
        unread += _unread(document, diagnostics)
        entries += _entries(document, diagnostics)
        found += sorted(diagnostics, key=lambda x: _position(x, document))
        files += document.files
    errors = [x for x in found if x.severity == Severity.FATAL]
    may_be_empty = settings.allow_empty or _NO_ARRAY.rule in settings.ignored
    if not (errors or may_be_empty) and all(entry.status == "skipped" for entry in entries):
        errors.append(_NO_ARRAY)
    of_theorems = [x for x in found if isinstance(x.claim, ExistenceClaim)]
    errors += [x for x in of_theorems if x.severity == Severity.ERROR]
    warnings = {(x.place, x.text): x for x in found if x.severity == Severity.WARNING}
    return Report(
        tuple(entries),
        tuple(errors),
        tuple(warnings.values()),
        tuple(files),
        settings.strict,
        tuple(map(_theorem, of_theorems)),
        tuple(unread),
    )


def _with_doubts(document: Document, found: list[Diagnostic]) -> tuple[Document, list[Diagnostic]]:
    """A grid that TeX may not set is neither accused nor passed."""
    faulty = {x.grid for x in found if x.severity == Severity.ERROR}
    doubted = {x.number: x for x in document.grids if x.doubt and x.number in faulty}
    warnings = [
        replace(x, severity=Severity.WARNING, message=f"{x.message}, if TeX sets this")
        if x.grid in doubted and x.severity == Severity.ERROR
        else x
        for x in found
    ]
    set_aside = (OtherTable(x.number, x.place, str(x.doubt)) for x in doubted.values())
    grids = tuple(x for x in document.grids if x.number not in doubted)
    return replace(
        document, grids=grids, other_tables=(*document.other_tables, *set_aside)
    ), warnings


def _without_exempt(found: list[Diagnostic], exemptions: Iterable[Exemption]) -> list[Diagnostic]:
    for exemption in exemptions:
        if not exemption.rules or set(exemption.rules) - RULES.keys():
            message = f"ignore must be followed by rules, out of {', '.join(RULES)}"
            found.append(Diagnostic("source", Severity.FATAL, exemption.place, message))
        found = [x for x in found if not (x.rule in exemption.rules and _covers(exemption, x))]
    return found


def _covers(exemption: Exemption, diagnostic: Diagnostic) -> bool:
    claim, place, lines = diagnostic.claim, diagnostic.place, exemption.lines
    if diagnostic.severity == Severity.FATAL or not lines:
        return diagnostic.grid in exemption.grids
    if claim and claim.sentence:
        return claim.sentence is exemption.sentence
    return bool(place and place.file == lines[0].file and lines[0] <= place <= lines[1])


def _unread(document: Document, diagnostics: list[Diagnostic]) -> list[Unread]:
    """Each sentence once."""
    remote = (x for x in diagnostics if x.severity == Severity.UNREAD and x.grid is not None)
    found = [*document.unread, *((x.place, x.message) for x in remote)]
    return sorted({Unread(*place[:2], text) for place, text in found if place})


def _theorem(diagnostic: Diagnostic) -> TheoremVerdict:
    claim = diagnostic.claim
    assert isinstance(claim, ExistenceClaim)
    verdict = _VERDICTS.get(diagnostic.severity, "not checked")
    verdict = "tested" if verdict == "holds" and claim.named.pattern.letters else verdict
    return TheoremVerdict(*claim.place[:2], str(claim), verdict, diagnostic.message)


def _position(diagnostic: Diagnostic, document: Document) -> tuple[int, int]:
    file = diagnostic.file
    return document.files.index(file) if file in document.files else 0, diagnostic.line or 0


def _entries(document: Document, diagnostics: list[Diagnostic]) -> list[Entry]:
    by_grid: dict[int | None, list[Diagnostic]] = defaultdict(list)
    for diagnostic in diagnostics:
        by_grid[diagnostic.grid].append(diagnostic)
    entries = [Entry(table) for table in document.other_tables]
    for grid in document.grids:
        own = by_grid[grid.number]
        faults = tuple(x for x in own if x.severity == Severity.ERROR)
        unread = {x.claim for x in own if x.severity == Severity.UNREAD}
        claims = dict.fromkeys(_verdict(claim, own) for claim in grid.claims if claim not in unread)
        entries.append(Entry(grid, faults, tuple(sorted(claims, key=lambda x: x.line))))
    return sorted(entries, key=lambda entry: entry.subject.number)


def _verdict(claim: Claim, diagnostics: list[Diagnostic]) -> ClaimVerdict:
    """A claim holds only if some rule has said so, and none has objected."""
    severities = {x.severity for x in diagnostics if x.claim is claim}
    verdicts = (verdict for severity, verdict in _VERDICTS.items() if severity in severities)
    return ClaimVerdict(*claim.place[:2], str(claim), next(verdicts, "not checked"))

"""What `check` prints: plain lines, GitHub annotations, or JSON."""

import json
from collections import Counter
from collections.abc import Callable
from typing import Any

from heffter_tex.checking.diagnostics import Diagnostic, Severity
from heffter_tex.checking.report import Entry, Report
from heffter_tex.reading.formats.scan import Place
from heffter_tex.wording import counted, first_few

_FAULTS_SHOWN = 8
_CLAIMS_SHOWN = 12


def as_text(report: Report, skipped: bool, show: Callable[[Diagnostic], str]) -> str:
    """A line for each array that is right and for each fault, then the totals."""
    lines = []
    for entry in report.entries:
        if entry.status == "ok" or (entry.status == "skipped" and skipped):
            lines.append(f"{entry.place}: {entry.status}: {entry.summary}")
        lines += map(show, entry.faults[:_FAULTS_SHOWN])
        if (more := len(entry.faults) - _FAULTS_SHOWN) > 0:
            lines.append(f"{entry.place}: and {more} more in this array; --json lists them")
        lines += _claims(entry)
    lines += [show(x) for x in report.errors if x.claim]
    theorems = (x for x in report.theorems if x.verdict != "fails")
    lines += [f"{x.file}:{x.line}: {x.verdict}: {x.claim}: {x.reason}" for x in theorems]
    lines += map(show, report.warnings)
    lines += [f"{x.file}:{x.line}: not read: {x.text}" for x in report.unread if skipped]
    return "".join(f"{line}\n" for line in (*lines, _totals(report, skipped)))


def _claims(entry: Entry) -> list[str]:
    """What was understood of the text about an array, on one line for each verdict."""
    lines = []
    unit = "page" if entry.place.page else "line"
    for verdict in ("holds", "fails", "not checked"):
        claims = [f"{x.claim} ({unit} {x.line})" for x in entry.claims if x.verdict == verdict]
        lines += [f"  {verdict}: {first_few(claims, _CLAIMS_SHOWN)}"] if claims else []
    return lines


def as_line(diagnostic: Diagnostic) -> str:
    """A warning names its rule, so that it can be ignored."""
    if diagnostic.severity != Severity.WARNING:
        return str(diagnostic)
    return f"{diagnostic.place}: warning: {diagnostic.text} [{diagnostic.rule}]"


def _totals(report: Report, skipped: bool) -> str:
    counts = Counter(entry.status for entry in report.entries)
    totals = f"{counted(len(report.arrays), 'array')}, {counts['ok']} ok"
    if counts["fault"]:
        totals += f", {counts['fault']} with faults"
    if false := sum(x.verdict == "fails" for x in report.theorems):
        totals += f"; {counted(false, 'false statement')} of existence"
    if report.warnings:
        totals += f"; {counted(len(report.warnings), 'warning')}"
    if counts["skipped"]:
        totals += f"; {counted(counts['skipped'], 'other table')} skipped"
    if report.unread:
        totals += f"; {counted(len(report.unread), 'sentence')} with figures not read"
    if (counts["skipped"] or report.unread) and not skipped:
        totals += " (--skipped lists them)"
    return totals


def as_annotation(diagnostic: Diagnostic) -> str:
    """A workflow command that GitHub shows beside the line if there is one."""

    def escape(text: str, characters: str = "%\r\n") -> str:
        return "".join(f"%{ord(c):02X}" if c in characters else c for c in text)

    where = ""
    if place := diagnostic.place:
        where = " file=" + escape(place.file, "%\r\n:,") + f",line={place.line}"
    level = "warning" if diagnostic.severity == Severity.WARNING else "error"
    return f"::{level}{where}::{escape(diagnostic.text)}"


def as_json(report: Report) -> str:
    """The document that docs/formats.md describes, with one array to a line."""
    head = {"schema": 1, "ok": not report.exit_status, "errors": list(map(str, report.errors))}
    head["warnings"] = [
        {**_where(x.place), "rule": x.rule, "message": x.text} for x in report.warnings
    ]
    head["files"] = report.files
    head["existence"] = [x._asdict() for x in report.theorems]
    head["unread"] = [x._asdict() for x in report.unread]
    arrays = ",".join(f"\n  {json.dumps(_entry(entry))}" for entry in report.entries)
    return f'{json.dumps(head).removesuffix("}")}, "arrays": [{arrays}\n]}}\n'


def _where(place: Place | None) -> dict[str, Any]:
    where = {"file": place and place.file, "line": place and place.line}
    return where | {"page": place.page} if place and place.page else where


def _entry(entry: Entry) -> dict[str, Any]:
    keys = ("message", "row", "column", "rule")
    faults = [_where(x.place) | {key: getattr(x, key) for key in keys} for x in entry.faults]
    claims = [claim._asdict() for claim in entry.claims]
    return {
        **_where(entry.place),
        "status": entry.status,
        **entry.fields,
        "faults": faults,
        "claims": claims,
    }

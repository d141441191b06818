"""A copy of a PDF in which each fault and warning is highlighted, and carries its message."""

from pathlib import Path

from heffter_tex.checking.diagnostics import Severity
from heffter_tex.checking.report import Report
from heffter_tex.errors import HeffterError
from heffter_tex.files import write_files
from heffter_tex.text import STANDARD_INPUT, is_pdf, read_bytes


def original(names: tuple[str, ...], copy: Path) -> bytes:
    """The PDF that is to be marked."""
    data = read_bytes(names[0]) if len(names) == 1 and names[0] != STANDARD_INPUT else b""
    if not is_pdf(data):
        raise HeffterError("--mark marks a copy of one PDF; give one PDF file to check")
    if copy.exists() and copy.samefile(names[0]):
        raise HeffterError(f"--mark would overwrite {names[0]}; give the copy another name")
    return data


def write_marked(data: bytes, report: Report, copy: Path) -> None:
    from heffter_tex.reading.formats.pdf.guard import replies

    faults = [fault for entry in report.entries for fault in entry.faults]
    notes = [
        (x.place.page, x.place.box, x.text, x.severity == Severity.ERROR)
        for x in (*faults, *report.errors, *report.warnings)
        if x.place and x.place.page
    ]
    (marked,) = replies(report.files[0], "marked", data, notes)
    write_files({copy: marked})

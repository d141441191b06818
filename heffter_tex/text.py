"""A file as text, whatever its encoding and line ends."""

import codecs
import re
import sys
from pathlib import Path

from heffter_tex import limits
from heffter_tex.errors import HeffterError

STANDARD_INPUT = "-"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"%PDF": "is a PDF, and this needs a text file; give the source it was made from",
    b"PK\x03\x04": "is a workbook or an archive; save the sheet as CSV, or unpack it",
    b"\x1f\x8b": "is compressed; unpack it first",
}


def read_bytes(name: str, budget: int = limits.FILE_BYTES) -> bytes:
    """The contents of a file or of standard input, unless there are more than `budget` bytes."""
    try:
        if name == STANDARD_INPUT:
            data = sys.stdin.buffer.read(budget + 1)
        elif Path(name).stat().st_size > budget:
            data = None
        else:
            with Path(name).open("rb") as file:
                data = file.read(budget + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise HeffterError(f"cannot read {name}: {cause}; give the path of a file") from error
    if data is None or len(data) > budget:
        raise HeffterError(
            f"{name}: the limit for a manuscript with its inputs is "
            f"{limits.FILE_BYTES // 10**6} MB, "
            "and this is beyond it; split it, and give the parts one by one"
        )
    return data


def is_pdf(data: bytes) -> bool:
    return data.lstrip().startswith(b"%PDF")


def encoding_of(data: bytes, name: str) -> str:
    """The codec of a text file. Digits and markup read the same in all legacy code pages."""
    for start, problem in _NOT_TEXT.items():
        if data.startswith(start):
            raise HeffterError(f"{name} {problem}")
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    for codec, high in (("utf-16-le", data[1:2000:2]), ("utf-16-be", data[0:2000:2])):
        if high.count(0) > len(high) / 2:
            return codec
    if b"\0" in data.rstrip(b"\0"):
        raise HeffterError(
            f"{name} is not a text file; give LaTeX, Markdown, CSV, JSON or plain rows"
        )
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """The text of a file, normalised."""
    return normalised(data.decode(encoding_of(data, name), errors="replace"))


def normalised(text: str) -> str:
    """The text, with \\n for every line end and no byte-order mark."""
    return re.sub(r"\r\n?", "\n", text).replace("\ufeff", "").rstrip("\0\x1a")


def blank(text: str) -> str:
    """Spaces in place of everything but line ends, so that all other text keeps its place."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def blank_spans(text: str, spans: list[tuple[int, int]]) -> str:
    """The text with the given spans blanked. They may overlap."""
    pieces, done = [], 0
    for start, end in sorted(spans):
        if end > done:
            start = max(start, done)
            pieces += [text[done:start], blank(text[start:end])]
            done = end
    return "".join([*pieces, text[done:]])


class Lines:
    """The line, from 0, of any offset in a text; quick when the offsets are near each other."""

    def __init__(self, text: str) -> None:
        self._text, self._offset, self._line = text, 0, 0

    def at(self, offset: int) -> int:
        if offset >= self._offset:
            self._line += self._text.count("\n", self._offset, offset)
        else:
            self._line -= self._text.count("\n", offset, self._offset)
        self._offset = offset
        return self._line

"""All that calls PDFium. It runs in a process of its own, which may crash or hang."""

import ctypes
import io
import pickle
import sys
import unicodedata
from collections.abc import Iterator
from functools import cache
from math import atan2, degrees, hypot
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from heffter_tex import limits
from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.pdf.page import FENCE, UNKNOWN, Box, Glyph, PrintedPage

_THICKEST_RULE = 2.0
_BRACKETS = "()[]{}|" + UNKNOWN
# The slots of TeX's font of symbols, for files that give no meaning to them.
_TEX_SYMBOLS = dict(zip("\0\1\2\6\7\x11\x14\x15\x1626fgjn[", "-·×±∓≡≤≥⪯∈\u0338{}|∖∪", strict=True))
_SYMBOL_FONTS = ("CMSY", "CMBSY", "LMMATHSYMBOLS", "TXSY", "PXSY")
_EXTENSION_FONTS = ("CMEX", "LMMATHEXTENSION", "TXEX", "PXEX", "MTEX")


def opened(data: bytes) -> Any:
    try:
        document = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise HeffterError("is encrypted; save a copy without the password") from None
        raise HeffterError("is a damaged PDF; download or compile it again") from None
    if len(document) > limits.PDF_PAGES:
        raise HeffterError(
            f"has {len(document)} pages, and the limit is {limits.PDF_PAGES}; split it"
        )
    return document


def pages(data: bytes) -> Iterator[PrintedPage]:
    document, glyphs = opened(data), 0
    for number, page in enumerate(document, start=1):
        text = page.get_textpage()
        glyphs += (count := text.count_chars())
        if glyphs > limits.PDF_GLYPHS or count > limits.PAGE_GLYPHS:
            raise HeffterError(
                f"passes the limit of {limits.PDF_GLYPHS:,} glyphs, or of {limits.PAGE_GLYPHS:,} "
                f"on one page, at page {number}; check its source, or a part of it"
            )
        yield PrintedPage(number, _glyphs(text.raw, count), *_drawings(page))
        page.close()


def _glyphs(text: Any, count: int) -> dict[int, list[Glyph]]:
    found: dict[int, list[Glyph]] = {}
    x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    run, turns, size, font = b"", None, 0.0, ""
    for index in range(count):
        code = raw.FPDFText_GetUnicode(text, index)
        if code in (32, 0xA0) and turns == 0 and not raw.FPDFText_IsGenerated(text, index):
            # The box of a letter such as f may overhang the space after it.
            raw.FPDFText_GetCharOrigin(text, index, x, y)
            if (last := found[0][-1]).left < x.value < last.right:
                found[0][-1] = last._replace(right=x.value)
        if code in (10, 13, 32, 0xA0) or 0xDC00 <= code < 0xE000:
            continue
        if 0xD800 <= code < 0xDC00:
            code = 0x10000 + (code - 0xD800 << 10) + raw.FPDFText_GetUnicode(text, index + 1) % 1024
        if run != (run := bytes(raw.FPDFText_GetTextObject(text, index))):
            turns, size, font = _style(text, index)
        if turns is None:
            continue
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetLooseCharBox(text, index, box)
        if turns:
            origin = Box(x.value, y.value, x.value, y.value).turned(-turns)
            left, baseline = origin[:2]
            right = Box(box.left, box.bottom, box.right, box.top).turned(-turns).right
        else:
            left, baseline, right = x.value, y.value, box.right
        character = _character(code, font)
        if character in _BRACKETS and _height(text, index, turns) > 1.15 * size:
            character = FENCE
        found.setdefault(turns, []).append(Glyph(character, left, right, baseline, size))
    return found


def _style(text: Any, index: int) -> tuple[int | None, float, str]:
    """The quarter turns, the size and the font. Slanted text is a watermark, and has no turns."""
    matrix, name = raw.FS_MATRIX(), ctypes.create_string_buffer(80)
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
    size = raw.FPDFText_GetFontSize(text, index) * hypot(matrix.a, matrix.b)
    angle = degrees(atan2(matrix.b, matrix.a))
    straight = 0 < size < 1e4 and abs(angle - 90 * round(angle / 90)) < 2
    font = name.value.decode("latin-1").rpartition("+")[2].upper()
    return round(angle / 90) % 4 if straight else None, size, font


def _height(text: Any, index: int, turns: int) -> float:
    left, right, bottom, top = (ctypes.c_double() for _ in range(4))
    raw.FPDFText_GetCharBox(text, index, left, right, bottom, top)
    return right.value - left.value if turns % 2 else top.value - bottom.value


@cache
def _character(code: int, font: str) -> str:
    character = chr(code) if code <= sys.maxunicode else UNKNOWN
    if font.startswith(_SYMBOL_FONTS) and character in _TEX_SYMBOLS:
        return _TEX_SYMBOLS[character] if character != "[" or "PX" not in font else character
    if font.startswith(_EXTENSION_FONTS):
        return "∑" if character in "PX∑" else "∪" if character in "S∪⋃" else FENCE
    if "⎛" <= character <= "⎭":
        return FENCE
    if character in "\2\ufffe\xad":
        return "\xad"  # PDFium's mark for a hyphen at the end of a line.
    if unicodedata.category(character).startswith("C"):
        return UNKNOWN
    is_styled = code > 0xFA00 or character in "ℎℤℋ"
    return unicodedata.normalize("NFKC", character) if is_styled else character.replace("−", "-")


def _drawings(page: Any) -> tuple[list[Box], float]:
    rules, pictured = [], 0.0
    edges = [ctypes.c_float() for _ in range(4)]
    for index in range(raw.FPDFPage_CountObjects(page.raw)):
        drawing = raw.FPDFPage_GetObject(page.raw, index)
        kind = raw.FPDFPageObj_GetType(drawing)
        if kind != raw.FPDF_PAGEOBJ_TEXT and raw.FPDFPageObj_GetBounds(drawing, *edges):
            box = Box(*(edge.value for edge in edges))
            thinner, longer = sorted((box.right - box.left, box.top - box.bottom))
            if thinner <= _THICKEST_RULE < longer:
                rules.append(box)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                pictured += thinner * longer
    return rules, pictured / max(1.0, page.get_width() * page.get_height())


def marked(data: bytes, notes: list[tuple[int, Box, str, bool]]) -> Iterator[bytes]:
    """A copy with a highlight for each page, box and message; red for a fault, else yellow."""
    document, copy = opened(data), io.BytesIO()
    for number, (left, bottom, right, top), message, is_fault in notes:
        page = document[number - 1]
        note = raw.FPDFPage_CreateAnnot(page.raw, raw.FPDF_ANNOT_HIGHLIGHT)
        raw.FPDFAnnot_SetColor(note, 0, 255, *((130, 130) if is_fault else (230, 90)), 255)
        corners = raw.FS_QUADPOINTSF(left, top, right, top, left, bottom, right, bottom)
        raw.FPDFAnnot_AppendAttachmentPoints(note, corners)
        raw.FPDFAnnot_SetRect(note, raw.FS_RECTF(left, top, right, bottom))
        raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_PRINT)
        for key, value in ((b"Contents", message), (b"T", "heffter-tex")):
            wide = ctypes.create_string_buffer(f"{value}\0".encode("utf-16-le", "replace"))
            raw.FPDFAnnot_SetStringValue(note, key, ctypes.cast(wide, raw.FPDF_WIDESTRING))
        raw.FPDFPage_CloseAnnot(note)
    document.save(copy)
    yield copy.getvalue()


def _reply(value: object) -> None:
    pickle.dump(value, sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    job, *arguments = pickle.load(sys.stdin.buffer)
    try:
        for result in pages(*arguments) if job == "pages" else marked(*arguments):
            _reply(result)
        _reply(None)
    except HeffterError as refusal:
        _reply(str(refusal))

"""A script that compiles the Typst file named, and exits with a message if it cannot."""

import sys
from pathlib import Path

import typst


def _can_set(characters: str, own_fonts: bool) -> bool:
    """Typst draws a box for a missing glyph without a word, except when it writes PDF/A."""
    try:
        typst.compile(
            f'#"{characters}"'.encode(),
            ignore_system_fonts=own_fonts,
            pdf_standards=["a-2b"],
            timestamp=0,
        )
    except typst.TypstError:
        return False
    return True


def _main(source: Path) -> None:
    unusual = "".join(sorted(c for c in set(source.read_text(encoding="utf-8")) if not c.isascii()))
    # Its own fonts give the same PDF on every machine, so others are a last resort.
    own_fonts = _can_set(unusual, own_fonts=True)
    if not own_fonts and not _can_set(unusual, own_fonts=False):
        lost = next((c for c in unusual if not _can_set(c, own_fonts=False)), unusual[-1])
        sys.exit(f"no installed font has the character U+{ord(lost):04X}; install one that has")
    try:
        typst.compile(
            source, source.with_suffix(".pdf"), ignore_system_fonts=own_fonts, pdf_tags=False
        )
    except typst.TypstError as error:
        sys.exit(error.diagnostic or error.message)


if __name__ == "__main__":
    _main(Path(sys.argv[1]))

"""LaTeX. The output is ASCII wherever it can be, so it suits a host in any encoding."""

import re

from heffter_tex.rendering.dialects.base import Dialect, Target

# The default font encoding has no glyphs for these, but its typewriter font, which every TeX
# installation has, does. The numbers are their slots there.
_TYPEWRITER = {"_": 95, "^": 94, "~": 126, '"': 34, "`": 18, "'": 13}
_SPECIAL = {
    **{c: "\\" + c for c in "#%&"},
    **{c: rf"\ensuremath{{\{c}}}" for c in "${}"},
    **{c: rf"\ensuremath{{{c}}}" for c in "<>|"},
    **{
        c: rf"{{\protect\usefont{{OT1}}{{cmtt}}{{m}}{{n}}\protect\symbol{{{slot}}}}}"
        for c, slot in _TYPEWRITER.items()
    },
    "\\": r"\ensuremath{\backslash}",
    "[": "{[}",
    "]": "{]}",
    "−": r"\ensuremath{-}",
    "×": r"\ensuremath{\times}",
    "±": r"\ensuremath{\pm}",
}
_ONLY_IN_T1 = set("ąĄęĘįĮųŲðÐđĐþÞŋŊ«»‹›„‚")
_SUBSCRIPTS, _SUPERSCRIPTS = "₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"
for _mark, _digits in (("_", _SUBSCRIPTS), ("^", _SUPERSCRIPTS)):
    _SPECIAL |= {c: rf"\ensuremath{{{{}}{_mark}{digit}}}" for digit, c in enumerate(_digits)}


class Latex(Dialect):
    name = "latex"
    suffix = "tex"
    separator = " & "
    highlighted = r"\boldsymbol{%d}"
    minus = "-"

    def word_cell(self, words: str) -> str:
        if re.fullmatch(r"\$[^$]+\$", words):
            return words[1:-1]
        return rf"\text{{{self.words(words)}}}"

    def prose(self, text: str) -> str:
        return text.replace("–", "--")

    def escape(self, text: str) -> str:
        return re.sub(r"[^A-Za-z0-9 ]", _spell, text)

    def refer(self, target: Target) -> str:
        return rf"{target.noun}~\ref{{{target.label}}}"


def _spell(match: re.Match[str]) -> str:
    character, text, at = match[0], match.string, match.start()
    if character == "'" and text[at - 1 : at].isalpha() and text[at + 1 : at + 2].isalpha():
        return character
    if character in "-," and text[at + 1 : at + 2] == character:
        return character + r"\kern0pt\relax"  # Two in a row would make a ligature.
    if character in _SPECIAL or character.isascii():
        return _SPECIAL.get(character, character)
    from pylatexenc.latexencode import unicode_to_latex

    command = str(unicode_to_latex(character, unknown_char_warning=False))
    if "cyr" in command.lower():
        return character  # Those commands exist only in hosts that read Cyrillic as it is.
    return rf"{{\fontencoding{{T1}}\selectfont{command}}}" if character in _ONLY_IN_T1 else command

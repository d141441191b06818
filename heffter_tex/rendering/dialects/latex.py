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
    "‑": r"\mbox{-}",
    "×": r"\ensuremath{\times}",
    "±": r"\ensuremath{\pm}",
    **{c: rf"\ensuremath{{{{}}_{digit}}}" for digit, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{c: rf"\ensuremath{{{{}}^{digit}}}" for digit, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}
_ONLY_IN_T1 = set("ąĄęĘįĮųŲðÐđĐþÞŋŊ«»‹›„‚")
# pylatexenc has commands for many more, but those need other packages, or print another letter.
# Any other character is left as it is, for the host to set or to refuse.
ENCODED = {
    *map(chr, range(0xA0, 0x180)),
    *"αβγδεζηθικλμνξοπρςστυφχψωϑϕϖϱϵΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    *"‐–—‘’‚“”„†‡•…‰′″‹›€™ℂℕℙℚℝℤℓℵ←↑→↓↔↦⇐⇒⇔",
    *"∀∂∃∄∅∇∈∉∋∏∑∓∖∗∘√∝∞∣∤∥∧∨∩∪∫∼≃≅≈≠≡≢≤≥≪≫≺≻⊂⊃⊄⊆⊇⊈⊊⊕⊖⊗⊥⋀⋁⋂⋃⋅⋉⋊⋯⟨⟩",
} - set("¸ħĦŉſ")


class Latex(Dialect):
    name = "latex"
    suffix = "tex"
    separator = " & "
    highlighted = r"\mathbf{%d}"
    mark = r"_{\mathtt{%s}}"
    minus = "-"

    def word_cell(self, words: str) -> str:
        # No dollar signs within the array's own: latexdiff would pair them wrongly.
        parts = enumerate(words.split("$"))
        return "".join(x if at % 2 else rf"\text{{{self.words(x)}}}" for at, x in parts if x)

    def formula(self, tex: str) -> str:
        return tex.replace(r"\,", r"\allowbreak\,")

    def code(self, command: str) -> str:
        slots = re.sub(r"[_^']", lambda x: rf"\symbol{{{_TYPEWRITER[x[0]]}}}", command)
        spelt = slots.replace("--", "-{}-")
        words = " ".join(rf"\mbox{{{word}}}" for word in spelt.split())
        return rf"{{\usefont{{OT1}}{{cmtt}}{{m}}{{n}}{words}}}"

    def prose(self, text: str) -> str:
        return text.replace("–", "--")

    def escape(self, text: str) -> str:
        return re.sub(r"[^A-Za-z0-9 ]", _spell, text)

    def metadata(self, text: str) -> str:
        commands = {"\\": "textbackslash", "^": "textasciicircum", "~": "textasciitilde"}
        return re.sub(
            r"[\\^~#$%&_{}]",
            lambda x: rf"\{commands[x[0]]}{{}}" if x[0] in commands else rf"\{x[0]}",
            super().metadata(text),
        )

    def refer(self, target: Target) -> str:
        return rf"{target.noun}~\ref{{{target.label}}}"


def _spell(match: re.Match[str]) -> str:
    character, text, at = match[0], match.string, match.start()
    if character == "'" and text[at - 1 : at].isalpha() and text[at + 1 : at + 2].isalpha():
        return character
    if character in "-," and text[at + 1 : at + 2] == character:
        return character + r"\mbox{}"  # Or the two would make a ligature.
    if character in _SPECIAL or character not in ENCODED:
        return _SPECIAL.get(character, character)
    from pylatexenc.latexencode import unicode_to_latex

    command = str(unicode_to_latex(character, unknown_char_warning=False))
    return rf"{{\fontencoding{{T1}}\selectfont{command}}}" if character in _ONLY_IN_T1 else command

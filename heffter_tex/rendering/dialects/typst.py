"""Typst, with a translation of the few TeX commands that our own formulas use."""

import re

from heffter_tex.rendering.dialects.base import Dialect, Target
from heffter_tex.wording import GREEK

_SYMBOLS = {
    r"\mathbb{Z}": "ZZ",
    r"\ast": "ast",
    r"\circ": "compose",
    r"\downarrow": "arrow.b",
    r"\langle": "chevron.l",
    r"\ldots": "dots.h",
    r"\leftarrow": "arrow.l",
    r"\rangle": "chevron.r",
    r"\rightarrow": "arrow.r",
    r"\Sigma": "Sigma",
    r"\times": "times",
    r"\uparrow": "arrow.t",
    r"\ell": "ell",
    r"\{": r"\{",
    r"\}": r"\}",
    r"\,": "thin",
    "{}": '""',
    "_{": "_(",
    "^{": "^(",
    "}": ")",
    "/": r"\/",
    r"\frac{": "frac(",
    "}{": ",",
    r"\pmod{": "thick (mod",
    r"\bmod": "mod",
    r"\left(": "(",
    r"\right)": ")",
    r"\left[": "[",
    r"\right]": "]",
    r"\left\lfloor": "floor(",
    r"\right\rfloor": ")",
    r"\left\lvert": "abs(",
    r"\right\rvert": ")",
    r"\left\lceil": "ceil(",
    r"\right\rceil": ")",
    r"\end{array}\right)": ")",
    r"\matrix": "mat(",
    "&": ",",
    "\\\\": ";",
    r"\pm": "plus.minus",
    r"\mp": "minus.plus",
    r"\cdot": "dot",
    r"\cup": "union",
    r"\emptyset": "emptyset",
    r"\equiv": "equiv",
    r"\not\equiv": "equiv.not",
    r"\neq": "!=",
    r"\leq": "<=",
    r"\geq": ">=",
    r"\mid": "divides",
    r"\nmid": "divides.not",
    r"\varepsilon": "epsilon",
    **{f"\\{name}": name for name in (*GREEK, "gcd", "min", "max", "in", "quad")},
}
_STYLES = {"mathrm": "upright", "mathit": "italic", "text": ""}
_MATRIX = re.compile(r"\\left\(\\begin\{array\}\{c+\}")
_TOKEN = re.compile(
    r"""\\end\{array\}\\right\) | \\(?:mathrm|mathit|mathbb|text)\{[^{}]+\} | \\(?:frac|pmod)\{
    | \\(?:left|right|not)(?:[][()]|\\[a-z]+) | \\[A-Za-z]+ | \\. | \{\} | \}\{(?!\}) | [_^]\{
    | \d+ | \S""",
    re.VERBOSE,
)


def string(text: str) -> str:
    """A Typst string literal."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


class Typst(Dialect):
    name = "typst"
    suffix = "typ"
    separator = ", "
    empty = '""'
    number = '"%d"'
    highlighted = 'strong("%d")'
    mark = ' + sub("%s")'
    passes_latex = False

    def word_cell(self, words: str) -> str:
        return f"[{self.words(words)}]"

    def metadata(self, text: str) -> str:
        return string(super().metadata(text))

    def numerals(self, text: str) -> str:
        return string(super().numerals(text))

    def formula(self, tex: str) -> str:
        spelt = ""
        for token in _TOKEN.findall(_MATRIX.sub(r"\\matrix ", tex)):
            command, _, word = token.removeprefix("\\").partition("{")
            if command in _STYLES:
                words = string(word[:-1].strip())
                token = f"{_STYLES[command]}({words})" if _STYLES[command] else words
                token = {'","': r"\,", '"."': "."}.get(token, token)
            else:
                token = _SYMBOLS[token] if token[0] == "\\" else _SYMBOLS.get(token, token)
            # A space keeps letters apart, but next to a script it would detach it.
            apart = spelt and spelt[-1] not in "_^(" and token[0] not in "_^),;"
            spelt += " " + token if apart else token
        return spelt.replace(") (", ")(")

    def prose(self, text: str) -> str:
        return re.sub(r"[\\#*_`<>@\[\]/]", r"\\\g<0>", text)

    def escape(self, text: str) -> str:
        return "#" + string(text)

    def refer(self, target: Target) -> str:
        return f"#ref(<{target.label}>);"

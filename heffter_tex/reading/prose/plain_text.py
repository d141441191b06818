"""LaTeX or Markdown as a reader sees it. Line ends stay, and every script is in braces."""

import re
import unicodedata
from collections.abc import Callable

from heffter_tex.arrays.label_grammar import with_tex_scripts
from heffter_tex.wording import GREEK

_SIGNS = {
    "×": "times", "*": "cdot ast ·", "≡": "equiv", "≢": "notequiv", "≥": "ge geq geqslant ⩾",
    "≤": "le leq leqslant ⩽", "≠": "ne neq", "∈": "in", "∪": "cup sqcup", "∖": "setminus backslash",
    "…": "dots ldots cdots dotsc dotsb ⋯", "⟨": "langle", "⟩": "rangle", "±": "pm", "∓": "mp",
    "|": "mid vert lvert rvert ∣", "∤": "nmid", "≅": "cong simeq", "⊕": "oplus", "Σ": "sum Sigma ∑",
    "λ": "lambda", "ℓ": "ell", "ω": "omega", "ν": "nu", "χ": "chi", "σ": "sigma", "-": "− – ‐ ‑",
    " mod ": "mod bmod", " supp": "supp", "gcd": "gcd", "Z": "ℤ", "F": "𝔽", "'": "’", " , ": "—",
    "⦃": "{ lbrace", "⦄": "} rbrace", "[": "lbrack", "]": "rbrack", "_": "_", "": "- /",
}  # fmt: skip
_SIGN_OF = {spelling: sign for sign, spellings in _SIGNS.items() for spelling in spellings.split()}
_SILENT = (
    r"label|[vh]space\*?|addvspace|linespread|tag|includegraphics|(?:begin|end)(?:\{(?:array|tabular)\})?|index|color"
    r"|textcolor|captionof|fontsize\{[^{}]*\}|[cm]lines?"
)
_BRACED = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"


def _command(match: re.Match[str]) -> str:
    name = match[1]
    if name in _SIGN_OF:
        return _SIGN_OF[name]
    if name.removeprefix("var") in GREEK:
        return unicodedata.lookup(f"GREEK SMALL LETTER {name.removeprefix('var')}")
    if len(name) == 1 and name.isalpha():
        return name
    if re.fullmatch(r"[A-Z]{2,3}", name):  # Macros such as \NH and \ZZ.
        return name[0] if len(set(name)) == 1 else name
    return "" if re.match(r"math|text|operatorname|over|wide|bar|left|right|Bbb", name) else " "


def _script(match: re.Match[str]) -> str:
    inner = _SCRIPT.sub(_script, match[2] or match[3] or "").replace("{", "").replace("}", "")
    return f"{match[1]}⁅{inner}⁆" if inner.strip() else ""


def _dropped(match: re.Match[str]) -> str:
    return " " + "\n" * match[0].count("\n")


_SCRIPT = re.compile(rf" *([_^]) *(?:{_BRACED}|(\d+(?:n\b)?|[^\W_]))")
_STEPS: list[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]] = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\unexpanded\{.*\}|\\(?:setlength|renewcommand)\{\\\w+\}\{[^{}]*\}", " "),
        (r"\\cite\w*(?:\[[^]]*\])?\{[^{}]*\}|(?<![\w\\])\[\d{1,3}\]", " ⟪⟫ "),
        (rf"\\(?:{_SILENT})(?:\[[^]]*\])?\{{[^{{}}]*\}}(?:\[[^]]*\])?", _dropped),
        (r"(?<=\d)(?:\\,|\{,\}|\u2009)(?=\d{3}(?!\d))", ""),
        (r"\\not *\\equiv", r"\\notequiv"),
        (r"\\pmod *(?:\{([^{}]*)\}|(\w+))", r" (mod \1\2)"),
        (rf"\\[dt]?frac *{_BRACED} *{_BRACED}", r"((\1)/(\2))"),
        (r"(?<=[\w$]) *& *(?=[-\w$])", " ¦ "),  # So that two cells are not one formula.
        (r"\\\\|&|\\q?quad\b", " "),
        (r"\\([A-Za-z]+|.)", _command),
        (r"[·⩾⩽⋯∣∑−–‐‑ℤ𝔽’—]", lambda sign: _SIGN_OF[sign[0]]),
        (r"\.\.\.", "…"),
        (r"(?<![\w)])(\*{1,3}|_{1,2})(?=[A-Za-z$])|(?<=[A-Za-z$.)])(\*{1,3}|_{1,2})(?![\w{(])", ""),
        (_SCRIPT.pattern, _script),
        (r"[${}`\"“”]|''|'s\b|\b(?:i\.e|e\.g|cf)\.|</?\w+>", ""),
        (r"~|---?|\t", " "),
        (r"n't\b", " not"),
        (r"(?i)\b(non|zero)[- ]?(zero|sum|empty|trivial|negative|orientable)\b", r"\1\2"),
    )
]


def plain_text(source: str) -> str:
    r"""
    >>> plain_text(r"an $\mathrm{NH}_{n^2}(3;3)$ \emph{over}~$\Z_{27}$, $\{1,\dots,9\}$")
    'an NH_{n^{2}}(3;3)  over Z_{27}, ⦃1,…,9⦄'
    """
    text = with_tex_scripts(source)
    for pattern, replacement in _STEPS:
        text = pattern.sub(replacement, text)
    return text.replace("⁅", "{").replace("⁆", "}")

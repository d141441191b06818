"""The words of a formula, in any of their usual spellings."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from heffter_tex.errors import HeffterError
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.wording import GREEK

FUNCTIONS = ("abs", "gcd", "min", "max")
KEYWORDS = ("and", "or", "not", "mod", "for", "in", "if", *FUNCTIONS)

_MOST_TOKENS = 300
_MOST_DIGITS = 100
_SPELLINGS = {
    "-": "− – — ‐ ‑",
    "*": r"× · ⋅ ∗ \cdot \times \ast",
    "^": "**",
    "==": "=",
    "<=": r"≤ ⩽ \le \leq \leqslant",
    ">=": r"≥ ⩾ \ge \geq \geqslant",
    "!=": r"≠ \ne \neq",
    "≡": r"\equiv",
    "≢": r"\not\equiv",
    "|": r"∣ \mid",
    "∤": r"\nmid",
    "..": "... …",
    "mod": r"\mod \bmod",
    "pmod": r"\pmod",
    "frac": r"\frac \dfrac \tfrac",
    "in": r"∈ \in",
    "±": r"\pm",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "lvert": r"\lvert",
    "rvert": r"\rvert",
    **{name: "\\" + name for name in FUNCTIONS},
}
_MEANINGS = {word: meaning for meaning, words in _SPELLINGS.items() for word in words.split()}
_SYMBOLS = {*_SPELLINGS, *"+/%<>(){},[]", "//"}
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_TOKEN = re.compile(
    r"""(?P<blank>[\s$~\ufeff\u200b]+ | \\[,;:! ]
        | \\(?:left|right|q?quad|[bB]igg?[lr]?)(?![A-Za-z]))
    | (?P<property>(?:is\ +(?:an?\ +)?)?(?P<adjective>odd|even|prime)(?![A-Za-z0-9_]))
    | (?P<number>[0-9]+)
    | (?P<power>[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
    | (?P<name>(?:\\(?:LETTERS)(?![A-Za-z]) | \\mathit\{[A-Za-z]+\})(?:_\{\w+\}|_\w)?
        | [A-Za-zα-ωℓ][A-Za-zα-ωℓ0-9_]*(?:(?<=_)\{\w+\})?)
    | \\not\\equiv | \\[A-Za-z]+ | \.\.\.? | \*\* | // | [<>=!]= | .""".replace(
        "LETTERS", "|".join(("ell", "varepsilon", *GREEK))
    ),
    re.VERBOSE | re.DOTALL,
)
_WORDS = re.compile(r"\\(?:text|mathrm|operatorname)\{([^{}]*)\}")
_GREEK = {r"\lambda": "λ", "lambda": "λ", r"\ell": "ℓ", r"\alpha": "α", r"\beta": "β"}
_GREEK |= {r"\epsilon": "ε", r"\varepsilon": "ε"}


class FormulaError(HeffterError):
    """A formula cannot be read. The message shows the place."""

    def __init__(self, cause: str, text: str, position: int) -> None:
        there = (
            f"`{text[position : position + 20].strip()}`" if text[position:].strip() else "the end"
        )
        super().__init__(f"{cause}, at character {position + 1} ({there})")


class Lexeme(NamedTuple):
    """`kind` is "number", "name", "end", or the symbol or keyword itself."""

    kind: str
    text: str
    start: int
    end: int


def tokens(text: str, known: Collection[str] | None) -> list[Lexeme]:
    """`known` are the names that may occur; None allows every single letter."""
    found: list[Lexeme] = []
    for match in _TOKEN.finditer(without_text_commands(text)):
        found += _tokens_of(match, known)
        if len(found) > _MOST_TOKENS:
            cause = "the formula is too long; name some of its parts under [let]"
            raise FormulaError(cause, text, match.start())
    return [*found, Lexeme("end", "", len(text), len(text))]


def without_text_commands(text: str) -> str:
    r"""Words in \text{} or \mathrm{} as plain words, each in the place that it had."""
    return _WORDS.sub(lambda x: " " * (len(x[0]) - len(x[1]) - 1) + f"{x[1]} ", text)


def _tokens_of(match: re.Match[str], known: Collection[str] | None) -> Iterator[Lexeme]:
    word, (start, end) = match[0], match.span()
    if match["number"] or match["power"]:
        if len(word) > _MOST_DIGITS:
            raise FormulaError("the number is too large", match.string, start)
        if match["power"]:
            yield Lexeme("^", word, start, start)
        yield Lexeme("number", word.translate(_POWERS), start, end)
    elif match["property"] and not (known and word in known):
        yield Lexeme("property", match["adjective"], start, end)
    elif word in KEYWORDS:
        yield Lexeme(word, word, start, end)
    elif match["name"] or match["property"]:
        yield from _names(match, known)
    elif (symbol := _MEANINGS.get(word, word)) in _SYMBOLS:
        yield Lexeme(symbol, word, start, end)
    elif not match["blank"]:
        hint = "; numbers are whole, so write a fraction with /" if word == "." else ""
        raise FormulaError(f"{word[:20]!r} has no meaning here{hint}", match.string, start)


def plain_name(word: str) -> str:
    """The one spelling of a name that has several."""
    return _GREEK.get(word, word)


def _bare(word: str) -> str:
    return re.sub(r"\\(?:mathit|var)?|[{}]", "", word)


def _names(match: re.Match[str], known: Collection[str] | None) -> list[Lexeme]:
    """A name, or the factors of a product such as nk."""
    name = match[0] if known and match[0] in known else plain_name(match[0])
    if known and name not in known:  # It may be spelt as TeX has it.
        name = next((x for x in known if name_as_tex(x) == name_as_tex(_bare(match[0]))), name)
    if name in known if known is not None else len(name) == 1:
        return [Lexeme("name", name, *match.span())]
    if all(letter.isalpha() if known is None else letter in known for letter in name):
        return [Lexeme("name", x, at, at + 1) for at, x in enumerate(name, match.start())]
    names = f"; the names here are {', '.join(sorted(known))}" if known else ""
    raise FormulaError(f"the name {name[:20]} is unknown{names}", match.string, match.start())

"""The one grammar of labels, for the command line, directives, families and manuscripts."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from heffter_tex.arrays.kinds import KINDS, RELATIVES, ZERO_SUM
from heffter_tex.arrays.labels import LabelPattern
from heffter_tex.arrays.qualifiers import INTEGER, qualifiers_in
from heffter_tex.errors import HeffterError
from heffter_tex.formulas.parsing import Formula, parse
from heffter_tex.wording import shortened

_INDEX = r"(?:(?:\\[,;]|[^(),;&]|\([^(),;&]{1,30}\)){1,50}+)"
_SHAPE = re.compile(rf"\(({_INDEX})([;,])({_INDEX})((?:[;,]{_INDEX}){{0,3}})\)")
_CAPITAL = re.compile("H|M")
_DRESS = re.compile(
    r"\\(?:math[a-z]*|text(?!su)[a-z]*|operatorname\*?|ensuremath|emph|[hm]box|rm|bf|sf|it|cal|bm"
    r"|boldsymbol|left|[bB]igg?l?|xspace|[,;:! ()])|\*|`|</?(?:i|b|em|strong)>"
)
_SCRIPT = (
    r"(?:\{[^{}]{0,30}+(?:\{[^{}]*+\}[^{}]*+)?\}|\d+[a-z]{0,2}?(?:\^\d)?|\\?[A-Za-zλ]+?(?:\^\d)?)"
)
# Other letters for a kind, with what they say of it.
_ALIASES = {"IH": ("H", (INTEGER,)), "SH": ("H", ()), "SMR": ("SMA", ())}
_KNOWN_LETTERS = "|".join(r"[\s{}$\\]*+".join(x) for x in (*KINDS, *RELATIVES, *_ALIASES))
_NAME = re.compile(
    rf"""(?:\^\s*(?P<fold>{_SCRIPT})[\s{{}}$]*+|(?<![A-Za-z]))
    \\?(?P<letters>{_KNOWN_LETTERS}|(?:[A-Z](?:\}}\s\{{)?){{2,4}})[\s{{}}$]*+
    (?:(?:\\?_\s*)?(?P<t>(?:(?<=_)|(?<=\s)|(?=\d)){_SCRIPT}))?[\s{{}}$]*+\Z""",
    re.VERBOSE,
)
_SUBSCRIPTS, _SUPERSCRIPTS = "₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"
DIGITS = str.maketrans(_SUBSCRIPTS + _SUPERSCRIPTS, "0123456789" * 2)
_SCRIPT_SPELLINGS = (
    (rf"[{_SUBSCRIPTS}]+", "_"),
    (rf"[{_SUPERSCRIPTS}]+", "^"),
    (r"<sub>([^<>]*)</sub>|\\textsubscript\{([^{}]*)\}|(?<=H)~(\d+)~", "_"),
    (r"<sup>([^<>]*)</sup>|\\textsuperscript\{([^{}]*)\}|\\prescript\{([^{}]*)\}\{\}", "^"),
)


class Spelt(NamedTuple):
    """A label in a text: where it starts and its brackets open and close, and the text before it.

    `meanings` are the ways to take it, the usual one first. Archdeacon writes H(m,n) for a tight
    array, but others have written H(n,k) for a square. There is none if the kind is not
    known. The letters IH imply a qualifier.
    """

    start: int
    offset: int
    end: int
    meanings: tuple[LabelPattern, ...]
    lead: str
    qualifiers: tuple[str, ...]
    text: str


class Named(NamedTuple):
    """A label with its qualifiers."""

    pattern: LabelPattern
    qualifiers: tuple[str, ...]


def parse_label(text: str, relatives: bool = False) -> Named:
    """A text that is nothing but qualifiers and a label.

    >>> pattern, qualifiers = parse_label("globally simple IH_7(n;3)")
    >>> str(pattern.at({"n": 7})), qualifiers
    ('H_7(7;3)', ('globally simple', 'integer'))
    """
    spelt = next(find_labels(text), None) if isinstance(text, str) else None
    if not (spelt and spelt.meanings) or text[spelt.end :].strip("$ \t\r\n."):
        raise HeffterError(
            f"{shortened(str(text))!r} is not a label; write one such as 'H(7;3)', 'integer "
            f"H_7(7;3)', '^2H(5,6)' or 'NH_169(13;13)', with the letters {', '.join(KINDS)} or IH"
        )
    pattern = spelt.meanings[0]
    if pattern.relative and not (relatives and pattern.relative.in_integers):
        raise HeffterError(f"an {spelt.text} can be checked in a file, but not built; use H or NH")
    if pattern.t is None or pattern.lam is None:
        raise HeffterError(f"a script of {shortened(text)!r} cannot be read; put it in braces")
    words = re.sub(r"\\[A-Za-z]+|[${}~,]", " ", spelt.lead).lower()
    qualifiers, unknown = qualifiers_in(re.sub(r"^\s*(?:an?|the)\s", "", words))
    if unknown:
        raise HeffterError(
            f"the qualifier {shortened(unknown)!r} is not known; those known are globally simple, "
            "simple, integer, shiftable, cyclically k-diagonal, tight and square"
        )
    return Named(pattern, tuple(sorted({*qualifiers, *spelt.qualifiers})))


def find_labels(text: str) -> Iterator[Spelt]:
    r"""Each label of a text, in its usual spellings.

    >>> found = find_labels(r"an $\N\H_{13^2}(13;13)$ or a ²H(3,4;4,3)")
    >>> [str(spelt.meanings[0].at({})) for spelt in found]
    ['NH_169(13;13)', '^2H(3,4;4,3)']
    """
    for shape in _SHAPE.finditer(text):
        start = shape.start()
        if not _CAPITAL.search(text, max(0, start - 60), start):
            continue
        before = _DRESS.sub(" ", with_tex_scripts(text[max(0, start - 160) : start]))
        if not (name := _NAME.search(before, max(0, len(before) - 80))):
            continue
        letters = re.sub(r"[^A-Z]", "", name["letters"])
        known, implied = _ALIASES.get(letters, (letters, ()))
        meanings = _meanings(known, name["t"], name["fold"], shape.groups())
        if meanings or "H" in letters:
            written = letters + re.sub(r"\\[,;]|[\s{}$]", "", shape[0])
            first = start - len(before) + name.start()
            yield Spelt(first, *shape.span(), meanings, before[: name.start()], implied, written)


@lru_cache(maxsize=1024)
def _meanings(
    letters: str, t: str | None, fold: str | None, shape: tuple[str, ...]
) -> tuple[LabelPattern, ...]:
    if letters not in KINDS and letters not in RELATIVES:
        return ()
    first, separator, second, rest = shape
    indices = [_formula(x) for x in (first, second, *re.split(r"(?<!\\)[;,]", rest)[1:])]
    numbers, relative = list(filter(None, indices)), RELATIVES.get(letters)
    if len(numbers) != len(indices):
        return ()
    members = numbers.pop() if relative and relative.is_set else None
    make = partial(
        LabelPattern,
        KINDS.get(letters, ZERO_SUM),
        t=_formula(t),
        lam=_formula(fold),
        relative=relative,
        members=members,
    )
    if len(numbers) == 4:
        return (make(numbers[0], numbers[1], numbers[2], numbers[3]),)
    if len(numbers) != 2:
        return ()
    a, b = numbers
    square, tight = make(a, a, b, b), make(a, b, b, a, written_tight=True)
    return (square,) if separator == ";" else (tight, square)


def _formula(text: str | None) -> Formula | None:
    """A script that is absent is 1."""
    try:
        return parse(re.sub(r"\{\s*\}", "", text or "1"))
    except HeffterError:
        return None


def with_tex_scripts(text: str) -> str:
    """The text with every script spelt as in TeX."""

    def respell(mark: str, script: re.Match[str]) -> str:
        return mark + "{" + script[script.lastindex or 0].translate(DIGITS) + "}"

    for pattern, mark in _SCRIPT_SPELLINGS:
        text = re.sub(pattern, partial(respell, mark), text)
    return text

"""The typed tokens of some text. Nothing after this sees markup."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from heffter_tex.arrays.label_grammar import find_labels
from heffter_tex.formulas.evaluation import is_prime
from heffter_tex.reading.prose.plain_text import plain_text
from heffter_tex.text import Lines


class Token(NamedTuple):
    """`kind` is "word", "sign", or one of those below. `line` counts from 0 in the whole text."""

    kind: str
    text: str
    line: int
    value: Any = None


class Terms(NamedTuple):
    """The value of a LIST, with its dots filled in, and the line of each term."""

    bracket: str
    numbers: tuple[int, ...]
    lines: tuple[int, ...]
    dotted: bool


# The kinds of token, and their values:
#   NUM    an integer, in digits or in words       VAR, EXPR  a small letter, a formula
#   SIZE   3 × 4, as a pair                        PAIR, LIST integers: `Terms`
#   LABEL  `Spelt`                                 GRID       `PrintedGrid`
#   GROUP  the orders of its cyclic factors        GRAPH      λ, and the formulas of its subscript
#   NAME   a capital, perhaps with a script        ROW, COL   R_2 and C_2, with their numbers
#   CELL   a_{2,3}: its array, row and column      OMEGA      ω_2, the name of an ordering
#   REF    \ref or words such as Table 2: its key  CITE       a citation
FIGURES = {"NUM", "SIZE", "PAIR", "LIST", "GROUP", "GRAPH"}

_LONGEST_RUN = 1_000_000
_SPELT = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_REFERENCE = re.compile(r"\\(?:[cC]|v|auto|eq)?ref\*?\{([^{}\n]*)\}")
_TERM = r"(?:[-+±]\s?)?\d{1,18}(?![\d^/*]|\.\d|[a-z]\b)|…"
_TERMS = rf"(?:{_TERM})(?:\s*,\s*(?:{_TERM}))"
_LETTERS = r"(?<![A-Za-z])(?:[mnhktqc]{2,3}|[b-zλℓχ]|a(?=\s*[,≥≤<>=≡+*^])|(?<=\d)a)(?![A-Za-z_'])"
_INNER = rf"(?:\d|{_LETTERS}|[-+*/^×\s])"
_FACTOR = (
    rf"(?:\d{{1,30}}|{_LETTERS}|[({{](?:{_INNER}|[({{](?:{_INNER}|\({_INNER}++\))++[)}}])++[)}}])"
)
_CYCLIC = r"(?:Z_\{\s*\d{1,9}\s*\}|Z\s*/\s*\d{1,9}\s*Z)(?:\^\{\w\})?"
_PLACES = (
    r"(?i:table|tab\.|figure|fig\.|example|equation|theorem|lemma|proposition|corollary|section"
    r"|remark|definition|construction)"
)
_TOKEN = re.compile(
    rf"""(?P<REF>(?:(?P<place>{_PLACES})s?\s*)?\(?⟦(?P<key>\d+)⟧\)?
        | (?P<noun>{_PLACES})\s+(?P<number>\d+(?:\.\d+)*)\b)
    | (?P<CITE>⟪⟫)
    | (?P<GROUP>\(?{_CYCLIC}(?:\)\^\{{\w\}})?(?:\s*[×⊕x]\s*(?:{_CYCLIC}|[A-Z](?:_\{{\w+\}})?))*+
        (?(place)|(?<!\()) | F_\{{(?:\d+|[pq])[^()\s]{{0,8}}?\}}+ | (?:GF|EA)\(\w+(?:\^\{{\w+\}})?\)
        | (?:dihedral|quaternion|dicyclic|symmetric|non-?abelian|non-?cyclic|elementary\sabelian)
          \sgroup(?!\s*\(?Z) | field(?=\s(?:of\sorder|with)))
    | (?P<GRAPH>(?:\^\{{(?P<fold>\d)\}}\s*|(?P<times>\d))?
        K_\{{(?P<parts>(?:[^{{}}]|\{{\w*\}}){{1,40}})\}})
    | (?P<steps>s_\{{1\}}\s*=\s*-?\d+(?:(?:,|\s|and)+s_\{{\d+\}}\s*=\s*-?\d+){{2,}})
    | (?P<thousands>(?<![\d,(\[⦃])\d{{1,3}}(?:,\d{{3}})(?![\d)\]⦄]|,\s?[-\d]))
    | (?P<LIST>[(\[⦃⟨]\s*(?:{_TERMS}++)\s*[)\]⦄⟩] | ⦃\s*\d{{1,18}}\s*⦄
        | (?<!≡)(?<!≡\s){_TERMS}(?:(?:\s*,\s*(?:{_TERM}))++
          (?:,?\s+and\s+(?:{_TERM})(?!\s*,\s*-?\d))?
          | ,?\s+and\s+(?:{_TERM})))
    | (?P<SIZE>(\d{{1,4}})\s*(?:×|x|\sby\s)\s*(\d{{1,4}})(?!\s*[-+*×=]\s*\d|\d))
    | (?P<CELL>(?P<matrix>[A-Za-z])_\{{\s*(?:(?P<i>\d+)\s*,\s*(?P<j>\d+)
        | (?<=[a-z]_\{{)(?P<ij>\d\d))\s*\}})
    | (?P<scripted>[A-Za-zων]'*_\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}'*)
    | (?P<EXPR>(?:(?<![\w)])-\s?)?{_FACTOR}
        (?:\s*[-+*/^×]\s*-?{_FACTOR}|(?<![a-z]){_FACTOR})*+(?!\.\d))
    | (?P<word>[^\W\d_]{{2,}}|a) | (?P<NAME>[A-Z]'*) | (?P<hyphen>¦|(?<=[\w}})])-(?=\w))
    | (?P<sign>\d+\.\d+|\S)""",
    re.VERBOSE,
)


def tokens_of(source: str, first_line: int) -> list[Token]:
    r"""
    >>> [x.kind for x in tokens_of(r"Table~\ref{a} is an $H(5;3)$ over $\Z_{31}$, $v=2nk+1$", 0)]
    ['REF', 'word', 'word', 'LABEL', 'word', 'GROUP', 'sign', 'VAR', 'sign', 'EXPR']
    """
    keys: list[str] = []

    def numbered(reference: re.Match[str]) -> str:
        keys.append(reference[1])
        return f" ⟦{len(keys) - 1}⟧"

    text = plain_text(_REFERENCE.sub(numbered, source.replace("⟦", "[")))
    found: list[Token] = []
    lines, done = Lines(text), 0
    for label in [*find_labels(text), None]:
        for match in _TOKEN.finditer(text, done, max(done, label.start) if label else len(text)):
            found += _tokens(match, first_line + lines.at(match.start()), keys)
        if label:
            found.append(Token("LABEL", label.text, first_line + lines.at(label.offset), label))
            done = label.end
    return found


def _tokens(match: re.Match[str], line: int, keys: list[str]) -> Iterator[Token]:
    kind, text = match.lastgroup or "", " ".join(match[0].split())
    if kind == "word":
        word = text.lower()
        is_number = word in _SPELT and word != "one"
        yield (
            Token("NUM", str(_SPELT.index(word)), line, _SPELT.index(word))
            if is_number
            else (Token("word", word, line))
        )
    elif kind == "REF" and match["key"]:
        yield Token(kind, (match["place"] or "").lower(), line, keys[int(match["key"])])
    elif kind == "REF":
        noun = {"tab.": "table", "fig.": "figure"}.get(match["noun"].lower(), match["noun"].lower())
        yield Token(kind, noun, line, f"{noun} {match['number']}")
    elif kind in ("LIST", "steps"):
        yield _list(match[0], line)
    elif kind in ("EXPR", "thousands"):
        yield _formula(text.replace(",", ""), line)
    elif kind == "scripted":
        yield _scripted(re.sub(r"[\s{}]", "", text), line)
    elif kind != "hyphen":
        yield Token(kind, text, line, _value(kind, match))


def _value(kind: str, match: re.Match[str]) -> object:
    if kind == "GROUP":
        return _factors(match[0])
    if kind == "GRAPH":
        return int(match["fold"] or match["times"] or 1), re.split("×|(?<=\\d) ?x", match["parts"])
    if kind == "SIZE":
        return tuple(map(int, re.findall(r"\d+", match[0])))
    if kind == "CELL":
        return match["matrix"].upper(), *map(int, match["ij"] or (match["i"], match["j"]))
    return None


def _factors(text: str) -> tuple[int, ...]:
    factors: list[int] = []
    field = re.fullmatch(r"(?:F_\{|GF\()(\d{1,9})[})]", text)
    if field and is_prime(int(field[1])):
        return (int(field[1]),)
    for part in re.split("[×⊕x]", text):
        cyclic = re.fullmatch(r"\W*Z\W*_?\W*(\d+)[\s}Z)]*(?:\^\{([1-8])\})?\s*", part)
        if cyclic is None or not int(cyclic[1]):
            return ()
        factors += [int(cyclic[1])] * int(cyclic[2] or 1)
    return tuple(factors)


def _formula(text: str, line: int) -> Token:
    if re.fullmatch(r"-? ?\d+", text):
        return Token("NUM", text, line, int(text.replace(" ", "")))
    return Token("VAR" if len(text) == 1 else "EXPR", text, line)


def _scripted(text: str, line: int) -> Token:
    if numbered := re.fullmatch(r"(ω_)?([RC])_(\d{1,4})", text):
        return Token("ROW" if numbered[2] == "R" else "COL", text, line, int(numbered[3]))
    if text[0] in "ων":
        return Token("OMEGA", text, line)
    return Token("NAME" if text[0].isupper() else "sign", text, line)


def _list(text: str, line: int) -> Token:
    items = list(re.finditer(_TERM, re.sub(r"s_\{\d+\}", "", text)))
    numbers = _filled_in([re.sub(r"\s", "", item[0]) for item in items])
    if numbers is None:
        return Token("sign", text, line, "unread")
    dotted, bracket = "…" in text, text[0] if text[0] in "([⦃⟨" else ""
    lines = Lines(items[0].string)
    places = (line,) * len(numbers) if dotted else tuple(line + lines.at(x.start()) for x in items)
    kind = "PAIR" if len(items) == 2 and bracket in ("(", "[") else "LIST"
    if "±" in text:
        bracket += "±"
    return Token(kind, text, line, Terms(bracket, tuple(numbers), places, dotted))


def _filled_in(items: list[str]) -> list[int] | None:
    """None if it is not plain what the dots stand for."""
    numbers: list[int] = []
    since_dots = 0
    for before, item in pairwise(["", *items]):
        if item == "…":
            continue
        last = int(item.replace("±", ""))
        if before == "…":
            # In 1, …, 5, 7, …, 9 the 5 ends a run, and sets no step for the next.
            step = numbers[-1] - numbers[-2] if since_dots > 1 else 1
            if not (numbers and step and 0 < (last - numbers[-1]) / step < _LONGEST_RUN):
                return None
            numbers += range(numbers[-1] + step, last, step)
        numbers.append(last)
        since_dots = 0 if before == "…" else since_dots + 1
    return None if items[-1] == "…" else numbers

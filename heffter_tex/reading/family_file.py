"""A family file, which is TOML, as a family."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any
from unicodedata import normalize

from heffter_tex.arrays.cells import SIDES
from heffter_tex.arrays.label_grammar import parse_label
from heffter_tex.errors import HeffterError, within
from heffter_tex.families.claim import FamilyClaim
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import (
    LINE_INDEX,
    Bindings,
    FillRule,
    SumRule,
    parse_rule,
    parse_sum,
)
from heffter_tex.formulas.parsing import Formula
from heffter_tex.formulas.tokens import KEYWORDS, plain_name
from heffter_tex.reading.formats.text import decode, read_bytes
from heffter_tex.wording import shortened

_LONGEST_FILE = 100_000
_KEYS = ("claim", "where", "let", "fill", "sums")
_NAME = re.compile(r"[A-Za-zα-ωℓ][A-Za-zα-ωℓ0-9_]{0,19}")
# Comments and literal strings are matched only so that nothing is looked for within them.
_STRINGS = re.compile(
    r"""\#.* | \'\'\'(?s:.*?)\'\'\' | '.*?'
    | ^[ \t]*(?P<key>[\w\\]+)(?=[ \t]*=)
    | (?P<basic>\"\"\"(?s:.*?)\"\"\" | "(?:\\.|[^"\\\n])*")""",
    re.VERBOSE | re.MULTILINE,
)
_ESCAPE = re.compile(r'(?P<toml>\\(?:[\\"\n]|u[0-9A-Fa-f]{4}|[nt](?![A-Za-z])))|\\')
_TYPOGRAPHY = str.maketrans("“”„‘’\u00a0\u202f", '"""\'\'  ')


def read_family(name: str) -> FamilyFile:
    """The family in a file. Its formulas are parsed, and none is evaluated yet."""
    return parse_family(decode(read_bytes(name), name), name)


def parse_family(text: str, name: str) -> FamilyFile:
    """The same for a text."""
    with within(name):
        document = _load(text)
        for key in document.keys() - set(_KEYS):
            raise HeffterError(
                f"the key {shortened(key)!r} is not known; use claim, where, [let], [fill] and "
                "[sums]"
            )
        if "claim" not in document:
            raise HeffterError('there is no claim; begin the file with one, as in claim = "H(n;4)"')
        claim = _claim(document)
        rules, sums = tuple(_rules(document, claim.scope)), tuple(_sums(document, claim.scope))
        if not rules:
            raise HeffterError('there is no rule; add [fill], and under it A = "a(i, j) = ..."')
        return FamilyFile(name, claim, rules, sums)


def _load(text: str) -> dict[str, Any]:
    if len(text) > _LONGEST_FILE:
        raise HeffterError("it is far too long for a family file; name a .toml file of rules")

    def keep_commands(string: re.Match[str]) -> str:
        # To TOML, \cdot is an error, \times begins with a tab, and ε is no name.
        if string["key"]:
            return f"'{string['key']}'"
        if not string["basic"]:
            return string[0]
        return _ESCAPE.sub(lambda x: x["toml"] or r"\\", string[0])

    try:
        return tomllib.loads(
            _STRINGS.sub(keep_commands, normalize("NFC", text).translate(_TYPOGRAPHY))
        )
    except (ValueError, RecursionError) as error:
        raise HeffterError(
            f"it is not valid TOML ({shortened(str(error), 100)}); write each line as "
            'NAME = "TEXT", with each name once'
        ) from error


def _text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise HeffterError("give a formula between quotation marks")
    return str(value)


def _table(document: dict[str, Any], key: str) -> dict[str, Any]:
    table = document.get(key, {})
    if not isinstance(table, dict):
        raise HeffterError(f"{key} must be a table; write [{key}] on a line of its own")
    for misplaced in table.keys() & {"claim", "where"}:
        raise HeffterError(f"{misplaced} stands under [{key}]; move it to the top of the file")
    return table


def _claim(document: dict[str, Any]) -> FamilyClaim:
    with within("claim"):
        text = " ".join(_text(document["claim"]).split())
        named = parse_label(text)
        for index in set(LINE_INDEX.values()).intersection(named.pattern.letters):
            raise HeffterError(f"{index} numbers the lines; choose another letter")
    lets = {plain_name(name): value for name, value in _table(document, "let").items()}
    abbreviations: dict[str, Formula] = {}
    scope = Bindings([x for x in named.pattern.letters if x not in lets], abbreviations)
    for name, value in lets.items():
        with within(f"let {shortened(name)}"):
            if not _NAME.fullmatch(name) or name in (*KEYWORDS, *LINE_INDEX.values()):
                raise HeffterError("this cannot be a name; use a letter other than i and j")
            abbreviations[name] = scope.parse(_text(value), *LINE_INDEX.values())
            if name in named.pattern.letters:
                _require_no_index(abbreviations[name])
    if "where" not in document:
        return FamilyClaim(text, named, scope)
    with within("where"):
        where = scope.parse(_text(document["where"]))
        _require_no_index(where)
    return FamilyClaim(text, named, scope, where)


def _require_no_index(formula: Formula) -> None:
    for index in set(LINE_INDEX.values()).intersection(formula.names):
        raise HeffterError(f"it depends on {index}, but must be the same for the whole array")


def _each(value: object) -> list[str]:
    """One name may stand for a list of formulas."""
    return list(map(_text, value if isinstance(value, list) else [value]))


def _rules(document: dict[str, Any], scope: Bindings) -> Iterator[FillRule]:
    for key, value in _table(document, "fill").items():
        with within(f"rule {shortened(key)}"):
            texts = _each(value)
            for number, text in enumerate(texts, start=1):
                name = shortened(key) if len(texts) == 1 else f"{shortened(key)}{number}"
                yield parse_rule(name, text, scope)


def _sums(document: dict[str, Any], scope: Bindings) -> Iterator[SumRule]:
    for key, value in _table(document, "sums").items():
        name = f"sums.{shortened(key)}"
        with within(name):
            sides = [side for side in SIDES if side[:3] in key.lower()]
            if len(sides) != 1:
                raise HeffterError('name it row or column, as in row = "n(i+1)"')
            texts = _each(value)
            for number, text in enumerate(texts, start=1):
                numbered = name if len(texts) == 1 else f"{name}[{number}]"
                yield parse_sum(numbered, sides[0], text, scope)

"""A family file, which is TOML, as a family."""

import os
import re
import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path
from string import ascii_lowercase
from typing import Any
from unicodedata import normalize

from heffter_tex.arrays.cells import SIDES
from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.arrays.label_grammar import Named, parse_label
from heffter_tex.errors import HeffterError, within
from heffter_tex.families.blocks import TRANSPOSE, Inner, Matrix, cell_rules, substituted
from heffter_tex.families.claim import FamilyClaim, Variant
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import (
    LINE_INDEX,
    Bindings,
    FillRule,
    SumRule,
    parse_rule,
    parse_sum,
    value_and_condition,
)
from heffter_tex.formulas.parsing import Formula
from heffter_tex.formulas.tokens import KEYWORDS, plain_name
from heffter_tex.text import decode, read_bytes
from heffter_tex.wording import shortened

_LONGEST_FILE = 100_000
_KEYS = ("claim", "where", "support", "let", "blocks", "fill", "adjust", "sums")
_MOST_RULES = 5000
_DEEPEST = 5
_CLAIM = re.compile(
    r"(?P<label>.*?)(?P<compatible>,? with compatible orderings)?(?:,? if (?P<condition>.*))?"
)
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


def read_family(name: str, users: tuple[Path, ...] = ()) -> FamilyFile:
    """The family in a file, which the `users` have as a block. No formula is evaluated yet."""
    return parse_family(decode(read_bytes(name), name), name, users)


def parse_family(text: str, name: str, users: tuple[Path, ...] = ()) -> FamilyFile:
    """The same for a text."""
    with within(name):
        document = _load(text)
        for key in document.keys() - set(_KEYS):
            raise HeffterError(
                f"the key {shortened(key)!r} is not known; use claim, where, [let], [blocks], "
                "[fill], [adjust] and [sums]"
            )
        if "claim" not in document:
            raise HeffterError('there is no claim; begin the file with one, as in claim = "H(n;4)"')
        claim = _claim(document)
        blocks = dict(_blocks(document, claim.scope, (*users, Path(name))))
        written = tuple(_rules(document, claim.scope, blocks))
        if not written:
            raise HeffterError('there is no rule; add [fill], and under it A = "a(i, j) = ..."')
        rules = tuple(x for rule in written for x in _cell_rules(rule, blocks, claim.scope))
        if len(rules) > _MOST_RULES:
            raise HeffterError(f"its blocks make more than {_MOST_RULES} rules; use smaller ones")
        return FamilyFile(name, claim, rules, tuple(_sums(document, claim)), written, blocks)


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
        texts = [" ".join(text.split()) for text in _each(document["claim"]) or [""]]
        parts = [_CLAIM.fullmatch(text) for text in texts]
        cases = [(_named(x["label"]), x["condition"], bool(x["compatible"])) for x in parts if x]
        letters = list(dict.fromkeys(x for named, *_ in cases for x in named.pattern.letters))
        for index in set(LINE_INDEX.values()).intersection(letters):
            raise HeffterError(f"{index} numbers the lines; choose another letter")
    scope = _scope(document, letters)
    with within("claim"):
        variants = tuple(
            Variant(named, _without_index(scope.parse(condition or "1")), compatible)
            for named, condition, compatible in cases
        )
    with within("where"):
        where = (
            _without_index(scope.parse(_text(document["where"]))) if "where" in document else None
        )
    with within("support"):
        ends = [text.partition("..") for text in _each(document.get("support", []))]
        support = tuple((scope.parse(a), scope.parse(b or a)) for a, _, b in ends)
        if support and any(x.named.pattern.relative is not BLOCK for x in variants):
            raise HeffterError('the label fixes it; leave it out, or claim a "block(m,n)"')
    return FamilyClaim("; ".join(texts), variants, scope, where, support)


def _named(text: str) -> Named:
    """A block is spelt like a tight array, with the word for its letters."""
    named = parse_label(re.sub(r"\bblock ?\(", "H(", text), relatives=True)
    if re.search(r"\bblock ?\(", text):
        return named._replace(pattern=named.pattern._replace(relative=BLOCK))
    return named


def _scope(document: dict[str, Any], letters: list[str]) -> Bindings:
    lets = {plain_name(name): value for name, value in _table(document, "let").items()}
    abbreviations: dict[str, Formula] = {}
    scope = Bindings([x for x in letters if x not in lets], abbreviations)
    for name, value in lets.items():
        with within(f"let {shortened(name)}"):
            _require_name(name)
            if isinstance(value, list):
                parsers = (scope.parser(text, *LINE_INDEX.values()) for text in _each(value))
                operands = tuple(x for parser in parsers for x in value_and_condition(parser))
                abbreviations[name] = Formula("cases", operands, name)
            else:
                abbreviations[name] = scope.parse(_text(value), *LINE_INDEX.values())
            if name in letters:
                _without_index(abbreviations[name])
    return scope


def _require_name(name: str) -> None:
    if not _NAME.fullmatch(name) or name in (*KEYWORDS, *LINE_INDEX.values()):
        raise HeffterError("this cannot be a name; use a letter other than i and j")


def _without_index(formula: Formula) -> Formula:
    for index in set(LINE_INDEX.values()).intersection(formula.names):
        raise HeffterError(f"it depends on {index}, but must be the same for the whole array")
    return formula


def _each(value: object) -> list[str]:
    """One name may stand for a list of formulas."""
    return list(map(_text, value if isinstance(value, list) else [value]))


def _blocks(
    document: dict[str, Any], scope: Bindings, users: tuple[Path, ...]
) -> Iterator[tuple[str, Matrix | Inner]]:
    for name, value in _table(document, "blocks").items():
        with within(f"block {shortened(name)}"):
            _require_name(name)
            if name in (*scope.letters, *scope.abbreviations, TRANSPOSE):
                raise HeffterError("this name already has a meaning; choose another")
            yield (
                name,
                _inner(value, scope, users) if isinstance(value, dict) else _matrix(value, scope),
            )


def _matrix(rows: object, scope: Bindings) -> Matrix:
    """An entry may use any other letter, which the rule that places the block must bind."""
    if not (isinstance(rows, list) and rows and all(isinstance(x, list) for x in rows)):
        raise HeffterError('give rows, as in [[1, -2], ["", "r + 4"]], or { from = "FILE.toml" }')
    if len(set(map(len, rows))) > 1:
        raise HeffterError('its rows differ in length; write "" for an empty cell')
    texts = [list(map(_text, row)) for row in rows]
    return Matrix([[_with_indices(x, scope) if x.strip() else None for x in row] for row in texts])


def _with_indices(text: str, scope: Bindings) -> Formula:
    return scope.parse(text, *ascii_lowercase)


def _inner(given: dict[str, Any], scope: Bindings, users: tuple[Path, ...]) -> Inner:
    file = _text(given.get("from", ""))
    path = users[-1].parent / file
    if any(os.path.realpath(path) == os.path.realpath(x) for x in users if "\0" not in file):
        raise HeffterError(f"{file} uses itself; write the smaller array out in another file")
    if len(users) > _DEEPEST:
        raise HeffterError(f"families are nested more than {_DEEPEST} deep; merge some of them")
    claim = (family := read_family(str(path), users)).claim
    for unknown in given.keys() - {"from", *claim.letters}:
        raise HeffterError(f"{file} has no letter {shortened(unknown)}; leave it out")
    letters = {x: _with_indices(_text(given.get(x, x)), scope) for x in claim.letters}
    patterns = [(x.named.pattern, x.condition) for x in claim.variants]
    m, n = (
        Formula("cases", tuple(x for p, c in patterns for x in (getattr(p, side), c)), side)
        for side in "mn"
    )
    size = substituted(m, claim.scope.abbreviations), substituted(n, claim.scope.abbreviations)
    return Inner(claim, size, family.rules, letters)


def _rules(
    document: dict[str, Any], scope: Bindings, blocks: Collection[str]
) -> Iterator[FillRule]:
    if blocks:
        scope = scope._replace(letters=[*scope.letters, *blocks, TRANSPOSE])
    for table in ("fill", "adjust"):
        for key, value in _table(document, table).items():
            with within(f"rule {shortened(key)}"):
                texts = _each(value)
                for number, text in enumerate(texts, start=1):
                    name = shortened(key) if len(texts) == 1 else f"{shortened(key)}{number}"
                    text = re.sub(r"ᵀ|\^\{?\\top\}?", f"^{TRANSPOSE}", text)
                    yield parse_rule(name, text, scope)._replace(overwrites=table == "adjust")


def _cell_rules(
    rule: FillRule, blocks: dict[str, Matrix | Inner], scope: Bindings
) -> Iterator[FillRule]:
    with within(f"rule {rule.name}"):
        for x in cell_rules(rule, blocks):
            bound = {*scope.letters, *(y.name for y in x.loops), *map(LINE_INDEX.get, x.sides)}
            ends = (end for loop in x.loops for end in loop[1:])
            formulas = (x.row, x.column, x.value, *x.guards, *x.conditions, *ends)
            for name in {name for formula in formulas for name in formula.names} - bound:
                raise HeffterError(f"{name} has no range; add `for {name} in 0..q`")
            yield x


def _sums(document: dict[str, Any], claim: FamilyClaim) -> Iterator[SumRule]:
    scope, stated = claim.scope, _table(document, "sums")
    if claim.variants[0].named.pattern.relative is BLOCK:
        stated = {x: 0 for x in SIDES if not any(x[:3] in key.lower() for key in stated)} | stated
    for key, value in stated.items():
        name = f"sums.{shortened(key)}"
        with within(name):
            sides = [side for side in SIDES if side[:3] in key.lower()]
            if len(sides) != 1:
                raise HeffterError('name it row or column, as in row = "n(i+1)"')
            texts = _each(value)
            for number, text in enumerate(texts, start=1):
                numbered = name if len(texts) == 1 else f"{name}[{number}]"
                yield parse_sum(numbered, sides[0], text, scope)

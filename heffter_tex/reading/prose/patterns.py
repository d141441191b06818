"""Patterns over tokens.

A word matches itself, and with ~ its other forms too. A sign stands in quotes. A word in capitals
is a kind of token or an entry of the lexicon. `_` is any token, and `^` and `$` are the two ends of
the sentence. There are `( | )`, `?`, `*` and `+`; `&X` and `!X` look ahead; `name=X` fills a slot.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from heffter_tex.reading.prose.lexicon import LEXICON
from heffter_tex.reading.prose.tokens import Token

Captures = tuple[tuple[str, int, int], ...]
Tokens = Sequence[Token]

_PIECE = re.compile(r"'[^']+'|\w+=|\w+~?|\S")
_MOST_REPEATS = 24


class Node(NamedTuple):
    """`words` are the kinds and the texts with which it can begin, if that is known."""

    sort: str
    parts: tuple["Node", ...] = ()
    words: frozenset[str] = frozenset()
    slot: str = ""


class Match(NamedTuple):
    tokens: Tokens
    start: int
    end: int
    slots: Captures

    def __call__(self, slot: str) -> Tokens:
        """The tokens that last filled a slot."""
        spans = [(start, end) for name, start, end in self.slots if name == slot]
        return self.tokens[slice(*spans[-1])] if spans else []


class Pattern:
    def __init__(self, text: str) -> None:
        self._root = _parsed(text)
        self._needs = _needs(self._root)

    def at(self, tokens: Tokens, start: int) -> Match | None:
        found = next(_ends(self._root, tokens, start, ()), None)
        return Match(tokens, start, *found) if found else None

    def find_all(self, tokens: Tokens, symbols: frozenset[str] | None = None) -> Iterator[Match]:
        """The matches that do not overlap. `symbols` are those of the tokens, if they are known."""
        present = symbols_of(tokens) if symbols is None else symbols
        start = len(tokens) if any(map(present.isdisjoint, self._needs)) else 0
        first = self._root.words
        for at, (kind, text, *_) in enumerate(tokens[start:], start):
            may_begin = at >= start and (not first or text in first or kind in first)
            if may_begin and (match := self.at(tokens, at)):
                start = match.end
                yield match

    def find(self, tokens: Tokens) -> Match | None:
        return next(self.find_all(tokens), None)


pattern = cache(Pattern)


def symbols_of(tokens: Tokens) -> frozenset[str]:
    return frozenset([token.kind for token in tokens] + [token.text for token in tokens])


@cache
def words_of(text: str) -> frozenset[str]:
    """All that a pattern names."""

    def named(node: Node) -> frozenset[str]:
        return node.words.union(*map(named, node.parts))

    return named(_parsed(text))


@cache
def _parsed(text: str) -> Node:
    return _choice(_PIECE.findall(text)[::-1])


def _choice(pieces: list[str]) -> Node:
    options: list[list[Node]] = [[]]
    while pieces and (piece := pieces.pop()) != ")":
        if piece == "|":
            options.append([])
        else:
            options[-1].append(_item(piece, pieces))
    nodes = [x[0] if len(x) == 1 else _node("sequence", *x) for x in options]
    longer = [node for node in nodes if node.sort != "one"]
    if words := frozenset().union(*(node.words for node in nodes if node.sort == "one")):
        longer.append(Node("one", words=words))
    return longer[0] if len(longer) == 1 else _node("choice", *longer)


def _node(sort: str, *parts: Node, slot: str = "") -> Node:
    """Knowing how a node begins spares most attempts to match it."""
    firsts = []
    for part in parts:
        optional = sort == "sequence" and part.sort in "?*"
        if part.sort != "!":
            firsts.append(part.parts[0].words if optional else part.words)
        if sort == "sequence" and not optional and part.sort != "!":
            break
    else:
        firsts += [frozenset()] * (sort == "sequence" or len(firsts) < len(parts))
    return Node(sort, parts, frozenset().union(*firsts) if all(firsts) else frozenset(), slot)


def _item(piece: str, pieces: list[str]) -> Node:
    if piece in "&!":
        return Node(piece, (_item(pieces.pop(), pieces),))
    if piece.endswith("="):
        return _node("slot", _item(pieces.pop(), pieces), slot=piece[:-1])
    if piece == "(":
        node = _choice(pieces)
    elif piece in LEXICON:
        node = _parsed(LEXICON[piece])
    else:
        node = Node(piece) if piece in "^$_" else Node("one", words=_forms(piece.strip("'")))
    if pieces[-1:] == ["+"]:
        pieces[-1] = "*"
        return _node("sequence", node, Node(pieces.pop(), (node,)))
    return Node(pieces.pop(), (node,)) if pieces[-1:] in (["?"], ["*"]) else node


def _forms(word: str) -> frozenset[str]:
    if not word.endswith("~"):
        return frozenset([word])
    word = word[:-1]
    stems = {word.removesuffix("e"), word + word[-1], re.sub("y$", "i", word), word}
    return frozenset([word, f"{word}s", *(x + end for x in stems for end in ("es", "ed", "ing"))])


def _needs(node: Node) -> list[frozenset[str]]:
    """Sets of symbols, of each of which a sentence must have one. This spares most matching."""
    if node.sort == "one":
        return [node.words]
    needs = list(map(_needs, node.parts)) if node.sort in ("sequence", "slot", "choice") else []
    if node.sort == "choice":
        return [frozenset().union(*(min(x, key=len) for x in needs))] if all(needs) else []
    return [need for part in needs for need in part]


def _ends(node: Node, tokens: Tokens, at: int, slots: Captures) -> Iterator[tuple[int, Captures]]:
    """Each way to match from a position, the longest repeats first."""
    sort, parts, words, slot = node
    if words and not (at < len(tokens) and (tokens[at].text in words or tokens[at].kind in words)):
        return
    if sort == "one":
        yield at + 1, slots
    elif sort == "sequence":
        yield from _in_turn(parts, tokens, at, slots)
    elif sort == "choice":
        for part in parts:
            yield from _ends(part, tokens, at, slots)
    elif sort in "?*":
        yield from _repeated(
            parts[0], tokens, at, slots, 1 if sort == "?" else _MOST_REPEATS, set()
        )
    elif sort == "slot":
        for end, inner in _ends(parts[0], tokens, at, slots):
            yield end, (*inner, (slot, at, end))
    elif _looks_right(node, tokens, at):
        yield at + (sort == "_"), slots


def _looks_right(node: Node, tokens: Tokens, at: int) -> bool:
    if node.parts:
        return any(_ends(node.parts[0], tokens, at, ())) == (node.sort == "&")
    return at == 0 if node.sort == "^" else (at == len(tokens)) == (node.sort == "$")


def _in_turn(
    parts: tuple[Node, ...], tokens: Tokens, at: int, slots: Captures
) -> Iterator[tuple[int, Captures]]:
    tried = set()  # What follows depends only on where it starts.
    for end, inner in _ends(parts[0], tokens, at, slots):
        if len(parts) == 1:
            yield end, inner
        elif end not in tried:
            tried.add(end)
            yield from _in_turn(parts[1:], tokens, end, inner)


def _repeated(
    node: Node, tokens: Tokens, at: int, slots: Captures, most: int, tried: set[int]
) -> Iterator[tuple[int, Captures]]:
    tried.add(at)
    for end, inner in _ends(node, tokens, at, slots) if most else ():
        if end not in tried:
            yield from _repeated(node, tokens, end, inner, most - 1, tried)
    yield at, slots

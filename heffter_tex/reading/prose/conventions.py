"""The conventions that a paper states, and the values that it gives to letters."""

import re
from typing import NamedTuple

from heffter_tex.reading.prose.patterns import Tokens, pattern, symbols_of

_NUMBERING = (
    "(index~ | indices | number~ | count~ | label~ | enumerate~) !of (word | LABEL | GRID | '⦃' "
    "| '[' | '(')* x=(NUM | LIST | PAIR | GROUP | sign)"
)
_ORDER_OF_PARTS = (
    "parts=VAR parts ','? each? (of | with | having) (size | order | cardinality)? VAR"
)
_STATED = "(!('+' | '-') _ | ^) names=((VAR ':'? '=')+) x=NUM !('=' | ',' NUM | '/')"
_STATED_TOGETHER = "'(' names=((VAR ','?)+) ')' '=' x=(PAIR | LIST)"
NO_SUCH_LINE = 10**9


class Conventions(NamedTuple):
    """`size_first` is whether K_{a×b} has b parts of size a; None if the paper does not say."""

    first_index: int = 1
    size_first: bool | None = None
    s_is_shiftable: bool = False

    def from_zero(self, number: int) -> int:
        """A row or a column from 0."""
        return number - self.first_index if number >= self.first_index else NO_SUCH_LINE

    def updated(self, tokens: Tokens) -> "Conventions":
        """With what a sentence lays down."""
        new, words = self, symbols_of(tokens)
        lines = words & {"rows", "columns", "indices", "cells"}
        if lines and (numbering := pattern(_NUMBERING).find(tokens)):
            first = numbering("x")[0]
            start = re.match(r"\W?([01])\b", "0" if first.kind == "GROUP" else first.text)
            new = new._replace(first_index=int(start[1])) if start else new
        if "GRAPH" in words and (order := pattern(_ORDER_OF_PARTS).find(tokens)):
            for token in (x for x in tokens if x.kind == "GRAPH" and len(x.value[1]) == 2):
                if order("parts")[0].text in map(str.strip, token.value[1]):
                    new = new._replace(
                        size_first=token.value[1][1].strip() == order("parts")[0].text
                    )
        labels = (x.value.meanings for x in tokens if x.kind == "LABEL")
        if "shiftable" in words and any(x and x[0].t and x[0].t.text == "s" for x in labels):
            new = new._replace(s_is_shiftable=True)
        return new


def stated_values(tokens: Tokens) -> dict[str, int]:
    """As in "n = 7" and "(n, k) = (5, 3)"."""
    values: dict[str, int] = {}
    signs = [at for at, token in enumerate(tokens) if token.text == "="]
    for start in sorted({x for at in signs for x in range(max(0, at - 10), at)}):
        if match := pattern(_STATED).at(tokens, start):
            values |= {x.text: match("x")[0].value for x in match("names") if x.kind == "VAR"}
        elif match := pattern(_STATED_TOGETHER).at(tokens, start):
            names = [x.text for x in match("names") if x.kind == "VAR"]
            values |= dict(zip(names, match("x")[0].value.numbers, strict=False))
    return values

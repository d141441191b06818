"""Whether a clause asserts what a frame has read in it. `Clauses.mood` decides for them all."""

import re
from collections.abc import Collection
from enum import Enum, auto

from heffter_tex.reading.prose.patterns import Tokens, pattern, words_of
from heffter_tex.reading.prose.tokens import Token

_ADVERB = re.compile("(?<!fami)(?<!p)ly$")
_CLAUSE = (
    "LINK | ';' | ':' | that !(NOUN | SIDE | graph | GRID) | which | where "
    "| (and | ',') &(COPULA | VERB | it | its | we | the | they | this | each | every | all | NAME)"
)
# What looks like a marker of mood, and is none.
_IDIOMS = (
    "not (only | just | merely | hard | difficult) | if NAME '=' GRID | as (claimed | stated "
    "| described | expected | desired | asserted) | no empty "
    "| complete (graph | multipartite | equipartite | NUM) | support shifted | other (hand | "
    "words) "
    "| after (reduc~ | reducing | reduction) | when (read | reduced | taken | computed) | divide "
    "by "
    "| reverse~ (LINE | LINES | the? ordering~) | in other words | in (this | that) case | turn~ "
    "out | other (NUM? (PART | SIDES) | $ | ',') | together !with"
)


class Mood(Enum):
    ASSERTED = auto()
    DENIED = auto()
    ALTERED = auto()  # "After swapping two columns it is simple"
    SUPPOSED = auto()
    ASKED = auto()
    REPORTED = auto()

    @property
    def claims(self) -> bool:
        return self in (Mood.ASSERTED, Mood.DENIED, Mood.ALTERED)


class Clauses:
    """Those of one sentence."""

    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.starts = [0, *(match.end for match in pattern(_CLAUSE).find_all(tokens))]
        self.idioms = {
            at
            for match in pattern(_IDIOMS).find_all(tokens)
            for at in range(match.start, match.end)
        }

    def around(self, at: int) -> range:
        """The clause that holds a position."""
        ends = (start - 1 for start in self.starts if start > at + 1)
        return range(max(x for x in self.starts if x <= max(0, at)), next(ends, len(self.tokens)))

    def opening(self, at: int) -> int:
        """Where the words begin that a position hangs on.

        A clause leans on the one before if it has no subject, or if that only sets the scene.
        """
        start = self.around(at).start
        if start < 2:
            return start
        leans = pattern("which | (',' | and) (COPULA | VERB)").at(self.tokens, start - 1)
        scene = pattern("(in | for | with | under | without | on) (!(COPULA | VERB | we) _)* $")
        return (
            self.opening(start - 2) if leans else 0 if scene.at(self.tokens[:start], 0) else start
        )

    def marks(self, words: str, start: int, end: int) -> list[int]:
        """Where some words of the lexicon stand in a span."""
        wanted = words_of(words)
        span = range(start, end)
        return [at for at in span if self.tokens[at].text in wanted and at not in self.idioms]

    def mood(self, at: int, subject: int | None = None) -> Mood:
        """That of the words at a position. `subject` is where the array is named, if it is."""
        clause = self.around(at)
        start = max([0, *self.marks("';' | but", 0, at)])
        end = min([clause.stop, *self.marks("','", at, clause.stop)])
        if self.tokens and self.tokens[-1].text == "?":
            return Mood.ASKED
        if self.marks("REPORT", start, len(self.tokens)):
            return Mood.REPORTED
        # In "we do not know that…", the clause before takes this one back.
        governed = clause.start and self.tokens[clause.start - 1].text == "that"
        taken_back = governed and self.marks(
            "NOT", self.around(clause.start - 2).start, clause.start
        )
        if (
            taken_back
            or self.marks("SUPPOSE", start, end)
            or self.marks("would", at, len(self.tokens))
        ):
            return Mood.SUPPOSED
        # In "negating it gives the array A, which is…", the change comes before the array.
        results = self.marks("YIELD", 0, subject) if subject is not None else []
        if self.marks("ALTER", max([0, *results]), end):
            return Mood.ALTERED
        return self._polarity(clause.start, at)

    def leaves_it_alone(self, subject: int | None) -> bool:
        """Whether what follows this sentence is still about the array as it is printed."""
        results = self.marks("YIELD", 0, subject) if subject is not None else []
        return not self.marks("CHANGE | suppose~ | would", max([0, *results]), len(self.tokens))

    def _polarity(self, start: int, at: int) -> Mood:
        denials = self.marks("NOT", start, at)
        if not denials:
            return Mood.ASSERTED
        # "Is not integer and shiftable" and "not all are integer" can be taken in two ways.
        tangled = self.marks("and | all | both | necessarily | always | every", denials[-1], at)
        paired = self.tokens[denials[-1]].text == "nor"
        return Mood.DENIED if (len(denials) == 1 or paired) and not tangled else Mood.SUPPOSED

    def strangers(self, span: range, taken: Collection[int], parts: bool = True) -> int:
        """How many words of a span may bring in something else than the array."""
        known = words_of("PLAIN | ADV | LINK | COPULA | VERB | NOT | DET | ORDINAL | YIELD | SHOW")
        own = words_of("PART")

        def is_strange(token: Token) -> bool:
            if token.kind != "word" or token.text in own:
                return (
                    token.kind in ("GRAPH", "GROUP")
                    or token.text in ("m", "n", "k")
                    or (token.kind == "word" and not parts)
                )
            return token.text not in known and not _ADVERB.search(token.text)

        return sum(
            is_strange(self.tokens[at]) for at in span if at not in taken and at not in self.idioms
        )

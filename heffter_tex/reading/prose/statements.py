"""The statements of a sentence: each frame that matches, with its mood and its claims."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from heffter_tex.reading.claims import Claim
from heffter_tex.reading.prose.conventions import Conventions
from heffter_tex.reading.prose.frames import FRAMES, Frame
from heffter_tex.reading.prose.meanings import Said
from heffter_tex.reading.prose.mentions import Mention, mention_at
from heffter_tex.reading.prose.mood import Clauses
from heffter_tex.reading.prose.patterns import Match, Tokens, pattern
from heffter_tex.reading.prose.sentences import Sentence


class Statement(NamedTuple):
    """The claims that the tokens from the position `at` make. `span` is that of the whole frame.

    `turn` counts the statements of one frame, for "respectively".
    """

    claims: list[Claim]
    at: int
    span: range
    turn: int


class Parsed:
    """A sentence with all that can be read from it alone. `taken` are the positions in frames."""

    def __init__(
        self, sentence: Sentence, lead: Tokens, conventions: Conventions, letters: Mapping[str, int]
    ) -> None:
        self.sentence, self.tokens = sentence, sentence.tokens
        self.lead, self.conventions, self.letters = lead, conventions, letters
        self.locate = sentence.text.scan.place
        self.mentions: dict[int, Mention] = {
            at: mention_at(self.tokens, at, self.locate(token.line), letters, conventions)
            for at, token in enumerate(self.tokens)
            if token.kind == "LABEL"
        }
        self.taken = {at for x in self.mentions.values() for at in range(x.start, x.at + 1)}
        self._stated = set(self.taken)
        self.statements: list[Statement] = []
        for frame in FRAMES:
            for match in pattern(frame.pattern).find_all(self.tokens, sentence.symbols):
                self._add(frame, match)

    @cached_property
    def clauses(self) -> Clauses:
        return Clauses(self.tokens)

    def _add(self, frame: Frame, match: Match) -> None:
        fillings = [range(start, end) for name, start, end in match.slots if name == "x"]
        for turn, x in enumerate(fillings):
            if not self._stated.isdisjoint(x):
                continue
            clause = self.clauses.around(x.start)
            said = Said(
                match,
                self.tokens[x.start : x.stop],
                x.start,
                self.tokens[clause.start : max(clause.stop, match.end)],
                self.lead,
                self.locate,
                self.conventions,
                self.letters,
            )
            if claims := list(frame.meaning(said)):
                span = range(match.start, match.end)
                self.statements.append(Statement(claims, x.start, span, turn))
                self._stated.update(x)
                self.taken.update(span)

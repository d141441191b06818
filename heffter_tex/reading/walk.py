"""One walk through the sentences, which gathers what is said before any grid is interpreted."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from heffter_tex.reading.binding import Binder, Reference
from heffter_tex.reading.claims import ExistenceClaim, Standing
from heffter_tex.reading.labelling import labellings
from heffter_tex.reading.layout import Arrangement, Grids
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.conventions import Conventions, stated_values
from heffter_tex.reading.prose.introductions import Called, called
from heffter_tex.reading.prose.mentions import Mention
from heffter_tex.reading.prose.patterns import Tokens
from heffter_tex.reading.prose.sentences import Sentence
from heffter_tex.reading.prose.statements import Parsed, Statement
from heffter_tex.reading.prose.theorems import existence_claims
from heffter_tex.reading.prose.tokens import Token
from heffter_tex.reading.thresholds import SENTENCES_AHEAD

# Far from any grid, only a sentence with one of these is read: a label with numbers, a theorem, a
# convention, or a group that is not cyclic.
_TELLING = re.compile(
    r"H[^a-z(]{0,20}\(\d|exist|here (?:is|are) |(?:index|numbered|counted|label+ed|shiftable| "
    r"parts)"
    r"|hroughout|rom now on|F\}?\s*_|GF|EA\(|Z.{0,14}(?:times|oplus|[×⊕^])| group|field"
    r"|(?:Table|Figure|Example)[\s~]\d"
)
_KEY = re.compile(r"ref\*?\{([^{}]*)\}")
_STANDING = "throughout | from now on | in (this | the rest of the) (section | paper) | standing"
_HYPOTHESIS = "^ (let | suppose | assume | fix | take | for)"


@dataclass
class Setting:
    """What the text says of a grid that bears on how it is read.

    `members` are the grids of its set. `group` is the last one named, unless that is cyclic, and
    `orders` are those of the cyclic groups that are named just before it.
    """

    labels: list[tuple[Mention, Standing]] = field(default_factory=list)
    members: Grids = field(default_factory=list)
    words: Tokens = ()
    called: Called | None = None
    group: Token | None = None
    group_is_close: bool = False
    orders: list[int] = field(default_factory=list)
    named: dict[str, PrintedGrid | None] = field(default_factory=dict)


class Heard(NamedTuple):
    """A sentence that was read, with what each of its statements may be about."""

    parsed: Parsed
    statements: list[tuple[Statement, Reference]]
    is_near: bool


class Walk:
    """`lost` are the labels that were presented, and whose array was not found."""

    def __init__(self, layout: Arrangement) -> None:
        self.layout, self.binder = layout, Binder(layout)
        self.settings: dict[PrintedGrid, Setting] = defaultdict(Setting)
        self.heard: list[Heard] = []
        self.lost: list[Mention] = []
        self.theorems: list[tuple[Sentence, ExistenceClaim]] = []
        self._conventions, self._letters = Conventions(), dict[str, int]()
        self._groups: list[tuple[Sentence, Token]] = []
        self._assumed: list[Tokens] = []
        self._last: Sentence | None = None
        for sentence in filter(self._matters, layout.text.sentences):
            self._read(sentence)

    def _is_near(self, sentence: Sentence) -> bool:
        self.binder.enter(sentence)
        near = sentence.grids or sentence.caption or self.binder.topic
        return bool(near or self.layout.after(sentence, SENTENCES_AHEAD))

    def _matters(self, sentence: Sentence) -> bool:
        source, span = self.layout.text.source, (sentence.start, sentence.end)
        if (
            sentence.grids
            and not sentence.shows_words
            and not any(x.is_usable for x in sentence.grids)
        ):
            return False
        if self._is_near(sentence) or _TELLING.search(source, *span):
            return True
        if any(key in self.layout.text.scan.targets for key in _KEY.findall(source, *span)):
            return True
        in_another_group = self._groups and len(self._groups[-1][1].value) != 1
        initials = {name[0] for name, grid in self.binder.names.items() if grid}
        named = initials and re.compile(rf"\b[{''.join(initials)}](?![a-z])").search(source, *span)
        return bool(named or (in_another_group and "Z" in source[slice(*span)]))

    def _read(self, sentence: Sentence) -> None:
        binder, last, is_near = self.binder, self._last, self._is_near(sentence)
        follows = bool(last and last.scope == sentence.scope and last.number + 1 == sentence.number)
        if not follows or sentence.caption or (last and last.grids):
            self._letters = {}
        self._letters = self._letters | stated_values(sentence.tokens)
        self._conventions = self._conventions.updated(sentence.tokens)
        lead = [
            x for y in sentence.grids for z in self.layout.captions.get(y, []) for x in z.tokens
        ]
        parsed = Parsed(
            sentence,
            lead or (last.tokens if last and follows else ()),
            self._conventions,
            self._letters,
        )
        binder.take_names(parsed)
        self._note_grids(sentence)
        for mention, grids, standing in labellings(parsed, binder):
            self._label(mention, grids, standing)
            binder.take_names(parsed)  # A name may be that of the label.
        statements = [
            (x, binder.reference(parsed, x.span.start, x.span.stop)) for x in parsed.statements
        ]
        statements += self._restated(parsed)
        self._note_theorems(parsed)
        self.heard.append(Heard(parsed, statements, is_near))
        if not sentence.caption:
            binder.leave(parsed, spoke_of_it=bool(statements))
        self._last = sentence

    def _label(self, mention: Mention, grids: Grids, standing: Standing) -> None:
        if not grids:
            self.lost.append(mention)
            return
        if standing != Standing.REMOTE or mention.definite or not self.settings[grids[0]].labels:
            self.binder.label(mention, grids)
        for grid in grids:
            self.settings[grid].labels.append((mention, standing))
            self.settings[grid].members = grids if mention.is_set else self.settings[grid].members

    def _restated(self, parsed: Parsed) -> list[tuple[Statement, Reference]]:
        """What "the integer H(5;3)" says of an array that is printed elsewhere."""
        return [
            (
                Statement([qualifier], x.at, range(x.start, x.at + 1), 0),
                Reference(referents, x.start),
            )
            for x in parsed.mentions.values()
            if x not in self.binder.labelled and (referents := self.binder.by_label(x))
            for qualifier in x.qualifiers
            # "The integer H(4;3) of [2]" is another array than ours.
            if not parsed.sentence.matches("LABEL word? (of | in | from | by) (CITE | REF | DET)")
        ]

    def _note_grids(self, sentence: Sentence) -> None:
        """Describe the setting of each grid of a sentence."""
        for token in sentence.tokens:
            if token.kind == "GROUP":
                self._groups = [*self._groups[-2:], (sentence, token)]
            elif token.kind == "GRID":
                self._describe(token.value, sentence)
                self._groups = [
                    (x, group) for x, group in self._groups[-1:] if len(group.value) != 1
                ]

    def _describe(self, grid: PrintedGrid, sentence: Sentence) -> None:
        setting, captions = self.settings[grid], self.layout.captions.get(grid, [])
        setting.named = dict(self.binder.names)
        setting.words = [x for y in captions for x in y.tokens] or self.layout.lead(grid)
        setting.called = called(setting.words)
        if (previous := self.layout.previous(grid)) and setting.called is None:
            setting.called, setting.words = (
                self.settings[previous].called,
                self.settings[previous].words,
            )
        groups = [*self._groups, *((x, y) for x in captions for y in x.tokens if y.kind == "GROUP")]
        close = [y for x, y in groups if x.caption or sentence.number - x.number <= SENTENCES_AHEAD]
        setting.orders = [x.value[0] for x in close if len(x.value) == 1]
        if groups and len(groups[-1][1].value) != 1:
            where, group = groups[-1]
            if where.scope.section == sentence.scope.section or group.value:
                shown_since = where.grids or self.layout.within(where.end, grid.start)
                setting.group = group
                setting.group_is_close = group in close and (where is sentence or not shown_since)

    def _note_theorems(self, parsed: Parsed) -> None:
        sentence = parsed.sentence
        if sentence.matches(_STANDING) and sentence.symbols & {"VAR", "EXPR"}:
            self._assumed.append(sentence.tokens)
        if sentence.scope.sort == "definition" or "LABEL" not in sentence.symbols:
            return
        before = self.layout.text.sentences[max(0, sentence.number - 3) : sentence.number]
        own = [x for x in before if x.scope == sentence.scope]
        hypotheses = [
            x.tokens for x in own if x.matches(_HYPOTHESIS) and x.symbols & {"VAR", "EXPR"}
        ]
        for claim in existence_claims(parsed.tokens, parsed.mentions, self._assumed + hypotheses):
            if sentence.scope.sort != "proof" or not claim.named.pattern.letters:
                self.theorems.append((sentence, claim))

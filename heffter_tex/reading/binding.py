"""Which grids some words are about: by a name, a reference, a label or their position."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from heffter_tex.arrays.labels import Label
from heffter_tex.reading.layout import Arrangement, Grids
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.introductions import namings
from heffter_tex.reading.prose.mentions import Mention
from heffter_tex.reading.prose.patterns import Match, pattern
from heffter_tex.reading.prose.sentences import Sentence
from heffter_tex.reading.prose.statements import Parsed
from heffter_tex.reading.thresholds import SENTENCES_AHEAD, SENTENCES_BEHIND

_POSITIONS = {"first": 0, "former": 0, "left": 0, "second": 1, "third": 2, "fourth": 3}
_POSITIONS |= {"last": -1, "latter": -1, "right": -1}
_POINTER = (
    "passing=(unlike | than | (contrast | compared | opposed) (to | with) | as (for | with)) THING "
    "| it (is | was) ADV? NOT? (word | word word)? (to | that) | it (follows | turns | remains to "
    "| suffices | can be word word? that) "
    "| DET? ADJECTIVES NOUN? LABEL? (NAME '=')? grid=GRID | reference=REF | DET? ADJECTIVES "
    "(array | arrays)? label=LABEL "
    "| (DET ADJECTIVES NOUN)? name=NAME !'=' | cell=CELL "
    f"| the position=({' | '.join(_POSITIONS)}) hand? (NOUN | &(COPULA | VERB) | of (them | "
    "these)) "
    "| plural=(both !(QUALIFIER | DET? (PART | LABEL) | NAME) | they | their | them | these !PART "
    "| each (NOUN | of (them | these)) | (the | all | our) NUM? ADJECTIVES NOUNS) "
    "| this=((this | the | our | that) (!(PART | of | in | COPULA | VERB) (word | SIZE | NUM))* "
    "NOUN "
    "| the following | this &(COPULA | VERB)) "
    "| other=((a | an | every | any | each | some | no | such) ADJECTIVES (array~ | block~)) "
    "| it=(it | its)"
)
_AHEAD = "following | below | next | ':' $"
_BEHIND = "above | previous | preceding"


class Weight(IntEnum):
    """How firmly the words point at some grids."""

    FADED = 0
    NEARBY = 1
    PLAIN = 2


class Referent(NamedTuple):
    grids: Grids
    weight: Weight


class Reference(NamedTuple):
    """All that some words may be about. `at` is where they say so, if they do.

    It is `lost` if they mean one array, which was not found.
    """

    referents: list[Referent]
    at: int | None = None
    lost: bool = False

    def best(self, fit: Callable[[PrintedGrid], float]) -> Referent | None:
        """The one score of binding. To fit in full counts for more than to be pointed at."""

        def score(referent: Referent) -> float:
            return referent.weight + 1.5 * max(map(fit, referent.grids), default=-9)

        return max(self.referents, key=score, default=None)


class Binder:
    """It follows the text in order, and knows the names so far and the array under discussion."""

    def __init__(self, layout: Arrangement) -> None:
        self.layout = layout
        self.labelled: dict[Mention, Grids] = {}
        self.names: dict[str, PrintedGrid | None] = {}
        self.topic: Referent | None = None
        self._together: Grids = []
        self._by_label: dict[Label, Grids] = {}
        self._by_size: dict[tuple[int, int], Grids] = {}
        self._since: Sentence | None = None
        for grid in (grid for grid in layout.grids if grid.is_usable):
            self._by_size.setdefault(grid.tables[0].shape, []).append(grid)

    def label(self, mention: Mention, grids: Grids) -> None:
        self.labelled[mention] = grids
        if label := mention.label_for(grids[0]):
            self._by_label.setdefault(label, []).extend(grids)

    def enter(self, sentence: Sentence) -> None:
        """Forget the array under discussion, or be less sure of it, as the text moves on."""
        if not (self.topic and (since := self._since)):
            return
        old, new = since.scope, sentence.scope
        if new.section != old.section or sentence.number - since.number > SENTENCES_BEHIND:
            self.topic, self._together = None, []
        elif new != old and (old.sort, new.sort) != ("theorem", "proof"):
            self.topic = self._doubted()

    def take_names(self, parsed: Parsed) -> None:
        sentence, tokens = parsed.sentence, parsed.tokens
        for at, name in namings(sentence):
            later = [x.value for x in tokens[at:] if x.kind == "GRID"]
            earlier = [x.value for x in tokens[:at] if x.kind == "GRID"]
            ahead = self._ahead(parsed)
            if pattern("NAME ':'? '='").at(tokens, at) and not later and not ahead:
                self.names.pop(name, None)
            elif name in self.names and not pattern(
                "let | say | call~ | denote~ | '=' | if | a | an | every | any"
            ).find(tokens[max(0, at - 3) : at + 2]):
                continue
            elif grids := self.layout.captioned(sentence) or later or ahead or earlier[-1:]:
                self.names[name] = grids[0]
            elif not pattern("REF | above | it | this | previous | denoted | say").find(tokens):
                self.names[name] = None
            else:
                meant = self.reference(parsed, at + 1, len(tokens), ignoring=at).referents
                self.names[name] = (
                    meant[0].grids[0] if meant and meant[0].weight == Weight.PLAIN else None
                )

    def leave(self, parsed: Parsed, spoke_of_it: bool) -> None:
        """Make the last array that a sentence named the one under discussion."""
        sentence, end = parsed.sentence, len(parsed.tokens)
        if sentence.grids:
            run = self.layout.run_to(sentence.grids[-1])
            self._together = list(
                dict.fromkeys(
                    [*run, *sentence.grids] if run[0] not in sentence.grids else sentence.grids
                )
            )
            # Tables of its sums may stand between an array and what is said of it.
            usable = [x for x in run if x.is_usable and x.tables[0].numeric and not x.cells]
            self.topic = Referent(usable, Weight.PLAIN) if usable else self._doubted()
            self._since = sentence
        reference = self.reference(parsed, end, end)
        # Another array that is only the object of a sentence does not change the subject.
        in_passing = (
            not reference.referents
            and "LABEL" not in sentence.symbols
            and parsed.clauses.marks("COPULA | VERB", 0, reference.at or 0)
        )
        if reference.at is not None and not (
            in_passing or (sentence.grids and reference.referents)
        ):
            meant = [x for x in reference.referents if x.weight == Weight.PLAIN]
            self.topic = meant[0] if meant else self._doubted()
            self._since = sentence if meant else self._since
        elif spoke_of_it:
            self._since = sentence
        if self.topic and not parsed.clauses.leaves_it_alone(reference.at):
            self.topic = self.topic and self.topic._replace(weight=Weight.FADED)

    def _doubted(self) -> Referent | None:
        return self.topic and self.topic._replace(weight=min(self.topic.weight, Weight.NEARBY))

    def reference(self, parsed: Parsed, start: int, end: int, ignoring: int = -1) -> Reference:
        """What the words of a span are about: the last pointer up to there, or else the next."""
        pointers = [x for x in self._pointers(parsed) if not x.start <= ignoring < x.end]
        before = [x for x in pointers if x.start < end]
        for count in range(len(before), 0, -1):
            if found := self._joined(parsed, before[:count]):
                return found
        clause = parsed.clauses.around(min(start, len(parsed.tokens) - 1))
        for pointer in pointers[len(before) :]:
            is_definite = pointer.slots[0][0] not in ("it", "plural", "other")
            found = self._resolved(parsed, pointer) if is_definite else None
            if found and (found.referents or pointer.start in clause):
                return found._replace(at=None)
        return Reference(self._unnamed(parsed))

    def _pointers(self, parsed: Parsed) -> list[Match]:
        found = parsed.sentence.matches(_POINTER)
        if "LIST" in parsed.sentence.symbols:  # A table of lists is not their array.
            found = [
                x
                for x in found
                if all(y.value.tables[:1] and y.value.tables[0].numeric for y in x("grid"))
            ]
        return [x for x in found if x.slots and x.slots[0][0] != "passing"]

    def _joined(self, parsed: Parsed, pointers: list[Match]) -> Reference | None:
        """The last pointer, with any that "and" joins to it. A pronoun stands for another."""
        *earlier, last = pointers
        sort = last.slots[0][0]
        if sort in ("it", "this", "plural") and earlier:
            meant = self._joined(parsed, earlier)
            several = meant and meant.referents and len(meant.referents[0].grids) > 1
            if meant and (sort != "plural" or several):
                return meant._replace(at=last.start)
        found = self._resolved(parsed, last)
        between = parsed.tokens[earlier[-1].end : last.start] if earlier else []
        if sort == "reference" and found and found.lost and earlier and earlier[-1]("label"):
            return self._joined(parsed, earlier) or found
        if not (
            found and found.referents and pattern("(AND | nor) (DET | NOUN)* $").at(between, 0)
        ):
            return found
        others = self._joined(parsed, earlier)
        if (
            others
            and others.referents
            and pattern("have | !(VERB | is)").at(parsed.tokens, last.end)
        ):
            first, second = others.referents[0], found.referents[0]
            grids = list(dict.fromkeys(first.grids + second.grids))
            return Reference([Referent(grids, min(first.weight, second.weight))], others.at)
        return found

    def _resolved(self, parsed: Parsed, pointer: Match) -> Reference | None:
        """None if the words turn out not to name an array."""
        sort, at, _ = pointer.slots[0]
        token, plain = parsed.tokens[at], Weight.PLAIN
        if sort == "grid":
            referents = [Referent([token.value], plain)]
        elif sort == "reference":
            if not (grids := self.referred(token.value)):
                names_an_array = token.text in ("table", "figure", "example")
                return Reference([], pointer.start, lost=True) if names_an_array else None
            referents = [Referent(grids, plain)]
        elif sort == "label":
            referents = self.by_label(parsed.mentions[at])
        elif sort in ("name", "cell"):
            name = token.value[0] if sort == "cell" else token.text
            if name not in self.names:
                return None if name in "AJGVEFSZ" or sort == "name" else Reference([], at)
            referents = self._by_name(name, parsed.sentence)
        elif sort == "other":
            near = pattern("(COPULA | form~ | NAME | GRID) ADV* NOT? $").find(parsed.tokens[:at])
            return (
                None if near or self._ahead(parsed) or parsed.sentence.grids else Reference([], at)
            )
        else:
            referents = self._unnamed(parsed, several=sort in ("plural", "position"))[:1]
        if sort == "position" and referents:
            grids, index = referents[0].grids, _POSITIONS[token.text]
            known = max(1, index) < len(grids)
            referents = [referents[0]._replace(grids=[grids[index]])] if known else []
        return Reference(referents, pointer.start)

    def referred(self, key: str) -> Grids:
        there = self.layout.within(*self.layout.text.scan.targets.get(key, (0, 0)))
        return [x for x in there if x.is_usable and not x.tables[0].is_results_or_pattern]

    def by_label(self, mention: Mention) -> list[Referent]:
        """The grids of a label. If it has none, "the H(3,8)" is the last array that is one."""
        if mention in self.labelled:
            return [Referent(self.labelled[mention], Weight.PLAIN)]
        if mention.label is None or not mention.definite:
            return []
        same = self._by_label.get(mention.label) or [
            x for x in self._by_size.get(mention.label.size, [])[:50] if mention.fit(x) == 2
        ]
        is_topic = self.topic and same and self.topic.grids[-1] is same[-1]
        clear = len(set(same[-9:])) == 1 or is_topic
        return [Referent(same[-1:], Weight.PLAIN if clear else Weight.NEARBY)] if same else []

    def _by_name(self, name: str, sentence: Sentence) -> list[Referent]:
        if (grid := self.names[name]) is None:
            return []
        # A theorem may use the same letter for any array.
        scope, own = sentence.scope, self.layout.sentence_of[grid].scope
        at_large = scope.section != own.section and scope.sort in ("theorem", "definition", "proof")
        is_topic = self.topic and self.topic.weight == Weight.PLAIN and grid in self.topic.grids
        return [Referent([grid], Weight.NEARBY if at_large and not is_topic else Weight.PLAIN)]

    def _ahead(self, parsed: Parsed) -> Grids:
        """The grids that a sentence announces."""
        sentence = parsed.sentence
        grid = self.layout.led_into(sentence)
        if grid is None and sentence.matches(_AHEAD):
            grid = self.layout.after(sentence, SENTENCES_AHEAD)
        if grid is None or sentence.grids or sentence.caption or sentence.matches(_BEHIND):
            return []
        return self.layout.run_from(grid)

    def _unnamed(self, parsed: Parsed, several: bool = False) -> list[Referent]:
        """The grids that a sentence may be about if it does not say, the likeliest first."""
        sentence = parsed.sentence
        inline = [x for x in sentence.grids if not x.is_usable or x.tables[0].numeric]
        if own := self.layout.captioned(sentence) or inline:
            return [Referent(own, Weight.PLAIN)]
        if sentence.caption:
            return []
        topic = self.topic
        if topic and several:
            topic = topic._replace(
                grids=self._together if topic.grids[0] in self._together else topic.grids
            )
        behind, ahead = [topic] if topic else [], self._ahead(parsed)
        goes_on = bool(topic and topic.weight == Weight.PLAIN)
        if ahead and not (goes_on and not sentence.matches(_AHEAD) and ahead[0].is_usable):
            return [
                Referent(ahead, Weight.PLAIN),
                *(x._replace(weight=Weight.NEARBY) for x in behind),
            ]
        if (grid := self.layout.after(sentence, SENTENCES_AHEAD)) is None:
            return behind
        with_it = self.layout.sentence_of[grid].scope == sentence.scope and not goes_on
        weight = (
            Weight.PLAIN if with_it and sentence.scope.sort in ("", "example") else Weight.NEARBY
        )
        following = Referent(self.layout.run_from(grid), weight)
        return [following, *behind] if weight == Weight.PLAIN else [*behind, following]

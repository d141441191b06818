"""A label in its sentence: what the adjectives add, and what ties it to a grid."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from heffter_tex.arrays.kinds import NON_ZERO_SUM, RELATIVES
from heffter_tex.arrays.labels import Label, LabelPattern, index_at
from heffter_tex.arrays.qualifiers import SHIFTABLE, qualifiers_in
from heffter_tex.formulas.parsing import parse
from heffter_tex.reading.claims import QualifierClaim
from heffter_tex.reading.formats.scan import Place
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.conventions import Conventions
from heffter_tex.reading.prose.patterns import Match, Tokens, pattern, symbols_of, words_of
from heffter_tex.reading.tables.table import CellTable


class Tie(Enum):
    """What a sentence says of the grid that has a label."""

    ATTACHED = auto()  # it stands right there
    REFERRED = auto()  # a cross-reference leads to it
    AHEAD = auto()
    BEHIND = auto()
    PREDICATE = auto()  # it is the subject of the sentence
    CITED = auto()  # it may be anywhere, or nowhere
    OPEN = auto()  # nothing is said, so it may well come next


_TAIL = "(over GROUP | NAME | ',' | '(' | is | are | can be | which | that | SHOW)*"
_PHRASE = "(an example of)? (DET | both)? ADJECTIVES (array~ | set)?"
# Each tie with the words before a label's phrase, and those after the label. The first row counts.
TIES = [
    (Tie.ATTACHED, "", "(NAME '=')? GRID"),
    (
        Tie.CITED,
        "(PART | pattern | skeleton | tour | transpose) (of | behind | on | for)",
        "_* SHOW in REF | (is | are) SHOW? (below | here | next)",
    ),
    (Tie.REFERRED, "(^ | LINK | that | ',') ref=REF ADV? (SHOW | is) ADV? (_* LABEL AND)?", ""),
    (Tie.REFERRED, "in ref=REF ','? we SHOW (_* LABEL AND)?", ""),
    (Tie.REFERRED, "", f"{_TAIL} (in | of | see) ref=REF !(AND REF)"),
    (Tie.AHEAD, "", f"{_TAIL} (below | here | next | follows)"),
    (Tie.BEHIND, "", f"{_TAIL} above"),
    (Tie.BEHIND, "GRID (sign | GRID | LABEL)*", "(sign | LABEL)* $"),
    (
        Tie.AHEAD,
        "(here | below | next | following) ','? (is | are | we ADV? SHOW) (_* LABEL AND)?",
        "",
    ),
    (
        Tie.AHEAD,
        "^",
        "(over GROUP)? ($ | ':' !no | ',' (made | found | obtained | say | with | where))",
    ),
    (Tie.CITED, "there (ADV | NOT | does | do)* (is | are | exist~) (ADV | NOT)*", ""),
    (Tie.PREDICATE, "(COPULA | form~ | constitute~) (ADV | NOT | ',')* (_* LABEL AND)?", ""),
    (Tie.OPEN, "(YIELD | rise) (to | at | in)", ""),
    (
        Tie.CITED,
        "of | for | from | to | (start~ | begin~ | compare~ | dealt | together) with | than | "
        "unlike | like | into | on | in | as | using "
        "| ALTER | (to | will) (build | construct | obtain | get | form | make | produce | find) "
        "| need~",
        "",
    ),
    (Tie.OPEN, "", ""),
]
_LONGEST_LEAD = 16
_ONE = parse("1")


@dataclass(eq=False)
class Mention:
    """`patterns` are the ways to take the label; there are none for a kind that is not known.

    Its phrase runs from the position `start` to the label `at`. `values` are those of its letters.
    """

    start: int
    at: int
    place: Place
    text: str
    patterns: tuple[LabelPattern, ...]
    qualifiers: tuple[QualifierClaim, ...]
    values: Mapping[str, int]
    tie: Tie
    key: str | None
    definite: bool
    _labels: dict[PrintedGrid, Label | None] = field(default_factory=dict)

    @cached_property
    def label(self) -> Label | None:
        """Its usual meaning, if the text alone settles its shape."""
        return self.patterns[0].at(self.values) if self.patterns else None

    @property
    def is_set(self) -> bool:
        return any(x.relative and x.relative.is_set for x in self.patterns)

    def label_for(self, grid: PrintedGrid) -> Label | None:
        """The meaning that suits the grid best, with letters taken from it if need be."""
        if grid not in self._labels:
            tables = (
                sorted(grid.tables, key=lambda x: not x.best) if grid.tables[1:] else grid.tables
            )
            found = (_label_of(x, self.values, table) for table in tables for x in self.patterns)
            labels = list(filter(None, found))
            shaped = (
                x for x in labels if grid.shaped_like(x) and x.m * x.h == x.n * x.k <= x.m * x.n
            )
            self._labels[grid] = next(shaped, next(iter(labels), None))
        return self._labels[grid]

    def fit(self, grid: PrintedGrid) -> int:
        """2 if the grid is valid as what the label says, and 1 if it only has the shape."""
        label = self.label_for(grid)
        if label is None or not (grid.tiled_by(label) if self.is_set else grid.shaped_like(label)):
            return 0
        return 1 + (not self.is_set and grid.is_valid_as(label))


def mention_at(
    tokens: Tokens, at: int, place: Place, values: Mapping[str, int], conventions: Conventions
) -> Mention:
    phrase = _ending(_PHRASE, tokens[:at])
    start = phrase.start if phrase else at
    words, spelt = tokens[start:at], tokens[at].value
    names = dict.fromkeys(spelt.qualifiers, False)
    for match in pattern("not=non? x=QUALIFIER").find_all(words):
        names[qualifiers_in(" ".join(x.text for x in match("x")))[0][0]] = bool(match("not"))
    patterns = [_refined(meaning, words) for meaning in spelt.meanings]
    if conventions.s_is_shiftable and any(x and x.t and x.t.text == "s" for x in patterns):
        patterns, names[SHIFTABLE] = [x and x._replace(t=_ONE) for x in patterns], False
    qualifiers = tuple(QualifierClaim(place, *pair) for pair in names.items())
    tie, key = _tie(tokens, start, at)
    definite = bool(symbols_of(words) & {"the", "this", "our", "that"})
    kept = tuple(filter(None, patterns))
    return Mention(start, at, place, spelt.text, kept, qualifiers, values, tie, key, definite)


def _ending(text: str, tokens: Tokens) -> Match | None:
    """The longest match at the end of some tokens."""
    starts = range(max(0, len(tokens) - _LONGEST_LEAD), len(tokens) + 1)
    return next(filter(None, (pattern(f"({text}) $").at(tokens, x) for x in starts)), None)


def _tie(tokens: Tokens, start: int, at: int) -> tuple[Tie, str | None]:
    own, lead = symbols_of(tokens[start:at]), tokens[:start]
    for tie, before, after in TIES:
        if tie == Tie.AHEAD and "following" in own:
            return tie, None
        if tie == Tie.BEHIND and own & {"above", "previous"}:
            return tie, None
        right = pattern(after or "_?").at(tokens, at + 1)
        left = right and _ending(before, lead) if before else right
        if left and right:
            return tie, next((x.value for x in (*left("ref"), *right("ref"))), None)
    raise AssertionError("the last row of TIES takes any label")


def _refined(meaning: LabelPattern, words: Tokens) -> LabelPattern | None:
    """A label with what words such as "2-fold" or "weak" add to it; none, for another kind."""
    symbols = symbols_of(words)
    if "weak" in symbols:
        meaning = meaning._replace(relative=RELATIVES["WH"])
    if symbols & words_of("OTHER_KIND") and not meaning.relative:
        return None
    if "nonzero" in symbols:
        meaning = meaning._replace(kind=NON_ZERO_SUM)
    if meaning.lam == _ONE and (fold := pattern("x=(NUM | VAR) fold").find(words)):
        meaning = meaning._replace(lam=parse(fold("x")[0].text))
    return meaning


def _label_of(meaning: LabelPattern, stated: Mapping[str, int], table: CellTable) -> Label | None:
    """The label, with each letter that is not stated chosen to suit the grid, if it can be."""
    if not meaning.letters:
        return meaning.at({})
    values, (m, n) = dict(stated), table.shape
    filled = sum(table.counts)
    h, k = (table.integers.usual_fill() if table.numeric else None) or (filled // m, filled // n)
    for formula, measured in ((meaning.m, m), (meaning.n, n), (meaning.k, k), (meaning.h, h)):
        unknown = [name for name in formula.names if name not in values]
        if len(unknown) == 1:
            tried = [measured] if formula.operator == "name" else range(2 * measured + 3)
            fitting = (x for x in tried if index_at(formula, values | {unknown[0]: x}) == measured)
            if (value := next(fitting, None)) is not None:
                values[unknown[0]] = value
    if meaning.members:  # The number of members that are printed is counted later.
        values = dict.fromkeys(meaning.members.names, 0) | values
    return meaning.at(values)

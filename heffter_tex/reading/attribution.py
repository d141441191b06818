"""Giving each statement to its grid, as surely as the words allow, and listing what is left."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace

from heffter_tex.reading import claims as c
from heffter_tex.reading.binding import Reference, Referent, Weight
from heffter_tex.reading.claims import Standing
from heffter_tex.reading.document import ReadGrid
from heffter_tex.reading.formats.scan import Problem
from heffter_tex.reading.lists import agreement
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.mood import Mood
from heffter_tex.reading.prose.statements import Parsed, Statement
from heffter_tex.reading.prose.tokens import FIGURES
from heffter_tex.reading.thresholds import SHARE_OF_TERMS, STRANGERS
from heffter_tex.reading.walk import Heard

# These are true of an array as a whole, and not of "its first row" or "the embedding".
_OF_THE_WHOLE = (c.QualifierClaim, c.SupportClaim)
# These may be said of several grids at once, and are then true of each.
_OF_EACH = (c.QualifierClaim, c.SumsClaim, c.FigureClaim)
# For these, any grid of integers is taken for a block.
_OF_A_BLOCK = (c.SupportClaim, c.SumsClaim, c.EntryClaim, c.FigureClaim)
_STANDINGS = {
    Weight.PLAIN: Standing.CERTAIN,
    Weight.NEARBY: Standing.DOUBTFUL,
    Weight.FADED: Standing.REMOTE,
}
SETTLE = "put `heffter-tex: expect {}` in a comment before the array that is meant"


class Attribution:
    """`arrays` gives the array or block that each printed grid is. `as_block` may make one more."""

    def __init__(
        self, arrays: Mapping[PrintedGrid, ReadGrid], as_block: Callable[[PrintedGrid], bool]
    ) -> None:
        self.arrays, self.as_block = arrays, as_block
        self.claims: dict[PrintedGrid, list[c.Claim]] = defaultdict(list)
        self.unchecked: list[Problem] = []
        self.unread: list[Problem] = []
        self._lists_of: PrintedGrid | None = None
        self._borne_out: PrintedGrid | None = None

    def add(self, heard: Heard, accounted_for: set[int]) -> None:
        """`accounted_for` are the positions that labels and theorems have taken."""
        parsed = heard.parsed
        is_near, earlier = heard.is_near, self._lists_of
        borne_out = (
            grid
            for statement, reference in heard.statements
            for grid in (x for y in reference.referents for x in y.grids if x in self.arrays)
            if statement.claims[0].suits(self.arrays[grid])
        )
        self._borne_out, self._lists_of = next(borne_out, earlier), None
        for statement, reference in heard.statements:
            is_near |= any(x.weight == Weight.PLAIN for x in reference.referents)
            if self._give(parsed, statement, reference):
                accounted_for.update(statement.span)
        figures = [
            token
            for at, token in enumerate(parsed.tokens)
            if (token.kind in FIGURES or token.value == "unread") and at not in accounted_for
        ]
        if figures and is_near:
            self.unread.append(parsed.sentence.as_unread)

    def _give(self, parsed: Parsed, statement: Statement, reference: Reference) -> bool:
        first, clauses = statement.claims[0], parsed.clauses
        mood = clauses.mood(statement.at, reference.at)
        if isinstance(first, c.ListsClaim):
            return mood in (Mood.ASSERTED, Mood.DENIED) and self._give_list(
                parsed, statement, reference
            )
        if not mood.claims or (mood == Mood.DENIED and not isinstance(first, c.QualifierClaim)):
            return False
        start = min(
            statement.span.start, len(parsed.tokens) if reference.at is None else reference.at
        )
        span = range(clauses.opening(start), statement.span.stop)
        strangers = clauses.strangers(span, parsed.taken)
        changed = mood == Mood.ALTERED and isinstance(first, c.QualifierClaim)
        if (
            isinstance(first, _OF_THE_WHOLE)
            and not changed
            and clauses.strangers(span, parsed.taken, False) > strangers
        ):
            return False
        referent = reference.best(
            lambda grid: grid in self.arrays and first.suits(self.arrays[grid])
        )
        if referent is None:
            if reference.lost and isinstance(first, c.QualifierClaim) and not strangers:
                remedy = SETTLE.format(f"{first.qualifier} LABEL")
                message = f'"{first}" was not checked, because its array was not found; {remedy}'
                self.unchecked.append(Problem(first.place, message))
            return False
        grids, standing = self._takers(parsed, statement, referent)
        general = parsed.sentence.scope.sort in ("theorem", "definition") and reference.at is None
        if mood == Mood.ALTERED or strangers > STRANGERS or general:
            standing = (
                Standing.DOUBTFUL if changed and standing == Standing.CERTAIN else Standing.REMOTE
            )
        elif strangers:
            standing = (
                Standing.LIKELY
                if standing in (Standing.CERTAIN, Standing.LIKELY)
                else Standing.REMOTE
            )
        return self._attach(parsed, statement, grids, standing, denied=mood == Mood.DENIED)

    def _takers(
        self, parsed: Parsed, statement: Statement, referent: Referent
    ) -> tuple[list[PrintedGrid], Standing]:
        grids, first = referent.grids, statement.claims[0]
        standing = _STANDINGS[referent.weight]
        if standing == Standing.DOUBTFUL and grids == [self._borne_out]:
            return grids, Standing.LIKELY  # Other figures here are plainly this array's.
        if len(grids) == 1:
            return grids, standing
        if "respectively" in parsed.sentence.symbols:
            return grids[statement.turn : statement.turn + 1], standing
        if isinstance(first, (*_OF_EACH, c.SupportClaim)):
            return grids, standing
        fitting = [x for x in grids if x in self.arrays and first.suits(self.arrays[x])]
        return (fitting or grids)[:1], Standing.DOUBTFUL

    def _attach(
        self,
        parsed: Parsed,
        statement: Statement,
        grids: list[PrintedGrid],
        standing: Standing,
        denied: bool,
    ) -> bool:
        first = statement.claims[0]
        if isinstance(first, _OF_A_BLOCK) and standing in (Standing.CERTAIN, Standing.LIKELY):
            grids = [grid for grid in grids if self.as_block(grid)]
        grids = [x for x in grids if x in self.arrays and first.concerns(self.arrays[x])]
        for claim in statement.claims:
            claim = replace(claim, standing=standing, sentence=parsed.sentence)
            if isinstance(claim, c.QualifierClaim) and denied:
                claim = replace(claim, denied=True)
            if isinstance(claim, c.SupportClaim) and len(grids) > 1:
                others = tuple(table.rows for x in grids[1:] if (table := self.arrays[x].table))
                claim, grids = replace(claim, others=others), grids[:1]
            for grid in (grid for grid in grids if not grid.directives.expected):
                self.claims[grid].append(claim)
        return bool(grids)

    def _give_list(self, parsed: Parsed, statement: Statement, reference: Reference) -> bool:
        """The terms of a list tell its array and its role better than the words do."""
        readings = [x for x in statement.claims if isinstance(x, c.ListsClaim)]
        grids = [x for y in reference.referents for x in y.grids if x in self.arrays]
        arrays = [(x, array) for x in grids if (array := self.arrays[x].array)]
        if not arrays:
            return False
        fits = [(agreement(array, x.lists), grid, x) for grid, array in arrays for x in readings]
        share, grid, claim = max(fits, key=lambda fit: fit[0])
        clause = parsed.clauses.around(statement.at)
        plain = not parsed.clauses.strangers(range(clause.start, statement.at), parsed.taken)
        (printed,), array = claim.lists, dict(arrays)[grid]
        of_another_line = printed.line and agreement(array, [printed._replace(line=None)]) == 1
        meant = grid is self._lists_of or any(
            grid in x.grids and x.weight == Weight.PLAIN for x in reference.referents
        )
        if share >= SHARE_OF_TERMS or (plain and (of_another_line or grid is self._lists_of)):
            self._lists_of = grid if share == 1 else self._lists_of
            sure = share > SHARE_OF_TERMS or (meant and (plain or printed.line))
            standing = Standing.CERTAIN if sure else Standing.DOUBTFUL
            return self._attach(parsed, statement._replace(claims=[claim]), [grid], standing, False)
        lengths = (array.parameters.h, array.parameters.k)
        if (
            plain
            and any(abs(len(printed.terms) - x) <= 1 for x in lengths)
            and set(printed.terms) - {1, -1}
        ):
            self.unchecked.append(claim.unplaced())
            return True
        return False

"""What each frame means: from the tokens in its slots to claims."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.labels import index_at
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, INTEGER, qualifiers_in
from heffter_tex.embeddings.line_lists import Line, LineList, ListRole
from heffter_tex.errors import HeffterError
from heffter_tex.formulas.parsing import parse
from heffter_tex.reading import claims as c
from heffter_tex.reading.formats.scan import Place
from heffter_tex.reading.prose.conventions import Conventions
from heffter_tex.reading.prose.patterns import Match, Tokens, pattern, symbols_of

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_CUES = {
    ListRole.SUMS: "(partial | running | cumulative) (sum~ | total~) | 'S' '('",
    ListRole.BLOCK: "cycle~ | path~ | (base | starter) block~ | triple~ | triangle~ | face~",
    ListRole.ORDERING: "ordering~ | ordered | order~ (the | it | them) | in the order | OMEGA "
    "| 'ω' | SIDE NUM? OWNER? (is | reads | "
    "consists of) &LIST",
}
_SMALLEST_MODULUS = 7


class Said(NamedTuple):
    """One filling `x` of a frame, which starts `at` some position of its sentence.

    `lead` is what announces the sentence, and `letters` the values that the text has given.
    """

    match: Match
    x: Tokens
    at: int
    clause: Tokens
    lead: Tokens
    locate: Callable[[int], Place]
    conventions: Conventions
    letters: Mapping[str, int]

    @property
    def place(self) -> Place:
        return self.locate(self.x[0].line)

    def values(self) -> list[int]:
        """Each different value in a chain of equal formulas."""
        found = (value_of(x.text, {}) for x in self.x if x.kind in ("NUM", "EXPR", "SIZE"))
        return list(dict.fromkeys(value for value in found if value is not None))

    def modulus(self) -> int | None:
        """The one that the clause or the start of the sentence names; 0 for the integers."""
        named = pattern(
            "(mod | modulo) x=NUM | in x=GROUP | (in | over | as) x=('Z' | the? integers)"
        )
        opening = self.match.tokens[: min(6, self.at)]
        if not (found := named.find(self.clause) or named.find(opening)):
            return None
        value = found("x")[0].value
        return (value[0] if value else None) if isinstance(value, tuple) else value or 0


Meaning = Callable[[Said], Iterator[c.Claim]]


def value_of(formula: str, letters: Mapping[str, int]) -> int | None:
    try:
        return index_at(parse(formula), letters)
    except HeffterError:
        return None


def sides_of(tokens: Tokens) -> tuple[Side, ...]:
    words = {token.text.removesuffix("s") for token in tokens}
    return tuple(side for side in SIDES if side in words or "line" in words)


def _index(tokens: Tokens, conventions: Conventions) -> int:
    """From 0, or -1 for the last. An index that the convention cannot have is far out of range."""
    for token in tokens:
        if token.text in _ORDINALS:
            return _ORDINALS.index(token.text)
        if token.kind in ("NUM", "ROW", "COL"):
            return conventions.from_zero(token.value)
    return 0 if {"top", "leftmost"} & symbols_of(tokens) else -1


def _line(tokens: Tokens, conventions: Conventions) -> Line:
    return "row" if {"row", "ROW"} & symbols_of(tokens) else "column", _index(tokens, conventions)


def entry(said: Said) -> Iterator[c.Claim]:
    where = said.match("where")
    if where[-1].kind in ("CELL", "PAIR"):
        pair = where[-1].value[1:] if where[-1].kind == "CELL" else where[-1].value.numbers
        row, column = map(said.conventions.from_zero, pair)
    else:
        middle = next(at for at, token in enumerate(where) if token.text == "row")
        middle += 1 + (middle == 0)
        row, column = (_index(x, said.conventions) for x in (where[:middle], where[middle:]))
    for value in [None] if said.x[0].text == "empty" else said.values():
        yield c.EntryClaim(said.place, row, column, value)


def _is_of_something_else(said: Said, slot: str) -> bool:
    """As in "those in the first row sum to 28", or "six of its rows sum to 0"."""
    start = next(start for name, start, _ in said.match.slots if name == slot)
    before = said.match.tokens[: said.match.start][-1:]
    other = (
        "of | in | ORDINAL | NUM | some | most | no"
        if start == said.match.start
        else "!(the | a | its) PART"
    )
    return bool(pattern(f"partial | running | cumulative | alternating | {other}").at(before, 0))


def line_sum(said: Said) -> Iterator[c.Claim]:
    if _is_of_something_else(said, "line") and said.x[0].kind != "EXPR":
        return
    side, index = _line(said.match("line"), said.conventions)
    written = said.x[0].text.replace(" ", "")
    is_a_sum = re.fullmatch(r"-?\d+(?:[-+]\d+|\+\(-\d+\))+", written)
    terms = tuple(map(int, re.findall(r"-?\d+", written))) if is_a_sum else ()
    for value in said.values():
        yield c.SumsClaim(said.place, (side,), (value,), index, said.modulus(), terms)


def sums(said: Said) -> Iterator[c.Claim]:
    if _is_of_something_else(said, "lines"):
        return
    sides, first, modulus = sides_of(said.match("lines")), said.x[0], said.modulus()
    if first.kind in ("LIST", "PAIR") or {",", "and"} & symbols_of(said.x):
        listed = (
            first.value.numbers
            if len(said.x) == 1
            else [x.value for x in said.x if x.kind == "NUM"]
        )
        if len(sides) == 1 and len(listed) > 1 and "±" not in first.text:
            yield c.SumsClaim(said.place, sides, tuple(listed), None, modulus)
        return
    for value in [0] if first.kind == "word" else said.values():
        if (value, modulus, sides) == (0, 0, SIDES):
            yield c.QualifierClaim(said.place, INTEGER)
        else:
            signed = first.text == "±"
            yield c.SumsClaim(said.place, sides, (value,), None, modulus, either_sign=signed)


def support(said: Said) -> Iterator[c.Claim]:
    members: set[int] = set()
    ends = [token.value for token in said.x if token.kind == "NUM"]
    for before, token in zip([said.x[0], *said.x], said.x, strict=False):
        if token.kind in ("LIST", "PAIR"):
            bracket, numbers, *_ = token.value
            if token.kind == "PAIR" and (bracket != "[" or abs(numbers[1] - numbers[0]) > 10**6):
                return
            part = set(range(numbers[0], numbers[1] + 1) if token.kind == "PAIR" else numbers)
            members = members - part if before.text in ("∖", "-") else members | part
    if ends and ends[1] - ends[0] < 10**6:
        members = set(range(ends[0], ends[1] + 1))
    if members and min(members) >= 0:
        yield c.SupportClaim(said.place, frozenset(members))


def subgroup(said: Said) -> Iterator[c.Claim]:
    return (c.SubgroupClaim(said.place, order=x) for x in said.values() if x)


def generator(said: Said) -> Iterator[c.Claim]:
    return (c.SubgroupClaim(said.place, generator=x) for x in said.values() if x)


def elements(said: Said) -> Iterator[c.Claim]:
    bracket, numbers, *_ = said.x[0].value
    if bracket.startswith("⦃"):
        negatives = [-x for x in numbers if x and "±" in bracket]
        yield c.SubgroupClaim(said.place, elements=(*numbers, *negatives))


def _of_sums(said: Said) -> bool:
    return bool(
        pattern("vanish~ | sum~ !(IS? (taken | computed)) | add~ up").find(said.match.tokens)
    )


def group(said: Said) -> Iterator[c.Claim]:
    orders = said.x[0].value if said.x[0].kind == "GROUP" else said.values()
    if said.x[0].kind != "GROUP" or len(orders) == 1:
        yield from (
            c.GroupClaim(said.place, order, of_sums=_of_sums(said)) for order in orders if order > 2
        )


def modulus(said: Said) -> Iterator[c.Claim]:
    # A congruence of letters is a condition on the parameters.
    if not pattern("(VAR | EXPR) ('≡' | '≢') !'0'").find(said.clause):
        large = (x for x in said.values() if x >= _SMALLEST_MODULUS)
        yield from (c.GroupClaim(said.place, order, True, _of_sums(said)) for order in large)


def graph(said: Said) -> Iterator[c.Claim]:
    less = pattern("LESS").find(said.x)
    named = said.x[: less.start] if less else said.x
    fold, sizes = 1, [value_of(x.text, {}) for x in named if x.kind in ("NUM", "EXPR")]
    for token in (token for token in named if token.kind == "GRAPH"):
        fold, sizes = token.value[0], [value_of(x, said.letters) for x in token.value[1]]
        sizes = sizes[::-1] if said.conventions.size_first else sizes
    parts, size = [*sizes, 1][:2]
    if parts and size and len(sizes) <= 2:
        # Without a 1-factor, the complete graph has parts of two vertices.
        parts, size = (parts // 2, 2) if less and not parts % 2 else (parts, size)
        is_settled = said.conventions.size_first is not None or "parts" in symbols_of(named)
        yield c.GraphClaim(said.place, parts, size, fold, is_settled)


def cycles(said: Said) -> Iterator[c.Claim]:
    sides = sides_of(said.clause)
    name = f"edges in a block of a {sides[0]}" if len(sides) == 1 else "edges in a block"
    return (c.FigureClaim(said.place, name, value) for value in said.values())


def genus(said: Said) -> Iterator[c.Claim]:
    named = re.fullmatch(r"S_(\d{1,18})", said.x[0].text)
    return (c.GenusClaim(said.place, x) for x in ([int(named[1])] if named else said.values()))


def figure(name: str) -> Meaning:
    return lambda said: (c.FigureClaim(said.place, name, value) for value in said.values())


def of_the_surface(name: str) -> Meaning:
    """Paths and other graphs have vertices and edges too."""
    return lambda said: (
        figure(name)(said) if pattern("SURFACE").find(said.match.tokens) else iter(())
    )


def faces(said: Said) -> Iterator[c.Claim]:
    if not pattern("SURFACE | face~ | genus | embed~ | biembed~").find(said.match.tokens):
        return iter(())  # Decompositions have triangles too.
    words = symbols_of(said.match.tokens[said.match.start : said.match.end])
    length = (
        3
        if words & {"triangles", "triangular"}
        else 4
        if words & {"quadrangular", "quadrilaterals", "quadrangles"}
        else None
    )
    length = next((x.value for x in said.match("length")), length)
    some = pattern(
        "SIDE | SIDES | line | black | white | class | system | colour | color | triangles"
    )
    of_all = not some.find(said.match.tokens)
    return (c.FaceCountClaim(said.place, count, length, of_all) for count in said.values())


def face_length(said: Said) -> Iterator[c.Claim]:
    length = {"triangles": 3, "quadrilaterals": 4}.get(said.x[0].text, said.x[0].value)
    yield c.FaceCountClaim(said.place, None, length, of_all=False)


def size(said: Said) -> Iterator[c.Claim]:
    shape = said.x[0].value if said.x[0].kind == "SIZE" else [said.x[0].value] * 2
    yield from map(c.FigureClaim, [said.place] * 2, ("rows", "columns"), shape)


def cells(said: Said) -> Iterator[c.Claim]:
    count = {"one": 1, "no": 0}.get(said.x[0].text, said.x[0].value)
    kind = "empty" if said.match("kind")[0].text == "empty" else "filled"
    lines = said.match.tokens[said.at : said.match.end]
    for side in sides_of(lines if "per" in symbols_of(lines) else said.match("lines")) or [""]:
        name = f"{kind} cells in each {side}" if side else f"{kind} cells"
        yield c.FigureClaim(said.place, name, count)


def letters(said: Said) -> Iterator[c.Claim]:
    names = {token.text for token in said.match("names")} & set("tmnhk")
    # The other letters are too often those of something else.
    for name in sorted(names if "here" in symbols_of(said.match.tokens) else names & {"t"}):
        yield from (c.FigureClaim(said.place, name, value) for value in said.values())


def qualifier(said: Said) -> Iterator[c.Claim]:
    for name in qualifiers_in(" ".join(token.text for token in said.x))[0]:
        yield c.QualifierClaim(said.place, name)


def simple_lines(said: Said) -> Iterator[c.Claim]:
    if sides_of(said.match("lines")) == SIDES and "natural" in symbols_of(said.match.tokens):
        yield c.QualifierClaim(said.place, GLOBALLY_SIMPLE)


def roles_in(tokens: Tokens) -> list[ListRole]:
    """The sorts of list that some words speak of, the last one first."""
    found = {role: list(pattern(cue).find_all(tokens)) for role, cue in _CUES.items()}
    return sorted((x for x in found if found[x]), key=lambda role: -found[role][-1].start)


def simplicity_in(tokens: Tokens) -> bool | None:
    """Whether some words call orderings simple, or not simple, or neither."""
    found = list(
        pattern("globally simple | (not=NOT (to be | a | an)?)? x=simple").find_all(tokens)
    )
    return not found[0]("not") if len(found) == 1 and found[0]("x") else None


def line_list(said: Said) -> Iterator[c.Claim]:
    """The first claim is the likeliest reading of a list, and the others are the other readings."""
    terms, tokens = said.x[0].value, said.match.tokens
    if len(terms.numbers) < 3 or terms.dotted or "±" in terms.bracket:
        return
    before = tokens[: said.at + 1]
    earlier = [at for at, token in enumerate(before[:-1]) if token.kind == "LIST"]
    own = before[earlier[-1] + 1 :] if earlier else before
    named = list(pattern("LINE !('=' | AND NUM)").find_all(own))
    later = pattern("(of | for | from) line=LINE").at(tokens, said.at + 1)
    words = later("line") if later else own[named[-1].start : named[-1].end] if named else []
    line = _line(words, said.conventions) if words and len(named) < 2 else None
    roles = [ListRole.ORDERING] if words and words[0].text.startswith("ω") else []
    roles = roles or roles_in(before) or roles_in(said.clause) or roles_in(said.lead)
    reordered = any(ListRole.ORDERING in roles_in(x) for x in (before, said.clause))
    backwards = pattern("right to left | bottom to top | backwards | upwards").find(before)
    natural = pattern("natural~ | naturally | left to right | top to bottom | reads").find(
        said.clause
    )
    way = -1 if backwards else 1 if natural and not pattern("NOT").find(before) else None
    sides = sorted(SIDES, key=lambda side: side not in sides_of(before[-12:] or said.lead))
    likely = tuple((side, len(earlier)) for side in sides)
    for role in roles:
        course = (way, None) if way and role == ListRole.ORDERING else None
        simple = simplicity_in(said.clause)
        printed = LineList(role, terms.numbers, line, likely, course, reordered, simple)
        yield c.ListsClaim(said.place, (printed,), (terms.lines,), said.locate)

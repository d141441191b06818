"""Statements that arrays exist, or do not, with their hypotheses and conditions."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from heffter_tex.arrays.label_grammar import Named
from heffter_tex.arrays.qualifiers import qualifiers_in
from heffter_tex.errors import HeffterError
from heffter_tex.formulas.parsing import Formula, parse
from heffter_tex.reading.claims import ExistenceClaim
from heffter_tex.reading.prose.mentions import Mention, Tie
from heffter_tex.reading.prose.mood import Clauses, Mood
from heffter_tex.reading.prose.patterns import Match, Tokens, pattern, symbols_of

_ARRAYS = "(a | an | not=no | the)? (AN_ARRAY (AND (a | an) AN_ARRAY)* | one=QUALIFIER+ one)"
_EXISTS = (
    "there (ADV | does | do | can | not=(not | cannot | never))* (exist~ | is | are | be) ADV* "
    f"{_ARRAYS}"
    f" | {_ARRAYS} (',' which | CITE | with FORMULA (('≥' | '≤' | '>' | '<') FORMULA)+)? "
    "(ADV | does | do | can | not=(not | cannot | never) | is known to)* (exists | exist) "
    "| (guarantee~ | establish~ | prove~ | show~ | give~ | imply~ | ensure~ | yield~) the "
    f"(existence | not=nonexistence | not=non existence) of {_ARRAYS}"
    " | (and | but) an? one=QUALIFIER+ one"
)
_PARTS = (
    "';' | ':' | ','? (since | because | and? (hence | so | thus)) | ','? (and | but | whereas | "
    "while) &(there | (a | an | no) ADJECTIVES (array? "
    "LABEL | one))"
)
# Words that lead into a statement, and set no condition.
_OPENING = (
    "((and | LINK | ADV | in particular | finally) ','? | by (CITE | REF) ','? | (!NOT (word | "
    "CITE | REF))+ that "
    "| under (those | these) rules)*"
)
_AS_BEFORE = "in addition | for such | moreover"
_BOTH_WAYS = "if and only if | iff | (exactly | precisely) when"
_LETTERS = "(VAR | EXPR) (AND (VAR | EXPR))*"
_KIND = (
    "(even | odd | positive | integer~ | number~ | admissible | a | an | both | all | be | is | "
    "are)"
)
_RELATION = "('≥' | '≤' | '<' | '>' | '=' | '≠' | '|' | '∤')"
# Each wording of a condition, with its formula. {x} is each of its letters in turn.
_CONDITIONS = [
    (
        f"{_KIND}* x=({_LETTERS}) {_KIND}* r=('≡' | '≢' | congruent to) y=(FORMULA ((AND | or) "
        "FORMULA)* | LIST) "
        "'('? (mod | modulo) z=FORMULA ')'?",
        "{x} {r} {y} (mod {z})",
    ),
    (f"{_KIND}* x=({_LETTERS}) {_KIND}* (multiple~ of | divisible by) y=FORMULA", "{y} | {x}"),
    ("y=FORMULA divides x=FORMULA", "{y} | {x}"),
    (f"{_KIND}* x=({_LETTERS}) {_KIND}* at least y=FORMULA", "{x} >= {y}"),
    (
        f"{_KIND}* x=({_LETTERS} | NUM) y=(({_RELATION} FORMULA)+) !(',' VAR {_RELATION} NUM $) "
        f"{_KIND}*",
        "{x} {y}",
    ),
    (f"{_KIND}* x=({_LETTERS}) {_KIND}*", "{x} = {x}"),
]
_GLUE = (
    "in addition | moreover | for such | for (every | all | each | any) | for | let | with | "
    "such that | and | ',' | whenever | if | when "
    "| where | provided that? | (suppose | assume) that? | given | then | satisfying | '.'"
)


def existence_claims(
    tokens: Tokens, mentions: dict[int, Mention], hypotheses: list[Tokens]
) -> Iterator[ExistenceClaim]:
    """`hypotheses` are the earlier sentences that may bind the letters."""
    if not symbols_of(tokens) & {"there", "exists", "exist", "existence", "nonexistence"}:
        return
    clauses, last = Clauses(tokens), None
    cuts = [0, *(match.start for match in pattern(_PARTS).find_all(tokens)), len(tokens)]
    for start, end in pairwise(cuts):
        # A condition such as "for all n ≥ 3:" holds for all that follows it.
        part = tokens[start:end]
        part = part[1:] if start and part[0].text in ",;:" else part
        if (match := pattern(_EXISTS).find(part)) is None:
            hypotheses = [*hypotheses, part] if symbols_of(part) & {"VAR", "EXPR"} else hypotheses
            continue
        offset = end - len(part)
        labels = [mentions[offset + at] for name, at, _ in match.slots if name == "x"]
        opening = (
            start - 1 if clauses.marks("if", start, offset + match.start) else offset + match.start
        )
        if clauses.mood(max(0, opening), offset) in (Mood.REPORTED, Mood.ASKED):
            continue
        for claim in _claims(match, labels, last):
            inherited = last.condition if last and pattern(_AS_BEFORE).find(part) else ()
            if claim.named.pattern.letters:
                yield (
                    last := _with_conditions(
                        replace(claim, hypothesis=inherited), match, hypotheses
                    )
                )
            elif _stands_alone(match) and not clauses.marks("SUPPOSE", 0, offset):
                yield claim


def _claims(
    match: Match, labels: list[Mention], last: ExistenceClaim | None
) -> Iterator[ExistenceClaim]:
    """In "and an integer one", the label is that of the statement before."""
    denied = bool(match("not"))
    if match("one") and last:
        qualifiers = tuple(qualifiers_in(" ".join(token.text for token in match("one")))[0])
        yield ExistenceClaim(
            last.place, last.named._replace(qualifiers=qualifiers), last.label, denied
        )
    for mention in labels:
        known = mention.patterns and not mention.patterns[0].relative
        if known and mention.tie != Tie.ATTACHED and not any(x.denied for x in mention.qualifiers):
            named = Named(mention.patterns[0], tuple(x.qualifier for x in mention.qualifiers))
            yield ExistenceClaim(mention.place, named, mention.text, denied)


def _stands_alone(match: Match) -> bool:
    """Whether it is asserted, and nothing after the label narrows it."""
    ends = (
        "$ | ',' !(which | whose | with | such) | ';' | '.' | CITE | LINK | by | as | and | at all"
    )
    clauses = Clauses(match.tokens)
    mood = clauses.mood(match.start, match.start)
    asserted = mood == Mood.ASSERTED or (
        mood == Mood.DENIED and match.tokens[match.start].text == "no"
    )
    return bool(asserted and pattern(ends).at(match.tokens, match.end))


def _with_conditions(claim: ExistenceClaim, match: Match, earlier: list[Tokens]) -> ExistenceClaim:
    """It keeps its `unread` unless every word is understood, and every letter is spoken for."""
    tokens, unread = match.tokens, replace(claim, unread=True)
    opening = pattern(_OPENING).at(tokens, 0)
    before, after = tokens[opening.end if opening else 0 : match.start], tokens[match.end :]
    after = after[: next((at for at, x in enumerate(after) if x.kind == "CITE"), len(after))]
    link = pattern(f"','? (both=({_BOTH_WAYS}) | only=(only (if | when | for)))").find(after)
    necessary = bool(link and link("only"))
    if link:
        before, after = [*before, *after[: link.start]], after[link.end :]
    elif before and before[-1].text == "if" and pattern("','? then").at(after, 0):
        necessary, before = True, before[:-1]
    inner = pattern("with FORMULA (!(exists | exist) _)*").find(tokens[match.start : match.end])
    within = inner.tokens[inner.start : inner.end] if inner else []
    given = [list(claim.hypothesis), *(_formulas(x) for x in (*earlier, before, within))]
    condition = _formulas(after)
    if condition is None or None in given or tokens[-1].text == "?":
        return unread
    hypothesis = [formula for part in given for formula in part or []]
    names = {name for formula in (*hypothesis, *condition) for name in formula.names}
    letters = set(claim.named.pattern.letters)
    if not (condition or hypothesis) and not claim.denied:
        return unread
    if names - letters or (letters - names and not (link or necessary or claim.denied)):
        return unread
    return replace(
        claim,
        hypothesis=tuple(hypothesis),
        condition=tuple(condition),
        sufficient=not necessary,
        necessary=necessary or bool(link),
    )


def _formulas(tokens: Tokens) -> list[Formula] | None:
    """Conditions that must all hold; None if some word is not understood."""
    texts: list[str] = []
    at = 0
    while at < len(tokens):
        if glue := pattern(_GLUE).at(tokens, at):
            at = glue.end
            continue
        found = ((pattern(wording).at(tokens, at), formula) for wording, formula in _CONDITIONS)
        match, formula = next((pair for pair in found if pair[0]), (None, ""))
        if match is None:
            return None
        texts += _spelt(match, formula)
        at = match.end
    try:
        return list(map(parse, texts))
    except HeffterError:
        return None


def _spelt(match: Match, formula: str) -> Iterator[str]:
    slots = {name: " ".join(token.text for token in match(name)) for name in "ryz"}
    slots["r"] = slots["r"].replace("congruent to", "≡")
    slots["y"] = re.sub(r"(?:, )?\b(?:and|or)\b", ",", slots["y"])
    words = symbols_of(match.tokens[match.start : match.end])
    for letter in (token.text for token in match("x") if token.kind in ("VAR", "EXPR", "NUM")):
        yield formula.format(x=f"({letter})", **slots)
        for word, remainder in (("even", 0), ("odd", 1)):
            yield from [f"({letter}) ≡ {remainder} (mod 2)"] if word in words else []

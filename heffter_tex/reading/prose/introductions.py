"""What the words that lead into a grid call it, and the names that a sentence gives."""

from collections.abc import Iterator
from enum import Enum, auto

from heffter_tex.reading.prose.patterns import Tokens, pattern
from heffter_tex.reading.prose.sentences import Sentence


class Called(Enum):
    ARRAY = auto()
    BLOCK = auto()
    LISTS = auto()  # of partial sums, base blocks or orderings
    SOMETHING_ELSE = auto()


_CUES = {
    Called.LISTS: "(partial | running | cumulative) (sum~ | total~) "
    "| base (cycle~ | path~ | block~) | cycles | paths | orderings",
    Called.ARRAY: "array | arrays | example | LABEL | block (matrix | matrices)",
    Called.BLOCK: "block | blocks | shift~ | subarray~ | sub array~ | NAME '±' _",
    Called.SOMETHING_ELSE: "tour | visit~ | skeleton | knight | absolute values | numbered "
    "| numbering | number the | order in which",
}
_NAMINGS = (
    "x=NAME ':'? '=' ('(' sign ')' '=' | NAME '±' NUM '=')? ('(' | '[')? &GRID",
    "(let | and) x=NAME ('=' '(' _ ')')? (be | denote | the)",
    "(say | call~ (it | this)? | denote~ it? by? | write | NOUN ','? | LABEL ','?) x=NAME "
    "!(VERB | COPULA | '±')",
    "x=NAME (below | (is | be) (the following | given by | as follows))",
    "if x=NAME is (a | an)",
    "(^ | let | set | put | define | if | where | and) x=NAME ':'? '='",
)


def called(words: Tokens) -> Called | None:
    """The last thing that the words speak of; but in "the sums of the array", the sums."""
    cue = " | ".join(f"{sort.name.lower()}=({text})" for sort, text in _CUES.items())
    found = list(pattern(cue).find_all(words))
    sorts = [Called[match.slots[0][0].upper()] for match in found]
    for match, sort in zip(found, sorts, strict=True):
        rest = words[match.end :]
        owned = pattern("_? _? _? (of | on | for | from | in) DET").at(rest, 0)
        presented = pattern("following | below | is (a | an)").find(rest)
        if sorts[-1] == Called.ARRAY != sort and owned and not presented:
            return sort
    return sorts[-1] if sorts else None


def namings(sentence: Sentence) -> Iterator[tuple[int, str]]:
    """Each name that is being given to something, with its position."""
    for naming in _NAMINGS:
        for match in sentence.matches(naming):
            yield match.slots[0][1], match("x")[0].text


def shift_of(words: Tokens) -> tuple[str, int] | None:
    """The name and the number, if the words end in something like "A ± 4 is"."""
    found = pattern(
        "name=NAME '±' x=NUM (IS | ',' | '(' | the | following | NOUN | below | NAME)* $"
    ).find(words)
    return (found("name")[0].text, found("x")[0].value) if found else None

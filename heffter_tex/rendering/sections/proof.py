"""The proof of a family for every value of its letter, from the pieces that were proved."""

from collections.abc import Callable, Iterator

from heffter_tex.arrays.cells import SIDES
from heffter_tex.errors import HeffterError, VerificationError
from heffter_tex.families.family import FamilyFile
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.proving.cases import FIRST_BY_FORMULA
from heffter_tex.proving.oracle import Oracle
from heffter_tex.proving.proof import prove
from heffter_tex.proving.telling import Teller
from heffter_tex.rendering.blocks import Block, Paragraph
from heffter_tex.rendering.sections.construction import statement
from heffter_tex.rendering.sections.family import member_for, titles_of
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import listed

Account = Callable[[Teller, dict[str, str]], Iterator[str]]


def proof(request: Request) -> list[Block]:
    family = member_for(request, "a proof").family
    texts = [f"{statement(family.claim)}.", *_by_cases(family, _argument)]
    return [Paragraph(text) for text in texts]


def supports(request: Request) -> list[Block]:
    family, options = member_for(request, "a table of supports").family, request.options
    if options.caption or options.label or options.floating:
        raise HeffterError(
            "the supports for every value are text; give -n, or leave out the caption and label"
        )
    return [Paragraph(text) for text in _by_cases(family, _supports)]


def _by_cases(family: FamilyFile, account: Account) -> Iterator[str]:
    """Cases of which the same is said are told together."""
    result, oracle, titles = prove(family), Oracle(), titles_of(family)
    if not result:
        raise VerificationError(
            f"{family.name}: the claim is {result.status}, so nothing is written for every value: "
            f"{result.reason}"
        )
    if not family.claim.letters:
        yield "The array has been verified by computer."
        return
    letter = name_as_tex(family.claim.letters[0])
    yield rf"For ${letter} \leq {FIRST_BY_FORMULA}$ the arrays were built and verified by computer."
    groups: dict[tuple[str, ...], list[str]] = {}
    for case in result.cases:
        teller, value = Teller(case, letter, oracle), case.scale.letter
        modulus = value.slope("q")
        conditions = [rf"${letter} \equiv {value.constant} \pmod{{{modulus}}}$"] * (modulus > 1)
        conditions += teller.conditions(case.region, ())
        groups.setdefault(tuple(account(teller, titles)), []).append(" and ".join(conditions))
    for texts, cases in groups.items():
        yield f"Let {', or '.join(cases)}. {texts[0]}"
        yield from texts[1:]


def _supports(teller: Teller, titles: dict[str, str]) -> Iterator[str]:
    yield "Up to sign, the rules give these entries, where $i$ is the row and $j$ the column."
    for name, sets in teller.supports().items():
        yield f"Rule {titles[name]}: {'; '.join(sets)}."


def _argument(teller: Teller, titles: dict[str, str]) -> Iterator[str]:
    case = teller.case
    v, parts, cells = map(teller.tex, (case.v, case.parts, case.size["row"] * case.length["row"]))
    yield from _supports(teller, titles)
    multiple = "is $0$ mod $v$" if v == parts else f"is a multiple of ${parts}$"
    yield (
        f"Here $v = {v}$. None of these ${cells}$ entries {multiple}, and no two are equal or "
        "opposite mod $v$ (by the solver). So, by counting, they and their negatives cover each "
        "element outside the subgroup once."
    )
    for side in SIDES:
        for x in teller.in_order(side):
            yield (
                f"For {teller.which(x)}, the {side} holds {listed(teller.entries(x))}. "
                f"Its sum is ${teller.total(x)}$."
            )
    zero = "Each of these sums is" if case.zero_sum else "By the solver, none of these sums is"
    yield f"{zero} $0$ mod $v$."
    for side, pieces in case.partial_sums.items():
        sums = "; ".join(
            f"${value}$ for {where}" for where, value in map(teller.partial_sum, pieces)
        )
        yield (
            f"The partial sum of a {side}, from its first cell to the cell $(i, j)$, is {sums}. "
            f"Those of one {side} differ mod $v${'' if case.zero_sum else ' and none is $0$'} "
            f"(by the solver), so each {side} is simple."
        )
    if rest := [x for x in case.variant.named.qualifiers if "simple" not in x]:
        yield f"From the same entries, the solver has confirmed that the array is {listed(rest)}."

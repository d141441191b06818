"""Reasons why there is no array, each with its proof."""

from collections.abc import Callable

from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.parameters import Parameters
from heffter_tex.arrays.qualifiers import GLOBALLY_SIMPLE, INTEGER, SHIFTABLE, SIMPLE
from heffter_tex.constructions.construction import Impossible, Specification
from heffter_tex.wording import times


def obstruction(wanted: Specification) -> Impossible | None:
    """The first reason that applies."""
    p = wanted.parameters
    for obstacle, test in (_ZERO_SUM if p.array_kind == ZERO_SUM else _NON_ZERO_SUM).items():
        if reason := test(wanted):
            return Impossible(obstacle, reason)
    if {SIMPLE, GLOBALLY_SIMPLE} & set(wanted.qualifiers) and (reason := too_long_to_be_simple(p)):
        return Impossible("long lines", reason)
    return None


def too_long_to_be_simple(p: Parameters) -> str | None:
    """The partial sums of a simple line are distinct."""
    length, values = max(p.h, p.k), p.v if p.array_kind == ZERO_SUM else p.v - 1
    if length <= values:
        return None
    return (
        f"a simple line of {length} cells has {length} partial sums that differ, but in Z_{p.v} "
        f"they can take only {values} values"
    )


def _short_lines(wanted: Specification) -> str | None:
    p = wanted.parameters
    if min(p.h, p.k) == 1:
        return "a line of one cell sums to its entry, and 0 is not an entry"
    if min(p.h, p.k) > 2:
        return None
    pairs = "a line of two cells sums to 0 only if it holds some x and -x"
    if p.lam % 2:
        return (
            f"{pairs}, so these lines use each ±x an even number of times, but it occurs "
            f"{times(p.lam)}"
        )
    if has_involution(p) and p.lam % 4:
        return (
            f"{pairs}, so these lines use {p.v // 2} an even number of times, but it occurs "
            f"{times(p.lam // 2)}"
        )
    fewest = p.lam // 2 if has_involution(p) else p.lam
    if p.h == p.k == 2 and fewest < 4:
        return (
            f"{pairs}, so the cells with ±x form closed paths of at least four cells, but some ±x "
            f"occurs only {times(fewest)}"
        )
    return None


def _odd_lines(wanted: Specification) -> str | None:
    odd = [x for x in (wanted.parameters.h, wanted.parameters.k) if x % 2]
    if SHIFTABLE not in wanted.qualifiers or not odd:
        return None
    return f"a line of {odd[0]} cells cannot have as many positive as negative entries"


def _parity(wanted: Specification) -> str | None:
    p = wanted.parameters
    total = _sum_of_support(p)
    integer = bool({INTEGER, SHIFTABLE} & set(wanted.qualifiers))
    if total % 2 == 0 or not (p.v % 2 == 0 or integer):
        return None
    where = "in the integers" if integer else f"mod the even number {p.v}"
    return (
        f"all the entries together must sum to 0 {where}, but whatever their signs that sum is "
        f"odd, because their absolute values sum to {total}"
    )


def _odd_entries(wanted: Specification) -> str | None:
    p = wanted.parameters
    odd = [length for length in (p.h, p.k) if length % 2]
    if p.parts != 2 or not odd:
        return None
    return (
        f"the subgroup holds all the even elements of Z_{p.v}, so every entry is odd, and a line "
        f"of {odd[0]} odd entries cannot sum to 0 mod the even number {p.v}"
    )


def _residues_mod_3(wanted: Specification) -> str | None:
    p = wanted.parameters
    total = p.lam * p.t * (3 * p.t - 1) // 2
    if p.parts != 3 or 3 not in (p.h, p.k) or total % p.v == 0:
        return None
    copies = "" if p.lam == 1 else f", each taken {times(p.lam)},"
    return (
        "the entries are ±1 mod 3, so those of a line of three cells agree mod 3; negate such "
        f"lines until all the entries are 1 mod 3, and the {p.t} residues of that class{copies} "
        f"would sum to 0 mod {p.v}, but they sum to {total}"
    )


def _halved_parity(wanted: Specification) -> str | None:
    p = wanted.parameters
    total = p.lam * (p.v // 4) * (p.v // 4 + 1) // 2
    if SHIFTABLE not in wanted.qualifiers or p.parts != 2 or p.v % 4 or total % 2 == 0:
        return None
    return (
        "the entries are the odd numbers ±(2x - 1), and half are positive, so the signed x would "
        f"sum to 0 too; but their sizes sum to the odd number {total}"
    )


def _only_ones(wanted: Specification) -> str | None:
    p = wanted.parameters
    if p.v == 2 and not (p.h % 2 and p.k % 2):
        return "every entry is 1 in Z_2, so a line with an even number of cells sums to 0"
    return None


def has_involution(p: Parameters) -> bool:
    """Whether v/2 is an entry."""
    return p.v % 2 == 0 and p.t % 2 == 1


def _sum_of_support(p: Parameters) -> int:
    below_half, multiples = (p.v - 1) // 2, (p.v - 1) // 2 // p.parts
    once = (below_half * (below_half + 1) - p.parts * multiples * (multiples + 1)) // 2
    return p.lam * once + (p.lam // 2 * (p.v // 2) if has_involution(p) else 0)


_Tests = dict[str, Callable[[Specification], str | None]]
_ZERO_SUM: _Tests = {
    "short lines": _short_lines,
    "odd lines": _odd_lines,
    "odd entries": _odd_entries,
    "parity": _parity,
    "halved parity": _halved_parity,
    "residues mod 3": _residues_mod_3,
}
_NON_ZERO_SUM: _Tests = {"even lines": _only_ones}

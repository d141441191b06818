"""Heffter arrays over a product of cyclic groups, with tuples as entries."""

import re
from math import prod

import numpy as np

from heffter_tex.arrays.cells import Ints
from heffter_tex.arrays.groups import DirectProduct
from heffter_tex.arrays.kinds.conditions import Contents, Support, fill_faults
from heffter_tex.arrays.kinds.relative import Printed, Relative, first_faults, read_cells
from heffter_tex.arrays.witness import Witness

_MARKUP = re.compile(r"\\(?:math[a-z]+|text[a-z]*|bm|boldsymbol|bf|left|right|[,;! ])|[\s{}$*~]")

Element = tuple[int, ...]


class ProductGroup(Relative):
    """The subgroup is not named by the label, so it is whatever the entries leave out."""

    name = "product-group"
    in_integers = False

    def faults(self, printed: Printed) -> list[Witness]:
        label, factors = printed.named, printed.factors
        group = DirectProduct(factors)
        what = f"an element of {group.name}"
        entries, unread = read_cells(printed.rows, lambda cell: _element(cell, factors), what)
        filled = np.array([[x is not None for x in row] for row in entries])
        if faults := unread or list(fill_faults(filled, label.h, label.k)):
            return faults
        lam, outside = label.lam or 1, 2 * label.n * label.k
        t = prod(factors) - outside // lam if label.t is None else label.t
        if outside != lam * (prod(factors) - t) or not 1 <= t <= outside:
            message = (
                f"an {label} needs a group of order {outside // lam + max(t, 1)}, and "
                f"{group.name} has order {prod(factors)}"
            )
            return [Witness("filled", message)]
        tuples = np.array([[x or (0,) * len(factors) for x in row] for row in entries])
        contents = Contents(group, group.elements(list(np.moveaxis(tuples, 2, 0))), filled)
        faults = first_faults(contents, label, Support(lambda x: lam * (x != 0)), label.kind)
        return faults or _no_subgroup(contents.entries[filled], group, t)

    def describe(self, printed: Printed) -> str:
        return f"{printed.named} over {DirectProduct(printed.factors).name}"


def _element(cell: int | str, factors: tuple[int, ...]) -> Element | None:
    """A tuple, or its digits run together."""
    if isinstance(cell, int):
        digits = str(cell).zfill(len(factors))
        parts = list(digits) if cell >= 0 and max(factors) <= 10 else []
    else:
        parts = (
            _MARKUP.sub("", cell).replace("−", "-").removeprefix("(").removesuffix(")").split(",")
        )
    if len(parts) != len(factors) or not all(re.fullmatch(r"[-+]?[0-9]{1,30}", x) for x in parts):
        return None
    return tuple(int(part) % order for part, order in zip(parts, factors, strict=True))


def _no_subgroup(entries: Ints, group: DirectProduct, t: int) -> list[Witness]:
    left_out = np.setdiff1d(np.arange(prod(group.factors)), [entries, group.negated(entries)])
    if len(left_out) == t and _is_subgroup(left_out, group):
        return []
    message = f"the {len(left_out)} elements that are left out are not a subgroup of order {t}"
    return [Witness("missing", message)]


def _is_subgroup(elements: Ints, group: DirectProduct) -> bool:
    generated = np.zeros(1, np.int64)
    for generator in elements:
        coset = generated if generator not in generated else generated[:0]
        while len(coset):
            moved = group.sums(np.array([coset, np.full_like(coset, generator)]), axis=0)
            coset = np.setdiff1d(moved, generated)
            generated = np.concatenate([generated, coset])
    return set(generated) == set(elements)

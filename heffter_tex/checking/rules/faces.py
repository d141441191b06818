r"""The faces that the text counts, or one of our tables once pasted in, are those of the array.

Passes:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    \begin{tabular}{lr} in all & number \\ vertices & 25 \\ edges & 300 \\
    faces & 175 \\ genus & 51 \end{tabular}
Fails:
    An H(3,4): \begin{matrix} -6&2&1&3 \\ 11&-12&8&-7 \\ -5&10&-9&4 \end{matrix}
    \begin{tabular}{lr} in all & number \\ vertices & 25 \\ edges & 300 \\
    faces & 176 \\ genus & 51 \end{tabular}
"""

from collections.abc import Iterator
from functools import cache

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import SIDES
from heffter_tex.checking.diagnostics import Diagnostic, Rule, is_near
from heffter_tex.embeddings.faces import figures, line_faces
from heffter_tex.reading.claims import FaceCountClaim, FacesClaim
from heffter_tex.reading.document import Document

RULE = Rule("faces")


def check(document: Document) -> Iterator[Diagnostic]:
    figures_of = cache(figures)
    for grid, claim in document.claims(FacesClaim):
        if (array := grid.array) is None:
            continue
        right, wrong = figures_of(array), []
        for name, (printed, place) in claim.figures.items():
            difference = printed - right.get(name, 0)
            if difference % array.v if name.startswith("the sum") else difference:
                message = f"{name} is printed as {printed}, but is {right.get(name, 0)}"
                wrong.append(RULE.verdict(grid, claim, message, place))
        yield from wrong or [RULE.verdict(grid, claim, None)]
    for grid, count in document.claims(FaceCountClaim):
        if grid.array and grid.array.parameters.lam == 1:
            total, *parts = _counts(grid.array, count.length)
            possible = {total} if count.of_all else {total, *parts}
            holds = total > 0 if count.count is None else count.count in possible
            objection = None if holds else f"the text says {count}, but there are {total} in all"
            near = any(is_near(count.count or 0, x) for x in possible)
            yield RULE.verdict(grid, count, objection, near=near and total > 0)


def _counts(array: Array, length: int | None) -> list[int]:
    """The faces of a length, or of any: in all, from each side, and from each line."""
    by_side = [
        [count for *_, size, count in line_faces(array, side) if length in (None, size)]
        for side in SIDES
    ]
    return [sum(map(sum, by_side)), *map(sum, by_side), *by_side[0], *by_side[1]]

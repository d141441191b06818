"""The Python interface. docs/api.md lists what is supported."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any

from heffter_tex import constructions
from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import Cell, Ints, aligned
from heffter_tex.arrays.kinds import NON_ZERO_SUM, ZERO_SUM
from heffter_tex.arrays.parameters import Parameters, positive, resolve_t
from heffter_tex.arrays.verification import verify as verify
from heffter_tex.embeddings.direction_search import find_orderings as find_orderings
from heffter_tex.embeddings.faces import Biembedding
from heffter_tex.embeddings.facts import Facts
from heffter_tex.embeddings.orderings import Orderings as Orderings
from heffter_tex.errors import HeffterError
from heffter_tex.reading.inference import Numbers
from heffter_tex.rendering.options import Options, choose

if TYPE_CHECKING:
    from heffter_tex.checking.diagnostics import Diagnostic
    from heffter_tex.checking.report import ClaimVerdict, Entry, Unread
    from heffter_tex.completion.solving import Completion
    from heffter_tex.constructions.existence import Answer
    from heffter_tex.families import family, functions
    from heffter_tex.families.audit import Audit
    from heffter_tex.proving.proof import Proof
    from heffter_tex.reading.document import Document


class HeffterArray(Array):
    """An immutable array with its parameters, from `construct`, `find`, `from_rows` or `read`."""

    def __str__(self) -> str:
        return f"{self!r}\n{aligned(self.rows, self.v)}"

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Ints:
        """The `entries`, with 0 in each empty cell."""
        return self.entries.astype(dtype or self.entries.dtype)

    def _repr_html_(self) -> str:
        from heffter_tex.rendering.notebook import html

        return html(self)


def _public(array: Array) -> HeffterArray:
    public = HeffterArray(
        array.parameters, array.entries, array.filled, array.construction, array.recipe
    )
    public._memo.update(array._memo)
    return public


@dataclass(frozen=True)
class PrintedArray:
    """An array as a file has it. `array` is None unless the grid has parameters in Z_v."""

    file: str
    line: int
    rows: list[list[int | str | None]]
    array: HeffterArray | None
    faults: "tuple[Diagnostic, ...]"
    claims: "tuple[ClaimVerdict, ...]" = ()


@dataclass(frozen=True)
class CheckReport:
    """What `check` found. `errors` kept something from being checked, or are false theorems."""

    ok: bool
    arrays: list[PrintedArray]
    warnings: "list[Diagnostic]"
    errors: "list[Diagnostic]"
    unread: "tuple[Unread, ...]" = ()

    def __bool__(self) -> bool:
        return self.ok


class Family:
    """A construction of your own, from `read_family`."""

    def __init__(self, rules: "family.FamilyFile") -> None:
        self._rules = rules
        self.claim, self.letters = rules.claim.text, rules.claim.letters

    def build(self, /, **letters: int) -> HeffterArray:
        """The verified array for these values of the letters."""
        return _public(self._rules.build(letters))

    def audit(self, max: int | None = None) -> "Audit":
        """Test each case in which no letter is above `max`: by default 99, or what fits."""
        return self._rules.audit(self._rules.claim.default_range() if max is None else max)

    def prove(self) -> "Proof":
        """Its `status` is "proved" for every value of the letter, "refuted" or "not proved"."""
        from heffter_tex.proving.proof import prove

        return prove(self._rules, self.audit())

    def __repr__(self) -> str:
        return f"<family: {self.claim}>"


def read_family(path: str | os.PathLike[str]) -> Family:
    """The construction that a family file states."""
    from heffter_tex.families import file as family_file

    return Family(family_file.read_family(os.fspath(path)))


def audit(
    function: "functions.Build", claim: str, *, where: "functions.Hypothesis" = None, max: int = 99
) -> "Audit":
    """Test a function that takes the letters of the claim and returns rows.

    >>> def counting(n):
    ...     return [[n * i + j + 1 for j in range(n)] for i in range(n)]
    >>> print(audit(counting, "NH_n(n;n)", max=20).counterexamples[0])
    n = 3: row 3, column 1: 7 lies in the subgroup of order 3 of Z_21
    """
    from heffter_tex.families.functions import audit_function

    return audit_function(function, claim, where, max)


def construct(
    n: int,
    t: int | str = 1,
    *,
    m: int | None = None,
    k: int | None = None,
    construction: str | None = None,
) -> HeffterArray:
    """A verified, globally simple NH_t(m,n;h,k), where m defaults to n and k to m.

    >>> construct(3, "n^2").rows
    [[1, -10, -2], [-4, 13, 5], [7, 11, -8]]
    >>> construct(6, 4, m=4, k=2)
    <NH_4(4,6;3,2) over Z_28, alternating>
    """
    return _public(constructions.construct(Parameters.of(n, t, m, k), construction))


def find(label: str, *, seed: int = 0) -> "Answer":
    """Whether an array exists: `status` is "found", "impossible" or "not found".

    >>> find("integer H(12;5)").array
    <H(12;5) over Z_121, hill-climbing>
    >>> find("integer H(7;3)").status
    'impossible'
    """
    from heffter_tex.constructions import existence

    answer = existence.find(*existence.one_label(label), seed)
    return replace(answer, array=_public(answer.array)) if answer.array else answer


def fill(
    rows: Iterable[Iterable[Cell]],
    claim: str | None = None,
    *,
    support: str | Sequence[int] | None = None,
    row_sums: Sequence[int] | None = None,
    column_sums: Sequence[int] | None = None,
    shiftable: bool = False,
    seed: int = 0,
    timeout: float = 60,
) -> "Completion":
    """Complete rows that have "?" in their open cells and None in their empty ones."""
    from heffter_tex.completion.puzzle import puzzle_of
    from heffter_tex.completion.solving import complete

    cells = [list(row) if isinstance(row, Iterable) else [] for row in rows]
    cells = [[int(x) if isinstance(x, Integral) else x for x in row] for row in cells]
    found = complete(
        puzzle_of(cells, claim, support, row_sums, column_sums, shiftable), seed, timeout
    )
    return replace(found, array=_public(found.array)) if found.array else found


def from_rows(
    rows: Iterable[Iterable[int | None]],
    *,
    t: int | str | None = None,
    lam: int | None = None,
    zero_sum: bool | None = None,
) -> HeffterArray:
    """Your own array, with None in its empty cells. What you leave out is inferred.

    If every row has a 0, as in `entries`, 0 too stands for an empty cell. The array need not be
    valid: `verify` says whether it is.

    >>> verdict = verify(from_rows([[1, 2], [3, -2]], t=1))
    >>> print(verdict.faults[0])
    row 2, column 2: ±2 occurs twice, not once (at row 1, column 2 and row 2, column 2)
    """
    numbers = Numbers(_as_cells(rows))
    m, n = numbers.filled.shape
    order = None if t is None else resolve_t(t, n)
    fold = None if lam is None else positive("lam", lam)
    kind = None if zero_sum is None else (ZERO_SUM if zero_sum else NON_ZERO_SUM)
    candidates = numbers.candidates(t=order, lam=fold, kind=kind)
    if not candidates:  # Making the parameters says which condition fails.
        Parameters(m, n, *(numbers.usual_fill() or (1, 1)), order or 1, fold or 1)
    plausible = [x for x in candidates if x.plausible]
    valid = [x for x in candidates if x.valid]
    return _public((plausible or valid or candidates)[0].named_array)


def _as_cells(rows: Iterable[Iterable[int | None]]) -> list[list[int | None]]:
    """Rows of Python ints, with None in the empty cells."""
    cells = [list(row) if isinstance(row, Iterable) else [] for row in rows]
    kinds = {type(x) for row in cells for x in row} - {type(None)}
    if not kinds or len(set(map(len, cells))) != 1:
        raise HeffterError("give rows of equal length, with at least one entry and None elsewhere")
    for kind in kinds:
        if not issubclass(kind, Integral):
            raise HeffterError(f"an entry is a {kind.__name__}; give integers, or None for empty")
    zero_is_empty = all(0 in row for row in cells) and any(map(any, cells))
    empty = (None, 0) if zero_is_empty else (None,)
    return [[None if x in empty else int(x or 0) for x in row] for row in cells]


def biembedding(
    array: HeffterArray, orderings: Orderings | str | None = None, *, effort: int | None = None
) -> Biembedding:
    """The Archdeacon biembedding, from your orderings or from ones that are searched for.

    Raises NoBiembeddingError, whose `status` is "impossible", "not found" or "not checked".

    >>> surface = biembedding(construct(3, 9))
    >>> surface.genus, surface.row_faces
    (106, {81: 3})
    """
    return Facts(array, orderings, effort).require_embedding()


def render(
    array: HeffterArray | Family,
    kind: str = "array",
    format: str = "latex",
    *,
    orderings: Orderings | str | None = None,
    effort: int | None = None,
    **options: Any,
) -> str:
    """A fragment, or with kind="appendix" a document. The options are those of the command line.

    >>> print(render(construct(2, 2), "array", format="markdown").split("\\n\\n")[-1], end="")
    |  | $C_{1}$ | $C_{2}$ |
    |:--|--:|--:|
    | $R_{1}$ | 1 | −2 |
    | $R_{2}$ | −3 | 4 |
    """
    from heffter_tex.rendering import document

    if isinstance(array, Family):
        if kind not in ("construction", "supports", "proof"):
            raise HeffterError(
                "a family has only its construction, supports and proof; build an array first"
            )
        array = _public(array._rules.example())
    known = [field.name for field in fields(Options)]
    for name in options.keys() - set(known):
        raise HeffterError(f"there is no option {name}; use {', '.join(known)}")
    return document.render(Facts(array, orderings, effort), kind, format, Options(**options))


def to_pylatex(array: HeffterArray, kind: str = "array", **options: Any) -> Any:
    """A fragment as a PyLaTeX object, which brings its packages to the Document it joins.

    >>> from pylatex import Document
    >>> document = Document()
    >>> document.append(to_pylatex(construct(5, 10), "faces"))
    >>> "amssymb" in document.dumps()
    True
    """
    from heffter_tex.rendering.pylatex_bridge import Fragment

    if kind == "appendix":
        options["preamble"] = False
    text = render(array, kind, format="latex", **options)
    return Fragment(text, figures=r"\begin{tikzpicture}" in text)


def read(path: str | os.PathLike[str]) -> list[PrintedArray]:
    """The arrays of a file, in order, with their places and their faults, as `check` finds them."""
    from heffter_tex.checking.selection import arrays_of
    from heffter_tex.reading.interpretation import Stance

    return list(map(_printed, arrays_of(os.fspath(path), Stance())))


def check(
    path: str | os.PathLike[str],
    *,
    own: bool = False,
    allow_empty: bool = False,
    strict: bool = False,
    ignore: Iterable[str] = (),
) -> CheckReport:
    """What `heffter-tex check` finds in a file. A file that cannot be read raises nothing."""
    from heffter_tex.reading.interpretation import Stance
    from heffter_tex.reading.reader import read_file

    return _checked(read_file(os.fspath(path), Stance(own)), allow_empty, strict, ignore)


def check_text(
    source: str,
    format: str = "latex",
    *,
    own: bool = False,
    allow_empty: bool = False,
    strict: bool = False,
    ignore: Iterable[str] = (),
) -> CheckReport:
    """The same for a text in memory, in "latex", "markdown", "typst", "json" or "data".

    >>> report = check_text("An NH_3(3;3): [[1, -10, -2], [-4, 13, 5], [7, 11, -8]]", "data")
    >>> report.ok, report.arrays[0].faults[0].rule
    (False, 'label')
    """
    from heffter_tex.reading.interpretation import Stance
    from heffter_tex.reading.reader import SCANNERS, read_text

    choose("the format", format, list(SCANNERS))
    if not isinstance(source, str):
        raise HeffterError(f"give the text as a str, not as {type(source).__name__}")
    return _checked(read_text(source, "<text>", format, Stance(own)), allow_empty, strict, ignore)


def _checked(
    document: "Document", allow_empty: bool, strict: bool, ignore: Iterable[str]
) -> CheckReport:
    from heffter_tex.checking import report

    ignored = [ignore] if isinstance(ignore, str) else list(ignore)
    result = report.check([document], report.Settings(allow_empty, strict, ignored))
    arrays = list(map(_printed, result.arrays))
    return CheckReport(
        not result.exit_status, arrays, list(result.warnings), list(result.errors), result.unread
    )


def _printed(entry: "Entry") -> PrintedArray:
    table, identity = entry.grid.table, entry.grid.identity
    array = _public(identity.array) if identity else None
    return PrintedArray(
        *entry.place[:2], table.rows if table else [], array, entry.faults, entry.claims
    )

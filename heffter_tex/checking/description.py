"""What a grid was taken to be, in words and as data."""

from collections.abc import Iterator
from typing import Any

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.cells import ACROSS, SIDES
from heffter_tex.arrays.kinds.relative import integer_sums, read_integers, support_of
from heffter_tex.arrays.verification import verify
from heffter_tex.constructions import CONSTRUCTIONS
from heffter_tex.reading.document import OtherTable, ReadGrid
from heffter_tex.wording import first_few

_STARTS_SHOWN = 6
# What docs/formats.md lists, where it does not apply.
_BLANK: dict[str, Any] = {
    **dict.fromkeys(("reason", "label", "kind", "v", "t", "lambda")),
    "labelled": False,
    "also_t": (),
    **dict.fromkeys(("globally_simple", "row_starts", "column_starts", "integer")),
    **dict.fromkeys(("construction", "rows")),
}


def in_words(grid: ReadGrid) -> str:
    """The properties of a valid array."""
    if grid.related:
        return grid.related.kind.describe(grid.related.printed)
    # With some rules ignored, a grid without faults may still be no array.
    if grid.identity is None or not grid.identity.candidate.valid:
        return "no rule that was run objects to it"
    return ", ".join(_properties(grid))


def _properties(grid: ReadGrid) -> Iterator[str]:
    assert grid.identity is not None
    array = grid.identity.array
    p, verdict = array.parameters, verify(array)
    source = "as labelled" if grid.label else "inferred"
    yield f"{p.label} over Z_{p.v} ({source}: {p.kind}, t = {p.t}, λ = {p.lam})"
    if verdict.integer and grid.table and not grid.table.sums_to_zero_in_integers:
        yield "integer once its entries are reduced to (-v/2, v/2]"
    elif verdict.integer is not None:
        yield "integer" if verdict.integer else "not integer"
    if verdict.globally_simple:
        yield f"globally simple {_starts(array)}"
    else:
        yield f"not globally simple ({verdict.not_simple[0]})"
    if array.construction:
        yield f"construction {CONSTRUCTIONS[array.construction].title(p)}"
    if grid.identity.also_t:
        yield f"also valid with t = {' or '.join(map(str, grid.identity.also_t))}"


def _starts(array: Array) -> str:
    late = [
        f"{side} {line + 1} from {ACROSS[side]} {start}"
        for side in SIDES
        for line, start in array.late_starts(side, verify(array).starts(side)).items()
    ]
    return f"({first_few(late, _STARTS_SHOWN)})" if late else "from the first cells"


def as_fields(subject: ReadGrid | OtherTable) -> dict[str, Any]:
    """The keys of its entry in the JSON, apart from its place and its verdicts."""
    if isinstance(subject, OtherTable):
        return _BLANK | {"reason": subject.reason}
    fields = _BLANK | {"labelled": bool(subject.label)}
    if subject.table:
        fields["rows"] = subject.table.rows
    if subject.related:
        kind, printed, _ = subject.related
        fields |= {"kind": kind.name, "v": kind.group_order(printed)}
        if printed.label:
            fields["label"] = str(printed.label)
        if kind.in_integers and subject.table and subject.table.is_legible:
            entries, _ = read_integers(printed.rows)
            fields["line_sums"] = {f"{side}s": x for side, x in integer_sums(entries).items()}
            fields["support"] = sorted(support_of(printed.rows))
    if subject.identity:
        array = subject.identity.array
        p, verdict = array.parameters, verify(array)
        fields |= {"label": p.label, "kind": p.kind, "v": p.v, "t": p.t, "lambda": p.lam}
        fields |= {"also_t": subject.identity.also_t, "construction": array.construction}
        fields |= {"globally_simple": verdict.globally_simple, "integer": verdict.integer}
        if verdict.ok:
            fields |= {f"{side}_starts": verdict.starts(side) for side in SIDES}
    return fields

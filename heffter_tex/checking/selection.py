"""Taking one array out of a file, for `--from`."""

from dataclasses import replace

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.checking.report import Entry, Settings, check
from heffter_tex.errors import HeffterError, VerificationError
from heffter_tex.reading.document import ReadGrid, Related
from heffter_tex.reading.identity import Identity
from heffter_tex.reading.interpretation import Stance
from heffter_tex.reading.reader import read_file
from heffter_tex.text import STANDARD_INPUT


def arrays_of(name: str, stance: Stance) -> list[Entry]:
    """The grids that were not skipped, from a file that could be read in full."""
    report = check([read_file(name, stance)], Settings(allow_empty=True))
    if report.errors:
        raise HeffterError(str(report.errors[0]))
    return report.arrays


def one_array(
    name: str, index: int | None, own: bool = False, typed_only: bool = False
) -> ReadGrid | Specimen:
    """The array at an index from 1, or the only one. One that has faults is refused."""
    # An index counts every grid that resembles an array, as it did in the first release.
    once_only = index is not None or name == STANDARD_INPUT
    for trusting in (True,) if once_only else (False, True):
        read = arrays_of(name, Stance(own, trusting))
        arrays = [x for x in read if not (x.grid.related or (typed_only and x.grid.generated))]
        if arrays:
            break
    if index or not arrays:  # Other kinds are numbered after the arrays in Z_v, a set as one.
        arrays += [x for x in read if x.grid.related and x.grid.related.member == 1]
    entry = _chosen(arrays, index, name)
    if entry.grid.related:
        return _specimen(entry.grid.related, read[read.index(entry) :])
    _require_no_faults([entry])
    return entry.grid


def _chosen(arrays: list[Entry], index: int | None, name: str) -> Entry:
    if not arrays:
        raise HeffterError(
            f"no Heffter array was found in {name}; `heffter-tex check --skipped` says why"
        )
    if (index is None and len(arrays) > 1) or (index or 1) > len(arrays):
        listing = "".join(
            f"\n  {number}: {x.fields['label'] or 'a grid'} at {x.place}"
            for number, x in enumerate(arrays[:30], start=1)
        )
        raise HeffterError(
            f"choose an array of {name} with --index, from 1 to {len(arrays)}:{listing}"
        )
    return arrays[(index or 1) - 1]


def _specimen(related: Related, entries: list[Entry]) -> Specimen:
    """That of the first entry. The other members of a set follow it."""
    first = entries[0]
    label = first.grid.label.label if related.printed.label and first.grid.label else None
    count = label.members if label else 1
    _require_no_faults(entries[:count])
    rows = [x.grid.related.printed.rows for x in entries[:count] if x.grid.related]
    specimen = Specimen(related.kind, label, rows, related.printed.factors)
    if len(rows) < count or specimen.faults():
        raise VerificationError(
            f"the {specimen.name} at {first.place} is not whole; print all of it"
        )
    return specimen


def _require_no_faults(entries: list[Entry]) -> None:
    if found := [fault for x in entries for fault in x.faults]:
        faults = "".join(f"\n{fault}" for fault in found[:10])
        raise VerificationError(
            f"the array has faults, so nothing was written; correct them:{faults}"
        )


def with_t(identity: Identity, t: int) -> Array:
    """The array, relative to the subgroup of one of the orders that it allows."""
    p = identity.array.parameters
    if t == p.t:
        return identity.array
    if t not in identity.also_t:
        raise HeffterError(
            f"the array is an {p.label}, so t is not {t}; leave out -t, or give {p.t}"
        )
    return identity.candidate.numbers.taken_as(replace(p, t=t)).named_array

"""Taking one array out of a file, for `--from`."""

from dataclasses import replace

from heffter_tex.arrays.array import Array
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.checking.report import Entry, Settings, check
from heffter_tex.errors import HeffterError, VerificationError
from heffter_tex.reading.document import ReadGrid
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

    read: list[Entry] = []

    def usable(trusting: bool) -> list[Entry]:
        read[:] = arrays_of(name, Stance(own, trusting))
        return [x for x in read if not (x.grid.related or (typed_only and x.grid.generated))]

    # An index counts every grid that resembles an array, as it did in the first release.
    once_only = index is not None or name == STANDARD_INPUT
    arrays = usable(trusting=True) if once_only else usable(trusting=False) or usable(trusting=True)
    if index or not arrays:  # Other kinds are numbered after the arrays in Z_v, a set as one.
        arrays += [x for x in read if x.grid.related and x.grid.related.member == 1]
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
    entry = arrays[(index or 1) - 1]
    related = entry.grid.related
    label = (
        entry.grid.label.label if related and related.printed.label and entry.grid.label else None
    )
    count = label.members if label else 1
    members = read[read.index(entry) :][:count]
    if found := [fault for x in members for fault in x.faults]:
        faults = "".join(f"\n{fault}" for fault in found[:10])
        raise VerificationError(
            f"the array has faults, so nothing was written; correct them:{faults}"
        )
    if not related:
        return entry.grid
    rows = [x.grid.related.printed.rows for x in members if x.grid.related]
    specimen = Specimen(related.kind, label, rows, related.printed.factors)
    if len(rows) < count or specimen.faults():
        raise VerificationError(
            f"the {specimen.name} at {entry.place} is not whole; print all of it"
        )
    return specimen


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

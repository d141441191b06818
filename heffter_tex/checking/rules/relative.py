r"""A weak or signed magic array, an array set, or an array over a product meets its definition.

A block has no definition to meet, but one whose sums point at a single cell is warned of. Beside
two or more blocks of its shape that have zero sums, that is a fault.

Passes:
    An SMA(3,3): \begin{matrix} 3&-4&1 \\ -2&0&2 \\ -1&4&-3 \end{matrix}
Fails:
    An SMA(3,3): \begin{matrix} 3&-4&1 \\ -2&0&2 \\ -1&4&3 \end{matrix}
"""

from collections.abc import Iterator
from dataclasses import replace

from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.arrays.kinds.relative import integer_sum_faults, read_integers, support_of
from heffter_tex.checking.diagnostics import Diagnostic, Rule, Severity
from heffter_tex.reading.document import Document, ReadGrid, Related
from heffter_tex.wording import as_intervals, counted

RULE = Rule("relative")


def check(document: Document) -> Iterator[Diagnostic]:
    for grid in document.grids:
        if grid.related is None:
            continue
        kind, printed, member = grid.related
        faults = RULE.errors(grid, kind.faults(printed))
        if kind.is_set:
            faults = [
                replace(x, message=f"{x.message} (member {member} of the set)") for x in faults
            ]
            faults += _wrong_count(grid, grid.related)
        yield from faults
        if grid.label and not faults:
            yield RULE.verdict(grid, grid.label, None)
        if kind is BLOCK:
            yield from _likely_slip(grid, grid.related)


def _wrong_count(grid: ReadGrid, related: Related) -> list[Diagnostic]:
    found, label = len(related.printed.others) + 1, related.printed.named
    if grid.label is None or related.member > 1 or found == label.members:
        return []
    message = (
        f"an {label} has {counted(label.members, 'member')}, but {found} of that shape stand here"
    )
    verdict = RULE.verdict(grid, grid.label, message)
    # One array alone is likelier to be a sample of the set.
    return [replace(verdict, severity=Severity.WARNING) if found == 1 else verdict]


def _likely_slip(grid: ReadGrid, related: Related) -> Iterator[Diagnostic]:
    witnesses = integer_sum_faults(read_integers(related.printed.rows)[0])
    if len(witnesses) == 1 and witnesses[0].row and witnesses[0].column:
        hint = "if the block is right as it is, put `heffter-tex: skip` in a comment before it"
        (fault,), others = RULE.errors(grid, witnesses, hint), related.printed.others
        sound = sum(not integer_sum_faults(read_integers(rows)[0]) for _, rows in others)
        yield fault if sound > 1 else replace(fault, severity=Severity.WARNING)
    elif not witnesses:
        yield from _overlaps(grid, related)


def _overlaps(grid: ReadGrid, related: Related) -> Iterator[Diagnostic]:
    """Blocks that stand together share few absolute values only by a slip."""
    own = support_of(related.printed.rows)
    for number, rows in related.printed.others:
        shared = own & support_of(rows)
        if 0 < 4 * len(shared) <= len(own) and not integer_sum_faults(read_integers(rows)[0]):
            message = (
                f"{as_intervals(shared)} is also in the support of grid {number} of those that "
                "stand "
                "here; if that is right, put `heffter-tex: ignore relative` in a comment before "
                "this one"
            )
            yield replace(RULE.error(grid, message), severity=Severity.WARNING)

"""What the comments to heffter-tex, and our own JSON, say about a grid."""

from bisect import bisect_left
from typing import Any

from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.arrays.label_grammar import find_labels
from heffter_tex.arrays.qualifiers import qualifiers_in
from heffter_tex.reading.claims import LabelClaim, QualifierClaim, StoredClaim
from heffter_tex.reading.formats.scan import Comment, Place, RawGrid, Scan
from heffter_tex.reading.printed import Directives

_FOR_SYNC = ("begin", "end")
FOR_CHECK = ("expect", "own", "skip", "ignore", "generated")


def directives_for(scan: Scan, grids: list[RawGrid]) -> list[Directives]:
    """Each directive goes to the first grid that starts on its line or after it."""
    found, lines = [Directives()] * len(grids), [grid.line for grid in grids]
    all_read = not scan.problems  # Otherwise the grid may be in the part that could not be read.
    for comment in scan.comments:
        verb, index = "".join(comment.text.split()[:1]), bisect_left(lines, comment.line)
        if verb in (*_FOR_SYNC, "ignore"):
            continue
        label = _label_in(comment.text.removeprefix(verb), scan.place(comment.line))
        if comment.text.split() == ["expect", "block"] and index < len(grids):
            found[index] = found[index]._replace(block=True, expected=True)
        elif verb not in FOR_CHECK:
            known = ", ".join(FOR_CHECK[:4] + _FOR_SYNC)
            scan.complain(comment.line, f"{verb[:40]!r} is not a directive; use {known}")
        elif verb in ("expect", "generated") and label is None:
            scan.complain(comment.line, f"{verb} needs a label; write one such as NH_169(13;13)")
        elif index < len(grids):
            # The label of a set is for each of its members.
            for at in range(index, min(len(grids), index + (label.label.members if label else 1))):
                found[at] = _with_comment(found[at], verb, label, comment)
        elif verb != "skip" and all_read:
            scan.complain(comment.line, f"no grid follows this {verb}; move it or remove it")
    return [
        _with_stored(directives, grid.stored, scan.place(grid.line)) if grid.stored else directives
        for directives, grid in zip(found, grids, strict=True)
    ]


def _with_comment(
    directives: Directives, verb: str, label: LabelClaim | None, comment: Comment
) -> Directives:
    if verb == "skip":
        return directives._replace(skip="a skip directive says so")
    if verb == "own":
        return directives._replace(own=True)
    if verb == "expect" and label and not directives.expected:
        qualifiers = _qualifiers_in(comment.text, label.place)
        return directives._replace(label=label, qualifiers=qualifiers, expected=True)
    if verb == "expect":
        return directives
    if directives.expected:
        return directives._replace(generated=True)
    source = comment.text.rpartition(")")[2].strip()
    return _with_source(directives._replace(label=label, generated=True), source)


def _with_stored(directives: Directives, stored: dict[str, Any], place: Place) -> Directives:
    label = _label_in(str(stored.get("label")), place) or directives.label
    qualifiers = _qualifiers_in(str(stored.get("label")), place)
    directives = directives._replace(
        label=label, qualifiers=qualifiers, stored=StoredClaim(place, stored)
    )
    if (label and label.label.relative) or stored.get("kind") == BLOCK.name:
        return directives._replace(stored=None, block=not label)  # These have no figures.
    if "construction" in stored and "status" not in stored:
        return _with_source(directives, str(stored["construction"] or "own"))
    return directives


def _with_source(directives: Directives, name: str) -> Directives:
    if name == "own":
        return directives._replace(own=True, construction=None)
    return directives._replace(construction=name or None)


def _label_in(text: str, place: Place) -> LabelClaim | None:
    labels = (spelt.meanings[0].at({}) for spelt in find_labels(text) if spelt.meanings)
    return next((LabelClaim(place, label) for label in labels if label), None)


def _qualifiers_in(text: str, place: Place) -> tuple[QualifierClaim, ...]:
    spelt = next(find_labels(text), None)
    names = [*qualifiers_in(spelt.lead.lower())[0], *spelt.qualifiers] if spelt else []
    return tuple(QualifierClaim(place, name) for name in dict.fromkeys(names))

"""Blocks, sets, signed magic arrays and the like, as tables and as data."""

import csv
import io
import json
import re

import numpy as np

from heffter_tex.arrays.cells import Cell
from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.arrays.kinds.relative import CellRows
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.errors import HeffterError
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Grid, Part, Records, Table, UserText
from heffter_tex.rendering.fitting import HOST_PAGE, Page
from heffter_tex.rendering.options import Options
from heffter_tex.rendering.writer import Writer

_OF_ARRAYS_ALONE = {"rows", "columns", "highlight", "layout", "mark_rules", "residues", "sections"}
_LARGEST = 10**15


def not_for(specimen: Specimen, what: str) -> HeffterError:
    return HeffterError(
        f"{what} is for arrays in Z_v, and this {specimen.name} has no partial sums, blocks or "
        "faces; use `table array`, or `export` as JSON or CSV"
    )


def title(specimen: Specimen) -> str:
    return f"An ${notation.any_label(specimen.label)}$" if specimen.label else "A block"


def table(specimen: Specimen, options: Options) -> Table:
    for key in options.changed().keys() & _OF_ARRAYS_ALONE:
        raise HeffterError(f"the option {key} is not for this {specimen.name}; leave it out")
    if options.shift and specimen.label:
        raise HeffterError(
            f"an {specimen.label} would not be one if it were shifted; leave out --shift"
        )
    name = title(specimen)
    if specimen.factors:
        name += (
            " over $" + r" \times ".join(rf"\mathbb{{Z}}_{{{x}}}" for x in specimen.factors) + "$"
        )
    caption = name + (f", shifted by ${options.shift}$" if options.shift else "")
    caption += ", with the sum of each line." if options.sums else "."
    in_integers = specimen.label and not specimen.factors
    return Table(
        "array",
        UserText(options.caption, options.latex_text) if options.caption else caption,
        [_part(rows, options) for rows in specimen.members],
        f"expect {specimen.label}"
        if in_integers
        else "own"
        if specimen.factors
        else "expect block",
    )


def fragment(
    specimen: Specimen, format: str, options: Options, made_by: str, page: Page = HOST_PAGE
) -> str:
    writer = Writer(format, options, page)
    return writer.finish(writer.write([table(specimen, options)]), made_by)


def _part(rows: CellRows, options: Options) -> Part:
    heads = [notation.line("column", j) for j in range(len(rows[0]))]
    if any(isinstance(x, str) or abs(x or 0) > _LARGEST for row in rows for x in row):
        if options.sums or options.shift:
            raise HeffterError("its entries are not plain integers; leave out --sums and --shift")
        return Records(heads, "r" * len(heads), [list(map(_as_maths, row)) for row in rows])
    values = np.array([[x or 0 for x in row] for row in rows], np.int64)
    values += np.sign(values) * options.shift
    return Grid(
        values,
        np.array([[x is not None for x in row] for row in rows]),
        [notation.line("row", i) for i in range(len(rows))],
        heads,
        labelled=options.sums,
        row_sums=values.sum(axis=1) if options.sums else None,
        column_sums=values.sum(axis=0) if options.sums else None,
    )


def _plain(cell: Cell) -> Cell:
    """Only the signs, digits, commas and brackets of a cell that has been verified."""
    if not isinstance(cell, str):
        return cell
    spelt = cell.replace(r"\pm", "±").replace(r"\mp", "∓").replace("−", "-")
    return re.sub(r"[^-+±∓\d,()]", "", spelt)


def _as_maths(cell: Cell) -> str:
    tex = str(_plain(cell)).replace("±", r"\pm ").replace("∓", r"\mp ")
    return "" if cell is None else f"${tex}$"


def export(specimen: Specimen, format: str) -> str:
    members = [[list(map(_plain, row)) for row in rows] for rows in specimen.members]
    if format == "sage":
        raise not_for(specimen, "a Sage script")
    if format == "json":
        is_set, label = specimen.kind.is_set, specimen.label and str(specimen.label)
        data = {"rows": None, "members": members} if is_set else {"rows": members[0]}
        return json.dumps({"schema": 1, "label": label, "kind": specimen.kind.name, **data}) + "\n"
    text = io.StringIO()
    if specimen.label and specimen.kind is not BLOCK and not specimen.factors:
        text.write(f"# heffter-tex: expect {specimen.label}\n")
    for at, rows in enumerate(members):
        csv.writer(text, lineterminator="\n").writerows([*[[]] * bool(at), *rows])
    return text.getvalue()

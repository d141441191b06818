import codecs
import json
from pprint import pformat

import numpy as np
import pytest

from tests.support import (
    EXPECTED,
    H_5_3,
    NH_9,
    SAMPLES,
    changed,
    check,
    first_fault,
    grid,
    only_array,
    run,
)


def delimited(rows, delimiter=",", empty="", cell=str):
    return "".join(
        delimiter.join(empty if x is None else cell(x) for x in row) + "\n" for row in rows
    )


def zeros(rows):
    return [[x or 0 for x in row] for row in rows]


FORMS = {
    "csv": delimited,
    "tsv": lambda rows: delimited(rows, "\t"),
    "excel": lambda rows: (
        "sep=;\nTitle, 2026;;\n;;\n"
        + delimited(rows, ";", cell=lambda x: f"{x},00")
        + ";;\nChecked;;\n"
    ),
    "quoted": lambda rows: delimited(rows, ",", '""', lambda x: f'"{x}"'),
    "offset": lambda rows: delimited([[None, None, *row, None] for row in rows]),
    "pandas": lambda rows: delimited(
        [[None, *range(len(rows))]] + [[i, *r] for i, r in enumerate(rows)], cell=lambda x: f"{x}.0"
    ),
    "named": lambda rows: delimited(
        [["row", *"abcde"[: len(rows)]]] + [[f"r{i + 1}", *r] for i, r in enumerate(rows)]
    ),
    "double spaced": lambda rows: delimited(rows).replace("\n", "\n\n"),
    "plain": lambda rows: "Table 1\n" + delimited(rows, " ", "."),
    "aligned": lambda rows: delimited(rows, "", " " * 5, lambda x: f"{x:5}"),
    "boxed": lambda rows: "+----+\n".join(
        "| " + delimited([row], " | ").replace("\n", " |\n") for row in rows
    ),
    "savetxt": lambda rows: delimited(rows, " ", "nan", lambda x: f"{x:.18e}"),
    "python": lambda rows: f"A = {pformat(rows, width=40)}  # mine\n",
    "tuples": lambda rows: repr(tuple(map(tuple, rows))),
    "numpy repr": lambda rows: repr(np.array(zeros(rows))),
    "numpy str": lambda rows: str(np.array(rows, dtype=float)),
    "numpy scalars": lambda rows: repr([list(row) for row in np.array(zeros(rows))]),
    "sage": lambda rows: (
        "sage: A\n" + "".join("[" + " ".join(f"{x:3}" for x in row) + "]\n" for row in zeros(rows))
    ),
    "sage source": lambda rows: f"matrix(ZZ, {zeros(rows)})",
    "magma source": lambda rows: (
        f"A := Matrix(Integers(), {len(rows)}, {len(rows)},\n"
        f"{pformat([x for row in zeros(rows) for x in row], width=30, compact=True)});"
    ),
    "gap": lambda rows: "gap> A;\n" + repr(rows).replace(", None]", "]").replace("None", ""),
    "mathematica": lambda rows: (
        "Out[1]= " + repr(rows).replace("[", "{").replace("]", "}").replace("None", "Null")
    ),
    "matlab": lambda rows: (
        "A = [" + "; ".join(" ".join(map(str, row)) for row in zeros(rows)) + "];"
    ),
    "json": lambda rows: json.dumps({"rows": rows}, indent=2),
    "markdown": lambda rows: (
        delimited(rows[:1], "|").join("||").replace("\n", "")
        + "\n"
        + "|-" * len(rows)
        + "|\n"
        + "".join(
            "|" + delimited([r], "|", "&nbsp;", lambda x: f"**${x}$**").replace("\n", "|\n")
            for r in rows[1:]
        )
    ),
}


@pytest.mark.parametrize("rows", [NH_9, H_5_3], ids=["tight", "sparse"])
@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_read_and_a_wrong_cell_in_it_is_found(form, rows):
    assert only_array(FORMS[form](rows), "array.txt")["rows"] == rows
    fault = first_fault(FORMS[form](changed(rows, 2, 3, -rows[1][2])), "array.txt")
    assert (fault["row"], fault["column"]) == (2, 3)


RESAVINGS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.replace("−", "–").encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "trailing blanks": lambda text: text.replace("\n", "  \n").encode() + b"\n\n",
}


@pytest.mark.parametrize("resaving", RESAVINGS)
def test_a_resaved_sample_gives_the_same_findings(resaving):
    for name in EXPECTED:
        original = (SAMPLES / name).read_bytes()
        text = original.decode("cp1252" if name.endswith("csv") else "utf-8").replace("\r\n", "\n")
        assert check(RESAVINGS[resaving](text), name) == check(original, name), name


def test_a_note_between_two_rows_does_not_part_an_array():
    text = delimited(H_5_3[:1]) + "Sheet 1,,,,\n,,,,\n" + delimited(H_5_3[1:])
    assert only_array(text, "a.csv")["rows"] == H_5_3
    assert len(check(delimited(NH_9) + "Again\n" + delimited(NH_9), "a.csv")[1]) == 2


def test_blank_lines_part_two_arrays():
    code, arrays, _ = check(delimited(NH_9) + "\n" + delimited(H_5_3), "two.csv")
    assert (code, [(x["line"], x["rows"]) for x in arrays]) == (0, [(1, NH_9), (5, H_5_3)])


@pytest.mark.parametrize("cell", ["1O", "13.5", '"1,000"', "#REF!", "1 3"])
def test_a_cell_that_is_no_integer_is_never_guessed_at(cell):
    fault = first_fault(delimited(changed(NH_9, 2, 2, cell)), "a.csv")
    assert (fault["line"], fault["row"], fault["column"]) == (2, 2, 2) and "cannot read" in fault[
        "message"
    ]


def test_labels_and_directives_in_a_data_file():
    assert "label says" in first_fault('"NH_3(3;3)",,\n' + delimited(NH_9), "a.csv")["message"]
    mine = delimited(changed(NH_9, 2, 2, -13))
    assert only_array("# heffter-tex: own\n" + mine, "a.csv")["construction"] is None
    assert check(mine, "a.csv", "--own")[0] == 0


def test_markdown_code_and_comments_are_not_live_but_its_maths_is():
    wrong = FORMS["markdown"](changed(NH_9, 2, 2, -13))
    draft = (
        f"```\n{wrong}```\n\n<!--\n{wrong}-->\n\n`\\begin{{array}}`, 100% "
        f"so:\n\n```math\n{grid(H_5_3)}```\n"
    )
    assert only_array(draft, "a.md")["rows"] == H_5_3


def test_standard_input():
    result = run("check", "-", input=repr(NH_9))
    assert result.exit_code == 0 and result.stdout.startswith("<stdin>:1: ok: NH_9(3;3)")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.pdf", b"%PDF-1.5", "is a damaged PDF"),
        ("a.xlsx", b"PK\x03\x04", "save the sheet as CSV"),
        ("a.tex", b"\x89PNG\0\1\2\3\4\5\6\7", "not a text file"),
        ("a.json", b'{"rows": [[1, 2],\n', "a.json:2: this is not valid JSON"),
        ("a.json", b'{"schema": 2, "rows": [[1]]}', "upgrade heffter-tex"),
        ("a.txt", b"[[1, -2, 3], [-4, 5, -6],\n [7,", "a.txt:2: the list of rows breaks off"),
        ("a.txt", b"# heffter-tex: own\n[[1, -2, 3], [-4, 5, -6], [7,", "breaks off"),
        ("a.txt", b"matrix(3, 3, [1, -2, 3, -4, 5, -6])", "a.txt:1: a 3 × 3 matrix needs 9"),
    ],
)
def test_files_that_cannot_be_used(name, content, message):
    code, arrays, (error,) = check(content, name)
    assert (code, arrays) == (2, []) and message in error


@pytest.mark.parametrize(
    "text",
    [
        "[\n[  1 -10  -2]  [ 1 -2  3]\n[ -4  13   5]  [-4  5 -6]\n[  7  11  -8], [ 7 -8  9]\n]",
        "[\n[1 -10 -2]\n[-4 13 5]\n[7 11 -8],\n\n[1 -2 3]\n[-4 5 -6]\n[7 -8 9]\n]",
        "1,-10,-2,,1,-2,3\n-4,13,5,,-4,5,-6\n7,11,-8,,7,-8,9\n",
    ],
    ids=["sage", "magma", "spreadsheet"],
)
def test_several_matrices_in_one_list_or_one_sheet_stay_apart(text):
    code, arrays, _ = check(text, "a.txt")
    assert (code, [x["label"] for x in arrays]) == (0, ["NH_9(3;3)", "NH_2(3;3)"])


def test_margins_of_sums_need_no_head():
    rows = [[1, -10, -2, -11], [-4, 13, 5, 14], [7, 11, -8, 10], [4, 14, -5, None]]
    assert only_array(delimited(rows), "a.csv")["rows"] == NH_9
    assert "printed as 9" in first_fault(delimited(changed(rows, 3, 4, 9)), "a.csv")["message"]


def test_a_name_may_stand_for_the_empty_cell():
    assert only_array("E = None\nA = " + repr(H_5_3).replace("None", "E"), "a.py")["rows"] == H_5_3


def test_an_html_table_in_markdown():
    rows = "".join(
        f"<tr><td>{line.replace(',', '</td><td>')}</td></tr>\n" for line in delimited(H_5_3).split()
    )
    assert only_array(f"<table>{rows}</table>", "a.md")["rows"] == H_5_3


@pytest.mark.parametrize("text", ["1,2,3\n3,1,2\n", "1,1\n1,1\n"])
def test_a_first_row_is_not_dropped_as_a_head_to_leave_some_tiny_array(text):
    assert check(text, "a.csv")[:2] == (1, [])

import json
from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import H_3_4, H_4_4, H_5_3, NH_9, changed, grid, output, refusal, run

BLOCK = H_4_4[:2]
MAGIC = [[3, -4, 1], [-2, 0, 2], [-1, 4, -3]]
WEAK = [[8, 5, -10, r"\mp 3"], [r"\pm 9", -11, -2, 4], [1, r"\mp 6", 12, -7]]
PAIRS = [[44, 30, 33, "03"], [43, 21, 31, 10], [23, "04", 41, 42]]


def faults(text):
    report = ht.check_text(text)
    (array,) = report.arrays
    assert report.ok == (not array.faults)
    return array.faults


def rules(text):
    return [fault.rule for fault in faults(text)]


def places(text):
    return [(fault.rule, fault.row, fault.column) for fault in faults(text)]


@pytest.mark.parametrize(("order", "broken"), [(25, []), (5, ["group"]), (50, ["group"])])
def test_neither_a_divisor_nor_a_multiple_of_v_is_the_order_of_the_group(order, broken):
    assert rules(rf"An $H(3,4)$ over $\mathbb{{Z}}_{{{order}}}$: " + grid(H_3_4)) == broken


@pytest.mark.parametrize(
    ("sums", "broken"),
    [("-4,4,4,-4", []), ("-4,4,4", ["line-sums"]), ("-4,4,4,-4,0", ["line-sums"])],
)
def test_there_must_be_one_sum_for_each_line(sums, broken):
    assert rules(f"The block {grid(BLOCK)} has column sums $({sums})$.") == broken


def test_a_cell_of_a_signed_magic_array_that_cannot_be_read_is_placed():
    assert places("An $SMA(3,3)$: " + grid(changed(MAGIC, 2, 3, "x"))) == [("relative", 2, 3)]


def test_the_repeats_in_a_signed_magic_array_are_placed():
    rows = [[1, 2, -3], [-1, 0, 1], [0, -2, 2]]
    assert places("An $SMA(3,3)$: " + grid(rows)) == [
        ("relative", 2, 3),
        ("relative", 3, 1),
        ("relative", 3, 3),
    ]


def test_a_wrong_cell_of_a_weak_array_is_quoted_with_its_signs():
    for cell, quoted in ((r"\pm 1", "±1, where 1"), (r"\mp 1", "∓1, where 1")):
        (fault,) = faults("A $WH(3,4)$: " + grid(changed(WEAK, 3, 1, cell)))
        assert (fault.rule, fault.row, fault.column) == ("relative", 3, 1) and quoted in fault.text


def test_00_is_read_as_the_zero_of_a_product():
    lead = r"An $H(3,4)$ over $\mathbb{Z}_5\times\mathbb{Z}_5$: "
    assert rules(lead + grid(PAIRS)) == []
    (fault,) = faults(lead + grid(changed(PAIRS, 2, 2, "00")))
    assert fault.rule == "relative" and "(0, 0), where (2, 1)" in fault.text


def test_the_one_cell_that_would_mend_an_array_is_named_with_what_it_spoils():
    (fault,) = faults("An $H(3,4)$: " + grid(changed(H_3_4, 2, 3, H_3_4[0][0])))
    assert (fault.rule, fault.row, fault.column) == ("definition", 2, 3)
    assert f"±{abs(H_3_4[1][2])} is missing" in fault.text and "one of" not in fault.text


def test_of_two_cells_that_would_each_mend_an_array_neither_is_certain():
    found = faults("An $NH(2;2)$: " + grid([[3, 2], [1, 2]]))
    assert {(x.rule, x.row, x.column) for x in found} == {
        ("definition", 1, 2),
        ("definition", 2, 2),
    }
    assert all("one of 2" in fault.text for fault in found)


def test_two_exchanged_entries_are_both_placed():
    rows = changed(changed(H_3_4, 2, 1, H_3_4[2][3]), 3, 4, H_3_4[1][0])
    (fault,) = faults("An $H(3,4)$: " + grid(rows))
    assert (fault.rule, fault.row, fault.column) == ("definition", 2, 1)
    assert "row 3, column 4" in fault.text


def test_a_wrong_partial_sum_is_laid_to_its_row():
    lead = "An $NH_9(3;3)$: " + grid(NH_9) + "The partial sums of row 2 are "
    assert rules(lead + "$(-4, 9, 14)$.") == []
    (fault,) = faults(lead + "$(-4, 8, 14)$.")
    assert fault.rule == "partial-sums" and "row 2" in fault.text and "term 2" in fault.text


def test_the_faults_that_are_not_shown_are_counted():
    text = "An $H(3,4)$: " + grid([[1, 1, 1, 1]] * 3)
    Path("a.tex").write_text(text)
    shown = run("check", "a.tex").stdout
    listed = sum(fault.text in shown for fault in faults(text))
    assert f"and {len(faults(text)) - listed} more" in shown
    Path("a.tex").write_text("An $H(3,4)$: " + grid(changed(H_3_4, 1, 1, 0)))
    assert "more in this array" not in run("check", "a.tex").stdout


def test_an_index_chooses_one_of_the_arrays_of_a_file():
    Path("a.tex").write_text(f"An $H(3,4)$: {grid(H_3_4)}\n\nAn $H(5;3)$: {grid(H_5_3)}")
    export = ("export", "--from", "a.tex")
    listing = refusal(*export)
    assert "1: H(3,4" in listing and "2: H(5;3)" in listing
    assert "H(3,4" in run(*export, "--index", 1).stdout
    assert "H(5;3)" in run(*export, "--index", 2).stdout
    assert "from 1 to 2" in refusal(*export, "--index", 3)


def test_the_only_array_of_a_file_needs_no_index_and_no_label():
    counting = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
    for text, rows in (
        (f"An $H(3,4)$: {grid(H_3_4)}", H_3_4),
        (grid(counting), counting),
    ):
        Path("a.tex").write_text(text)
        assert json.loads(output("export", "--from", "a.tex"))["rows"] == rows


@pytest.mark.parametrize(
    ("lead", "rows", "broken"),
    [
        ("A tight $WH(3,4)$", WEAK, []),
        ("A square $WH(3,4)$", WEAK, ["qualifier"]),
        ("A shiftable $SMA(2,4)$", [[1, -2, -3, 4], [-1, 2, 3, -4]], []),
        ("A shiftable $SMA(2,3)$", [[1, 2, -3], [-1, -2, 3]], ["qualifier"]),
    ],
)
def test_the_adjectives_of_a_relative_are_tested(lead, rows, broken):
    assert rules(f"{lead}: {grid(rows)}") == broken


def test_a_missing_ampersand_is_placed():
    (fault,) = faults("An $H(5;3)$: " + grid([*H_5_3[:2], H_5_3[2][1:], *H_5_3[3:]]))
    first = next(j for j, x in enumerate(H_5_3[2][1:], start=1) if x)
    assert (fault.rule, fault.row) == ("shape", 3) and f"column {first}" in fault.text

import random
from itertools import product
from pathlib import Path

import pytest

from tests.checking.wordings import (
    INTRODUCTIONS,
    assert_grids_told_apart,
    assert_left_alone,
    report,
)
from tests.support import H_4_4, changed, faults, grid, only_array, output

SHIFTED = [[[x + 16 * i if x > 0 else x - 16 * i for x in row] for row in H_4_4] for i in range(3)]
WEAK = [[8, 5, -10, r"\mp 3"], [r"\pm 9", -11, -2, 4], [1, r"\mp 6", 12, -7]]
MAGIC = [[3, -4, 1], [-2, 0, 2], [-1, 4, -3]]
PAIRS = [
    [f"({x // 10},{x % 10})" for x in row]
    for row in ([44, 30, 33, 3], [43, 21, 31, 10], [23, 4, 41, 42])
]
SMALL = list(range(-12, 13))
KINDS = {
    "weak": (
        "WH(3,4)",
        WEAK,
        SMALL + [rf"\{sign} {x}" for sign in ("pm", "mp") for x in range(1, 13)],
    ),
    "signed-magic": ("SMA(3,3)", MAGIC, SMALL),
    "product-group": (
        r"H(3,4)$ over $\Z_5\times\Z_5",
        PAIRS,
        [f"({a},{b})" for a in range(5) for b in range(5)],
    ),
}


@pytest.mark.parametrize("introduction", INTRODUCTIONS)
@pytest.mark.parametrize("kind", KINDS)
def test_true_and_false_in_several_wordings(kind, introduction):
    label, rows, values = KINDS[kind]
    text = assert_grids_told_apart(
        "relative", introduction, label, rows, changed(rows, 2, 2, values[0])
    )
    assert text.startswith("row 2, column 2") and "would make" in text


@pytest.mark.parametrize("kind", KINDS)
def test_every_change_of_one_cell_is_caught(kind):
    label, rows, values = KINDS[kind]
    assert only_array(f"An ${label}$: " + grid(rows))["kind"] == kind
    for i, row in enumerate(rows, start=1):
        for j, entry in enumerate(row, start=1):
            for value in (x for x in [None, *values] if x != entry):
                assert faults(f"An ${label}$: " + grid(changed(rows, i, j, value))), (i, j, value)


def test_every_change_of_one_cell_of_a_set_is_laid_to_its_member():
    choose = random.Random(5)
    for member, i, j in product(range(3), range(1, 5), range(1, 5)):
        entry = SHIFTED[member][i - 1][j - 1]
        for value in (None, -entry, entry + choose.choice([-16, -1, 1, 16])):
            members = [changed(x, i, j, value) if x is SHIFTED[member] else x for x in SHIFTED]
            found = report("An IHS(4,4;3): " + "".join(map(grid, members)))
            assert [bool(x.faults) for x in found.arrays] == [x == member for x in range(3)]


def beside(members, gap):
    return [[x for rows in members for x in [*rows[i], *gap]] for i in range(4)]


@pytest.mark.parametrize(
    "text",
    [
        "The arrays $A_1=$ {0}, $A_2=$ {1} and $A_3=$ {2} form an IHS(4,4;3).",
        (
            r"\begin{{figure}}\begin{{tabular}}{{cc}}{0}&{1}\\ {2}\end{{tabular}}\caption{{An "
            r"IHS(4,4;3)}}\end{{figure}}"
        ),
        "An IHS(4,4;3): " + grid(beside(SHIFTED, [None])).replace("{", "{{").replace("}", "}}"),
        "An IHS(4,4;3): "
        + grid([row for rows in SHIFTED for row in rows]).replace("{", "{{").replace("}", "}}"),
        "For $c=3$ we get this $IHS(4,4;c)$: {0}{1}{2}",
        "% heffter-tex: expect IHS(4,4;3)\n{0}{1}{2}",
    ],
)
def test_the_ways_to_print_a_set(text):
    found = assert_left_alone(text.format(*map(grid, SHIFTED)))
    assert [(x.rows, x.claims[0].claim) for x in found.arrays] == [
        (x, "IHS(4,4;3)") for x in SHIFTED
    ]


def test_the_members_of_a_set_must_share_out_the_numbers():
    assert "member 1 of the set too" in faults("An IHS(4,4;2): " + grid(H_4_4) * 2)[-1][1]
    assert (
        "has 3 members, but 2" in faults("An IHS(4,4;3): " + "".join(map(grid, SHIFTED[:2])))[0][1]
    )
    assert (
        ": 33 may not be an entry"
        in faults("An IHS(4,4;2): " + grid(H_4_4) + grid(SHIFTED[2]))[0][1]
    )


def test_the_entries_that_a_product_leaves_out_must_be_a_subgroup():
    def without(left_out):
        halves = [(0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (1, 3), (1, 4)]
        row = [f"({a},{b})" for a, b in halves if (a, b) != left_out]
        return faults(r"An NH_3(1,6) over $\Z_3\times\Z_5$: " + grid([row]))

    assert without((1, 0)) == [] and "not a subgroup" in without((0, 1))[0][1]


@pytest.mark.parametrize(
    "lead",
    [
        "",
        r"Then $A\pm 16$ is",
        "To get an $H(8;8)$ we use the block",
        r"Let $A$ be the shiftable $H(4;4)$ above. Then $A\pm 16=$",
        r"In $\Z_{33}$ we had an array. Shifting it gives",
    ],
)
def test_a_block_is_reported_and_held_against_no_group(lead):
    Path("a.tex").write_text(lead + grid(SHIFTED[1]))
    assert (
        "block with row sums (0, 0, 0, 0), column sums (0, 0, 0, 0) and support [17, 32]"
        in output("check", "a.tex")
    )


def test_a_block_whose_sums_point_at_one_cell_is_warned_of():
    found = report("The block " + grid(changed(SHIFTED[1], 2, 3, 50)))
    assert found.ok and "row 2, column 3: 50, where 23" in found.warnings[0].text

import json
import random
import sys
from itertools import permutations, product
from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import H_5_3, body, output, refusal, run


def by_exhaustion(rows, support, row_sums, column_sums):
    cells = [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if x is not None]
    for sizes, signs in product(permutations(support), product((1, -1), repeat=len(cells))):
        grid = [[None] * len(rows[0]) for _ in rows]
        for (i, j), size, sign in zip(cells, sizes, signs, strict=True):
            grid[i][j] = size * sign
        sums = [sum(filter(None, x)) for x in (*grid, *zip(*grid, strict=True))]
        if sums == row_sums + column_sums and all(
            rows[i][j] in ("?", grid[i][j]) for i, j in cells
        ):
            yield grid


def test_it_agrees_with_exhaustion():
    chance, statuses = random.Random(2), []
    for _ in range(60):
        sizes = chance.sample(range(1, 8), 5)
        a, b, c, d, e = (x * chance.choice((1, -1)) for x in sizes)
        rows = [[chance.choice(["?", a, -a]), "?", "?"], ["?", None, "?"]]
        slip = chance.choice((0, 2))
        sums = [a + b + c + slip, d + e], [a + d + slip, b, c + e]
        answer = ht.fill(rows, support=sizes, row_sums=sums[0], column_sums=sums[1])
        solutions = list(by_exhaustion(rows, sizes, *sums))
        assert answer.rows in solutions if solutions else answer.status == "impossible"
        statuses.append(answer.status)
    assert min(map(statuses.count, ("found", "impossible"))) > 10


@pytest.mark.parametrize("claim", ["integer H(5;3)", "H_3(5;3)", "NH_2(5;3)", "^2H(5;3)"])
def test_a_pattern_is_filled_under_a_label(claim):
    answer = ht.fill([[x and "?" for x in row] for row in H_5_3], claim)
    assert ht.verify(answer.array).ok and answer.array.label == claim.removeprefix("integer ")
    assert [[x is None for x in row] for row in answer.rows] == [
        [x is None for x in row] for row in H_5_3
    ]


@pytest.mark.parametrize("claim", ["H(6;6)", "NH_2(3;3)", "^2H(4;4)"])
def test_lines_can_be_made_simple(claim):
    n = int(claim[-2])
    start = [[1, 2, -3, "?", "?", "?"], *[["?"] * 6] * 5] if n == 6 else [["?"] * n] * n
    answer = ht.fill(start, f"globally simple {claim}")
    assert answer.status == "impossible" if n == 6 else ht.verify(answer.array).globally_simple


def test_lines_that_another_order_may_make_simple_are_not_called_impossible():
    start = [[1, 2, -3, "?", "?", "?"], *[["?"] * 6] * 5]
    assert ht.fill(start, "simple H(6;6)").status == "not found"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "9,?,?,?\n?,?,?,?\n"),
        ("b.csv", "top,9,?,?,?,\nlow,?,?,?,?,\n"),
        ("a.txt", "9 ? ? ?\n? ? ? ?\n"),
        ("a.json", '[[9, "?", "?", "?"], ["?", "?", "?", "?"]]'),
        ("a.md", "| a | b | c | d |\n|--|--|--|--|\n| 9 | ? | ? | ? |\n| ? | ? | ? | ? |\n"),
        ("a.tex", rf"\[\begin{{pmatrix}}{body([[9, *'???'], [*'????']])}\end{{pmatrix}}\]"),
    ],
)
def test_the_command_reads_any_format(name, text):
    for content in (text, text.replace("9", '"?"' if "json" in name else "?")):
        Path(name).write_text(content)
        words = ["fill", name, "--support", "9-16", "--column-sums=-2,2,2,-2", "--shiftable"]
        top, bottom = json.loads(output(*words, "--json"))["rows"]
        assert sorted(map(abs, top + bottom)) == list(range(9, 17)) and sum(top) == 0
        assert [x + y for x, y in zip(top, bottom, strict=True)] == [-2, 2, 2, -2]
    assert " & ".join(map(str, top)) in output(*words)


def test_the_three_answers_and_the_refusals(monkeypatch):
    clash = ht.fill([[1, "?", "?"], ["?", "?", -1]])
    assert "±1 is in row 1, column 1 and in row 2, column 3" in clash.reason
    assert "the solver" in ht.fill([["?"] * 3] * 3).reason
    assert ht.fill([["?"] * 20] * 20, timeout=0.01).status == "not found"
    Path("a.csv").write_text("?,?,?\n?,?,?\n?,?,?\n")
    assert run("fill", "a.csv").exit_code == 1
    assert "9 positive integers" in refusal("fill", "a.csv", "--support", "1-8")
    assert "the grid has not" in refusal("fill", "a.csv", "--claim", "H(4;3)")
    monkeypatch.setitem(sys.modules, "ortools.sat.python.cp_model", None)
    assert "-m pip install" in refusal("fill", "a.csv")

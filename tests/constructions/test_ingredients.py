import json
from pathlib import Path
from zlib import crc32

import numpy as np
import pytest

import heffter_tex as ht
from tests.support import DATA, output, refusal, run

SHAPES = [
    (m, n, n * k // m, k)
    for m in range(1, 9)
    for n in range(1, 9)
    for k in range(1, m + 1)
    if n * k % m == 0
]


def lines(rows):
    return [[x for x in line if x is not None] for line in (*rows, *zip(*rows, strict=True))]


def entries(rows):
    return sorted(x for row in rows for x in row if x is not None)


def test_shiftable_arrays_exist_where_the_theorems_say():
    for m, n, h, k in SHAPES:
        answer = ht.find(f"shiftable H({m},{n};{h},{k})")
        exists = h % 2 == k % 2 == n * k % 4 == 0 and min(h, k) >= 4
        assert answer.status == ("found" if exists else "impossible"), answer.label
        if exists:
            assert sorted(map(abs, entries(answer.rows))) == list(range(1, n * k + 1))
            assert all(sum(x) == sum(np.sign(x)) == 0 for x in lines(answer.rows))
            assert ht.verify(answer.array).shiftable
    assert ht.verify(ht.find("integer H(4;3)").array).shiftable is False


def test_signed_magic_arrays_exist_where_the_theorems_say():
    for m, n, h, k in SHAPES:
        answer = ht.find(f"SMR({m},{n};{h},{k})")
        if k == 2:
            assert bool(answer) == (min(m, h) >= 3 or (m == 2 and n % 4 in (0, 3))), answer.label
        if k == 3:
            assert answer or h < 3
        assert answer.status != "not found"
        if answer:
            half = n * k // 2
            assert entries(answer.rows) == [x for x in range(-half, half + 1) if x or n * k % 2]
            assert [(len(x), sum(x)) for x in lines(answer.rows)] == [(h, 0)] * m + [(k, 0)] * n


@pytest.mark.parametrize("n", [*range(3, 16), 22, 23, 24, 25])
def test_diagonal_arrays(n):
    for k in range(3, n + 1):
        label, integer = f"cyclically {k}-diagonal H({n};{k})", n * k % 4 in (0, 3)
        assert ht.find(f"integer {label}").status == ("found" if integer else "impossible")
        rows = ht.find(label).rows
        assert sorted(map(abs, entries(rows))) == list(range(1, n * k + 1))
        assert not any(sum(x) if integer else sum(x) % (2 * n * k + 1) for x in lines(rows))
        assert all(row[(i + d) % n] for i, row in enumerate(rows) for d in range(k))
        assert bool(ht.find(f"shiftable {label}")) == (k % 2 == 0 and integer)


@pytest.mark.parametrize(
    ("m", "n", "count"),
    [(3, 3, 3), (3, 3, 7), (3, 3, 8), (3, 3, 11), (3, 3, 20), (3, 4, 5), (5, 5, 8)],
)
def test_sets_of_small_arrays(m, n, count):
    members = ht.find(f"IHS({m},{n};{count})").members
    sizes = sorted(abs(x) for rows in members for x in entries(rows))
    assert sizes == list(range(1, m * n * count + 1))
    for rows in members:
        assert [(len(x), sum(x)) for x in lines(rows)] == [(n, 0)] * m + [(m, 0)] * n


def test_a_set_has_members_and_is_read_back_in_every_format():
    (answer,) = json.loads(output("exists", "IHS(3,7;3)", "--json"))["answers"]
    assert answer["rows"] is None and len(answer["members"]) == 3
    assert sorted(abs(x) for rows in answer["members"] for x in entries(rows)) == list(range(1, 64))
    assert not any(sum(x) for rows in answer["members"] for x in lines(rows))
    for name in ("a.tex", "a.md", "a.csv", "a.json"):
        words = ["export"] if name in ("a.csv", "a.json") else ["table", "array", "--sums"]
        output(*words, "--array", "IHS(3,7;3)", "-o", name)
        assert json.loads(output("export", "--from", name))["members"] == answer["members"]
    stored = json.loads(Path("a.json").read_text())
    stored["members"][2] = stored["members"][0]
    Path("a.json").write_text(json.dumps(stored))
    assert "of the set too" in run("check", "a.json").stdout
    output("export", "--array", "SMA(3;3)", "-o", "a.json")
    assert ht.check("a.json", strict=True).ok
    assert "no partial sums" in refusal("table", "faces", "--array", "IHS(3,7;3)")
    output("appendix", "--array", "SMA(3,3;3,3)", "--engine", "typst", "-o", "a.pdf")
    assert "SMA(3;3), a signed magic array" in output("check", "a.pdf")


def test_a_block_is_shifted_and_a_weak_array_keeps_its_signs():
    Path("b.tex").write_text(
        r"A block with row sums $(0,0)$: \[\begin{matrix}1&-2&-3&4\\-5&6&7&-8\end{matrix}\]"
    )
    assert "-15 & 16" in output("table", "array", "--from", "b.tex", "--shift", 10)
    assert r"\mp 3" in output("table", "array", "--from", DATA / "cases/true-claims/weak.tex")
    assert "for a block" in refusal("table", "array", "-n", 3, "--shift", 1)


def test_each_label_keeps_its_array():
    labels = ["shiftable H_3(6,9;6,4)", "SMA(4,6;3,2)", "IHS(4,4;2)", "IHS(3,7;3)"]
    labels += ["IHS(3,3;11)", "IHS(3,4;5)", "IHS(5,5;8)"]
    labels += [f"cyclically k-diagonal H({x})" for x in ("13;3", "7;3", "8;5", "12;6", "9;8")]
    labels += [f"cyclically k-diagonal H({x})" for x in ("7;7", "9;9", "14;11")]
    answers = [(x.rows, x.members) for x in map(ht.find, labels)]
    assert crc32(json.dumps(answers).encode()) == 442697601


def test_the_command_that_made_a_table_makes_it_again():
    first = output("table", "array", "--array", "shiftable H(6;4)")
    assert "--array 'shiftable H(6;4)'" in first


def test_a_grid_of_existence_with_its_key_is_kept_by_sync():
    words = "exists 'integer H(n;k)' --max 5 --where 'k >= 2' --caption 'Small cases'"
    Path("a.md").write_text(f"<!-- heffter-tex: begin {words} -->\n<!-- heffter-tex: end -->\n")
    output("sync", "a.md")
    text = Path("a.md").read_text()
    cells = [[x.strip(" $") for x in line.split("|")[1:-1]] for line in text.split("\n")]
    assert ["3", "a", "b", "", ""] in cells and ["5", "a", "+", "+", "b"] in cells
    assert ["b", "impossible: parity"] in cells and "Small cases" in text
    assert run("sync", "--check", "a.md").exit_code == 0
    assert "s is taken as t" in run("exists", "H_s(5;3)").stderr


def test_an_array_prints_and_converts():
    array = ht.construct(3, 9)
    assert str(array).split("\n")[1].split() == ["1", "-10", "-2"]
    assert np.asarray(array).tolist() == array.rows

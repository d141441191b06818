import re
import shutil
from pathlib import Path

import pytest

import heffter_tex as ht
from heffter_tex.families.file import read_family
from heffter_tex.families.rules import parse_rule
from heffter_tex.formulas.evaluation import Undefined, value_at
from heffter_tex.rendering.sections import construction
from tests.support import ROOT, output, refusal, run

FOLDER = ROOT / "docs" / "families"


def family(text, name="f.toml"):
    Path(name).write_text(text)
    return ht.read_family(name)


def shifted(x, by):
    return x + by if x > 0 else x - by


def four_diagonals(n):
    rows = [[None] * n for _ in range(n)]
    for i in range(n):
        rows[i][i], rows[i][(i + 1) % n] = 2 * i + 1, -2 * i - 2
        rows[i - 2][i], rows[i - 2][(i + 1) % n] = -2 * (n + i) - 1, 2 * (n + i) + 2
    return rows


@pytest.mark.parametrize("n", [8, 9, 14])
def test_the_families_of_the_docs_equal_naive_ones(n):
    def built(name):
        return ht.read_family(FOLDER / f"{name}.toml").build(n=n).rows

    block = [[1, -2, -5, 6], [-3, 4, 7, -8]]
    assert built("blocks") == [
        [sign * shifted(x, 16 * r + more) for r in range(n) for x in row]
        for sign, more in ((1, 0), (-1, 8))
        for row in block
    ]
    four = four_diagonals(n)
    assert built("adjusted") == four
    assert built("eight-diagonals") == [
        [row[j] or (row[j - 4] and shifted(row[j - 4], 4 * n)) for j in range(n)] for row in four
    ]


def test_a_transposed_block_and_a_smaller_family():
    shutil.copy(FOLDER / "four-diagonals.toml", ".")
    rows = (
        family(
            """claim = "H(2n;4)"
        where = "n >= 4"
        [blocks]
        F = { from = "four-diagonals.toml", n = "n" }
        [fill]
        P = "a(1, 1) = F"
        Q = "a(n+1, n+1) = -F^T ± 4n"
        """
        )
        .build(n=5)
        .rows
    )
    four = four_diagonals(5)
    assert [row[:5] for row in rows[:5]] == four
    assert [row[5:] for row in rows[5:]] == [
        [x and -shifted(x, 20) for x in y] for y in zip(*four, strict=True)
    ]


def test_a_counterexample_names_the_block_its_index_and_its_cell():
    audit = family((FOLDER / "blocks.toml").read_text().replace("± 16r for", "± 15r for")).audit(3)
    assert audit.fails_at[0] == {"n": 2}
    assert "rule top at r = 1 (cell (1, 1) of block B)" in audit.counterexamples[0].message


@pytest.mark.parametrize(
    ("blocks", "rule", "cause"),
    [
        ('B = { from = "f.toml" }', "B", "uses itself"),
        ("B = [[1, 2], [3]]", "B", "differ in length"),
        ('B = [["q"]]', "B", "q has no range"),
        ("B = [[1]]\nC = [[2]]", "B + C", "only once"),
        ("n = [[1]]", "1", "already has a meaning"),
        ('B = { from = "absent.toml" }', "B", "cannot read"),
        ("B = 3", "B", "give rows"),
    ],
)
def test_bad_blocks_are_refused(blocks, rule, cause):
    text = f'claim = "H(n;4)"\n[blocks]\n{blocks}\n[fill]\nA = "a(1, 1) = {rule}"'
    with pytest.raises(ht.HeffterError, match=cause):
        family(text)


def test_cases_of_a_claim_and_of_an_abbreviation():
    text = r"""claim = ["NH_2(n;n) with compatible orderings if n odd", "globally simple NH_2(n;n)"]
    where = "n prime"
    [let]
    s = ["1 if i + j even", "-1"]
    [fill]
    A = "A[i,j] = s \frac12(2j + 2(i-1)n)"
    """
    audit = family(text).audit(12)
    assert audit.holds and [x["n"] for x in audit.tested] == [2, 3, 5, 7, 11]
    assert family(text.replace("n odd", "n is even")).audit(12).fails_at == [{"n": 2}]


def test_kinds_in_the_integers():
    block = """claim = "shiftable block(2,4n)"
    support = "5..8n+4"
    [blocks]
    B = [[1, -2, -5, 6], [-3, 4, 7, -8]]
    [fill]
    A = "a(1, 4r+1) = B ± (8r + 4) for r in [0, n-1]"
    [sums]
    column = ["-2 if j ≡ 0, 1 (mod 4)", "2 if j ≡ 2, 3 (mod 4)"]
    """
    assert family(block).audit(5).holds
    for slip in (("5..", "4.."), ('"2 if', '"3 if'), ("[sums]\n", "[sums]\nrow = 1\n")):
        assert family(block.replace(*slip)).audit(5).holds is False
    magic = 'claim = "SMA(2,4;4,2)"\n[blocks]\nB = [[1, -2, -3, 4]]\n[fill]\n'
    magic += 'A = "a(r, 1) = (-1)^r B for r in 1..2"'
    assert family(magic).audit().holds and not family(magic.replace("4]]", "5]]")).audit()
    a_set = 'claim = "IHS(4,4;c)"\n[blocks]\nB = [[1, -2, -5, 6], [-3, 4, 7, -8]]\n[fill]\n'
    a_set += 'A = "a(2r+1, 1) = (-1)^r B ± 8r for r in 0..2c-1"'
    assert family(a_set).audit(4).holds
    assert family(a_set.replace("± 8r", "± 8(r % 2)")).audit(2).fails_at == [{"c": 2}]


def test_several_letters_get_a_range_that_fits():
    Path("f.toml").write_text(
        'claim = "NH_t(m,n;h,k)"\nwhere = "m+n+h+k+t = 5"\n[fill]\nA = "a(1,1) = 1"'
    )
    result = run("family", "f.toml")
    assert result.exit_code == 0 and "runs up to 15" in result.stderr
    assert "too many" in refusal("family", "f.toml", "--max", 99)


def values(formula):
    found = []
    for n, i, j in ((9, 2, 3), (15, 4, 4), (7, 1, 6), (8, 3, 1)):
        try:
            found.append(
                value_at(formula, dict.fromkeys("rBF", i) | {"n": n, "t": 1, "i": i, "j": j})
            )
        except Undefined:
            found.append(None)
    return found


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda x: x.stem)
def test_each_printed_rule_reads_back(path):
    def parts(rule):
        formulas = (rule.row, rule.column, rule.value, *rule.guards, *rule.conditions)
        return list(map(values, (*formulas, *(x for loop in rule.loops for x in loop[1:]))))

    read = read_family(str(path))
    scope = read.claim.scope._replace(letters=[*read.claim.letters, *read.blocks])
    printed = output("table", "construction", "--from", path)
    for rule in map(construction._tidied, read.written):
        assert construction.as_tex(rule.value) in printed or rule.diag
        text = f"{construction.rule_as_tex(rule)} {construction._clause(rule)}" + r"\text{,}"
        assert parts(parse_rule("", text, scope)) == parts(rule), text
    for name, tex in re.findall(r"\$(\S+) = ([^$]*)\$", printed.partition("where")[2]):
        assert values(scope.parse(tex, "i", "j")) == values(scope.parse(name, "i", "j"))


def test_the_statement_and_a_long_list():
    rules = "".join(f'R{x} = "a({x}, 1) = -{2 * x if x > 1 else 82}/2"\n' for x in range(1, 21))
    Path("f.toml").write_text(f'claim = "NH_2(20,1;1,20)"\n[fill]\n{rules}')
    printed = output("table", "construction", "--from", "f.toml", "--statement")
    assert r"There is an $\mathrm{NH}_{2}(20, 1)$" in printed
    assert printed.count(r"\[") == 3 and r"-\frac{40}{2}" in printed


def test_sync_notices_a_change_in_a_family_that_another_uses():
    for name in ("four-diagonals", "eight-diagonals"):
        shutil.copy(FOLDER / f"{name}.toml", ".")
    Path("a.tex").write_text(
        "% heffter-tex: begin array --from eight-diagonals.toml -n 8\n% heffter-tex: end\n"
    )
    output("sync", "a.tex")
    shutil.copy(FOLDER / "adjusted.toml", "four-diagonals.toml")
    assert run("sync", "--check", "a.tex").exit_code == 0
    text = Path("four-diagonals.toml").read_text()
    text = text.split("[fill]")[0] + '[blocks]\nG = { from = "g.toml" }\n[fill]\nA = "a(1, 1) = -G"'
    shutil.copy(FOLDER / "adjusted.toml", "g.toml")
    Path("four-diagonals.toml").write_text(text)
    assert run("sync", "--check", "a.tex").exit_code == 1

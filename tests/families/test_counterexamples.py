from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import ROOT, run

FOUR = (ROOT / "docs/families/four-diagonals.toml").read_text(encoding="utf-8")
# The rows are 1, -2 and -3, 4 when n is 2.
SQUARE = """claim = "NH_2(n;n)"
[fill]
A = "a(i, j) = (-1)^(i+j) (j + (i-1)n)"
"""


def family(text):
    Path("f.toml").write_text(text, encoding="utf-8")
    return ht.read_family("f.toml")


def first(text, largest=5):
    return family(text).audit(max=largest).counterexamples[0]


def test_one_cell_that_is_filled_twice_is_a_counterexample_even_if_the_rules_agree():
    twice = family(FOUR + 'E = "a(2, 2) = 3"\n')
    assert family(FOUR).build(n=4).rows[1][1] == 3
    audit = twice.audit(max=6)
    assert audit.fails_at == [{"n": 4}, {"n": 5}, {"n": 6}]
    assert audit.counterexamples[0].rules == ("A", "E")
    assert "both fill row 2, column 2" in audit.counterexamples[0].message
    with pytest.raises(ht.VerificationError, match="both fill"):
        twice.build(n=4)


def test_a_rule_may_not_refill_a_cell_of_a_rule_for_the_whole_grid():
    found = first(SQUARE + 'B = "a(n, 1) = (-1)^(n+1) (1 + (n-1)n) if n = 2"\n')
    assert found.values == {"n": 2} and "both fill row 2, column 1" in found.message


def test_rules_with_loops_fill_a_rectangle():
    text = 'claim = "NH(2,3)"\n[fill]\nA = "a(r, c) = 3(r-1) + c for r in 1..2 for c in 1..3"\n'
    assert family(text).build().rows == [[1, 2, 3], [4, 5, 6]]


def test_the_entries_of_an_integer_family_reach_half_of_v_and_no_further():
    # The largest entry, 4n, gets a rule of its own. In Z_(8n+1) it is also -(4n+1).
    others = FOUR.replace("2n+2, 1, 2, n)", "2n+2, 1, 2, n-1)")
    assert family(others + 'E = "a(n-2, 1) = 4n"\n').audit(max=6).holds
    audit = family(others + 'E = "a(n-2, 1) = -(4n+1)"\n').audit(max=6)
    assert audit.fails_at == [{"n": 4}, {"n": 5}, {"n": 6}]
    assert audit.counterexamples[0].rules == ("E",)
    assert "gives -17" in audit.counterexamples[0].message


def test_an_integer_family_may_be_written_in_residues_from_0_only_throughout():
    rules = {
        "A": "a(i, i) = 2i - 1",
        "B": "a(i, i+1) = (8n+1) - 2i",
        "C": "a(i-2, i) = (8n+1) - (2n + 2i - 1)",
        "D": "a(i-2, i+1) = 2n + 2i",
    }
    text = 'claim = "integer H(n;4)"\nwhere = "n >= 4"\n[fill]\n'
    text += "".join(f'{name} = "{rule}"\n' for name, rule in rules.items())
    assert family(text).audit(max=6).holds
    assert "right only mod 33" in first(text.replace("(8n+1) - 2i", "-2i")).message


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ('"-1 if i = 1", "2 if i = 2"', "gives 2, but row 2 sums to 1 in Z_10; it holds -3 (rule"),
        ('"1 if i = 1", "1 if i = 2"', "gives 1, but row 1 sums to -1 in Z_10; it holds 1 (rule"),
        ('"-1/i"', "at row 2"),
    ],
)
def test_a_wrong_sum_is_laid_to_its_line(rows, message):
    text = SQUARE.replace("[fill]", 'where = "n = 2"\n[fill]') + f"[sums]\nrow = [{rows}]\n"
    assert message in first(text).message


def test_a_case_that_no_rule_covers_is_named():
    found = first(SQUARE.replace("(i-1)n)", "(i-1)n) if n != 3"))
    assert found.values == {"n": 3} and "no rule applies" in found.message


def test_a_line_with_too_few_cells_is_told_with_what_each_rule_fills():
    found = first(FOUR.replace('D = "', '# D = "'))
    assert "has 3 filled cells, not 4: rule A fills 1" in found.message


def test_an_array_at_the_size_limit_is_audited_and_a_larger_one_is_refused():
    def counting(n):
        return lambda: [list(range(1, n + 1))]

    assert ht.audit(counting(5001), "NH(1,5001)").holds
    with pytest.raises(ht.HeffterError, match="too large to test"):
        ht.audit(counting(5002), "NH(1,5002)")


def test_a_single_case_is_reported_as_one():
    family(FOUR)
    assert "tested: 1 value, n = 4\n" in run("family", "f.toml", "--max", 4).stdout
    assert "tested: 2 values of n from 4 to 5\n" in run("family", "f.toml", "--max", 5).stdout

import copy
import json
import pickle
import re
import tomllib
from pathlib import Path

import pytest

import heffter_tex as ht
from tests import naive
from tests.support import ROOT, output, refusal, run

FOLDER = ROOT / "docs/families"
PAPER = {"two": 2, "two-n": "2n", "n-squared": "n^2", "two-n-squared": "2n^2", "divisor": None}
FOUR = (FOLDER / "four-diagonals.toml").read_text()
TWO = (FOLDER / "two.toml").read_text()


def family(text):
    Path("f.toml").write_text(text, encoding="utf-8")
    return ht.read_family("f.toml")


def first(text, largest=12):
    return family(text).audit(max=largest).counterexamples[0]


@pytest.mark.parametrize("name", PAPER)
def test_the_papers_families_are_the_built_in_arrays(name):
    stated = ht.read_family(FOLDER / f"{name}.toml")
    audit = stated.audit(max=41)
    orders = range(1, 42, 1 if name == "two" else 2)
    expected = [(n, t) for n in orders for t in ([None] if PAPER[name] else naive.divisors(n))]
    assert audit.holds and [(x["n"], x.get("t")) for x in audit.tested] == expected
    for case in audit.tested:
        built_in = ht.construct(case["n"], PAPER[name] or case["t"], construction=name)
        assert stated.build(**case).rows == built_in.rows


def test_the_zero_sum_family():
    for n in range(4, 30):
        rows = family(FOUR).build(n=n).rows
        assert naive.is_heffter(rows, 4, 4, 1, zero_sum=True) and naive.is_integer(rows)


def mutants(text):
    """Each text with one constant of a rule or an abbreviation changed, and the rules affected."""
    document = tomllib.loads(text)
    for name, formula in {**document.get("let", {}), **document["fill"]}.items():
        start = text.index(f'{name} = "{formula}"') + len(name) + 4
        affected = {name} if name in document["fill"] else set(document["fill"])
        for constant in re.finditer(r"\d+", formula):
            for value in {int(constant[0]) + 1, abs(int(constant[0]) - 1)}:
                before, after = text[: start + constant.start()], text[start + constant.end() :]
                yield f"{before}{value}{after}", affected


@pytest.mark.parametrize("name", [*PAPER, "four-diagonals"])
def test_a_changed_constant_is_traced_to_its_rule_or_leaves_a_valid_family(name):
    caught = 0
    for text, affected in mutants((FOLDER / f"{name}.toml").read_text()):
        stated = family(text)
        audit = stated.audit(max=9)
        for found in audit.counterexamples[:1]:
            named = affected.intersection(found.rules)
            assert any(re.search(rf"\b{rule}\b", found.message) for rule in named), (text, found)
            caught += 1
        for case in audit.tested if audit.holds else ():
            array = stated.build(**case)
            p = array.parameters
            assert naive.is_heffter(array.rows, p.h, p.k, p.t, zero_sum=p.zero_sum)
    assert caught >= 8


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("2n+2, 1", "2n+1, 1", "n = 4: rule C at i = 0 and rule D at i = 0 both give ±9, in row 3"),
        (
            "diag(1, 2,",
            "diag(1, 1,",
            "rule A at i = 0 and rule B at i = 0 both fill row 1, column 1",
        ),
        ("-2, 1, -2, n)", "-2, 1, -2, n-1)", "rule B at i = 3 would put the missing -8 in row 4"),
        ("1, 1, 2, n)", "1, 1, 2, (2n+1)/2)", "in rule A, (2n+1)/2 is not a whole number"),
        (
            "1, 1, 1, 1, 2",
            "1, 1, 0, 1, 2",
            "rule A at i = 0 gives 0 in row 1, column 1, which is 0",
        ),
        ("1, 1, 1, 1, 2", "1, 1, -1, 1, -2", "row 1 sums to -2 in Z_33"),
        ("n >= 4", "n >= 3", "n = 3: there is no H(3;4)"),
        ("4-diagonal", "5-diagonal", "not cyclically 5-diagonal: the filled cells lie on 4"),
    ],
)
def test_counterexamples_are_in_the_authors_terms(right, wrong, message):
    assert right in FOUR and message in str(first(FOUR.replace(right, wrong, 1)))


def test_a_fraction_is_placed_at_its_index():
    found = first(TWO.replace("j + (i-1)n if", "(2j + 2(i-1)n + i//3)/2 if"))
    assert str(found).startswith("n = 3: in rule A at i = 3, j = 1, ")


def test_stated_sums_are_audited():
    found = first(TWO.replace("(-1)^j n^2/2", "(-1)^j n/2"))
    assert str(found).startswith("n = 2: sums.column[2] gives -1, but column 1 sums to -2 in Z_10")


def test_a_sum_that_never_applies_is_no_pass():
    family(TWO.replace("(-1)^j n^2/2 if n ≡ 0 (mod 2)", "77 if n % 4 == 4"))
    result = run("family", "f.toml", "--max", 9)
    assert result.exit_code == 1 and "not checked: sums.column[2] applies to no" in result.stdout


def test_a_qualifier_that_cannot_be_tested_is_no_pass():
    audit = family(TWO.replace("globally simple", "integer")).audit(max=3)
    assert audit.holds is None and not audit.counterexamples and len(audit.not_checked) == 3
    assert "not checked in 3 cases" in run("family", "f.toml", "--max", 3).stdout


CASES = """claim = "integer H(n;4)"
where = "n >= 4"
[let]
p = "n/2"
q = "(n-1)/2"
[fill]
even = "a(2r+s, 2r+s) = 4r + 2s - 1 for r in 0..p-1 for s in 1..2 if n % 2 == 0"
odd = "a(r, r) = 2r - 1 for r in 1..2q+1 if n % 2 == 1"
B = "a(i, i+1) = -2i"
C = "a(r-2, c) = -(2n + 2c - 1) for r in 1..n, c in r..r"
D = "diag(n-1+s, 2+s, 2n+2+2s, 1, 2, 1) for s in 0..n-1"
"""


def test_several_cases_loops_and_wrapping_round():
    for n in (4, 5, 10, 11):
        assert family(CASES).build(n=n) == family(FOUR).build(n=n)


def test_failures_in_residue_classes_are_named():
    family(CASES.replace("n % 2 == 1", "n % 4 == 1"))
    result = run("family", "f.toml", "--max", 30)
    assert result.exit_code == 1 and "exactly those with n ≡ 3 (mod 4)" in result.stdout
    report = json.loads(run("family", "f.toml", "--max", 30, "--json").stdout)
    assert report["holds"] is False and report["fails_at"] == [{"n": n} for n in range(7, 31, 4)]
    assert report["failing_classes"] == {"letter": "n", "residues": [3], "modulus": 4}


def test_scattered_failures_are_only_listed():
    family(CASES.replace("n % 2 == 1", "n % 2 == 1 and n != 9 and n != 19"))
    assert "fails in 2 cases: n = 9, 19\n" in run("family", "f.toml", "--max", 30).stdout


def test_a_pass_is_tested_and_an_empty_range_is_none():
    family(FOUR)
    text = output("family", "f.toml")
    assert "tested: 96 values of n from 4 to 99\nholds" in text and "prove" not in text
    empty = run("family", "f.toml", "--max", 3, "--json")
    assert empty.exit_code == 1 and json.loads(empty.stdout)["holds"] is None


def test_entries_beyond_64_bits_are_exact():
    shifted = FOUR.replace("2n+2, 1", "2n+2 + (8n+1) 10^40, 1")
    assert "it is right only mod 33" in str(first(shifted))
    shifted = shifted.replace("shiftable ", "").replace("integer ", "")
    assert family(shifted).build(n=7) == family(FOUR).build(n=7)
    assert family(shifted.replace("10^40", "10^40 + 1")).audit(max=5).holds is False


def test_build_verifies_and_wants_a_case():
    with pytest.raises(ht.VerificationError, match="both give ±23"):
        family(FOUR.replace("2n+2, 1", "2n+1, 1")).build(n=11)
    for letters, message in [
        ({"n": 3}, "not a case"),
        ({}, "give a value to n"),
        ({"n": 0}, "pos"),
    ]:
        with pytest.raises(ht.HeffterError, match=message):
            family(FOUR).build(**letters)


def test_a_family_feeds_the_other_commands():
    divisor = FOLDER / "divisor.toml"
    exported = json.loads(output("export", "--from", divisor, "-n", 9, "--set", "t=3"))
    assert exported["rows"] == ht.construct(9, 3).rows
    assert "-n 9 --set t=3" in output("appendix", "--from", divisor, "-n", 9, "-t", 3)
    assert "--set t=5" in refusal("table", "array", "--from", divisor, "-n", 9)
    assert "FILE.toml" in refusal("table", "array", "-n", 9, "--set", "t=3")


def test_a_function_is_audited_in_the_same_way():
    def counting(n):
        return [[n * i + j + 1 for j in range(n)] for i in range(n)]

    audit = ht.audit(counting, "NH_n(n;n)", max=20)
    wrong = [n for n in range(1, 21) if not naive.is_heffter(counting(n), n, n, n)]
    assert wrong and audit.fails_at == [{"n": n} for n in wrong]
    assert ht.audit(counting, "NH_n(n;n)", where=lambda n: n not in wrong, max=20).holds
    assert ht.audit(lambda n: family(FOUR).build(n=n).entries, "H(n;4)", where="n>3", max=6).holds
    assert "3 rows" in str(ht.audit(lambda: [[1]], "NH(3;3)").counterexamples[0])
    assert "float" in str(ht.audit(lambda: [[1.0]], "NH(1;1)").counterexamples[0])


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_of_an_array_keeps_its_family(copied):
    array = ht.read_family(ROOT / "docs" / "families" / "two-n.toml").build(n=5)
    assert ht.render(copied(array), "supports") == ht.render(array, "supports")

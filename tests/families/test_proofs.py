import json
import random
import re
from fractions import Fraction
from itertools import product
from pathlib import Path

import cvc5
import islpy
import pytest

import heffter_tex as ht
from heffter_tex.families.file import parse_family
from heffter_tex.formulas.evaluation import value_at
from heffter_tex.proving import oracle, sums
from heffter_tex.proving.lowering import Scale
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.proof import prove
from tests import naive
from tests.support import ROOT, output, refusal, run

FOLDER = ROOT / "docs" / "families"
ONE_LETTER = sorted(x.stem for x in FOLDER.glob("*.toml") if x.stem != "divisor")
FOUR = (FOLDER / "four-diagonals.toml").read_text()


def family(text):
    return parse_family(text, str(FOLDER / "changed.toml"))


def mutants(name):
    """Each constant changed by 1."""
    text = re.sub(r"#.*", "", (FOLDER / f"{name}.toml").read_text())
    for number, step in product(re.finditer(r"\d+", text), (1, -1)):
        yield text[: number.start()] + str(int(number[0]) + step) + text[number.end() :]


def assert_naively_right(changed, largest):
    """Whatever the family claims, held against the definitions by the tests' own verifier."""
    for case in changed.claim.cases(largest):
        label, words = changed.claim.label(case), " ".join(changed.claim.named_at(case).qualifiers)
        rows, t = changed.build(case).rows, label.t
        v, lines = 2 * label.n * label.k + t, naive.lines(rows) + naive.lines(naive.columns(rows))
        assert naive.is_heffter(rows, label.h, label.k, t, zero_sum=label.kind.letters == "H")
        assert "simple" not in words or naive.is_simple_from_first_cells(rows, v)
        assert not ("integer" in words or "shiftable" in words) or naive.is_integer(rows)
        assert "shiftable" not in words or all(2 * sum(x > 0 for x in y) == len(y) for y in lines)
        if "diagonal" in words:
            used = {(j - i) % label.n for i, x in enumerate(rows) for j, y in enumerate(x) if y}
            assert len(used) == label.k and sum((x + 1) % label.n not in used for x in used) <= 1
        for rule in changed.sums:
            along = rows if rule.side == "row" else naive.columns(rows)
            for at, line in enumerate(naive.lines(along), start=1):
                values = {**case, "i" if rule.side == "row" else "j": at}
                if value_at(rule.condition, values):
                    assert (value_at(rule.value, values) - sum(line)) % v == 0


def cvc5_answers(path):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("incremental", "true")
    solver.setOption("rlimit-per", "2000000")
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, str(path))
    answers = []
    while not (command := parser.nextCommand()).isNull():
        answers += command.invoke(solver, parser.getSymbolManager()).split()[:1]
    return answers


@pytest.mark.parametrize("name", ONE_LETTER)
def test_the_families_of_the_docs_are_proved(name):
    report = json.loads(
        output("family", FOLDER / f"{name}.toml", "--prove", "--json", "--smt", "a.smt2")
    )
    assert report["proof"]["status"] == "proved"
    assert_naively_right(family((FOLDER / f"{name}.toml").read_text()), 20)
    if not name.startswith(("two", "n-")):
        assert set(cvc5_answers("a.smt2")) == {"unsat"}


def test_no_changed_constant_is_wrongly_proved():
    chance, statuses = random.Random(3), []
    for text in chance.sample([x for name in ONE_LETTER for x in mutants(name)], 40):
        try:
            changed = family(text)
            proof = prove(changed)
        except ht.HeffterError:
            continue
        statuses.append(proof.status)
        if proof:
            assert_naively_right(changed, 30)
    assert statuses.count("refuted") > 25


@pytest.mark.parametrize(
    ("old", "new", "first"),
    [
        ("diag(1, 1, 1, 1, 2, n)", "a(i, i) = min(2i - 1, 40003)", 20003),
        ("diag(1, 1, 1, 1, 2, n)", "a(i, i) = 2i - 1 + 2 max(0, i // 2 - 800)", 1602),
        ("diag(1, 1, 1, 1, 2, n)", "a(i, i) = (2i - 1) (-1)^max(0, i - 3000)", 3001),
        ("diag(1, 1, 1, 1, 2, n)", "a(i, i) = 2i - 1 if n != 20003 or i != 77", 20003),
        ("diag(1, 1, 1, 1, 2, n)", "a(i, i) = 2i - 1 + max(0, n - 1200)/2", 1201),
        ('2, n)"\nB', '2, n)"\nE = "a(1, 1) = 1 if n > 5000"\nB', 5001),
    ],
)
def test_a_late_failure_is_refuted_where_it_begins(old, new, first):
    proof = prove(family(FOUR.replace(old, new)))
    assert (proof.status, proof.counterexample.values) == ("refuted", {"n": first})


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("two-n", "= i + (n+1)(j-1) if", "= i + (n+1)(j-1) + (i > 3000) if"),
        ("two-n", 'row = "', 'row = "(n > 30000) + '),
        ("two", "= j + (i-1)n if", "= j + (i-1)n - 2(j = 9999) if"),
    ],
)
def test_a_late_failure_in_a_tight_array(name, old, new):
    proof = prove(family((FOLDER / f"{name}.toml").read_text().replace(old, new)))
    assert proof.status == "refuted" and proof.counterexample.values["n"] > 3000


def test_each_qualifier_can_fail_on_its_own():
    moved = FOUR.replace("diag(n-1,", "diag(n-1-(n > 30),")
    assert prove(family(moved)).counterexample.values == {"n": 31}
    assert prove(family(moved.replace("cyclically 4-diagonal ", "")))
    for word, status in (("", "proved"), ("tight ", "refuted")):
        assert (
            prove(family(FOUR.replace('"shift', f'"{word}shift').replace(">= 4", "> 40"))).status
            == status
        )
    late = 'claim = "globally simple NH_2(n;n)"\nwhere = "n > 20"\n[fill]\nA = "a(i,j) = '
    assert prove(family(late + '(-1)^(i+j) (j + (i-1)n)"'))
    assert not prove(family(late + '(j + (i-1)n) (-1)^(i + j//2)"'))


def test_what_is_not_understood_is_not_proved(monkeypatch):
    gcd = prove(family(FOUR.replace("diag(1, 1, 1,", "diag(1, 1, gcd(n, n+1),")))
    assert gcd.status == "not proved" and "gcd(n, n+1) is out of reach" in gcd.reason
    assert run("family", FOLDER / "divisor.toml", "--prove", "--max", 9).exit_code == 1
    assert "not proved" in refusal("table", "proof", "--from", FOLDER / "divisor.toml", status=1)
    with monkeypatch.context() as patch:
        patch.setattr(oracle, "_STEPS", 1)
        assert prove(family(FOUR)).status == "not proved"
    monkeypatch.setattr(sums.LineClass, "total", property(lambda lines: Poly()))
    unreduced = FOUR.replace("shiftable cyclically 4-diagonal integer ", "").replace(
        "(1, 1, 1,", "(1, 1, 8n+2,"
    )
    assert "a bug" in prove(family(unreduced)).reason


def test_lowering_keeps_exactly_the_solutions():
    chance, solver, (q, u) = random.Random(4), oracle.Oracle(), map(Poly.of, "qu")
    n, seen = 2 * q + 1, set()
    linear, square = (5 * n, 7 * u, u, Poly.of(1)), (n * u, n, u, n * n, Poly.of(1))
    for _ in range(300):
        v = chance.choice([8 * n + 1, 2 * n * n + 2 * n, 3 * n * n, n + 1, Poly.of(3)])
        x = sum((chance.randint(-2, 2) * y for y in chance.choice((linear, square))), Poly())
        at = {"q": chance.randint(8, 12)}
        x += chance.choice((0, 1)) * -x.where({"u": Poly.of(chance.randint(0, 8))})
        region = (q - at["q"], -q + at["q"], u, n - u)
        truth = any(x.at(at | {"u": y}) % v.at(at) == 0 for y in range(n.at(at) + 1))
        assert (
            solver.point(region, Scale(n, 16, Fraction(1)).is_multiple(x, v)) is not None
        ) == truth
        seen.add(truth)
    assert seen == {True, False}


def random_diagonals(chance):
    """Two diagonals of an NH(n;2), whose text is given, and isl's word on all n from 20 on."""
    (a, s), (b, t) = chance.choice(
        [((1, 2), (2, 2)), ((1, 1), ("n+1", 1)), (("n", -1), ("n+1", 1)), (("2n", -2), (1, 2))]
    )
    sign, slip = chance.choice((1, -1)), chance.choice((0, 0, 0, 1))
    text = f'claim = "NH(n;2)"\nwhere = "n >= 20"\n[fill]\nA = "diag(1, 1, {a}, 1, {s}, n)"\n'
    text += f'B = "diag(1, 2, {sign}*({b}+{slip}), 1, {sign * t}, n)"'
    x, y = f"({a}+{s}i)", f"({sign}*({b}+{slip}+{t}j))"
    zero = " or ".join("{0} = " + f"{k}*(4n+1)" for k in (-1, 0, 1))
    faults = [zero.format(z) for z in (x, y, f"{x}+{y}", f"{x}-{y}")]
    faults.append(f"j != k and ({zero.format(y + '+' + y.replace('j', 'k'))})")
    bounds = "n >= 20 and 0 <= i < n and 0 <= j < n and 0 <= k < n"
    return text, islpy.Set(f"{{ [n,i,j,k] : {bounds} and (({') or ('.join(faults)})) }}").is_empty()


def test_random_diagonals_agree_with_isl_and_with_building_them():
    chance, seen = random.Random(5), set()
    for _ in range(12):
        text, holds = random_diagonals(chance)
        assert prove(family(text)).status == ("proved" if holds else "refuted"), text
        assert family(text).audit(40).holds == holds
        seen.add(holds)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("claim", "rules", "part", "message"),
    [
        ("NH(n;1)", ["a(i,i) = i if i < n", "a(n,n) = -1"], "the support", "both give"),
        ("NH_n(n;1)", ["a(i,i) = 3i - 2 if i < n", "a(n,n) = 3"], "the support", "subgroup"),
        ("NH_2(n,1;1,n)", ["a(i,1) = i"], "the counts and the line sums", "sums to 0"),
        ("globally simple NH(n,1;1,n)", ["a(i,1) = (-1)^i i + 2(i = 1)"], "globally simple", None),
        (
            "globally simple NH(n,1;1,n)",
            ["a(i,1) = (-1)^i i + 10(i = 5) - 12(i = 6)"],
            "globally simple",
            None,
        ),
    ],
)
def test_each_question_alone_stops_a_proof(claim, rules, part, message):
    text = f'claim = "{claim}"\nwhere = "n > 30"\n[fill]\nA = {json.dumps(rules)}'
    proof = prove(family(text))
    assert not proof and part not in proof.proved
    assert message is None or (proof.status == "refuted" and message in proof.reason)


def test_signs_alone_stop_a_proof():
    late = FOUR.replace(">= 4", "> 30").replace("cyclically 4-diagonal ", "")
    rows = [[1, 2, 3, -6], [8, -12, -7, 11], [-9, 10, 4, -5]]
    assert not prove(family(late.replace("(1, 1, 1,", "(1, 1, 8n+2,")))
    text = f'claim = "shiftable H(3,4+0n)"\nwhere = "n > 30"\n[blocks]\nB = {rows}\n'
    text += '[fill]\nA = "a(1,1) = B"'
    assert "not shiftable" in prove(family(text)).reason
    assert prove(family(text.replace("shiftable", "integer")))
    modular = text.replace(str(rows), str(ht.find("H(3,3)").rows)).replace("4+0n", "3+0n")
    assert prove(family(modular.replace("shiftable ", "")))
    assert "not integer" in prove(family(modular.replace("shiftable", "integer"))).reason


BLOCK = "[blocks]\nB = [[1, -2, -5, 6], [-3, 4, 7, -8]]\nM = [[1, -2, -3, 4], [-1, 2, 3, -4]]\n"
OTHER_KINDS = {
    "block": 'claim = "shiftable block(2,4n)"\nsupport = "5..8n+4"\n{}[fill]\n'
    'A = "a(1, 4r+1) = B ± (8r + 4) for r in 0..n-1"\n'
    '[sums]\ncolumn = ["-2 if j % 4 < 2", "2 if j % 4 > 1"]',
    "signed magic": 'claim = "SMA(2,4n)"\n{}[fill]\nA = "a(1, 4r+1) = M ± 4r for r in 0..n-1"',
    "set": 'claim = "shiftable IHS(4,4;n)"\n{}[fill]\n'
    'A = "a(2r+1, 1) = (-1)^r B ± 8r for r in 0..2n-1"',
    "two-fold": 'claim = "^2H(2,4n)"\n{}[fill]\nA = "a(1, 4r+1) = M ± 4r for r in 0..n-1"',
}


def other_kind(name, old="", new=""):
    return family(OTHER_KINDS[name].format(BLOCK).replace(old, new, 1))


@pytest.mark.parametrize("name", OTHER_KINDS)
def test_the_other_kinds_are_proved(name):
    proof = prove(other_kind(name))
    assert proof.status == "proved" and other_kind(name).audit(40).holds
    Path("a.smt2").write_text(proof.smt)
    assert set(cvc5_answers("a.smt2")) == {"unsat"}


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("block", "(8r + 4)", "(8r + 4 + 8(r = 30))"),
        ("block", "(8r + 4)", "(8r + 4 - 8(r = 30))"),
        ("block", "8n+4", "8n+4+(n > 30)"),
        ("block", '"-2 if', '"-2 + (j > 120) if'),
        ("signed magic", "4r for", "(4r + (r = 30)) for"),
        ("signed magic", "4r for", "(4r - 4(r = 30)) for"),
        ("set", "(-1)^r B", "(-1)^(r + (r = 59) + (r = 60)) B"),
        ("two-fold", "4r for", "(4r - 4(r = 30)) for"),
    ],
)
def test_a_late_failure_in_another_kind(name, old, new):
    proof = prove(other_kind(name, old, new))
    assert proof.status == "refuted" and proof.counterexample.values["n"] in (30, 31)


def test_an_involution_counts_twice():
    text = 'claim = "^2NH(4n+1,1;1,4n+1)"\nwhere = "n > 20"\n[fill]\nA = "a(i,1) = {}"'
    assert prove(family(text.format("(i+1) // 2"))).status == "proved"
    twice = prove(family(text.format("i // 2 + 1")))
    assert (
        twice.status == "refuted"
        and "±43, in row 84" in twice.reason
        and "occur once" in twice.reason
    )


@pytest.mark.parametrize(
    "rule",
    [
        "a(i,j) = (-1)^(i+j) (2(j-1) + i)",
        "a(r,j) = (-1)^(r+j) (2(j-1) + r) for r in 1..2",
        "a(r+1,j) = (-1)^(r+j) (2(j-1) + r) for r in 1..2",
    ],
)
def test_a_fixed_number_of_rows(rule):
    rows = family(f'claim = "globally simple NH(2,n)"\n[fill]\nA = "{rule}"')
    assert prove(rows).status == "proved"
    assert_naively_right(rows, 30)


def test_a_line_may_be_simple_only_from_a_later_start():
    text = """claim = "globally simple NH(n;4)"
    where = "n > 20"
    [fill]
    A = "diag(1, 1, 1, 1, 1, n)"
    B = "diag(1, 2, 2n, 1, -1, n)"
    C = "diag(1, 3, -(2n+1), 1, -1, n)"
    D = "diag(1, 4, 3n+1, 1, 1, n)"
    """
    assert prove(family(text)).status == "proved"
    array = family(text).build({"n": 21})
    assert not naive.is_simple_from_first_cells(array.rows, array.v)
    Path("a.toml").write_text(text)
    assert "each row can be read cyclically" in output("table", "proof", "--from", "a.toml")


def test_a_line_that_is_simple_from_no_start_is_refuted():
    rows = [[1, 2, -3, 4, -5]]
    text = f'claim = "globally simple NH(1,5+0n)"\nwhere = "n > 20"\n[blocks]\nB = {rows}\n'
    text += '[fill]\nA = "a(1,1) = B"'
    assert "not globally simple" in prove(family(text)).reason
    assert prove(family(text.replace("globally simple ", ""))).status == "proved"


def test_each_member_of_a_set_must_have_zero_sums():
    text = OTHER_KINDS["set"].format(BLOCK).replace("shiftable ", "")
    text = text.replace("[blocks]", 'where = "n > 20 and n even"\n[blocks]')
    proof = prove(family(text.replace("(-1)^r", "(-1)^(r // 2)")))
    assert proof.status == "refuted" and "in member 1" in proof.reason


def test_facts_with_different_numbers_have_their_own_unknowns():
    scale, q = Scale(Poly.of("q"), 16, Fraction(1)), Poly.of("q")
    facts = [x for turns in (1, 2) for x in scale.is_multiple(turns * (q + 1), q + 1, turns)]
    assert oracle.Oracle().point((q - 16,), facts) is not None


def test_three_entries_that_agree_only_mod_v_are_too_many():
    text = 'claim = "^2NH(2n,1;1,2n)"\nwhere = "n > 20"\n[fill]\nA = "a(i,1) = {}"'
    assert prove(family(text.format("(i+1) // 2 + i (2n+1) (i < 4)")))
    assert not prove(family(text.format("(i+1) // 2 - (i = 3) + i (2n+1) (i < 4)")))

import random
from pathlib import Path

import pytest

import heffter_tex as ht
from heffter_tex.families.file import parse_family
from heffter_tex.rendering.options import TEXT_FORMATS
from tests.support import ROOT, refusal

TYPED = r"""claim = “globally simple NH_2(n;n)”
where = "2 ≤ n"
[fill]
plus = "a(i, j) = j + (i−1) \cdot n if i ≡ j (mod 2)"
minus = "a(i,j) = −\left(j + \frac{2(i-1) \times n}{2}\right) if i \not\equiv j \pmod{2}"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_it_was_meant(encoding):
    Path("f.toml").write_bytes(TYPED.replace("\n", "\r\n").encode(encoding))
    assert ht.read_family("f.toml").build(n=5) == ht.construct(5, 2)


def test_a_decomposed_sign_is_one_sign():
    Path("f.toml").write_text(TYPED.replace(r"\not\equiv", "≡\u0338"), encoding="utf-8")
    assert ht.read_family("f.toml").build(n=5) == ht.construct(5, 2)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("a(i, j) = j + q", "the name q is unknown; the names here are i, j, n, at character 15"),
        ("a(i, j) = j + * 2", "a number, a name or a bracket is expected, at character 15"),
        ("a(i, j) = 9^9^9^9", "is too large"),
        ("a(r, r) = r for r in 1..10^12", "the range 1..10^12 of r is far larger than the array"),
        ("diag(1, 1, 1, 1, 1, 10^30)", "far larger than the array"),
        ("diag(1, 1, 1)", "diag takes r, c, s, step, delta, length"),
        ("diag(i, 1, 1, 1, 1, 1)", "i has no value in the arguments of diag"),
        ("diag(1, 1, j, 1, 1, 1)", "j has no value in the arguments of diag"),
        ("a(n, n) = 1 for n in 1..2", "n already has a meaning"),
        ("a(r, s) = 1 for r in 1..s for s in 1..2", "whose `for` must come before it"),
        ("__import__('os').system('touch x')", "a rule is a(ROW, COLUMN) = VALUE"),
        ("a(i, j) = 1.5", "write a fraction with /"),
        ("a(i, j) = n/2j", "can be read two ways"),
    ],
)
def test_a_bad_rule_is_named_with_its_file_and_place(rule, message):
    Path("f.toml").write_text(f'claim = "NH(n;n)"\n[fill]\nB = "{rule}"\n')
    said = refusal("family", "f.toml", "--max", 99)
    assert said.startswith("heffter-tex: f.toml: rule B: ") and message in said


DOUBLING = "".join(f'x{i + 1} = "x{i} + x{i}"\n' for i in range(60))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim = NH(n;n)", "not valid TOML"),
        ('[fill]\nA = "a(i,j) = 1"', "there is no claim"),
        ('claim = "NH(n;n)"', "there is no rule"),
        ('claim = "NH(n;n)"\nwhen = "n > 2"', "'when' is not known"),
        ('claim = "NH(n;n)"\n[let]\nwhere = "n > 2"', "move it to the top"),
        ('claim = "lovely NH(n;n)"', "claim: the qualifier 'lovely' is not known"),
        ('claim = "NH(n;n)"\n[let]\ne = "i"\nq = 1.5', "let q: give a formula"),
        (f'claim = "NH(n;n)"\n[let]\nx0 = "n"\n{DOUBLING}', "too long once its names are written"),
        ('claim = "H(n^2;3)"\n[fill]\nA = "a(1,1) = 1"', "too large to test; lower --max"),
        ('claim = "H_t(m,n;h,k)"\n[fill]\nA = "a(1,1) = 1"', "too many; lower --max"),
    ],
)
def test_a_bad_file_gets_one_message(text, message):
    Path("f.toml").write_text(text)
    assert message in refusal("family", "f.toml", "--max", 99)


def test_mangled_files_give_a_verdict_or_a_message():
    chance = random.Random(12)
    texts = [path.read_text() for path in sorted((ROOT / "docs/families").glob("*.toml"))]
    pieces = [*'()+-*/^%=,<|ijnt0123 "\\', "..", "//", " for r in ", " if ", " and ", "99^99", "≡"]
    pieces += [" for r in 0..n", " for i in j..0", "10^30", "abs(", "gcd(n,", r"\frac", " not "]
    audited = 0
    for _ in range(4000):
        text = chance.choice(texts)
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(text.index("\n"), len(text))
            text = text[:at] + chance.choice(["", *pieces]) + text[at + chance.randint(0, 2) :]
        try:
            family = parse_family(text, "f.toml")
            audit = family.audit(5)
            audited += 1
            if audit.holds and chance.random() < 0.1:
                array = family.build(audit.tested[-1])
                ht.render(array, "construction", chance.choice(TEXT_FORMATS))
        except ht.HeffterError as error:
            assert str(error).startswith("f.toml: ")
    assert audited > 300

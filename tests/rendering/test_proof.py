"""A typeset proof is read back from its LaTeX, and each statement is held against an array."""

import re
import subprocess
from itertools import accumulate
from pathlib import Path

import pytest
import typst

import heffter_tex as ht
from heffter_tex.families.file import read_family
from heffter_tex.families.filling import Placement
from heffter_tex.formulas.evaluation import Value, value_at
from heffter_tex.formulas.parsing import parse
from tests import naive
from tests.support import ROOT, need, output, run

FOLDER = ROOT / "docs" / "families"
ODD_ONES = {
    "triangles": 'claim = "NH_2(n;n)"\n[fill]\nA = "a(i,j) = j + (i-1)n if j <= i"\n'
    'B = "a(i,j) = j + (i-1)n if j > i"\n',
    "late": 'claim = "NH(n,1;1,n)"\nwhere = "n % 3 == 0"\n[fill]\n'
    'A = "a(i,1) = i if i != 25"\nB = "a(i,1) = -25 if i == 25"\n',
}
ODD_ONES["triangles"] = ODD_ONES["triangles"].replace("j + (i-1)n", "(-1)^(i+j) (j + (i-1)n)")


def holds(clause, values):
    text = re.sub(r"\\text\{(for |,|\.)\}", "", clause)
    text = re.sub(r"\\text\{(odd|even) \}(\w)", r"\2 is \1 and \2", text)
    text = re.sub(r"(\w) \\in \\left\[(.*?), (.*?)\\right\]", r"\1 >= \2 and \1 <= \3", text)
    return bool(value_at(parse(re.sub(r"\\text\{ (with|and) \}", " and ", text)), values))


def value(tex, values):
    return value_at(parse(re.sub(r"\\text\{[,.]\}", "", tex)), values)


def rows_of(display):
    joined = re.sub(r" \\\\\n[& ]*\\quad (?=\\text\{for)", " & ", display)
    joined = re.sub(r" \\\\\n[& ]*\\quad ", "", joined)
    return [
        re.split(r"\s*&+\s*", x.removesuffix(r" \\").strip("& ")) for x in joined.split("\n") if x
    ]


def sizes(row, n):
    """Those of a set, with the clause that follows it."""
    text, *clause = row
    for k in (k for k in range(n) if (holds(clause[0], {"n": n, "k": k}) if clause else k == 0)):
        inside = re.fullmatch(r"(?:\\\{|\\left\[)(.*)(?:\\\}|\\right\])(\\text\{.\})?", text)[1]
        ends = [value(x, {"n": n, "k": k}) for x in inside.split(", ") if x != r"\ldots"]
        step = ends[1] - ends[0] if len(ends) == 3 else 1
        yield from range(ends[0], ends[-1] + 1, step)


def argument_for(text, n):
    cases = re.split(r"Consider (\$.*?\$)\. ", text)[1:]
    pairs = zip(cases[::2], cases[1::2], strict=True)
    (found,) = (y for x, y in pairs if any(holds(z, {"n": n}) for z in x.split("$")[1::2]))
    return found


def stated_lines(argument, n, count):
    """For each row and column, what is said of its sum, its entries and its partial sums."""
    sentence = (
        r"(?:For \$([^$]*)\$,(?: (?:row|column) \$.\$)?|(Row|Column) \$([^$]*)\$)(.*)\n+"
        r"(?:\\\[\n(a|s)_\S* = \\begin\{cases\}\n((?:.*\n)*?)\\end)?"
    )
    for clause, side, number, words, symbol, display in re.findall(sentence, argument):
        clause = clause or f"{'i' if side == 'Row' else 'j'} = {number}"
        index = re.search(r"([ij]) (=|\\in)", clause)[1]
        across, formulas = "ji"[index == "j"], re.findall(r"\$([^$]*)\$", words)
        for line in (x for x in range(1, count[index] + 1) if holds(clause, {"n": n, index: x})):
            at = {"n": n, index: line}
            along = [value(x, at) for x in formulas[:-1]]
            for place in range(1, count[across] + 1) if display else ():
                cell = {**at, across: place}
                along += [value(x, cell) for x, where in rows_of(display) if holds(where, cell)]
            yield index, line, "partial sums" if symbol == "s" else "entries", along
            yield from ((index, line, "sum", value(x, at)) for x in formulas[-1:])


@pytest.mark.parametrize(
    ("name", "n"),
    [
        ("two", 17),
        ("two", 18),
        ("two-n", 17),
        ("n-squared", 19),
        ("two-n-squared", 21),
        ("four-diagonals", 16),
        ("six-diagonals", 18),
        ("adjusted", 17),
        ("triangles", 17),
        ("late", 27),
    ],
)
def test_each_statement_is_true_of_an_array(name, n):
    Path("a.toml").write_text(ODD_ONES.get(name) or (FOLDER / f"{name}.toml").read_text())
    family, argument = (
        read_family("a.toml"),
        argument_for(output("table", "proof", "--from", "a.toml"), n),
    )
    size = family.claim.label({"n": n}).size
    rows = Placement(family.rules, {"n": Value.of(n)}, size).rows()
    expected = []
    for index, lines in (("i", rows), ("j", naive.columns(rows))):
        for at, line in enumerate(naive.lines(lines), start=1):
            expected += [(index, at, "entries", line), (index, at, "sum", sum(line))]
            expected += [(index, at, "partial sums", list(accumulate(line)))] * (
                "simple" in argument
            )
    assert sorted(stated_lines(argument, n, dict(zip("ij", size, strict=True)))) == sorted(expected)
    support = sorted(abs(x) for line in naive.lines(rows) for x in line)
    displays = re.findall(r"\\begin\{aligned\}\n((?:.*\n)*?)\\end", argument)
    assert displays
    for display in displays if name != "late" else ():
        sets = ([x for x in row if not x.endswith(":}")] for row in rows_of(display))
        assert sorted(x for row in sets for x in sizes(row, n)) == support


def test_pieces_that_agree_are_told_together():
    text = output("table", "proof", "--from", FOLDER / "four-diagonals.toml")
    assert r"For $j \in \left[4, n\right]$" in text and r"\left[1, 4 n\right]" in text
    assert "by counting" not in text
    text = output("table", "proof", "--from", FOLDER / "two-n.toml", "--format", "markdown")
    assert "(n + 1) (j - 1) + i" in text and "By the solver" in text


def test_the_supports_for_every_value_are_a_table_that_sync_keeps():
    Path("a.toml").write_text((FOLDER / "four-diagonals.toml").read_text())
    assert "| D | $" in ht.render(ht.read_family("a.toml"), "supports", "markdown")
    regions = ("supports --from a.toml --caption Supports", "proof --from a.toml")
    Path("a.tex").write_text(
        "".join(f"% heffter-tex: begin {x}\n% heffter-tex: end\n" for x in regions)
    )
    output("sync", "a.tex")
    text = Path("a.tex").read_text()
    assert r"\caption{Supports}" in text and run("sync", "--check", "a.tex").exit_code == 0
    Path("a.tex").write_text(text.replace("$4 - 2 n$", "$4 + 2 n$"))
    assert run("sync", "--check", "a.tex").exit_code == 1


@pytest.mark.parametrize("name", ["adjusted", "two-n-squared"])
def test_a_proof_compiles_and_keeps_within_the_margins(name):
    need("pdflatex")
    body = "".join(
        output("table", x, "--from", FOLDER / f"{name}.toml") for x in ("proof", "supports")
    )
    head = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    Path("a.tex").write_text(head + body + r"\end{document}")
    subprocess.run(["pdflatex", "-interaction=batchmode", "a"], check=True, capture_output=True)
    assert "Overfull" not in Path("a.log").read_text(errors="replace")
    output("table", "proof", "--from", FOLDER / f"{name}.toml", "-o", "a.typ")
    assert typst.compile("a.typ").startswith(b"%PDF")

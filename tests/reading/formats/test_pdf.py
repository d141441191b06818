import json
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pypdfium2
import pytest

import heffter_tex as ht
from heffter_tex import limits
from heffter_tex.reading.formats.pdf import guard
from tests.support import DATA, H_3_4, H_5_3, NH_9, body, check, need, output, refusal, run

PREAMBLE = r"\usepackage{amsmath,amssymb,amsthm,booktabs,tikz,graphicx,lineno,longtable}"
TEXT = "Some words stand here only so that the page has running text in it, line after line. " * 4


def pdf(text, preamble="", options="", engine="pdflatex"):
    need(engine)
    head = rf"\documentclass[{options}]{{article}}{PREAMBLE}{preamble}"
    Path("a.tex").write_text(f"{head}\n\\begin{{document}}\n{text}\n\\end{{document}}")
    command = [engine, "-interaction=batchmode", "-halt-on-error", "a.tex"]
    for _ in range(1 + ("\\ref" in text)):
        subprocess.run(command, check=True, capture_output=True)
    for converter in [["dvips", "a.dvi"], ["ps2pdf", "a.ps"]] if engine == "latex" else []:
        need(converter[0])
        subprocess.run(converter, check=True, capture_output=True)
    return "a.pdf"


def matrix(rows, kind="pmatrix"):
    return rf"\begin{{{kind}}}{body(rows)}\end{{{kind}}}"


def ruled(rows, column="r"):
    cells = body(rows, end=r"\\\hline ")
    return rf"\begin{{array}}{{|{f'{column}|' * len(rows[0])}}}\hline {cells}\\\hline\end{{array}}"


def nodes(rows):
    cells = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row) if x)
    return r"\tikz{" + "".join(rf"\node at ({j},{-i}) {{${x}$}};" for i, j, x in cells) + "}"


def slipped(rows, i, j):
    rows = [list(row) for row in rows]
    rows[i][j] += 1
    return rows


LAYOUTS = {
    "ruled": (rf"\[{ruled(H_5_3)}\]", [H_5_3]),
    "bare": (rf"\[{matrix(H_5_3, 'matrix')}\]", [H_5_3]),
    "numbered": (rf"\begin{{equation}}A={matrix(H_5_3)}\end{{equation}}", [H_5_3]),
    "side by side": (rf"\[A={matrix(H_3_4)},\ B={matrix(NH_9, 'bmatrix')}\]", [H_3_4, NH_9]),
    "ruled side by side": (rf"\[{ruled(H_3_4)}\quad{ruled(NH_9)}\]", [H_3_4, NH_9]),
    "stacked": (rf"\begin{{gather*}}{matrix(H_3_4)}\\{matrix(NH_9)}\end{{gather*}}", [H_3_4, NH_9]),
    "turned": (rf"\par\rotatebox{{90}}{{${ruled(H_5_3)}$}}\par", [H_5_3]),
    "nodes": (rf"\[{nodes(H_5_3)}\]", [H_5_3]),
    "watermark": (
        rf"\[\rlap{{\smash{{\rotatebox{{45}}{{\Huge 2024}}}}}}{matrix(H_3_4)}\]",
        [H_3_4],
    ),
    "over a break": (
        rf"\[{ruled(H_5_3[:3], 'p{2em}')}\]\clearpage\[{ruled(H_5_3[3:], 'p{2em}')}\]",
        [H_5_3],
    ),
}


@pytest.mark.parametrize("page", ["", "twocolumn", "lines"])
def test_grids_are_found_however_they_are_set(page):
    start = r"\pagestyle{headings}\section{One}" + r"\linenumbers " * (page == "lines")
    text = "".join(f"{TEXT}\n{source}\n{TEXT}\\clearpage " for source, _ in LAYOUTS.values())
    report = ht.check(pdf(start + text, options=page))
    assert [x.rows for x in report.arrays] == [x for _, rows in LAYOUTS.values() for x in rows]
    assert report.ok


@pytest.mark.parametrize(
    ("engine", "preamble"),
    [
        ("pdflatex", ""),
        ("pdflatex", r"\pdfgentounicode=0 "),
        ("pdflatex", r"\usepackage{mathptmx}"),
        ("xelatex", r"\usepackage{unicode-math}"),
        ("latex", ""),
    ],
)
def test_prose_keeps_its_scripts_signs_and_references(engine, preamble):
    text = (
        rf"\begin{{table}}[b]\[{matrix(NH_9)}\]\caption{{An $NH_{{9}}(3;3)$.}}\label{{t}}"
        r"\end{table} The array of Table~\ref{t} is over $\mathbb{Z}_{29}$. "
        r"\begin{theorem}There is an integer $H(n;3)$ for every $n\not\equiv 1\pmod 4$, $n\geq 3$."
        r"\end{theorem}"
    )
    report = ht.check(pdf(text, preamble + r"\newtheorem{theorem}{Theorem}", engine=engine))
    (array,) = report.arrays
    assert array.rows == NH_9
    assert [(x.rule, x.page) for x in array.faults] == [("group", 1)]
    assert ["n = 3" in x.text for x in report.errors] == [True]


def test_a_fraction_is_not_read_as_its_numerator():
    text = rf"An $H(3,4)$: \[{matrix(H_3_4)}\] Its group has order \[v=\frac{{50}}{{2}}.\]"
    assert ht.check(pdf(text), strict=True).ok


def test_a_sign_that_cannot_be_read_is_not_guessed():
    text = rf"\font\odd=cmr10 An $H(3,4)$: \[{matrix(H_3_4)}\]".replace("-4", r"\hbox{\odd\char1}4")
    report = ht.check(pdf(text, r"\pdfgentounicode=0 \pdfmapline{=cmr10 CMR10 <cmr10.pfb}"))
    assert not any(x.rows == H_3_4 for x in report.arrays)
    assert not report.ok


@pytest.mark.parametrize("engine", ["pdflatex", "typst"])
def test_our_own_appendix_passes_with_its_panels(engine):
    need("pdflatex")
    output("appendix", "-n", 23, "-t", "2n^2", "--engine", engine, "-o", "a.pdf")
    report = ht.check("a.pdf")
    assert report.ok and report.arrays[0].rows == ht.construct(23, "2n^2").rows
    assert ("partial sums", "holds") in [(x.claim, x.verdict) for x in report.arrays[0].claims]


def test_a_fault_has_its_page_and_cell_and_is_marked_there():
    name = pdf(rf"{TEXT}\newpage An $H(3,4)$: \[{ruled(slipped(H_3_4, 1, 2))}\]")
    before = Path(name).read_bytes()
    result = run("check", name, "--json", "--mark", "marked.pdf")
    (array,) = json.loads(result.stdout)["arrays"]
    fault = array["faults"][0]
    assert (result.exit_code, array["page"]) == (1, 2)
    assert (fault["page"], fault["row"], fault["column"]) == (2, 2, 3)
    assert Path(name).read_bytes() == before
    page = pypdfium2.PdfDocument("marked.pdf")[1]
    box = pypdfium2.raw.FS_RECTF()
    pypdfium2.raw.FPDFAnnot_GetRect(pypdfium2.raw.FPDFPage_GetAnnot(page.raw, 0), box)
    under = page.get_textpage().get_text_bounded(box.left, box.bottom, box.right, box.top)
    assert int(under.replace("−", "-")) == H_3_4[1][2] + 1
    assert "overwrite" in refusal("check", name, "--mark", name)
    assert "one PDF" in refusal("check", "a.tex", "--mark", "marked.pdf")


def test_an_array_is_lifted_from_a_pdf():
    name = pdf(rf"One: \[{matrix(H_3_4)}\] And another: \[{matrix(NH_9)}\]")
    assert json.loads(output("export", "--from", name, "--index", 2))["rows"] == NH_9


def test_what_cannot_be_read_is_named_and_never_passes(monkeypatch):
    assert "no text" in refusal("check", pdf(r"\pagestyle{empty}\rule{9cm}{9cm}"), "--allow-empty")
    locked = pdf(r"\special{pdf:encrypt userpw (a) ownerpw (b) length 128}x", engine="xelatex")
    assert "encrypted" in refusal("check", locked)
    long = pypdfium2.PdfDocument.new()
    for _ in range(limits.PDF_PAGES + 1):
        long.new_page(10, 10)
    long.save("long.pdf")
    assert "the limit is 2000" in refusal("check", "long.pdf")
    monkeypatch.setattr(limits, "PAGE_SECONDS", 0.2)
    for failure in ("import os; os._exit(1)", "import time; time.sleep(60)"):
        monkeypatch.setattr(guard, "COMMAND", [sys.executable, "-c", failure])
        assert "the PDF library failed" in refusal("check", locked)


def test_seeded_damage_gives_no_traceback():
    whole = Path(pdf(rf"An $H(3,4)$: \[{ruled(H_3_4)}\]", r"\pdfcompresslevel=0 ")).read_bytes()
    seeded, statuses = random.Random(1), set()
    for _ in range(12):
        damaged = bytearray(whole[: seeded.choice([len(whole), len(whole), 3000])])
        for _ in range(20):
            damaged[seeded.randrange(10, 3000)] = seeded.choice(b"0123456789 -()[]")
        statuses.add(check(bytes(damaged), "b.pdf")[0])
    assert statuses == {1, 2}


def test_text_copied_from_a_pdf_accuses_nothing():
    text = "An H(5;3):\n-5 13 -8\n-3 15 -12\n-7 1 6\n-9 11 -2\n14 -10 -4\n\nSo it is.\n\n1\n\f"
    Path("a.txt").write_text(text)
    report = ht.check("a.txt", allow_empty=True)
    assert report.ok and not any(x.faults for x in report.arrays)
    assert ["give the PDF itself" in x.text for x in report.warnings] == [True]
    assert ht.check_text("1\n", "data", allow_empty=True).arrays == []


@pytest.mark.parametrize("name", ["endinput-in-branch", "macro-scope", "primitive-input"])
def test_what_the_source_leaves_in_doubt_the_pdf_settles(name):
    need("pdflatex")
    shutil.copytree(DATA / "cases" / "inputs" / name, ".", dirs_exist_ok=True)
    source = ht.check("main.tex")
    assert source.ok and any("check the PDF" in x.text for x in source.warnings)
    subprocess.run(["pdflatex", "-interaction=batchmode", "main"], check=True, capture_output=True)
    assert [bool(x.faults) for x in ht.check("main.pdf").arrays] == [False, True]


def test_a_quarto_include_is_a_warning():
    report = ht.check_text("{{< include _a.qmd >}}", "markdown", allow_empty=True)
    assert ["check the PDF" in x.text for x in report.warnings] == [True]


def test_the_narrowest_spaces_of_times_still_part_words():
    text = (
        rf"An $H(3,4)$: \[{matrix(H_3_4)}\] \hbox spread -20pt{{Its rows give the base cycles "
        r"$C_1=(0,-1,1,6)$, $C_2=(0,-4,7,10)$ and $C_3=(0,5,-8,8)$.}"
    )
    report = ht.check(pdf(text, r"\usepackage{mathptmx}", engine="latex"))
    assert len(report.arrays[0].faults) == 1


@pytest.mark.parametrize("engine", ["pdflatex", "typst"])
def test_the_numbers_of_a_tour_are_no_array(engine):
    if engine != "typst":
        need(engine)
    output("appendix", "--array", "H(7;3)", "--engine", engine, "-o", "a.pdf")
    assert [x.array.label for x in ht.check("a.pdf").arrays] == ["H(7;3)"]

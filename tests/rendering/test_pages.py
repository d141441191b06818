"""The pages of a standalone appendix."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import heffter_tex as ht
from tests.support import assert_within_margins, need, output, pdf_text, run

ENGINES = ["pdflatex", "typst"]
REPORTED = {5: 10, 12: 2, 13: 169, 17: 289, 31: 62}


def pages(engine, *arguments):
    need(*{engine} - {"typst"})
    result = run("appendix", *arguments, "--engine", engine, "-o", "a.pdf")
    assert (result.exit_code, result.stderr) == (0, "Wrote a.pdf\n")  # An overfull box is reported.
    return pdf_text("a.pdf").split("\f")[:-1]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("n", range(1, 34))
def test_no_loose_ends(n, engine):
    choices = [n * n, 2 * n, n, 2 * n * n] if n % 2 else [1, 2]
    t = REPORTED.get(n, choices[n // 2 % len(choices)])
    text = pages(engine, "-n", n, "-t", t)
    assert_within_margins("a.pdf")
    if n <= 21:
        assert_no_table_is_broken(text)
    assert len(re.split(r"\d +References", text[-1])[0].split()) > 12
    whole = " ".join("".join(text).split())
    for figure, section in (("The base block of", "5 Orderings"), ("The direction of", "6 Faces")):
        assert whole.find(figure) < whole.index(section)


def assert_no_table_is_broken(text):
    """Each row that a page shows has its caption above it on that page."""
    for page in text:
        assert "continued" not in page
        assert not re.search(
            r"^ *[RC] ?\d+ +[−\d→←↑↓]", re.split(r"(?:Table|Figure) \d", page)[0], re.M
        )


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "label", ["H(7;3)", "H(41;3)", "H_7(7;3)", "^2H(5,6)", "H(12;5)", "H(3,20)"]
)
def test_no_table_of_a_zero_sum_array_is_broken(label, engine):
    assert_no_table_is_broken(pages(engine, "--array", label))
    assert_within_margins("a.pdf")


@pytest.mark.parametrize("engine", ENGINES)
def test_narrow_tables_stand_side_by_side(engine):
    text = "".join(pages(engine, "--array", "H(7;3)"))
    assert re.search("Table 2:.*Table 3:", text) and re.search("Table 4:.*Table 5:", text)


@pytest.mark.parametrize("engine", ENGINES)
def test_continued_stands_only_at_the_top_of_a_page_and_no_page_is_wasted(engine):
    text = pages(engine, "-n", 45, "-t", 45, "--sections", "summary,array,partial-sums")
    assert all("continued" not in page.strip().partition("\n")[2] for page in text)
    assert len(text) <= 8 and sum("continued" in page for page in text) >= 4


@pytest.mark.parametrize("engine", ENGINES)
def test_every_caption_has_the_same_space_below_it(engine):
    need("pdftoppm")
    gaps = []
    for section in ("base-blocks", "orderings", "faces"):
        pages(engine, "-n", 13, "-t", 169, "--sections", section)
        bottom = re.findall(r'yMax="(.*?)">\d:<', pdf_text("a.pdf", "-bbox"))[0]
        picture = subprocess.check_output(["pdftoppm", "-gray", "-r", "144", "-l", "1", "a.pdf"])
        _, size, _, pixels = picture.split(b"\n", 3)
        rows = np.frombuffer(pixels, np.uint8).reshape(-1, int(size.split()[0]))
        below = rows[round(2 * float(bottom)) :]
        gaps.append(np.argmax((below < 230).sum(axis=1) > 200) / 2)  # The top rule, in points.
    assert min(gaps) >= 3 and max(gaps) - min(gaps) <= 2, gaps


def test_many_directions_take_few_lines():
    array = ht.find("H(41;3)").array
    table = ht.render(array, "orderings", "markdown")
    assert table.count(" to ") <= 8
    report = ht.check_text(ht.render(array, "appendix"), strict=True)
    assert report.ok


@pytest.mark.parametrize(
    ("label", "cited"),
    [("H(5;3)", []), ("H_7(7;3)", ["1906.03932"]), ("^2H(5,6)", ["2010.10948"])],
)
def test_the_paper_that_introduced_a_kind_is_cited(label, cited):
    text = output("appendix", "--array", label, "--format", "markdown")
    assert [x for x in ("1906.03932", "2010.10948") if x in text] == cited


@pytest.mark.parametrize("engine", ENGINES)
def test_the_pdf_has_its_title_bookmarks_and_links(engine):
    need("pdfinfo", "pdftohtml")
    title = r"50% of {A_1} & ~B^"
    pages(engine, "-n", 3, "-t", 9, "--title", title)
    assert title in subprocess.check_output(["pdfinfo", "a.pdf"], text=True)
    xml = subprocess.check_output(["pdftohtml", "-xml", "-stdout", "-i", "a.pdf"], text=True)
    assert "arxiv.org/abs/2205.10164" in xml and "Partial sums" in xml.partition("<outline>")[2]


def test_an_array_keeps_whole_columns_if_a_page_holds_them():
    text = output("appendix", "-n", 31, "-t", 62, "--sections", "array")
    assert text.count(r"\begin{array}") == text.count("R_{1} &") == text.count("R_{31} &") == 2


def test_the_vertices_of_a_block_figure_stand_apart():
    for n, k in ((9, 3), (7, 5), (13, 13)):
        picture = ht.render(ht.construct(n, 1, k=k), "block-figure", "svg")
        discs = re.findall(r'<circle cx="(.*?)" cy="(.*?)" r="1', picture)
        points = [complex(float(x), float(y)) for x, y in discs]
        assert min(abs(a - b) for i, a in enumerate(points) for b in points[:i]) > 12


def test_markdown_figures_are_named_after_their_appendix():
    output("appendix", "-n", 3, "-t", 9, "-o", "my paper.md")
    assert "(my%20paper-tour-figure.svg)" in Path("my paper.md").read_text()
    assert Path("my paper-block-figure.svg").exists()


@pytest.mark.parametrize("format", ["latex", "typst"])
def test_tables_that_may_break_are_still_checked(format):
    report = ht.check_text(ht.render(ht.construct(13, 169), "appendix", format), format)
    claims = [x.claim for x in report.arrays[0].claims if x.verdict == "holds"]
    assert claims.count("partial sums") == claims.count("base blocks") == 2

import re
import shlex
import subprocess
from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import (
    H_4_4,
    H_5_3,
    LATE_START,
    NOT_SIMPLE,
    PAPER,
    TWOFOLD,
    assert_within_margins,
    host,
    need,
    need_tex_file,
    numbers,
    output,
    pdf_text,
    typeset,
)

SIZES = [(1, 1), (2, 8), (10, 2), (13, 169), (15, 450), (31, 961), (101, 202)]


def words(array, **options):
    return " ".join(ht.render(array, "appendix", "markdown", **options).split())


@pytest.mark.parametrize("printed", PAPER, ids=lambda x: f"n{x['n']}-t{x['t']}")
def test_the_arrays_of_the_paper_stand_in_one_piece_in_the_latex_and_the_markdown(printed):
    array = ht.construct(printed["n"], printed["t"])
    for format, row in (
        ("latex", r"^R_\{\d+\} &(.*?)\\\\"),
        ("markdown", r"^\| \$R_\{\d+\}\$(.*)"),
    ):
        rows = re.findall(row, ht.render(array, "appendix", format), re.MULTILINE)
        assert [numbers(row)[:-1] for row in rows[: printed["n"]]] == printed["rows"]


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex", "typst"])
def test_the_text_of_the_pdf_holds_the_array_of_the_paper(engine):
    need(*{engine} - {"typst"})
    output("appendix", "-n", 13, "-t", 169, "--engine", engine, "-o", "a.pdf")
    text = pdf_text("a.pdf")
    lines = [numbers(line) for line in text.split("\n")]
    for row in PAPER[3]["rows"]:
        assert any(line[-14:-1] == row for line in lines), row
    assert "42570" in text and "−40" in text and not re.search(r"-\d|\?\?", text)


@pytest.mark.parametrize(("n", "t"), SIZES)
def test_it_fits_through_tex(n, t):
    paper = "letter" if n in (2, 15, 31) else "a4"
    typeset(ht.render(ht.construct(n, t), "appendix", paper=paper))
    assert_within_margins("host.pdf")


@pytest.mark.parametrize(("n", "t"), SIZES)
def test_it_fits_through_typst(n, t):
    output(
        "appendix",
        "-n",
        n,
        "-t",
        t,
        "--engine",
        "typst",
        "-o",
        "a.pdf",
        "--paper",
        "letter" if n == 31 else "a4",
    )
    assert_within_margins("a.pdf")


@pytest.mark.parametrize(
    "rows",
    [H_5_3, TWOFOLD, NOT_SIMPLE, LATE_START],
    ids=["zero-sum", "twofold", "not simple", "late start"],
)
def test_arrays_from_a_file_are_set_by_both_engines(rows):
    Path("mine.txt").write_text(repr(rows))
    output("appendix", "--from", "mine.txt", "--engine", "typst", "-o", "a.pdf")
    assert_within_margins("a.pdf")
    assert "Supplied by the author" in typeset(output("appendix", "--from", "mine.txt"))


@pytest.mark.parametrize(
    ("m", "n", "k"), [(60, 2, 60), (1, 70, 1), (9, 9, 3), (4, 6, 2), (35, 35, 5)]
)
def test_other_shapes_fit(m, n, k):
    typeset(ht.render(ht.construct(n, 2, m=m, k=k), "appendix", highlight=[(1, 1)]))
    assert_within_margins("host.pdf")


def test_only_the_packages_of_a_basic_tex_are_loaded():
    for n, more in ((13, {"tikz"}), (45, {"array", "longtable"})):
        text = ht.render(ht.construct(n, n), "appendix")
        loaded = set(re.findall(r"^\\usepackage.*\{(.*)\}", text, re.MULTILINE))
        assert loaded == {"amsmath", "amssymb", "geometry"} | more
        assert text.count("usepackage") == len(loaded) + text.count(r"\IfFileExists")


@pytest.mark.parametrize("documentclass", ["amsart", "article"])
def test_two_appendices_without_preamble_go_into_one_paper(documentclass):
    for n, t in ((13, 169), (31, 2)):
        output("appendix", "-n", n, "-t", t, "--no-preamble", "-o", f"n{n}.tex")
    need_tex_file("tikz.sty")
    text = typeset(
        host(r"Text.\appendix\input{n13}\input{n31}", documentclass, preamble=r"\usepackage{tikz}")
    )
    assert "42570" in text and "B.1" in text


def test_sections_can_be_chosen():
    text = ht.render(
        ht.construct(5, 10),
        "appendix",
        "markdown",
        sections=["faces", "array"],
        title="Mine",
        author="Us",
    )
    assert re.findall(r"^#+ (.*)", text, re.MULTILINE) == ["Mine", "Faces and genus", "The array"]


def test_an_even_square_gets_the_reason_and_no_genus():
    text = words(ht.construct(10, 2))
    assert (
        "no Archdeacon biembedding" in text and "an even permutation" in text and "g =" not in text
    )


def test_only_what_is_true_is_said():
    assert "gives the cycle" in words(ht.from_rows(H_5_3)) and "cycles of length $3$." in words(
        ht.from_rows(H_5_3)
    )
    twofold = words(ht.from_rows(TWOFOLD))
    assert "not checked" in words(ht.from_rows([[1, 2, 3], [3, 1, 2]], lam=2))
    assert "a block of each family" not in twofold and "exactly twice" in twofold
    assert "g =" not in twofold and "No claim is made" in twofold
    knotted = words(ht.from_rows(NOT_SIMPLE))
    assert "not globally simple" in knotted and "rows give no base blocks" in knotted
    assert "orthogonal" not in knotted and "A globally simple" not in knotted
    assert "$R_{1}$ from $C_{3}$ | 1 | 11 | 15 | 4 |" in words(ht.from_rows(LATE_START))
    unsolved = words(ht.construct(39, 1, k=27), effort=2)
    assert "not found" in unsolved and "impossible" not in unsolved
    assert "This is not new" in words(ht.construct(4, 4)) and "Traetta" not in words(
        ht.construct(3, 9)
    )


def test_the_faces_are_held_against_the_proposition_that_covers_them():
    assert re.search(
        r"Proposition 5\.9 .* 507 or 6591\. The lengths computed here agree",
        words(ht.construct(13, 169)),
    )
    assert re.search(
        r"Proposition 5\.7 .* do not agree with it, as they include 221, 442",
        words(ht.construct(13, 2)),
    )
    assert "None of Propositions" in words(ht.construct(15, 3))
    assert "Its proof uses the array of" in words(ht.construct(5, 25, construction="alternating"))


def test_partial_sums_and_blocks_are_those_of_the_array():
    text = words(ht.construct(3, 9))
    assert "$R_{3}$ | 7 | −9 | 10 |" in text and "$C_{2}$ | −10 | 3 | −13 |" in text
    assert r"$R_{3}$ | $\leftarrow$ | (0, −8, 3, 10)" in text


@pytest.mark.parametrize(
    "arguments",
    [
        (
            "appendix -n 5 -t 2n --format typst --title 'It is {mine}' --paper letter "
            "--sections array,faces"
        ),
        (
            "table array -n 6 -m 4 -k 2 -t 4 --bare --caption x --rows 1-2,4 --highlight "
            "1,1 --sums --width 9cm"
        ),
        (
            "table faces -n 3 -t 2 --construction alternating --row-directions=-++ "
            "--column-starts 1,2,1"
        ),
        "list -n 3-5 --format latex",
        r"table array -n 3 -t 9 --caption 'Erdős ≤ \\ x' --latex-text",
    ],
)
def test_the_comment_at_the_top_reproduces_the_output(arguments):
    text = output(*shlex.split(arguments))
    assert output(*shlex.split(text.split("\n")[0].partition("Made by: heffter-tex ")[2])) == text


@pytest.mark.parametrize("engine", ["pdflatex", "typst"])
def test_the_pdf_is_reproducible_to_the_byte(engine):
    need(*{engine} - {"typst"})
    for name in ("a.pdf", "b.pdf"):
        output("appendix", "-n", 3, "-t", 9, "--engine", engine, "-o", name)
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()


@pytest.mark.parametrize("reader", ["markdown", "gfm+tex_math_dollars"])
def test_the_markdown_passes_through_pandoc(reader):
    need("pandoc")
    output("appendix", "-n", 13, "-t", 169, "-o", "a.md")
    result = subprocess.run(
        ["pandoc", "-f", reader, "--mathml", "a.md"], capture_output=True, encoding="utf-8"
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.count("<table") == 9 and "$" not in result.stdout
    assert all(Path(name).exists() for name in re.findall(r'src="(.*?)"', result.stdout))


@pytest.mark.parametrize("n", [16, 17, 18, 19])
def test_the_tables_of_rows_and_of_columns_look_alike(n):
    for section in ("partial-sums", "base-blocks"):
        text = ht.render(ht.construct(n, "n^2"), "appendix", sections=[section])
        assert len(set(re.findall(r"\\fontsize\{\d+\}", text))) == 1


def test_sums_in_the_integers_are_not_claimed_for_non_negative_residues():
    array = ht.from_rows(H_4_4)
    assert "integers too;" in ht.render(array, "appendix")
    assert "integers too, once each" in ht.render(array, "appendix", residues="non-negative")


def test_a_proposition_is_not_contradicted_by_another_array():
    text = ht.render(ht.construct(5, 25, construction="alternating"), "appendix")
    assert "gives other lengths" in text and "agree" not in text

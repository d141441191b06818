import html
import itertools
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
import typst
from markdown_it import MarkdownIt

import heffter_tex as ht
from heffter_tex.rendering.dialects.latex import ENCODED
from heffter_tex.rendering.options import KINDS
from tests import naive
from tests.support import (
    H_5_3,
    LATE_START,
    NOT_SIMPLE,
    host,
    need,
    need_tex_file,
    numbers,
    output,
    pdf_text,
    refusal,
    run_tex,
    typeset,
)

TIKZ = r"\usepackage{tikz}"
HOSTS = [
    ("article", "", None),
    ("article", "twocolumn", "229.5pt"),
    ("article", "12pt", None),
    ("amsart", "", None),
    ("elsarticle", "", "345pt"),
    ("elsarticle", "review,12pt", "390pt"),
    ("llncs", "", "12.2cm"),
    ("IEEEtran", "", "252pt"),
]
AWKWARD = r"""[*] 50% #1 & $x$ a_b^c ~ {y} \z <b> | "q" `r` @s -- // Erdős é ñ ≤ 3"""


def every_kind(format="latex", sizes=(5, 13, 47), labelled=True, **options):
    for n in sizes:
        for kind in (x for x in KINDS if x not in ("construction", "supports", "proof")):
            label = f"x:{kind}:{n}" if labelled else None
            framed = {} if kind == "values" else {"floating": True, "label": label}
            yield ht.render(ht.construct(n, "2n"), kind, format, **options, **framed)
            if n == 5:
                yield ht.render(ht.construct(n, "2n"), kind, format, **options)


@pytest.mark.parametrize(("documentclass", "options", "width"), HOSTS)
def test_every_kind_fits_every_host(documentclass, options, width):
    need_tex_file("ptmr7t.tfm" if documentclass == "IEEEtran" else "tikz.sty")
    fragments = every_kind(labelled=False, width=width)  # Labels would cost a second run of TeX.
    content = "\nSome text.\n\n".join(f"\\noindent\n{text}" for text in fragments)
    assert "696" in typeset(host(content, documentclass, options, TIKZ))


@pytest.mark.parametrize("engine", ["xelatex", "lualatex"])
def test_every_kind_under_the_other_engines(engine):
    assert "696" in typeset(host("\n\n".join(every_kind()), preamble=TIKZ), engine)


def test_every_kind_in_typst():
    source = (
        "\n\n".join(every_kind("typst", (5, 13)))
        + "The genus is #heffter-n5-t10.genus, see @x:array:13."
    )
    typst.compile(source.encode(), "a.pdf", ignore_system_fonts=True)
    assert "The genus is 696, see Table" in pdf_text("a.pdf")


def test_an_array_on_a_slide():
    array = ht.construct(5, 10)
    fragments = (
        ht.render(array),
        ht.render(array, caption="Mine"),
        ht.render(array, caption="Mine", floating=False),
    )
    assert "Mine" in typeset(
        host("".join(f"\\begin{{frame}}{{T}}\n{x}\\end{{frame}}" for x in fragments), "beamer")
    )


def test_a_fragment_needs_only_what_it_says_leaks_nothing_and_may_be_included_twice():
    probe = (
        r"\typeout{STATE \f@size,\the\baselineskip,\the\arraycolsep,\arraystretch,"
        r"\the\thinmuskip,\the\abovecaptionskip,\the\leftskip,\meaning\@captype,\the\currentgrouplevel}"
    )
    content = [probe]
    for kind in ("array", "partial-sums", "base-blocks", "faces", "orderings"):
        for n, options in ((13, {}), (13, {"floating": True}), (31, {"caption": "Mine"})):
            text = ht.render(ht.construct(n, 2), kind, **options)
            assert text.startswith("% Needs amsmath and amssymb.")
            assert not re.search(r"usepackage|longtable|gdef|global|\\newcommand|\\label", text)
            content += [text, text, probe]
    typeset(
        host(
            "\n\n".join([r"\makeatletter", *content]),
            options="twocolumn",
            preamble=r"\textwidth=710pt",
        )
    )
    states = re.findall(r"STATE.*", Path("host.log").read_text(errors="replace"))
    assert len(states) == 16 and len(set(states)) == 1
    assert ht.render(ht.construct(3, 9), "tour-figure").startswith(
        "% Needs amsmath, amssymb and tikz."
    )


def test_an_array_too_large_for_one_tex_array_compiles_and_loses_no_entry():
    array = ht.construct(201, 2)
    text = typeset(host(ht.render(array, floating=True)))
    assert set(numbers(text)) >= {x for row in array.rows for x in row} and "-" not in text


def test_no_row_starts_with_a_character_that_the_row_end_would_swallow():
    for text in every_kind(sizes=(13,), width=180, height=400):
        assert not re.search(r"\\\\\s*[\[(*]", text)
    for text in (
        ht.render(ht.construct(47, 2), "base-blocks", width=200),
        ht.render(ht.construct(13, 2), style="plain"),
    ):
        printed = numbers(typeset(host(text)))
        rows = re.findall(r"(?:^|& )\(?(-?\d[-\d,& ]*)", text, re.MULTILINE)
        assert len(rows) >= 13 and set(printed) >= set(numbers(" ".join(rows)))


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_a_caption_comes_out_of_tex_as_typed(engine):
    text = typeset(host(r"\listoftables" + ht.render(ht.construct(3, 9), caption=AWKWARD)), engine)
    assert "".join(AWKWARD.split()) in "".join(text.split())


@pytest.mark.parametrize("engine", ["pdflatex", "typst"])
def test_a_title_and_an_author_come_out_as_typed(engine):
    need(*{engine} - {"typst"})
    output(
        "appendix",
        "-n",
        1,
        "-t",
        1,
        "--title",
        AWKWARD,
        "--author",
        "= Ä <x>",
        "--engine",
        engine,
        "-o",
        "a.pdf",
    )
    assert "".join(AWKWARD.split()) + "=Ä<x>" in "".join(pdf_text("a.pdf", "-raw").split())


def test_a_caption_comes_out_of_typst_as_typed():
    typst.compile(ht.render(ht.construct(3, 9), format="typst", caption=AWKWARD).encode(), "a.pdf")
    assert "".join(AWKWARD.split()) in "".join(pdf_text("a.pdf").split())


@pytest.mark.parametrize("caption", [AWKWARD, "1. first --> <!-- &amp;", "- item", "# head\nline"])
def test_a_caption_comes_out_of_markdown_as_typed(caption):
    text, typed = (
        ht.render(ht.construct(3, 9), format="markdown", caption=caption),
        " ".join(caption.split()),
    )
    assert html.unescape(re.search(r"<p>(.*?)</p>", MarkdownIt().render(text))[1]) == typed
    need("pandoc")
    plain = subprocess.check_output(
        ["pandoc", "-t", "plain", "--wrap=none"], input=text, encoding="utf-8"
    )
    assert plain.startswith(typed)


def test_a_caption_marked_as_latex_is_latex():
    array = ht.construct(3, 9)
    assert r"\caption{In $\mathbb{Z}_v$}" in ht.render(
        array, caption=r"In $\mathbb{Z}_v$", latex_text=True
    )
    with pytest.raises(ht.HeffterError, match="cannot be set in typst"):
        ht.render(array, format="typst", caption="$x$", latex_text=True)


def test_inline_maths_survives_being_read_as_markdown_first_as_on_github():
    arrays = (ht.construct(5, 1), ht.construct(13, 169), ht.from_rows(H_5_3))
    for text in (ht.render(x, kind, "markdown") for x in arrays for kind in ("appendix", "values")):
        rendered = html.unescape(MarkdownIt().enable("table").render(text))
        assert re.findall(r"\$[^$\n]+\$", rendered) == re.findall(r"\$[^$\n]+\$", text)
        assert not re.search(r"[^\s($]\$[^$\s]+\$\w", text) and "\\{" not in text


def test_values_of_several_arrays_coexist_and_an_unknown_key_is_an_error():
    values = output("table", "values", "-n", 13, "-t", 169) * 2 + output(
        "table", "values", "-n", 4, "-t", 2, "--name", "b"
    )
    text = typeset(
        host(
            r"\section{In \heffter{n13-t169}{v}} g=\heffter{n13-t169}{genus}, $v=\heffter{b}{v}$.",
            preamble=values,
        )
    )
    assert numbers(text)[:4] == [1, 507, 42570, 34]
    status, log = run_tex(host(r"\heffter{b}{genus}", preamble=values))
    assert status and "no value called genus" in log


def test_residues_excerpts_and_highlights():
    def table(*options):
        return output("table", *options, "-n", 3, "-t", 9, "--format", "markdown")

    assert "| 1 | 17 | 25 |" in table("array", "--residues", "non-negative")
    assert "| $R_{3}$ | 11 | **−8** |" in table(
        "array", "--rows", 3, "--columns", "2-3", "--highlight", "3,3"
    )
    assert re.findall(r"\$([RC]_..)", table("partial-sums", "--columns", 2)) == ["C_{2"]
    assert "R_" not in table("base-blocks", "--lines", "columns")
    assert "|" not in ht.render(ht.construct(3, 9), style="plain")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("array --rows 5", "no row 5"),
        ("array --highlight 9,1", "cannot highlight"),
        ("array --width 5pt", "larger --width"),
        ("array --width wide", "not a usable length"),
        ("array --label a}b", "not safe"),
        ("array --format svg", "the format must be"),
        ("base-blocks --sums", "is for array"),
        ("array --format latex -o a.pdf", "contradicts"),
        ("array --format latex -o folder/", "names a folder"),
        ("partial-sums --lines rows --columns 2", "only rows"),
        ("faces", "impossible"),
        ("orderings", "parity"),
        ("tour-figure", "parity"),
    ],
)
def test_requests_that_cannot_be_met(arguments, message):
    assert message in refusal("table", *arguments.split(), "-n", 4, "-t", 2)


def test_walks_that_are_not_paths_are_not_printed_as_blocks():
    with pytest.raises(ht.HeffterError, match="row 1 is simple from no start"):
        ht.render(ht.from_rows(NOT_SIMPLE), "base-blocks")


def svg_texts(text):
    return [
        (x.get("x"), x.get("y"), "".join(x.itertext()))
        for x in ElementTree.fromstring(text).findall("{*}text")
    ]


def test_the_tour_figure_numbers_the_cells_along_the_real_tour():
    texts = [
        x for x in svg_texts(ht.render(ht.construct(5, 10), "tour-figure", "svg")) if x[2].isdigit()
    ]
    xs, ys = (sorted({float(text[axis]) for text in texts}) for axis in (0, 1))
    cells = [
        (ys.index(float(y)), xs.index(float(x)))
        for x, y, _ in sorted(texts, key=lambda x: int(x[2]))
    ]
    assert len(set(cells)) == 25
    assert cells[1:] + cells[:1] == [
        ((i + 1) % 5, (j + (-1 if i == 4 else 1)) % 5) for i, j in cells
    ]


def test_the_block_figure_shows_two_blocks_with_one_edge_in_common():
    picture = ht.render(ht.construct(3, 9), "block-figure", "svg", rows=[2], columns=[3])
    labels = [text for _, _, text in svg_texts(picture)]
    assert sorted(numbers(" ".join(labels[:-3]))) == [-13, -4, 0, 6, 9, 11]
    assert labels[-2:] == ["block of column 3, plus 11", "shared difference ±5"]
    column, row, heavy = (
        x.get("points").split() for x in ElementTree.fromstring(picture).findall("{*}polyline")[:3]
    )
    edges = [set(map(frozenset, itertools.pairwise(walk))) for walk in (row, column)]
    assert edges[0] & edges[1] == {frozenset(heavy)}


def test_figures_work_for_every_small_shape_that_has_orderings():
    for m, n, _, k in naive.shapes(6):
        array = ht.construct(n, 2, m=m, k=k)
        assert svg_texts(ht.render(array, "block-figure", "svg"))
        if ht.find_orderings(array).orderings:
            assert len(svg_texts(ht.render(array, "tour-figure", "svg"))) == m + n + n * k


def test_every_character_that_is_given_a_command_compiles_with_only_the_packages_named():
    text = ht.render(ht.construct(1, 1), caption=" ".join(sorted(ENCODED)), floating=False)
    assert text.partition("\n")[2].isascii() and "≢" in text.partition("\n")[0]
    assert "ő" in typeset(host(text))


def test_a_host_in_which_the_hyphen_is_active_as_in_czech():
    active = r"\catcode`\-=13 \def-{\string-}"
    fragments = (ht.render(ht.construct(3, 9), sums=True, floating=x) for x in (True, False))
    assert typeset(host(active + "\n\n".join(fragments))).count("−10") == 2


def test_values_outlive_their_group_and_long_ones_break_across_lines():
    values = output("table", "values", "-n", 47, "-t", 2, "--name", "a")
    text = (
        rf"\begingroup {values}\endgroup\raggedright \heffter{{a}}{{row-face-lengths}} "
        rf"\heffter{{a}}{{v}}"
    )
    assert "4420" in typeset(host(text, options="twocolumn"))


def test_one_name_for_two_arrays_is_a_latex_error():
    nine, three = (output("table", "values", "-n", 3, "-t", t, "--name", "a_1") for t in (9, 3))
    assert "106" in typeset(host(nine + nine + r"\heffter{a_1}{genus}"))
    status, log = run_tex(host(nine + three + "Text"))
    assert status and "Two different arrays have the name a_1" in log


def test_a_block_names_a_start_that_is_not_the_first_cell():
    text = ht.render(ht.from_rows(LATE_START, t=1), "base-blocks", "markdown", lines="rows")
    assert r"| $R_{1}$ from $C_{3}$ | $\rightarrow$ | (0, 1, 11, 15, 4) |" in text
    assert text.count("from $C") == 1


def test_blocks_need_no_compatible_directions():
    request = ["-n", 3, "-t", 9, "--row-directions=+++"]
    assert "(0, 7, -9, 10)" in output("table", "base-blocks", *request)
    for command in (["table", "faces"], ["table", "array"], ["export", "--format", "csv"]):
        assert "not compatible" in refusal(*command, *request, status=1)


def test_an_appendix_gives_hyperref_a_plain_bookmark():
    body = output("appendix", "-n", 2, "-t", 2, "--no-preamble")
    status, log = run_tex(host(body, preamble=r"\usepackage{tikz,hyperref}"))
    assert status == 0 and "Token not allowed" not in log

"""Fragments in the documents of other people, and under their tools. The real programs run."""

import re
import subprocess
from pathlib import Path

import pytest

import heffter_tex as ht
from heffter_tex.rendering.options import KINDS
from heffter_tex.sync.hosts import WIDTHS
from tests.support import ROOT, host, need, need_tex_file, output, pdf_text, run_tex, typeset

FAMILY = ROOT / "docs/families/two-n.toml"
CAPTIONED = [kind for kind in KINDS if kind not in ("values", "construction", "proof")]
HOSTS = {
    "czech": (r"\usepackage[czech]{babel}", "czech.ldf"),
    "turkish": (r"\usepackage[turkish]{babel}", "turkish.ldf"),
    "restylefloat": (r"\usepackage{float}\restylefloat{table}\restylefloat{figure}", "float.sty"),
    "caption": (r"\usepackage{float,caption,hyperref}\restylefloat{table}", "caption.sty"),
    "extrarowheight": (r"\usepackage{array,calc}\setlength\extrarowheight{4pt}", "array.sty"),
}


def region(words):
    return f"% heffter-tex: begin {words}\n% heffter-tex: end\n"


def synced(source, name="draft.tex"):
    Path(name).write_text(source, encoding="utf-8")
    output("sync", name)
    return Path(name).read_text(encoding="utf-8")


def every_kind(n, caption="Named"):
    """Each kind as a box, as a float and in its place with a caption; then an appendix."""
    array = f"--from {FAMILY} -n {n}"
    regions = [region(f"values {array} --name mine") + r"Genus \heffter{mine}{genus}."]
    regions.append(region(f"construction {array}"))
    regions.append(region(f"proof --from {FAMILY.with_name('four-diagonals.toml')}"))
    regions.append(region(f"construction --from {FAMILY.with_name('four-diagonals.toml')}"))
    for kind in CAPTIONED:
        styles = ("", "--float", f"--bare --caption '{caption} {kind} -- 5%'")
        regions += [
            region(f"{kind} {array} {style}") + r"\clearpage" * (style == "--float")
            for style in styles
        ]
    regions.append(region(f"array {array} --sums --highlight 1,2 --mark-rules"))
    regions.append(region(f"partial-sums {array} --height 60pt --label long"))
    return "\n\n".join([*regions, region(f"appendix {array}")])


@pytest.mark.parametrize("name", HOSTS)
def test_every_kind_in_a_host_that_changes_the_rules(name):
    preamble, needed = HOSTS[name]
    need_tex_file(needed)
    tall = region("faces -n 13 -t 169 --float")
    source = host(every_kind(3) + tall, preamble=r"\usepackage{tikz}" + preamble)
    text = " ".join(typeset(synced(source)).split())
    assert f"Genus {ht.biembedding(ht.construct(3, 6)).genus}" in text
    assert all(f"Named {kind}" in text for kind in CAPTIONED)


@pytest.mark.parametrize("language", ["english", "czech", "turkish"])
def test_on_a_slide_a_fragment_is_in_the_body(language):
    need_tex_file(f"{language}.ldf")
    kinds = ["array --sums", "tour-figure", "block-figure --height 190pt", "array --float"]
    frames = (
        f"\\begin{{frame}}{{Title}}\n{region(f'{kind} -n 3 -t 6')}\\end{{frame}}" for kind in kinds
    )
    preamble = rf"\usepackage{{tikz}}\usepackage[{language}]{{babel}}"
    preamble += r"\renewcommand{\framesubtitle}[1]{SUBTITLE}"
    text = typeset(synced(host("\n".join(frames), "beamer", preamble=preamble)))
    assert "SUBTITLE" not in text and re.search(r"10\s+6\s+2", text)


def test_under_unicode_math_a_highlighted_cell_is_bold():
    need_tex_file("unicode-math.sty")
    need("pdffonts")
    for option, bold in (("", False), ("--highlight 1,2", True)):
        source = host(region(f"array -n 3 -t 6 {option}"), preamble=r"\usepackage{unicode-math}")
        typeset(synced(source), "xelatex")
        assert (b"Bold" in subprocess.check_output(["pdffonts", "host.pdf"])) == bold


def test_tables_and_figures_are_plain_latex():
    text = synced(every_kind(5).partition("Genus")[2])
    assert not re.findall(r"\\(?:catcode|g?def|let|kern)\b|\\(?!linewidth)[a-z]+=", text)


@pytest.mark.parametrize("change", ["added", "removed", "changed", "recaptioned"])
def test_latexdiff_of_every_kind_compiles(change):
    need("latexdiff")
    before = {"added": "Nothing yet."}.get(change, every_kind(3))
    after = {"removed": "Gone.", "changed": every_kind(5), "recaptioned": every_kind(3, "A_1")}
    for name, content in (("old.tex", before), ("new.tex", after.get(change, every_kind(3)))):
        synced(host(content, preamble=r"\usepackage{tikz}"), name)
    marked = subprocess.run(["latexdiff", "old.tex", "new.tex"], capture_output=True, text=True)
    status, log = run_tex(marked.stdout)
    assert r"\DIFaddbegin" in marked.stdout and status == 0, log[-2000:]
    assert ("Gone" if change == "removed" else "Genus") in pdf_text("host.pdf")


def test_a_fragment_that_is_too_wide_says_so_in_the_log():
    wide = ht.render(ht.construct(13, 169), floating=True)
    log = run_tex(host(wide, options="twocolumn"))[1].replace("\n", "")
    assert "make it with --width 229.5pt" in log
    assert "heffter-tex Warning" not in run_tex(host(wide))[1]


@pytest.mark.parametrize(("classes", "options", "width"), [row for row in WIDTHS if row[2]])
def test_the_widths_that_sync_knows_are_those_of_tex(classes, options, width):
    name = classes.split()[-1]
    need_tex_file(f"{name}.cls")
    options = options.replace(" ", ",")
    body = r"Text.\par\typeout{WIDTH \the\linewidth}"
    if name in ("revtex4-2", "acmart", "elsarticle"):
        body = rf"\title{{T}}\author{{A}}\maketitle {body}"
    source = rf"\documentclass[{options}]{{{name}}}\begin{{document}}{body}\end{{document}}"
    assert int(re.findall(r"WIDTH (\d+)", run_tex(source)[1])[-1]) == width


def test_a_new_region_takes_the_width_of_its_host_and_keeps_it():
    source = synced(host(region("array -n 13 -t 169 --float"), options="twocolumn"))
    assert "--width 229pt" in source and "253" in typeset(source)
    output("sync", "--check", "draft.tex")
    given = host(region("array -n 13 -t 169 --width 200pt"), options="twocolumn")
    assert "229pt" not in synced(given)

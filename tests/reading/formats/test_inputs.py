import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import DATA, NH_9, body, need, need_tex_file, only_array, run

PAPERS = sorted(path.name for path in (DATA / "cases" / "inputs").iterdir())
MORE = {
    "nested imports": {
        "main.tex": r"\usepackage{import}\begin{document}\import{a/}{one}\input{last}",
        "a/one.tex": r"\subimport{b/}{two}\input{last}",
        "a/b/two.tex": r"\input{last}\input{upper}\input{top}",
        **dict.fromkeys(
            ["last.tex", "a/last.tex", "a/b/last.tex", "a/upper.tex", "upper.tex", "top.tex"], "x"
        ),
    },
    "the main folder comes before the search path": {
        "main.tex": (
            r"\makeatletter\def\input@path{{a/}{b/}}\makeatother\begin{document}\input{one}\input{two}"
        ),
        **dict.fromkeys(["one.tex", "a/one.tex", "a/two.tex", "b/two.tex"], "x"),
    },
    "macros that an input defines": {
        "main.tex": (
            r"\usepackage{amsmath, mine}\let\load\input\begin{document}\load{defs}\piece{one}"
        ),
        "mine.sty": r"\RequirePackage{inner}",
        "inner.sty": r"\def\folder{tabs}",
        "defs.tex": (
            r"\newcommand{\piece}[1]{\IfFileExists{\folder/#1}{\input{\folder/#1}}{\input{no}}}"
        ),
        **dict.fromkeys(["tabs/one.tex", "no.tex"], "x"),
    },
    "only some chapters": {
        "main.tex": r"\includeonly{two}\begin{document}\include{one}\include{two}\input three ",
        **dict.fromkeys(["one.tex", "two.tex", "three.tex"], "x"),
    },
}


LEFT_TO_TEX = {
    "endinput-in-branch",
    "primitive-input",
    "macro-scope",
    "includecomment",
    "filecontents",
}


def assert_reads_what_tex_reads(may_warn=False):
    need("pdflatex")
    need_tex_file("subfiles.sty")
    subprocess.run(
        ["pdflatex", "-recorder", "-interaction=nonstopmode", "-draftmode", "main"],
        capture_output=True,
        check=True,
    )
    opened = re.findall(
        r"^INPUT ((?!/).*\.(?:tex|sty))$", Path("main.fls").read_text(), re.MULTILINE
    )
    # The record also has the files that LaTeX only looked for. The log shows which it then read.
    log = Path("main.log").read_text(errors="replace").replace("\n", "").replace("//", "/")
    read = {
        Path(name) for name in opened if re.search(rf"\((?:\./)*{re.escape(str(Path(name)))}", log)
    }
    helped = json.loads(run("check", "main.tex", "--json").stdout)
    assert set(map(Path, helped["files"])) >= read
    Path("main.fls").unlink()
    report = json.loads(run("check", "main.tex", "--json").stdout)
    if warned := any("check the PDF" in x["message"] for x in report["warnings"]):
        assert warned == may_warn
    else:
        assert set(map(Path, report["files"])) == read


@pytest.mark.parametrize("name", PAPERS)
def test_the_small_papers_against_pdflatex(name):
    shutil.copytree(DATA / "cases" / "inputs" / name, ".", dirs_exist_ok=True)
    main = Path("main.tex")
    main.write_text(main.read_text().replace("{article}", r"{article}\usepackage{amsmath}"))
    assert_reads_what_tex_reads(name in LEFT_TO_TEX)


@pytest.mark.parametrize("name", MORE)
def test_more_papers_against_pdflatex(name):
    for file, text in MORE[name].items():
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        whole = rf"\documentclass{{article}}{text}" + "\n\\end{document}"
        Path(file).write_text(whole if file == "main.tex" else text)
    assert_reads_what_tex_reads()


def test_a_grid_in_an_unknown_environment_or_command_is_read():
    for text in (
        rf"\begin{{mine}}[t]{{rrr}}{body(NH_9)}\end{{mine}}",
        rf"\mymatrix{{{body(NH_9)}}}",
    ):
        assert only_array("An NH_9(3;3): " + text)["rows"] == NH_9


def test_a_global_definition_in_a_group_raises_no_doubt():
    for prefix, warnings in ((r"\global", 0), ("", 1)):
        text = rf"{{{prefix}\def\x{{1}}}} See \x: \[\begin{{matrix}}{body(NH_9)}\end{{matrix}}\]"
        assert len(ht.check_text(text, "latex").warnings) == warnings

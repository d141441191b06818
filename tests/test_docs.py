"""The examples in the manual run. Those in docstrings run as doctests."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from heffter_tex import limits
from tests.support import ROOT, output, run, typeset

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/api.md"])
def test_the_python_examples(page):
    result = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_commands():
    for folder in ("docs", "tests/data"):
        shutil.copytree(ROOT / folder, folder)
    shutil.copy(ROOT / "README.md", ".")
    output("appendix", "-n", 3, "-t", 9, "--engine", "typst", "-o", "paper.pdf")
    lines = [
        line for page in PAGES for block in code_blocks(page, "sh") for line in block.split("\n")
    ]
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("heffter-tex ")]
    assert len(commands) >= 4
    for command in commands:
        output(*command)
    for transcript in (block for page in PAGES for block in code_blocks(page, "console")):
        command, _, printed = transcript.partition("\n")
        assert run(*shlex.split(command)[2:]).stdout == printed


def test_the_template_example():
    Path("mine/latex").mkdir(parents=True)
    Path("mine/latex/panel.tex").write_text(code_blocks(ROOT / "docs/templates.md", "latex")[0])
    assert r"1 & -10 & -2 \\ -4" in output(
        "table", "array", "-n", 3, "-t", 9, "--templates", "mine"
    )


def test_the_sample_paper_is_current_is_right_and_builds():
    paper = ROOT / "docs/sample/paper.tex"
    output("sync", "--check", paper, ROOT / "README.md")
    assert "3 arrays, 3 ok" in output("check", paper)
    assert "genus 696" in " ".join(typeset(paper.read_text()).split())


def test_links_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            headings = re.findall(
                r"^#+ (.*?)\??$", target.read_text() if anchor else "", re.MULTILINE
            )
            assert not anchor or anchor in [x.lower().replace(" ", "-") for x in headings]


def test_the_limits_stated_are_those_enforced():
    table = (ROOT / "docs/commands.md").read_text().partition("## Limits")[2]
    enforced = {x.largest for x in vars(limits).values() if isinstance(x, limits.Limit)}
    assert set(map(int, re.findall(r"n = (\d+)", table))) == enforced
    assert f"{limits.FILE_BYTES // 10**6} MB" in table and f"{limits.ENGINE_SECONDS} s" in table

from pathlib import Path

import pytest

from heffter_tex.rendering.templating import BUILT_IN
from tests.support import ROOT, output, refusal

ARRAY = ("table", "array", "-n", 3, "-t", 9, "--templates", "mine")


def override(text):
    Path("mine/latex").mkdir(parents=True)
    Path("mine/latex/panel.tex").write_text(text)


def test_one_template_can_be_replaced_and_the_others_stay():
    override("\\begin{pmatrix}<< panel.rows | join('\\\\\\\\') >>\\end{pmatrix}")
    text = output(*ARRAY)
    assert r"\begin{pmatrix}1 & -10 & -2\\-4" in text and text.startswith("% Needs amsmath")


@pytest.mark.parametrize(
    "mistake",
    [
        "<< panel.cells >>",
        "<% if %>",
        "<< 1 / 0 >>",
        "<< size.__class__.__mro__ >>",
        "<% include 'none' %>",
    ],
)
def test_a_mistake_is_reported_with_the_name_and_the_line(mistake):
    override(f"fine\n{mistake}\n")
    assert "mine/latex/panel.tex:2: " in refusal(*ARRAY)


def test_a_folder_without_templates_is_not_ignored():
    Path("mine").mkdir()
    assert "holds no template" in refusal(*ARRAY)


def test_every_format_has_every_template_and_each_is_documented():
    names = [
        {x.stem for x in (BUILT_IN / format).iterdir()} for format in ("latex", "markdown", "typst")
    ]
    assert (
        names[0] - {"preamble", "parts"}
        == names[1] | {"long-table", "pair", "together"}
        == names[2]
    )
    manual = (ROOT / "docs" / "templates.md").read_text()
    assert all(f"| `{name}` |" in manual for name in names[0])

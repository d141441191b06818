from pathlib import Path

import pytest

from tests.support import NH_9, check, grid, run


@pytest.mark.parametrize("directive", ["skpi", "expect", "expect NH(3;3)"])
def test_a_directive_that_has_no_effect_is_an_error(directive):
    code, _, errors = check(f"{grid(NH_9)}% heffter-tex: {directive}\n")
    assert code == 2 and errors[0].startswith("draft.tex:6:")


@pytest.mark.parametrize(
    ("broken", "message"),
    [
        (r"\input{absent}", "draft.tex:6: the input 'absent' is missing"),
        (r"\input{draft}", "draft.tex:6: draft.tex is input within itself"),
        (r"\begin{array}{rr} 1 & 2", "draft.tex:6: \\begin{array} is never ended"),
        (r"\begin{array}{rr} {1 & 2 \end{array}", "draft.tex:6: the braces of this table"),
    ],
)
def test_broken_sources_are_reported_and_the_rest_is_still_checked(broken, message):
    code, arrays, errors = check(grid(NH_9) + broken)
    assert (code, [x["status"] for x in arrays]) == (2, ["ok"]) and errors[0].startswith(message)


@pytest.mark.parametrize(
    "command",
    [
        r"\input{\unknown/part}",
        r"\foreach \i in {1,2} {\input{part\i}}",
        r"\NewDocumentCommand{\tab}{O{a}m}{\input{#1/#2}} \tab{part}",
        r"\subimport{elsewhere/}{part}",
        r"\include{absent}",
    ],
)
def test_an_input_that_cannot_be_followed_is_reported_with_its_place(command):
    Path("part.tex").write_text(grid(NH_9))
    assert check("\n\\input{part}")[0] == 0
    Path("a.tex").write_text(f"\n{command}")
    result = run("check", "a.tex", "--github")
    if "else" in command or "absent" in command:
        assert result.exit_code == 2
        assert result.stderr.startswith("::error file=a.tex,line=2::the input")
    else:  # TeX may well follow it.
        assert "::warning file=a.tex,line=2::the input" in result.stdout
        assert "check the PDF" in result.stdout

import json
import subprocess
import sys
from pathlib import Path

import pytest

import heffter_tex as ht
from heffter_tex.cli.main import cli
from tests.support import (
    H_5_3,
    PROGRAM,
    ROOT,
    SAMPLES,
    host,
    numbers,
    output,
    refusal,
    run,
    typeset,
)


def test_python_dash_m_and_the_version():
    assert ht.__version__ in subprocess.check_output([*PROGRAM, "--version"], text=True)
    assert f"version: {ht.__version__}" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize("name", cli.commands)
def test_every_option_has_help_and_is_in_the_manual(name):
    manual = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
    assert f"heffter-tex {name}" in output(name, "--help")
    for option in (x for x in cli.commands[name].params if x.param_type_name == "option"):
        assert option.help and any(
            f"`{flag}" in manual for flag in option.opts + option.secondary_opts
        ), option.opts


def test_list():
    rows = [line.split() for line in output("list", "-n", "12-13").splitlines()]
    assert ["13", "169", "507", "K_{3x169}", "n-squared", "42570"] in rows
    assert ["12", "3", "291", "K_{97x3}", "alternating", "impossible"] in rows
    assert [row[1] for row in rows if row[0] == "13"] == ["1", "2", "13", "26", "169", "338"]
    assert set(
        numbers(" ".join(x[:2] for x in output("list", "-n", "3-9", "-m", 4, "-k", 3).split("\n")))
    ) == {4, 8}
    assert "not checked" in output("list", "-n", 13, "--no-genus")
    assert r"| $K_{3\times 169}$ | n-squared | 42570 |" in output(
        "list", "-n", 13, "--format", "markdown"
    )
    assert "42570" in typeset(host(output("list", "-n", "1-20", "--format", "latex")))


@pytest.mark.parametrize(
    ("name", "start"), [("a.tex", "% Needs"), ("a.MD", "<!--"), ("a.typ", "//")]
)
def test_the_suffix_implies_the_format_and_messages_stay_off_standard_output(name, start):
    result = run("appendix", "-n", 3, "-t", "n^2", "-o", name)
    assert (
        result.stdout == "" and name in result.stderr and Path(name).read_text().startswith(start)
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("appendix -n 13 -t 5", "1, 2, 13, 26, 169, 338"),
        ("appendix -t 13", "-n N -t T"),
        ("appendix -n 3 -t 9 -o a.docx", "implies no format"),
        ("appendix -n 3 -t 9 -o a.md --format latex", "contradicts"),
        ("appendix -n 3 -t 9 -o a.pdf --no-preamble", "needs a preamble"),
        ("appendix -n 3 -t 9 --sections proofs", "must be one of summary"),
        ("appendix -n 3 -t 9 --width 20cm", "smaller --width"),
        ("export -n 3 -t 9 --row-directions up", "write it like"),
        ("export --from absent.csv", "cannot read absent.csv"),
        ("export --from . -n 3", "leave out -n"),
        ("check .", "cannot read"),
    ],
)
def test_requests_that_cannot_be_used(arguments, message):
    assert message in refusal(*arguments.split())
    assert not list(Path().iterdir())


def test_from_takes_one_valid_array_of_a_file():
    several = SAMPLES / "empty-cells.tex"
    assert "2: H_3(5;3)" in refusal("export", "--from", several)
    assert "from 1 to 3" in refusal("export", "--from", several, "--index", 4)
    assert json.loads(output("export", "--from", several, "--index", 1))["rows"] == H_5_3
    assert "row 3, column 5" in refusal("appendix", "--from", SAMPLES / "sign-slip.tex", status=1)
    assert "own" in output("table", "array", "--from", SAMPLES / "sign-slip.tex", "--own")


def test_an_array_that_is_valid_for_two_t_says_so_and_lets_the_user_choose():
    output("export", "-n", 4, "-t", 1, "-o", "a.csv")
    assert "also valid with -t 1" in run("export", "--from", "a.csv").stderr
    assert output("export", "--from", "a.csv", "-t", 1) == output("export", "-n", 4, "-t", 1)
    assert "t is not 8" in refusal("export", "--from", "a.csv", "-t", 8)


def test_the_file_being_read_is_never_overwritten():
    Path("a.tex").write_bytes(original := (SAMPLES / "decorated.tex").read_bytes())
    assert "is the file being read" in refusal("appendix", "--from", "a.tex", "-o", "a.tex")
    assert Path("a.tex").read_bytes() == original


def test_help_cuts_off_no_summary():
    commands = output("--help").partition("Commands:")[2]
    assert "appendix" in commands and "..." not in commands


def test_windows_does_not_expand_the_arguments():
    code = (
        "from heffter_tex import __main__; from heffter_tex.cli import main; "
        "main.cli = lambda **given: print(given); __main__.main()"
    )
    assert "'windows_expand_args': False" in subprocess.check_output(
        [sys.executable, "-c", code], text=True
    )

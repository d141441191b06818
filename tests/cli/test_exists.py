import json
from pathlib import Path

import pytest

import heffter_tex as ht
from tests.support import first_fault, host, names_in, output, refusal, run, typeset


def answers(*arguments):
    return json.loads(run("exists", *arguments, "--json").stdout)["answers"]


@pytest.mark.parametrize(
    ("labels", "status"),
    [
        (["H(7;3)", "NH(2;2)"], 0),
        (["H(7;3)", "integer H(7;3)"], 1),
        (["H(5,4;3,3)"], 1),
        (["integer H(n;3)"], 0),
    ],
)
def test_the_exit_status(labels, status):
    assert run("exists", *labels, "--max", 8).exit_code == status


def test_a_survey_lists_each_exception_and_the_totals():
    lines = output("exists", "integer H(n;3)", "--max", 8).splitlines()
    assert [x.split(":")[0] for x in lines] == [
        "integer H(3;3)",
        "integer H(6;3)",
        "integer H(7;3)",
        "6 cases",
    ]
    assert lines[-1] == "6 cases: 3 found, 3 impossible, 0 not found"


@pytest.mark.parametrize(
    ("label", "cases"),
    [
        ("H(m,n)", [f"H({m},{n})" for m in range(1, 5) for n in range(1, 5)]),
        ("H_t(3;3)", ["H(3;3)", "H_2(3;3)", "H_3(3;3)"]),
        ("H_{2n}(2n+1;3)", ["H_2(3;3)", "H_6(7;3)"]),
        ("^λH(3;3)", ["H(3;3)", "^2H(3;3)", "^3H(3;3)"]),
        ("H_nk(n/2;k)", ["H_2(1;1)", "H_4(2;1)", "H_8(2;2)"]),
    ],
)
def test_letters_run_over_their_admissible_values(label, cases):
    assert sorted(x["label"] for x in answers(label, "--max", 4)) == sorted(cases)


def test_the_json_is_a_certificate_that_check_reads():
    output("exists", "integer globally simple H(m,n)", "--max", 6, "-o", "a.json")
    found = [x for x in json.loads(Path("a.json").read_text())["answers"] if x["rows"]]
    assert output("check", "a.json").endswith(f"{len(found)} arrays, {len(found)} ok\n")
    found[0]["rows"][0][0] += 1
    assert first_fault(json.dumps(found[0]), "b.json")["row"] == 1


def test_jobs_change_nothing():
    assert answers("H(n;k)", "--jobs", 1) == answers("H(n;k)", "--jobs", 2)


def test_the_tables():
    assert "exhaustion" in typeset(
        host(output("exists", "integer H_t(n;k)", "--max", 8, "--format", "latex"))
    )
    assert r"| $\mathrm{H}(3,4)$ | 25 | found |" in output(
        "exists", "H(3,n)", "--max", 4, "--format", "markdown"
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["exists", "G(7;3)"], "is not a label"),
        (["exists", "H(7;3) please"], "is not a label"),
        (["exists", "magic H(7;3)"], "'magic' is not known"),
        (["exists", "shiftable ^2H(4;4)"], '"shiftable"'),
        (["exists", "cyclically 3-diagonal H_3(7;3)"], '"cyclically 3-diagonal"'),
        (["exists", "integer NH(3;3)"], '"integer"'),
        (["exists", "H(n;30)"], "no values up to 20"),
        (["exists", "H(n;3)", "--max", 1002], "a survey is n = 1001"),
        (["exists", "H(1002;1002)"], "the limit for a search"),
        (["exists", "H(9999;3)"], "an array is n = 5001"),
        (["export", "--array", "H(n;3)"], "give numbers for the letters n"),
        (["export", "--array", "integer H(7;3)"], "integer H(7;3) is impossible: all the entries"),
        (["export", "--array", "H(7;3)", "-t", 7], "leave out -n"),
        (["export", "-n", 3, "--seed", 1], "--seed belongs to --array"),
        (["table", "array", "-n", 8, "-h", 6], "h = nk/m"),
    ],
)
def test_what_is_refused(arguments, message):
    assert message in refusal(*arguments)


def test_a_non_zero_sum_label_gives_what_n_and_t_give():
    assert output("appendix", "--array", "NH_{169}(13;13)") == output(
        "appendix", "-n", 13, "-t", 169
    )
    assert output("export", "--array", "cyclically 3-diagonal NH(7;3)") == output(
        "export", "-n", 7, "-k", 3
    )


def test_a_label_in_a_directive():
    Path("a.tex").write_text(
        "% heffter-tex: begin array --array 'integer H(12;5)' --seed 2\n% heffter-tex: end\n"
    )
    output("sync", "a.tex")
    assert ht.read("a.tex")[0].rows == ht.find("integer H(12;5)", seed=2).array.rows


def test_arrays_that_differ_get_files_that_differ():
    for arguments in (["H(4;4)"], ["IH(4;4)"], ["H(4;4)", "--seed", 1], ["^2H(4;4)"], ["NH(4;4)"]):
        output("appendix", "--array", *arguments, "-d", "out", "--format", "latex")
    assert len(names_in("out")) == 5

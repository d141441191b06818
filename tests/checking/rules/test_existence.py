import json
from pathlib import Path

import pytest

from tests.checking.wordings import report
from tests.support import run


def verdicts(text):
    Path("a.tex").write_text(text)
    found = json.loads(run("check", "a.tex", "--json", "--allow-empty").stdout)["existence"]
    return [(x["verdict"], x["reason"]) for x in found]


@pytest.mark.parametrize(
    ("wording", "right", "wrong", "counterexample"),
    [
        (r"There is an integer $H(?;3)$.", "5", "6", "no integer H(6;3)"),
        (r"No integer $H(?;3)$ exists.", "7", "8", "an integer H(8;3) exists"),
        (r"There is an integer $H(n;3)$ for all $n\equiv ?\pmod 4$.", "1", "2", "n = 6"),
        (r"An $H(n;k)$ exists whenever $n\ge k\ge ?$.", "3", "2", "n = 2, k = 2"),
        (r"Let $n\ge3$. An integer $H(n;3)$ exists iff $n\equiv ?\pmod4$.", "0,1", "0", "n = 5"),
        (r"If an integer $H(n;?)$ exists, then $n\equiv 0,1 \pmod 4$.", "3", "4", "n = 6"),
        (r"For $n$ even there is no integer $H_?(n;3)$.", "{6n}", "1", "n = 4"),
        (
            r"An $H(n;3)$ exists for $n>2$, and an integer one if in addition $?|n$.",
            "4",
            "2",
            "n = 6",
        ),
    ],
)
def test_the_smallest_counterexample_is_given(wording, right, wrong, counterexample):
    assert {verdict for verdict, _ in verdicts(wording.replace("?", right))} <= {"holds", "tested"}
    verdict, reason = verdicts(wording.replace("?", wrong))[-1]
    assert verdict == "fails" and counterexample in reason


def test_a_theorem_is_only_tested_and_says_how_far():
    ((verdict, reason),) = verdicts(r"An $H(n;3)$ exists for all $n\ge3$.")
    assert (verdict, reason) == ("tested", "no counterexample in 22 cases with letters up to 24")


@pytest.mark.parametrize(
    "text",
    [
        r"There is an integer $H(n;3)$ for every good $n\ge3$.",
        r"Let $n$ be as in Lemma 2. Then an integer $H(n;3)$ exists for $n \ge 3$.",
        r"Throughout, $n$ is nice. \section{Results} There is an integer $H(n;3)$ for all $n>3$.",
        r"There is an integer $H(n;k)$ for all $n\ge3$.",
    ],
)
def test_a_hypothesis_that_is_not_understood_means_not_checked(text):
    assert [verdict for verdict, _ in verdicts(text)] == ["not checked"]


def test_h_may_mean_integer_unless_the_paper_shows_otherwise():
    assert report("There is no $H(6;3)$.").ok
    assert not report("Here is an $H(5;3)$: @53 There is no $H(6;3)$.").ok

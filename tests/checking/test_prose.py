"""What `check` promises of sentences."""

import json
from pathlib import Path

import pytest

from tests.checking.passages import outcome, passages
from tests.checking.wordings import faults_of, report
from tests.support import H_4_4, H_5_3, changed, grid, output, run

PASSAGES = list(passages())


@pytest.mark.parametrize("part", range(4))
def test_nothing_true_is_a_fault_and_what_is_false_is(part):
    for passage in PASSAGES[part::4]:
        assert outcome(passage.version(1))[0] != "fault", passage.text
        if passage.has_a_slot:
            is_caught = outcome(passage.version(2))[0] == "fault"
            assert is_caught != passage.topic.endswith("?"), passage.text


def test_a_third_of_the_passages_only_look_like_claims():
    assert 3 * sum(not x.has_a_slot for x in PASSAGES) >= len(PASSAGES) > 400


def test_a_figure_that_no_frame_took_is_listed_and_is_no_warning():
    Path("a.tex").write_text(f"An H(5;3): {grid(H_5_3)}It has genus 63.\nIts trace is $28$.")
    assert "1 sentence with figures not read" in output("check", "a.tex", "--strict")
    assert "a.tex:9: not read: Its trace is 28" in output("check", "a.tex", "--skipped")
    unread = json.loads(output("check", "a.tex", "--json"))["unread"]
    assert unread == [{"file": "a.tex", "line": 9, "text": "Its trace is 28"}]


@pytest.mark.parametrize(
    "sentence",
    [r"Here $v=2\cdot 15+2=31$.", r"Here $t=1,3$.", r"Its support is $[1,15]\cup S$."],
)
def test_nothing_read_in_part_is_said_to_hold_alone(sentence):
    found = report(f"An $H(5;3)$: @53 {sentence}")
    assert found.unread or not found.ok


IGNORE = "% heffter-tex: ignore genus\n"


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        (
            f"@53\n{IGNORE}It has genus 5. It lies in $Z_{{33}}$. Its genus is 6.",
            ["group", "genus"],
        ),
        (f"@53\nIt has genus 5 over $Z_{{33}}$. {IGNORE}", ["group"]),
        (
            f"Take\n{IGNORE}@53\nIt has genus 5. Its genus is 6.\nTake @34 Its genus is 7.",
            ["genus"],
        ),
    ],
)
def test_a_comment_switches_off_one_rule_for_one_sentence_or_array(text, rules):
    assert [fault.rule for fault in faults_of(report(text))] == rules


def test_an_unknown_rule_cannot_be_ignored():
    Path("a.tex").write_text("% heffter-tex: ignore genu\n" + grid(H_5_3))
    result = run("check", "a.tex")
    assert result.exit_code == 2 and "a.tex:1: ignore must be followed by rules" in result.stderr


def test_the_order_of_parts_counts_once_the_paper_has_stated_it():
    claim = r"An $NH_9(3;3)$: @N9 It decomposes $K_{9\times 3}$."
    assert outcome(claim)[0] == "warning"
    assert outcome(r"$K_{q\times r}$ has $q$ parts of size $r$. " + claim)[0] == "fault"
    assert outcome(r"$K_{r\times q}$ has $q$ parts of size $r$. " + claim)[0] == "nothing"


def test_a_slip_among_blocks_that_stand_together_is_a_fault_without_any_words():
    blocks = [[[x + by if x > 0 else x - by for x in row] for row in H_4_4] for by in (16, 32, 48)]
    assert outcome("".join(map(grid, blocks))) == ("nothing", "")
    blocks[1] = changed(blocks[1], 2, 3, 93)
    said, message = outcome("".join(map(grid, blocks)))
    assert said == "fault" and message.startswith("row 2, column 3: 93, where 39")

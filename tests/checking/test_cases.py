import json

import pytest

from tests.support import DATA, run

CASES = json.loads((DATA / "cases" / "expected.json").read_text())


def assert_as_expected(path, expected):
    result = run("check", "--allow-empty", "--json", path)
    report = json.loads(result.stdout)
    found = {
        "exit": result.exit_code,
        "strict": int(bool(result.exit_code or report["warnings"])),
        "ok": sum(x["status"] == "ok" for x in report["arrays"]),
        "why": expected["why"],
    }
    assert {key: found[key] for key in expected} == expected, report


@pytest.mark.parametrize("name", CASES)
def test_each_small_case_gets_its_answer(name):
    assert_as_expected(DATA / "cases" / name, CASES[name])

import re
from pathlib import Path

import pytest

from tests.support import output, run

MARKS = {"a.tex": "% {}", "a.md": "<!-- {} -->", "a.typ": "// {}"}


def synced(name):
    """A manuscript with a current table of the array whose first row is 1, -10, -2."""
    directives = ("heffter-tex: begin array -n 3 -t 9", "heffter-tex: end")
    path = Path(name)
    path.write_text("".join(MARKS[name].format(x) + "\n" for x in directives))
    output("sync", path)
    output("sync", "--check", path)
    return path


@pytest.mark.parametrize("name", MARKS)
@pytest.mark.parametrize(
    ("right", "wrong"),
    [(r"[-−]10\b", "10"), (r"\b11\b", "-11"), (r"\b11\b", "−11"), (r"\b11\b", "1 1")],
    ids=["lost minus", "added hyphen", "added minus", "split number"],
)
def test_a_region_with_one_changed_entry_is_stale_and_is_restored(name, right, wrong):
    path = synced(name)
    current = path.read_text(encoding="utf-8")
    edited, count = re.subn(right, wrong, current)
    assert count == 1
    path.write_text(edited, encoding="utf-8")
    assert run("sync", "--check", path).exit_code == 1
    output("sync", path)
    assert path.read_text(encoding="utf-8") == current


@pytest.mark.parametrize("name", MARKS)
def test_a_region_with_wider_spaces_is_current(name):
    path = synced(name)
    current = path.read_text(encoding="utf-8")
    edited, count = re.subn(r" (?=\S*11\b)", "    ", current)
    assert count == 1
    path.write_text(edited, encoding="utf-8")
    assert run("sync", "--check", path).exit_code == 0

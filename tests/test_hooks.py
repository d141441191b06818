"""The hooks, run by pre-commit itself with the heffter-tex that is installed here."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.support import H_5_3, ROOT, changed, grid, need, output


@pytest.fixture
def pre_commit(monkeypatch):
    need("git")
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    local = {"repo": "local", "hooks": [hook | {"language": "system"} for hook in hooks]}
    Path(".pre-commit-config.yaml").write_text(yaml.dump({"repos": [local]}))
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(Path(".cache").absolute()))
    subprocess.run(["git", "init", "-q"], check=True)

    def on(hook, name):
        subprocess.run(["git", "add", "--", "*.*", ":!.cache"], check=True)
        command = [sys.executable, "-m", "pre_commit", "run", hook, "--files", name]
        return subprocess.run(command, capture_output=True, text=True)

    return on


@pytest.mark.parametrize("name", ["paper.qmd", "paper.Rmd"])
def test_a_changed_family_refreshes_the_papers_that_use_it(pre_commit, name):
    shutil.copy(ROOT / "docs" / "families" / "two.toml", "mine.toml")
    paper = Path(name)
    paper.write_text(
        "<!-- heffter-tex: begin array --from mine.toml -n 3 -->\n<!-- heffter-tex: end -->\n"
    )
    assert pre_commit("heffter-tex-sync", name).returncode == 1 and "NH_2(" in paper.read_text()
    shutil.copy(ROOT / "docs" / "families" / "two-n.toml", "mine.toml")
    assert pre_commit("heffter-tex-sync", "mine.toml").returncode == 1
    assert "NH_6(" in paper.read_text()
    output("sync", "--check", paper)
    paper.write_text(paper.read_text().replace("| 1 |", "| 2 |"))
    assert f"{name}:" in pre_commit("heffter-tex-check", "mine.toml").stdout


def test_a_chapter_finds_a_main_file_whose_class_is_in_an_input(pre_commit):
    Path("head.tex").write_text("\\documentclass{article}\n\\newcommand{\\x}{12}\n")
    Path("main.tex").write_text("\\input{head}\n\\begin{document}\n\\input{one}\n\\end{document}")
    Path("one.tex").write_text("An $H(5;3)$: " + grid(changed(H_5_3, 3, 4, r"\x")))
    assert pre_commit("heffter-tex-check", "one.tex").returncode == 0
    Path("head.tex").write_text("\\documentclass{article}\n\\newcommand{\\x}{21}\n")
    assert "row 3, column 4" in pre_commit("heffter-tex-check", "head.tex").stdout

"""Limits, and the accidents that a long run meets. Time limits here only stop a hung test."""

import os
import pty
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from heffter_tex import limits
from tests.support import PROGRAM, ROOT, names_in, need, output, wait_until

SMALL = ["appendix", "-n", "3", "-t", "9"]


def capped(kind_and_size):
    def apply():
        for kind, size in kind_and_size.items():
            resource.setrlimit(kind, (size, size))

    return apply


def fake_engine(monkeypatch, script):
    Path("bin").mkdir()
    Path("temp").mkdir()
    Path("bin/pdflatex").write_text(f"#!/bin/sh\n{script}\n")
    Path("bin/pdflatex").chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")
    monkeypatch.setenv("TMPDIR", str(Path("temp").absolute()))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("table values -n 5002 -t 2", "an array is n = 5001"),
        (f"table values -n 3 -m {10**40} -t 2", "an array is n = 5001"),
        ("list -n 1-99999999999", "an array is n = 5001"),
        ("list -n 1-5001", "--no-genus"),
        ("appendix -n 1002 -t 2", "a text document is n = 1001"),
        ("export -n 5001 -t 2", "a text document is n = 1001"),
        ("appendix -n 302 -t 2 -d out", "through TeX is n = 301"),
        ("appendix -n 102 -t 2 -o a.pdf --engine typst", "through Typst is n = 101"),
        ("table tour-figure -n 103 -t 2", "a figure is n = 101"),
        ("claims --max-n 1002", "claims is n = 1001"),
        ("check big.tex", "MB"),
        ("sync big.tex", "MB"),
    ],
)
def test_what_is_past_a_limit_is_refused_with_little_memory_and_time(
    monkeypatch, arguments, message
):
    fake_engine(monkeypatch, "exit 1")
    with Path("big.tex").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    caps = {resource.RLIMIT_CPU: 5} | (
        {resource.RLIMIT_DATA: 130 << 20} if sys.platform == "linux" else {}
    )
    result = subprocess.run(
        [*PROGRAM, *arguments.split()], capture_output=True, text=True, preexec_fn=capped(caps)
    )
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr and result.stderr.count("\n") == 1
    assert names_in() == ["big.tex", "bin", "temp"]


def test_the_largest_array_gives_exact_answers():
    text = output(
        "table", "values", "-n", limits.MATHEMATICS.largest, "-t", "n^2", "--format", "markdown"
    )
    assert f"| edges | ${3 * 5001**4}$ |" in text and "| genus |" in text


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return bool(state.strip()) and not state.strip().startswith("Z")


@pytest.mark.parametrize(
    ("stop", "status"),
    [(signal.SIGINT, 130), (signal.SIGTERM, 143), (None, 3)],
    ids=["ctrl-c", "kill", "hung"],
)
def test_a_stopped_run_leaves_no_file_and_no_process(monkeypatch, stop, status):
    need("ps")
    child = Path("child").absolute()
    fake_engine(monkeypatch, f"echo partial > appendix.pdf; sleep 600 & echo $! > '{child}'; wait")
    Path("a.pdf").write_text("earlier")
    process = subprocess.Popen(
        [*PROGRAM, *SMALL, "-o", "a.pdf", "--timeout", "600" if stop else "1"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until(lambda: child.exists() and child.read_text().strip())
    if stop:
        process.send_signal(stop)
    messages = process.communicate(timeout=60)[1]
    assert process.returncode == status and "Traceback" not in messages
    assert stop or "was stopped after 1 s" in messages
    wait_until(lambda: not is_running(child.read_text().strip()))
    assert Path("a.pdf").read_text() == "earlier" and not names_in("temp")


def test_a_full_disk_leaves_the_earlier_file():
    Path("a.tex").write_text("earlier")
    result = subprocess.run(
        [*PROGRAM, *SMALL, "-o", "a.tex"],
        capture_output=True,
        text=True,
        preexec_fn=capped({resource.RLIMIT_FSIZE: 1000}),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert result.returncode == 2 and result.stderr.startswith("heffter-tex: cannot write a.tex")
    assert names_in() == ["a.tex"] and Path("a.tex").read_text() == "earlier"


@pytest.mark.parametrize("arguments", [SMALL, ["--help"]])
def test_a_full_standard_output_is_one_message(arguments):
    if not Path("/dev/full").exists():
        pytest.skip("there is no /dev/full")
    with Path("/dev/full").open("w") as full:
        result = subprocess.run(
            [*PROGRAM, *arguments], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert (
        result.returncode == 2
        and "No space left" in result.stderr
        and result.stderr.count("\n") == 1
    )


def test_a_closed_pipe_ends_quietly():
    command = [*PROGRAM, "appendix", "-n", "101", "-t", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_slow_work_shows_progress_on_a_terminal_and_nothing_when_piped(monkeypatch):
    fake_engine(monkeypatch, "sleep 3; echo pdf > appendix.pdf")
    screen, terminal = pty.openpty()
    piped = subprocess.Popen([*PROGRAM, *SMALL, "-o", "b.pdf"], stderr=subprocess.PIPE)
    subprocess.run([*PROGRAM, *SMALL, "-o", "a.pdf"], stderr=terminal, check=True)
    shown = os.read(screen, 10_000)
    os.close(screen), os.close(terminal)
    assert b"Running pdflatex ..." in shown and piped.communicate()[1] == b"Wrote b.pdf\n"


def make(*arguments):
    need("make")
    environment = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("MAKE", "MFLAGS", "ARGS"))
    }
    command = ["make", "-s", "-f", ROOT / "Makefile", *arguments]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment)


@pytest.mark.parametrize("arguments", [["appendix"], ["appendix", "T=13"], ["check"]])
def test_make_gives_the_usage_before_it_installs_anything(arguments):
    process = make(*arguments)
    assert f"Usage: make {arguments[0]}" in process.communicate()[1] and process.returncode
    assert not names_in()


def test_parallel_runs_of_make_set_up_once_and_write_whole_files():
    """A stand-in for venv and pip records each set-up, so that the test needs no network."""
    Path("Makefile").touch()
    Path("pyproject.toml").touch()
    python = (
        f'#!/bin/sh\n[ "$2" = pip ] && {{ sleep 1; echo pip >> installs; exit; }}\nexec '
        f'"{sys.executable}" "$@"\n'
    )
    Path("venv.py").write_text(
        "import os, pathlib\nos.makedirs('.venv/bin')\npython = pathlib.Path('.venv/bin/python')\n"
        f"python.write_text({python!r})\npython.chmod(0o755)\n"
    )
    runs = [
        make("appendix", "N=5", "T=2n", "FORMATS=latex markdown", f"PYTHON={sys.executable}")
        for _ in range(3)
    ]
    assert ["Traceback" in run.communicate()[1] or run.returncode for run in runs] == [0, 0, 0]
    assert Path("installs").read_text() == "pip\n" and not list(Path("output").glob(".*"))
    assert Path("output/appendix-n5-t10.tex").read_text() == output("appendix", "-n", 5, "-t", 10)

"""What the tests share: the paper's numbers, drafts, the command line, and real TeX runs."""

import json
import re
import shutil
import subprocess
import sys
import time
import unicodedata
from pathlib import Path

import pytest
from click.testing import CliRunner

import heffter_tex as ht
from heffter_tex.cli.main import cli

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
SAMPLES = DATA / "samples"
PAPER = json.loads((DATA / "paper_arrays.json").read_text())["arrays"]
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())
PROGRAM = [sys.executable, "-m", "heffter_tex"]

NH_9 = [[1, -10, -2], [-4, 13, 5], [7, 11, -8]]
H_5_3, H_3_5_3, TWOFOLD = (entry["rows"] for entry in EXPECTED["empty-cells.tex"])
H_3_4 = EXPECTED["not-only-arrays.tex"][0]["rows"]
# Every line sums to 0 in the integers.
H_4_4 = [[1, -2, -3, 4], [-5, 6, 7, -8], [-9, 10, 11, -12], [13, -14, -15, 16]]
# Row 1 is the one of Remark 2.1, turned so that it is simple only from a later start.
LATE_START = [[4, -11, 1, 10], [2, 3, 5, 6], [7, 8, 9, 12], [13, 14, 15, 16]]
# Row 1 has 1 + 2 - 3 = 0 = 4 + 5 - 9, and no start splits both runs.
NOT_SIMPLE = [[1, 2, -3, 4, 5, -9, 6], [7, 8, 10, 11, 12, 13, 14]]


def run(*arguments, input=None):
    """The command line, in this process. An exception that it lets through fails the test."""
    return CliRunner().invoke(cli, list(map(str, arguments)), input=input, catch_exceptions=False)


def output(*arguments):
    result = run(*arguments)
    assert result.exit_code == 0, result.stderr
    return result.stdout


def refusal(*arguments, status=2):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (status, "")
    return result.stderr


def check(content, name="draft.tex", *flags):
    """The exit status, the arrays that were not skipped, and the errors."""
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    result = run("check", name, "--json", *flags)
    report = json.loads(result.stdout)
    assert report["ok"] == (result.exit_code == 0)
    return (
        result.exit_code,
        [x for x in report["arrays"] if x["status"] != "skipped"],
        report["errors"],
    )


def only_array(content, name="draft.tex", status=0):
    code, arrays, errors = check(content, name)
    assert (code, len(arrays), errors) == (status, 1, []), (arrays, errors)
    return arrays[0]


def first_fault(content, name="draft.tex"):
    return only_array(content, name, status=1)["faults"][0]


def faults(content, format="latex"):
    """The rule and the text of each fault."""
    report = ht.check_text(content, format)
    return [(fault.rule, fault.text) for array in report.arrays for fault in array.faults]


def body(rows, cell=str, empty="", end=" \\\\\n"):
    return end.join(" & ".join(empty if x is None else cell(x) for x in row) for row in rows)


def grid(rows, **style):
    """A LaTeX array whose row i is on line i + 1."""
    return f"$\\begin{{array}}{{{'r' * len(rows[0])}}}\n{body(rows, **style)}\n\\end{{array}}$\n"


def changed(rows, row, column, value):
    rows = [list(line) for line in rows]
    rows[row - 1][column - 1] = value
    return rows


def numbers(text):
    return [int(x) for x in re.findall(r"-?\d+", text.replace("−", "-"))]


def names_in(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            pytest.skip(f"{program} is not installed")


def need_tex_file(name):
    need("kpsewhich")
    if subprocess.run(["kpsewhich", name], capture_output=True).returncode:
        pytest.skip(f"{name} is not installed")


def host(content, documentclass="article", options="", preamble=""):
    need_tex_file(f"{documentclass}.cls")
    return (
        f"\\documentclass[{options}]{{{documentclass}}}\n\\usepackage{{amsmath,amssymb}}\n{preamble}\n"
        f"\\begin{{document}}\n{content}\n\\end{{document}}\n"
    )


def run_tex(source, engine="pdflatex"):
    """The exit status and the log, from a run that shares no code with the product's."""
    need(engine)
    Path("host.tex").write_text(source, encoding="utf-8")
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "host.tex"]
    for _ in range(3):
        status = subprocess.run(command, capture_output=True, timeout=170).returncode
        log = Path("host.log").read_text(errors="replace")
        if status or "Rerun to get" not in log:
            break
    return status, log


def typeset(source, engine="pdflatex"):
    """Compile a document, insist that it is clean, and return its text."""
    status, log = run_tex(source, engine)
    assert status == 0, log[-2500:]
    complaints = (
        r"Overfull.*|Float too large.*|Reference .* undefined|multiply.defined|Missing character.*"
    )
    assert re.findall(complaints, log) == []
    return pdf_text("host.pdf")


def pdf_text(path, *flags):
    need("pdftotext")
    command = ["pdftotext", *(flags or ["-layout"]), str(path), "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    return unicodedata.normalize("NFC", text)


def assert_within_margins(path, margin=72):
    """Typst reports no overflow, so look at where the words are. Page numbers lie in the margin."""
    for width, height, page in re.findall(
        r'<page width="([\d.]+)" height="([\d.]+)">(.*?)</page>', pdf_text(path, "-bbox"), re.DOTALL
    ):
        boxes = [
            list(map(float, x))
            for x in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page)
        ]
        assert min(box[0] for box in boxes) > margin - 3
        assert max(box[2] for box in boxes) < float(width) - margin + 3
        assert sum(box[1] > float(height) - margin for box in boxes) <= 1

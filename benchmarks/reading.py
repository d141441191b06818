"""`check` beside the first release, which read far less of the prose, and as papers grow."""

import io
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import HEFFTER, Result, best_times, ms, program

import heffter_tex as ht

FIRST_RELEASE = "c5a5e6b"
EXAMPLES = [(11, 2), (10, 2), (11, 22), (13, 169), (11, 121), (13, 338), (15, 450), (11, 11)]
EXAMPLES += [(15, 3), (15, 5), (2, 1), (2, 4), (2, 8)]
PEAK = """
import re, sys, heffter_tex as ht
ht.check(sys.argv[1])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
PROSE = (
    r"Let $A$ be an $\N\H_t(n;n)$ over $\Z_v$. Then \[ S(R_i) = \left\{ k\frac{n-1}{2} : k \in "
    r"\left[1, \frac{n+1}{4}\right] \right\}, \] by Lemma~\ref{lem:main}. % a remark"
    "\n\n"
)


def manuscript() -> str:
    """100 kB of prose and formulas around 13 labelled arrays."""
    text = "\\def\\Z{\\mathbb{Z}}\\def\\H{\\mathrm{H}}\\def\\N{\\mathrm{N}}\n"
    for count, (n, t) in enumerate(EXAMPLES, start=1):
        rows = "".join(" & ".join(map(str, x)) + "\\\\ \\hline\n" for x in ht.construct(n, t).rows)
        text += f"An $\\N\\H_{{{t}}}({n};{n})$ in $\\Z_{{{2 * n * n + t}}}$:\n"
        text += f"$\\begin{{array}}{{|{'r|' * n}}}\\hline\n{rows}\\end{{array}}$\n\n"
        text += PROSE * ((100_000 * count // len(EXAMPLES) - len(text)) // len(PROSE) + 1)
    return text


def against_the_first_release() -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        start = f"import sys; sys.path.insert(0, {folder!r}); "
        start += "from heffter_tex.cli.main import main; main()"
        large, appendix = Path(folder, "large.tex"), Path(folder, "appendix.tex")
        large.write_text(manuscript() * 10)
        program(HEFFTER, "appendix", "-n", "201", "-t", "n^2", "-o", str(appendix))()
        for name, path in (("1 MB", large), ("the appendix for n = 201", appendix)):
            then = program(sys.executable, "-P", "-c", start, "check", str(path))
            mine, theirs = best_times(3, program(HEFFTER, "check", str(path)), then)
            work = f"check, {name}: time over that of {FIRST_RELEASE}"
            yield Result(work, f"{ms(mine)}; {ms(theirs)}", mine / theirs, 1.3)


def many_arrays() -> Iterator[Result]:
    rows = "".join(" & ".join(map(str, x)) + "\\\\\n" for x in ht.construct(3, 9).rows)
    one = f"An $NH_9(3;3)$ over $Z_{{27}}$:\n$\\begin{{matrix}}{rows}\\end{{matrix}}$\n\n"
    few, many = best_times(3, lambda: ht.check_text(one * 100), lambda: ht.check_text(one * 1000))
    yield Result(
        "check, 1,000 arrays: time over that for 100", f"{ms(many)}; {ms(few)}", many / few, 12
    )


def pdf() -> Iterator[Result]:
    """HEFFTER_PAPER may name the PDF of a real paper, in place of the generated one."""
    import pdfplumber
    import pypdfium2

    with TemporaryDirectory() as folder:
        paper, long = (
            Path(os.environ.get("HEFFTER_PAPER") or _typeset(folder)),
            Path(folder, "x.pdf"),
        )
        once, tenfold = pypdfium2.PdfDocument(paper), pypdfium2.PdfDocument.new()
        for _ in range(10):
            tenfold.import_pages(once)
        tenfold.save(long)

        def find_tables() -> object:
            with pdfplumber.open(paper) as document:
                return [page.find_tables() for page in document.pages]

        checks = (program(HEFFTER, "check", str(x)) for x in (paper, long))
        mine, longer, theirs = best_times(2, *checks, find_tables)
        small, large = (
            int(subprocess.check_output([sys.executable, "-c", PEAK, x])) for x in (paper, long)
        )
    work = f"check, a PDF of {len(once)} pages"
    yield Result(f"{work}: seconds", ms(mine), mine, 2)
    yield Result(
        f"{work}: speed-up on pdfplumber", f"{ms(mine)}; {ms(theirs)}", theirs / mine, 3, True
    )
    yield Result("ten times the pages: time per page", f"{ms(longer)}", longer / mine / 10, 1.2)
    yield Result(
        "ten times the pages: memory per page",
        f"{large >> 10} MB; {small >> 10} MB",
        large / small / 10,
        1.2,
    )


def _typeset(folder: str) -> Path:
    head = r"\documentclass[12pt]{article}\usepackage{amsmath,amssymb}\begin{document}"
    Path(folder, "paper.tex").write_text(head + manuscript() + r"\end{document}")
    subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], cwd=folder, capture_output=True)
    return Path(folder, "paper.pdf")

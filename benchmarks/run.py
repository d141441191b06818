"""Measure heffter-tex beside what people would use instead, and print each ratio and its target.

Every time is the best of several runs. The two sides of a ratio take turns, so that a busy spell on
the machine slows both. Exits with 1 if a target is missed. Arguments name the benchmarks to run.
"""

import compileall
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from reading import against_the_first_release, manuscript, many_arrays, pdf
from searching import against_cp_sat, ingredients, search_scaling, survey
from timing import HEFFTER, Result, best_times, ms, program

import heffter_tex as ht

IMPORTS = [sys.executable, "-c", "import numpy, jinja2, click, pylatex"]
# VmHWM is this process's own peak; ru_maxrss would start from that of its parent.
MEMORY = """
import re, heffter_tex as ht
peak = lambda: 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
ht.biembedding(ht.construct(3, 9))
before = peak()
ht.biembedding(ht.construct(3001, "n^2")).genus
print(peak() - before)
"""


def rendering() -> Iterator[Result]:
    import pandas
    import pylatex
    import tabulate

    rows = ht.construct(501, "n^2").rows

    def with_pylatex() -> object:
        table = pylatex.Tabular("r" * 501)
        for row in rows:
            table.add_row(row)
        return table.dumps()

    rivals = {
        "pandas": lambda: pandas.DataFrame(rows).style.to_latex(),
        "tabulate": lambda: tabulate.tabulate(rows, tablefmt="latex_raw"),
        "PyLaTeX": with_pylatex,
    }

    def ours() -> object:
        return ht.render(ht.construct(501, "n^2"), "array")

    *theirs, mine = best_times(3, *rivals.values(), ours)
    others = ", ".join(f"{name} {ms(x)}" for name, x in zip(rivals, theirs, strict=True))
    work = "n = 501, built and fitted: speed-up on the fastest renderer"
    yield Result(work, f"{ms(mine)}; {others}", min(theirs) / mine, 5, at_least=True)


def faces() -> Iterator[Result]:
    script: dict[str, object] = {"print": lambda *words: None}
    command = [HEFFTER, "export", "-n", "13", "-t", "169", "--format", "sage"]
    exec(subprocess.check_output(command), script)  # Our own script, for its graph and rotation.
    array = ht.construct(13, 169)
    sage, hundred = best_times(
        3,
        lambda: script["graph"].faces(script["embedding"]),  # type: ignore[attr-defined]
        lambda: [ht.biembedding(array).genus for _ in range(100)],
    )
    work = "n = 13, orderings, faces and genus: speed-up on Sage"
    yield Result(work, f"{ms(hundred / 100)}; Sage {ms(sage)}", 100 * sage / hundred, 1000, True)


def commands() -> Iterator[Result]:
    # As pip has done for the libraries that we are measured against.
    compileall.compile_dir(Path(ht.__file__).parent, quiet=1)
    with TemporaryDirectory() as folder:
        small, large = Path(folder, "small.tex"), Path(folder, "large.tex")
        small.write_text(manuscript())
        large.write_text(manuscript() * 10)
        imports, appendix, check, tenfold = best_times(
            10,
            program(*IMPORTS),
            program(HEFFTER, "appendix", "-n", "13", "-t", "169"),
            program(HEFFTER, "check", str(small)),
            program(HEFFTER, "check", str(large)),
        )
        inner, inner_tenfold = best_times(5, lambda: ht.read(small), lambda: ht.read(large))
    for work, mine, base, target in (
        ("appendix -n 13 -t 169: time over that of the imports", appendix, imports, 1.5),
        ("check, 100 kB: time over that of the imports", check, imports, 2.5),
        ("check, 1 MB: time over that for 100 kB", tenfold, check, 12),
        ("the same without start-up", inner_tenfold, inner, 12),
    ):
        yield Result(work, f"{ms(mine)}; {ms(base)}", mine / base, target)


def scaling() -> Iterator[Result]:
    def job(n: int, times: int) -> Callable[[], object]:
        return lambda: [ht.biembedding(ht.construct(n, "n^2")).genus for _ in range(times)]

    small, large = best_times(5, job(301, 10), job(3001, 1))
    small, large = small / 10 / 301**2 * 1e9, large / 3001**2 * 1e9
    yield Result(
        "n = 3001 over n = 301: time per cell", f"{large:.0f} ns; {small:.0f} ns", large / small, 2
    )
    peak = int(subprocess.check_output([sys.executable, "-c", MEMORY]))
    yield Result("n = 3001: peak bytes per cell", f"{peak / 1e6:.0f} MB", peak / 3001**2, 64)


def families() -> Iterator[Result]:
    folder = Path(__file__).parent.parent / "docs/families"
    for name, t in (("two", 2), ("two-n-squared", "2n^2"), ("divisor", None)):
        family = ht.read_family(folder / f"{name}.toml")
        cases = [(x["n"], t or x["t"]) for x in family.audit(199).tested]
        mine, built_in = best_times(
            5, partial(family.audit, 199), partial(build_and_verify, cases, name)
        )
        work = f"`{name}.toml` to n = 199, over building and verifying the built-in arrays"
        yield Result(work, f"{ms(mine)}; {ms(built_in)}", mine / built_in, 3)


def proofs() -> Iterator[Result]:
    folder = Path(__file__).parent.parent / "docs/families"
    for name in ("four-diagonals", "two", "two-n", "n-squared", "two-n-squared"):
        (mine,) = best_times(2, program(HEFFTER, "family", str(folder / f"{name}.toml"), "--prove"))
        yield Result(f"`{name}.toml` proved: seconds", ms(mine), mine, 2 if "diag" in name else 30)


def build_and_verify(cases: list[tuple[int, int | str]], name: str) -> None:
    for n, t in cases:
        assert ht.verify(ht.construct(n, t, construction=name)).globally_simple


def main() -> int:
    print("| work | result | target | measured |\n|---|--:|--:|---|")
    missed = False
    everything = [scaling, commands, rendering, faces, families, proofs]
    everything += [against_the_first_release, many_arrays, pdf]
    everything += [against_cp_sat, ingredients, search_scaling, survey]
    for benchmark in (x for x in everything if x.__name__ in sys.argv[1:] or not sys.argv[1:]):
        for x in benchmark():
            target = f"{'≥' if x.at_least else '≤'} {x.target:g}{'' if x.met else ', MISSED'}"
            print(
                f"| {x.work} | {x.value:.{0 if x.value > 20 else 2}f} | {target} | {x.measured} |",
                flush=True,
            )
            missed |= not x.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

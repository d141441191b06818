import ast
import copy
import subprocess
import sys

import numpy as np
import pytest
from pylatex import Document

import heffter_tex as ht
from tests.support import H_5_3, NH_9, ROOT, SAMPLES, changed, typeset

LAYERS = [
    "errors",
    "limits",
    "wording",
    "literature",
    "randomness",
    "workers",
    "solvers",
    "text",
    "formulas",
    "arrays",
    "embeddings",
    "families",
    "constructions",
    "completion",
    "proving",
    "reading",
    "rendering",
    "pdf",
    "files",
    "checking",
    "sync",
    "api",
    "cli",
]


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text()
    for name in ht.__all__:
        assert getattr(ht, name).__doc__ and f"`{name}" in manual
    with pytest.raises(AttributeError):
        _ = ht.nonesuch


def test_an_array_is_an_immutable_value():
    array = ht.construct(3, 9)
    with pytest.raises(ValueError, match="read-only"):
        array.entries[0, 0] = 2
    with pytest.raises(AttributeError):
        array.construction = "mine"
    array.rows[0][0] = 2
    assert array.rows == NH_9
    assert {array} == {ht.from_rows(np.array(NH_9) % 27, t=np.int64(9))} != {ht.construct(3, 3)}


@pytest.mark.parametrize("rows", [[], [[]], [[1, 2], [3]], [[1.5]], [["1"]], [[None]]])
def test_rows_that_are_no_grid_of_integers_are_refused(rows):
    with pytest.raises(ht.HeffterError):
        ht.from_rows(rows)


def test_an_invalid_array_is_never_rendered():
    with pytest.raises(ht.VerificationError, match="row 3, column 3"):
        ht.render(ht.from_rows(changed(NH_9, 3, 3, 4), t=9))


def test_read_gives_the_arrays_with_their_places_and_faults():
    first, *others = ht.read(SAMPLES / "empty-cells.tex")
    assert (first.line, first.rows, first.faults, len(others)) == (3, H_5_3, (), 2)
    assert ht.verify(first.array).ok
    (fault,) = ht.read(SAMPLES / "sign-slip.tex")[0].faults
    assert (fault.line, fault.row, fault.column) == (5, 3, 5)
    with pytest.raises(ht.HeffterError, match="cannot read"):
        ht.read("absent.tex")


def test_jupyter_shows_a_table_and_says_when_it_is_cut_or_invalid():
    html = ht.construct(3, 9)._repr_html_()
    assert html.count("<td") == 9 and "−10" in html and "Not an" not in html
    assert "cut to 40" in ht.construct(41, 1)._repr_html_()
    assert "Not an" in ht.from_rows(changed(NH_9, 3, 3, 4), t=9)._repr_html_()


def test_pylatex_objects_bring_their_packages():
    document = Document(lmodern=False, page_numbers=False, fontenc=None)
    for kind in ("faces", "tour-figure", "array"):
        document.append(ht.to_pylatex(ht.construct(5, 10), kind, floating=True))
    assert "genus 696" in " ".join(typeset(document.dumps()).split())


def test_imports_run_one_way():
    package = ROOT / "heffter_tex"
    for path in package.rglob("*.py"):
        layer = path.relative_to(package).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text())):
            if (
                layer in LAYERS
                and isinstance(node, ast.ImportFrom)
                and "heffter_tex." in node.module
            ):
                assert LAYERS.index(node.module.split(".")[1]) <= LAYERS.index(layer), path


def test_the_command_line_starts_without_the_heavy_libraries():
    code = (
        "import sys, heffter_tex.cli.main; print(*{'numpy', 'jinja2', 'pylatex'} & "
        "set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""


@pytest.mark.parametrize(
    "mistake",
    [
        lambda a: ht.render(a, highlight=(2, 3)),
        lambda a: ht.render(a, rows="1-3"),
        lambda a: ht.render(a, "appendix", sections="summary"),
        lambda a: ht.render(a, colour="red"),
        lambda a: ht.render(a.rows),
        lambda a: ht.verify(a.rows),
        lambda a: ht.biembedding(a, [1, 1, -1]),
        lambda a: ht.from_rows([1, 2, 3]),
    ],
)
def test_an_argument_of_the_wrong_kind_gets_a_message(mistake):
    with pytest.raises(ht.HeffterError):
        mistake(ht.construct(3, 9))


def test_results_behave_as_python_objects_should():
    array = ht.construct(3, 9)
    assert copy.deepcopy(array) == array and not copy.deepcopy(array).entries.flags.writeable
    assert ht.find_orderings(array) and not ht.find_orderings(ht.construct(2, 2))
    assert repr(ht.to_pylatex(array)).startswith("Fragment(")
    assert ht.from_rows([[1, 2], [2, 1]]).label == "^2NH(2;2)"


def test_an_array_comes_back_from_its_entries_with_its_credit():
    for array in (ht.construct(5, 1, k=3), ht.construct(5, 10)):
        again = ht.from_rows(array.entries)
        assert (again.rows, again.construction) == (array.rows, array.construction)
    assert ht.verify(ht.from_rows([[1, 0], [3, 4]])).faults[0].condition == "subgroup"


def test_check_reads_a_file_or_a_string_and_raises_nothing_for_a_fault():
    path = SAMPLES / "sign-slip.tex"
    on_disk, in_memory = ht.check(path), ht.check_text(path.read_text())
    assert not on_disk.ok and not in_memory and on_disk.arrays[0].rows == in_memory.arrays[0].rows
    assert str(in_memory.arrays[0].faults[0]).startswith("<text>:5: row 3, column 5")
    assert ht.check(path, own=True).ok and not ht.check_text("Words.").ok
    assert ht.check_text("Words.", allow_empty=True).ok
    assert [x.rule for x in ht.check("absent.tex").errors] == ["source"]
    with pytest.raises(ht.HeffterError, match="one of latex"):
        ht.check_text("", "docx")

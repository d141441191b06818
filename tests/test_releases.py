"""What a release offered is still offered, and what users stored with it still opens."""

import pytest

import heffter_tex as ht
from tests.released import offered
from tests.support import DATA, H_5_3, output

KINDS = "appendix array partial-sums base-blocks faces orderings values block-figure tour-figure"


@pytest.mark.parametrize("release", ["c5a5e6b", "3e183d6"])
def test_all_that_a_release_offered_is_still_offered(release):
    recorded = set((DATA / f"release-{release}.txt").read_text().splitlines())
    assert len(recorded) > 500 and sorted(recorded - offered()) == []


@pytest.mark.parametrize("format", ["latex", "markdown", "typst"])
@pytest.mark.parametrize("kind", KINDS.split())
@pytest.mark.parametrize("folder", ["format-1-templates", "format-2-templates"])
def test_copied_templates_still_run(folder, kind, format):
    for array in (ht.construct(5, 10), ht.from_rows(H_5_3)):
        text = ht.render(array, kind, format, templates=DATA / "stored" / folder)
        assert "Made by: heffter-tex" in text and len(text) > 200


def test_the_families_of_format_2_hold_and_their_regions_are_current():
    folder = DATA / "stored" / "format-2-family"
    for name in ("divisor.toml", "four-diagonals.toml"):
        assert ht.read_family(folder / name).audit(max=9).holds
    output("sync", "--check", folder / "paper.tex")
    assert "1 array, 1 ok" in output("check", folder / "paper.tex")


@pytest.mark.parametrize("name", ["paper.tex", "paper.md", "paper.typ"])
@pytest.mark.parametrize("folder", ["format-1-regions", "format-2-regions"])
def test_regions_that_a_release_wrote_are_current(folder, name):
    output("sync", "--check", DATA / "stored" / folder / name)

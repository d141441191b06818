"""Each threshold on both sides. The numbers are written out, so that changing one fails here."""

import numpy as np

import heffter_tex as ht
from tests.support import H_4_4, NH_9, TWOFOLD, changed, check, grid


def statuses(text):
    return [x["status"] for x in check(text)[1]]


def spoilt(rows, count):
    """The rows with their first entries replaced by a repeat of the last."""
    cells = [x for row in rows for x in row]
    cells[:count] = [cells[-1]] * count
    return np.reshape(cells, np.shape(rows)).tolist()


def verdict(text):
    report = ht.check_text(text.replace("GRID", grid(NH_9)))
    return "fault" if not report.ok else "warning" if report.warnings else "nothing"


def test_how_long_an_array_stays_under_discussion():
    def after(count):
        return verdict("GRID " + "We go on. " * count + "The genus is 107.")

    assert (after(5), after(6)) == ("fault", "nothing")


def test_how_far_ahead_a_sentence_looks():
    def before(count):
        return verdict("We work in Z_28. " + "We go on. " * count + "Consider GRID")

    assert (before(1), before(2), before(3)) == ("fault", "fault", "nothing")


def test_how_many_unknown_words_may_part_an_array_from_its_figure():
    def with_words(words, genus):
        return verdict(f"GRID Its {words} embedding has genus {genus}.")

    assert (with_words("nice neat", 107), with_words("nice neat tame", 107)) == ("fault", "nothing")
    assert (with_words("nice", 119), with_words("nice", 120)) == ("fault", "warning")


def test_the_share_of_terms_that_ties_a_list_to_its_array():
    def with_sums(terms):
        report = ht.check_text(
            f"An NH_10(5;5): {grid(ht.construct(5, 10).rows)} Row 1 has the partial sums ${terms}$."
        )
        return report.ok, len(report.warnings)

    assert with_sums((1, 24, 37, 3, 4)) == (False, 0) and with_sums((1, 24, 2, 3, 4)) == (True, 1)


def test_the_fewest_cells_of_a_block():
    assert statuses("The block " + grid([[1, 5, -6], [-2, -9, 11]])) == ["ok"]
    assert statuses("The block " + grid([[1, 5, -6], [-2, None, 11]])) == []


def test_the_fewest_cells_from_which_a_slip_is_guessed():
    assert statuses(grid(spoilt(NH_9, 1))) == ["fault"]
    assert statuses(grid(spoilt(ht.construct(4, 1, m=2).rows, 1))) == []


def test_the_fewest_cells_of_a_folded_array_with_a_slip():
    assert statuses(grid(changed(TWOFOLD, 2, 3, 3))) == ["fault"]
    threefold = [[1, 2, -3], [2, -3, 1], [-3, 1, 2]]
    assert statuses(grid(threefold)) == ["ok"]
    assert statuses(grid(changed(threefold, 1, 1, 2))) == []


def test_the_smallest_square_that_is_seen_to_lack_a_line():
    assert statuses(grid(ht.construct(5, 10).rows[1:])) == ["fault"]
    assert statuses(grid(ht.construct(4, 2).rows[1:])) == []


def test_the_share_of_cells_that_makes_a_grid_a_construction():
    def with_signs_changed(count):
        cells = ht.construct(9, 18).entries.copy()
        cells.ravel()[:count] *= -1
        return statuses("An NH_18(9;9):" + grid(cells.tolist()))

    assert with_signs_changed(27) == ["fault"] and with_signs_changed(28) == ["ok"]


def test_the_slips_for_which_an_unlabelled_grid_is_still_suspect():
    rows = np.abs(ht.construct(8, 128).entries.T).tolist()
    reports = [ht.check_text("Heffter. " + grid(spoilt(rows, count))) for count in (8, 9)]
    assert [(x.arrays, len(x.warnings)) for x in reports] == [([], 1), ([], 0)]


def test_the_slips_that_it_may_have_if_its_lines_sum_to_zero():
    def with_repeats(blocks):
        rows = np.block([[shift(H_4_4, 16 * (2 * i + j)) for j in range(2)] for i in range(2)])
        for i in range(blocks):
            rows[i, 4:] = rows[i, :4]
        return rows

    rows = with_repeats(4).tolist()
    assert statuses(grid(changed(rows, 1, 8, 1))) == ["fault"]
    assert statuses(grid(changed(rows, 8, 8, 1))) == []


def shift(rows, by):
    return np.array(rows) + by * np.sign(rows)

from itertools import permutations, product

import pytest

import heffter_tex as ht
from heffter_tex.arrays.parameters import divisors
from heffter_tex.arrays.repairs import single_exchange
from heffter_tex.arrays.simplicity import simple_order
from tests import naive
from tests.support import H_3_4, H_5_3, changed


def test_divisors_agree_with_trying_every_number():
    for number in range(1, 200):
        assert divisors(number) == naive.divisors(number)


def test_equal_arrays_of_one_row_are_one_member_of_a_set():
    arrays = [ht.from_rows([row], t=1) for row in ([1, 2, 3], [1, 2, 3], [2, 1, 3])]
    assert len(set(arrays)) == 2


def test_a_line_that_is_read_backwards_starts_at_its_last_filled_cell():
    array, backwards = ht.from_rows(H_5_3), [-1] * 5
    places = [[j for j, x in enumerate(row, start=1) if x] for row in H_5_3]
    firsts, lasts = [x[0] for x in places], [x[-1] for x in places]
    assert array.late_starts("row", lasts, backwards) == {}
    assert array.late_starts("row", firsts, backwards) == dict(enumerate(firsts))


@pytest.mark.parametrize(("length", "v"), [(3, 7), (4, 6), (5, 5)])
def test_the_simple_order_of_a_line_is_the_first_of_all_that_are_simple(length, v):
    for line in product(range(1, v), repeat=length):
        orders = map(list, permutations(range(length)))
        first = next((x for x in orders if naive.is_simple([line[i] for i in x], v)), None)
        assert simple_order(line, v) == (first, first is None), line


def test_an_exchange_within_a_row_is_found_and_a_valid_array_needs_none():
    exchanged = changed(changed(H_3_4, 2, 1, H_3_4[1][2]), 2, 3, H_3_4[1][0])
    assert single_exchange(ht.from_rows(exchanged, t=1, zero_sum=True)) == ((1, 0), (1, 2))
    assert single_exchange(ht.from_rows(H_3_4)) is None


def test_there_are_at_most_50_witnesses_of_a_kind():
    rows = [[x] for x in range(1, 61)]
    faults = ht.verify(ht.from_rows(rows, t=1, lam=1, zero_sum=True)).faults
    assert [fault.row for fault in faults if fault.row] == list(range(1, 51))

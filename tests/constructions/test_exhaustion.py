import pytest

import heffter_tex as ht
from tests import naive


def test_an_array_that_cannot_be_printed_is_not_called_impossible():
    # In Z_4 both 2 and -2 are printed as 2, and every such integer array needs the two.
    witness = [[1, 1, -2], [-1, -1, 2]]
    assert naive.is_heffter(witness, 3, 2, 1, lam=4, zero_sum=True) and naive.is_integer(witness)
    answer = ht.find("integer ^4H(2,3)")
    assert answer.status == "not found" and "the entry -2" in answer.reason


@pytest.mark.parametrize("lam", [1, 2, 3, 4, 6, 8])
@pytest.mark.parametrize("letters", ["H", "NH", "integer H"])
def test_impossible_is_said_of_exactly_the_tiny_arrays_that_do_not_exist(letters, lam):
    qualifier, _, kind = letters.rpartition(" ")
    for m, n, h, k in naive.shapes(4):
        if n * k > 6 or 2 * n * k % lam:
            continue
        for t in naive.divisors(2 * n * k // lam):
            answer = ht.find(f"{qualifier} ^{lam}{kind}_{t}({m},{n};{h},{k})")
            exists = naive.any_array(m, n, h, k, t, lam, kind == "H", bool(qualifier))
            assert (answer.status != "impossible") == exists, answer.label

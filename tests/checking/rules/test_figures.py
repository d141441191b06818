import pytest

from tests.checking.wordings import assert_told_apart


@pytest.mark.parametrize(
    ("wording", "right", "wrong"),
    [
        (r"Take the $?\times 4$ array @34", "3", "4"),
        (r"Each row of @73 contains ? filled cells.", "three", "four"),
        (r"@73 It has ? empty cells in each column.", "4", "3"),
        (r"@77 Here $t=?$.", "7", "3"),
        (r"@34 Its rows give a cyclic $?$-cycle decomposition.", "4", "3"),
        (r"@53 The biembedding has 31 vertices and ? edges.", "465", "466"),
        (r"@34 The surface has Euler characteristic $?$.", "-100", "-98"),
    ],
)
def test_true_and_false_in_several_wordings(wording, right, wrong):
    assert assert_told_apart("figures", wording, right, wrong)

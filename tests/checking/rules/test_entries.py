import pytest

from tests.checking.wordings import assert_left_alone, assert_told_apart


@pytest.mark.parametrize(
    ("wording", "right", "wrong"),
    [
        (r"Let $A=$ @53 Then $A(3,4)=?$.", "12", "10"),
        (r"Let $A=$ @53 Then $a_{2,3}=?$.", "25", "6"),
        (r"@N10 Here 13 is in row 1 and column ?.", "3", "2"),
        (r"@43 The cell $(2,?)$ is empty.", "3", "4"),
        (r"@43 The entry in position $(?,1)$ is 12.", "1", "9"),
        (r"Rows and columns are numbered from $0$. Let $L=$ @44 Then $L(1,2)=?$.", "7", "-2"),
    ],
)
def test_true_and_false_in_several_wordings(wording, right, wrong):
    assert assert_told_apart("entries", wording, right, wrong)


def test_the_entry_of_another_matrix_is_left_alone():
    assert_left_alone(r"Let $A=$ @53 Its transpose is $B$. Then $b_{1,4}=-15$.")

import pytest

from heffter_tex.arrays.label_grammar import find_labels
from heffter_tex.reading.prose.tokens import tokens_of


def groups_in(text):
    return [token.value for token in tokens_of(text, 0) if token.kind == "GROUP"]


def labels_in(text):
    labels = (spelt.meanings[0].at({}) for spelt in find_labels(text) if spelt.meanings)
    return [str(label) for label in labels if label]


@pytest.mark.parametrize(
    "spelling",
    [
        r"$\N\H_{169}(13;13)$",
        r"\mathrm{NH}_{169}(13; 13)",
        r"NH$_{169}(13;13)$",
        r"{\rm NH}_{169}\left(13;13\right)",
        r"\operatorname{NH}_{13^2}(13,13;13,13)",
        r"\NH_{169}\,(13;\,13)",
        r"\mathrm{N}\mathrm{H}_{169}(13;13)",
        "NH_169(13;13)",
        "NH₁₆₉(13;13)",
        "NH<sub>169</sub>(13;13)",
        r"**NH\_169(13;13)**",
        r"\textup{NH}\textsubscript{169}(13;13)",
        "NH169(13;13)",
        r"\mathrm{NH} _ {169}(13;13)",
        r"an~$\text{NH}_{169}(13;13)$",
    ],
)
def test_spellings_of_a_label(spelling):
    assert labels_in(f"Here is {spelling}.") == ["NH_169(13;13)"]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (r"${}^{2}\H_{3}(4;3)$, $^2\mathrm{NH}(4;3)$", ["^2H_3(4;3)", "^2NH(4;3)"]),
        (
            r"$\N\H_t(5;5)$, $^\lambda\H_{2n}(3;3)$, an H(3,4)",
            ["NH_t(5;5)", "^λH_t(3;3)", "H(3,4;4,3)"],
        ),
        (r"GRAPH(3,3), H(n;3), f(3;3), H(5;4,3), MAX(3,3)", []),
        (
            r"SMA(5;3), \mathrm{W}\mathrm{H}_2(3;3), IHS(3,4;2), {\rm IH}(3,4), IHS(5,5;3,3;2)",
            ["SMA(5;3)", "WH_2(3;3)", "IHS(3,4;2)", "H(3,4;4,3)", "IHS(5,5;3,3;2)"],
        ),
        (
            "A H(5;3), the array B$H(3,4)$, {\\rm N} {\\rm H}(3;3)",
            ["H(5;3)", "H(3,4;4,3)", "NH(3;3)"],
        ),
    ],
)
def test_other_labels_and_things_that_are_none(text, labels):
    assert labels_in(text) == labels


def test_spellings_of_a_group():
    text = (
        r"\Z_{60} \mathbb{Z}_{60} {\mathbb Z}_{60} \ZZ_{60} Z_60 ℤ₆₀ Z<sub>60</sub> \Z/60\Z "
        r"\mathbb{Z} _ {60}"
    )
    assert groups_in(text) == [(60,)] * 9
    assert not groups_in(r"\Z_{2n+1}, \Z_{3^2}, XYZ_5, \Z_v")
    products = r"\Z_3\times\Z_9, \mathbb{Z}_{3} \oplus \mathbb{Z}_{9}, Z_3 x Z_9, ℤ₃ × ℤ₉"
    assert groups_in(products) == [(3, 9)] * 4
    others = r"\Z_5^2, \mathbb{F}_{25}, GF(27), \Z_3\times G, \Z_p^2 \Z_5^n"
    assert groups_in(others) == [(5, 5), (), (), (), ()]
    assert groups_in(r"\mathbb{F}_{31}, GF(31)") == [(31,)] * 2

import pytest

from heffter_tex.reading.prose.frames import FRAMES
from heffter_tex.reading.prose.patterns import pattern
from heffter_tex.reading.prose.tokens import tokens_of


@pytest.mark.parametrize("frame", FRAMES, ids=lambda frame: frame.example)
def test_each_frame_reads_its_example(frame):
    assert pattern(frame.pattern).find(tokens_of(frame.example, 0))("x")


@pytest.mark.parametrize(
    ("text", "sentence", "found"),
    [
        ("give~ x=NUM", "it gives 3", "3"),
        ("x=(row | column)+ sums", "row column sums", "column"),
        ("x=NUM !cells", "3 cells and 4 rows", "4"),
        ("^ x=_ &NUM", "row 3", "row"),
        ("x=word $", "row 3 ends", "ends"),
        ("(a | an)? x=LABEL", "not H(3;3)", "H(3;3)"),
    ],
)
def test_the_notation(text, sentence, found):
    assert pattern(text).find(tokens_of(sentence, 0))("x")[-1].text == found


def test_latex_markdown_and_unicode_give_the_same_tokens():
    spellings = [
        r"an $\mathrm{NH}_{169}(13;13)$ over~$\mathbb{Z}_{507}$ is \emph{simple}: $(1,-2,3)$",
        "an NH<sub>169</sub>(13;13) over $\\mathbb{Z} _ {507}$ is *simple*: (1, −2, 3)",
        "an NH₁₆₉(13;13) over ℤ₅₀₇ is simple: (1, −2, 3)",
    ]
    first, *others = (
        [(x.kind, x.text.replace(" ", "")) for x in tokens_of(y, 0)] for y in spellings
    )
    assert others == [first] * 2 and ("GROUP", "Z_{507}") in first

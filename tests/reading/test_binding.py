import pytest

import heffter_tex as ht
from tests.support import (
    H_3_4,
    H_4_4,
    H_5_3,
    NH_9,
    NOT_SIMPLE,
    PAPER,
    TWOFOLD,
    changed,
    check,
    first_fault,
    grid,
    only_array,
)

NINE, THREE = grid(NH_9), grid(ht.construct(3, 3).rows)


@pytest.mark.parametrize(
    "draft",
    [
        "An LABEL:\nGRID",
        "An LABEL is $A = \\begin{array}{cc} H & -H_{3} \\end{array}$\nGRID",
        (
            "An LABEL. It has the pattern $\\begin{matrix} a&b&c \\\\ d&e&f \\\\ g&h&i "
            "\\end{matrix}$ and is GRID"
        ),
        "\\begin{table}\\caption{An LABEL}GRID\\end{table}",
        "An NH(3;3) follows.\\begin{table}GRID\\caption{An LABEL}\\end{table}",
        "The array GRID is an LABEL.",
        "The cells of the LABEL below are all filled: GRID",
        "GRID\n\nThe LABEL above is globally simple.",
        "Unlike an NH_3(3;3), this is an LABEL: GRID",
        "An LABEL, made by modifying the NH_3(3;3): GRID",
        "By the above theorem we get an LABEL: GRID",
        "There is no H(3;3) here, but an LABEL: GRID",
        "\\underbrace{GRID}_{LABEL}",
    ],
)
def test_a_label_near_a_grid_is_checked(draft):
    draft = draft.replace("GRID", NINE)
    assert only_array(draft.replace("LABEL", "NH_9(3;3)"))["t"] == 9
    fault = first_fault(draft.replace("LABEL", "NH_18(3;3)"))
    assert "the label says NH_18(3;3), but the array is an NH_9(3;3)" in fault["message"]
    assert fault["line"] == draft[: draft.index("LABEL")].count("\n") + 1


@pytest.mark.parametrize(
    "draft",
    [
        f"An NH_9(3;3) and an NH_3(3;3): {NINE} {THREE}",
        f"An NH_9(3;3): {NINE} {THREE}",
        f"{NINE} is an NH_9(3;3), and {THREE} is an NH_3(3;3).",
        f"{NINE} The NH_9(3;3) above is simple. So is {THREE}",
        (
            f"{NINE} Next we ask whether there is an H(3;3) with more "
            f"structure.\\section{{Next}} {THREE}"
        ),
        (
            f"\\begin{{table}}{NINE}\\caption{{An NH_9(3;3)}}{THREE}\\caption{{An "
            f"NH_3(3;3)}}\\end{{table}}"
        ),
        f"\\begin{{table}}{NINE}\\caption{{An NH_9(3;3)}}\\end{{table}}{THREE}",
        f"{NINE}\\begin{{figure}}\\caption{{The tour of an H(3;3)}}\\end{{figure}}{THREE}",
        (
            f"An NH_9(3;3) relative to a copy of $\\Z_9$ in $\\Z_{{27}}$: {NINE} Over "
            f"$\\Z_{{21}}$: {THREE}"
        ),
        (
            f"{NINE}{THREE} The partial sums of an NH_9(3;3) are "
            f"{grid([[1, -9, -11], [-4, 9, -13], [7, -9, 10]])}"
        ),
        f"{NINE}{THREE} For an H(5;3), timings: {grid([[3, 6, 100], [5, 6, 400]])}",
    ],
)
def test_a_label_binds_to_one_grid_and_only_to_its_own(draft):
    code, arrays, _ = check(draft)
    assert (code, [x["t"] for x in arrays]) == (0, [9, 3])


def test_three_grids_after_the_labels_of_the_first():
    draft = r"The first is both an $\N\H(2;2)$ and an $\N\H_2(2;2)$:" + "".join(
        grid(x["rows"]) for x in PAPER[10:]
    )
    code, arrays, _ = check(draft)
    assert (code, [x["t"] for x in arrays]) == (0, [2, 4, 8])


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        ("An NH(5;3): " + grid(H_5_3), "the array is an H(5;3)"),
        ("An H(5;4): " + grid(H_5_3), "the array is an H(5;3)"),
        ("An NH_25(5;5): " + NINE, "the array is an NH_9(3;3)"),
        ("An H(5;3): " + grid(H_5_3[:4]), "5 rows and 5 columns, but the grid has 4 and 5"),
        ("An NH_5(3;3): " + grid([[50] * 3] * 3), "there is no NH_5(3;3): t = 5 is not admissible"),
        ("An array over $\\Z_{28}$: " + NINE, "the text says Z_28"),
        ("An NH_9(3;3). It lies in $\\Z_{28}$: " + NINE, "v is 27"),
        ("An NH_9(3;3) with entries in $\\Z_9$: " + NINE, "v is 27"),
        ("An NH_9(3;3), where $v = 28$: " + NINE, "v is 27"),
        ("An $\\N\\H_t(3;3)$ with $t=3$: " + NINE, "the label says NH_3(3;3)"),
        ("An H_3(5,3): " + grid(H_5_3), "the label says H_3(5;3)"),
        ("An integer H(5;3): " + grid(H_5_3), "the text says integer"),
        ("The \\emph{integer} Heffter array H(5;3): " + grid(H_5_3), "the text says integer"),
        ("An H(5;3) which is integer: " + grid(H_5_3), "the text says integer"),
        (f"An H(5;3): {grid(H_5_3)} So A is an integer H(5;3).", "the text says integer"),
        ("An integer H(4;4): " + grid(changed(H_4_4, 1, 2, 31)), "31 should be written -2"),
        (
            f"An H(5;3):\\begin{{table}}{grid(H_5_3)}\\caption{{An H(7;3)}}\\end{{table}}",
            "says H(7;3)",
        ),
        ("An NH(3,4;4,3): " + grid(H_3_4, cell=lambda x: str(abs(x))), "sums to 0 in Z_25"),
        ("Over $\\Z_{25}$: " + grid(H_3_4, cell=lambda x: str(abs(x))), "sums to 0 in Z_25"),
        (grid(H_5_3) + "This H(5;3) is integer.", "the text says integer"),
        ("An NH_9(3;3): " + grid(changed(NH_9, 1, 3, "-{-2}")), "cannot read"),
        ("An NH_9(3;3): " + grid(changed(NH_9, 2, 3, r"\bar{5}")), "cannot read `\\bar{5}`"),
        ("An NH_9(3;3): " + grid(NH_9, cell=lambda x: rf"\mine{{{x}}}"), "cannot read"),
    ],
)
def test_claims_that_are_false(draft, message):
    assert message in first_fault(draft)["message"]


@pytest.mark.parametrize(
    "draft",
    [
        "A non-zero sum Heffter array H_9(3;3): " + NINE,
        "A 2-fold Heffter array H(4;3): " + grid(TWOFOLD),
        "There does not exist a shiftable H(5;3). A modular one is " + grid(H_5_3),
        "A non integer H(5;3): " + grid(H_5_3),
        "A non globally simple NH(2,7;7,2): " + grid(NOT_SIMPLE),
        "An integer H(4;4): " + grid(H_4_4, cell=lambda x: str(x % 33)),
        f"An H(5;3): {grid(H_5_3)} The question is whether an integer H(5;3) exists.",
        "The transpose of an H(3,4) is " + grid(list(zip(*H_3_4, strict=True))),
        "The skeleton of an H(3;3) is shown below " + grid([[1] * 3] * 3) + NINE,
        "Adding 1 to the NH_3(3;3) of Example 2 gives " + NINE,
        "A non-integer H(5,3). We cannot work in $\\Z_{33}$ here: " + grid(H_5_3),
        "An NH_9(3;3) starts from "
        + grid([[1, None, None], [None, 13, None], [None, None, -8]])
        + NINE,
        "We searched for an H(3;3): "
        + grid([["order", "found", "time"], *[[3, 60, 100]] * 3])
        + "\\section{More}"
        + NINE,
    ],
)
def test_the_words_around_a_label_are_heeded(draft):
    assert only_array(draft)["status"] == "ok"


def far_apart(sentence, holder=r"\begin{table}GRID\caption{Mine}\label{tab:a}\end{table}"):
    """A sentence just before one array, and in another section the array that it refers to."""
    return f"{sentence} Another one: {THREE}\\section{{Tables}}" + holder.replace("GRID", NINE)


@pytest.mark.parametrize(
    "draft",
    [
        *map(
            far_apart,
            [
                r"Table~\ref{tab:a} shows a globally simple $LABEL$.",
                r"So it exists. \Cref{tab:a} gives an example of an LABEL.",
                r"In Table \ref{tab:a}, we present an LABEL.",
                r"Note that the array in Fig.~\ref{tab:a} is an LABEL.",
                r"An $LABEL$ over $\Z_{27}$ is shown in Tab.\ \ref{tab:a}.",
                r"Take the LABEL of \autoref{tab:a}.",
                r"There is an LABEL (see Table~\ref{tab:a}).",
            ],
        ),
        *(
            far_apart(r"The LABEL in \cref{a} is simple.", holder)
            for holder in (
                r"\begin{figure}\caption{Mine\label{a}}GRID\end{figure}",
                r"\begin{table}\caption{An NH_9(3;3)}\label{a}GRID\end{table}",
                r"\begin{equation}\label{a}GRID\end{equation}",
                r"\begin{example}\label{a}Consider GRID\end{example}",
            )
        ),
    ],
)
def test_a_label_follows_its_cross_reference(draft):
    code, arrays, _ = check(draft.replace("LABEL", "NH_9(3;3)"))
    assert (code, [(x["t"], x["labelled"]) for x in arrays]) == (0, [(3, False), (9, True)])
    for wrong in ("NH_3(3;3)", "NH_9(9;9)"):
        near, far = check(draft.replace("LABEL", wrong))[1]
        assert near["status"] == "ok" and far["faults"][0]["line"] == 1
        assert f"the label says {wrong}, but the array is an NH_9" in far["faults"][0]["message"]


@pytest.mark.parametrize(
    "sentence",
    [
        r"Changing the entries of Table~\ref{tab:a} gives an NH_3(3;3).",
        r"Table~\ref{tab:a} shows a row of an NH_3(3;3).",
        r"Table~\ref{tab:a} shows the pattern behind an NH_3(3;3).",
        r"A row of the NH_3(3;3) is shown in Table~\ref{tab:a}.",
        r"Table~\ref{tab:b} and Table~\ref{tab:a} show an NH_3(3;3) and one more.",
        r"Table~\ref{tab:b} shows an NH_3(3;3).",
    ],
)
def test_a_cross_reference_in_passing_makes_no_claim(sentence):
    code, arrays, _ = check(far_apart(sentence))
    assert (code, [(x["t"], x["labelled"]) for x in arrays]) == (0, [(3, True), (9, False)])


@pytest.mark.parametrize(
    "draft",
    [
        "Here are an ONE and an TWO, respectively: FIRST SECOND",
        r"\begin{figure}FIRST SECOND\caption{An ONE (left) and an TWO (right)}\end{figure}",
        r"\begin{tabular}{cc}FIRST & SECOND \\ $ONE$ & $TWO$\end{tabular}",
    ],
)
def test_labels_for_arrays_side_by_side(draft):
    def statuses(one, two):
        text = draft.replace("ONE", one).replace("TWO", two)
        arrays = check(text.replace("FIRST", NINE).replace("SECOND", grid(H_5_3)))[1]
        return [x["status"] for x in arrays]

    assert statuses("NH_9(3;3)", "H(5;3)") == ["ok", "ok"]
    assert statuses("NH_9(3;3)", "H_3(5;3)") == ["ok", "fault"]
    if "tabular" not in draft:
        assert statuses("NH_9(9;9)", "H(5;3)") == ["fault", "ok"]
        assert statuses("H(5;3)", "NH_9(3;3)") == ["fault", "fault"]


def test_each_line_of_a_log_is_a_sentence():
    assert only_array(f"H(5;3): no solution\nNH_9(3;3) found\n{NH_9}", "a.txt")["labelled"]

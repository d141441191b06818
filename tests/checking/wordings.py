"""Passages in which one thing is right or wrong, and the arrays that they speak of."""

import re

import heffter_tex as ht
from tests.support import H_3_4, H_4_4, H_5_3, NH_9, grid

H_3_8 = [
    [22, 14, -21, 5, -10, 6, -1, -15],
    [8, 9, -17, 20, 12, -13, -3, -16],
    [19, -23, -11, 24, -2, 7, 4, -18],
]
H_7 = ht.find("H_7(7;3)").array.rows
ARRAYS = {"@34": H_3_4, "@44": H_4_4, "@53": H_5_3, "@38": H_3_8, "@77": H_7, "@N9": NH_9}
ARRAYS |= {"@N10": ht.construct(5, 10).rows, "@N2": ht.construct(4, 2).rows}
ARRAYS |= {"@73": ht.find("H(7;3)").array.rows, "@43": ht.find("integer H(4;3)").array.rows}
ARRAYS |= {"@B": H_4_4[:2], "@D": [[1, -2], [-3, 5], [4, -6]]}
ARRAYS["@C"] = [[x + 16 if x > 0 else x - 16 for x in row] for row in H_4_4]
# Ways to give a grid its label.
INTRODUCTIONS = [
    "Here is an $LABEL$: GRID",
    r"\begin{example} The following array is an $LABEL$. GRID \end{example}",
    r"\begin{table} GRID \caption{An $LABEL$ found by computer.} \end{table}",
    r"Table~\ref{t} shows an $LABEL$. \section{Data} \begin{table}\label{t} GRID \end{table}",
    "Let $A$ be the $LABEL$ below.\n\n$A=$ GRID",
]


def report(text):
    for name, rows in ARRAYS.items():
        text = text.replace(name, grid(rows))
    return ht.check_text(text, allow_empty=True)


def faults_of(found):
    return [fault for array in found.arrays for fault in array.faults]


def assert_told_apart(rule, wording, right, wrong):
    """With `right` for ? all is checked and holds; with `wrong`, the rule fails. Gives its text."""
    true = report(wording.replace("?", right))
    assert true.ok and not true.warnings, ([*map(str, faults_of(true))], true.warnings)
    assert {claim.verdict for array in true.arrays for claim in array.claims} <= {"holds"}
    faults = faults_of(report(wording.replace("?", wrong)))
    assert {fault.rule for fault in faults} == {rule}
    return faults[0].text


def assert_grids_told_apart(rule, introduction, label, right, wrong):
    wording = introduction.replace("LABEL", label).replace("GRID", "?")
    return assert_told_apart(rule, wording, grid(right), grid(wrong))


def assert_left_alone(text):
    found = report(text)
    assert found.ok and not found.warnings, ([*map(str, faults_of(found))], found.warnings)
    return found


def assert_edit_is_caught(kind, label, format):
    """Our table of that kind passes as pasted in; with one term changed, its rule names that."""
    array = ht.find(label).array
    table = ht.render(array, kind, format, width=200)
    first = ht.render(array, format=format) + "\n"
    right = ht.check_text(first + table, format, strict=True)
    assert right.ok and {x.verdict for x in right.arrays[0].claims} == {"holds"}
    last = list(re.finditer(r"(?<=[ −-])[1-9]\d*", table))[-2]
    edited = f"{table[: last.start()]}{int(last[0]) + 1}{table[last.end() :]}"
    (fault,) = faults_of(ht.check_text(first + edited, format))
    assert fault.rule == kind and fault.text.endswith(last[0])
    assert fault.line == (first + table[: last.start()]).count("\n") + 1

"""The answers of a survey in two letters, as a grid with a key."""

from string import ascii_lowercase

from heffter_tex.constructions.existence import Answer
from heffter_tex.constructions.survey import Case
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.rendering.blocks import Records

_COLUMNS = 12


def grid_with_key(answers: list[tuple[Case, Answer]]) -> list[Records]:
    """Signs and letters tell the answers apart, so that no colour is needed."""
    down, across = answers[0][0].values
    obstacles = dict.fromkeys(x.obstacle for _, x in answers if x.obstacle)
    letters = dict(zip(obstacles, ascii_lowercase, strict=False))
    marks = {
        tuple(case.values.values()): "$+$" if x else letters.get(x.obstacle or "", "?")
        for case, x in answers
    }
    rows, columns = (sorted(set(values)) for values in zip(*marks, strict=True))
    parts = []
    for shown in (columns[at : at + _COLUMNS] for at in range(0, len(columns), _COLUMNS)):
        head = [
            f"${name_as_tex(down)}$",
            f"${name_as_tex(across)} = {shown[0]}$",
            *(f"${x}$" for x in shown[1:]),
        ]
        body = [(i, [marks.get((i, j), "") for j in shown]) for i in rows]
        parts.append(Records(head, "r" * len(head), [[i, *x] for i, x in body if any(x)]))
    meanings = {"$+$": "found and verified", "?": "not found"}
    meanings |= {letter: f"impossible: {obstacle}" for obstacle, letter in letters.items()}
    key = [pair for pair in meanings.items() if pair[0] in marks.values()]
    return [*parts, Records(["mark", "answer"], "ll", key)]

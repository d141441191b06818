"""The command that reproduces a piece of output, for the comment at its top."""

import shlex
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from heffter_tex.arrays.cells import SIDES
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.parameters import spell_label
from heffter_tex.arrays.qualifiers import INTEGER
from heffter_tex.constructions import choose
from heffter_tex.constructions.construction import SEARCHED_FOR
from heffter_tex.embeddings.facts import Facts
from heffter_tex.rendering.notation import is_default
from heffter_tex.rendering.options import Options

_SWITCHES = {
    ("floating", True): "--float",
    ("floating", False): "--bare",
    ("preamble", False): "--no-preamble",
}


def command(
    kind: str, facts: Facts | None, format: str, options: Options, origin: Sequence[str] = ()
) -> str:
    """`origin` is how the command line named an array that was read from a file."""
    verb = ["appendix"] if kind == "appendix" else ["table", kind]
    words = ["heffter-tex", *verb, *origin]
    if facts:
        words += ([] if origin else array_words(facts)) + _ordering_words(facts)
    words += ["--format", format] if format != "latex" else []
    for key, value in options.changed().items():
        words += _option_words(key, value)
    return shlex.join(words)


def _ordering_words(facts: Facts) -> list[str]:
    words = []
    for side in SIDES:
        if ways := facts.given.directions(side):
            words.append(f"--{side}-directions=" + "".join("+" if x > 0 else "-" for x in ways))
        if starts := facts.given.starts(side):
            words += [f"--{side}-starts", ",".join(map(str, starts))]
        for number, order in facts.given.orders(side).items():
            words += [f"--{side}-order", f"{number}:{','.join(map(str, order))}"]
    words += [] if facts.given.natural else ["--orderings", "any"]
    words += ["--effort", str(facts.effort)] if facts.effort else []
    return words


def array_words(facts: Facts) -> list[str]:
    """The options that name an array."""
    p, array = facts.parameters, facts.array
    if array.recipe:
        label = spell_label(p.array_kind.letters, Label.of(p).short_shape, p.t, p.lam)
        words = [x for x in array.recipe.qualifiers if x == INTEGER or x not in SEARCHED_FOR]
        by_default = choose(p, None, tuple(words)).name == array.construction
        given = {"--array": " ".join([*words, label]), "--seed": array.recipe.seed}
        return flags(given if by_default else given | {"--construction": array.construction})
    if array.construction is None:
        return ["--from", "FILE"]
    words = ["-n", str(p.n), "-t", str(p.t)]
    words += ["-m", str(p.m)] if p.m != p.n else []
    words += [] if p.tight else ["-k", str(p.k)]
    return words if is_default(array) else [*words, "--construction", array.construction]


def _option_words(key: str, value: Any) -> list[str]:
    flag = "--" + key.replace("_", "-")
    if isinstance(value, bool):
        return [_SWITCHES.get((key, value), flag)]
    if key == "highlight":
        return [word for row, column in value for word in (flag, f"{row},{column}")]
    if key in ("rows", "columns"):
        return [flag, spans(value)]
    return [flag, ",".join(value) if key == "sections" else str(value)]


def flags(values: Mapping[str, object]) -> list[str]:
    """The words for those options that are set.

    >>> flags({"-m": 4, "-k": None, "--own": True, "--sums": False})
    ['-m', '4', '--own']
    """
    words = []
    for flag, value in values.items():
        if value is True:
            words.append(flag)
        elif value:
            words += [flag, str(value)]
    return words


def spans(numbers: Sequence[int]) -> str:
    """Numbers as the command line takes them.

    >>> spans([1, 2, 3, 7])
    '1-3,7'
    """
    runs = ([x for _, x in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)

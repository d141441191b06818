"""The options that several commands, and the directives of `sync`, share."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

import click

from heffter_tex import limits
from heffter_tex.rendering.options import CHOICES, SECTIONS

F = TypeVar("F", bound=Callable[..., Any])


class _Parsed(click.ParamType):  # type: ignore[type-arg]
    """A value that must match a pattern, and is then converted."""

    def __init__(self, name: str, pattern: str, example: str, parse: Callable[[str], Any]) -> None:
        self.name, self.pattern, self.example, self.parse = name, pattern, example, parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if not re.fullmatch(self.pattern, text := str(value).replace(" ", "")):
            self.fail(f"write it like {self.example}, not {value!r}", param, ctx)
        return self.parse(text)


def _spans(text: str) -> tuple[int, ...]:
    numbers: list[int] = []
    for span in text.split(","):
        first, last = (int(x) for x in (re.split(r"-|\.\.|:", span) * 2)[:2])
        limits.MATHEMATICS.enforce(first, last)
        numbers += range(min(first, last), max(first, last) + 1)
    return tuple(dict.fromkeys(numbers))


def _integers(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(",")))


def _order(text: str) -> tuple[int, tuple[int, ...]]:
    line, _, places = text.partition(":")
    return int(line), _integers(places)


def _directions(text: str) -> tuple[int, ...]:
    return (
        _integers(text) if "1" in text else tuple(1 if x == "+" else -1 for x in text if x != ",")
    )


_SPAN = r"\d{1,20}(?:(?:-|\.\.|:)\d{1,20})?"
SPANS = _Parsed("list", rf"{_SPAN}(?:,{_SPAN})*", "5 or 1-3,7", _spans)
_STARTS = _Parsed("list", r"\d{1,9}(?:,\d{1,9})*", "1,1,3", _integers)
_ORDER = _Parsed("line:places", r"\d{1,9}:\d{1,9}(?:,\d{1,9})*", "2:1,3,2,4", _order)
_LETTER = _Parsed("letter=value", r"\\?\w+=\d{1,9}", "k=5", lambda text: text.split("="))
_CELL = _Parsed("row,column", r"\d{1,9},\d{1,9}", "2,3", _integers)
_DIRECTIONS = _Parsed("signs", r"[-+][-+,]*|[-+]?1(?:,[-+]?1)*", "++- or 1,1,-1", _directions)
_NAMES = _Parsed("list", r".+", "summary,array", lambda text: tuple(text.split(",")))
POSITIVE = click.IntRange(min=1)


def option(
    names: str, help: str, type: Any = None, metavar: str | None = None, **more: Any
) -> Callable[[F], F]:
    """`names` are the flags, and then the name of the argument if that is another."""
    shown = not isinstance(more.get("default"), bool | None)
    return click.option(
        *names.split(), help=help, type=type, metavar=metavar, show_default=shown, **more
    )


def switch(names: str, help: str) -> Callable[[F], F]:
    """An option that takes no value."""
    return option(names, help, is_flag=True)


def _together(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for option in reversed(options):
            function = option(function)
        return function

    return decorate


def _choice(name: str, help: str) -> Callable[[Any], Any]:
    return option(f"--{name}", f"{help} Default: {CHOICES[name][0]}.", click.Choice(CHOICES[name]))


shape_options = _together(
    option("-m", "Rows. Default: n.", POSITIVE, "M"),
    option("-k", "Filled cells in a column. Default: m.", POSITIVE, "K"),
)
seed_option = option(
    "--seed", "Another seed gives another array. Default: 0.", click.IntRange(min=0), "S"
)
array_options = _together(
    option("--array", "An array by its label, as in 'integer H(12;5)'.", metavar="LABEL"),
    seed_option,
    option("-n", "Columns of a non-zero sum array.", POSITIVE, "N"),
    option("-t", "Order of the subgroup: a number, n, 2n, n^2 or 2n^2. Default: 1.", metavar="T"),
    shape_options,
    option("--construction", "Another than `list` shows, such as alternating.", metavar="NAME"),
    option(
        "--from source", "Read the array, or a family, from a file; - is stdin.", metavar="FILE"
    ),
    option("--set letters", "A letter of the family; repeatable.", _LETTER, multiple=True),
    option("--index", "Which array of the file, from 1.", POSITIVE, "I"),
    switch("--own", "Do not compare the file's array with a construction."),
    option("--row-directions", "Your own, as in ++-; + is rightwards.", _DIRECTIONS),
    option("--column-directions", "Likewise; + is downwards.", _DIRECTIONS),
    option("--row-starts", "The column at which each row starts.", _STARTS),
    option("--column-starts", "The row at which each column starts.", _STARTS),
    option(
        "--row-order",
        "Read a row in these columns, as in 2:1,3,2,4; repeatable.",
        _ORDER,
        multiple=True,
    ),
    option("--column-order", "Read a column in these rows.", _ORDER, multiple=True),
    option(
        "--orderings",
        "With any, lines are reordered to be simple and compatible. Default: natural.",
        click.Choice(("natural", "any")),
    ),
    option("--effort", "Bound the search for orderings.", POSITIVE, "TRIES"),
)
_layout_options = _together(
    option("--width", "Width of the host's text. Default: 345pt.", metavar="LENGTH"),
    option("--height", "Tallest table in one piece. Default: 480pt.", metavar="LENGTH"),
    _choice("style", "Whether grids have rules."),
    _choice("layout", "A large sparse array is a list of its filled cells."),
    _choice("residues", "Representatives."),
    option("--highlight", "Set a cell in bold; repeatable.", _CELL, multiple=True),
    switch("--mark-rules", "Mark each entry with the rule of its family."),
    switch("--latex-text", "The caption, title and author are LaTeX."),
)
table_options = _together(
    option("--caption", "A caption of your own, printed as typed."),
    option("--label", "A label to refer to."),
    option("--shift", "Add this to the sizes of a block.", click.IntRange(0, 10**14), "X"),
    switch("--statement", "Begin a construction with its claim and conditions."),
    option("--float/--bare floating", "Default: a float if captioned or labelled.", default=None),
    switch("--sums", "Add the line sums to an array."),
    _choice("lines", "Which lines to tabulate."),
    option("--rows", "Only these rows, as in 1-3,7.", SPANS),
    option("--columns", "Only these columns.", SPANS),
    option("--name", "The name under which values are defined."),
    _layout_options,
)
appendix_options = _together(
    option("--sections", f"Some of {', '.join(SECTIONS)}, with commas.", _NAMES),
    option("--title", "A title of your own, printed as typed."),
    option("--author", "Printed below the title."),
    option("--preamble/--no-preamble", "Without one it suits \\input.", default=True),
    option("--label", "The prefix of every label."),
    _choice("paper", "Page size."),
    _layout_options,
)
templates_option = option(
    "--templates",
    "Templates that replace the built-in ones of the same name.",
    click.Path(exists=True, file_okay=False),
    "DIR",
)
output_option = option(
    "-o --output",
    "Write here; the suffix implies the format. Default: standard output.",
    click.Path(dir_okay=False, allow_dash=True),
    "FILE",
)
survey_options = _together(
    option("--max largest", "Letters run from 1 to this.", POSITIVE, "N", default=20),
    option("--where", "A condition on the letters, such as 'k >= 3'.", metavar="CONDITION"),
    option("--caption", "The caption of a table, printed as typed."),
    option("--label", "A label to refer to it."),
    seed_option,
)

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


def _directions(text: str) -> tuple[int, ...]:
    return (
        _integers(text) if "1" in text else tuple(1 if x == "+" else -1 for x in text if x != ",")
    )


_SPAN = r"\d{1,20}(?:(?:-|\.\.|:)\d{1,20})?"
SPANS = _Parsed("list", rf"{_SPAN}(?:,{_SPAN})*", "5 or 1-3,7", _spans)
_STARTS = _Parsed("list", r"\d{1,9}(?:,\d{1,9})*", "1,1,3", _integers)
_CELL = _Parsed("row,column", r"\d{1,9},\d{1,9}", "2,3", _integers)
_DIRECTIONS = _Parsed("signs", r"[-+][-+,]*|[-+]?1(?:,[-+]?1)*", "++- or 1,1,-1", _directions)
_NAMES = _Parsed("list", r".+", "summary,array", lambda text: tuple(text.split(",")))
POSITIVE = click.IntRange(min=1)


def _together(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for option in reversed(options):
            function = option(function)
        return function

    return decorate


def _choice(name: str, help: str) -> Callable[[Any], Any]:
    return click.option(
        f"--{name}", type=click.Choice(CHOICES[name]), help=f"{help} Default: {CHOICES[name][0]}."
    )


shape_options = _together(
    click.option("-m", type=POSITIVE, metavar="M", help="Rows. Default: n."),
    click.option("-k", type=POSITIVE, metavar="K", help="Filled cells in a column. Default: m."),
)
array_options = _together(
    click.option("-n", type=POSITIVE, metavar="N", help="Columns."),
    click.option("-t", metavar="T", help="Order of the subgroup: a number, n, 2n, n^2 or 2n^2."),
    shape_options,
    click.option(
        "--construction", metavar="NAME", help="Another than `list` shows, such as alternating."
    ),
    click.option(
        "--from", "source", metavar="FILE", help="Read the array from a file; - is stdin."
    ),
    click.option("--index", type=POSITIVE, metavar="I", help="Which array of the file, from 1."),
    click.option(
        "--own", is_flag=True, help="Do not compare the file's array with a construction."
    ),
    click.option(
        "--row-directions", type=_DIRECTIONS, help="Your own, as in ++-; + is rightwards."
    ),
    click.option("--column-directions", type=_DIRECTIONS, help="Likewise; + is downwards."),
    click.option("--row-starts", type=_STARTS, help="The column at which each row starts."),
    click.option("--column-starts", type=_STARTS, help="The row at which each column starts."),
    click.option(
        "--effort", type=POSITIVE, metavar="TRIES", help="Bound the search for orderings."
    ),
)
_layout_options = _together(
    click.option("--width", metavar="LENGTH", help="Width of the host's text. Default: 345pt."),
    click.option("--height", metavar="LENGTH", help="Tallest table in one piece. Default: 480pt."),
    _choice("style", "Whether grids have rules."),
    _choice("residues", "Representatives."),
    click.option("--highlight", type=_CELL, multiple=True, help="Set a cell in bold; repeatable."),
    click.option("--latex-text", is_flag=True, help="The caption, title and author are LaTeX."),
)
table_options = _together(
    click.option("--caption", help="A caption of your own, printed as typed."),
    click.option("--label", help="A label to refer to."),
    click.option(
        "--float/--bare",
        "floating",
        default=None,
        help="Default: a float if captioned or labelled.",
    ),
    click.option("--sums", is_flag=True, help="Add the line sums to an array."),
    _choice("lines", "Which lines to tabulate."),
    click.option("--rows", type=SPANS, help="Only these rows, as in 1-3,7."),
    click.option("--columns", type=SPANS, help="Only these columns."),
    click.option("--name", help="The name under which values are defined."),
    _layout_options,
)
appendix_options = _together(
    click.option("--sections", type=_NAMES, help=f"Some of {', '.join(SECTIONS)}, with commas."),
    click.option("--title", help="A title of your own, printed as typed."),
    click.option("--author", help="Printed below the title."),
    click.option("--preamble/--no-preamble", default=True, help="Without one it suits \\input."),
    click.option("--label", help="The prefix of every label."),
    _choice("paper", "Page size."),
    _layout_options,
)
templates_option = click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False),
    metavar="DIR",
    help="Templates that replace the built-in ones of the same name.",
)
output_option = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True),
    metavar="FILE",
    help="Write here; the suffix implies the format. Default: standard output.",
)

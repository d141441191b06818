"""What a user can ask of a fragment or an appendix. Light to import, for the command line."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral
from os import PathLike
from typing import Any

from heffter_tex.errors import HeffterError

TEXT_FORMATS = ("latex", "markdown", "typst")
FIGURES = ("block-figure", "tour-figure")
SECTIONS = (
    "summary",
    "array",
    "partial-sums",
    "base-blocks",
    "block-figure",
    "orderings",
    "tour-figure",
    "faces",
    "references",
)
CHOICES = {
    "style": ("ruled", "plain"),
    "layout": ("auto", "grid", "list"),
    "residues": ("centred", "non-negative"),
    "lines": ("both", "rows", "columns"),
    "paper": ("a4", "letter"),
}

_LISTS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "rows": (lambda x: isinstance(x, Integral), "[1, 3]"),
    "columns": (lambda x: isinstance(x, Integral), "[1, 3]"),
    "highlight": (lambda x: isinstance(x, tuple | list) and len(x) == 2, "[(2, 3)]"),
    "sections": (lambda x: isinstance(x, str), '["summary", "array"]'),
}
_POINTS_PER = {"pt": 1.0, "bp": 1.00375, "pc": 12.0, "mm": 2.84528, "cm": 28.4528, "in": 72.27}
_EVERYWHERE = {"width", "height", "residues", "latex_text", "templates"}
_CAPTIONED = {"caption", "label", "floating"}
_ARRAY = {"style", "layout", "highlight", "mark_rules"}
_ACCEPTED = {
    "array": _CAPTIONED | _ARRAY | {"rows", "columns", "sums", "shift"},
    "partial-sums": _CAPTIONED | {"style", "rows", "columns", "lines"},
    "base-blocks": _CAPTIONED | {"rows", "columns", "lines"},
    "faces": _CAPTIONED | {"rows", "columns", "lines"},
    "orderings": _CAPTIONED | {"rows", "columns", "lines"},
    "values": {"name"},
    "block-figure": _CAPTIONED | {"rows", "columns"},
    "tour-figure": _CAPTIONED,
    "construction": {"mark_rules", "statement"},
    "supports": _CAPTIONED,
    "proof": set(),
    "appendix": _ARRAY | {"sections", "title", "author", "preamble", "paper", "label"},
}
KINDS = tuple(kind for kind in _ACCEPTED if kind != "appendix")


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `render`. docs/embedding.md describes each."""

    caption: str | None = None
    label: str | None = None
    floating: bool | None = None
    latex_text: bool = False
    width: float | str | None = None
    height: float | str | None = None
    style: str = "ruled"
    residues: str = "centred"
    sums: bool = False
    lines: str = "both"
    rows: Sequence[int] = ()
    columns: Sequence[int] = ()
    highlight: Sequence[tuple[int, int]] = ()
    name: str | None = None
    sections: Sequence[str] = ()
    title: str | None = None
    author: str | None = None
    preamble: bool = True
    paper: str = "a4"
    layout: str = "auto"
    mark_rules: bool = False
    templates: str | PathLike[str] | None = None
    statement: bool = False
    shift: int = 0

    def __post_init__(self) -> None:
        for name, (item, example) in _LISTS.items():
            values = getattr(self, name)
            values = (
                tuple(values)
                if isinstance(values, Iterable) and not isinstance(values, str)
                else None
            )
            if values is None or not all(map(item, values)):
                raise HeffterError(f"{name} must be a list, such as {example}")
            object.__setattr__(self, name, values)
        for name in ("floating", "latex_text", "sums", "preamble", "mark_rules", "statement"):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, bool(value))
        if (self.lines == "rows" and self.columns) or (self.lines == "columns" and self.rows):
            raise HeffterError(f"only {self.lines} are asked for; leave out the others, or --lines")
        self._require_usable()

    def _require_usable(self) -> None:
        if not (isinstance(self.shift, Integral) and 0 <= self.shift < 10**15):
            raise HeffterError("shift must be a whole number from 0 up")
        for name, choices in CHOICES.items():
            choose(name, getattr(self, name), choices)
        for section in self.sections:
            choose("each section", section, SECTIONS)
        for name in ("label", "name"):
            value = getattr(self, name)
            if value is not None and not re.fullmatch(r"[A-Za-z0-9][\w:.-]*", value, re.ASCII):
                raise HeffterError(
                    f"the {name} {value!r} is not safe in every format; start with a letter or a "
                    "digit, and use only those and : . _ -"
                )

    def changed(self) -> dict[str, object]:
        """The options that differ from their defaults."""
        return {key: value for key, value in vars(self).items() if value != getattr(Options, key)}

    def require_meaningful(self, kind: str) -> None:
        """Refuse an option that would be ignored."""
        for key in self.changed().keys() - _ACCEPTED[kind] - _EVERYWHERE:
            users = ", ".join(name for name, keys in _ACCEPTED.items() if key in keys)
            raise HeffterError(f"the option {key} is for {users}, not for {kind}; leave it out")


def choose(name: str, value: object, choices: Sequence[str]) -> None:
    """Refuse a value that is not one of the choices."""
    if value not in choices:
        raise HeffterError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def points(length: float | str) -> float:
    """A length in TeX points.

    >>> points("252pt"), points("1in")
    (252.0, 72.27)
    """
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]*)\s*", str(length), re.ASCII)
    size = float(match[1]) * _POINTS_PER.get(match[2] or "pt", 0) if match else 0
    if not 0 < size < 16000:
        raise HeffterError(
            f"{length!r} is not a usable length; give one such as 252pt, in "
            f"{', '.join(_POINTS_PER)} (\\the\\linewidth in your document prints its own)"
        )
    return size

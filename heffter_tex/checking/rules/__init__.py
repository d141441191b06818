"""The table of rules. A new one is a module in this folder and a row here.

A module has a `RULE`, a function `check`, and a docstring with a text that passes and one that
fails. The faults of an array are reported in the order of this table.
"""

from collections.abc import Callable, Iterable
from importlib import import_module

from heffter_tex.checking.diagnostics import Diagnostic
from heffter_tex.reading.document import Document

_NAMES = (
    "source",
    "shape",
    "cells",
    "definition",
    "construction",
    "relative",
    "shift",
    "label",
    "qualifier",
    "group",
    "graph",
    "support",
    "genus",
    "entries",
    "figures",
    "line-sums",
    "partial-sums",
    "base-blocks",
    "orderings",
    "faces",
    "stored-figures",
    "existence",
    "unchecked",
)
RULES: dict[str, Callable[[Document], Iterable[Diagnostic]]] = {
    name: import_module(f"{__name__}.{name.replace('-', '_')}").check for name in _NAMES
}

"""From changed files to the manuscripts whose regions may be made from them."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from heffter_tex.errors import HeffterError
from heffter_tex.text import decode, read_bytes

_MANUSCRIPTS = (".tex", ".ltx", ".md", ".markdown", ".qmd", ".rmd", ".typ")
_FAMILY = ".toml"


def is_manuscript(name: str) -> bool:
    return Path(name).suffix.lower() in _MANUSCRIPTS


def dependents(names: Iterable[str]) -> Iterator[str]:
    """The manuscripts below the working folder that take an array from one of the files."""
    # A family may be used through another, so any family counts.
    traces = {_FAMILY if name.lower().endswith(_FAMILY) else Path(name).name for name in names}
    for folder, folders, files in os.walk("." if traces else ""):
        folders[:] = sorted(x for x in folders if not x.startswith("."))
        for name in (str(Path(folder, x)) for x in sorted(files) if is_manuscript(x)):
            with suppress(HeffterError):
                text = decode(read_bytes(name), name)
                if "heffter-tex" in text and "--from" in text and any(x in text for x in traces):
                    yield name

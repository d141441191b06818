"""From some files of a paper to its main file, without which macros and paths are unknown."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from heffter_tex.errors import HeffterError
from heffter_tex.reading.dependents import dependents
from heffter_tex.reading.document import Document
from heffter_tex.text import read_bytes

_FOLDERS_ABOVE = 4
_READS = re.compile(rb"\\(?:documentclass|begin\{document\}|input\b|include\b)")


def whole_papers(names: Sequence[str], read: Callable[[str], Document]) -> Iterator[Document]:
    """Each main file that reads one of the files, once; and each file that none of them reads.

    A family file stands for the manuscripts that use one.
    """
    read, source = cache(read), cache(_source)
    chosen: dict[Path, str] = {}

    @cache
    def inputs_of(main: str) -> set[Path]:
        return {Path(name).resolve() for name in read(main).files} - {Path(main).resolve()}

    def is_main(name: str, others: list[str]) -> bool:
        whole = all(mark in source(name) for mark in (b"\\documentclass", b"\\begin{document}"))
        return whole or not any(Path(name).resolve() in inputs_of(other) for other in others)

    families = [name for name in names if name.lower().endswith(".toml")]
    for name in [*(name for name in names if name not in families), *dependents(families)]:
        path = Path(name).resolve()
        nearby = _tex_files_near(path) if path.suffix.lower() in (".tex", ".sty") else []
        candidates = [x for x in map(os.path.relpath, nearby) if _reads_others(source(x))]
        readers = [x for x in candidates if path in inputs_of(x)]
        alone = [] if path.suffix.lower() == ".sty" else [name]
        for main in [x for x in readers if is_main(x, readers)] or alone:
            chosen.setdefault(Path(main).resolve(), main)
    return map(read, chosen.values())


def _tex_files_near(path: Path) -> list[Path]:
    """Those in the file's folder and a few above it, and those in or just below the working one."""
    root = Path.cwd().resolve()
    folders = [*path.parents[: _FOLDERS_ABOVE + 1], root]
    nearby = {*(x for folder in folders for x in folder.glob("*.tex")), *root.glob("*/*.tex")}
    return sorted(nearby)


def _source(name: str) -> bytes:
    with suppress(HeffterError):
        return read_bytes(name)
    return b""


def _reads_others(source: bytes) -> bool:
    return b"]{subfiles}" not in source and bool(_READS.search(source))

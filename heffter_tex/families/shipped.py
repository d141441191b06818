"""The family files that come with the package."""

from functools import cache
from pathlib import Path

from heffter_tex.families.family import FamilyFile
from heffter_tex.families.file import read_family

_PACKAGE = Path(__file__).parent.parent
# The wheel carries them inside the package; a checkout has them among the docs.
_FOLDERS = (_PACKAGE / "family_files", _PACKAGE.parent / "docs" / "families")


@cache
def shipped(name: str) -> FamilyFile:
    return read_family(str(next(filter(Path.is_dir, _FOLDERS)) / f"{name}.toml"))

"""Build, verify and typeset Heffter arrays.

>>> import heffter_tex as ht
>>> a = ht.construct(13, 169)
>>> ht.verify(a).ok, ht.biembedding(a).genus
(True, 42570)

The names in `__all__` are the public interface; every submodule is internal.
"""

from typing import TYPE_CHECKING

from heffter_tex.errors import HeffterError, NoBiembeddingError, VerificationError

if TYPE_CHECKING:
    from heffter_tex.api import *  # noqa: F403

__version__ = "0.1.0"
__all__ = [
    "HeffterArray",
    "HeffterError",
    "NoBiembeddingError",
    "Orderings",
    "VerificationError",
    "audit",
    "biembedding",
    "check",
    "check_text",
    "construct",
    "fill",
    "find",
    "find_orderings",
    "from_rows",
    "read",
    "read_family",
    "render",
    "to_pylatex",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # The command line imports this package, and `--help` should not wait for numpy.
        if name not in __all__:
            raise AttributeError(f"module 'heffter_tex' has no attribute {name!r}")
        from heffter_tex import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

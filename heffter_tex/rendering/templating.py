"""Finding and running templates. A user's own come first, and run in a sandbox."""

from functools import cache
from os import PathLike
from pathlib import Path
from traceback import walk_tb
from typing import Any

import jinja2

from heffter_tex.errors import HeffterError

_PACKAGE = Path(__file__).parent.parent
# The wheel carries the templates inside the package; a checkout has them beside it.
BUILT_IN = (
    _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
)

_SYNTAX: dict[str, Any] = {
    "block_start_string": "<%",
    "block_end_string": "%>",
    "variable_start_string": "<<",
    "variable_end_string": ">>",
    "comment_start_string": "<#",
    "comment_end_string": "#>",
    "trim_blocks": True,
    "lstrip_blocks": True,
    "undefined": jinja2.StrictUndefined,
    "auto_reload": False,
    "optimized": False,  # Folding constants takes longer than it saves in one run.
}


@cache
def _built_in() -> jinja2.Environment:
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(BUILT_IN), **_SYNTAX)
    environment.globals.clear()  # They are copied at every call, and there is a call a panel.
    return environment


class Templates:
    """The built-in templates, with any of them replaced by a file of that name in `folder`."""

    def __init__(self, folder: str | PathLike[str] | None = None) -> None:
        self._folder = None if folder is None else Path(folder)
        self._environment = _built_in() if self._folder is None else _overridden(self._folder)

    def is_replaced(self, name: str) -> bool:
        return self._folder is not None and (self._folder / name).is_file()

    def render(self, name: str, /, **variables: object) -> str:
        """The text of a template, without its final line ends."""
        try:
            return self._environment.get_template(name).render(variables).rstrip("\n")
        except Exception as error:
            if self._folder is None:
                raise
            raise HeffterError(
                f"{_place(error, self._folder) or self._folder / name}: {error}; correct the "
                "template (docs/templates.md lists its variables)"
            ) from error


def _overridden(folder: Path) -> jinja2.Environment:
    from jinja2.sandbox import SandboxedEnvironment

    names = _built_in().list_templates()
    if not any((folder / name).is_file() for name in names):
        raise HeffterError(
            f"{folder} holds no template; copy the ones to change from {BUILT_IN}, "
            "keeping names such as latex/panel.tex"
        )
    return SandboxedEnvironment(
        loader=jinja2.FileSystemLoader([folder, BUILT_IN], "utf-8-sig"), **_SYNTAX
    )


def _place(error: Exception, folder: Path) -> str | None:
    """The template and the line at which an error arose."""
    if isinstance(error, jinja2.TemplateSyntaxError):
        return f"{error.filename}:{error.lineno}"
    frames = [(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
    inside = (f"{file}:{line}" for file, line in frames[::-1] if Path(file).is_relative_to(folder))
    return next(inside, None)

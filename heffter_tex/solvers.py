"""The libraries of the extra `solvers`, which most users do not install."""

import shlex
import sys
from importlib import import_module
from typing import Any

from heffter_tex.errors import HeffterError

_REQUIREMENTS = ["ortools>=9.10", "z3-solver>=4.13"]


def required(module: str, work: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        command = shlex.join([sys.executable, "-m", "pip", "install", *_REQUIREMENTS])
        raise HeffterError(
            f"{work} needs the extra `solvers`; install it with: {command}"
        ) from None

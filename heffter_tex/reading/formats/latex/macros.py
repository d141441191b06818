"""Simple user macros, replaced by their text. This is substitution only: nothing is run."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from heffter_tex.reading.formats.latex.arguments import Unbalanced, argument, option
from heffter_tex.reading.formats.scan import Unreadable

# The commands that make TeX read another file.
LOADER = re.compile(
    r"\\(?:input|include|subfile(?:include)?|includestandalone|(?:sub)?(?:import|inputfrom|includefrom)"
    r"|usepackage|RequirePackage|documentclass|LoadClass)(?![A-Za-z@])"
)

_ARGUMENTS = re.compile(
    r"\*?(?:\s*(?:\[[^\[\]]{0,500}\]|\{(?:[^{}]|\{[^{}]*\}){0,500}+\}))+|[ \t]*[^\s{}]*"
)
_FILE_TESTS = (r"\IfFileExists", r"\InputIfFileExists")
_SEARCH_PATH = re.compile(r"@addto@macro\s*\{?\\input@path\}?")
_COMMAND = re.compile(r"\\(?:(begin|end)\s*\{([A-Za-z*]+)\}|[A-Za-z]+|\\)")
_DEF = re.compile(r"\s*(\\[A-Za-z@]+|\\.|\S)([^{}]{0,200}+)(?=\{)")
_LET = re.compile(r"\s*(\\[A-Za-z]+)\s*=?\s*(\\[A-Za-z]+)")
_DEFINERS = re.compile(
    r"\\(?:[gex]?def|let|(?:new|renew|provide)command|Declare(?:RobustCommand|MathOperator)"
    r"|(?:re)?newenvironment|(?:New|Renew|Provide|Declare)DocumentCommand)(?![A-Za-z])"
)
_PARAMETER = re.compile(r"##|#([1-9])")
_ENDS_IN_A_COMMAND = re.compile(r"\\[A-Za-z]+$")
_DEEPEST = 25
_SPARE_WORK = 300_000


class _Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None


class _Runaway(Exception):
    """A macro is recursive, or grows without reasonable bound."""


@lru_cache(maxsize=4096)
def _is_special(name: str) -> bool:
    return bool(
        name in (r"\g", *_FILE_TESTS) or _DEFINERS.fullmatch(name) or LOADER.fullmatch(name)
    )


def expand(text: str) -> str:
    """The text with its definitions gone and their uses replaced. Lines keep their numbers."""
    return Expander(len(text)).expand(text, 0) if _DEFINERS.search(text) else text


class Expander:
    """It keeps the definitions that it has met. `exists` says whether TeX would find a file."""

    def __init__(self, size: int, exists: Callable[[str], bool] = lambda name: False) -> None:
        self.macros: dict[str, _Macro] = {}
        self.work, self.exists = 30 * size + 10 * _SPARE_WORK, exists

    def allow_for(self, size: int) -> None:
        """Allow the work for so much more text."""
        self.work += 30 * size

    def define(self, name: str, body: str, arguments: int = 0) -> None:
        self.macros[name] = _Macro(body, arguments)

    def body_of(self, name: str) -> str:
        return self.macros.get(name, _Macro("")).body

    def expand(self, text: str, depth: int) -> str:
        return self._expand(text, 0, depth, stop_at_input=False)[0]

    def up_to_an_input(self, text: str, start: int) -> tuple[str, int]:
        """The text expanded as far as the end of the next input, and the offset reached.

        That file may define macros which the rest of the text needs.
        """
        return self._expand(text, start, 0, stop_at_input=True)

    def _expand(self, text: str, start: int, depth: int, stop_at_input: bool) -> tuple[str, int]:
        pieces, done, at, end = [], start, start, len(text)
        while match := _COMMAND.search(text, at, end):
            if not match[1] and not self._matters(match[0]):
                at = match.end()
                continue
            replacement, at = self._step(match, depth)
            if replacement is not None:
                pieces += [text[done : match.start()], replacement]
                done = at
            if (
                stop_at_input
                and end == len(text)
                and LOADER.search(replacement or match[0] + text[at : at + 1])
            ):
                arguments = _ARGUMENTS.match(text, at)
                end = arguments.end() if arguments else at
        end = max(end, done)
        return "".join([*pieces, text[done:end]]), end

    def _step(self, match: re.Match[str], depth: int) -> tuple[str | None, int]:
        """What replaces a command, if anything does, and the offset after its arguments."""
        text, at = match.string, match.end()
        name = f"{match[1]} {match[2]}" if match[1] else match[0]
        if name == r"\g" and (addition := _SEARCH_PATH.match(text, at)):
            name, at = r"\input@path", addition.end()
        elif name not in self.macros and name not in _FILE_TESTS and not _DEFINERS.fullmatch(name):
            return None, at
        try:
            replacement, at = self._replace(name, text, at, depth)
        except Unbalanced:
            if depth or not text[at:].lstrip().startswith(("{", "\\")):
                return None, at
            message = f"a brace after {match[0]} is never closed; close it"
            raise Unreadable(text.count("\n", 0, at), message) from None
        except _Runaway:
            if depth:
                raise
            # Left as it stands, it makes any cell that uses it unreadable, never misread.
            self.macros.pop(name, None)
            self.work += _SPARE_WORK // 100
            return None, at
        return _on_lines(replacement, text.count("\n", match.start(), at)), at

    def _matters(self, name: str) -> bool:
        return name in self.macros or _is_special(name)

    def _test_file(self, name: str, text: str, at: int, depth: int) -> tuple[str, int]:
        """The branch that TeX takes, on the line where it stands."""
        if depth > _DEEPEST:
            raise _Runaway
        file, after_file = argument(text, at)
        then, after_then = argument(text, after_file)
        otherwise, end = argument(text, after_then)
        file = self.expand(file, depth + 1)
        # A name that still holds a macro is passed on, to be reported as an input not followed.
        exists = "\\" in file or self.exists(file)
        branch, branch_end = (then, after_then) if exists else (otherwise, end)
        before = "\n" * text.count("\n", at, branch_end - len(branch) - 1)
        loaded = rf"\input{{{file}}}" if exists and name == r"\InputIfFileExists" else ""
        return before + self.expand(branch, depth + 1) + loaded, end

    def _replace(self, name: str, text: str, at: int, depth: int) -> tuple[str, int]:
        if name in _FILE_TESTS:
            return self._test_file(name, text, at, depth)
        if name == r"\input@path":
            folders, at = argument(text, at)
            self.define(name, self.body_of(name) + folders)
            return "", at
        if name not in self.macros:
            return "", self._define(name, text, at)
        macro, values = self.macros[name], []
        if macro.default is not None:
            value, at = option(text, at)
            values.append(macro.default if value is None else value)
        while len(values) < macro.arguments:
            value, at = argument(text, at)
            values.append(value)
        self.work -= 60 + len(macro.body) + macro.body.count("#") * max(map(len, values), default=0)
        if depth > _DEEPEST or (self.work < 0 and (depth or len(macro.body) > 30)):
            raise _Runaway
        body = _PARAMETER.sub(
            lambda m: "".join(values[int(m[1]) - 1 :][:1]) if m[1] else "#",
            macro.body,
        )
        return self.expand(body, depth + 1), at

    def _define(self, definer: str, text: str, at: int) -> int:
        """Record a definition if it is simple, and return the offset after it."""
        if definer == r"\let":
            if not (alias := _LET.match(text, at)):
                return at
            self.macros[alias[1]] = self.macros.get(alias[2], _Macro(alias[2]))
            return alias.end()
        if definer.endswith("def"):
            if not (head := _DEF.match(text, at)):
                return at
            name, parameters = head[1], head[2].strip()
            count, default, at = len(parameters) // 2, None, head.end()
            simple = parameters == "".join(f"#{i + 1}" for i in range(count))
        else:
            name, at = argument(text, at + text.startswith("*", at))
            if definer.endswith("DocumentCommand"):
                signature, at = argument(text, at)
                count, default, simple = signature.count("m"), None, not signature.strip("m ")
            else:
                number, at = option(text, at)
                default, at = option(text, at)
                simple = (number or "0").strip() in list("0123456789")
                count = int(number or 0) if simple else 0
        body, at = argument(text, at)
        name = name.strip()
        if definer.endswith("environment"):
            closing, at = argument(text, at)
            self.macros[f"end {name}"] = _Macro(closing.replace("\n", " "))
            name = f"begin {name}"
        if not simple and LOADER.search(body):
            self.define(name, rf"\input{{# of {name[1:]}}}")  # So that each use is reported.
        elif not simple:
            self.macros.pop(name, None)
        elif definer != r"\providecommand" or name not in self.macros:
            self.macros[name] = _Macro(body.replace("\n", " "), count, default)
        return at


def _on_lines(replacement: str, line_ends: int) -> str:
    """A replacement with as many line ends as the text that it replaces."""
    *kept, rest = replacement.split("\n", line_ends)
    padded = "\n".join([*kept, rest.replace("\n", " ")]) + "\n" * (line_ends - len(kept))
    # A space keeps a command at the end from running into its neighbour.
    return f"{padded} " if _ENDS_IN_A_COMMAND.search(padded[-50:]) else padded

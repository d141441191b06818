"""A LaTeX document with its macros expanded and its inputs spliced in, as TeX would read it."""

import re
from bisect import bisect_right
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from heffter_tex import limits
from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.comments import live_latex
from heffter_tex.reading.formats.latex import doubts
from heffter_tex.reading.formats.latex.arguments import Unbalanced, argument, option
from heffter_tex.reading.formats.latex.lookup import Folders, comes_from_tex, find
from heffter_tex.reading.formats.latex.macros import LOADER, Expander
from heffter_tex.reading.formats.scan import (
    CHECK_THE_PDF,
    Comment,
    DoubtedLines,
    Place,
    Problem,
    Scan,
    Unreadable,
)
from heffter_tex.text import Lines, blank, decode, read_bytes
from heffter_tex.wording import shortened

_SUFFIXES = {
    "usepackage": ".sty",
    "RequirePackage": ".sty",
    "documentclass": ".cls",
    "LoadClass": ".cls",
}
_BARE_NAME = re.compile(r'[ \t]*+("[^"\n]*"|[^\s{}\\]+|\\[A-Za-z]+)')
_ONLY = re.compile(r"\\includeonly\s*\{([^{}]*)\}")
_PREAMBLE = re.compile(r"\s*+\\documentclass(?s:.*?)\\begin\{document\}")
_WRITTEN = re.compile(r"\\begin\{filecontents\*?\}(?:\[[^]]*\])?\{([^{}]*)\}")
_MOST_INPUTS = 2000
_DEEPEST = 30


class _Input(NamedTuple):
    """One command that loads files. Only the import commands have a `folder`."""

    command: str
    folder: str | None
    name: str


def splice(text: str, name: str) -> Scan:
    """The live text of a document and of all it inputs, as a scan that has no grids yet."""
    splicer = _Splicer(name, len(text))
    splicer.add(text, name, (Path(name).resolve(),))
    splicer.add_the_rest()
    splicer.scan.text = "\n".join(splicer.pieces)
    splicer.doubt_switched_text()
    return splicer.scan


class _Splicer:
    """It remembers where each line came from."""

    def __init__(self, name: str, size: int) -> None:
        self.scan = Scan("", self.place, files=[name])
        self.folders, self.budget = Folders(Path(name).parent), limits.FILE_BYTES - size
        self.expander = Expander(0, lambda name: self._find(name) is not None)
        self.expander.define(r"\jobname", Path(name).stem)
        self.expander.define(r"\subfix", "#1", 1)
        self.opened = doubts.opened_by_tex(Path(name))
        self.written: set[str] = set()
        self.pieces: list[str] = []
        self.starts: list[int] = []
        self.origins: list[Place] = []
        self.length = self.inputs = 0
        self.in_preamble = False
        self.included_only: list[str] | None = None

    def place(self, line: int) -> Place:
        index = bisect_right(self.starts, line) - 1
        file, first, _ = self.origins[index]
        return Place(file, first + line - self.starts[index])

    def add(self, text: str, name: str, chain: tuple[Path, ...]) -> None:
        try:
            live, comments, perhaps_ends = live_latex(text)
            if len(chain) > 1 and (preamble := _PREAMBLE.match(live)):
                live = blank(preamble[0]) + live[preamble.end() :]  # TeX skips that of a subfile.
            self.written.update(_WRITTEN.findall(text))
            first_piece = len(self.pieces)
            self.expander.allow_for(len(live))
            self.in_preamble |= len(chain) == 1 and "\\begin{document}" in live
            comments.reverse()
            line = at = 0
            while at < len(live):
                expanded, at = self.expander.up_to_an_input(live, at)
                line = self._add_expanded(expanded, Place(name, line + 1), comments, chain) - 1
            self._add_text("", Place(name, line + 1), comments, last=True)
        except Unreadable as error:
            self.scan.problems.append(Problem(Place(name, error.line + 1), str(error)))
            return
        for at, command in doubts.unseen(live) if Path(name).suffix != ".cls" else ():
            self._warn(Place(name, live.count("\n", 0, at) + 1), f"what {command} brings in")
        causes = list(doubts.outliving_their_group(live))
        causes += [(perhaps_ends, "TeX may stop reading here")] if perhaps_ends else []
        if (
            self.opened
            and len(chain) > 1
            and name.endswith(".tex")
            and not any(map(chain[-1].samefile, self.opened))
        ):
            causes.append((0, "the .fls file does not list this file"))
        for at, cause in causes:
            self._doubt(Place(name, live.count("\n", 0, at) + 1), cause, first_piece)

    def add_the_rest(self) -> None:
        """The files that TeX opened, and that no command led to."""
        for path in self.opened or ():
            if not any(Path(x).is_file() and path.samefile(x) for x in self.scan.files):
                start, main = self.length, self.scan.files[0]
                self._read(path, Place(main, 1), (Path(main),))
                # The list also has files that TeX only looked at.
                cause = "only the .fls file leads to this file"
                self.scan.doubts.append(
                    DoubtedLines(range(start, self.length), Place(str(path), 1), cause)
                )

    def doubt_switched_text(self) -> None:
        text, lines = self.scan.text, Lines(self.scan.text)
        for name in doubts.switched_off(text):
            for match in re.finditer(rf"\\begin\{{{name}\}}(?s:.*?)\\end\{{{name}\}}", text):
                span = range(lines.at(match.start()), lines.at(match.end()) + 1)
                cause = f"the environment {name} may be switched off"
                self.scan.doubts.append(DoubtedLines(span, self.place(span.start), cause))

    def _doubt(self, at: Place, cause: str, first_piece: int) -> None:
        """All that was read from a place to the end of its file."""
        own = [i for i in range(first_piece, len(self.pieces)) if self.origins[i].file == at.file]
        piece = max((i for i in own if self.origins[i].line < at.line), default=first_piece)
        start = self.starts[piece] + (at.line - self.origins[piece].line) * (piece in own)
        self.scan.doubts.append(DoubtedLines(range(start, self.length), at, cause))

    def _warn(self, at: Place, what: str) -> None:
        self.scan.unchecked.append(Problem(at, f"{what} was not checked; {CHECK_THE_PDF}"))

    def _add_expanded(
        self, text: str, at: Place, comments: list[Comment], chain: tuple[Path, ...]
    ) -> int:
        """Add a text with the inputs in it, and return the line on which it ends."""
        done = 0
        while match := LOADER.search(text, done):
            at = self._add_text(text[done : match.start()], at, comments)
            wanted, done = _input_at(match)
            self._follow(wanted, at, chain)
            at = at._replace(line=at.line + text.count("\n", match.start(), done))
        return self._add_text(text[done:], at, comments).line

    def _add_text(self, text: str, at: Place, comments: list[Comment], last: bool = False) -> Place:
        end = at._replace(line=at.line + text.count("\n"))
        while comments and (last or comments[-1].line + 1 < end.line):
            comment = comments.pop()
            line = self.length + max(0, comment.line + 1 - at.line)
            self.scan.comments.append(comment._replace(line=line))
        if text or last:
            self.starts.append(self.length)
            self.origins.append(at)
            self.pieces.append(text)
            self.length += end.line - at.line + 1
        if self.in_preamble and (only := _ONLY.search(text)):
            self.included_only = [name.strip() for name in only[1].split(",")]
        self.in_preamble &= "\\begin{document}" not in text
        return end

    def _find(self, name: str, suffixes: tuple[str, ...] = (".tex", "")) -> Path | None:
        folders = self.folders.in_order(self.expander.body_of(r"\input@path"))
        return find(name.strip().strip('"'), suffixes, folders)

    def _follow(self, wanted: _Input, at: Place, chain: tuple[Path, ...]) -> None:
        command, folder, name = wanted
        if suffix := _SUFFIXES.get(command):
            # A package that is not beside the paper belongs to the TeX installation.
            for path in filter(None, (self._find(x, (suffix,)) for x in name.split(","))):
                if str(path) not in self.scan.files:
                    self._read(path, at, chain)
        elif not name or re.search(r"[\\#]", name + (folder or "")):
            shown = shortened((folder or "") + name)
            self._warn(at, f"the input `{shown}` cannot be followed, so it")
        elif command == "include" and name not in (self.included_only or [name]):
            message = (
                rf"\includeonly leaves out {name}, so its arrays were not checked; name it there"
            )
            self.scan.unchecked.append(Problem(at, message))
        else:
            self._input(wanted, at, chain)

    def _input(self, wanted: _Input, at: Place, chain: tuple[Path, ...]) -> None:
        (command, folder, name), outer = wanted, self.folders
        if command.startswith("subfile"):
            folder, name = str(PurePosixPath(name).parent), PurePosixPath(name).name
        if folder is not None:
            self.folders = outer.entering(folder, relative=command.startswith("sub"))
        path = (
            self._find(name)
            if folder is None
            else find(name, (".tex", ""), self.folders.imported[:1])
        )
        # A chapter that is checked by itself may name its inputs from where it lies.
        path = path or find(
            wanted.name, (".tex", ""), [Path(at.file).parent / (wanted.folder or "")]
        )
        if path:
            self._read(path, at, chain)
        elif {name, f"{name}.tex"} & self.written:
            self._warn(at, f"the input {name!r}, which TeX writes itself,")
        elif not comes_from_tex(name):
            message = (
                f"the input {wanted.name[:200]!r} is missing, so its arrays were not checked; "
                "restore it, or check the main file from which its path starts"
            )
            # What a preamble loads may well belong to the TeX installation.
            (self.scan.unchecked if self.in_preamble else self.scan.problems).append(
                Problem(at, message)
            )
        self.folders = outer

    def _read(self, path: Path, at: Place, chain: tuple[Path, ...]) -> None:
        self.inputs += 1
        if path.resolve() in chain:
            self.scan.problems.append(
                Problem(at, f"{path} is input within itself; break the cycle")
            )
            return
        if self.inputs > _MOST_INPUTS or len(chain) > _DEEPEST:
            raise HeffterError(
                f"{at}: more than {_MOST_INPUTS} inputs, or more than {_DEEPEST} deep; "
                "check the parts one by one"
            )
        data = read_bytes(str(path), self.budget)
        self.budget -= len(data)
        self.scan.files.append(str(path))
        self.add(decode(data, str(path)), str(path), (*chain, path.resolve()))


def _input_at(match: re.Match[str]) -> tuple[_Input, int]:
    """The command that begins with a match, and the offset after it."""
    text, command, at = match.string, match[0][1:], match.end()
    at = option(text, at + text.startswith("*", at))[1]
    if command == "input" and (bare := _BARE_NAME.match(text, at)):
        return _Input(command, None, bare[1].strip('"')), bare.end()
    folder = None
    try:
        if command.endswith(("import", "from")):
            folder, at = argument(text, at)
        name, at = argument(text, at)
    except Unbalanced:
        name = ""
    name = re.sub(r'\\string\s*"', "", name)
    return _Input(command, folder and folder.strip(), " ".join(name.split()).strip('"')), at

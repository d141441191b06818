"""Refreshing the regions between `begin` and `end` directives. No other text changes."""

import difflib
import re
import shlex
import textwrap
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, Protocol

from heffter_tex import limits
from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.scan import Comment
from heffter_tex.reading.reader import format_of
from heffter_tex.sync.content import content, header_of, lines_of_ones_own, made_by
from heffter_tex.sync.hosts import host_width
from heffter_tex.sync.markers import LIVE, MarkerError, line_start, regions
from heffter_tex.sync.placement import REMEDY, is_in_a_sentence
from heffter_tex.sync.statements import statements
from heffter_tex.sync.unwrapping import LINE_END, unwrapped
from heffter_tex.text import STANDARD_INPUT, encoding_of, read_bytes


class Generated(NamedTuple):
    """The text of a region, notes for the user, and the name of any values that it defines.

    `accounts` gives the other texts that are as true and as complete.
    """

    text: str
    notes: list[str]
    defines: str | None
    accounts: Callable[[], Iterable[str]]


class Generator(Protocol):
    """`options` are those of a directive, each with whether it takes a value."""

    @property
    def options(self) -> Mapping[str, bool]: ...

    def generate(self, words: list[str], host: str, manuscript: Path) -> Generated:
        """What the words of a directive ask for, in a file of the format `host`."""


_NAME = "heffter-tex"
_QUOTED_OR_BACKSLASH = re.compile(r"""(?P<quoted>'[^']*'|"(?:\\.|[^"\\])*"|\\[^\w.])|\\""")
_LONGEST_DIFFED = 3000


class Refreshed(NamedTuple):
    """A file as it is and as it should be. Checking and rewriting both start from here.

    `displaced` is what stands in a region, by its place, and was not written by heffter-tex.
    """

    name: str
    regions: int
    old: str
    new: str
    content: bytes
    notes: list[str]
    displaced: dict[str, str]

    @property
    def stale(self) -> bool:
        return self.old != self.new

    def diff(self) -> str:
        old, new = (LINE_END.sub("\n", text).split("\n") for text in (self.old, self.new))
        lines = list(
            difflib.unified_diff(old, new, self.name, f"{self.name} (refreshed)", lineterm="")
        )
        shown = lines if len(lines) <= _LONGEST_DIFFED else [*lines[:_LONGEST_DIFFED], "..."]
        return "".join(f"{line}\n" for line in shown)


def refresh(name: str, generator: Generator, restyle: bool) -> Refreshed:
    """Compute the new contents of a file. Nothing is written.

    A region that is right, but in the markup of another release, is renewed only to `restyle` it.
    """
    if name == STANDARD_INPUT:
        raise HeffterError(
            "sync rewrites files in place and cannot read standard input; name a file"
        )
    data = read_bytes(name)
    codec = encoding_of(data, name)
    # Bytes that the codec does not know must come back out as they went in.
    errors = "surrogatepass" if codec.startswith(("utf-16", "utf-32")) else "surrogateescape"
    try:
        old = data.decode(codec, errors)
    except UnicodeDecodeError as error:
        raise HeffterError(f"{name} is not valid {codec}; save it again") from error
    manuscript = _Manuscript(name, old, codec, generator)
    new = manuscript.refreshed(restyle) if _NAME in old else old
    written = new.encode(codec, errors)
    if len(written) > limits.FILE_BYTES:
        raise HeffterError(
            f"{name} would grow beyond the limit of {limits.FILE_BYTES // 10**6} MB, and could not "
            "be read again; move some regions to another file"
        )
    notes, displaced = manuscript.notes, manuscript.displaced
    return Refreshed(name, manuscript.count, old, new, written, notes, displaced)


class _Manuscript:
    """`text` is the `original` with each directive on one line."""

    def __init__(self, name: str, original: str, codec: str, generator: Generator) -> None:
        self.name, self.original, self.text = name, original, original
        self.codec, self.generator, self.format = codec, generator, format_of(name, original)
        if self.format not in LIVE:
            raise HeffterError(
                f"{name} is not LaTeX, Markdown or Typst; give a .tex, .md or .typ file"
            )
        self.count = 0
        self.notes: list[str] = []
        self.displaced: dict[str, str] = {}
        self._defined: dict[str, list[str]] = {}

    def refreshed(self, restyle: bool) -> str:
        try:
            self.text = unwrapped(self.original, self.format, self.generator.options)
            found = list(regions(self.text, self.format))
        except MarkerError as error:
            raise HeffterError(f"{self._place(error.offset)}: {error}") from error
        text, pieces, done, self.count = self.text, [], 0, len(found)
        for begin, end in found:
            line_end = LINE_END.search(text, begin.end)
            assert line_end is not None
            start, stop = line_end.end(), line_start(text, end.start)
            try:
                renewed = self._renewed(begin, end, text[start:stop], restyle)
            except HeffterError as error:
                error.args = (f"{self._place(begin.start)}: {error}",)
                raise
            if renewed is not None:
                pieces += [text[done:start], renewed.replace("\n", line_end[0])]
                done = stop
        if not pieces:
            return self.original
        new = "".join([*pieces, text[done:]])
        with suppress(MarkerError):
            if len(list(regions(new, self.format))) == len(found):
                return new
        raise HeffterError(
            f"{self.name}: the generated text would hide a directive; simplify the caption"
        )

    def _place(self, offset: int) -> str:
        if self.text != self.original:
            # Unwrapping moves lines, but keeps every mention of our name.
            mentions = re.finditer(_NAME, self.original)
            same = next(islice(mentions, self.text.count(_NAME, 0, offset), None), None)
            offset = same.start() if same else offset
        return f"{self.name}:{len(LINE_END.findall(self.original, 0, offset)) + 1}"

    def _renewed(self, begin: Comment, end: Comment, region: str, restyle: bool) -> str | None:
        """The new text of a region, or None if it may stay as it is."""
        words = _words(begin)
        generated = self._generate(words + self._width_option(words, region), begin)
        _define(generated, self._defined)
        self.notes += [f"{self._place(begin.start)}: {note}" for note in generated.notes]
        start = line_start(self.text, begin.start)
        if self.format == "latex" and is_in_a_sentence(self.text, start, end.end, generated.text):
            self.notes.append(f"{self._place(begin.start)}: {REMEDY}")
        if content(region, self.format) == content(generated.text, self.format):
            return None
        if not region.strip():
            return generated.text
        if self._is_right(region, generated):
            return generated.text if restyle else None
        if restyle and (lines := self._lines_of_ones_own(region, generated, begin)):
            self.displaced[self._place(begin.start)] = "\n".join(lines)
        return generated.text

    def _is_right(self, region: str, generated: Generated) -> bool:
        said = statements(region, self.format)
        truths = chain([generated.text], generated.accounts())
        return any(said.agree_with(statements(text, self.format)) for text in truths)

    def _lines_of_ones_own(self, region: str, generated: Generated, begin: Comment) -> list[str]:
        ours = [generated.text]
        # What the region's own command gives is out of date, and is nobody's work.
        with suppress(HeffterError):
            earlier = self._generate(made_by(region, self.format) or [], begin)
            if self._is_right(region, earlier):
                return []
            ours.append(earlier.text)
        return lines_of_ones_own(region, ours, self.format)

    def _generate(self, words: list[str], begin: Comment) -> Generated:
        generated = self.generator.generate(words, self.format, Path(self.name))
        text = _encodable(generated.text, self.codec, self.format)
        margin = self.text[line_start(self.text, begin.start) : begin.start]
        if self.format == "markdown" and not margin.strip(" \t>"):
            # To stay within a list or a quote.
            text = textwrap.indent(text, margin, lambda line: True)
        return generated._replace(text=text)

    def _width_option(self, words: list[str], region: str) -> list[str]:
        """The host's width, unless one is given, or the region was made without one."""
        given = any(word.partition("=")[0] == "--width" for word in words)
        header = header_of(region, self.format)
        if given or words[:1] == ["values"] or (_NAME in header and "--width" not in header):
            return []
        return ["--width", f"{self._width}pt"] if self._width else []

    @cached_property
    def _width(self) -> int | None:
        return host_width(LINE_END.sub("\n", self.text)) if self.format == "latex" else None


def _define(generated: Generated, defined: dict[str, list[str]]) -> None:
    """Refuse a second set of values under one name: the prose would take the wrong numbers."""
    values = generated.text.split("\n")[1:]  # The first line is the command, however spelt.
    if generated.defines and defined.setdefault(generated.defines, values) != values:
        raise HeffterError(
            f"another array's values already have the name {generated.defines}; give another --name"
        )


def _words(begin: Comment) -> list[str]:
    # A shell would drop the backslash of sub\two.toml.
    kept = _QUOTED_OR_BACKSLASH.sub(lambda x: x["quoted"] or r"\\", begin.text)
    try:
        return shlex.split(kept)[1:]
    except ValueError as error:
        raise HeffterError(f"the directive cannot be read ({error}); match its quotes") from error


def _encodable(text: str, codec: str, format: str) -> str:
    try:
        return text.encode(codec, "xmlcharrefreplace" if format == "markdown" else "strict").decode(
            codec
        )
    except UnicodeEncodeError as error:
        raise HeffterError(
            f"the file's encoding has no {text[error.start]!r}; save the file as UTF-8"
        ) from error

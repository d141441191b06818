"""Data files: our own JSON, nested lists, and delimited rows."""

import json
import re
from collections.abc import Iterator
from typing import Any

from heffter_tex.errors import HeffterError
from heffter_tex.reading.formats.brackets import bracketed_grids
from heffter_tex.reading.formats.comments import live_lines
from heffter_tex.reading.formats.delimited import delimited_grids
from heffter_tex.reading.formats.scan import Comment, Problem, RawGrid, Scan, Unreadable
from heffter_tex.reading.tables.alternatives import readings
from heffter_tex.text import Lines, blank, blank_spans

_SCHEMAS = ("1",)
_LONE = re.compile(r"\s*[-−]?\d+\s*")
_RUNNING_TEXT = re.compile(r"^ *(?:[^\s,;]+,? ){0,3}(?:[A-Za-z]+,? ){6}", re.MULTILINE)
_FEWEST_LINES_OF_A_PAPER = 10


def scan_data(text: str, name: str) -> Scan:
    """Nested lists and delimited rows. A comment may hold a label or a directive."""
    scan = Scan.of_file(text, name, is_data=True)
    live = live_lines(text, r"#(?!N/A|[A-Z/0]+[!?]|#*[,;\t])|%|//")
    scan.comments = [x._replace(text=x.text.rstrip(",;\t ")) for x in live.comments]
    scan.text = blank_spans(text, [(comment.start, comment.end) for comment in live.comments])
    code = re.sub(r"(?<=[ \t])#[ \t].*", lambda comment: blank(comment[0]), live.text)
    try:
        scan.grids += bracketed_grids(code)
    except Unreadable as error:
        scan.complain(error.line, str(error))
        return scan
    delimited = delimited_grids(blank_spans(code, [(x.start, x.end) for x in scan.grids]))
    # A lone number is an array only if a directive says so.
    scan.grids += [
        x for x in delimited if scan.comments or not _LONE.fullmatch(code, x.start, x.end)
    ]
    if "\f" in text or len(_RUNNING_TEXT.findall(code)) >= _FEWEST_LINES_OF_A_PAPER:
        _keep_what_is_sure(scan)
    return scan


def _keep_what_is_sure(scan: Scan) -> None:
    """Text from a PDF has lost its columns and scripts, so only a valid array is believed."""
    message = (
        "this looks like text copied from a PDF, in which columns and subscripts are lost, so only "
        "grids that are valid as they stand were read; give the PDF itself"
    )
    scan.unchecked.append(Problem(scan.place(0), message))
    scan.text, scan.grids = blank(scan.text), list(filter(_is_valid, scan.grids))


def _is_valid(grid: RawGrid) -> bool:
    try:
        tables = readings(grid.read())[:1]
    except Unreadable:
        return False
    return any(min(x.shape) > 2 and x.is_array_as_printed for x in tables)


def scan_json(text: str, name: str) -> Scan:
    """Objects with "rows", as `export` writes them; failing that, any nested lists."""
    try:
        documents = [d for value in _values(text) for d in _documents(value)]
    except json.JSONDecodeError as error:
        raise HeffterError(
            f"{name}:{error.lineno}: this is not valid JSON ({error.msg}); correct it, "
            f"or export it again"
        ) from error
    except (RecursionError, ValueError) as error:
        raise HeffterError(
            f"{name}: the JSON nests too deeply or holds an enormous integer; export it again"
        ) from error
    scan, lines, at = Scan.of_file("", name, is_data=True), Lines(text), 0
    if not documents:
        scan.grids += bracketed_grids(text)
    for document in documents:
        if str(schema := document.get("schema", 1)) not in _SCHEMAS:
            raise HeffterError(
                f"{name} has schema {str(schema)[:20]}, which this release does not know; "
                "upgrade heffter-tex, or export it again"
            )
        # The parser gives no places, so find the text that spells these rows.
        field = "rows" if isinstance(document["rows"], list) else "members"
        for key in re.compile(rf'"{field}"\s*:\s*(?=\[)').finditer(text, at):
            rows, at = json.JSONDecoder().raw_decode(text, key.end())
            if rows == document[field]:
                line = lines.at(key.end())
                grids = list(bracketed_grids("\n" * line + text[key.end() : at]))
                if field == "rows":
                    scan.grids += [
                        x._replace(start=key.end(), end=at, stored=document) for x in grids[:1]
                    ]
                else:
                    shift = key.end() - line
                    scan.grids += [
                        x._replace(start=x.start + shift, end=x.end + shift) for x in grids
                    ]
                    scan.comments.append(Comment(0, 0, line, f"expect {document.get('label')}"))
                break
    return scan


def _values(text: str) -> Iterator[Any]:
    """The JSON values of a text, of which there may be one to a line."""
    at = 0
    while start := re.compile(r"\S").search(text, at):
        value, at = json.JSONDecoder().raw_decode(text, start.start())
        yield value


def _documents(value: Any) -> Iterator[dict[str, Any]]:
    is_set = isinstance(value, dict) and "rows" in value and isinstance(value.get("members"), list)
    if is_set or (isinstance(value, dict) and isinstance(value.get("rows"), list)):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _documents(item)

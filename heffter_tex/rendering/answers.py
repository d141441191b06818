"""What `heffter-tex exists` prints. Each format is written piece by piece, as answers come."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from heffter_tex.arrays.cells import aligned
from heffter_tex.constructions.existence import Answer
from heffter_tex.constructions.survey import Case
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Records, Table, UserText
from heffter_tex.rendering.existence_grid import grid_with_key
from heffter_tex.rendering.fitting import HOST_PAGE
from heffter_tex.rendering.options import Options
from heffter_tex.rendering.writer import Writer
from heffter_tex.wording import counted

Answers = Iterable[tuple[Case, Answer]]

_ROWS_IN_A_TABLE = 32
# Each cell of a larger array would not be read on a screen.
_WIDEST_SHOWN = 20


def as_text(answers: Answers) -> Iterator[str]:
    """Each label with its array; of a survey, only the exceptions; then the totals."""
    counts: Counter[str] = Counter()
    for case, answer in answers:
        counts[answer.status] += 1
        if not case.surveyed or not answer or answer.shortfalls:
            yield f"{answer.label}: {answer.status}: {answer.reason}\n"
        if not case.surveyed:
            yield from _rows(answer)
    if (total := counts.total()) > 1 or case.surveyed:
        tally = ", ".join(f"{counts[x]} {x}" for x in ("found", "impossible", "not found"))
        yield f"{counted(total, 'case')}: {tally}\n"


def _rows(answer: Answer) -> Iterator[str]:
    for at, rows in enumerate(answer.members or ([answer.rows] if answer.rows else [])):
        if max(len(rows), len(rows[0])) > _WIDEST_SHOWN:
            yield "  (--json prints it, and so does `heffter-tex export --array`)\n"
            return
        yield "\n" * bool(at) + aligned(rows, answer.array.v if answer.array else None) + "\n"


def as_json(answers: Answers, why_cut_short: Callable[[], str | None]) -> Iterator[str]:
    """The document that docs/formats.md describes, with one answer to a line."""
    yield '{"schema": 1, "answers": ['
    for number, (_, answer) in enumerate(answers):
        entry = {key: getattr(answer, key) for key in ("label", "status", "reason")}
        entry["rows"] = answer.rows
        entry |= {"members": answer.members} if answer.members else {}
        yield f"{',' if number else ''}\n  {json.dumps(entry)}"
    reason = why_cut_short()
    yield f'\n], "incomplete": {json.dumps(reason)}}}\n' if reason else "\n]}\n"


def as_tables(answers: Answers, format: str, made_by: str, options: Options) -> Iterator[str]:
    """A grid for one label in two letters. Otherwise lists, of a page each unless captioned."""
    writer, remaining = Writer(format, options, HOST_PAGE), iter(answers)
    caption = UserText(options.caption) if options.caption else "Which arrays exist."
    first = list(islice(remaining, 1))
    if first and len(first[0][0].values) == 2:
        first += remaining
        if len({case.named for case, _ in first}) == 1:
            body = writer.write([Table("exists", caption, grid_with_key(first))])
            yield writer.finish(body, made_by)
            return
    rows, opening = map(_table_row, chain(first, remaining)), True
    while page := list(islice(rows, None if options.changed() else _ROWS_IN_A_TABLE)):
        records = Records(("array", "$v$", "answer", "why"), "lrll", page)
        body = writer.write([Table("exists", caption, [records])])
        yield writer.finish(body, made_by) if opening else f"\n{body}\n"
        opening = False


def _table_row(answered: tuple[Case, Answer]) -> tuple[str, str | int, str, str]:
    (named, label, *_), answer = answered
    name = " ".join([*named.qualifiers, f"${notation.any_label(label)}$"])
    if answer.obstacle == "not admissible" or label.relative:
        return name, "", answer.status, answer.obstacle or ""
    why = answer.obstacle or (answer.array and answer.array.construction) or ""
    return name, label.parameters().v, answer.status, why

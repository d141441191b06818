"""What `heffter-tex exists` prints. Each format is written piece by piece, as answers come."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from heffter_tex.constructions.existence import Answer
from heffter_tex.constructions.survey import Case
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Records, Table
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
    if answer.array is None:
        return
    if max(answer.array.entries.shape) > _WIDEST_SHOWN:
        yield "  (--json prints it, and so does `heffter-tex export --array`)\n"
        return
    width = len(str(-(answer.array.v // 2))) + 2
    for row in answer.array.rows:
        yield "".join(f"{'.' if entry is None else entry:>{width}}" for entry in row) + "\n"


def as_json(answers: Answers, why_cut_short: Callable[[], str | None]) -> Iterator[str]:
    """The document that docs/formats.md describes, with one answer to a line."""
    yield '{"schema": 1, "answers": ['
    for number, (_, answer) in enumerate(answers):
        entry = {key: getattr(answer, key) for key in ("label", "status", "reason")}
        entry["rows"] = answer.array.rows if answer.array else None
        yield f"{',' if number else ''}\n  {json.dumps(entry)}"
    reason = why_cut_short()
    yield f'\n], "incomplete": {json.dumps(reason)}}}\n' if reason else "\n]}\n"


def as_tables(answers: Answers, format: str, made_by: str) -> Iterator[str]:
    """Tables of a page each."""
    writer, rows = Writer(format, Options(), HOST_PAGE), map(_table_row, answers)
    head, first = ("array", "$v$", "answer", "why"), True
    while page := list(islice(rows, _ROWS_IN_A_TABLE)):
        body = writer.write([Table("exists", "", [Records(head, "lrll", page)])])
        yield writer.finish(body, made_by) if first else f"\n{body}\n"
        first = False


def _table_row(answered: tuple[Case, Answer]) -> tuple[str, str | int, str, str]:
    (named, label, _), answer = answered
    name = " ".join([*named.qualifiers, f"${notation.any_label(label)}$"])
    if answer.obstacle == "not admissible":
        return name, "", answer.status, answer.obstacle
    why = answer.obstacle or (answer.array and answer.array.construction) or ""
    return name, label.parameters().v, answer.status, why

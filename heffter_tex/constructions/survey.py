"""Answers for many labels, computed on several cores and handed on in order."""

import os
from collections.abc import Generator, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from heffter_tex import limits
from heffter_tex.arrays.label_grammar import Named, parse_label
from heffter_tex.arrays.labels import Label
from heffter_tex.arrays.qualifiers import SQUARE, TIGHT
from heffter_tex.constructions.admissible import admissible_values
from heffter_tex.constructions.existence import Answer, find, name_of, one_label
from heffter_tex.errors import HeffterError, within
from heffter_tex.formulas.evaluation import Undefined, value_at
from heffter_tex.formulas.parsing import Parser

# A batch should take long enough to be worth sending to another process.
_CELLS_IN_A_BATCH = 20_000


class Case(NamedTuple):
    """`surveyed` if it is one of many that a label with letters stands for."""

    named: Named
    label: Label
    surveyed: bool
    values: Mapping[str, int] = {}


def cases_of(texts: Iterable[str], largest: int, where: str | None = None) -> Iterator[Case]:
    """All the labels are read, and found to have a case, before the first case is given."""
    limits.SURVEY.enforce(largest)
    return chain(*[_cases(text, largest, where) for text in texts])


def _cases(text: str, largest: int, where: str | None) -> Iterator[Case]:
    named = parse_label(text, relatives=True)
    with within("--where"):
        condition = Parser(where or "1", named.pattern.letters or None).whole()
        if where and not named.pattern.letters:
            raise HeffterError(f"{text} has no letters; leave it out")

    def allows(values: Mapping[str, int]) -> bool:
        try:
            return not where or bool(value_at(condition, values))
        except Undefined as error:
            raise HeffterError(f"in --where, {error}; use // or % there") from None

    if not named.pattern.letters:
        return iter([Case(*one_label(text), surveyed=False)])
    cases = (
        Case(named, label, True, {x: values[x] for x in named.pattern.letters})
        for label, values in admissible_values(named.pattern, largest)
        if allows(values)
        and (TIGHT not in named.qualifiers or label.k == label.m)
        and (SQUARE not in named.qualifiers or label.m == label.n)
    )
    if (first := next(cases, None)) is None:
        raise HeffterError(
            f"no values up to {largest} make {text} admissible; raise --max, or correct the label"
        )
    return chain([first], cases)


def answers(
    cases: Iterator[Case], seed: int, jobs: int | None
) -> Generator[tuple[Case, Answer], None, None]:
    """Only a few batches are ever ahead of the reader, so memory stays flat."""
    batches = _batches(cases)
    first = list(islice(batches, 2))
    jobs = jobs or _cores()
    if jobs == 1 or len(first) < 2:
        for batch in chain(first, batches):
            yield from (_answer(case, seed) for case in batch)
        return
    from heffter_tex.workers import in_order

    yield from in_order(partial(_answer, seed=seed), chain(first, batches), jobs, _name)


def _name(case: Case) -> str:
    return name_of(case.named, case.label)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _batches(cases: Iterator[Case]) -> Iterator[list[Case]]:
    """A shape and its transpose come from one search, so they are not parted."""
    batch: list[Case] = []
    cells = 0
    for case in cases:
        if cells >= _CELLS_IN_A_BATCH and case.label.m <= case.label.n:
            yield batch
            batch, cells = [], 0
        batch.append(case)
        cells += case.label.m * case.label.n
    if batch:
        yield batch


def _answer(case: Case, seed: int) -> tuple[Case, Answer]:
    return case, find(case.named, case.label, seed)

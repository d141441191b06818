"""The support of each rule as arithmetic progressions, and how those fit together."""

from typing import NamedTuple

from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.proving.polynomial import Number, Poly
from heffter_tex.proving.spans import IndexSpan, Patch, magnitude, merged
from heffter_tex.proving.telling import LineScope, Teller

_K = Poly.of("k")
_MOST_INTERLEAVED = 12


class Run(NamedTuple):
    """A progression of sizes that `rule` begins, or one for each k from 0 to `repeats`."""

    first: Poly
    last: Poly
    step: Poly
    repeats: Poly
    rule: str

    @property
    def is_single(self) -> bool:
        return self.first == self.last

    def followed_by(self, later: "Run") -> "Run | None":
        step = later.first - self.last
        steps = {x.step for x in (self, later) if not x.is_single} or {Poly.of(1)}
        if self.repeats != later.repeats or steps != {step}:
            return None
        return self._replace(last=later.last, step=step)


class Irregular(NamedTuple):
    """Entries of a rule that are no progression."""

    rule: str
    scope: LineScope
    patch: Patch


def supports(teller: Teller) -> tuple[list[Run], list[Irregular]]:
    """Those of the rules, taken along the rows or along the columns, whichever is plainer."""

    def untidiness(found: tuple[list[Run], list[Irregular]]) -> tuple[int, Number, int]:
        runs, others = found
        steps = [magnitude(x.step) for x in runs if not x.is_single]
        return len(others), max(steps, default=0), len(runs)

    return min((_supports_along(teller, side) for side in SIDES), key=untidiness)


def _supports_along(teller: Teller, side: Side) -> tuple[list[Run], list[Irregular]]:
    by_rule: dict[str, list[Run]] = {x.rule.name: [] for x in teller.case.pieces}
    others = []
    for lines in (x for x in teller.case.lines if x.side == side):
        scope = teller.scope(side, lines.number, lines.region)
        for stretch in lines.stretches:
            rule, patch = stretch.piece.rule.name, teller.patch(lines, stretch)
            if scope.values is None and (run := _as_run(rule, scope.lines, patch)):
                by_rule[rule].append(run)
            else:
                others.append(Irregular(rule, scope, patch))
    return [run for runs in by_rule.values() for run in fitted(runs)], others


def _as_run(rule: str, lines: IndexSpan, patch: Patch) -> Run | None:
    if len(lines.lows + lines.highs) != 2:
        return None
    repeats = Poly()
    if patch.span.only:
        patch = Patch(lines, patch.plain.value)
    elif lines.only:
        patch = patch.where(lines.only)
    else:
        repeats = (lines.highs[0] - lines.lows[0]) / lines.modulus
        patch = patch.where({lines.name: lines.lows[0] + lines.modulus * _K})
    (index, modulus, _, (low,), (high,)), value = patch
    _, slope, *higher = *value.by_powers(index), Poly()
    if any(x.terms for x in higher):
        return None
    first, last, step = value.where({index: low}), value.where({index: high}), slope * modulus
    if magnitude(first + last) < 0:
        first, last, step = -first, -last, -step
    if magnitude(step) < 0:
        first, last, step = last, first, -step
    if magnitude(first.where({"k": _K + 1}) - first) < 0:
        first, last, step = (x.where({"k": repeats - _K}) for x in (first, last, step))
    return Run(first, last, step, repeats, rule)


def fitted(runs: list[Run]) -> list[Run]:
    """Progressions that follow on from one another, or that fill each other's gaps, become one."""
    runs = sorted(merged(runs, Run.followed_by), key=lambda x: magnitude(x.first))
    for run in (x for x in runs if not x.is_single):
        for count in range(2, _MOST_INTERLEAVED + 1):
            if parts := _interleaving(run, count, runs):
                last = max((x.last for x in parts), key=magnitude)
                whole = run._replace(last=last, step=run.step / count)
                return fitted([whole, *(x for x in runs if x not in parts)])
    return runs


def _interleaving(run: Run, count: int, runs: list[Run]) -> list[Run]:
    """So many progressions, from this one on, that together have a step so many times smaller."""
    step = run.step / count
    alike = {x.first: x for x in runs if (x.step, x.repeats) == (run.step, run.repeats)}
    firsts = [run.first + turn * step for turn in range(count)]
    if not all(x in alike for x in firsts):
        return []
    lasts = {alike[x].last for x in firsts}
    top = max(lasts, key=magnitude)
    ends_evenly = lasts == {top - turn * step for turn in range(count)}
    return [alike[x] for x in firsts] if ends_evenly else []

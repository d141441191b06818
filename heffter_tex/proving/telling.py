"""A case of a proof as TeX maths, in the letter and in the row i and the column j."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from heffter_tex.arrays.cells import ACROSS, SIDES, Side
from heffter_tex.families.rules import LINE_INDEX
from heffter_tex.proving.cases import ProofCase
from heffter_tex.proving.oracle import Oracle, Region
from heffter_tex.proving.pieces import COUNTER, Piece
from heffter_tex.proving.polynomial import Poly
from heffter_tex.proving.sums import ALONG, LineClass, Stretch, bounds


class Run(NamedTuple):
    """An arithmetic progression."""

    first: Poly
    last: Poly
    step: Poly


def poly_as_tex(poly: Poly, letter: str) -> str:
    r"""
    >>> print(poly_as_tex((Poly.of("n") ** 2 - 3 * Poly.of("i")) / -2, "n"))
    -\frac{n^{2} - 3 i}{2}
    """
    if not poly.terms:
        return "0"
    terms = sorted(poly.terms.items(), key=lambda x: (-len(x[0]), -x[0].count("n"), x[0]))
    scale = poly.denominator
    sign = -1 if scale > 1 and terms[0][1] < 0 else 1
    text = ""
    for monomial, coefficient in terms:
        whole = int(coefficient * scale * sign)
        powers = (
            (letter if x == "n" else x, monomial.count(x))
            for x in sorted(set(monomial), reverse=True)
        )
        factors = [x + f"^{{{power}}}" * (power > 1) for x, power in powers]
        size = [str(abs(whole))] * (abs(whole) != 1 or not factors)
        text += (" - " if whole < 0 else " + ") + " ".join(size + factors)
    text = text[3:] if text[1] == "+" else f"-{text[3:]}"
    return text if scale == 1 else "-" * (sign < 0) + rf"\frac{{{text}}}{{{scale}}}"


class Teller:
    def __init__(self, case: ProofCase, letter: str, oracle: Oracle) -> None:
        self.case, self.letter, self.oracle = case, letter, oracle

    def tex(self, poly: Poly, lines: Mapping[Side, Poly] | None = None) -> str:
        """`lines` give the row and the column in terms of their counters."""
        for side, line in (lines or {}).items():
            (counter,) = line.variables
            poly = poly.where(
                {counter: (Poly.of(LINE_INDEX[side]) - line.constant) / line.slope(counter)}
            )
        return poly_as_tex(self.case.scale.in_n(poly), self.letter)

    def _tightest(self, region: Region, name: str) -> tuple[list[Poly], list[Poly]]:
        lower, upper, _ = bounds(region, name)
        for sign, found in ((1, lower), (-1, upper)):
            for x in found[::-1]:
                others = (y for y in found if y is not x)
                if any(self.oracle.narrowed(region, sign * (x - y) - 1) is None for y in others):
                    found.remove(x)
        return lower, upper

    def conditions(self, region: Region, known: Region) -> list[str]:
        """Those on the letter alone that are not known already."""
        own = tuple(x for x in region if x.variables == {"q"})
        letter, (lower, upper) = self.case.scale.letter, self._tightest(own, "q")
        q = Poly.of("q")
        new = [(r"\geq", x) for x in lower if self.oracle.narrowed(known, x - q - 1) is not None]
        new += [(r"\leq", x) for x in upper if self.oracle.narrowed(known, q - x - 1) is not None]
        return [f"${self.letter} {sign} {letter.where({'q': x}).constant}$" for sign, x in new]

    def _span(
        self,
        side: Side,
        line: Poly,
        lower: list[Poly],
        upper: list[Poly],
        lines: Mapping[Side, Poly],
    ) -> str:
        (counter,), index = line.variables, LINE_INDEX[side]
        low, high = (
            ", ".join(self.tex(line.where({counter: x}), lines) for x in ends)
            for ends in (lower, upper)
        )
        if low == high:
            return f"${index} = {low}$"
        modulus, residue = line.slope(counter), line.constant
        kind = f"${index} \\equiv {residue} \\pmod{{{modulus}}}$ with "
        kind = {1: "", 2: ("even", "odd")[int(residue) % 2] + f" ${index}$ with "}.get(
            int(modulus), kind
        )
        return rf"{kind}${low} \leq {index} \leq {high}$"

    def _one_line(self, lines: LineClass) -> dict[str, Poly]:
        """The value of the counter, if the class has only one line."""
        lower, upper = self._tightest(lines.region, counter := COUNTER[lines.side])
        single = self.oracle.narrowed(lines.region, upper[0] - lower[0] - 1) is None
        return {counter: lower[0]} if single else {}

    def in_order(self, side: Side) -> list[LineClass]:
        def start(lines: LineClass) -> float:
            lower, _ = self._tightest(lines.region, COUNTER[side])
            return float(lines.number.where({COUNTER[side]: lower[0]}).at({"q": 10**6}))

        return sorted((x for x in self.case.lines if x.side == side), key=start)

    def which(self, lines: LineClass) -> str:
        lower, upper = self._tightest(lines.region, COUNTER[lines.side])
        span = self._span(
            lines.side, lines.number, lower, lower if self._one_line(lines) else upper, {}
        )
        return " and ".join([span, *self.conditions(lines.region, self.case.region)])

    def _is_single(self, lines: LineClass, stretch: Stretch) -> bool:
        return self.oracle.narrowed(lines.region, stretch.last - stretch.first - 1) is None

    def entry(self, lines: LineClass, stretch: Stretch) -> str:
        across, fixed = ACROSS[lines.side], self._one_line(lines)
        place, own = stretch.piece.line(across), {lines.side: lines.number}
        first, last, value = (
            x.where(fixed) for x in (stretch.first, stretch.last, stretch.piece.value)
        )
        if self._is_single(lines, stretch):
            entry, at = (self.tex(x.where({ALONG: first}), own) for x in (value, place))
            return f"${entry}$ in {across} ${at}$"
        span = self._span(across, place, [first], [last], own)
        return f"${self.tex(value, own | {across: place})}$ for {span}"

    def entries(self, lines: LineClass) -> list[str]:
        point = dict.fromkeys("quw", 0) | (self.oracle.point(lines.region) or {})
        across = ACROSS[lines.side]
        order = sorted(
            lines.stretches, key=lambda x: x.piece.line(across).where({ALONG: x.first}).at(point)
        )
        return [self.entry(lines, x) for x in order]

    def total(self, lines: LineClass) -> str:
        return self.tex(lines.total.where(self._one_line(lines)), {lines.side: lines.number})

    def partial_sum(self, piece: Piece) -> tuple[str, str]:
        """Where, and what."""
        lines = {side: piece.line(side) for side in SIDES}
        lower, upper = self._tightest(piece.region, "w")
        rows = self._tightest(tuple(bounds(piece.region, "w")[2]), "u")
        spans = [self._span("row", piece.row, *rows, {})] if all(rows) else []
        spans.append(self._span("column", piece.column, lower, upper, {"row": piece.row}))
        spans += self.conditions(piece.region, self.case.region)
        return " and ".join(spans), self.tex(piece.value, lines)

    def supports(self) -> dict[str, list[str]]:
        """The sizes that each rule gives: as progressions, or else by their formula."""
        runs: dict[str, list[Run]] = {x.rule.name: [] for x in self.case.pieces}
        others: dict[str, list[str]] = {name: [] for name in runs}
        for lines in (x for x in self.case.lines if x.side == "row"):
            for stretch in lines.stretches:
                if run := self._as_run(lines, stretch):
                    runs[stretch.piece.rule.name].append(run)
                else:
                    others[stretch.piece.rule.name].append(
                        f"{self.entry(lines, stretch)}, for {self.which(lines)}"
                    )
        return {name: [*map(self._set, _joined(runs[name])), *others[name]] for name in runs}

    def _as_run(self, lines: LineClass, stretch: Stretch) -> Run | None:
        fixed, value = self._one_line(lines), stretch.piece.value
        lower, upper = self._tightest(lines.region, "u")
        if self.conditions(lines.region, self.case.region) or len(lower + upper) > 2:
            return None
        if fixed:
            name, value, ends = ALONG, value.where(fixed), [x.where(fixed) for x in stretch[1:]]
        elif self._is_single(lines, stretch):
            name, value, ends = "u", value.where({ALONG: stretch.first}), lower + upper
        else:
            return None
        first, last = (value.where({name: x}) for x in ends)
        if len(value.by_powers(name)) > 2:
            return None
        step = [*value.by_powers(name), Poly()][1]
        for sign in (1, -1):
            if all(self._never(-sign * x) for x in (first, last)):
                up = self._never(-sign * step - 1)
                return (
                    Run(sign * first, sign * last, sign * step)
                    if up
                    else Run(sign * last, sign * first, -sign * step)
                )
        return None

    def _never(self, condition: Poly) -> bool:
        return self.oracle.narrowed(self.case.region, condition) is None

    def _set(self, run: Run) -> str:
        first, second, last = map(self.tex, (run.first, run.first + run.step, run.last))
        if first == last:
            return rf"$\{{{first}\}}$"
        return (
            f"$[{first}, {last}]$"
            if run.step == Poly.of(1)
            else rf"$\{{{first}, {second}, \ldots, {last}\}}$"
        )


def _joined(runs: list[Run]) -> Iterator[Run]:
    """Progressions that follow on from one another become one."""
    waiting = sorted(runs, key=lambda x: x.first.at({"q": 10**6}))
    while waiting:
        run = waiting.pop(0)
        for other in list(waiting):
            steps = {x.step for x in (run, other) if x.first != x.last} or {x.step for x in runs}
            if (step := other.first - run.last) in steps and (
                len(steps) == 1 or run.first == run.last == other.last - step
            ):
                run = Run(run.first, other.last, step)
                waiting.remove(other)
        yield run

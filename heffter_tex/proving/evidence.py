"""Evaluating the rules, to see that the pieces are right and that a counterexample is one."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from heffter_tex.arrays.cells import SIDES, Side, centred_int, name_cell
from heffter_tex.arrays.kinds import ZERO_SUM
from heffter_tex.arrays.qualifiers import INTEGER, SHIFTABLE
from heffter_tex.families.audit import CaseFailure, LetterCase
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.filling import Placement
from heffter_tex.families.placing import place
from heffter_tex.families.rules import LINE_INDEX, FillRule, Loop
from heffter_tex.formulas.evaluation import Undefined, Value, as_values, value_at
from heffter_tex.formulas.parsing import Formula
from heffter_tex.proving.cases import ProofCase
from heffter_tex.proving.oracle import Region, Stuck
from heffter_tex.proving.pieces import COUNTER, Piece
from heffter_tex.proving.polynomial import Number, Poly

CellValues = dict[tuple[int, int], Number]


def _inside(region: Region, point: dict[str, int]) -> bool:
    return all(x.at(point) >= 0 for x in region)


def _counters(number: Poly, side: Side, size: Number) -> range:
    return range(int(size // number.slope(COUNTER[side])) + 1)


def _spread(pieces: Sequence[Piece], q: int, case: ProofCase) -> CellValues:
    m, n = (x.at({"q": q}) for x in case.size.values())
    entries: CellValues = {}
    for piece in pieces:
        for u in _counters(piece.row, "row", m):
            region = tuple(x.where({"q": Poly.of(q), "u": Poly.of(u)}) for x in piece.region)
            for w in (w for w in _counters(piece.column, "column", n) if _inside(region, {"w": w})):
                point = {"q": q, "u": u, "w": w}
                if (cell := (int(piece.row.at(point)), int(piece.column.at(point)))) in entries:
                    raise Stuck("two pieces share a cell")
                entries[cell] = piece.value.at(point)
    return entries


def require_faithful(family: FamilyFile, case: ProofCase, q: int) -> None:
    """Hold the pieces and the closed forms against one array, cell by cell."""
    n, (rows, columns) = (
        case.scale.letter.at({"q": q}),
        (int(x.at({"q": q})) for x in case.size.values()),
    )
    built = Placement(family.rules, {family.claim.letters[0]: Value.of(n)}, (rows, columns)).rows()
    entries = {
        (i + 1, j + 1): x for i, row in enumerate(built) for j, x in enumerate(row) if x is not None
    }
    faithful = _spread(case.pieces, q, case) == entries
    for axis, side in enumerate(SIDES):
        lines: dict[int, list[tuple[int, int]]] = {x + 1: [] for x in range((rows, columns)[axis])}
        for cell in entries:
            lines[cell[axis]].append(cell)
        stated = [
            (x.number.at(point), x.filled.at(point), x.total.at(point))
            for x in case.lines
            if x.side == side
            for point in (
                {"q": q, COUNTER[side]: at} for at in _counters(x.number, side, len(lines))
            )
            if _inside(x.region, point)
        ]
        faithful &= sorted(stated) == [
            (at, len(x), sum(entries[y] for y in x)) for at, x in lines.items()
        ]
        if side in case.partial_sums:
            pairs = (zip(x, accumulate(entries[y] for y in x), strict=True) for x in lines.values())
            faithful &= _spread(case.partial_sums[side], q, case) == dict(
                y for x in pairs for y in x
            )
    if not faithful:
        raise Stuck(f"the pieces differ from the array at {n}, which is a bug in heffter-tex")


def fault_in_lines(
    family: FamilyFile, case: LetterCase, lines: Sequence[tuple[Side, int]]
) -> str | None:
    """For an array that is too large to build, what is wrong in a few of its lines."""
    try:
        return next(_faults(family, case, lines), None)
    except (CaseFailure, Undefined) as failure:
        return str(failure)


def _faults(
    family: FamilyFile, case: LetterCase, lines: Sequence[tuple[Side, int]]
) -> Iterator[str]:
    label, qualifiers = family.claim.label(case), set(family.claim.named_at(case).qualifiers)
    t = label.t or 1
    v, seen = 2 * label.n * label.k + t, dict[int, tuple[int, int]]()
    for side, line in lines or [("row", 1)]:
        entries = _line(family, case, label.size, side, line)
        if len(entries) != (wanted := label.h if side == "row" else label.k):
            yield f"{side} {line} has {len(entries)} filled cells, not {wanted}"
        for cell, x in entries.items():
            if x % (v // t) == 0:
                yield f"{x}, in {name_cell(*cell)}, lies in the subgroup of order {t} of Z_{v}"
            if (other := seen.setdefault(abs(centred_int(x, v)), cell)) != cell:
                yield f"±{abs(x)} is in {name_cell(*other)} and in {name_cell(*cell)}, mod {v}"
        values = [centred_int(x, v) for x in entries.values()]
        total = sum(values) if qualifiers & {INTEGER, SHIFTABLE} else centred_int(sum(values), v)
        if (total == 0) != (label.kind == ZERO_SUM):
            yield f"{side} {line} sums to {total}"
        if SHIFTABLE in qualifiers and 2 * sum(x > 0 for x in values) != len(values):
            yield f"{side} {line} has not as many positive as negative entries"
        at = {**case, LINE_INDEX[side]: line}
        for rule in (x for x in family.sums if x.side == side and value_at(x.condition, at)):
            if (value_at(rule.value, at) - total) % v:
                yield f"{rule.name} is wrong for {side} {line}, which sums to {total}"


def _line(
    family: FamilyFile, case: LetterCase, size: tuple[int, int], side: Side, line: int
) -> dict[tuple[int, int], int]:
    entries: dict[tuple[int, int], int] = {}
    letters = as_values(case)
    for rule in sorted(family.rules, key=lambda x: x.overwrites):
        if (placed := place(_narrowed(rule, side, line), letters, size)) is None:
            continue
        here = (placed.rows if side == "row" else placed.columns) == line - 1
        placed = placed._replace(taken=placed.taken & here)
        found = (
            placed.where_taken(x).tolist() for x in (placed.rows, placed.columns, placed.values)
        )
        for row, column, value in zip(*found, strict=True):
            if (row + 1, column + 1) in entries and not rule.overwrites:
                raise CaseFailure(f"rule {rule.name} fills {name_cell(row + 1, column + 1)} again")
            entries[row + 1, column + 1] = value
    return entries


def _narrowed(rule: FillRule, side: Side, line: int) -> FillRule:
    """A rule for a(i, j) need run over one line only. Any other must have a single index."""
    formula, number = rule.row if side == "row" else rule.column, Formula("number", (), str(line))
    if side in rule.sides and formula == Formula("name", (), LINE_INDEX[side]):
        loops = (Loop(LINE_INDEX[side], number, number), *rule.loops)
        return rule._replace(sides=tuple(x for x in rule.sides if x != side), loops=loops)
    if len(rule.sides) + len(rule.loops) > 1:
        raise Stuck(f"rule {rule.name} is too large to evaluate there")
    return rule

"""A family as a paper would state it: the claim, the blocks, the rules and the adjustments."""

from collections.abc import Iterator

from heffter_tex.arrays.kinds import BLOCK
from heffter_tex.families.blocks import Inner, Matrix
from heffter_tex.families.claim import FamilyClaim, Variant
from heffter_tex.families.family import FamilyFile
from heffter_tex.families.rules import ONE, FillRule, Loop
from heffter_tex.formulas.names import name_as_tex
from heffter_tex.formulas.parsing import Formula
from heffter_tex.formulas.tex import as_tex, bracketed, joined_conditions, with_minus_outside
from heffter_tex.rendering.blocks import Block, Definition, Paragraph
from heffter_tex.rendering.sections.displays import ROWS_IN_A_DISPLAY, within_width
from heffter_tex.rendering.sections.family import marks_of, member_for, titles_of
from heffter_tex.rendering.sections.request import Request
from heffter_tex.wording import listed


def construction(request: Request) -> list[Block]:
    family = member_for(request, "a construction").family
    _ = family.first_case  # This runs the audit: a definition speaks for every case.
    rules = list(family.written if request.as_released else map(_tidied, family.written))
    found: list[Block] = []
    if request.options.statement:
        found.append(Paragraph(f"{statement(family.claim)}, which is given as follows."))
    if family.blocks:
        found += [Paragraph("Let")] * isinstance(next(iter(family.blocks.values())), Matrix)
        found += [_block(*x) for x in family.blocks.items()]
        found.append(Paragraph("A block is placed with its top left corner in the cell named:"))
    displays = list(_displays(request, family, [x for x in rules if not x.overwrites]))
    adjusted = list(_displays(request, family, [x for x in rules if x.overwrites]))
    meanings = [
        _meaning(name, formula if request.as_released else with_minus_outside(formula))
        for name, formula in family.claim.scope.abbreviations.items()
    ]
    if any("\\pm " in cell for x in displays + adjusted for row in x.rows for cell in row):
        meanings.append(r"$\pm$ adds to a positive entry and takes from a negative one")
    *before, last = adjusted or displays
    if meanings:
        last = last._replace(closing=f"where {listed(meanings)}.")
    else:
        *rows, (*start, end) = (x if x[-1] else x[:-1] for x in last.rows)
        end = end.removesuffix(r"\text{,}") + r"\text{.}"
        last = last._replace(
            rows=[*last.rows[: len(rows)], [*start, end, *last.rows[-1][len(start) + 1 :]]]
        )
    if adjusted:
        found += [*displays, Paragraph("and then, in place of whatever these cells hold,")]
    return [*found, *before, last]


def statement(claim: FamilyClaim) -> str:
    """The theorem, without its full stop."""
    letters = listed([f"${name_as_tex(x)}$" for x in claim.letters])
    noun = "every positive integer" if len(claim.letters) == 1 else "all positive integers"
    where = f" with ${as_tex(claim.where)}$" if claim.where else ""
    claimed = ", and otherwise ".join(map(_claimed, claim.variants))
    return f"For {noun} {letters}{where} there is {claimed}" if letters else f"There is {claimed}"


def _claimed(variant: Variant) -> str:
    x, words = variant.named.pattern, variant.named.qualifiers
    m, n, h, k = map(as_tex, (x.m, x.n, x.h, x.k))
    shape = f"{n}; {k}" if (m, h) == (n, k) else f"{m}, {n}" + f"; {h}, {k}" * ((h, k) != (n, m))
    shape += f"; {as_tex(x.members)}" if x.members else ""
    t, lam = (as_tex(y) if y else "1" for y in (x.t, x.lam))
    letters = "block" if x.relative is BLOCK else (x.relative or x.kind).letters
    label = f"{{}}^{{{lam}}}" * (lam != "1") + rf"\mathrm{{{letters}}}" + f"_{{{t}}}" * (t != "1")
    article = "a" if words and words[0] != "integer" else "an"
    text = " ".join((article, *words, f"${label}({shape})$"))
    text += " with compatible orderings" * variant.compatible
    return text + (f" if ${as_tex(variant.condition)}$" if variant.condition != ONE else "")


def _meaning(name: str, formula: Formula) -> str:
    if formula.operator != "cases":
        return f"${name_as_tex(name)} = {as_tex(formula)}$"
    pairs = zip(formula.operands[::2], formula.operands[1::2], strict=True)
    return ", and otherwise ".join(
        _meaning(name, value) + (f" if ${as_tex(condition)}$" if condition != ONE else "")
        for value, condition in pairs
    )


def _block(name: str, block: Matrix | Inner) -> Block:
    if isinstance(block, Inner):
        given = {x: y for x, y in block.letters.items() if y.text != x}
        values = listed([_meaning(*pair) for pair in given.items()])
        array = _claimed(block.claim.variants[0]).partition(" ")[2]
        which = array if len(block.claim.variants) == 1 else "array"
        ending = f", with {values}." if values else "."
        return Paragraph(f"Let ${name_as_tex(name)}$ be the {which} constructed earlier{ending}")
    cells = [[as_tex(with_minus_outside(x)) if x else "{}" for x in row] for row in block.rows]
    body = r" \\ ".join(" & ".join(row) for row in cells)
    matrix = rf"\left(\begin{{array}}{{{'c' * len(cells[0])}}} {body} \end{{array}}\right)"
    return Definition(None, [[rf"{name_as_tex(name)} = {matrix}\text{{.}}"]], "")


def _tidied(rule: FillRule) -> FillRule:
    tidy = with_minus_outside
    return rule._replace(
        value=tidy(rule.value),
        diag=tuple(map(tidy, rule.diag)),
        loops=tuple(Loop(x.name, tidy(x.first), tidy(x.last)) for x in rule.loops),
    )


def _displays(request: Request, family: FamilyFile, rules: list[FillRule]) -> Iterator[Definition]:
    """One of cases if each rule is a(i, j) under a condition; otherwise lists."""
    names = (marks_of if request.options.mark_rules else titles_of)(family)
    short = request.as_released or len(rules) <= 2 * ROWS_IN_A_DISPLAY
    as_cases = short and len(rules) > 1 and all(x.covers_the_grid and _clause(x) for x in rules)
    lead = "a_{i,j} =" if as_cases else None
    step = max(1, len(rules)) if short else ROWS_IN_A_DISPLAY
    for first in range(0, len(rules), step):
        rows = []
        for rule in rules[first : first + step]:
            formula, clause = as_tex(rule.value) if as_cases else rule_as_tex(rule), _clause(rule)
            if as_cases and request.options.mark_rules:
                clause += rf"\quad\text{{({names[rule.name]})}}"
            cells = [formula, clause + r"\text{,}"] if clause else [formula + r"\text{,}", ""]
            rows.append(cells if as_cases else [rf"\text{{{names[rule.name]}:}}", *cells])
        yield within_width(lead, rows, request.page.width)


def rule_as_tex(rule: FillRule) -> str:
    if rule.diag:
        return r"\mathrm{diag}" + bracketed(", ".join(map(as_tex, rule.diag)))
    return f"a_{{{as_tex(rule.row)}, {as_tex(rule.column)}}} = {as_tex(rule.value)}"


def _clause(rule: FillRule) -> str:
    loops = rule.loops[:-1] if rule.diag else rule.loops
    ranges = r"\text{ and }".join(
        rf"{name_as_tex(name)} \in \left[{as_tex(first)}, {as_tex(last)}\right]"
        for name, first, last in loops
    )
    conditions = joined_conditions([*rule.guards, *rule.conditions])
    if not ranges:
        return conditions and rf"\text{{if }}{conditions}"
    return rf"\text{{for }}{ranges}" + (conditions and rf"\text{{,}}\text{{ if }}{conditions}")

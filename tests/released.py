"""All that the product offers to other programs, as one line for each thing."""

import inspect
import json
import re
from pathlib import Path
from unittest.mock import patch

import jinja2

import heffter_tex as ht
from heffter_tex.checking.rules import RULES
from heffter_tex.cli.main import cli
from tests.support import DATA, H_5_3, ROOT, SAMPLES, grid, run

# What docs/api.md and docs/templates.md list. Other attributes are internal.
ATTRIBUTES = {
    "array": "rows label v construction entries filled parameters",
    "parameters": "m n h k t lam zero_sum kind shape label v",
    "orderings": "row_directions column_directions row_starts column_starts row_orders "
    "column_orders",
    "verdict": "ok faults globally_simple not_simple row_starts column_starts integer",
    "witness": "condition message row column element cells",
    "search": "status reason orderings obstacle tries",
    "biembedding": "genus vertices edges faces orderings row_faces column_faces",
    "printed": "file line rows array faults claims",
    "fault": "file line row column message rule",
    "answer": "label status reason array",
    "family": "claim letters build audit",
    "audit": "holds tested fails_at counterexamples not_checked",
    "counterexample": "values message rules",
    "report": "ok arrays warnings errors",
    "warning": "file line rule message",
    "error": "status",
}
FIELDS_IN_TEMPLATES = {
    "size": "font leading padding",
    "panel": "style align head rows foot first last",
    "drawing": "title width height paths discs texts",
}
RENDER_OPTIONS = {
    "array": "caption label floating latex_text width height style residues sums rows columns "
    "highlight templates layout",
    "faces": "lines",
    "values": "name",
    "appendix": "sections title author preamble paper",
}
MAKE_VARIABLES = "N T M K CONSTRUCTION ENGINE FORMATS ARGS PAPER PYTHON ARRAY SEED"
FAMILY = DATA / "stored" / "format-2-family" / "four-diagonals.toml"
SLIP = ROOT / "docs" / "sample" / "slip.toml"
WARNED = f"An H(5;3) over Z_31: {grid(H_5_3)} Here is an H(7;3):"


def offered():
    parts = (functions, attributes, options, flags, json_keys, template_variables, make_targets)
    parts += (rules, hooks)
    return {line for part in parts for line in part()}


def functions():
    for name in ht.__all__:
        thing = getattr(ht, name)
        yield f"name {name}"
        if inspect.isclass(thing) and issubclass(thing, Exception):
            yield from (f"error {name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        elif thing is not ht.HeffterArray:
            for position, x in enumerate(inspect.signature(thing).parameters.values()):
                place = position if x.kind == x.POSITIONAL_OR_KEYWORD else x.kind.name.lower()
                default = "" if x.default is x.empty else f" = {x.default!r}"
                yield f"argument {name} {place} {x.name}{default}"
                yield f"argument {name} {place} {x.name}"  # A new default breaks no caller.


def attributes():
    array, (printed,) = ht.construct(3, 9), ht.read(SAMPLES / "sign-slip.tex")
    audit, report = ht.read_family(SLIP).audit(max=5), ht.check_text(WARNED)
    objects = {
        "answer": ht.find("H(3;3)"),
        "family": ht.read_family(FAMILY),
        "audit": audit,
        "counterexample": audit.counterexamples[0],
        "report": report,
        "warning": report.warnings[0],
        "array": array,
        "parameters": array.parameters,
        "orderings": ht.find_orderings(array).orderings,
        "verdict": ht.verify(array),
        "witness": ht.verify(ht.from_rows([[1, 2], [3, -2]], t=1)).faults[0],
        "search": ht.find_orderings(array),
        "biembedding": ht.biembedding(array),
        "printed": printed,
        "fault": printed.faults[0],
        "error": ht.NoBiembeddingError("none"),
    }
    for owner, names in ATTRIBUTES.items():
        for name in names.split():
            value = getattr(objects[owner], name)
            plain = type(value).__module__ in ("builtins", "numpy")
            yield f"attribute {owner}.{name}" + (f": {type(value).__name__}" if plain else "")
    yield f"value kind {array.parameters.kind} {ht.from_rows(H_5_3).parameters.kind}"


def options():
    values = {"width": 300, "height": 300, "style": "plain", "residues": "centred", "rows": [1]}
    values |= {"columns": [1], "highlight": [(1, 1)], "lines": "rows", "sections": ["array"]}
    values |= {"paper": "letter", "layout": "list", "templates": ROOT / "templates"}
    for kind, names in RENDER_OPTIONS.items():
        for name in names.split():
            assert ht.render(ht.construct(3, 9), kind, **{name: values.get(name, "x")})
            yield f"option {kind} {name}"
    assert ht.render(ht.read_family(FAMILY).build(n=5), mark_rules=True)
    yield "option array mark_rules"


def flags():
    for name, command in cli.commands.items():
        for parameter in command.params:
            takes = "switch" if getattr(parameter, "is_flag", False) else "value"
            for flag in parameter.opts + parameter.secondary_opts:
                yield f"flag {name} {flag} {takes}"
                choices = getattr(parameter.type, "choices", ())
                yield from (f"choice {name} {flag} {choice}" for choice in choices)


def json_keys():
    def paths(value, path):
        if isinstance(value, dict):
            for key, item in value.items():
                yield from paths(item, f"{path}.{key}")
        elif isinstance(value, list):
            for item in value:
                yield from paths(item, f"{path}[]")
        elif value is not None:
            yield f"json {path}: {type(value).__name__}"

    Path("mine.txt").write_text(f"{H_5_3}\n\n[[1, 2, 3], [4, 5, 6], [7, 8, 9]]\n\n[[7, 7], [7, 7]]")
    Path("warned.tex").write_text(WARNED)
    for arguments in (
        ["export", "-n", 3, "-t", 9],
        ["export", "--array", "H(7;3)"],
        ["exists", "H(3;3)", "--json"],
        ["family", SLIP, "--max", 5, "--json"],
        ["check", "--json", "warned.tex", DATA / "cases" / "true-claims" / "array-set.tex"],
        ["check", "--json", SAMPLES / "sign-slip.tex", "mine.txt", "absent.tex"],
        ["claims", "--json", "--max-n", 13],
    ):
        yield from paths(json.loads(run(*arguments).stdout), arguments[0])


def template_variables():
    seen, render = set(), jinja2.Template.render

    def recording(template, variables):
        for name, value in variables.items():
            seen.add(f"variable {template.name} {name}")
            for field in FIELDS_IN_TEMPLATES.get(name, "").split():
                getattr(value, field)
                seen.add(f"variable {template.name} {name}.{field}")
        return render(template, variables)

    with patch.object(jinja2.Template, "render", recording):
        for format in ("latex", "markdown", "typst"):
            for kind in ("appendix", "values"):
                ht.render(ht.construct(3, 9), kind, format)
            ht.render(ht.read_family(FAMILY), "construction", format)
            ht.render(ht.construct(45, 45), "appendix", format, sections=["base-blocks"])
    return seen


def rules():
    yield from (f"rule {name}" for name in RULES)


def hooks():
    text = (ROOT / ".pre-commit-hooks.yaml").read_text()
    yield from (f"hook {name}" for name in re.findall(r"id: (.*)", text))


def make_targets():
    makefile = (ROOT / "Makefile").read_text()
    yield from (f"make {name}" for name in re.findall(r"^([a-z]+):", makefile, re.MULTILINE))
    for name in MAKE_VARIABLES.split():
        if re.search(rf"\$\((value )?{name}\)", makefile):
            yield f"make variable {name}"

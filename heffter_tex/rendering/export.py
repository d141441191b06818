"""An array as data for other programs: JSON, CSV, or a script for Sage."""

import json
from typing import Any

from heffter_tex import limits
from heffter_tex.arrays.cells import SIDES, Side
from heffter_tex.arrays.specimen import Specimen
from heffter_tex.embeddings.faces import rotation
from heffter_tex.embeddings.facts import Facts
from heffter_tex.embeddings.orderings import LISTS, Orderings, as_read
from heffter_tex.rendering import specimens
from heffter_tex.rendering.options import choose
from heffter_tex.rendering.templating import Templates

SCHEMA = 1


def export(facts: Facts | Specimen, format: str) -> str:
    """The text of a file in one of the three formats."""
    choose("the format", format, ("json", "csv", "sage"))
    if isinstance(facts, Specimen):
        return specimens.export(facts, format)
    limits.TEXT.enforce(*facts.array.entries.shape)
    facts.verify_directions()
    if format == "json":
        return _dumps(as_data(facts)) + "\n"
    if format == "csv":
        cells = (["" if entry is None else str(entry) for entry in row] for row in facts.array.rows)
        return "".join(",".join(row) + "\n" for row in cells)
    embedding = facts.require_embedding()
    script = Templates().render(
        "sage/embedding.sage",
        parameters=facts.parameters,
        rows=facts.array.rows,
        embedding=embedding,
        orders={side: _as_entries(facts, side) for side in SIDES},
        row_directions=list(embedding.orderings.row_directions),
        column_directions=list(embedding.orderings.column_directions),
    )
    return script + "\n"


def _as_entries(facts: Facts, side: Side) -> dict[int, list[int]]:
    lines = as_read(facts.array, side, facts.orderings)
    return {number: lines[number - 1].tolist() for number in facts.orderings.orders(side)}


def as_data(facts: Facts) -> dict[str, Any]:
    """The JSON document, which docs/formats.md describes. Keys may be added but never changed."""
    p, array, search = facts.parameters, facts.array, facts.search
    blocks = {side: facts.base_blocks(side) for side in SIDES}
    return {
        "schema": SCHEMA,
        "label": p.label,
        "kind": p.kind,
        "v": p.v,
        "t": p.t,
        "lambda": p.lam,
        "construction": array.construction,
        **({"seed": array.recipe.seed} if array.recipe else {}),
        "rows": array.rows,
        "globally_simple": facts.verdict.globally_simple,
        "line_sums": {f"{side}s": array.sums(side).tolist() for side in SIDES},
        "partial_sums": {
            **{f"{side}_starts": list(facts.natural.starts(side)) for side in SIDES},
            **{f"{side}s": facts.partial_sums(side).tolist() for side in SIDES},
        },
        "orderings": {
            "status": search.status,
            "reason": search.reason,
            **{key: list(getattr(facts.orderings, key)) for key in LISTS},
            **_orders(facts.orderings),
        },
        "base_blocks": {f"{s}s": None if x is None else x.tolist() for s, x in blocks.items()},
        "embedding": _embedding(facts),
    }


def _orders(orderings: Orderings) -> dict[str, Any]:
    """These keys are left out where all orderings are natural."""
    if orderings.natural and not orderings.reordered:
        return {}
    return {
        f"{side}_orders": {str(line): list(x) for line, x in orderings.orders(side).items()}
        for side in SIDES
    }


def _embedding(facts: Facts) -> dict[str, Any] | None:
    if (embedding := facts.embedding) is None:
        return None
    return {
        **{f"{side}_directions": list(embedding.orderings.directions(side)) for side in SIDES},
        "genus": embedding.genus,
        "faces": {
            f"{side}s": [{"length": x, "count": y} for x, y in embedding.faces_of(side).items()]
            for side in SIDES
        },
        "rotation": rotation(facts.array, embedding.orderings).tolist(),
    }


def _dumps(value: Any, indent: str = "") -> str:
    """JSON with one row of a table to a line, where `json.dumps` would give each entry its own."""
    inner = indent + "  "
    if isinstance(value, dict) and any(isinstance(x, list | dict) for x in value.values()):
        items = (f"{inner}{json.dumps(key)}: {_dumps(x, inner)}" for key, x in value.items())
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], list | dict):
        return "[\n" + ",\n".join(inner + json.dumps(x) for x in value) + f"\n{indent}]"
    return json.dumps(value)


def stored_orderings(stored: dict[str, Any]) -> Orderings:
    """The orderings of a JSON document that `as_data` gave."""
    listed = stored.get("orderings") or {}
    directed = listed if listed.get("status") == "found" else stored.get("embedding") or {}
    return Orderings(
        *(directed.get(f"{side}_directions", ()) for side in SIDES),
        *(listed.get(f"{side}_starts", ()) for side in SIDES),
        row_orders=listed.get("row_orders", {}),
        column_orders=listed.get("column_orders", {}),
        natural="row_orders" not in listed or listed.get("status") == "found",
    )

"""The table of `heffter-tex list`: each admissible t, with its group, graph and genus."""

from collections.abc import Sequence

from heffter_tex.constructions.catalogue import CatalogueEntry
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Records, Table
from heffter_tex.rendering.fitting import HOST_PAGE
from heffter_tex.rendering.options import Options
from heffter_tex.rendering.writer import Writer


def tabulate(listed: Sequence[CatalogueEntry], format: str, width: float, made_by: str) -> str:
    """The entries as aligned text, or as a fragment."""
    head = ("n", "t", "v", "graph", "construction", "genus")
    align = "rrrllr"
    rows: list[Sequence[str | int]] = []
    for p, construction, genus in listed:
        plain = f"K_{{{p.parts}x{p.t}}}" if p.t > 1 else f"K_{p.v}"
        graph = plain if format == "text" else f"${notation.graph(p)}$"
        rows.append((p.n, p.t, p.v, graph, construction, genus))
    if format == "text":
        widths = [
            max(len(str(cell)) for cell in column) for column in zip(head, *rows, strict=True)
        ]
        line = "  ".join(
            f"{{:{'<' if a == 'l' else '>'}{w}}}" for a, w in zip(align, widths, strict=True)
        )
        return "".join(line.format(*row) + "\n" for row in (head, *rows))
    records = Records([f"${x}$" if len(x) == 1 else x for x in head], align, rows)
    writer = Writer(format, Options(), HOST_PAGE._replace(width=width))
    return writer.finish(writer.write([Table("list", "", [records])]), made_by)

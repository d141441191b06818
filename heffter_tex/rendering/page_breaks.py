"""Where the pages of a standalone appendix may end, and where they may not."""

from collections.abc import Sequence

from heffter_tex.rendering import blocks as b

# A longer table is cut into strips, which is faster to set.
_MOST_BREAKABLE_ROWS = 63
_LONGEST_ENDING = 12


def may_break(table: b.Table) -> bool:
    """Whether the engine may break a table between its rows, if no page holds it whole."""
    part, *others = table.parts
    if others or isinstance(part, b.Records):
        return False
    return len(part.values if isinstance(part, b.Grid) else part.tuples) <= _MOST_BREAKABLE_ROWS


def kept_together(blocks: Sequence[b.Block]) -> list[slice]:
    """A figure shares a page with its sentence, and the references with what comes before them."""
    spans = [slice(at - 1, at + 1) for at, x in enumerate(blocks) if isinstance(x, b.Figure)]
    match blocks:
        case [*_, b.Table(parts=[b.Records(rows=rows)]), b.Paragraph(), _, b.References()] if (
            len(rows) < _LONGEST_ENDING
        ):
            spans.append(slice(-4, None))
        case [*_, b.Paragraph(), _, b.References()]:
            spans.append(slice(-3, None))
    return spans

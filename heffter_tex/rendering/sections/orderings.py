"""The compatible orderings, or why there are none."""

from collections.abc import Iterator
from itertools import groupby

from heffter_tex.arrays.cells import ACROSS, Side
from heffter_tex.embeddings.orderings import as_read
from heffter_tex.rendering import notation
from heffter_tex.rendering.blocks import Block, Heading, Listing, Paragraph, Records, Table
from heffter_tex.rendering.metrics import SIZES
from heffter_tex.rendering.sections.request import Request

COMPOSITION = r"$\omega_{c}\circ\omega_{r}$"
# In points: the table, and its columns for the direction and the start.
_WIDEST = 450
_OTHER_COLUMNS = 175


def fragment(request: Request) -> Table:
    """The direction and the start of the chosen lines, with like lines together."""
    request.facts.search.require()
    rows = [row for side in request.sides for row in _groups(request, side)]
    natural = [Records(("lines", "direction", "start"), "lll", rows)] if rows else []
    if reordered := _reordered(request):
        caption = (
            f"Compatible orderings of the {request.label}. Where the natural order is not used, "
            "the entries are listed as they are read."
        )
        return Table("orderings", caption, [*natural, *reordered])
    return Table("orderings", f"Compatible natural orderings of the {request.label}.", natural)


def _reordered(request: Request) -> list[Listing]:
    facts, listings = request.facts, []
    for side in request.sides:
        if lines := [i for i in request.chosen(side) if i + 1 in facts.orderings.orders(side)]:
            entries = request.spell(as_read(facts.array, side, facts.orderings)[lines])
            listings.append(
                Listing((side, "ordering"), [(notation.line(side, i),) for i in lines], entries)
            )
    return listings


def _groups(request: Request, side: Side) -> Iterator[tuple[str, str, str]]:
    array, orderings = request.facts.array, request.facts.orderings
    late = array.late_starts(side, orderings.starts(side), orderings.directions(side))
    alike: dict[tuple[str, str], list[int]] = {}
    for line in request.chosen(side):
        if line + 1 in orderings.orders(side):
            continue
        way, start = orderings.directions(side)[line], orderings.starts(side)[line]
        place = f"{ACROSS[side]} ${start}$"
        if not array.parameters.tight and line not in late:
            ends = ("leftmost", "rightmost") if side == "row" else ("top", "bottom")
            place = f"{ends[::way][0]} entry"
        alike.setdefault((notation.direction(side, way), place), []).append(line)
    room = min(request.page.width, _WIDEST) - _OTHER_COLUMNS
    for reading, lines in alike.items():
        yield from ((f"${names}$", *reading) for names in _wrapped(_runs(side, lines), room))


def _runs(side: Side, lines: list[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]):
        names = [notation.line(side, line)[1:-1] for _, line in run]
        yield ", ".join(names if len(names) < 3 else [names[0], r"\ldots", names[-1]])


def _wrapped(runs: Iterator[str], room: float) -> list[str]:
    rows = [next(runs)]
    for run in runs:
        if SIZES[1].words(longer := f"{rows[-1]}, {run}") <= room:
            rows[-1] = longer
        else:
            rows.append(run)
    return rows


def section(request: Request) -> Iterator[Block]:
    facts = request.facts
    meaning = (
        r"Let $\omega_{r}$ send each filled cell to the next in its row, cyclically, and let "
        r"$\omega_{c}$ do the same in the columns. The orderings are compatible if "
        f"{COMPOSITION} is a single cycle."
    )
    yield Heading("Orderings")
    if facts.search.orderings is None:
        yield Paragraph(f"{meaning} {why_none(request)}")
        if reordered := _reordered(request):
            yield Table("orderings", "Simple orderings that are not natural.", reordered)
        return
    cells = facts.parameters.cells
    given = "orderings" if facts.orderings.reordered else "directions"
    yield Paragraph(f"{meaning} With the {given} in @orderings@ it is one, of length~${cells}$.")
    yield fragment(request)


def why_none(request: Request) -> str:
    """Sentences on a search that gave no orderings."""
    search, p = request.facts.search, request.facts.parameters
    if search.obstacle == "parity":
        signs = ("even", "odd")
        return (
            f"Here that is impossible. The {p.m + p.n} lines together make {COMPOSITION} an "
            f"{signs[(p.m + p.n) % 2]} permutation whatever their order, but a cycle of "
            f"length~${p.cells}$ is {signs[(p.cells - 1) % 2]}."
        )
    if search.status == "impossible":
        scope = (
            "Here" if search.obstacle == "disconnected" else "For natural orderings of this array"
        )
        return f"{scope} that is impossible: {search.reason}."
    return f"Such orderings were not found: {search.reason}."

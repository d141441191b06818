"""Which grid each label speaks of. Labels come first, since they decide what a grid is."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from heffter_tex.reading.binding import Binder, Referent, Weight
from heffter_tex.reading.claims import Standing
from heffter_tex.reading.layout import Grids
from heffter_tex.reading.printed import PrintedGrid
from heffter_tex.reading.prose.introductions import Called, called
from heffter_tex.reading.prose.mentions import Mention, Tie
from heffter_tex.reading.prose.mood import Clauses, Mood
from heffter_tex.reading.prose.patterns import pattern
from heffter_tex.reading.prose.statements import Parsed
from heffter_tex.reading.thresholds import FEWEST_CELLS, SENTENCES_AHEAD, STRANGERS

# A label with no grids was presented, and its array was not found.
Labelling = tuple[Mention, Grids, Standing]


def labellings(parsed: Parsed, binder: Binder) -> Iterator[Labelling]:
    """Those of one sentence. Labels that are listed together share out the grids."""
    mentions = list(parsed.mentions.values())
    firsts = {mentions[0]: mentions[0]} if mentions else {}
    for before, mention in pairwise(mentions):
        between = parsed.tokens[before.at + 1 : mention.start]
        listed = pattern("(over GROUP | '(' word+ ')')* (AND | or)? $").at(between, 0)
        firsts[mention] = firsts[before] if listed else mention
        if listed and not mention.qualifiers and mention.start == mention.at:
            mention.qualifiers = before.qualifiers
    for _, together in groupby(mentions, firsts.__getitem__):
        labels = list(together)
        if found := _offered(labels, parsed, binder):
            yield from _shared_out(labels, *found, parsed)


def _offered(
    labels: list[Mention], parsed: Parsed, binder: Binder
) -> tuple[Grids, Standing] | None:
    """The grids that some labels may take, and how sure that is."""
    first, last, layout, sentence = labels[0], labels[-1], binder.layout, parsed.sentence
    tie = last.tie if last.tie in (Tie.ATTACHED, Tie.REFERRED, Tie.AHEAD, Tie.BEHIND) else first.tie
    mood = parsed.clauses.mood(first.at, first.start)
    inline = [(at, x.value) for at, x in enumerate(parsed.tokens) if x.kind == "GRID"]
    later = next((grid for at, grid in inline if at > last.at), None)
    if tie == Tie.ATTACHED and later and (first.definite or mood in (Mood.ASSERTED, Mood.ALTERED)):
        return layout.run_from(later), Standing.CERTAIN
    if mood != Mood.ASSERTED and not (
        first.definite and tie in (Tie.AHEAD, Tie.BEHIND, Tie.REFERRED)
    ):
        return None
    if tie == Tie.REFERRED:
        grids = binder.referred(last.key or first.key or "")
        near = layout.after(sentence, SENTENCES_AHEAD)
        if not grids and near and first.fit(near) == 2:
            return [near], Standing.REMOTE
        return (grids, Standing.CERTAIN) if grids or not first.definite else None
    if tie == Tie.PREDICATE:
        return _subject(first, parsed, binder)
    if sentence.caption:
        opens = tie != Tie.CITED and not parsed.clauses.strangers(
            range(first.start), parsed.taken, False
        )
        grids = layout.captioned(sentence)
        return (grids, Standing.CERTAIN if opens else Standing.REMOTE) if grids or opens else None
    if tie == Tie.BEHIND or (
        first.definite
        and pattern("this").at(parsed.tokens, first.start)
        and not later
        and not layout.led_into(sentence)
    ):
        grids = [grid for at, grid in inline if at < first.at] or (
            binder.topic.grids if binder.topic else []
        )
        return (grids, Standing.CERTAIN) if grids else None
    return _to_come(labels, tie, later, parsed, binder)


def _to_come(
    labels: list[Mention], tie: Tie, later: PrintedGrid | None, parsed: Parsed, binder: Binder
) -> tuple[Grids, Standing] | None:
    """For labels whose grid may follow. `later` is the next one in their own sentence."""
    first, last, layout, sentence = labels[0], labels[-1], binder.layout, parsed.sentence
    grid = later or layout.after(sentence, SENTENCES_AHEAD)
    if grid and grid.is_usable and grid.tables[0].is_results_or_pattern:  # The array may follow.
        there = layout.sentence_of[grid]
        grid = next(
            (x for x in there.grids if x.start > grid.start), layout.after(there, 1) or grid
        )
    if tie == Tie.AHEAD:
        sure = Standing.DOUBTFUL if grid and _has_a_label(grid, binder) else Standing.CERTAIN
        return layout.run_from(grid) if grid else [], sure
    if grid is None or (first.definite and binder.by_label(first) and binder.topic):
        concluded = binder.topic and tie == Tie.OPEN and not first.definite
        return (binder.topic.grids, Standing.REMOTE) if binder.topic and concluded else None
    return _next(last, tie, grid, parsed, binder)


def _has_a_label(grid: PrintedGrid, binder: Binder) -> bool:
    """A caption says more surely what a grid is than the prose before it does."""
    return any(x.matches("LABEL") for x in binder.layout.captions.get(grid, []))


def _subject(first: Mention, parsed: Parsed, binder: Binder) -> tuple[Grids, Standing] | None:
    """For "A is an H(5;3)"."""
    reference = binder.reference(parsed, first.start, first.start, ignoring=first.at)
    referent: Referent | None = reference.best(lambda grid: first.fit(grid) / 2)
    if referent is None:
        return ([], Standing.CERTAIN) if reference.lost else None
    start = parsed.clauses.around(first.start if reference.at is None else reference.at).start
    strangers = parsed.clauses.strangers(range(start, first.start), parsed.taken, parts=False)
    if strangers or parsed.clauses.mood(first.at, reference.at) != Mood.ASSERTED:
        return referent.grids, Standing.REMOTE
    return (
        referent.grids,
        Standing.CERTAIN if referent.weight == Weight.PLAIN else Standing.DOUBTFUL,
    )


def _next(
    last: Mention, tie: Tie, grid: PrintedGrid, parsed: Parsed, binder: Binder
) -> tuple[Grids, Standing]:
    """For a label that only comes before a grid. Each word between makes that less sure."""
    layout, sentence = binder.layout, parsed.sentence
    there = layout.sentence_of[grid]
    sentences = layout.text.sentences[sentence.number : there.number + 1]
    tokens = [token for x in sentences if not x.caption for token in x.tokens][last.at + 1 :]
    words = tokens[: next((at for at, x in enumerate(tokens) if x.value is grid), len(tokens))]
    taken = {at - last.at - 1 for at in parsed.taken}
    strangers = Clauses(words).strangers(range(len(words)), taken)
    other = pattern(
        "LABEL !(AND | $) | ^ has | exist~ | NOT | SUPPOSE | ALTER | same | YIELD sign* $"
    ).find(words)
    is_array = called([parsed.tokens[last.at], *words]) == Called.ARRAY
    stepwise = pattern("start~ | begin~ | first | step").find(words)
    has_label = _has_a_label(grid, binder)
    plain = (
        tie != Tie.CITED
        and is_array
        and not (stepwise or has_label)
        and there.scope == sentence.scope
    )
    run = [x for x in there.grids if x.start >= grid.start] if stepwise else layout.run_from(grid)
    if plain and not (other and (other.tokens[other.start].kind != "LABEL" or not last.fit(grid))):
        introduces = there is sentence and pattern("':' (NAME '=')? $").find(words)
        if introduces or strangers <= (STRANGERS + 1 if last.fit(grid) else 0):
            return run, Standing.CERTAIN
        return run, Standing.DOUBTFUL if there.number - sentence.number < 2 else Standing.REMOTE
    return run, Standing.REMOTE


def _shared_out(
    labels: list[Mention], grids: Grids, standing: Standing, parsed: Parsed
) -> Iterator[Labelling]:
    if any(x.directives.skip or x.directives.expected for x in grids[:1]):
        return
    free = [x for x in grids if x.is_usable]
    is_a_title = not (
        labels[0].start or grids or parsed.sentence.caption or ":" in parsed.sentence.symbols
    )
    # "Both an NH(2;2) and an NH_2(2;2)" speaks of one array, however many follow.
    of_one = len({x.label for x in labels}) > 1 and all(
        x.fit(y) == 2 for x in labels for y in free[:1]
    )
    in_order = len(labels) == len(free) > 1 and not of_one
    for position, mention in enumerate(labels):
        if mention.is_set:
            members = _members(mention, free)
            yield from (
                [(mention, members, standing)] if members and standing != Standing.REMOTE else []
            )
            continue
        offered = free[position : position + 1] if in_order else free
        grid = max(offered, key=lambda x: _suitability(mention, x), default=None)
        if grid and _may_take(mention, grid, standing, parsed):
            yield mention, [grid], standing
            free = free if in_order or of_one else [x for x in free if x is not grid]
        elif standing == Standing.CERTAIN and mention.label and not is_a_title:
            yield mention, [], standing


def _suitability(mention: Mention, grid: PrintedGrid) -> int:
    """The first grid of the right shape is meant, unless it is only a step towards an array."""
    fit = mention.fit(grid)
    return 2 if fit == 2 or (fit and grid.resembles_array) else fit


def _may_take(mention: Mention, grid: PrintedGrid, standing: Standing, parsed: Parsed) -> bool:
    """The less the words present the grid as that array, the more the grid must look it."""
    table, fit = grid.tables[0], mention.fit(grid)
    if not mention.patterns:
        return standing == Standing.CERTAIN and not table.is_results_or_pattern
    if mention.patterns[0].at({}) is None:
        at_large = parsed.sentence.scope.sort in ("theorem", "definition") and not mention.values
        if at_large or standing != Standing.CERTAIN or grid.directives.label:
            return False
        if mention.label is None and not mention.patterns[0].relative:
            return bool(fit) and grid.resembles_array and not grid.is_block
    if standing != Standing.CERTAIN:
        return fit == 2 or (standing == Standing.DOUBTFUL and fit == 1 and grid.resembles_array)
    if fit:
        return not table.is_results_or_pattern or grid.resembles_array
    # A grid of another shape is still meant if it is an array, or is one line out.
    (m, n), label = table.shape, mention.label_for(grid)
    if label is None or grid.is_block:
        return False
    if min(m, n) > 1 and m * n >= FEWEST_CELLS and grid.resembles_array:
        return True
    return (
        abs(m - label.m) + abs(n - label.n) == 1 and m * n > 4 and not table.is_results_or_pattern
    )


def _members(mention: Mention, grids: Grids) -> Grids:
    """A set takes as many grids as it has members. Several may be printed as one."""
    members: Grids = []
    count, wanted = 0, mention.label.members if mention.label else None
    for grid in grids:
        label = mention.label_for(grid)
        if label is None or count == wanted:
            break
        if table := grid.tiled_by(label):
            count += table.shape[0] * table.shape[1] // (label.m * label.n)
            members.append(grid)
        elif members and grid.tables[0].numeric:  # A member that lost a line is still one.
            count += 1
            members.append(grid)
    return members

"""Sets of many small arrays. Their last members can be made only from well-chosen sizes."""

from itertools import islice

from heffter_tex.constructions.ingredients.backtracking import Backtracking, FlatMember, sizes_in
from heffter_tex.constructions.ingredients.partitions import (
    Exchanges,
    FoundRows,
    array_set,
    in_runs,
)
from heffter_tex.randomness import Stream

_TURNS = 20_000
_SAMPLES, _STEPS_TO_SAMPLE = 30, 3_000
_TRADES_BETWEEN_TRIES = 5
_LAST_MEMBERS, _STEPS_TO_FINISH, _TURNS_TO_FINISH = 2, 5_000_000, 100
# By the number of members. These, and the rule for 11 or more, were found by trial.
_HELD_BACK = {
    3: range(9),
    4: range(12),
    7: (1, 2, 3, 12, 15, 18, 19, 20),
    8: (1, 2, 3, 6, 11, 14, 17, 20, 21, 22, 23),
}


def heavy_first(m: int, n: int, count: int, stream: Stream) -> list[FoundRows] | None:
    """Members are traded for heavier ones, until the small sizes that are left give the last."""
    largest, wanted = m * n * count, count - _LAST_MEMBERS
    left, trades = frozenset(range(1, largest + 1)), 0
    members: list[FlatMember] = []
    for _ in range(_TURNS):
        if len(members) < wanted and (added := _heavy_member(m, n, left, stream)):
            members.append(added)
            left -= sizes_in(added)
        elif members:
            old = stream.one_of(members)
            new = _heavy_member(m, n, left | sizes_in(old), stream) or old
            loss = _weight(old) - _weight(new)
            if sizes_in(new) == sizes_in(old) or loss > stream.below(largest // 3):
                continue
            members[members.index(old)] = new
            left, trades = (left | sizes_in(old)) - sizes_in(new), trades + 1
            ready = len(members) == wanted and trades % _TRADES_BETWEEN_TRIES == 0
            if ready and (last := _last_members(m, n, left, stream)):
                return _as_rows(members, n) + last
    return None


def _heavy_member(m: int, n: int, sizes: frozenset[int], stream: Stream) -> FlatMember | None:
    *others, largest = sorted(sizes)
    others.sort(key=lambda size: -size * (100 + stream.below(500)))
    found = Backtracking(m, n, _STEPS_TO_SAMPLE).members([largest, *others])
    return max(islice(found, _SAMPLES), key=_weight, default=None)


def _weight(member: FlatMember) -> int:
    return sum(map(abs, member))


def three_by_three(count: int, stream: Stream) -> list[FoundRows] | None:
    """With w = 3c, each triple of sizes below w that sums to 0 gives a member.

    It is a Latin square of the triple, plus an orthogonal one of -2w, 0 and 2w. That leaves w, 2w
    and 3w, so some sizes are held back to make the last members with them.
    """
    w = 3 * count
    held_back = _HELD_BACK.get(count, (1, 2, 4, 5, w - 6, w - 5, w - 4, w - 1))
    sizes = stream.shuffled(x for x in range(1, w) if x not in held_back)
    triples = in_runs(sizes, 3)
    if not Exchanges(triples, stream, signed=True).settles(_TURNS * count):
        return None
    members = [
        tuple(x[(i + j) % 3] + 2 * w * ((i - j) % 3 - 1) for i in range(3) for j in range(3))
        for x in triples
    ]
    left = frozenset(range(1, 3 * w + 1)).difference(*map(sizes_in, members))
    last = _last_members(3, 3, left, stream)
    return last and _as_rows(members, 3) + last


def _last_members(m: int, n: int, sizes: frozenset[int], stream: Stream) -> list[FoundRows] | None:
    if n > 3:
        return array_set(m, n, sorted(sizes), _TURNS_TO_FINISH, stream)
    found = Backtracking(m, n, _STEPS_TO_FINISH).shared_out(sizes)
    return _as_rows(found, n) if found else None


def _as_rows(members: list[FlatMember], n: int) -> list[FoundRows]:
    return [in_runs(x, n) for x in members]

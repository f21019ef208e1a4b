"""Branch and bound for the whole question.

A decision (slot, mark) says "the attribute is used, and the slot has this mark", and its
alternative gives the slot the other mark. A condition is so narrowed one value at a time, and no
list of intervals is ever made.
"""

from collections.abc import Sequence
from typing import NamedTuple

from workbench.solvers.common.intrinsics import shared
from workbench.solvers.common.jit import Entry, kernel
from workbench.solvers.common.outcomes import PAIRED, PAUSED, REFUTED, STABLE
from workbench.solvers.common.records import record, records
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.negatives import choose_head, room_to_exclude
from workbench.solvers.pruning.propagate import Bounds, propagate
from workbench.solvers.pruning.rows import slot_at
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    OPEN,
    OUT,
    REJECT,
    UNKNOWN,
    Checkpoint,
    State,
    mark,
    restore,
    save,
)
from workbench.solvers.pruning.tradeoff import SCALE, Profits
from workbench.solvers.search.sets import Sets, begin_sets, leave_out_next_set

_CHEAP = 4
"""A counterexample is cheap if this many covered rows make up for it."""

# What `_decide` can return in place of a slot.
_SOLVED, _FAILED, _FORCED, _A_HEAD, _A_SET = -1, -2, -3, -4, -5


class Decision:
    slot: int
    value: int


class Position:
    depth: int
    root: int
    """The alternatives of the decisions above this depth belong to other threads."""
    goes_back: int
    """1 if the next step is to take the last decision's alternative."""
    head_last: int
    """1 if the head is chosen after the other conditions."""
    set_depth: int
    """The depth just below the decision that chooses a set of partners, or 0."""
    in_set: int
    """1 while the next such set is being looked for."""
    is_paired: int
    """1 if the partners are listed already, so that the first propagation can be skipped."""
    harder: int
    """1 if the question has just become harder."""


class Path(NamedTuple):
    """An alternative needs no decision on the stack, since nothing is left to try after it."""

    at: Position
    checkpoints: Sequence[Checkpoint]
    decisions: Sequence[Decision]
    sets: Sets

    @classmethod
    def of(cls, t: Table, head_last: bool) -> "Path":
        at, deepest = record(Position, head_last=head_last), len(t.owner) + 2
        return cls(at, records(Checkpoint, deepest), records(Decision, deepest), Sets.of(t))


@kernel
def _narrow(t: Table, s: State, slot: int) -> tuple[int, int]:
    """A decision that makes the body reject `slot`."""
    j = t.owner[slot]
    if slot == t.first[j] or s.marks[slot] == REJECT:
        return t.first[j], IN
    equal = t.first[j] + 1 + s.choice[j, 0]
    if not t.numeric[j] and not s.choice[j, 2] and s.marks[equal] == UNKNOWN and equal != slot:
        # Reach "= u" in one step instead of rejecting every other value in turn.
        return equal, ACCEPT
    return slot, REJECT


@kernel
def _exclude_negative(t: Table, s: State, row: int) -> tuple[int, int]:
    """`row` is the negative that is hardest to exclude, so it is tried first, by its cheapest
    exclusion. That is the fail-first principle of Haralick and Elliott (1980)."""
    most, cheapest = 0, -1
    for j in s.active[: s.now.active]:
        slot = slot_at(t, row, j)
        room = room_to_exclude(t, s, slot)
        if room > most:
            most, cheapest = room, slot
    return _narrow(t, s, cheapest)


@kernel
def _take_profit(t: Table, s: State, x: Profits) -> tuple[int, int]:
    """Of the negatives that the most profitable condition excludes, try the middle one. Either
    outcome then says much about where the interval lies."""
    j, through = x.line.most_profitable, x.through
    null, total = t.first[j], 0
    for slot in range(null + 1, t.first[j + 1]):
        if s.marks[slot] == UNKNOWN and through[slot] == through[null]:
            total += s.negatives_with[slot]
    seen = 0
    for slot in range(null + 1, t.first[j + 1]):
        if s.marks[slot] == UNKNOWN and through[slot] == through[null]:
            seen += s.negatives_with[slot]
            if 2 * seen >= total > 0:
                return _narrow(t, s, slot)
    return _narrow(t, s, null) if s.marks[null] == OPEN else (_FAILED, 0)


@kernel
def _costliest(t: Table, s: State, status: int) -> int:
    """Of the body's attributes with this status, the one whose best condition loses most; or -1
    if none loses a row."""
    least, costliest = s.now.p, -1
    for j in s.active[: s.now.active]:
        if s.marks[t.first[j]] == status and s.cover[t.first[j]] < least:
            least, costliest = s.cover[t.first[j]], j
    return costliest


@kernel
def _pay_for(t: Table, s: State, j: int) -> tuple[int, int]:
    """Attribute j is in the rule and must lose live rows. Try those of its best condition."""
    low, high, negated = s.choice[j, 0], s.choice[j, 1], s.choice[j, 2]
    slot = t.first[j] + 1
    while not s.live_with[slot] or (low <= slot - t.first[j] - 1 <= high) != (negated == 1):
        slot += 1
    return _narrow(t, s, slot)


@kernel
def _grow(t: Table, s: State) -> tuple[int, int]:
    """The rule is too short: decide an open attribute."""
    missing = wanted = s.now.undecided - s.now.spare
    for j in s.active[: s.now.active]:
        # A condition that loses no live row never hurts, so it needs no alternative.
        if missing and s.marks[t.first[j]] == OPEN and s.cover[t.first[j]] == s.now.p:
            mark(s, t.first[j], IN)
            missing -= 1
    if missing < wanted:
        return _FORCED, 0
    return t.first[_costliest(t, s, OPEN)], OUT if s.now.spare <= 16 * wanted else IN


@kernel
def _decide(t: Table, s: State, b: Bounds, head_last: int) -> tuple[int, int]:
    """The next decision, after propagation. The state is solved once the attributes in the rule
    are enough, their best conditions lose no live row, and the negatives left can be afforded."""
    now, line = s.now, b.profits.line
    headless = len(s.heads) and now.head < 0
    if not headless and now.p < s.need[now.q]:
        # Where counterexamples are cheap many will stay, and settling each would take long.
        cheap = line.slope <= _CHEAP * SCALE and now.q > 2 and now.p >= s.need[2]
        if cheap and line.most_profitable >= 0:
            slot, value = _take_profit(t, s, b.profits)
            if slot != _FAILED:
                return slot, value
        return _exclude_negative(t, s, b.rooms.hardest.row)
    if head_last or not headless:
        j = _costliest(t, s, IN)
        if j >= 0:
            return _pay_for(t, s, j)
        if now.undecided > now.spare:
            return _grow(t, s)
    while headless and now.next_head < len(s.heads):
        if s.marks[t.first[s.heads[now.next_head, 0]]] != OUT:
            return _A_HEAD, 0
        now.next_head += 1
    return _FAILED if headless else _SOLVED, 0


@kernel
def _take(t: Table, s: State, b: Bounds, path: Path, slot: int, value: int) -> None:
    decision = path.decisions[path.at.depth]
    save(s, path.checkpoints[path.at.depth])
    decision.slot, decision.value = slot, value
    path.at.depth += 1
    if slot == _A_HEAD:
        choose_head(t, s)
    elif slot == _A_SET:
        path.at.set_depth, path.at.in_set = path.at.depth, 1
        begin_sets(s, b.partners, path.sets)
    else:
        mark(s, slot, value)
        mark(s, t.first[t.owner[slot]], IN)


@kernel
def _take_alternative(s: State, path: Path) -> None:
    decision = path.decisions[path.at.depth - 1]
    restore(s, path.checkpoints[path.at.depth - 1])
    if decision.slot == _A_SET:
        path.at.in_set = 1
        return
    path.at.depth -= 1
    if decision.slot == _A_HEAD:
        s.now.next_head += 1
    else:
        mark(s, decision.slot, ACCEPT + REJECT - decision.value)


@Entry
def explore(table: Table, state: State, bounds: Bounds, so_far: Path) -> int:
    """Go on, depth first. STABLE means that the state describes a solution.

    The question may become harder between two calls: what has been refuted stays so.
    """
    t, s, b, path = shared(table), shared(state), shared(bounds), shared(so_far)
    at = path.at
    if at.goes_back:
        at.goes_back = 0
        _take_alternative(s, path)
    if at.harder and at.set_depth:
        # The sets were those that met the old threshold.
        restore(s, path.checkpoints[at.set_depth - 1])
        at.depth, at.set_depth, at.in_set = at.set_depth - 1, 0, 0
    at.harder = 0
    while True:
        if at.in_set:
            outcome = leave_out_next_set(t, s, b.partners, path.sets)
            at.in_set = outcome == PAUSED
            if outcome == STABLE:
                continue
            if outcome == REFUTED:
                at.depth, at.set_depth = at.depth - 1, 0
        else:
            outcome = PAIRED if at.is_paired else propagate(t, s, b)
            at.is_paired = 0
            s.now.nodes += outcome != PAUSED
        if outcome == PAUSED:
            return PAUSED
        slot, value = _A_SET if outcome == PAIRED else _FAILED, 0
        if outcome == STABLE:
            slot, value = _decide(t, s, b, at.head_last)
        if slot == _SOLVED:
            return STABLE
        if slot == _FAILED:
            if at.depth == at.root:
                return REFUTED
            _take_alternative(s, path)
        elif slot != _FORCED:
            _take(t, s, b, path, slot, value)

"""Branch and bound for the whole question.

A decision (slot, mark) says "the attribute is used, and the slot has this mark", and its
alternative gives the slot the other mark. A condition is so narrowed one value at a time, and no
list of intervals is ever made.
"""

from collections.abc import Sequence

from workbench.model.column import Ints
from workbench.solvers.common.jit import entry, kernel
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.propagate import Scratch, propagate
from workbench.solvers.pruning.rows import choose_head, room_to_exclude, slot_at
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    OPEN,
    OUT,
    REJECT,
    UNKNOWN,
    Checkpoint,
    Conflicts,
    State,
    copy_checkpoint,
    mark,
    restore,
)
from workbench.solvers.pruning.tradeoff import SCALE

_CHEAP = 4
"""A counterexample is cheap if this many covered rows make up for it."""

# What `_decide` can return in place of a slot.
_SOLVED, _FAILED, _FORCED, _A_HEAD = -1, -2, -3, -4


class Decision(Checkpoint):
    slot: int
    value: int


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
def _exclude_hardest_threat(t: Table, s: State) -> tuple[int, int]:
    """Fail first: take the threat with the least room, and try its cheapest exclusion."""
    most, cheapest = 0, -1
    for j in range(len(t.usual)):
        slot = slot_at(t, s.now.hardest, j)
        room = room_to_exclude(t, s, slot)
        if room > most:
            most, cheapest = room, slot
    return _narrow(t, s, cheapest)


@kernel
def _take_profit(t: Table, s: State, through: Ints, j: int) -> tuple[int, int]:
    """Of the threats that j's most profitable condition excludes, try the middle one. Either
    outcome then says much about where the interval lies."""
    null, total = t.first[j], 0
    for slot in range(null + 1, t.first[j + 1]):
        if s.marks[slot] == UNKNOWN and through[slot] == through[null]:
            total += s.threats_with[slot]
    seen = 0
    for slot in range(null + 1, t.first[j + 1]):
        if s.marks[slot] == UNKNOWN and through[slot] == through[null]:
            seen += s.threats_with[slot]
            if 2 * seen >= total > 0:
                return _narrow(t, s, slot)
    return _narrow(t, s, null) if s.marks[null] == OPEN else _exclude_hardest_threat(t, s)


@kernel
def _costliest(t: Table, s: State, status: int) -> int:
    """Of the body's attributes with this status, the one whose best condition loses most; or -1
    if none loses a row."""
    least, costliest = s.now.p, -1
    for j in range(len(t.usual)):
        if s.marks[t.first[j]] == status and j != s.now.head and s.cover[t.first[j]] < least:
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
def _grow(t: Table, s: State, c: Conflicts) -> tuple[int, int]:
    """The rule is too short: decide an open attribute."""
    missing = wanted = s.now.undecided - s.now.spare
    for j in range(len(t.usual)):
        # A condition that loses no live row never hurts, so it needs no alternative.
        if missing and s.marks[t.first[j]] == OPEN and s.cover[t.first[j]] == s.now.p:
            mark(s, t.first[j], IN)
            missing -= 1
    if missing < wanted:
        return _FORCED, 0
    if len(c.order) and s.now.owed == s.now.spare:
        return t.first[s.now.last_coloured], OUT
    return t.first[_costliest(t, s, OPEN)], OUT if s.now.spare <= 16 * wanted else IN


@kernel
def _decide(t: Table, s: State, b: Scratch, c: Conflicts) -> tuple[int, int]:
    """The next decision, after propagation. The state is solved once the attributes in the rule
    are enough, their best conditions lose no live row, and the threats left can be afforded."""
    too_short = s.now.undecided > s.now.spare
    if len(s.heads) and s.now.head < 0:
        if s.now.head_last and _costliest(t, s, IN) >= 0:
            return _pay_for(t, s, _costliest(t, s, IN))
        if s.now.head_last and too_short:
            return _grow(t, s, c)
        while s.now.next_head < len(s.heads):
            if s.marks[t.first[s.heads[s.now.next_head, 0]]] != OUT:
                return _A_HEAD, 0
            s.now.next_head += 1
        return _FAILED, 0
    if s.now.p < s.need[s.now.q]:
        # Where counterexamples are cheap many will stay, and settling each would take long.
        cheap = s.now.slope <= _CHEAP * SCALE and s.now.q > 2 and s.now.p >= s.need[2]
        if cheap and s.now.most_profitable >= 0:
            return _take_profit(t, s, b.profits.through, s.now.most_profitable)
        return _exclude_hardest_threat(t, s)
    j = _costliest(t, s, IN)
    if j >= 0:
        return _pay_for(t, s, j)
    return _grow(t, s, c) if too_short else (_SOLVED, 0)


@entry
def explore(
    t: Table, s: State, b: Scratch, c: Conflicts, stack: Sequence[Decision], budget: int
) -> bool:
    """Depth-first search, until WORK is over `budget`. If True, `s` describes a solution.

    A row of `stack` is a checkpoint and the decision taken there. An alternative needs no row,
    since nothing is left to try after it.
    """
    depth = 0
    while not s.stop[0] and s.now.work <= budget:
        s.now.nodes += 1
        slot, value = _decide(t, s, b, c) if propagate(t, s, b, c) else (_FAILED, 0)
        if slot == _SOLVED:
            return True
        if slot == _FAILED:
            if depth == 0:
                break
            depth -= 1
            restore(s, stack[depth])
            slot, value = stack[depth].slot, stack[depth].value
            if slot == _A_HEAD:
                s.now.next_head += 1
            else:
                mark(s, slot, ACCEPT + REJECT - value)
        elif slot != _FORCED:
            copy_checkpoint(s.now, stack[depth])
            stack[depth].slot, stack[depth].value = slot, value
            depth += 1
            if slot == _A_HEAD:
                choose_head(t, s, s.now.next_head)
            else:
                mark(s, slot, value)
                mark(s, t.first[t.owner[slot]], IN)
    return False

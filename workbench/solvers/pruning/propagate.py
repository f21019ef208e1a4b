"""Drawing every cheap consequence of the marks. Nothing here loses a solution."""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.outcomes import CHANGED, PAIRED, PAUSED, REFUTED, STABLE
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.conditions import review_categorical, review_numeric
from workbench.solvers.pruning.counting import Charges, apply_counting_bound, free_weight, share_out
from workbench.solvers.pruning.negatives import Rooms, unavoidable_negatives
from workbench.solvers.pruning.pairs import Partners, list_partners, pairs_decide
from workbench.solvers.pruning.rows import Misses, score_misses, sift
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    OPEN,
    OUT,
    UNKNOWN,
    State,
    clear,
    mark,
    retire,
)
from workbench.solvers.pruning.tradeoff import Profits, apply_tradeoff_bound


class Bounds(NamedTuple):
    """Each bound's own scratch, and what it found."""

    misses: Misses
    equal: Ints
    rooms: Rooms
    charges: Charges
    partners: Partners
    profits: Profits

    @classmethod
    def of(cls, t: Table) -> "Bounds":
        equal = np.zeros(len(t.owner), dtype=np.int8)
        return cls(Misses.of(t), equal, Rooms.of(t), Charges.of(t), Partners.of(t), Profits.of(t))


@kernel
def _apply_size(t: Table, s: State) -> bool:
    """Retire the head and what is left out. False if that is too much."""
    undecided = 0
    for i in range(s.now.active - 1, -1, -1):
        status = s.marks[t.first[s.active[i]]]
        undecided += int(status == OPEN)
        if status == OUT or s.active[i] == s.now.head:
            s.now.left_out += status == OUT
            retire(s, i)
    s.now.undecided, s.now.spare = undecided, s.now.most_out - s.now.left_out
    if s.now.spare == 0:
        s.now.undecided = 0
        for j in s.active[: s.now.active]:
            mark(s, t.first[j], IN)
    return s.now.spare >= 0


@kernel
def _retire_settled(t: Table, s: State) -> None:
    """An attribute in the rule with every value marked has excluded all that it will."""
    for i in range(s.now.active - 1, -1, -1):
        slot, end = t.first[s.active[i]], t.first[s.active[i] + 1]
        while slot < end and s.marks[slot] != UNKNOWN:
            slot += 1
        if slot == end:
            retire(s, i)


@kernel
def _review_attributes(t: Table, s: State, equal: Ints) -> int:
    """Leave out the attributes with no possible condition. Return -1 if one is in the rule, and
    otherwise a bound on the weight of negatives that all conditions together exclude."""
    excluded = 0
    for j in s.active[: s.now.active]:
        null = t.first[j]
        most = review_numeric(t, s, j) if t.numeric[j] else review_categorical(t, s, equal, j)
        s.now.work += 8 + 6 * (t.first[j + 1] - null)
        if s.cover[null] >= s.now.target:
            excluded += most
        elif s.marks[null] == IN:
            return -1
        else:
            mark(s, null, OUT)
    return excluded


@kernel
def _rows_may_go(t: Table, s: State, since: int) -> bool:
    """Has anything been marked, other than values accepted?"""
    for slot in s.trail[since : s.now.marked]:
        if s.marks[slot] != ACCEPT or slot == t.first[t.owner[slot]]:
            return True
    return False


@kernel
def _round(t: Table, s: State, b: Bounds) -> int:
    """Each bound once, cheapest first, until one finds something that the others should see."""
    now = s.now
    marked, target, paired = now.marked, now.target, False
    base = score_misses(t, s, b.misses)
    now.live, now.p = sift(t, s, b.misses, base, s.live, now.live, s.live_with)
    if now.p < target:
        return REFUTED
    free = free_weight(t, s, b.misses)
    if 0 < now.spare < now.undecided and free < target:
        share_out(t, s, b.misses, b.charges)
        paired = pairs_decide(s, b.misses, b.charges, free)
        if not paired and not apply_counting_bound(t, s, b.charges, free):
            return REFUTED
        if now.marked > marked:
            return CHANGED
    now.q = 0
    if now.head >= 0:
        now.negatives, now.q = sift(
            t, s, b.misses, base, s.negatives, now.negatives, s.negatives_with
        )
    excluded = _review_attributes(t, s, b.equal)
    if excluded < 0:
        return REFUTED
    if now.q:
        # Counterexamples that remain whatever the body is raise the cover needed.
        q = max(unavoidable_negatives(t, s, b.rooms), now.q - excluded)
        now.target = max(target, s.need[q])
    if now.target > target or _rows_may_go(t, s, marked):
        return CHANGED
    if paired:
        list_partners(t, s, b.misses, b.charges, b.partners)
        return PAIRED
    marked, b.profits.line.most_profitable = now.marked, -1
    short = b.profits.line.slope and now.p < s.need[now.q]
    if short and not apply_tradeoff_bound(t, s, b.profits):
        return REFUTED
    return STABLE if now.marked == marked else CHANGED


@kernel
def propagate(t: Table, s: State, b: Bounds) -> int:
    """Run all bounds until none finds more."""
    s.now.target = max(s.now.target, s.need[s.now.least_q])
    while s.now.work < s.now.pause_at:
        s.now.work += 40
        if not _apply_size(t, s):
            return REFUTED
        outcome = _round(t, s, b)
        clear(t, s, b.misses.score)
        # A head that is yet to come brings negatives, which every attribute must see.
        if outcome == STABLE and (s.now.head >= 0 or not len(s.heads)):
            _retire_settled(t, s)
        if outcome != CHANGED:
            return outcome
    return PAUSED

"""Drawing every cheap consequence of the marks. Nothing here loses a solution."""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import entry, kernel
from workbench.solvers.common.records import zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.conditions import review_categorical, review_numeric
from workbench.solvers.pruning.counting import Charges, apply_counting_bound
from workbench.solvers.pruning.rows import score_misses, sift, unavoidable_threats
from workbench.solvers.pruning.size import apply_size
from workbench.solvers.pruning.state import ACCEPT, IN, OUT, Conflicts, State, mark
from workbench.solvers.pruning.tradeoff import Profits, apply_tradeoff_bound


class Scratch(NamedTuple):
    """Each bound has its own."""

    equal: Ints
    rooms: Ints
    charges: Charges
    profits: Profits

    @classmethod
    def of(cls, t: Table) -> "Scratch":
        return cls(zeros(len(t.owner)), zeros(len(t.owner)), Charges.of(t), Profits.of(t))


@kernel
def _review_attributes(t: Table, s: State, b: Scratch) -> int:
    """Leave out the attributes with no possible condition. Return -1 if one is in the rule, and
    otherwise a bound on the weight of threats that all conditions together exclude."""
    excluded = 0
    for j in range(len(t.usual)):
        null = t.first[j]
        if s.marks[null] == OUT or j == s.now.head:
            continue
        most = review_numeric(t, s, j) if t.numeric[j] else review_categorical(t, s, b.equal, j)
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
    for i in range(since, s.now.marked):
        slot = s.trail[i]
        if s.marks[slot] != ACCEPT or slot == t.first[t.owner[slot]]:
            return True
    return False


@entry
def propagate(t: Table, s: State, b: Scratch, c: Conflicts) -> bool:
    """Run all bounds until none finds more, cheapest first. False if no solution is left.

    If the run is stopped this returns False as well; callers then discard the result.
    """
    while not s.stop[0] and apply_size(t, s, c):
        marked, target = s.now.marked, s.now.target
        base = score_misses(t, s)
        s.now.live, s.now.p = sift(t, s, base, s.live, s.now.live, s.live_with)
        if s.now.p < target:
            return False
        if 0 < s.now.spare < s.now.undecided:
            if not apply_counting_bound(t, s, b.charges):
                return False
            if s.now.marked > marked:
                continue
        s.now.q = 0
        if s.now.head >= 0:
            s.now.threats, s.now.q = sift(t, s, base, s.threats, s.now.threats, s.threats_with)
        excluded = _review_attributes(t, s, b)
        if excluded < 0:
            return False
        if s.now.q:
            # Counterexamples that remain whatever the body is raise the cover needed.
            q = max(unavoidable_threats(t, s, b.rooms), s.now.q - excluded)
            s.now.target = max(target, s.need[q])
        if s.now.target > target or _rows_may_go(t, s, marked):
            continue
        marked, s.now.most_profitable = s.now.marked, -1
        if s.now.slope and s.now.p < s.need[s.now.q] and not apply_tradeoff_bound(t, s, b.profits):
            return False
        if s.now.marked == marked:
            return True
    return False

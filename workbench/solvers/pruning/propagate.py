"""Drawing every cheap consequence of the marks. Nothing here loses a solution."""

from workbench.solvers.common.jit import entry, kernel
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.conditions import review_categorical, review_numeric
from workbench.solvers.pruning.counting import apply_counting_bound
from workbench.solvers.pruning.rows import score_misses, sift, unavoidable_threats
from workbench.solvers.pruning.size import apply_size
from workbench.solvers.pruning.state import (
    ACCEPT,
    HEAD,
    IN,
    LIVE,
    MARKED,
    MOST_PROFITABLE,
    OUT,
    SLOPE,
    SPARE,
    TARGET,
    THREATS,
    UNDECIDED,
    Conflicts,
    P,
    Q,
    State,
    mark,
)
from workbench.solvers.pruning.tradeoff import apply_tradeoff_bound


@kernel
def _review_attributes(t: Table, s: State) -> int:
    """Leave out the attributes with no possible condition. Return -1 if one is in the rule, and
    otherwise a bound on the weight of threats that all conditions together exclude."""
    excluded = 0
    for j in range(len(t.usual)):
        null = t.first[j]
        if s.marks[null] == OUT or j == s.now[HEAD]:
            continue
        most = review_numeric(t, s, j) if t.numeric[j] else review_categorical(t, s, j)
        if s.cover[null] >= s.now[TARGET]:
            excluded += most
        elif s.marks[null] == IN:
            return -1
        else:
            mark(s, null, OUT)
    return excluded


@kernel
def _rows_may_go(t: Table, s: State, since: int) -> bool:
    """Has anything been marked, other than values accepted?"""
    for i in range(since, s.now[MARKED]):
        slot = s.trail[i]
        if s.marks[slot] != ACCEPT or slot == t.first[t.owner[slot]]:
            return True
    return False


@entry
def propagate(t: Table, s: State, c: Conflicts) -> bool:
    """Run all bounds until none finds more, cheapest first. False if no solution is left.

    If the run is stopped this returns False as well; callers then discard the result.
    """
    while not s.stop[0] and apply_size(t, s, c):
        marked, target = s.now[MARKED], s.now[TARGET]
        base = score_misses(t, s)
        s.now[LIVE], s.now[P] = sift(t, s, base, s.live, s.now[LIVE], s.live_with)
        if s.now[P] < target:
            return False
        if 0 < s.now[SPARE] < s.now[UNDECIDED]:
            if not apply_counting_bound(t, s):
                return False
            if s.now[MARKED] > marked:
                continue
        s.now[Q] = 0
        if s.now[HEAD] >= 0:
            s.now[THREATS], s.now[Q] = sift(t, s, base, s.threats, s.now[THREATS], s.threats_with)
        excluded = _review_attributes(t, s)
        if excluded < 0:
            return False
        if s.now[Q]:
            # Counterexamples that remain whatever the body is raise the cover needed.
            q = max(unavoidable_threats(t, s), s.now[Q] - excluded)
            s.now[TARGET] = max(target, s.need[q])
        if s.now[TARGET] > target or _rows_may_go(t, s, marked):
            continue
        marked, s.now[MOST_PROFITABLE] = s.now[MARKED], -1
        if s.now[SLOPE] and s.now[P] < s.need[s.now[Q]] and not apply_tradeoff_bound(t, s):
            return False
        if s.now[MARKED] == marked:
            return True
    return False

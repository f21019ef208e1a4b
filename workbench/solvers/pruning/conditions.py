"""Which conditions on one attribute are still possible, in time linear in its values.

A condition is possible if it is non-trivial, agrees with the marks, and keeps at least t live
rows. Each `review_…` fills in `cover` and `choice`, marks what all possible conditions agree on,
and returns a bound on the weight of negatives that one of them excludes. If none is possible,
the cover of the attribute's null is below t. (A *live* row is one that the rule may still cover,
a *negative* one that fails the head, and a *slot* an attribute with one value, or with its null.)
"""

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import ACCEPT, REJECT, UNKNOWN, State, mark


@kernel
def _offer(s: State, j: int, null: int, kept: int, low: int, high: int, negated: int) -> None:
    if kept > s.cover[null]:
        s.cover[null] = kept
        s.choice[j, 0], s.choice[j, 1], s.choice[j, 2] = low, high, negated


@kernel
def _count_marks(s: State, begin: int, end: int) -> tuple[int, int, int]:
    """How many slots are accepted, how many rejected, and the last of those."""
    accepted, rejected, last = 0, 0, -1
    for slot in range(begin, end):
        if s.marks[slot] == ACCEPT:
            accepted += 1
        elif s.marks[slot] == REJECT:
            rejected, last = rejected + 1, slot
    return accepted, rejected, last


@kernel
def review_categorical(t: Table, s: State, equal: Ints, j: int) -> int:
    """A = u accepts one value, and A ≠ u rejects one."""
    null, end, target = t.first[j], t.first[j + 1], s.now.target
    accepted, rejected, _ = _count_marks(s, null + 1, end)
    valued = s.now.p - s.live_with[null]
    # Of two values, ≠ one says the same as = the other.
    may_negate = not s.now.positive and end - null != 3
    s.cover[null] = -1
    best, runner_up, best_slot, unequal, excluded = -1, -1, -1, 0, 0
    for slot in range(null + 1, end):
        code, here, held = slot - null - 1, s.marks[slot], s.live_with[slot]
        # `equal` notes whether "= u" is possible, and `cover` what "≠ u" keeps.
        equal[slot], s.cover[slot] = 0, -1
        fits = here != REJECT and accepted == (here == ACCEPT)
        if fits and held >= target and t.holders[slot] < len(s.need) - 1:
            equal[slot] = 1
            _offer(s, j, null, held, code, code, 0)
            excluded = max(excluded, s.now.q - s.negatives_with[slot])
            runner_up = max(runner_up, min(best, held))
            if held > best:
                best, best_slot = held, slot
        fits = here != ACCEPT and rejected == (here == REJECT) and may_negate
        if fits and valued - held >= target and t.holders[slot] + t.holders[null] > 0:
            s.cover[slot] = valued - held
            unequal += 1
            _offer(s, j, null, valued - held, code, code, 1)
            excluded = max(excluded, s.negatives_with[null] + s.negatives_with[slot])
    for slot in range(null + 1, end):
        acceptable = equal[slot] == 1 or unequal > (s.cover[slot] >= 0)
        s.cover[slot] = max(s.cover[slot], runner_up if slot == best_slot else best)
        if s.cover[slot] < target:
            mark(s, slot, ACCEPT)
        elif not acceptable:
            mark(s, slot, REJECT)
    return excluded


@kernel
def review_numeric(t: Table, s: State, j: int) -> int:
    """Put the values on a circle: ∈ and ∉ together accept exactly its arcs. With ∈ alone the
    circle is cut between the largest value and the smallest."""
    null, end = t.first[j], t.first[j + 1]
    accepted, rejected, last_rejected = _count_marks(s, null + 1, end)
    s.cover[null] = -1
    if s.now.positive or end == null + 1:
        _review_gaps(t, s, j, 0, accepted)
    elif rejected:
        _review_gaps(t, s, j, last_rejected - null, accepted)
    else:
        _review_circle(t, s, j)
    for slot in range(null + 1, end):
        if s.cover[slot] < s.now.target:
            mark(s, slot, ACCEPT)
    return _most_excluded(t, s, j) if s.now.q else 0


@kernel
def _review_circle(t: Table, s: State, j: int) -> None:
    """Nothing is rejected yet, so the cheapest way to reject u is ∉ [u, u]."""
    null, end = t.first[j], t.first[j + 1]
    valued = s.now.p - s.live_with[null]
    if t.holders[null]:
        _offer(s, j, null, valued, 0, end - null - 2, 0)
    holes, hole = 0, -1
    for slot in range(null + 1, end):
        s.cover[slot] = valued - s.live_with[slot] if s.marks[slot] == UNKNOWN else -1
        _offer(s, j, null, s.cover[slot], slot - null - 1, slot - null - 1, 1)
        if s.cover[slot] >= s.now.target:
            holes, hole = holes + 1, slot
    if holes == 1 and not t.holders[null]:
        mark(s, hole, REJECT)


@kernel
def _turned(i: int, cut: int, v: int) -> int:
    """The code at step i of a walk round v codes that starts at `cut`."""
    return i + cut if i + cut < v else i + cut - v


@kernel
def _review_gaps(t: Table, s: State, j: int, cut: int, accepted: int) -> None:
    """The accepted arc lies in one gap between rejected values, and holds all accepted ones.
    No arc crosses `cut`, where the walk starts."""
    null = t.first[j]
    zero, v = null + 1, t.first[j + 1] - null - 1
    nothing = -1 if accepted else 0
    _offer(s, j, null, nothing, 1, 0, 0)
    best, runner_up, best_begin = nothing, nothing, -1
    begin = 0
    while begin < v:
        end, weight, inside = begin, 0, 0
        while end < v and s.marks[zero + _turned(end, cut, v)] != REJECT:
            weight += s.live_with[zero + _turned(end, cut, v)]
            inside += s.marks[zero + _turned(end, cut, v)] == ACCEPT
            end += 1
        if end > begin and inside == accepted and weight >= s.now.target:
            _review_gap(t, s, j, cut, begin, end, weight, accepted)
            runner_up = max(runner_up, min(best, weight))
            if weight > best:
                best, best_begin = weight, begin
        else:
            for i in range(begin, end):
                s.cover[zero + _turned(i, cut, v)] = -1
                mark(s, zero + _turned(i, cut, v), REJECT)
        begin = end + 1
    # A value is also rejected by an arc in any other gap.
    in_best = False
    for i in range(v):
        slot = zero + _turned(i, cut, v)
        if s.marks[slot] == REJECT:
            in_best, s.cover[slot] = False, best
        else:
            in_best = in_best or i == best_begin
            s.cover[slot] = max(s.cover[slot], runner_up if in_best else best)


@kernel
def _review_gap(
    t: Table, s: State, j: int, cut: int, begin: int, end: int, weight: int, accepted: int
) -> None:
    """Within a gap, rejecting a value leaves what lies before it or what lies after."""
    null = t.first[j]
    zero, v = null + 1, t.first[j + 1] - null - 1
    before, passed = 0, 0
    for i in range(begin, end):
        slot = zero + _turned(i, cut, v)
        after = weight - before - s.live_with[slot]
        s.cover[slot] = -1
        if s.marks[slot] == ACCEPT:
            passed += 1
        elif passed in (0, accepted):
            s.cover[slot] = max(before if passed == accepted else -1, after if passed == 0 else -1)
        before += s.live_with[slot]
    low, high = _turned(begin, cut, v), _turned(end - 1, cut, v)
    if end - begin == v and not t.holders[null]:
        # The whole range is trivial, so one end must go.
        if s.marks[zero] != ACCEPT:
            _offer(s, j, null, weight - s.live_with[zero], 1, v - 1, 0)
        if s.marks[zero + v - 1] != ACCEPT:
            _offer(s, j, null, weight - s.live_with[zero + v - 1], 0, v - 2, 0)
    elif low <= high:
        _offer(s, j, null, weight, low, high, 0)
    else:
        _offer(s, j, null, weight, high + 1, low - 1, 1)


@kernel
def _most_excluded(t: Table, s: State, j: int) -> int:
    """The rejected values form an arc too. Slide the longest affordable one round the circle."""
    null = t.first[j]
    zero, v = null + 1, t.first[j + 1] - null - 1
    budget = s.now.p - s.live_with[null] - s.now.target
    most, lost, excluded, tail = 0, 0, 0, 0
    for i in range(2 * v):
        slot = zero + _turned(i, 0, v)
        if s.marks[slot] == ACCEPT:
            lost, excluded, tail = 0, 0, i + 1
        else:
            lost, excluded = lost + s.live_with[slot], excluded + s.negatives_with[slot]
        while tail <= i and (lost > budget or i - tail >= v):
            dropped = zero + _turned(tail, 0, v)
            lost, excluded = lost - s.live_with[dropped], excluded - s.negatives_with[dropped]
            tail += 1
        most = max(most, excluded)
        if tail >= v:
            break
    return int(most + s.negatives_with[null])

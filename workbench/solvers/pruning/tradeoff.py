"""The trade-off bound: is excluding threats worth the live rows that it costs?

Every solution lies above one line, SCALE·p − slope·q ≥ floor. Credit each attribute with every
threat that it excludes, and charge it 1/r of each live row that it loses, where r attributes
could lose that row. Each attribute's best *profit* can then be found on its own, and their sum
bounds what the body can add to the left side. It matters most for gain, whose best rules keep
many counterexamples.
"""

import numpy as np

from workbench.model import Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import (
    ACCEPT,
    FLOOR,
    HEAD,
    IN,
    LIVE,
    MOST_PROFITABLE,
    OUT,
    POSITIVE,
    REJECT,
    SLOPE,
    UNKNOWN,
    P,
    Q,
    State,
    mark,
)

SCALE = 840
_STEEPEST = 64


def line_below(problem: Problem, need: Ints, slots: int) -> tuple[int, int]:
    """(slope, floor). The slope is rounded and the floor is then exact. 0 turns the bound off."""
    slopes = [SCALE * b // a for a, b, _ in inequalities(problem) if 0 < b <= _STEEPEST * a]
    reachable = np.flatnonzero(need < len(need))
    if not slopes or not len(reachable) or 4 * (SCALE + slopes[0]) * len(need) * slots >= 2**62:
        return 0, 0
    return slopes[0], int((SCALE * need[reachable] - slopes[0] * reachable).min())


@kernel
def _in_body(t: Table, s: State, j: int) -> bool:
    return bool(s.marks[t.first[j]] != OUT and j != s.now[HEAD])


@kernel
def _price_slots(t: Table, s: State) -> None:
    """profit[slot]: what rejecting the slot earns."""
    base = 0
    for j in range(len(t.usual)):
        counted = _in_body(t, s, j)
        usual = counted and s.marks[t.usual[j]] != ACCEPT
        base += usual
        for slot in range(t.first[j], t.first[j + 1]):
            s.score[slot] = (counted and s.marks[slot] != ACCEPT) - usual
            s.profit[slot] = 0
    total = 0
    for i in range(s.now[LIVE]):
        row, r = s.live[i], base
        for at in range(t.starts[row], t.starts[row + 1]):
            r += s.score[t.cells[at]]
        share = t.weight[row] * (SCALE // r) if r else 0
        total += share
        for at in range(t.starts[row], t.starts[row + 1]):
            s.profit[t.cells[at]] -= share
    for j in range(len(t.usual)):
        rest = -total
        for slot in range(t.first[j], t.first[j + 1]):
            rest -= s.profit[slot]
        s.profit[t.usual[j]] = rest
        for slot in range(t.first[j], t.first[j + 1]):
            s.profit[slot] += s.now[SLOPE] * s.threats_with[slot]


@kernel
def _best_through(t: Table, s: State, j: int, huge: int) -> int:
    """through[slot]: the most that a condition on j which rejects the slot earns. Returns the
    most of any condition. Marks are enforced by a reward or a penalty that is `huge`."""
    null, end = t.first[j], t.first[j + 1]
    total, base = 0, s.profit[null]
    for slot in range(null + 1, end):
        s.score[slot] = s.profit[slot]
        if s.marks[slot] == REJECT:
            s.score[slot] += huge
            base -= huge
        elif s.marks[slot] == ACCEPT:
            s.score[slot] -= huge
        total += s.score[slot]
    # The rejected values are one run (∉, ≠), or all but one run (∈, =). On a categorical
    # attribute a run has a single value. Kadane's scan finds the best of both, from each side.
    extend, best = int(t.numeric[j]), base
    run = low = lowest = 0
    for slot in range(null + 1, end):
        s.through[slot] = total - lowest
        s.run[slot] = run = s.score[slot] + extend * max(run, 0)
        low = s.score[slot] + extend * min(low, 0)
        lowest = min(lowest, low)
    run = low = lowest = 0
    for slot in range(end - 1, null, -1):
        most = max(s.through[slot], total - lowest)
        if not s.now[POSITIVE]:
            most = max(most, s.run[slot] + extend * max(run, 0))
        s.through[slot] = base + most
        best = max(best, base + most)
        run = s.score[slot] + extend * max(run, 0)
        low = s.score[slot] + extend * min(low, 0)
        lowest = min(lowest, low)
    s.through[null] = best
    return int(best if s.marks[null] == IN else max(best, 0))


@kernel
def apply_tradeoff_bound(t: Table, s: State) -> bool:
    """False if no body earns enough. Otherwise accept each value that is too dear to reject, and
    note the attribute that earns most."""
    _price_slots(t, s)
    huge = 4 * (SCALE + s.now[SLOPE]) * len(s.need)
    slack = SCALE * s.now[P] - s.now[SLOPE] * s.now[Q] - s.now[FLOOR]
    most, s.now[MOST_PROFITABLE] = 0, -1
    for j in range(len(t.usual)):
        if _in_body(t, s, j):
            s.charge[j] = _best_through(t, s, j, huge)
            slack += s.charge[j]
            if s.charge[j] > most:
                most, s.now[MOST_PROFITABLE] = s.charge[j], j
    if slack < 0:
        return False
    for j in range(len(t.usual)):
        if _in_body(t, s, j):
            if s.charge[j] > slack:
                mark(s, t.first[j], IN)
            for slot in range(t.first[j], t.first[j + 1]):
                if s.marks[slot] == UNKNOWN and s.charge[j] - s.through[slot] > slack:
                    mark(s, slot, ACCEPT)
    return True

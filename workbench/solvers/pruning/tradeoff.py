"""The trade-off bound: is excluding threats worth the live rows that it costs?

Every solution lies above one line, SCALE·p − slope·q ≥ floor. Credit each attribute with every
threat that it excludes, and charge it 1/r of each live row that it loses, where r attributes
could lose that row. Each attribute's best *profit* can then be found on its own, and their sum
bounds what the body can add to the left side. It matters most for gain, whose best rules keep
many counterexamples.
"""

from typing import NamedTuple

import numpy as np

from workbench.model import Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import ACCEPT, IN, OUT, REJECT, UNKNOWN, State, mark

SCALE = 840
_STEEPEST = 64


class Profits(NamedTuple):
    profit: Ints
    through: Ints
    score: Ints
    run: Ints
    charge: Ints

    @classmethod
    def of(cls, t: Table) -> "Profits":
        slots = len(t.owner)
        return cls(zeros(slots), zeros(slots), zeros(slots), zeros(slots), zeros(len(t.usual)))


def line_below(problem: Problem, need: Ints, slots: int) -> tuple[int, int]:
    """(slope, floor). The slope is rounded and the floor is then exact. 0 turns the bound off."""
    slopes = [SCALE * b // a for a, b, _ in inequalities(problem) if 0 < b <= _STEEPEST * a]
    reachable = np.flatnonzero(need < len(need))
    if not slopes or not len(reachable) or 4 * (SCALE + slopes[0]) * len(need) * slots >= 2**62:
        return 0, 0
    return slopes[0], int((SCALE * need[reachable] - slopes[0] * reachable).min())


@kernel
def _in_body(t: Table, s: State, j: int) -> bool:
    return bool(s.marks[t.first[j]] != OUT and j != s.now.head)


@kernel
def _price_slots(t: Table, s: State, x: Profits) -> None:
    """profit[slot]: what rejecting the slot earns."""
    base = 0
    for j in range(len(t.usual)):
        counted = _in_body(t, s, j)
        usual = counted and s.marks[t.usual[j]] != ACCEPT
        base += usual
        for slot in range(t.first[j], t.first[j + 1]):
            x.score[slot] = (counted and s.marks[slot] != ACCEPT) - usual
            x.profit[slot] = 0
    total = 0
    for i in range(s.now.live):
        row, r = s.live[i], base
        for at in range(t.starts[row], t.starts[row + 1]):
            r += x.score[t.cells[at]]
        share = t.weight[row] * (SCALE // r) if r else 0
        total += share
        for at in range(t.starts[row], t.starts[row + 1]):
            x.profit[t.cells[at]] -= share
    for j in range(len(t.usual)):
        rest = -total
        for slot in range(t.first[j], t.first[j + 1]):
            rest -= x.profit[slot]
        x.profit[t.usual[j]] = rest
        for slot in range(t.first[j], t.first[j + 1]):
            x.profit[slot] += s.now.slope * s.threats_with[slot]


@kernel
def _best_through(t: Table, s: State, x: Profits, j: int, huge: int) -> int:
    """through[slot]: the most that a condition on j which rejects the slot earns. Returns the
    most of any condition. Marks are enforced by a reward or a penalty that is `huge`."""
    null, end = t.first[j], t.first[j + 1]
    total, base = 0, x.profit[null]
    for slot in range(null + 1, end):
        x.score[slot] = x.profit[slot]
        if s.marks[slot] == REJECT:
            x.score[slot] += huge
            base -= huge
        elif s.marks[slot] == ACCEPT:
            x.score[slot] -= huge
        total += x.score[slot]
    # The rejected values are one run (∉, ≠), or all but one run (∈, =). On a categorical
    # attribute a run has a single value. Kadane's scan finds the best of both, from each side.
    extend, best = int(t.numeric[j]), base
    run = low = lowest = 0
    for slot in range(null + 1, end):
        x.through[slot] = total - lowest
        x.run[slot] = run = x.score[slot] + extend * max(run, 0)
        low = x.score[slot] + extend * min(low, 0)
        lowest = min(lowest, low)
    run = low = lowest = 0
    for slot in range(end - 1, null, -1):
        most = max(x.through[slot], total - lowest)
        if not s.now.positive:
            most = max(most, x.run[slot] + extend * max(run, 0))
        x.through[slot] = base + most
        best = max(best, base + most)
        run = x.score[slot] + extend * max(run, 0)
        low = x.score[slot] + extend * min(low, 0)
        lowest = min(lowest, low)
    x.through[null] = best
    return int(best if s.marks[null] == IN else max(best, 0))


@kernel
def apply_tradeoff_bound(t: Table, s: State, x: Profits) -> bool:
    """False if no body earns enough. Otherwise accept each value that is too dear to reject, and
    note the attribute that earns most."""
    _price_slots(t, s, x)
    huge = 4 * (SCALE + s.now.slope) * len(s.need)
    slack = SCALE * s.now.p - s.now.slope * s.now.q - s.now.floor
    most, s.now.most_profitable = 0, -1
    for j in range(len(t.usual)):
        if _in_body(t, s, j):
            x.charge[j] = _best_through(t, s, x, j, huge)
            slack += x.charge[j]
            if x.charge[j] > most:
                most, s.now.most_profitable = x.charge[j], j
    if slack < 0:
        return False
    for j in range(len(t.usual)):
        if _in_body(t, s, j):
            if x.charge[j] > slack:
                mark(s, t.first[j], IN)
            for slot in range(t.first[j], t.first[j + 1]):
                if s.marks[slot] == UNKNOWN and x.charge[j] - x.through[slot] > slack:
                    mark(s, slot, ACCEPT)
    return True

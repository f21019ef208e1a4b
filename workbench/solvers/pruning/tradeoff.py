"""The trade-off bound: is excluding negatives worth the live rows that it costs?

A *negative* is a row that fails the head, and a *live* row one that the rule may still cover.
Every solution lies above one line, SCALE·p − slope·q ≥ floor. Credit each attribute with every
negative that it excludes, and charge it 1/r of each live row that it loses, where r attributes
could lose that row. Each attribute's best *profit* can then be found on its own, and their sum
bounds what the body can add to the left side. It matters most for gain, whose best rules keep
many counterexamples.
"""

from typing import NamedTuple

from workbench.model import Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities
from workbench.solvers.common.frontier import intercept
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.rows import add_to_row, fill_usual, row_total
from workbench.solvers.pruning.state import ACCEPT, IN, REJECT, UNKNOWN, State, clear, mark

SCALE = 840
_STEEPEST = 64


class Line:
    slope: int
    floor: int
    most_profitable: int
    """The attribute that earns most, or -1."""


class Profits(NamedTuple):
    line: Line
    losable: Ints
    """By slot: whether a row that holds it could be lost there, relative to the usual slot."""
    profit: Ints
    """What rejecting the slot earns."""
    score: Ints
    """The same, with marks enforced by a reward or a penalty."""
    run: Ints
    through: Ints
    """The most that a condition which rejects the slot earns."""
    earned: Ints
    """By attribute: the most that any condition earns."""

    @classmethod
    def of(cls, t: Table) -> "Profits":
        by_slot = (zeros(len(t.owner)) for _ in range(5))
        return cls(record(Line), *by_slot, zeros(len(t.usual)))  # type: ignore[call-arg]


def gentle_line(problem: Problem, need: Ints, slots: int) -> tuple[int, int]:
    """(slope, floor), from the first threshold that is not too steep. 0 turns the bound off."""
    slopes = [SCALE * b // a for a, b, _ in inequalities(problem) if 0 < b <= _STEEPEST * a]
    if not slopes or need[0] >= len(need) or 4 * (SCALE + slopes[0]) * len(need) * slots >= 2**62:
        return 0, 0
    return slopes[0], intercept(need, SCALE, slopes[0])


@kernel
def _price_slots(t: Table, s: State, x: Profits) -> None:
    base = 0
    for j in s.active[: s.now.active]:
        usual = int(s.marks[t.usual[j]] != ACCEPT)
        base += usual
        for slot in range(t.first[j], t.first[j + 1]):
            x.losable[slot] = int(s.marks[slot] != ACCEPT) - usual
            x.profit[slot] = 0
        s.now.work += 8 * (t.first[j + 1] - t.first[j])
    total = 0
    for row in s.live[: s.now.live]:
        r = base + row_total(t, row, x.losable)
        share = t.weight[row] * (SCALE // r) if r else 0
        total += share
        add_to_row(t, row, x.profit, -share)
        s.now.work += 4 + t.starts[row + 1] - t.starts[row]
    clear(t, s, x.losable)
    fill_usual(t, s, x.profit, -total)


@kernel
def _best_through(t: Table, s: State, x: Profits, j: int, huge: int) -> int:
    """Fill in `through`, and return what j earns at most. No profit is as large as `huge`."""
    null, end = t.first[j], t.first[j + 1]
    for slot in range(null, end):
        x.profit[slot] += x.line.slope * s.negatives_with[slot]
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
    huge = 4 * (SCALE + x.line.slope) * len(s.need)
    slack = SCALE * s.now.p - x.line.slope * s.now.q - x.line.floor
    most = 0
    for j in s.active[: s.now.active]:
        x.earned[j] = _best_through(t, s, x, j, huge)
        slack += x.earned[j]
        if x.earned[j] > most:
            most, x.line.most_profitable = x.earned[j], j
    if slack < 0:
        return False
    for j in s.active[: s.now.active]:
        if x.earned[j] > slack:
            mark(s, t.first[j], IN)
        for slot in range(t.first[j], t.first[j + 1]):
            if s.marks[slot] == UNKNOWN and x.earned[j] - x.through[slot] > slack:
                mark(s, slot, ACCEPT)
    return True

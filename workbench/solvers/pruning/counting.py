"""The counting bound: how many rows a rule can cover if it leaves out d more attributes.

A row is covered only if every attribute that it misses is left out. Charge each row evenly to
the r attributes that it misses. Among d attributes, one lies in at most C(d−1, r−1) sets of size
r, which caps its charge. The rows that miss nothing, plus the d largest charges, bound the cover.
This holds for every table. `search` and `sat` both use it, through `propagate`.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import entry, kernel
from workbench.solvers.common.records import zeros
from workbench.solvers.common.table import Table, scrambled
from workbench.solvers.pruning.rows import score_misses
from workbench.solvers.pruning.state import IN, OPEN, REJECT, State, mark

UNIT = 5040
"""Charges are integers in 1/UNIT of a row, rounded up where r does not divide it."""

LAYERS = 5
"""Rows that miss 1, 2, 3, 4, or more attributes are treated apart."""

_SUM, _HEAVIEST = 0, 1


class Charges(NamedTuple):
    keys: Ints
    set_of: Ints
    sets: Ints
    shares: Ints
    charge: Ints
    ranked: Ints

    @classmethod
    def of(cls, t: Table) -> "Charges":
        n, rows = len(t.usual), len(t.weight)
        shares = zeros(n + 1, LAYERS, 2)
        return cls(scrambled(n), zeros(rows), zeros(4 * rows + 2, 2), shares, zeros(n), zeros(n))


@kernel
def _group_by_missed_set(t: Table, s: State, c: Charges) -> None:
    """Give live rows that miss the same attributes one entry of `sets`, with their total weight.

    Distinct rows can miss the same set once attributes are decided. Two sets that share a hash
    count as one heavier set, which only raises the cap.
    """
    size = 2
    while size < 2 * s.now.live:
        size *= 2
    for at in range(size):
        c.sets[at, 1] = 0
    for i in range(s.now.live):
        row = s.live[i]
        if 0 < s.misses[row] < LAYERS:
            key = 0
            for at in range(t.starts[row], t.starts[row + 1]):
                key ^= c.keys[t.owner[t.cells[at]]] if s.score[t.cells[at]] else 0
            at = key & (size - 1)
            while c.sets[at, 1] and c.sets[at, 0] != key:
                at = (at + 1) & (size - 1)
            c.sets[at, 0] = key
            c.sets[at, 1] += t.weight[row]
            c.set_of[row] = at


@kernel
def share_out(t: Table, s: State, c: Charges) -> int:
    """Sum the charges by attribute and by r, and return the weight that misses nothing.

    Needs `score` and `misses` as `sift` left them. The last row of `shares` is over all rows: an
    attribute whose usual slot is missed starts from there.
    """
    _group_by_missed_set(t, s, c)
    n = len(t.usual)
    for j in range(n + 1):
        for layer in range(LAYERS):
            c.shares[j, layer, _SUM] = c.shares[j, layer, _HEAVIEST] = 0
    free = 0
    for i in range(s.now.live):
        row = s.live[i]
        r = s.misses[row]
        if r == 0:
            free += t.weight[row]
            continue
        layer = min(r, LAYERS) - 1
        share = t.weight[row] * ((UNIT + r - 1) // r)
        heavy = c.sets[c.set_of[row], 1] if r < LAYERS else 0
        c.shares[n, layer, _SUM] += share
        c.shares[n, layer, _HEAVIEST] = max(c.shares[n, layer, _HEAVIEST], heavy)
        for at in range(t.starts[row], t.starts[row + 1]):
            j, sign = t.owner[t.cells[at]], s.score[t.cells[at]]
            c.shares[j, layer, _SUM] += sign * share
            c.shares[j, layer, _HEAVIEST] = max(c.shares[j, layer, _HEAVIEST], sign * heavy)
    s.now.work += 2 * s.now.live
    return free


@kernel
def _charge(t: Table, s: State, c: Charges, j: int, d: int) -> int:
    """The most that open attribute j can be charged as one of d left out."""
    n = len(t.usual)
    usually_missed = t.usual[j] == t.first[j] or s.marks[t.usual[j]] == REJECT
    charge, sets = 0, 1
    for r in range(1, min(d, LAYERS) + 1):
        total, heaviest = c.shares[j, r - 1, _SUM], c.shares[j, r - 1, _HEAVIEST]
        if usually_missed:
            total, heaviest = total + c.shares[n, r - 1, _SUM], c.shares[n, r - 1, _HEAVIEST]
        if r < LAYERS:
            total = min(total, min(sets * heaviest, len(s.need)) * (UNIT // r))
        charge += total
        # C(d−1, r), but never so large as to overflow: with 2³² sets no cap binds.
        sets = min(sets * (d - r) // r, 1 << 32) if sets < 1 << 32 else sets
    return charge


@kernel
def _select(values: Ints, count: int, d: int) -> None:
    """Move the d largest of values[:count] to the front, the least of them last (quickselect)."""
    low, high = 0, count - 1
    while low < high:
        pivot, i, j = values[(low + high) // 2], low, high
        while i <= j:
            while values[i] > pivot:
                i += 1
            while values[j] < pivot:
                j -= 1
            if i <= j:
                values[i], values[j] = values[j], values[i]
                i, j = i + 1, j - 1
        if j < d - 1:
            low = i
        if d - 1 < i:
            high = j


@kernel
def cover_bound(t: Table, s: State, c: Charges, free: int, d: int) -> int:
    """The bound in UNITs, after `share_out`, for d at most the number of open attributes."""
    count = 0
    for j in range(len(t.usual)):
        if s.marks[t.first[j]] == OPEN:
            c.charge[j] = c.ranked[count] = _charge(t, s, c, j, d)
            count += 1
    bound = free * UNIT
    if d > 0:
        _select(c.ranked, count, d)
        for i in range(d):
            bound += c.ranked[i]
    return bound


@kernel
def apply_counting_bound(t: Table, s: State, c: Charges) -> bool:
    """False if the bound is below t. Otherwise, put in the rule each attribute whose charge is
    too small for it to be one of the d."""
    d = s.now.spare
    slack = cover_bound(t, s, c, share_out(t, s, c), d) - s.now.target * UNIT
    if slack < 0:
        return False
    for j in range(len(t.usual)):
        if s.marks[t.first[j]] == OPEN and c.ranked[d - 1] - c.charge[j] > slack:
            mark(s, t.first[j], IN)
    return True


@entry
def fewest_left_out(t: Table, s: State, c: Charges) -> int:
    """After propagation: with fewer open attributes left out than this, the bound is below t."""
    score_misses(t, s)
    free = share_out(t, s, c)
    low, high = 0, min(s.now.spare, s.now.undecided)
    while low < high:
        middle = (low + high) // 2
        if cover_bound(t, s, c, free, middle) < s.now.target * UNIT:
            low = middle + 1
        else:
            high = middle
    return low

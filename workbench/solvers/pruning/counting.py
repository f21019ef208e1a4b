"""The counting bound: how many rows a rule can cover if it leaves out d more attributes.

A row is covered only if every attribute that it misses is left out. Charge each row evenly to
the r attributes that it misses. Among d attributes, one lies in at most C(d−1, r−1) sets of size
r, which caps its charge. The rows that miss nothing, plus the d largest charges, bound the cover.
This holds for every table. `search` and `sat` both use it, through `propagate`.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import zeros
from workbench.solvers.common.table import Table, scrambled
from workbench.solvers.pruning.rows import Misses, is_missed
from workbench.solvers.pruning.state import IN, OPEN, State, mark

UNIT = 5040
"""Charges are integers in 1/UNIT of a row, rounded up where r does not divide it."""

LAYERS = 5
"""Rows that miss 1, 2, 3, 4, or more attributes are treated apart."""

_SUM, _HEAVIEST = 0, 1
_KEY, _WEIGHT = 0, 1


class Charges(NamedTuple):
    keys: Ints
    """A random word for each attribute. Their XOR is the hash of a set."""
    sets: Ints
    """A hash table of the sets that rows miss: key and weight."""
    set_of: Ints
    """Each row's place in `sets`."""
    shares: Ints
    """By attribute and by r − 1: the charges' sum, and the heaviest set. Last, over all rows."""
    most_sets: Ints
    charge: Ints
    ranked: Ints

    @classmethod
    def of(cls, t: Table) -> "Charges":
        n, rows = len(t.usual), len(t.weight)
        sets, shares = zeros(4 * rows + 2, 2), zeros(n + 1, LAYERS, 2)
        return cls(scrambled(n), sets, zeros(rows), shares, zeros(LAYERS), zeros(n), zeros(n))


@kernel
def _group_by_missed_set(t: Table, s: State, misses: Misses, c: Charges) -> None:
    """Give live rows that miss the same attributes one entry of `sets`, with their total weight.

    Distinct rows can miss the same set once attributes are decided. Two sets that share a hash
    count as one heavier set, which only raises the cap.
    """
    size = 2
    while size < 2 * s.now.live:
        size *= 2
    for at in range(size):
        c.sets[at, _WEIGHT] = 0
    for row in s.live[: s.now.live]:
        if 0 < misses.of_row[row] < LAYERS:
            key = 0
            for slot in t.cells[t.starts[row] : t.starts[row + 1]]:
                key ^= c.keys[t.owner[slot]] if misses.score[slot] else 0
            at = key & (size - 1)
            while c.sets[at, _WEIGHT] and c.sets[at, _KEY] != key:
                at = (at + 1) & (size - 1)
            c.sets[at, _KEY] = key
            c.sets[at, _WEIGHT] += t.weight[row]
            c.set_of[row] = at


@kernel
def set_weight(c: Charges, row: int) -> int:
    """The weight of the live rows that miss just what `row` misses, if that is under LAYERS."""
    return int(c.sets[c.set_of[row], _WEIGHT])


@kernel
def heaviest_set(c: Charges, r: int) -> int:
    """The most weight that misses the same r attributes; from LAYERS on, 1 if there is any."""
    return int(c.shares[-1, r - 1, _HEAVIEST])


@kernel
def free_weight(t: Table, s: State, misses: Misses) -> int:
    """Of the live rows that miss nothing. If it reaches t, the bound has nothing to say."""
    free = 0
    for row in s.live[: s.now.live]:
        if misses.of_row[row] == 0:
            free += t.weight[row]
    return free


@kernel
def share_out(t: Table, s: State, misses: Misses, c: Charges) -> None:
    """Sum the charges by attribute and by r.

    An attribute whose usual slot is missed starts from the sums over all rows.
    """
    _group_by_missed_set(t, s, misses, c)
    n = len(t.usual)
    for i in range(s.now.active + 1):
        j = s.active[i] if i < s.now.active else n
        for layer in range(LAYERS):
            c.shares[j, layer, _SUM] = c.shares[j, layer, _HEAVIEST] = 0
    work = 16 * s.now.active
    for row in s.live[: s.now.live]:
        r = misses.of_row[row]
        if r == 0:
            continue
        layer = min(r, LAYERS) - 1
        share = t.weight[row] * ((UNIT + r - 1) // r)
        heavy = set_weight(c, row) if r < LAYERS else 1
        c.shares[n, layer, _SUM] += share
        c.shares[n, layer, _HEAVIEST] = max(c.shares[n, layer, _HEAVIEST], heavy)
        for slot in t.cells[t.starts[row] : t.starts[row + 1]]:
            j, sign = t.owner[slot], misses.score[slot]
            c.shares[j, layer, _SUM] += sign * share
            c.shares[j, layer, _HEAVIEST] = max(c.shares[j, layer, _HEAVIEST], sign * heavy)
        work += 8 + 2 * (t.starts[row + 1] - t.starts[row])
    s.now.work += work


@kernel
def _count_sets(s: State, c: Charges) -> None:
    """C(d−1, r−1), but never above |T|: with that many sets no cap binds."""
    sets = 1
    for r in range(1, LAYERS + 1):
        c.most_sets[r - 1] = min(sets, len(s.need))
        sets = sets * max(s.now.spare - r, 0) // r if sets < 1 << 32 else sets


@kernel
def _charge(t: Table, s: State, c: Charges, j: int) -> int:
    """The most that open attribute j can be charged as one of the d left out."""
    n, usually_missed, charge = len(t.usual), is_missed(t, s, t.usual[j]), 0
    for layer in range(LAYERS):
        total, heaviest = c.shares[j, layer, _SUM], c.shares[j, layer, _HEAVIEST]
        if usually_missed:
            total, heaviest = total + c.shares[n, layer, _SUM], c.shares[n, layer, _HEAVIEST]
        cap = min(c.most_sets[layer] * heaviest, len(s.need)) * (UNIT // (layer + 1))
        charge += min(total, cap) if layer + 1 < LAYERS else total
    return charge


@kernel
def _select(values: Ints, count: int, d: int) -> None:
    """Move the d largest of values[:count] to the front, their least last (Hoare's quickselect)."""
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
def apply_counting_bound(t: Table, s: State, c: Charges, free: int) -> bool:
    """After `share_out`: False if the bound is below t. Otherwise, put in the rule each attribute
    whose charge is too small for it to be one of the d."""
    d, count = s.now.spare, 0
    _count_sets(s, c)
    for j in s.active[: s.now.active]:
        if s.marks[t.first[j]] == OPEN:
            c.charge[j] = c.ranked[count] = _charge(t, s, c, j)
            count += 1
    _select(c.ranked, count, d)
    slack = (free - s.now.target) * UNIT
    for i in range(d):
        slack += c.ranked[i]
    if slack < 0:
        return False
    for j in s.active[: s.now.active]:
        if s.marks[t.first[j]] == OPEN and c.ranked[d - 1] - c.charge[j] > slack:
            mark(s, t.first[j], IN)
    return True

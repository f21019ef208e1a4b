"""Where the counting bound has no slack, it comes down to pairs of attributes.

Say no live row misses more than two open attributes. Let g be the most weight that misses one
attribute alone, and h the most that misses the same two. Leaving out d then covers at most
d·g + C(d, 2)·h more rows. If every one of those is needed, exactly d attributes are left out, each
with weight g, and every two of them are *partners*, with weight h. Any two others conflict.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.counting import LAYERS, Charges, heaviest_set, set_weight
from workbench.solvers.pruning.rows import Misses, is_missed, slot_at
from workbench.solvers.pruning.state import OPEN, State


class Lengths:
    attributes: int
    pairs: int


class Partners(NamedTuple):
    listed: Lengths
    attributes: Ints
    """Those that may be left out."""
    place: Ints
    """Each open attribute's place in that list, or -1."""
    pairs: Ints
    """As places. A pair may stand more than once."""
    usually_missed: Ints

    @classmethod
    def of(cls, t: Table) -> "Partners":
        n = len(t.usual)
        return cls(record(Lengths), zeros(n), zeros(n), zeros(len(t.weight), 2), zeros(n))


@kernel
def pairs_decide(s: State, misses: Misses, c: Charges, free: int) -> bool:
    """After `share_out`: are the sets of d partners exactly those that cover t rows?"""
    d, single, double = s.now.spare, heaviest_set(c, 1), heaviest_set(c, 2)
    for r in range(3, LAYERS + 1):
        if heaviest_set(c, r):
            return False
    if d < 2 or d * (d - 1) // 2 > s.now.live:
        return False
    slack = free + d * single + d * (d - 1) // 2 * double - s.now.target
    if not 0 <= slack < double or 0 < single <= slack:
        return False
    if slack == 0:
        return True
    # A little slack does no harm, if it is too little to admit a lighter set.
    for row in s.live[: s.now.live]:
        r = misses.of_row[row]
        if r and 0 < heaviest_set(c, r) - set_weight(c, row) <= slack:
            return False
    return True


@kernel
def _missed(
    t: Table, s: State, misses: Misses, p: Partners, usually: int, row: int
) -> tuple[int, int]:
    """The one or two open attributes that `row` misses."""
    last = before = -1
    for slot in t.cells[t.starts[row] : t.starts[row + 1]]:
        if misses.score[slot] == 1:
            last, before = t.owner[slot], last
    for j in p.usually_missed[:usually]:
        if is_missed(t, s, slot_at(t, row, j)):
            last, before = j, last
    return last, before


@kernel
def list_partners(t: Table, s: State, misses: Misses, c: Charges, p: Partners) -> None:
    """Once `pairs_decide`, and while the misses are still scored."""
    usually = count = pairs = 0
    for j in s.active[: s.now.active]:
        p.place[j] = -1
        if s.marks[t.first[j]] == OPEN:
            p.usually_missed[usually] = j
            usually += is_missed(t, s, t.usual[j])
            if not heaviest_set(c, 1):
                p.place[j], p.attributes[count] = count, j
                count += 1
    for r in range(1, 3):
        for row in s.live[: s.now.live]:
            if misses.of_row[row] == r and set_weight(c, row) == heaviest_set(c, r):
                i, j = _missed(t, s, misses, p, usually, row)
                if r == 1 and p.place[i] < 0:
                    p.place[i], p.attributes[count] = count, i
                    count += 1
                if r == 2 and p.place[i] >= 0 and p.place[j] >= 0:
                    p.pairs[pairs, 0], p.pairs[pairs, 1] = p.place[i], p.place[j]
                    pairs += 1
    p.listed.attributes, p.listed.pairs = count, pairs
    s.now.work += 10 * s.now.live

"""Counterexamples that no body can avoid.

Once the head is chosen, each row that fails it is a *negative*. It becomes a counterexample unless
some condition of the body rejects it. The *room* of a value is 1 plus the rows that a condition
which rejects it keeps beyond those needed, or 0 if no possible condition rejects it. A negative
with no room on any attribute stays, and so raises the rows that the rule must cover.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.rows import row_total, slot_at
from workbench.solvers.pruning.state import ACCEPT, IN, OUT, State, clear, mark


class Hardest:
    row: int
    """Of the negatives that can be excluded, the one with the least room."""


class Rooms(NamedTuple):
    hardest: Hardest
    by_slot: Ints

    @classmethod
    def of(cls, t: Table) -> "Rooms":
        return cls(record(Hardest), zeros(len(t.owner)))


@kernel
def room_to_exclude(t: Table, s: State, slot: int) -> int:
    """0 if the body cannot exclude rows by `slot`. Otherwise 1 plus the slack that it leaves."""
    if s.marks[t.first[t.owner[slot]]] == OUT or s.marks[slot] == ACCEPT:
        return 0
    return int(s.cover[slot] - s.now.target + 1)


@kernel
def unavoidable_negatives(t: Table, s: State, rooms: Rooms) -> int:
    """The weight of the negatives that no body can exclude. Of the others, note the hardest."""
    base = 0
    for j in s.active[: s.now.active]:
        usual = room_to_exclude(t, s, t.usual[j])
        base += usual
        for slot in range(t.first[j], t.first[j + 1]):
            rooms.by_slot[slot] = room_to_exclude(t, s, slot) - usual
    unavoidable, least = 0, 1 << 62
    for i in range(s.now.negatives):
        row = int(s.negatives[i])
        room = base + row_total(t, row, rooms.by_slot)
        if room == 0:
            unavoidable += t.weight[row]
            continue
        # Ties go to a scattered row: taken in order, an interval would shrink one value at a time.
        rank = (room << 16) + ((row * 2654435761 >> 16) & 0xFFFF)
        if rank < least:
            least, rooms.hardest.row = rank, row
    clear(t, s, rooms.by_slot)
    return unavoidable


@kernel
def _passes(t: Table, s: State, row: int) -> bool:
    head, j = s.now.next_head, s.now.head
    code = slot_at(t, row, j) - t.first[j] - 1
    return bool(code >= 0 and (s.heads[head, 1] <= code <= s.heads[head, 2]) != s.heads[head, 3])


@kernel
def choose_head(t: Table, s: State) -> None:
    """Fix the next head, whose attribute must not be out. Each row that fails it is a negative."""
    s.now.head = s.heads[s.now.next_head, 0]
    mark(s, t.first[s.now.head], IN)
    count, i = s.now.live, 0
    while i < count:
        if _passes(t, s, s.live[i]):
            i += 1
        else:
            count -= 1
            s.live[i], s.live[count] = s.live[count], s.live[i]
    s.now.live, count = count, 0
    for row in range(len(t.weight)):
        s.negatives[count] = row
        count += not _passes(t, s, row)
    s.now.negatives = count
    s.now.work += 4 * len(t.weight)

"""Passes over rows. Each costs the cells listed, not |I| for every row."""

from workbench.model.column import Ints
from workbench.solvers.common.jit import entry, kernel
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import ACCEPT, IN, OUT, REJECT, State, mark

_FATAL = 1 << 32


@kernel
def score_misses(t: Table, s: State) -> int:
    """Score slots so that a row's total is the number of open attributes that it misses, or is
    huge if it misses one that is in the rule. Scores are relative to the row of usual slots,
    whose total is returned."""
    base = 0
    for j in range(len(t.usual)):
        null, status = t.first[j], s.marks[t.first[j]]
        miss = 0 if status == OUT or j == s.now.head else _FATAL if status == IN else 1
        usual = miss if t.usual[j] == null or s.marks[t.usual[j]] == REJECT else 0
        base += usual
        s.score[null] = miss - usual
        for slot in range(null + 1, t.first[j + 1]):
            s.score[slot] = (miss if s.marks[slot] == REJECT else 0) - usual
    s.now.work += len(t.owner)
    return base


@kernel
def sift(t: Table, s: State, base: int, rows: Ints, count: int, holding: Ints) -> tuple[int, int]:
    """Drop from rows[:count] those that miss more than can be left out. Sum the others by slot
    into `holding`, and return their number and weight."""
    for slot in range(len(holding)):
        holding[slot] = 0
    s.now.work += count
    spare, total, i = s.now.spare, 0, 0
    while i < count:
        row = rows[i]
        misses = base
        for at in range(t.starts[row], t.starts[row + 1]):
            misses += s.score[t.cells[at]]
        if misses > spare:
            count -= 1
            rows[i], rows[count] = rows[count], row
            continue
        s.misses[row] = misses
        weight = t.weight[row]
        total += weight
        for at in range(t.starts[row], t.starts[row + 1]):
            holding[t.cells[at]] += weight
        i += 1
    for j in range(len(t.usual)):
        rest = total
        for slot in range(t.first[j], t.first[j + 1]):
            rest -= holding[slot]
        holding[t.usual[j]] = rest
    return count, total


@kernel
def slot_at(t: Table, row: int, j: int) -> int:
    """The slot that `row` holds on attribute j."""
    low, high = t.starts[row], t.starts[row + 1]
    while low < high:
        middle = (low + high) // 2
        if t.cells[middle] < t.first[j]:
            low = middle + 1
        else:
            high = middle
    if low < t.starts[row + 1] and t.cells[low] < t.first[j + 1]:
        return int(t.cells[low])
    return int(t.usual[j])


@kernel
def room_to_exclude(t: Table, s: State, slot: int) -> int:
    """0 if the body cannot exclude rows by `slot`. Otherwise 1 plus the slack that it leaves."""
    j = t.owner[slot]
    if s.marks[t.first[j]] == OUT or j == s.now.head or s.marks[slot] == ACCEPT:
        return 0
    return int(s.cover[slot] - s.now.target + 1)


@kernel
def unavoidable_threats(t: Table, s: State, rooms: Ints) -> int:
    """The weight of the threats that no body can exclude. Of the others, note the HARDEST."""
    base = 0
    for j in range(len(t.usual)):
        usual = room_to_exclude(t, s, t.usual[j])
        base += usual
        for slot in range(t.first[j], t.first[j + 1]):
            rooms[slot] = room_to_exclude(t, s, slot) - usual
    unavoidable, least = 0, 1 << 62
    for i in range(s.now.threats):
        row = s.threats[i]
        room = base
        for at in range(t.starts[row], t.starts[row + 1]):
            room += rooms[t.cells[at]]
        if room == 0:
            unavoidable += t.weight[row]
            continue
        # Ties go to a scattered row: taken in order, an interval would shrink one value at a time.
        rank = (room << 16) + ((row * 2654435761 >> 16) & 0xFFFF)
        if rank < least:
            least, s.now.hardest = rank, row
    return unavoidable


@kernel
def _passes_head(t: Table, head: Ints, row: int) -> bool:
    code = slot_at(t, row, head[0]) - t.first[head[0]] - 1
    return bool(code >= 0 and (head[1] <= code <= head[2]) != (head[3] == 1))


@entry
def choose_head(t: Table, s: State, candidate: int) -> None:
    """Fix the head, whose attribute must not be out. Every row that fails it becomes a threat."""
    head = s.heads[candidate]
    s.now.head = head[0]
    mark(s, t.first[head[0]], IN)
    count, i = s.now.live, 0
    while i < count:
        if _passes_head(t, head, s.live[i]):
            i += 1
        else:
            count -= 1
            s.live[i], s.live[count] = s.live[count], s.live[i]
    s.now.live, count = count, 0
    for row in range(len(t.weight)):
        if not _passes_head(t, head, row):
            s.threats[count] = row
            count += 1
    s.now.threats = count
    s.now.work += len(t.weight)

"""The rule's size: how many attributes may be left out, how many must, and which pairs cannot."""

from workbench.solvers.common.jit import kernel, lowest_bit
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.state import IN, OPEN, OUT, Conflicts, State, mark


@kernel
def _apply_conflicts(t: Table, s: State, c: Conflicts) -> bool:
    """Put in the rule whatever conflicts with an attribute that has just been left out."""
    while s.now.seen < s.now.marked:
        slot = s.trail[s.now.seen]
        s.now.seen += 1
        j = t.owner[slot]
        if slot != t.first[j] or s.marks[slot] != OUT or c.place[j] < 0:
            continue
        for w in range(c.pairs.shape[1]):
            word = c.pairs[c.place[j], w]
            while word:
                other = t.first[c.order[64 * w + lowest_bit(word)]]
                if s.marks[other] == OUT:
                    return False
                mark(s, other, IN)
                word &= word - 1
    return True


@kernel
def _colours(t: Table, s: State, c: Conflicts) -> int:
    """Split the open attributes greedily into groups whose members all conflict. At most one of
    each group can be left out, so their number bounds how many can."""
    words = c.pairs.shape[1]
    left, group = c.scratch[0], c.scratch[1]
    for w in range(words):
        left[w] = 0
    for place in range(len(c.order)):
        left[place >> 6] |= (s.marks[t.first[c.order[place]]] == OPEN) << (place & 63)
    colours, remaining = 0, s.now.undecided
    while remaining:
        colours += 1
        for w in range(words):
            group[w] = left[w]
        for w in range(words):
            while group[w]:
                bit = lowest_bit(group[w])
                left[w] &= ~(1 << bit)
                for later in range(w, words):
                    group[later] &= c.pairs[64 * w + bit, later]
                remaining -= 1
                s.now.last_coloured = c.order[64 * w + bit]
    return colours


@kernel
def apply_size(t: Table, s: State, c: Conflicts) -> bool:
    """Count what is left out. False if that is too many, or can never be enough."""
    if len(c.order) and not _apply_conflicts(t, s, c):
        return False
    out = undecided = 0
    for j in range(len(t.usual)):
        out += s.marks[t.first[j]] == OUT
        undecided += s.marks[t.first[j]] == OPEN
    spare, owed = s.now.most_out - out, s.now.least_out - out
    if spare == 0:
        for j in range(len(t.usual)):
            mark(s, t.first[j], IN)
        undecided = 0
    s.now.undecided, s.now.spare, s.now.owed = undecided, spare, owed
    if spare < 0 or owed > undecided:
        return False
    return bool(owed <= 0 or not len(c.order) or _colours(t, s, c) >= owed)

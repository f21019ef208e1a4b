"""Probing before the search: assume one thing, propagate, and learn from what follows."""

import numpy as np
from numpy.typing import NDArray

from workbench.model.column import Ints
from workbench.solvers.jit import kernel
from workbench.solvers.pruning.counting import UNIT, cover_bound, share_out
from workbench.solvers.pruning.propagate import propagate
from workbench.solvers.pruning.rows import choose_head, score_misses
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    LEAST_OUT,
    MARKED,
    MOST_OUT,
    OPEN,
    OUT,
    REJECT,
    SPARE,
    TARGET,
    UNDECIDED,
    UNKNOWN,
    WORK,
    Conflicts,
    State,
    mark,
    restore,
    save,
)
from workbench.solvers.table import Table

# Probing pays only on some tables, so each kind ends after this much in a row for nothing.
_FUTILE_PROBES = 24
_FUTILE_WORK = 5_000_000
_FEW_VALUES = 8


@kernel
def _worth_more(s: State, futile: int, work_at_last_gain: int) -> bool:
    spent = s.now[WORK] - work_at_last_gain
    return bool(not s.stop[0] and futile < _FUTILE_PROBES and spent < _FUTILE_WORK)


@kernel
def probe_heads(t: Table, s: State, c: Conflicts, root: Ints) -> None:
    """Raise t to the least that any head needs, given the rows that no body can exclude."""
    least = len(s.need)
    for candidate in range(len(s.heads)):
        if s.marks[t.first[s.heads[candidate, 0]]] != OUT:
            save(s, root)
            choose_head(t, s, candidate)
            if propagate(t, s, c):
                least = min(least, s.now[TARGET])
            restore(s, root)
        if least == s.now[TARGET] or s.stop[0]:
            return
    if len(s.heads):
        s.now[TARGET] = least


@kernel
def probe_values(t: Table, s: State, c: Conflicts, root: Ints) -> None:
    """Reject each minority value that no solution's condition accepts."""
    futile, work = 0, s.now[WORK]
    for slot in range(len(t.owner)):
        j = t.owner[slot]
        null = t.first[j]
        if slot in (null, t.usual[j]) or s.marks[slot] != UNKNOWN or s.marks[null] == OUT:
            continue
        if t.first[j + 1] - null <= _FEW_VALUES and _worth_more(s, futile, work):
            save(s, root)
            mark(s, null, IN)
            mark(s, slot, ACCEPT)
            possible = propagate(t, s, c)
            restore(s, root)
            futile += 1
            if not possible:
                mark(s, slot, REJECT)
                futile, work = 0, s.now[WORK]


@kernel
def probe_size(t: Table, s: State) -> None:
    """Find how many attributes must be left out: with any fewer, the bound is below t."""
    score_misses(t, s)
    free = share_out(t, s)
    low, high = 0, min(s.now[SPARE], s.now[UNDECIDED])
    while low < high:
        middle = (low + high) // 2
        if cover_bound(t, s, free, middle) < s.now[TARGET] * UNIT:
            low = middle + 1
        else:
            high = middle
    s.now[LEAST_OUT] = s.now[MOST_OUT] - s.now[SPARE] + low


@kernel
def probe_pairs(t: Table, s: State, c: Conflicts, root: Ints, pairs: NDArray[np.bool_]) -> None:
    """Leave out each attribute in turn. Whatever that forces into the rule conflicts with it, so
    one probe finds all of an attribute's conflicts."""
    futile, work = 0, s.now[WORK]
    tight = s.now[LEAST_OUT] == s.now[MOST_OUT]
    for j in range(len(t.usual)):
        if s.marks[t.first[j]] != OPEN or not (tight or _worth_more(s, futile, work)):
            continue
        save(s, root)
        mark(s, t.first[j], OUT)
        possible = propagate(t, s, c)
        futile += 1
        for i in range(root[MARKED], s.now[MARKED]):
            other = t.owner[s.trail[i]]
            if s.trail[i] == t.first[other] and s.marks[s.trail[i]] == IN:
                pairs[j, other] = pairs[other, j] = True
                futile, work = 0, s.now[WORK]
        restore(s, root)
        if not possible:
            mark(s, t.first[j], IN)
            futile, work = 0, s.now[WORK]


@kernel
def probe(t: Table, s: State, c: Conflicts, root: Ints, pairs: NDArray[np.bool_]) -> bool:
    """All probes in turn. False if they refute the problem. `pairs` may be empty, to skip those."""
    if not propagate(t, s, c):
        return False
    probe_heads(t, s, c, root)
    if not propagate(t, s, c):
        return False
    probe_values(t, s, c, root)
    if not propagate(t, s, c):
        return False
    probe_size(t, s)
    if len(pairs) and 1 < s.now[SPARE] < s.now[UNDECIDED]:
        probe_pairs(t, s, c, root, pairs)
    return propagate(t, s, c)

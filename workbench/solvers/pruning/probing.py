"""Probing before the search: suppose that a condition rejects a value, and see if that can be.
SAT and MIP solvers do the same with a variable (Savelsbergh, 1994).

Rejecting an attribute's usual value leaves only the rows that its column lists. Such a probe looks
at those rows and the attributes that they list, and takes all other attributes to cost nothing.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints, Mask
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.outcomes import REFUTED
from workbench.solvers.common.records import record
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.propagate import Bounds, propagate
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    OUT,
    REJECT,
    UNKNOWN,
    Checkpoint,
    State,
    mark,
    restore,
    save,
)


class Progress:
    next: int
    patience: int
    """The work that may yet go to probes that find nothing. Those that succeed earn theirs back."""
    accepted: int
    under_way: int
    """1 while the lists of rows and attributes serve the probes as scratch."""


class Probes(NamedTuple):
    progress: Progress
    before: Checkpoint
    slots: Ints
    """The values to probe: each that most rows hold, and then the other if there are two."""
    is_live: Mask
    listed_by: Ints
    """For each attribute, the last probe that listed it."""

    @classmethod
    def of(cls, t: Table, m: int, patience: int) -> "Probes":
        values, nulls = np.diff(t.first) - 1, t.first[:-1]
        common = (2 * t.holders[t.usual] >= m) & (t.usual != nulls) & (values > 1)
        both = np.column_stack([t.usual, 2 * nulls + 3 - t.usual])
        slots = both[np.column_stack([common, common & (values == 2)])].astype(np.int32)
        is_live, listed_by = np.zeros(len(t.weight), bool), np.full(len(t.usual), -1, np.int32)
        return cls(
            record(Progress, patience=patience), record(Checkpoint), slots, is_live, listed_by
        )


@kernel
def probes_remain(p: Probes) -> bool:
    return p.progress.next < len(p.slots) and p.progress.patience > 0


@kernel
def _list_attribute(t: Table, s: State, p: Probes, j: int) -> None:
    if p.listed_by[j] != p.progress.next and s.marks[t.first[j]] != OUT:
        p.listed_by[j], s.active[s.now.active] = p.progress.next, j
        s.now.active += 1


@kernel
def _list_rows(t: Table, s: State, p: Probes, slot: int) -> None:
    """Make the live rows those that may outlast the probe, and the active attributes theirs."""
    j = t.owner[slot]
    s.now.live = s.now.active = 0
    _list_attribute(t, s, p, j)
    begin, end = t.unusual_starts[j], t.unusual_starts[j + 1]
    for i in range(end - begin if slot == t.usual[j] else len(t.weight)):
        row = t.unusual_rows[begin + i] if slot == t.usual[j] else i
        if p.is_live[row]:
            s.live[s.now.live] = row
            s.now.live += 1
            for cell in t.cells[t.starts[row] : t.starts[row + 1]]:
                _list_attribute(t, s, p, t.owner[cell])


@kernel
def _probe_next(t: Table, s: State, b: Bounds, p: Probes, allowance: int) -> bool:
    slot, work = p.slots[p.progress.next], s.now.work
    j = t.owner[slot]
    if s.marks[slot] != UNKNOWN or s.marks[t.usual[j]] != UNKNOWN or s.marks[t.first[j]] == OUT:
        return False
    save(s, p.before)
    _list_rows(t, s, p, slot)
    mark(s, t.first[j], IN)
    mark(s, slot, REJECT)
    s.now.pause_at = work + allowance
    refuted = propagate(t, s, b) == REFUTED
    restore(s, p.before)
    if refuted:
        mark(s, slot, ACCEPT)
    p.progress.patience += s.now.work - work if refuted else work - s.now.work
    return refuted


@kernel
def probe(t: Table, s: State, b: Bounds, p: Probes, allowance: int) -> None:
    """After propagation at the root: accept each value that cannot be rejected."""
    progress, pause_at = p.progress, s.now.work + allowance
    if not progress.under_way:
        for i in range(len(s.live)):
            p.is_live[s.live[i]] = i < s.now.live
    progress.under_way = 1
    while progress.under_way and s.now.work < pause_at:
        accepted = _probe_next(t, s, b, p, allowance)
        progress.next += 1
        progress.accepted += accepted
        # By then a row that misses them all is dead, and every later probe would list it.
        enough = accepted and progress.accepted == s.now.most_out + 1
        progress.under_way = probes_remain(p) and not enough
    if not progress.under_way:
        s.now.live, s.now.active, s.now.left_out = len(s.live), len(s.active), 0
        for row in range(len(s.live)):
            s.live[row] = row
        for j in range(len(s.active)):
            s.active[j] = j

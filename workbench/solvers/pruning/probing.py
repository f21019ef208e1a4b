"""Probing before the search: assume one thing, propagate, and learn from what follows."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from workbench.model.column import Mask
from workbench.solvers.common.jit import prepare
from workbench.solvers.common.records import copied
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.counting import fewest_left_out
from workbench.solvers.pruning.propagate import Scratch, propagate
from workbench.solvers.pruning.rows import choose_head
from workbench.solvers.pruning.state import (
    ACCEPT,
    IN,
    OPEN,
    OUT,
    REJECT,
    UNKNOWN,
    Checkpoint,
    Conflicts,
    State,
)

# Probing pays only on some tables, so each kind ends after this much in a row for nothing.
_FUTILE_PROBES = 16
_FUTILE_WORK = 5_000_000
_FEW_VALUES = 8
_MOST_PAIRED = 12_000
"""Conflicts take a byte for each pair of attributes, so wider tables go without."""


class Prober:
    """Learns facts that hold in every solution, and writes them into the state."""

    def __init__(self, t: Table, s: State, run: Run) -> None:
        self.t, self.s, self.run = t, s, run
        self.nulls: list[int] = t.first[:-1].tolist()
        n = len(self.nulls)
        self.pairs: Mask = np.zeros((n, n) if n <= _MOST_PAIRED else (0, 0), dtype=bool)
        self._none = Conflicts.none(n)
        self._scratch = Scratch.of(t)
        self._futile = self._work = 0
        prepare(run, propagate, t, s, self._scratch, self._none)
        prepare(run, choose_head, t, s, 0)
        prepare(run, fewest_left_out, t, s, self._scratch.charges)

    def probe(self) -> bool:
        """All probes in turn. False if they refute the problem."""
        for step in (self._heads, self._values, self._size_and_pairs):
            if not self._possible():
                return False
            self._learnt()
            step()
        return self._possible()

    def mark(self, slot: int, value: int) -> None:
        s = self.s
        if s.marks[slot] == UNKNOWN:
            s.marks[slot], s.trail[s.now.marked] = value, slot
            s.now.marked += 1

    def _heads(self) -> None:
        """Raise t to the least that any head needs, given the rows that no body can exclude."""
        s, least = self.s, len(self.s.need)
        for candidate in range(len(s.heads)):
            if s.marks[self.nulls[s.heads[candidate, 0]]] != OUT:
                with self._supposing():
                    choose_head(self.t, s, candidate)
                    least = min(least, s.now.target) if self._possible() else least
            if least == s.now.target:
                return
        s.now.target = least if len(s.heads) else s.now.target

    def _values(self) -> None:
        """Reject each minority value that no solution's condition accepts."""
        t, s = self.t, self.s
        few = (np.diff(t.first) <= _FEW_VALUES) & (s.marks[t.first[:-1]] != OUT)
        open_values = few[t.owner] & (s.marks == UNKNOWN)
        open_values[t.first[:-1]] = open_values[t.usual] = False
        for slot in np.flatnonzero(open_values).tolist():
            if not self._worth_more():
                return
            with self._supposing():
                self.mark(self.nulls[t.owner[slot]], IN)
                self.mark(slot, ACCEPT)
                possible = self._possible()
            if not possible:
                self.mark(slot, REJECT)
                self._learnt()

    def _size_and_pairs(self) -> None:
        """Leave out each attribute in turn. Whatever that forces into the rule conflicts with it,
        so one probe finds all of an attribute's conflicts."""
        t, s, first = self.t, self.s, self.t.first[:-1]
        s.now.least_out = (
            s.now.most_out - s.now.spare + fewest_left_out(t, s, self._scratch.charges)
        )
        if not len(self.pairs) or not s.now.least_out or not 1 < s.now.spare < s.now.undecided:
            return
        tight = s.now.least_out == s.now.most_out
        undecided = s.marks[first] == OPEN
        for j in np.flatnonzero(undecided).tolist():
            if not self._worth_more() and not tight:
                break
            with self._supposing():
                self.mark(self.nulls[j], OUT)
                possible = self._possible()
                self.pairs[j] = undecided & (s.marks[first] == IN)
            if not possible:
                self.mark(self.nulls[j], IN)
                undecided[j] = False
            if not possible or self.pairs[j].any():
                self._learnt()
        self.pairs |= self.pairs.T

    def _possible(self) -> bool:
        possible = propagate(self.t, self.s, self._scratch, self._none)
        self.run.check()
        return possible

    @contextmanager
    def _supposing(self) -> Iterator[None]:
        s, checkpoint = self.s, copied(self.s.now)
        yield
        s.marks[s.trail[checkpoint.marked : s.now.marked]] = UNKNOWN
        for name in Checkpoint.__annotations__:
            setattr(s.now, name, getattr(checkpoint, name))

    def _worth_more(self) -> bool:
        self._futile += 1
        return self._futile <= _FUTILE_PROBES and self.s.now.work - self._work < _FUTILE_WORK

    def _learnt(self) -> None:
        self._futile, self._work = 0, self.s.now.work

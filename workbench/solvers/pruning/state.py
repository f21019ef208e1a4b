"""What is known about the rule at one point of a search, and how to take it back.

Every slot (see `Table`) has a mark. On a value it says whether the attribute's condition, should
the attribute be used, accepts that value. On the null it says whether the attribute is used,
since only an attribute that is left out lets a null through. Marks only ever replace UNKNOWN, so
the *trail*, a list of the marked slots, is enough to undo them.

A row is *live* if it may still satisfy the whole rule. It is a *negative* if it fails the head and
may still satisfy the body, and so may become a counterexample.

The rows and attributes that still matter stand at the front of their lists, and every pass runs
over those alone.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.jit import Meter, kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table

UNKNOWN, ACCEPT, REJECT = 0, 1, 2
OPEN, OUT, IN = UNKNOWN, ACCEPT, REJECT


class Checkpoint:
    """What `restore` takes back."""

    marked: int
    """The length of the trail."""
    live: int
    """How many rows may still satisfy the whole rule."""
    negatives: int
    """How many rows fail the head and may still satisfy the body."""
    active: int
    """How many attributes are neither left out, nor the head, nor settled."""
    left_out: int
    target: int
    """t: the rule must cover at least this many rows."""
    head: int
    """The head's attribute, or -1."""
    next_head: int
    """The first candidate head not yet refuted."""


class Now(Checkpoint, Meter):
    p: int
    """The weight of the live rows."""
    q: int
    """The weight of the negatives."""
    undecided: int
    """How many attributes are open."""
    spare: int
    """d: how many more may be left out."""
    most_out: int
    """|I| − k."""
    least_q: int
    """Every solution has at least this many counterexamples."""
    positive: int
    """1 if only = and ∈ are allowed."""


class State(NamedTuple):
    now: Now
    marks: Ints
    trail: Ints
    live: Ints
    negatives: Ints
    active: Ints
    need: Ints
    heads: Ints
    """Candidate heads, as rows (attribute, low, high, negated). Empty if q does not matter."""

    # Found by propagation, and valid until the next mark.
    live_with: Ints
    """The weight of the live rows that hold each slot."""
    negatives_with: Ints
    cover: Ints
    """The most live weight that a condition which rejects the slot can keep, or -1."""
    choice: Ints
    """For each attribute, a condition (low, high, negated) that keeps the most."""

    @classmethod
    def of(cls, t: Table, need: Ints, heads: Ints, positive: bool) -> "State":
        n, slots, rows = len(t.usual), len(t.owner), len(t.weight)
        return cls(
            now=record(Now, live=rows, active=n, head=-1, positive=positive),
            marks=np.zeros(slots, dtype=np.int8),
            trail=zeros(slots),
            live=np.arange(rows, dtype=np.uint32),
            negatives=np.zeros(rows, dtype=np.uint32),
            active=np.arange(n, dtype=np.int32),
            need=need,
            heads=heads,
            live_with=zeros(slots),
            negatives_with=zeros(slots),
            cover=zeros(slots),
            choice=zeros(n, 3),
        )


@kernel
def mark(s: State, slot: int, value: int) -> None:
    """Mark `slot`, unless it has a mark already."""
    if s.marks[slot] == UNKNOWN:
        s.marks[slot] = value
        s.trail[s.now.marked] = slot
        s.now.marked += 1


@kernel
def retire(s: State, i: int) -> None:
    """Move active[i] behind the active attributes."""
    s.now.active -= 1
    s.active[i], s.active[s.now.active] = s.active[s.now.active], s.active[i]


@kernel
def clear(t: Table, s: State, by_slot: Ints) -> None:
    """Zero the active attributes' slots. Rows still list the others, so a score that is summed
    over a row must be left at 0 after use."""
    for j in s.active[: s.now.active]:
        for slot in range(t.first[j], t.first[j + 1]):
            by_slot[slot] = 0


@kernel
def save(s: State, into: Checkpoint) -> None:
    now = s.now
    into.marked, into.live, into.negatives, into.active = (
        now.marked,
        now.live,
        now.negatives,
        now.active,
    )
    into.left_out, into.target = now.left_out, now.target
    into.head, into.next_head = now.head, now.next_head


@kernel
def restore(s: State, to: Checkpoint) -> None:
    """Rows and attributes are only ever swapped behind their counts, so the counts revive them."""
    now = s.now
    for i in range(to.marked, now.marked):
        s.marks[s.trail[i]] = UNKNOWN
    now.marked, now.live, now.negatives, now.active = to.marked, to.live, to.negatives, to.active
    now.left_out, now.target = to.left_out, to.target
    now.head, now.next_head = to.head, to.next_head

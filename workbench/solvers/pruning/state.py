"""What is known about the rule at one point of a search, and how to take it back.

Every slot (see `Table`) has a mark. On a value it says whether the attribute's condition, should
the attribute be used, accepts that value. On the null it says whether the attribute is used,
since only an attribute that is left out lets a null through. Marks only ever replace UNKNOWN, so
a list of the marked slots is enough to undo them.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table

UNKNOWN, ACCEPT, REJECT = 0, 1, 2
OPEN, OUT, IN = UNKNOWN, ACCEPT, REJECT


class Checkpoint:
    """What `restore` takes back."""

    marked: int
    """The length of the trail."""
    seen: int
    """How much of the trail has been checked for conflicts."""
    live: int
    """How many rows may still satisfy the whole rule."""
    threats: int
    """How many rows fail the head and may still satisfy the body."""
    target: int
    """t: the rule must cover at least this many rows."""
    head: int
    """The head's attribute, or -1."""
    next_head: int
    """The first candidate head not yet refuted."""


class Now(Checkpoint):
    p: int
    """The weight of the live rows."""
    q: int
    """The weight of the threats."""
    undecided: int
    """How many attributes are open."""
    spare: int
    """d: how many more may be left out."""
    owed: int
    """How many more must be."""
    hardest: int
    """The threat that is hardest to exclude."""
    last_coloured: int
    """The attribute that the colouring bound would branch on."""
    most_out: int
    """|I| − k."""
    least_out: int
    """Every solution leaves out at least this many attributes."""
    positive: int
    """1 if only = and ∈ are allowed."""
    slope: int
    floor: int
    """The line of the trade-off bound."""
    most_profitable: int
    """The attribute that the trade-off bound would branch on, or -1."""
    head_last: int
    """1 if the search chooses the head after the conditions."""
    nodes: int
    work: int
    """Rows and slots visited."""


class State(NamedTuple):
    now: Now
    marks: Ints
    trail: Ints
    live: Ints
    threats: Ints
    need: Ints
    stop: Ints
    heads: Ints
    """Candidate heads, as rows (attribute, low, high, negated). None if q does not matter."""

    # Found by propagation, and valid until the next mark.
    live_with: Ints
    """The weight of the live rows that hold each slot."""
    threats_with: Ints
    cover: Ints
    """The most live weight that a condition which rejects the slot can keep, or -1."""
    choice: Ints
    """For each attribute, a condition (low, high, negated) that keeps the most."""
    score: Ints
    misses: Ints
    """See `score_misses` and `sift`."""


class Conflicts(NamedTuple):
    """Pairs of attributes that cannot both be left out, as bitsets over places in `order`."""

    order: Ints
    place: Ints
    """Each attribute's place in `order`, or -1."""
    pairs: Ints
    scratch: Ints

    @classmethod
    def none(cls, n: int) -> "Conflicts":
        return cls.among(n, np.empty(0, dtype=np.int64), np.empty((0, 0), dtype=bool))

    @classmethod
    def among(cls, n: int, order: Ints, pairs: NDArray[np.bool_]) -> "Conflicts":
        words = len(order) // 64 + 1
        packed = np.zeros((len(order), words * 8), dtype=np.uint8)
        packed[:, : -(-len(order) // 8)] = np.packbits(pairs, axis=1, bitorder="little")
        place = np.full(n, -1, dtype=np.int64)
        place[order] = np.arange(len(order))
        scratch = np.zeros((2, words), dtype=np.int64)
        return cls(order.astype(np.int64), place, packed.view(np.int64), scratch)


def initial_state(
    table: Table, k: int, positive: bool, need: Ints, heads: Ints, stop: Ints
) -> State:
    n, slots, rows = len(table.usual), len(table.owner), len(table.weight)
    now = record(Now, live=rows, target=need[0], head=-1, most_out=n - k, positive=positive)
    return State(
        now=now,
        marks=np.zeros(slots, dtype=np.int8),
        trail=zeros(slots),
        live=np.arange(rows, dtype=np.int32),
        threats=np.zeros(rows, dtype=np.int32),
        need=need,
        stop=stop,
        heads=heads,
        live_with=zeros(slots),
        threats_with=zeros(slots),
        cover=zeros(slots),
        choice=zeros(n, 3),
        score=zeros(slots),
        misses=zeros(rows),
    )


@kernel
def mark(s: State, slot: int, value: int) -> None:
    """Mark `slot`, unless it has a mark already."""
    if s.marks[slot] == UNKNOWN:
        s.marks[slot] = value
        s.trail[s.now.marked] = slot
        s.now.marked += 1


@kernel
def copy_checkpoint(source: Checkpoint, into: Checkpoint) -> None:
    into.marked, into.seen = source.marked, source.seen
    into.live, into.threats, into.target = source.live, source.threats, source.target
    into.head, into.next_head = source.head, source.next_head


@kernel
def restore(s: State, checkpoint: Checkpoint) -> None:
    """Rows are only ever swapped behind their counts, so the counts revive them."""
    for i in range(checkpoint.marked, s.now.marked):
        s.marks[s.trail[i]] = UNKNOWN
    copy_checkpoint(checkpoint, s.now)

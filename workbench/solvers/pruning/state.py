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
from workbench.solvers.common.table import Table, scrambled

UNKNOWN, ACCEPT, REJECT = 0, 1, 2
OPEN, OUT, IN = UNKNOWN, ACCEPT, REJECT

# Positions in State.now. A checkpoint holds the first SAVED of them.
MARKED = 0  # the length of the trail
SEEN = 1  # how much of the trail has been checked for conflicts
LIVE = 2  # how many rows may still satisfy the whole rule
THREATS = 3  # how many rows fail the head and may still satisfy the body
TARGET = 4  # t: the rule must cover at least this many rows
HEAD = 5  # the head's attribute, or -1
NEXT_HEAD = 6  # the first candidate head not yet refuted
SAVED = 7
P = 7  # the weight of the live rows
Q = 8  # the weight of the threats
UNDECIDED = 9  # how many attributes are open
SPARE = 10  # d: how many more may be left out
OWED = 11  # how many more must be
HARDEST = 12  # the threat that is hardest to exclude
LAST_COLOURED = 13  # the attribute that the colouring bound would branch on
MOST_OUT = 14  # |I| − k
LEAST_OUT = 15  # every solution leaves out at least this many attributes
POSITIVE = 16  # 1 if only = and ∈ are allowed
SLOPE, FLOOR = 17, 18  # the line of the trade-off bound
MOST_PROFITABLE = 19  # the attribute that the trade-off bound would branch on, or -1
HEAD_LAST = 20  # 1 if the search chooses the head after the conditions
NODES = 21
WORK = 22  # rows and slots visited

LAYERS = 5
"""The counting bound treats rows that miss 1, 2, 3, 4, or more attributes apart."""


class State(NamedTuple):
    now: Ints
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
    misses: Ints
    profit: Ints
    through: Ints
    """See tradeoff.py."""
    # Scratch.
    score: Ints
    run: Ints
    keys: Ints
    set_of: Ints
    sets: Ints
    shares: Ints
    charge: Ints
    ranked: Ints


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

    def zeros(*shape: int) -> Ints:
        return np.zeros(shape, dtype=np.int64)

    now = zeros(WORK + 1)
    now[[LIVE, TARGET, HEAD, MOST_OUT, POSITIVE]] = rows, need[0], -1, n - k, positive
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
        misses=zeros(rows),
        profit=zeros(slots),
        through=zeros(slots),
        score=zeros(slots),
        run=zeros(slots),
        keys=scrambled(n),
        set_of=zeros(rows),
        sets=zeros(4 * rows + 2, 2),
        shares=zeros(n + 1, LAYERS, 2),
        charge=zeros(n),
        ranked=zeros(n),
    )


@kernel
def mark(s: State, slot: int, value: int) -> None:
    """Mark `slot`, unless it has a mark already."""
    if s.marks[slot] == UNKNOWN:
        s.marks[slot] = value
        s.trail[s.now[MARKED]] = slot
        s.now[MARKED] += 1


@kernel
def save(s: State, checkpoint: Ints) -> None:
    for i in range(SAVED):
        checkpoint[i] = s.now[i]


@kernel
def restore(s: State, checkpoint: Ints) -> None:
    """Rows are only ever swapped behind the counts LIVE and THREATS, so the counts revive them."""
    for i in range(checkpoint[MARKED], s.now[MARKED]):
        s.marks[s.trail[i]] = UNKNOWN
    for i in range(SAVED):
        s.now[i] = checkpoint[i]

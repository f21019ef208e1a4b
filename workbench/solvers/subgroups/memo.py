"""For one head, the best rule so far on each set of attributes where that matters.

The search for top rules looks a body's subsets up here, to see what the body must improve on. It is
a hash table with linear probing, in plain arrays, since compiled code here can allocate nothing.
Python makes a `larger` one when it is full. A *key* is a set's attributes, ascending, and then -1.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros


class Fill:
    used: int
    """How many entries there are."""
    indexed: int
    """How many of them are in the buckets. None are, just after the table has grown."""


class Memo(NamedTuple):
    """Entry i is about the attributes sets[i], which end in -1. `buckets` is a hash table of the
    entries' numbers, plus 1."""

    fill: Fill
    sets: Ints
    counts: Ints
    """The rows that the rule covers, and its counterexamples."""
    spans: Ints
    """For each attribute, the lowest and the highest value accepted, as positions in its domain."""
    buckets: Ints

    @classmethod
    def empty(cls, width: int, room: int = 32) -> "Memo":
        arrays = zeros(room, width + 1), zeros(room, 2), zeros(room, width, 2), zeros(2 * room)
        return cls(record(Fill), *arrays)

    def larger(self) -> "Memo":
        grown = Memo.empty(self.spans.shape[1], 4 * len(self.sets))
        for old, new in zip(self[1:4], grown[1:4], strict=True):
            new[: len(old)] = old
        grown.fill.used = self.fill.used
        return grown


@kernel
def _bucket(x: Memo, key: Ints) -> int:
    """Where the set `key` is, or would be."""
    mask, mixed, i = len(x.buckets) - 1, 0, 0
    while key[i] >= 0:
        mixed = (mixed * 40_503 + key[i] + 1) * 69_069 % 2_147_483_647
        i += 1
    at = mixed & mask
    while x.buckets[at]:
        i = 0
        while key[i] >= 0 and key[i] == x.sets[x.buckets[at] - 1, i]:
            i += 1
        if key[i] == x.sets[x.buckets[at] - 1, i]:
            break
        at = (at + 1) & mask
    return int(at)


@kernel
def find(x: Memo, key: Ints) -> int:
    """The entry of a set, or -1."""
    return int(x.buckets[_bucket(x, key)] - 1)


@kernel
def index_all(x: Memo) -> None:
    while x.fill.indexed < x.fill.used:
        x.buckets[_bucket(x, x.sets[x.fill.indexed])] = x.fill.indexed + 1
        x.fill.indexed += 1


@kernel
def entry_for(x: Memo, key: Ints) -> int:
    """The entry of a set, made if need be. The caller sees to it that there is room."""
    if find(x, key) < 0:
        for i in range(len(key)):
            x.sets[x.fill.used, i] = key[i]
        x.fill.used += 1
        index_all(x)
    return find(x, key)

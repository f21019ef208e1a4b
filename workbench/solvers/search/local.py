"""Local search for a large set of members that are all partners. It proves nothing, but often finds
in a moment a set that the exact search would reach only late.

Each step takes in a member with the fewest conflicts in the set, and drops those. A dropped member
may not return for a while, and now and then any member is forced in. That is the plateau search of
Grosso, Locatelli and Pullan (2008), with a tabu list. Its random numbers are the same in every run.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import bit
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.search.colours import Matrix

_TABU_STEPS, _STEPS_BETWEEN_JUMPS = 7, 200
_NEVER = 1 << 60


class Walked:
    inside: int
    """How many members the set has."""
    steps: int
    random: int


class Local(NamedTuple):
    now: Walked
    is_inside: Ints
    conflicts: Ints
    """For each member, how many in the set are not its partners. It is none of its own."""
    free_from: Ints
    """The step from which it may be taken in."""

    @classmethod
    def of(cls, most: int) -> "Local":
        return cls(record(Walked), zeros(most), zeros(most), zeros(most))


@kernel
def begin_local(m: Matrix, x: Local) -> None:
    x.now.inside, x.now.steps, x.now.random = 0, 0, 1
    for i in range(m.size.members):
        x.is_inside[i] = x.conflicts[i] = x.free_from[i] = 0


@kernel
def _count(m: Matrix, x: Local, member: int, change: int) -> None:
    """Put a member into the set, with a `change` of 1, or take it out, with -1."""
    x.is_inside[member] += change
    x.now.inside += change
    row = member * m.size.words
    for i in range(m.size.members):
        x.conflicts[i] += 0 if m.bits[row + (i >> 6)] & bit(i) else change


@kernel
def step_locally(m: Matrix, x: Local) -> int:
    """Returns the work done. The set grows by one member at most."""
    n, now = m.size.members, x.now
    now.steps += 1
    now.random = now.random * 48_271 % 2_147_483_647
    start = now.random % n
    best, fewest = start, _NEVER
    if now.steps % _STEPS_BETWEEN_JUMPS:
        for step in range(n):  # From a random place, so that ties fall at random.
            i = start + step if start + step < n else start + step - n
            if x.conflicts[i] < fewest and x.free_from[i] <= now.steps:
                best, fewest = i, x.conflicts[i]
    if x.is_inside[best]:
        return n
    passes = 3
    for i in range(n):
        if x.is_inside[i] and not m.bits[best * m.size.words + (i >> 6)] & bit(i):
            _count(m, x, i, -1)
            x.free_from[i] = now.steps + _TABU_STEPS + now.random % _TABU_STEPS
            passes += 1
    _count(m, x, best, 1)
    x.free_from[best] = _NEVER
    return passes * n

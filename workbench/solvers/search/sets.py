"""Choosing d attributes to leave out, every two of them partners (see pruning/pairs.py).

This looks at bitsets alone, and never at a row. Attributes are ranked by taking away, again and
again, one with the fewest partners. Those that stay longest share one matrix of bits. Each other
one is then the *anchor* of a small matrix of its own, over its partners that stayed longer. So a
wide table costs what it lists, and not the square of its width.

This is the usual way to find a clique in the graph of partners. The ranking is a degeneracy order,
by the buckets of Batagelj and Zaveršnik (2003), in linear time. The anchors are from Eppstein,
Löffler and Strash (2010). `colours.py` has the bound, and `local.py` finds a set that exists
sooner than the exact search would.
"""

from math import isqrt
from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import bit, lowest_bit
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.outcomes import PAUSED, REFUTED, STABLE
from workbench.solvers.common.records import record, zeros
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.pairs import Partners
from workbench.solvers.pruning.state import OUT, State, mark
from workbench.solvers.search.colours import Colours, Matrix, Size, remove_the_harmless
from workbench.solvers.search.local import Local, begin_local, step_locally

_LOCAL_SHARE = 16
"""Local search gets one part in so many of the work, until it has found a set."""


class Cursor:
    wanted: int
    """d."""
    anchor: int
    """The anchor's rank, or -1."""
    next_anchor: int
    last_anchor: int
    depth: int
    """How many members are chosen, or -1 once the matrix is exhausted."""
    local_due: int
    """The work at which local search takes its next step, or -1 for never."""


class Sets(NamedTuple):
    at: Cursor
    degree: Ints
    starts: Ints
    partners: Ints
    """Of each place, from starts[place] on."""
    later: Ints
    """The same for the ranks of those that stay longer, highest first; `degree` counts them."""
    by_rank: Ints
    rank: Ints
    bucket: Ints
    members: Ints
    """The ranks in the matrix."""
    member: Ints
    """Each rank's position among the members plus 1, or 0."""
    matrix: Matrix
    candidates: Ints
    """A bitset for each depth: the members that need no branch, or have had theirs."""
    branches: Ints
    chosen: Ints
    colours: Colours
    local: Local

    @classmethod
    def of(cls, t: Table) -> "Sets":
        n, rows = len(t.usual), len(t.weight)
        # No attribute has more than √(2·rows) partners that stay longer.
        most = min(n, 4 * isqrt(rows) + 4)
        words = most // 64 + 1
        return cls(
            at=record(Cursor),
            degree=zeros(n),
            starts=zeros(n + 1),
            partners=np.zeros(2 * rows, dtype=np.int32),
            later=np.zeros(2 * rows, dtype=np.int32),
            by_rank=zeros(n),
            rank=zeros(n),
            bucket=zeros(rows + 2),
            members=zeros(most),
            member=zeros(n),
            matrix=Matrix(record(Size), zeros(most * words)),
            candidates=zeros((most + 1) * words),
            branches=zeros((most + 1) * words),
            chosen=zeros(most + 1),
            colours=Colours.of(most, words),
            local=Local.of(most),
        )


@kernel
def _list_by_attribute(p: Partners, x: Sets) -> None:
    n = p.listed.attributes
    for place in range(n):
        x.degree[place] = 0
    for i in range(2 * p.listed.pairs):
        x.degree[p.pairs[i >> 1, i & 1]] += 1
    for place in range(n):
        x.starts[place + 1] = x.starts[place] + x.degree[place]
        x.degree[place] = 0
    for i in range(2 * p.listed.pairs):
        place = p.pairs[i >> 1, i & 1]
        x.partners[x.starts[place] + x.degree[place]] = p.pairs[i >> 1, ~i & 1]
        x.degree[place] += 1


@kernel
def _rank(p: Partners, x: Sets) -> None:
    """Keep `by_rank` sorted by the partners left, with bucket[c] where those with c begin."""
    n = p.listed.attributes
    for count in range(p.listed.pairs + 2):
        x.bucket[count] = 0
    for place in range(n):
        x.bucket[x.degree[place]] += 1
    for count in range(p.listed.pairs + 1):
        x.bucket[count + 1] += x.bucket[count]
    for place in range(n):
        x.bucket[x.degree[place]] -= 1
        x.rank[place] = x.bucket[x.degree[place]]
        x.by_rank[x.rank[place]] = place
    for taken in range(n):
        place = x.by_rank[taken]
        for other in x.partners[x.starts[place] : x.starts[place + 1]]:
            if x.rank[other] > taken:
                front = max(x.bucket[x.degree[other]], taken + 1)
                x.rank[x.by_rank[front]], x.by_rank[x.rank[other]] = x.rank[other], x.by_rank[front]
                x.rank[other], x.by_rank[front] = front, other
                x.bucket[x.degree[other]] = front + 1
                x.degree[other] -= 1


@kernel
def _list_later(p: Partners, x: Sets) -> None:
    for rank in range(p.listed.attributes - 1, -1, -1):
        place = x.by_rank[rank]
        x.degree[place] = 0
    for rank in range(p.listed.attributes - 1, -1, -1):
        place = x.by_rank[rank]
        for other in x.partners[x.starts[place] : x.starts[place + 1]]:
            end = x.starts[other] + x.degree[other]
            if x.rank[other] < rank and not (x.degree[other] and x.later[end - 1] == rank):
                x.later[end] = rank
                x.degree[other] += 1


@kernel
def _bound(s: State, x: Sets, wanted: int) -> None:
    """Divide the members in `branches` at this depth. Those among which there is surely no set of
    `wanted` become mere candidates, and only the rest need a branch."""
    words = x.matrix.size.words
    here = x.at.depth * words
    for w in range(words):
        x.candidates[here + w] = x.branches[here + w]
    s.now.work += remove_the_harmless(x.matrix, x.colours, x.branches[here : here + words], wanted)
    for w in range(words):
        x.candidates[here + w] ^= x.branches[here + w]


@kernel
def _load(s: State, x: Sets, count: int) -> None:
    """Make the matrix for members[:count], and start on it."""
    words, bits = (count + 63) // 64, x.matrix.bits
    x.matrix.size.members, x.matrix.size.words, x.at.depth = count, words, 0
    for w in range(count * words):
        bits[w] = 0
    for w in range(words):
        x.branches[w] = 0
    for i in range(count):
        x.member[x.members[i]] = i + 1
        x.branches[i >> 6] |= bit(i)
    for i in range(count):
        place = x.by_rank[x.members[i]]
        for rank in x.later[x.starts[place] : x.starts[place] + x.degree[place]]:
            j = x.member[rank] - 1
            if j >= 0:
                bits[i * words + (j >> 6)] |= bit(j)
                bits[j * words + (i >> 6)] |= bit(i)
        s.now.work += x.degree[place] + words
    for i in range(count):
        x.member[x.members[i]] = 0
    _bound(s, x, x.at.wanted - 1 if x.at.anchor >= 0 else x.at.wanted)


@kernel
def begin_sets(s: State, p: Partners, x: Sets) -> None:
    _list_by_attribute(p, x)
    _rank(p, x)
    _list_later(p, x)
    n, hopeless = p.listed.attributes, 0
    while hopeless < n and x.degree[x.by_rank[hopeless]] < s.now.spare - 1:
        hopeless += 1
    count = min(n - hopeless, len(x.members))
    for i in range(count):
        x.members[i] = n - 1 - i
    x.at.wanted, x.at.anchor = s.now.spare, -1
    x.at.next_anchor, x.at.last_anchor = n - 1 - count, hopeless
    s.now.work += 10 * (n + p.listed.pairs)
    _load(s, x, count)
    begin_local(x.matrix, x.local)
    # An easy question is over before then.
    x.at.local_due = s.now.work + count * count if count else -1


@kernel
def _next_matrix(s: State, x: Sets) -> bool:
    x.at.local_due = -1  # It is for the first matrix, which has the densest part.
    while x.at.next_anchor >= x.at.last_anchor:
        x.at.anchor, place = x.at.next_anchor, x.by_rank[x.at.next_anchor]
        x.at.next_anchor -= 1
        if x.degree[place] >= x.at.wanted - 1:
            for i in range(x.degree[place]):
                x.members[i] = x.later[x.starts[place] + i]
            _load(s, x, x.degree[place])
            return True
    return False


@kernel
def _leave_out(t: Table, s: State, p: Partners, x: Sets, rank: int) -> None:
    mark(s, t.first[p.attributes[x.by_rank[rank]]], OUT)


@kernel
def _try_locally(t: Table, s: State, p: Partners, x: Sets) -> bool:
    """One step of local search. If that completes a set, mark it."""
    work = step_locally(x.matrix, x.local)
    s.now.work += work
    x.at.local_due = s.now.work + _LOCAL_SHARE * work
    if x.local.now.inside < x.at.wanted:
        return False
    x.at.local_due = -1
    for i in range(x.matrix.size.members):
        if x.local.is_inside[i]:
            _leave_out(t, s, p, x, x.members[i])
    return True


@kernel
def leave_out_next_set(t: Table, s: State, p: Partners, x: Sets) -> int:
    """Mark the next set as left out, and return STABLE; REFUTED if there is none; or PAUSED."""
    at = x.at
    while s.now.work < s.now.pause_at:
        if at.depth < 0 and not _next_matrix(s, x):
            return REFUTED
        if 0 <= at.local_due <= s.now.work and _try_locally(t, s, p, x):
            return STABLE
        words, w = x.matrix.size.words, 0
        here = at.depth * words
        while w < words and not x.branches[here + w]:
            w += 1
        if w == words:
            at.depth -= 1
            continue
        s.now.nodes += 1
        x.chosen[at.depth] = i = 64 * w + lowest_bit(x.branches[here + w])
        x.branches[here + w] ^= bit(i)
        x.candidates[here + w] |= bit(i)
        wanted = at.wanted - at.depth - (2 if at.anchor >= 0 else 1)
        if wanted == 0:
            for member in x.chosen[: at.depth + 1]:
                _leave_out(t, s, p, x, x.members[member])
            if at.anchor >= 0:
                _leave_out(t, s, p, x, at.anchor)
            return STABLE
        for w in range(words):
            x.branches[here + words + w] = x.candidates[here + w] & x.matrix.bits[i * words + w]
        at.depth += 1
        _bound(s, x, wanted)
    return PAUSED

"""Support on a boolean table: grow a set of items, and project the table onto its rows.

Items are taken from the commonest down. A set's rarest item comes last, so taking one more item
makes the longest frequent set longer by at most one, and each item needs one search only.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.jit import allocating_entry, kernel, popcount


class Baskets(NamedTuple):
    """Row r's items so far are items[starts[r]:ends[r]]."""

    starts: Ints
    ends: Ints
    items: Ints


@kernel
def _frequent_beside(b: Baskets, rows: Ints, t: int, wanted: int, tally: Ints, found: Ints) -> int:
    """List in `found` the items that t of `rows` hold, and return their number. A row with fewer
    than `wanted` items cannot help. `tally` is all 0 before and after."""
    seen = 0
    for row in rows:
        if b.ends[row] - b.starts[row] >= wanted:
            for at in range(b.starts[row], b.ends[row]):
                item = b.items[at]
                found[seen] = item
                seen += tally[item] == 0
                tally[item] += 1
    count = 0
    for i in range(seen):
        item = found[i]
        found[count] = item
        count += tally[item] >= t
        tally[item] = 0
    return count


@kernel
def _project(b: Baskets, rows: Ints, wanted: int, line: Ints, bits: Ints) -> int:
    """Set bits[line[item]] to the useful `rows` that hold each item, and return how many words
    that takes. Line 0 collects the items that are no candidates."""
    used = 0
    for row in rows:
        held = 0
        for at in range(b.starts[row], b.ends[row]):
            held += line[b.items[at]] > 0
        if held >= wanted:
            word, bit = used >> 6, 1 << (used & 63)
            for at in range(b.starts[row], b.ends[row]):
                bits[line[b.items[at]], word] |= bit
            used += 1
    return (used + 63) >> 6


@kernel
def _insert(pool: Ints, begin: int, end: int, item: int, support: int, line: int) -> None:
    """Add a candidate to pool[begin:end], which stays in ascending order of support."""
    while end > begin and pool[end - 1, 1] > support:
        for field in range(3):
            pool[end, field] = pool[end - 1, field]
        end -= 1
    pool[end, 0], pool[end, 1], pool[end, 2] = item, support, line


@kernel
def _meet(bits: Ints, words: int, a: int, b: int, into: int) -> int:
    x, y, z = bits[a], bits[b], bits[into]
    support = 0
    for w in range(words):
        z[w] = x[w] & y[w]
        support += popcount(z[w])
    return support


@kernel
def _extend(
    pool: Ints, bits: Ints, words: int, at: int, end: int, t: int, wanted: int, chosen: Ints
) -> tuple[int, int]:
    """Choose candidate `at`, and list from `end` on the later ones that stay frequent with it.

    chosen[:wanted] is still to fill, from the back. An item that all remaining rows hold is
    chosen at once. Returns the new list's end and how many items are still wanted.
    """
    wanted -= 1
    chosen[wanted] = pool[at, 0]
    top = end
    for other in range(at + 1, end):
        if wanted == 0 or top - end + end - other < wanted:
            break
        support = _meet(bits, words, pool[at, 2], pool[other, 2], top)
        if support == pool[at, 1]:
            wanted -= 1
            chosen[wanted] = pool[other, 0]
        elif support >= t:
            _insert(pool, end, top, pool[other, 0], support, top)
            top += 1
    return top, wanted


@kernel
def _descend(
    pool: Ints, bits: Ints, words: int, t: int, chosen: Ints, levels: Ints, nodes: Ints, stop: Ints
) -> int:
    """Depth first, from levels[0]; a level is (next candidate, end of list, items wanted).
    Returns 1 if `chosen` has been filled, 0 if it cannot be, and -1 if the pool is too small."""
    depth = 0
    while depth >= 0 and not stop[0]:
        at, end, wanted = levels[depth, 0], levels[depth, 1], levels[depth, 2]
        if end - at < wanted:
            depth -= 1
            continue
        if 2 * end - at > len(pool):
            return -1
        nodes[0] += 1
        levels[depth, 0] += 1
        top, wanted = _extend(pool, bits, words, at, end, t, wanted, chosen)
        if wanted == 0:
            return 1
        depth += 1
        levels[depth, 0], levels[depth, 1], levels[depth, 2] = end, top, wanted
    return 0


@kernel
def _first_level(pool: Ints, bits: Ints, words: int, t: int, candidates: Ints, begin: int) -> int:
    end = begin
    for i in range(len(candidates)):
        support = _meet(bits, words, i + 1, i + 1, i + 1)
        if support >= t:
            _insert(pool, begin, end, candidates[i], support, i + 1)
            end += 1
    return end


@allocating_entry
def mine(
    starts: Ints,
    rows: Ints,
    order: Ints,
    b: Baskets,
    t: int,
    size: int,
    longest: bool,
    best: Ints,
    counts: Ints,
    stop: Ints,
) -> None:
    """Look for `size` items that t rows share, and with `longest` go on to ever more.

    Item i is in the rows rows[starts[i]:starts[i + 1]]. `counts` takes the number of nodes, and
    the length of the set in `best`.
    """
    n = len(best)
    tally, line = np.zeros(n, np.int64), np.zeros(n, np.int64)
    found, chosen = np.zeros(n + 1, np.int64), np.zeros(n, np.int64)
    levels = np.zeros((n + 1, 3), np.int64)
    for item in order:
        own = rows[starts[item] : starts[item + 1]]
        count = _frequent_beside(b, own, t, size - 1, tally, found)
        outcome, room = -1 if count >= size - 1 else 0, 8 * count + 2
        for i in range(count):
            line[found[i]] = i + 1
        while outcome < 0:
            pool = np.zeros((room, 3), np.int64)
            bits = np.zeros((room, (len(own) + 63) >> 6), np.int64)
            words = _project(b, own, size - 1, line, bits)
            end = _first_level(pool, bits, words, t, found[:count], count + 1)
            levels[0, 0], levels[0, 1], levels[0, 2] = count + 1, end, size - 1
            outcome = _descend(pool, bits, words, t, chosen, levels, counts, stop)
            room *= 4
        for i in range(count):
            line[found[i]] = 0
        if outcome:
            chosen[size - 1] = item
            for i in range(size):
                best[i] = chosen[i]
            counts[1], size = size, size + 1
        if stop[0] or (outcome and not longest):
            return
        for row in own:
            b.items[b.ends[row]] = item
            b.ends[row] += 1

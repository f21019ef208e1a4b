"""Support on a boolean table: grow a set of items, and project the table onto its rows.

Items are taken from the commonest down. A set's rarest item comes last, so taking one more item
makes the longest frequent set longer by at most one, and each item needs one search only. That
order is Östergård's (2002) for cliques. The search within is Eclat (Zaki, 2000), on bitsets.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import bit, popcount, shared
from workbench.solvers.common.jit import Entry, Meter, kernel
from workbench.solvers.common.outcomes import FOUND, FULL, PAUSED, REFUTED

# The fields of a candidate in the pool, and of a level.
_ITEM, _SUPPORT, _LINE = range(3)
NEXT, END, WANTED = range(3)


class MineCursor(Meter):
    t: int
    k: int
    """The question: do t rows share k items?"""
    done: int
    """How many items of `order` have been searched."""
    first: int
    stop: int
    """The items from `first` up to `stop` are to be searched. The others are other threads'."""
    depth: int
    """The level within the search of the next item, or -1 before it has begun."""
    words: int
    """The length of a line of `bits`."""
    skip: int
    """1 if the next item is known to have no such set."""


class Mine(NamedTuple):
    at: MineCursor
    starts: Ints
    rows: Ints
    """Item i is in rows[starts[i]:starts[i + 1]]."""
    order: Ints
    begins: Ints
    ends: Ints
    items: Ints
    """Of the items searched so far, row r holds items[begins[r]:ends[r]]."""
    tally: Ints
    found: Ints
    line: Ints
    chosen: Ints
    levels: Ints
    pool: Ints
    bits: Ints
    """For each candidate, a line with the rows that it shares with the chosen items."""


@kernel
def _frequent_beside(x: Mine, rows: Ints) -> int:
    """List in `found` the items that t of `rows` hold, and return their number. A row with too
    few items cannot help. `tally` is all 0 before and after."""
    seen, wanted, found, tally = 0, x.at.k - 1, x.found, x.tally
    for row in rows:
        if x.ends[row] - x.begins[row] >= wanted:
            x.at.work += x.ends[row] - x.begins[row]
            for item in x.items[x.begins[row] : x.ends[row]]:
                found[seen] = item
                seen += tally[item] == 0
                tally[item] += 1
    count = 0
    for i in range(seen):
        item = found[i]
        found[count] = item
        count += tally[item] >= x.at.t
        tally[item] = 0
    return count


@kernel
def _project(x: Mine, rows: Ints, count: int) -> None:
    """Give each item found a line, with the useful `rows` that hold it. Line 0 collects the other
    items."""
    line, bits, wanted, words, used = x.line, x.bits, x.at.k - 1, x.at.words, 0
    for i in range(count):
        line[x.found[i]] = i + 1
    for w in range((count + 1) * words):
        bits[w] = 0
    for row in rows:
        held = 0
        for item in x.items[x.begins[row] : x.ends[row]]:
            held += line[item] > 0
        if held >= wanted:
            for item in x.items[x.begins[row] : x.ends[row]]:
                bits[line[item] * words + (used >> 6)] |= bit(used)
            used += 1
    # Close the gaps that the useless rows have left.
    x.at.words = (used + 63) >> 6
    for i in range(count):
        line[x.found[i]] = 0
        for w in range(x.at.words):
            bits[(i + 1) * x.at.words + w] = bits[(i + 1) * words + w]


@kernel
def _insert(pool: Ints, begin: int, end: int, item: int, support: int, line: int) -> None:
    """Add a candidate to pool[begin:end], which stays in ascending order of support."""
    while end > begin and pool[end - 1, _SUPPORT] > support:
        for field in range(3):
            pool[end, field] = pool[end - 1, field]
        end -= 1
    pool[end, _ITEM], pool[end, _SUPPORT], pool[end, _LINE] = item, support, line


@kernel
def _meet(bits: Ints, words: int, a: int, b: int, into: int) -> int:
    x, y, z = bits[a * words :], bits[b * words :], bits[into * words :]
    support = 0
    for w in range(words):
        z[w] = x[w] & y[w]
        support += popcount(z[w])
    return support


@kernel
def _has_room(x: Mine, lines: int) -> bool:
    return lines <= len(x.pool) and lines * x.at.words <= len(x.bits)


@kernel
def _extend(x: Mine, at: int, end: int, wanted: int) -> tuple[int, int]:
    """Choose candidate `at`, and list from `end` on the later ones that stay frequent with it.

    chosen[:wanted] is still to fill, from the back. An item that all remaining rows hold is
    chosen at once. Returns the new list's end and how many items are still wanted.
    """
    pool, top = x.pool, end
    wanted -= 1
    x.chosen[wanted] = pool[at, _ITEM]
    for other in range(at + 1, end):
        if wanted == 0 or top - end + end - other < wanted:
            break
        support = _meet(x.bits, x.at.words, pool[at, _LINE], pool[other, _LINE], top)
        x.at.work += 2 + x.at.words // 4
        if support == pool[at, _SUPPORT]:
            wanted -= 1
            x.chosen[wanted] = pool[other, _ITEM]
        elif support >= x.at.t:
            _insert(pool, end, top, pool[other, _ITEM], support, top)
            top += 1
    return top, wanted


@kernel
def _descend(x: Mine) -> int:
    """Depth first. FOUND means that `chosen` has been filled."""
    place, levels = x.at, x.levels
    while place.depth >= 0:
        level = levels[place.depth]
        at, end, wanted = level[NEXT], level[END], level[WANTED]
        if end - at < wanted:
            place.depth -= 1
            continue
        if place.work >= place.pause_at:
            return PAUSED
        if not _has_room(x, 2 * end - at):
            return FULL
        # For the last item, the commonest will do if any does.
        at = end - 1 if wanted == 1 else at
        level[NEXT] = at + 1
        # t may have risen since the candidate was listed.
        if x.pool[at, _SUPPORT] >= place.t:
            place.nodes += 1
            top, wanted = _extend(x, at, end, wanted)
            if wanted == 0:
                return FOUND
            place.depth += 1
            level = levels[place.depth]
            level[NEXT], level[END], level[WANTED] = end, top, wanted
    return REFUTED


@kernel
def _first_level(x: Mine, count: int) -> None:
    end = count + 1
    for i in range(count):
        support = _meet(x.bits, x.at.words, i + 1, i + 1, i + 1)
        if support >= x.at.t:
            _insert(x.pool, count + 1, end, x.found[i], support, i + 1)
            end += 1
    x.levels[0, NEXT], x.levels[0, END], x.levels[0, WANTED] = count + 1, end, x.at.k - 1
    x.at.depth = 0


@Entry
def mine(state: Mine) -> int:
    """Go on looking for k items that t rows share. FULL asks for more `pool` and `bits`."""
    x = shared(state)
    at = x.at
    while at.done < at.stop:
        if at.work >= at.pause_at:
            return PAUSED
        item = x.order[at.done]
        own = x.rows[x.starts[item] : x.starts[item + 1]]
        begins_now = at.depth < 0 and not at.skip and at.done >= at.first
        count = _frequent_beside(x, own) if begins_now else 0
        if count >= at.k - 1:
            at.words = (len(own) + 63) >> 6
            if not _has_room(x, 2 * count + 1):
                return FULL
            _project(x, own, count)
            _first_level(x, count)
            x.chosen[at.k - 1] = item
        outcome = _descend(x)
        if outcome != REFUTED:
            return outcome
        for row in own:
            x.items[x.ends[row]] = item
            x.ends[row] += 1
        at.work += 4 * len(own)
        at.done, at.skip = at.done + 1, 0
    return REFUTED

"""A bound on the largest set of members that are all partners, on bitsets.

The members are attributes of the table. As a graph, partners are neighbours and the set a clique.

A *colour* is a group of members of which no two are partners, so a set takes at most one from each.
If w − 1 colours hold some members, there is no set of w among those. Greedy colouring is the bound
of Tomita and Seki (2003), here on bitsets as in San Segundo and others (2011).

*Unit propagation* (Li and Quan, 2010) may then take in a member v that is left over. Suppose that a
set has v, and one member of each colour. A colour with one possible member forces it. If some
colour is left with none, then v and the colours involved give no more members than those colours
alone could. Those colours are *spent*: they may be in no second such argument.
"""

from typing import NamedTuple

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import bit, lowest_bit, popcount
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros

_NONE, _SEVERAL = -1, -2
_MOST_FAILURES = 4
"""So many members in a row may resist, before the rest are given up."""


class Size:
    """A record (see common/records.py), as is `Tally`."""

    members: int
    words: int
    """The length of a bitset."""


class Matrix(NamedTuple):
    size: Size
    bits: Ints
    """The partners of member i, from bits[i · words] on."""


class Tally:
    words: int
    """The length of the bitsets here. It ends with the last member at hand."""
    unspent: int
    work: int


class Colours(NamedTuple):
    now: Tally
    bits: Ints
    """The members of colour c, from bits[c · words] on."""
    unspent: Ints
    """Those colours. During a propagation, the forced ones come first."""
    possible: Ints
    """A bitset for each step of a propagation: the partners of v and of all forced before it."""
    scratch: Ints

    @classmethod
    def of(cls, most: int, words: int) -> "Colours":
        bits, possible = zeros(most * words), zeros((most + 1) * words)
        return cls(record(Tally), bits, zeros(most), possible, zeros(words))


@kernel
def _fill(m: Matrix, c: Colours, left: Ints, most: int) -> bool:
    """Make up to `most` colours, each from the first members of `left` that fit, and take those
    out of it. Returns whether any are left."""
    words, group, taken = c.now.words, c.scratch, 0
    c.now.unspent = 0
    for colour in range(most + 1):
        anyone = 0
        for w in range(words):
            group[w] = left[w]
            anyone |= left[w]
        if not anyone or colour == most:
            break
        for w in range(words):
            word, members = group[w], 0
            while word:
                i = lowest_bit(word)
                row = (64 * w + i) * m.size.words
                members |= bit(i)
                word &= ~(m.bits[row + w] | bit(i))
                for later in range(w + 1, words):
                    group[later] &= ~m.bits[row + later]
                taken += 1
            left[w] ^= members
            c.bits[colour * words + w] = members
        c.unspent[colour], c.now.unspent = colour, colour + 1
    c.now.work += (taken + c.now.unspent) * (2 + words // 2)
    return anyone != 0


@kernel
def _only_one(c: Colours, colour: int, step: int) -> int:
    """The colour's one member that is possible after so many steps, or _NONE or _SEVERAL."""
    words, count, where = c.now.words, 0, 0
    for w in range(words):  # With no branch inside, since the processor could not foresee it.
        here = popcount(c.bits[colour * words + w] & c.possible[step * words + w])
        count += here
        where += w * here
    if count != 1:
        return _SEVERAL if count else _NONE
    word = c.bits[colour * words + where] & c.possible[step * words + where]
    return 64 * where + lowest_bit(word)


@kernel
def _spend(c: Colours, steps: int, emptied: int) -> None:
    """The colour at position `emptied` has no possible member after so many steps. Spend it, and,
    going back, each forced colour whose member ruled out one that the argument needs gone."""
    words, needed = c.now.words, c.scratch
    for w in range(words):
        needed[w] = c.bits[c.unspent[emptied] * words + w]
    c.unspent[emptied] = -1
    for step in range(steps - 1, -1, -1):
        ruled_out = 0
        for w in range(words):
            ruled_out |= needed[w] & (
                c.possible[step * words + w] ^ c.possible[(step + 1) * words + w]
            )
        if ruled_out:
            for w in range(words):
                needed[w] |= c.bits[c.unspent[step] * words + w]
            c.unspent[step] = -1
    kept = 0
    for colour in c.unspent[: c.now.unspent]:
        if colour >= 0:
            c.unspent[kept] = colour
            kept += 1
    c.now.unspent = kept


@kernel
def _propagate(m: Matrix, c: Colours, v: int) -> bool:
    """Does supposing v empty a colour?"""
    words, count, row = c.now.words, c.now.unspent, m.size.words
    for w in range(words):
        c.possible[w] = m.bits[v * row + w]
    # Go round the colours that are not forced, until a whole round has forced none.
    steps, i, quiet, tests = 0, 0, 0, 0
    member = _SEVERAL
    while quiet < count - steps and member != _NONE:
        i = i if i < count else steps
        member = _only_one(c, c.unspent[i], steps)
        quiet, tests = quiet + 1, tests + 1
        if member == _NONE:
            _spend(c, steps, i)
        elif member >= 0:
            c.unspent[i], c.unspent[steps] = c.unspent[steps], c.unspent[i]
            before = steps * words
            for w in range(words):
                c.possible[before + words + w] = c.possible[before + w] & m.bits[member * row + w]
            steps, quiet = steps + 1, 0
        i += 1
    c.now.work += (tests + 2 * steps) * (1 + words // 2)
    return member == _NONE


@kernel
def remove_the_harmless(m: Matrix, c: Colours, members: Ints, wanted: int) -> int:
    """Take from the bitset `members` a part that holds no set of `wanted`. Returns the work
    done."""
    c.now.work, c.now.words, failures = 10, m.size.words, 0
    while c.now.words and not members[c.now.words - 1]:
        c.now.words -= 1
    if not _fill(m, c, members, wanted - 1):
        return c.now.work
    for w in range(c.now.words):
        word = members[w]
        while word and failures < _MOST_FAILURES and c.now.unspent > 1:
            v = 64 * w + lowest_bit(word)
            word ^= bit(v)
            if _propagate(m, c, v):
                members[w] ^= bit(v)
                failures = 0
            else:
                failures += 1
    return c.now.work

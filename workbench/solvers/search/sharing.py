"""Dividing what is left of a search for sets (see sets.py) between two copies of it."""

import numpy as np

from workbench.solvers.search.sets import Sets


def can_share(x: Sets) -> bool:
    return bool(x.at.next_anchor > x.at.last_anchor) or _first_open_depth(x) is not None


def share(mine: Sets, theirs: Sets) -> None:
    """`theirs` is a copy of `mine`. It gets half of the anchors that are left, or else half of the
    branches at the first depth that has any."""
    at = mine.at
    theirs.at.local_due = -1
    if at.next_anchor > at.last_anchor:
        at.last_anchor = (at.next_anchor + at.last_anchor + 1) // 2
        theirs.at.next_anchor, theirs.at.depth = at.last_anchor - 1, -1
        return
    depth = _first_open_depth(mine)
    assert depth is not None
    theirs.at.depth, theirs.at.next_anchor = depth, -1
    here = _span(mine, depth)
    bits = np.unpackbits(mine.branches[here].view(np.uint8), bitorder="little")
    members = np.flatnonzero(bits)
    bits[members[len(members) // 2 :]] = 0
    mine.branches[here] = np.packbits(bits, bitorder="little").view(np.int64)
    # To the other copy, my branches are ones that have had their turn.
    theirs.branches[here] ^= mine.branches[here]
    theirs.candidates[here] |= mine.branches[here]


def _first_open_depth(x: Sets) -> int | None:
    """Above the current one, so that both copies have something to do."""
    return next((depth for depth in range(x.at.depth) if x.branches[_span(x, depth)].any()), None)


def _span(x: Sets, depth: int) -> slice:
    words = x.matrix.size.words
    return slice(depth * words, (depth + 1) * words)

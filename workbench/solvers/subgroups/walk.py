"""All bodies of one length for one head, depth first, on bitsets, as in Webb's OPUS (1995).

A *selector* is a condition that a body can have. p is the number of rows that a rule covers, and q
that of its counterexamples. A further condition can only lower p, and at best brings q to 0. So the
score of (p, 0) is an optimistic estimate, and a branch ends when that does not pass the *cutoff*.

The cutoff has two parts: the worst of the top rules so far, and the best rule on any fewer of the
body's attributes, which it must improve on. The lengths are walked in turn, so the *memo* has those
shorter rules. A rule is *kept* if it may be a top rule, and is then an *entrant*; it is only
*noted* in the memo if it can stop a longer rule from being an improvement.

A selector on a numeric attribute with many values is *open*: an *axis* whose interval is not chosen
yet. At a body with any, `boxes.py` searches for the best intervals.

The memo lacks one kind: a set with two open attributes or more that is not kept itself. Its exact
value is dear, being mostly noise, and rarely decides anything. Python asks when it does.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import popcount, shared
from workbench.solvers.common.jit import Entry, Meter, kernel
from workbench.solvers.common.outcomes import DONE, PAUSED
from workbench.solvers.common.records import record, zeros
from workbench.solvers.subgroups.box_arrays import Boxes, begin_boxes
from workbench.solvers.subgroups.boxes import step_boxes
from workbench.solvers.subgroups.cutoffs import (
    NO_TIE,
    Aim,
    Score,
    above,
    higher,
    least_excluded,
    score,
    to_be_kept,
    to_be_noted,
)
from workbench.solvers.subgroups.memo import Memo, entry_for, find, index_all
from workbench.solvers.subgroups.selectors import Selectors, bitset

NEXT, STOP, END = range(3)


class WalkCursor(Meter):
    length: int
    """The size of the bodies."""
    depth: int
    """The conditions chosen so far; -1 before the walk begins."""
    offered: int
    """The selectors that the root can choose from."""
    leaves: int
    """The bodies of full length that were reached."""
    entrants: int


class Walk(NamedTuple):
    """The arrays with a row for each depth describe the body of the first so many conditions."""

    now: WalkCursor
    aim: Aim
    need: Ints
    """need[q] is the least p that meets the thresholds."""
    head: Ints
    """The rows that satisfy it, as a bitset."""
    rows: Ints
    """The rows that satisfy the body."""
    chosen: Ints
    """The selector at each depth."""
    subsets: Ints
    """The best score on any subset of its attributes that is smaller than `length`."""
    options: Ints
    """The selectors that can come next, each with the p and q that it would leave."""
    untried: Ints
    """Positions among those: the next to try, where to stop, and the end of the list. The options
    between the last two are tried by another lane."""
    key: Ints
    """Scratch, for looking a set of attributes up in the memo."""
    entrants: Ints
    """The memo's entries that have earned a place among the top rules."""

    @classmethod
    def of(cls, s: Selectors, need: Ints, width: int, entrants: int) -> "Walk":
        everyone = bitset(np.ones(len(need) - 1, bool))
        rows = np.tile(everyone, (width + 1, 1))
        options = zeros(width, len(s.attribute), 3)
        scratch = zeros(width), zeros(width + 1, 2), options, zeros(width, 3), zeros(width + 1)
        return cls(record(WalkCursor), record(Aim), need, everyone, rows, *scratch, zeros(entrants))


@kernel
def _subsets(w: Walk, depth: int) -> Score:
    return w.subsets[depth, 0], w.subsets[depth, 1], NO_TIE


@kernel
def _list_options(
    s: Selectors, w: Walk, depth: int, among: Ints, after: int, q_before: int
) -> None:
    """Those of `among`, on attributes after `after`, with which the cutoff can still be passed."""
    rows, cutoff, listed = w.rows[depth], to_be_noted(w.aim, _subsets(w, depth)), 0
    excluded = least_excluded(w.aim, _subsets(w, depth), w.need[0])
    for at in range(len(among)):
        e = among[at, 0]
        if s.attribute[e] <= after:
            continue
        p = covered = 0
        for i in range(s.starts[e], s.starts[e + 1]):
            word = rows[s.places[i]] & s.words[i]
            covered += popcount(word)
            p += popcount(word & w.head[s.places[i]])
        w.now.work += 4 + s.starts[e + 1] - s.starts[e]
        useful = s.axis[e] >= 0 or q_before - (covered - p) >= excluded
        if useful and p >= w.need[0] and above(score(w.aim, p, 0), cutoff):
            option = w.options[depth, listed]
            option[0], option[1], option[2] = e, p, covered - p
            listed += 1
    w.untried[depth, NEXT], w.untried[depth, STOP], w.untried[depth, END] = 0, listed, listed
    w.now.depth = depth


@kernel
def _set_key(s: Selectors, w: Walk, members: int) -> None:
    """The attributes at the depths whose bits are set in `members`."""
    size = depth = 0
    while members >> depth:
        if members >> depth & 1:
            w.key[size] = s.attribute[w.chosen[depth]]
            size += 1
        depth += 1
    w.key[size] = -1


@kernel
def _noted(s: Selectors, w: Walk, memo: Memo, members: int, cutoff: Score) -> Score:
    """`cutoff`, or the score of that set of attributes if it is higher."""
    _set_key(s, w, members)
    at = find(memo, w.key)
    w.now.work += 16
    return (
        cutoff if at < 0 else higher(score(w.aim, memo.counts[at, 0], memo.counts[at, 1]), cutoff)
    )


@kernel
def _cutoff_at_leaf(s: Selectors, w: Walk, x: Boxes, memo: Memo) -> Score:
    subsets = _subsets(w, w.now.length)
    cutoff = to_be_kept(w.aim, subsets) if x.now.axes > 1 else to_be_noted(w.aim, subsets)
    return _noted(s, w, memo, (1 << w.now.length) - 1, cutoff)


@kernel
def _note(s: Selectors, w: Walk, x: Boxes, memo: Memo, p: int, q: int) -> None:
    """Enter the chosen body. `_cutoff_at_leaf` has set the key."""
    at = entry_for(memo, w.key)
    memo.counts[at, 0], memo.counts[at, 1] = p, q
    for depth in range(w.now.length):
        e, span = w.chosen[depth], memo.spans[at, depth]
        span[0], span[1] = s.low[e], s.high[e]
        for a in range(x.now.axes):
            if x.selector[a] == e:
                span[0], span[1] = x.found[a, 0], x.found[a, 1]
    is_new = w.now.entrants == 0 or w.entrants[w.now.entrants - 1] != at
    if is_new and above(score(w.aim, p, q), to_be_kept(w.aim, _subsets(w, w.now.length))):
        w.entrants[w.now.entrants] = at
        w.now.entrants += 1


@kernel
def _try_next(s: Selectors, w: Walk, x: Boxes, memo: Memo) -> None:
    """Add the next selector to the body. Then drop the body, note it, or go deeper."""
    depth = w.now.depth
    option = w.options[depth, w.untried[depth, NEXT]]
    e, p, q = option[0], option[1], option[2]
    w.untried[depth, NEXT] += 1
    w.chosen[depth], x.now.axes = e, 0
    w.now.nodes += 1
    w.now.work += 8
    for i in range(depth + 1):
        if s.axis[w.chosen[i]] >= 0:
            x.selector[x.now.axes] = w.chosen[i]
            x.now.axes += 1
    is_leaf = depth + 1 == w.now.length
    w.now.leaves += is_leaf
    is_final = is_leaf and x.now.axes == 0
    least_q = q if is_final else 0
    optimum, subsets = score(w.aim, p, least_q), _subsets(w, depth)
    if p < w.need[least_q] or not above(optimum, to_be_noted(w.aim, subsets)):
        return
    # The subsets with the new attribute, as bits for the depths. A full body is no subset of
    # itself.
    whole = (2 << depth) - 1
    for members in range(1 << depth, whole if is_leaf else whole + 1):
        subsets = _noted(s, w, memo, members, subsets)
    w.subsets[depth + 1, 0], w.subsets[depth + 1, 1] = subsets[0], subsets[1]
    if not above(
        optimum, _cutoff_at_leaf(s, w, x, memo) if is_leaf else to_be_noted(w.aim, subsets)
    ):
        return
    if is_final:
        _note(s, w, x, memo, p, q)
        return

    rows, before = w.rows[depth + 1], w.rows[depth]
    for i in range(len(rows)):
        rows[i] = 0
    for i in range(s.starts[e], s.starts[e + 1]):
        rows[s.places[i]] = before[s.places[i]] & s.words[i]
    w.now.work += len(rows)
    if is_leaf:
        w.now.work += begin_boxes(s, x, rows, w.head)
    else:
        later = w.options[depth, w.untried[depth, NEXT] : w.untried[depth, END]]
        _list_options(s, w, depth + 1, later, s.attribute[e], q)


@Entry
def walk_on(selectors: Selectors, walk: Walk, boxes: Boxes, best: Memo, negatives: int) -> int:
    """Pauses when the work is done, or there is no room for more entrants or entries."""
    s, w, x, memo = shared(selectors), shared(walk), shared(boxes), shared(best)
    index_all(memo)
    if w.now.depth < 0:
        _list_options(s, w, 0, w.options[0, : w.now.offered], -1, negatives)
    while w.now.work < w.now.pause_at:
        if w.now.entrants == len(w.entrants) or memo.fill.used == len(memo.sets):
            break
        if x.now.nodes:  # A search for intervals is under way.
            w.now.nodes += 1
            w.now.work += 16 + 2 * x.now.rows
            if step_boxes(s, x, w.aim, _cutoff_at_leaf(s, w, x, memo), w.need):
                _note(s, w, x, memo, x.now.p, x.now.q)
        elif w.untried[w.now.depth, NEXT] < w.untried[w.now.depth, STOP]:
            _try_next(s, w, x, memo)
        elif w.now.depth:
            w.now.depth -= 1
        else:
            return DONE
    return PAUSED

"""All bodies of one size for one head, depth first, on bitsets.

The sizes are walked in turn, so the ledger has the proper subsets of a body's attributes. That
gives each body a bar before it is looked at, and a longer body's is no lower.

One kind is missing: a set with two open attributes or more that is not kept itself. Its exact value
is dear, being mostly noise, and rarely decides anything. `Walker.reaches` asks when it does.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import popcount, shared
from workbench.solvers.common.jit import Meter, entry, kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.subgroups.bars import (
    NO_TIE,
    Aim,
    Bar,
    above,
    higher,
    least_excluded,
    score,
    to_be_kept,
    to_be_noted,
)
from workbench.solvers.subgroups.boxes import Boxes, begin_boxes, step_boxes
from workbench.solvers.subgroups.ledger import Ledger, entry_for, find, index_all
from workbench.solvers.subgroups.selectors import Selectors, bitset

PAUSED, DONE = 0, 1


class Place(Meter):
    length: int
    """The size of the bodies."""
    depth: int
    """The conditions chosen so far; -1 before the walk begins."""
    offered: int
    """The selectors that the root can choose from."""
    leaves: int
    news: int


class Walk(NamedTuple):
    """The arrays with a row for each depth describe the body of the first so many conditions."""

    now: Place
    aim: Aim
    need: Ints
    """The frontier of the thresholds."""
    head: Ints
    rows: Ints
    chosen: Ints
    subsets: Ints
    """The best score on any subset of its attributes that is smaller than `length`."""
    options: Ints
    """The selectors that can come next, each with the p and q that it would leave."""
    untried: Ints
    """The range of those that are still to be tried."""
    key: Ints
    news: Ints
    """The ledger's entries that have earned a place among the top rules."""

    @classmethod
    def of(cls, s: Selectors, need: Ints, width: int, news: int) -> "Walk":
        everyone = bitset(np.ones(len(need) - 1, bool))
        rows = np.tile(everyone, (width + 1, 1))
        options = zeros(width, len(s.attribute), 3)
        scratch = zeros(width), zeros(width + 1, 2), options, zeros(width, 2), zeros(width + 1)
        return cls(record(Place), record(Aim), need, everyone, rows, *scratch, zeros(news))


@kernel
def _subsets(w: Walk, depth: int) -> Bar:
    return w.subsets[depth, 0], w.subsets[depth, 1], NO_TIE


@kernel
def _list_options(
    s: Selectors, w: Walk, depth: int, among: Ints, after: int, q_before: int
) -> None:
    """Those of `among`, on attributes after `after`, with which the bar can still be passed."""
    rows, bar, listed = w.rows[depth], to_be_noted(w.aim, _subsets(w, depth)), 0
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
        if useful and p >= w.need[0] and above(score(w.aim, p, 0), bar):
            option = w.options[depth, listed]
            option[0], option[1], option[2] = e, p, covered - p
            listed += 1
    w.untried[depth, 0], w.untried[depth, 1] = 0, listed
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
def _noted(s: Selectors, w: Walk, ledger: Ledger, members: int, bar: Bar) -> Bar:
    """`bar`, or the score of that set of attributes if it is higher."""
    _set_key(s, w, members)
    at = find(ledger, w.key)
    w.now.work += 16
    return bar if at < 0 else higher(score(w.aim, ledger.counts[at, 0], ledger.counts[at, 1]), bar)


@kernel
def _bar_at_leaf(s: Selectors, w: Walk, x: Boxes, ledger: Ledger) -> Bar:
    subsets = _subsets(w, w.now.length)
    bar = to_be_kept(w.aim, subsets) if x.now.axes > 1 else to_be_noted(w.aim, subsets)
    return _noted(s, w, ledger, (1 << w.now.length) - 1, bar)


@kernel
def _note(s: Selectors, w: Walk, x: Boxes, ledger: Ledger, p: int, q: int) -> None:
    """Enter the chosen body. `_bar_at_leaf` has set the key."""
    at = entry_for(ledger, w.key)
    ledger.counts[at, 0], ledger.counts[at, 1] = p, q
    for depth in range(w.now.length):
        e, span = w.chosen[depth], ledger.spans[at, depth]
        span[0], span[1] = s.low[e], s.high[e]
        for a in range(x.now.axes):
            if x.selector[a] == e:
                span[0], span[1] = x.found[a, 0], x.found[a, 1]
    is_news = w.now.news == 0 or w.news[w.now.news - 1] != at
    if is_news and above(score(w.aim, p, q), to_be_kept(w.aim, _subsets(w, w.now.length))):
        w.news[w.now.news] = at
        w.now.news += 1


@kernel
def _try_next(s: Selectors, w: Walk, x: Boxes, ledger: Ledger) -> None:
    depth = w.now.depth
    option = w.options[depth, w.untried[depth, 0]]
    e, p, q = option[0], option[1], option[2]
    w.untried[depth, 0] += 1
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
    hope, subsets = score(w.aim, p, q * is_final), _subsets(w, depth)
    if p < w.need[q * is_final] or not above(hope, to_be_noted(w.aim, subsets)):
        return
    for members in range(1 << depth, (2 << depth) - is_leaf):
        subsets = _noted(s, w, ledger, members, subsets)
    w.subsets[depth + 1, 0], w.subsets[depth + 1, 1] = subsets[0], subsets[1]
    if not above(hope, _bar_at_leaf(s, w, x, ledger) if is_leaf else to_be_noted(w.aim, subsets)):
        return
    if is_final:
        _note(s, w, x, ledger, p, q)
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
        later = w.options[depth, w.untried[depth, 0] : w.untried[depth, 1]]
        _list_options(s, w, depth + 1, later, s.attribute[e], q)


@entry
def walk_on(selectors: Selectors, walk: Walk, boxes: Boxes, book: Ledger, negatives: int) -> int:
    """Pauses when the work is done, or there is no room for more news or entries."""
    s, w, x, ledger = shared(selectors), shared(walk), shared(boxes), shared(book)
    index_all(ledger)
    if w.now.depth < 0:
        _list_options(s, w, 0, w.options[0, : w.now.offered], -1, negatives)
    while w.now.work < w.now.pause_at:
        if w.now.news == len(w.news) or ledger.fill.used == len(ledger.sets):
            break
        if x.now.nodes:
            w.now.nodes += 1
            w.now.work += 16 + 2 * x.now.rows
            if step_boxes(s, x, w.aim, _bar_at_leaf(s, w, x, ledger), w.need):
                _note(s, w, x, ledger, x.now.p, x.now.q)
        elif w.untried[w.now.depth, 0] < w.untried[w.now.depth, 1]:
            _try_next(s, w, x, ledger)
        elif w.now.depth:
            w.now.depth -= 1
        else:
            return DONE
    return PAUSED

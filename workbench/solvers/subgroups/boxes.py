"""The best intervals for a body's numeric attributes, on the rows that its other conditions leave.

Each such attribute is an *axis*, and an interval on each makes a *box*. Values go by their *codes*,
their positions in the sorted domain. p counts the rows in a box that satisfy the head (positives),
and q the others (counterexamples). We want a box whose score passes a *cutoff*, with p ≥ need[q].

This is branch and bound on the intervals' ends, as in the efficient subwindow search of Lampert,
Blaschko and Hofmann (2008). A node gives each end a range, which makes an outer box and an inner
one. No box between them beats the positives of the outer with the counterexamples of the inner.

Along the last axis, which has the most values, the best interval for that bound is found in one
scan (Fukuda and others, 1996). So its ends are split only where a threshold rules that interval
out, or where it is the whole axis, which would be a trivial condition.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import lowest_bit
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.subgroups.cutoffs import STEEP, Aim, Score, above, score
from workbench.solvers.subgroups.selectors import Selectors

LOWEST, LOW, HIGH, HIGHEST = range(4)
"""The low end lies from LOWEST to LOW, and the high end from HIGH to HIGHEST."""
_OUTSIDE, _BETWEEN, _INSIDE = 0, 1, 3
"""Of a row: bit 0 is set if it is in the outer box, and bit 1 if it is in the inner."""


class Extent:
    axes: int
    rows: int
    nodes: int
    """On the stack."""
    groups: int
    p: int
    q: int
    """Of the box that was found."""


class Boxes(NamedTuple):
    now: Extent
    selector: Ints
    """By axis."""
    stack: Ints
    found: Ints
    """By axis, the ends of the box that was found."""
    codes: Ints
    """By axis and row. The rows are in the order of the last axis."""
    positive: Ints
    where: Ints
    """By row, relative to the node's two boxes."""
    tally: Ints
    ends: Ints
    """A *group* is the rows with one code on the last axis. Group g ends before row ends[g + 1]."""
    sums: Ints
    """Before each group: the positives, and the counterexamples of the inner and the outer box."""

    @classmethod
    def of(cls, s: Selectors, width: int) -> "Boxes":
        axes = min(width, len(s.codes))
        m = s.codes.shape[1] if axes else 0
        v = int(s.high[s.axis >= 0].max(initial=0)) + 3
        return cls(
            record(Extent),
            zeros(axes),
            zeros(64 * axes + 1, axes, 4),
            zeros(axes, 2),
            np.zeros((axes, m), np.int32),
            np.zeros(m, np.int32),
            np.zeros(m, np.int32),
            zeros(v),
            zeros(v),
            zeros(v, 3),
        )


@kernel
def begin_boxes(s: Selectors, x: Boxes, rows: Ints, head: Ints) -> int:
    """Lay out `rows` for the axes in `selector`. Returns the work done."""
    last = x.now.axes - 1
    for a in range(last):
        if s.high[x.selector[a]] > s.high[x.selector[last]]:
            x.selector[a], x.selector[last] = x.selector[last], x.selector[a]
    along, v = s.codes[s.axis[x.selector[last]]], s.high[x.selector[last]] + 1
    for code in range(v + 1):
        x.tally[code] = 0
    # A counting sort by the last axis: count the rows of each code, and then place them.
    for w in range(len(rows)):
        word = rows[w]
        while word:
            x.tally[along[64 * w + lowest_bit(word)] + 1] += 1
            word ^= word & -word
    for code in range(v):
        x.tally[code + 1] += x.tally[code]
    for w in range(len(rows)):
        word = rows[w]
        while word:
            row = 64 * w + lowest_bit(word)
            word ^= word & -word
            at = x.tally[along[row]]
            x.tally[along[row]] = at + 1
            x.positive[at] = head[w] >> (row & 63) & 1
            for a in range(x.now.axes):
                x.codes[a, at] = s.codes[s.axis[x.selector[a]], row]
    x.now.rows, x.now.nodes = x.tally[v], 1
    for a in range(x.now.axes):
        x.stack[0, a, LOWEST] = x.stack[0, a, HIGH] = 0
        x.stack[0, a, LOW] = x.stack[0, a, HIGHEST] = s.high[x.selector[a]]
    return int(v + 4 * x.now.rows)


@kernel
def _group_rows(x: Boxes, node: Ints) -> None:
    """Fill in `where`, and the groups that have a row in the outer box."""
    last = x.now.axes - 1
    along, where, n = x.codes[last], x.where, x.now.rows
    lowest, highest = node[last, LOWEST], node[last, HIGHEST]
    for i in range(n):
        where[i] = _INSIDE if (lowest <= along[i]) & (along[i] <= highest) else _OUTSIDE
    for a in range(last):
        codes = x.codes[a]
        lowest, low, high, highest = node[a, LOWEST], node[a, LOW], node[a, HIGH], node[a, HIGHEST]
        for i in range(n):
            outer = (lowest <= codes[i]) & (codes[i] <= highest)
            where[i] &= outer + 2 * ((low <= codes[i]) & (codes[i] <= high))
    g, p, inner, outer, previous = 0, 0, 0, 0, -1
    for i in range(n):
        if where[i] != _OUTSIDE:
            g += along[i] != previous
            previous, negative = along[i], 1 - x.positive[i]
            p, inner, outer = p + 1 - negative, inner + (negative & where[i] >> 1), outer + negative
            x.ends[g], x.sums[g, 0], x.sums[g, 1], x.sums[g, 2] = i + 1, p, inner, outer
    x.now.groups = g


@kernel
def _code(x: Boxes, g: int) -> int:
    return int(x.codes[x.now.axes - 1, x.ends[g + 1] - 1])


@kernel
def _best_run(x: Boxes, ranges: Ints, a: int, b: int, least_rows: int) -> tuple[int, int]:
    """The groups from i up to j that have the highest a·p − b·q, and then the highest p, among
    those with p ≥ least_rows. (0, 0) if there are none."""
    best_i, best_j, best, best_p = 0, 0, 0, 0
    start, lowest, i = -1, 0, 0
    for j in range(1, x.now.groups + 1):
        p = x.sums[j, 0]
        while p - x.sums[i, 0] >= least_rows and (i == 0 or _code(x, i - 1) < ranges[LOW]):
            before = a * x.sums[i, 0] - b * x.sums[i, 1]
            if start < 0 or before < lowest:
                start, lowest = i, before
            i += 1
        if start >= 0 and (j == x.now.groups or _code(x, j) > ranges[HIGH]):
            value = a * p - b * x.sums[j, 1] - lowest
            if best_j == 0 or value > best or (value == best and p - x.sums[start, 0] > best_p):
                best_i, best_j, best, best_p = start, j, value, p - x.sums[start, 0]
    return best_i, best_j


@kernel
def _loosest_end(x: Boxes, node: Ints, begin: int, end: int) -> tuple[int, int]:
    """The axis and the range whose band holds the most counterexamples among these rows."""
    axis, side, most = -1, 0, 0
    for a in range(x.now.axes - 1):
        codes, low, high, under, over = x.codes[a], node[a, LOW], node[a, HIGH], 0, 0
        for i in range(begin, end):
            loose = (x.where[i] == _BETWEEN) & (x.positive[i] == 0)
            under += loose & (codes[i] < low)
            over += loose & (codes[i] > high)
        if max(under, over) > most:
            axis, side, most = a, LOWEST if under > over else HIGH, max(under, over)
    return axis, side


@kernel
def _wider_end(node: Ints, a: int) -> tuple[int, int]:
    """The axis, or -1 if both of its ends are fixed, and its wider range."""
    low, high = node[a, LOW] - node[a, LOWEST], node[a, HIGHEST] - node[a, HIGH]
    return a if low + high else -1, LOWEST if low > high else HIGH


@kernel
def _split(x: Boxes, a: int, side: int) -> None:
    """Halve a range of the top node. The half with the wider boxes is looked at first."""
    later, next_ = x.stack[x.now.nodes - 1], x.stack[x.now.nodes]
    for axis in range(x.now.axes):
        for end in range(4):
            next_[axis, end] = later[axis, end]
    middle = (later[a, side] + later[a, side + 1]) // 2
    if side == LOWEST:
        next_[a, LOW], later[a, LOWEST] = middle, middle + 1
        later[a, HIGH] = max(later[a, HIGH], middle + 1)
    else:
        next_[a, HIGH], later[a, HIGHEST] = middle + 1, middle
        later[a, LOW] = min(later[a, LOW], middle)
    x.now.nodes += 1


@kernel
def step_boxes(s: Selectors, x: Boxes, aim: Aim, cutoff: Score, need: Ints) -> bool:
    """Deal with the top node. True if a box above `cutoff` was found; then the node stays."""
    node, last = x.stack[x.now.nodes - 1], x.now.axes - 1
    _group_rows(x, node)
    # A score passes the cutoff where a·p − b·q is large enough, so that is what to maximise.
    a, b = aim.a * cutoff[1] - aim.d * cutoff[0], aim.b * cutoff[1] + aim.d * cutoff[0]
    i, j = _best_run(x, node[last], a, b, need[0])
    p, q = x.sums[j, 0] - x.sums[i, 0], x.sums[j, 1] - x.sums[i, 1]
    could_pass = j > 0 and above(score(aim, p, q), cutoff)
    if could_pass and aim.slope:  # The same for the line that the thresholds ask for.
        begin, end = _best_run(x, node[last], STEEP, aim.slope, need[0])
        reach = STEEP * (x.sums[end, 0] - x.sums[begin, 0])
        could_pass = reach - aim.slope * (x.sums[end, 1] - x.sums[begin, 1]) >= aim.intercept
    if not could_pass:
        x.now.nodes -= 1
        return False

    # Try the outer box. `whole` is an axis on which it would be trivial, if there is one.
    whole = -1
    for a in range(x.now.axes):
        x.found[a, 0] = _code(x, i) if a == last else node[a, LOWEST]
        x.found[a, 1] = _code(x, j - 1) if a == last else node[a, HIGHEST]
        if x.found[a, 1] - x.found[a, 0] == s.high[x.selector[a]]:
            whole = a
    x.now.p, x.now.q = p, x.sums[j, 2] - x.sums[i, 2]
    if whole < 0 and p >= need[x.now.q] and above(score(aim, p, x.now.q), cutoff):
        return True

    axis, side = _loosest_end(x, node, x.ends[i], x.ends[j])
    if axis < 0 and whole >= 0:
        axis, side = _wider_end(node, whole)
    elif axis < 0:  # A threshold rules the best interval out.
        axis, side = _wider_end(node, last)
        for a in range(last):
            if axis < 0:
                axis, side = _wider_end(node, a)
    if axis < 0:
        x.now.nodes -= 1
    else:
        _split(x, axis, side)
    return False

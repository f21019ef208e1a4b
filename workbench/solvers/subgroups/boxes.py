"""The best intervals for a body's numeric attributes, on the rows that its other conditions leave.

Each such attribute is an *axis*, and an interval on each makes a *box*. Values go by their *codes*,
their positions in the sorted domain. p counts the rows in a box that satisfy the head (positives),
and q the others (counterexamples). We want a box whose score passes a *cutoff*, with p ≥ need[q].

This is branch and bound on the intervals' ends, as in the efficient subwindow search of Lampert,
Blaschko and Hofmann (2008). A node gives each end a range, which makes an outer box and an inner
one. No box between them beats the positives of the outer with the counterexamples of the inner.

Along the last axis, which has the most values, the best interval for that bound is found in one
scan (Fukuda and others, 1996). So its ends are split only where a threshold rules that interval
out, or where it is the whole axis, which would be a trivial condition. `bands.py` sharpens the
bound.
"""

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.subgroups.bands import band_losses, narrow_bands, narrow_last_axis
from workbench.solvers.subgroups.box_arrays import (
    BETWEEN,
    HIGH,
    HIGHEST,
    INSIDE,
    LOW,
    LOWEST,
    OUTSIDE,
    Boxes,
    code_of,
)
from workbench.solvers.subgroups.cutoffs import STEEP, Aim, Score, above, score
from workbench.solvers.subgroups.selectors import Selectors


@kernel
def _group_rows(x: Boxes, node: Ints) -> None:
    """Fill in `where`, and the groups that have a row in the outer box."""
    last = x.now.axes - 1
    along, where, n = x.codes[last], x.where, x.now.rows
    lowest, highest = node[last, LOWEST], node[last, HIGHEST]
    for i in range(n):
        where[i] = INSIDE if (lowest <= along[i]) & (along[i] <= highest) else OUTSIDE
    for a in range(last):
        codes = x.codes[a]
        lowest, low, high, highest = node[a, LOWEST], node[a, LOW], node[a, HIGH], node[a, HIGHEST]
        for i in range(n):
            outer = (lowest <= codes[i]) & (codes[i] <= highest)
            where[i] &= outer + 2 * ((low <= codes[i]) & (codes[i] <= high))
    g, p, inner, outer, previous = 0, 0, 0, 0, -1
    for i in range(n):
        if where[i] != OUTSIDE:
            g += along[i] != previous
            previous, negative = along[i], 1 - x.positive[i]
            p, inner, outer = p + 1 - negative, inner + (negative & where[i] >> 1), outer + negative
            x.ends[g], x.sums[g, 0], x.sums[g, 1], x.sums[g, 2] = i + 1, p, inner, outer
    x.now.groups = g


@kernel
def _best_run(x: Boxes, ranges: Ints, a: int, b: int, least_rows: int) -> tuple[int, int]:
    """The groups from i up to j that have the highest a·p − b·q, and then the highest p, among
    those with p ≥ least_rows. (0, 0) if there are none."""
    best_i, best_j, best, best_p = 0, 0, 0, 0
    start, lowest, i = -1, 0, 0
    for j in range(1, x.now.groups + 1):
        p = x.sums[j, 0]
        while p - x.sums[i, 0] >= least_rows and (i == 0 or code_of(x, i - 1) < ranges[LOW]):
            before = a * x.sums[i, 0] - b * x.sums[i, 1]
            if start < 0 or before < lowest:
                start, lowest = i, before
            i += 1
        if start >= 0 and (j == x.now.groups or code_of(x, j) > ranges[HIGH]):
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
            loose = (x.where[i] == BETWEEN) & (x.positive[i] == 0)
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
def _make_consistent(x: Boxes, node: Ints) -> bool:
    """No low end lies above its high end. False if that leaves no box."""
    for a in range(x.now.axes):
        if node[a, LOWEST] > node[a, HIGHEST]:
            return False
        node[a, LOW] = min(node[a, LOW], node[a, HIGHEST])
        node[a, HIGH] = max(node[a, HIGH], node[a, LOWEST])
    return True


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
    slack = a * p - b * q - (cutoff[0] * aim.e - aim.c * cutoff[1])
    if could_pass:
        slack -= band_losses(x, node, a, b)
    if not could_pass or slack < 0:
        x.now.nodes -= 1
        return False

    # Try the outer box. `whole` is an axis on which it would be trivial, if there is one.
    whole = -1
    for axis in range(x.now.axes):
        x.found[axis, 0] = code_of(x, i) if axis == last else node[axis, LOWEST]
        x.found[axis, 1] = code_of(x, j - 1) if axis == last else node[axis, HIGHEST]
        if x.found[axis, 1] - x.found[axis, 0] == s.high[x.selector[axis]]:
            whole = axis
    x.now.p, x.now.q = p, x.sums[j, 2] - x.sums[i, 2]
    if whole < 0 and p >= need[x.now.q] and above(score(aim, p, x.now.q), cutoff):
        return True

    axis, side = _loosest_end(x, node, x.ends[i], x.ends[j])
    if axis < 0 and whole >= 0:
        axis, side = _wider_end(node, whole)
    elif axis < 0:  # A threshold rules the best interval out.
        axis, side = _wider_end(node, last)
        for other in range(last):
            if axis < 0:
                axis, side = _wider_end(node, other)
    if axis < 0:
        x.now.nodes -= 1
        return False
    narrow_bands(x, node, a, b, slack)
    narrow_last_axis(x, node, a, b, a * p - b * q - slack)
    if not _make_consistent(x, node):
        x.now.nodes -= 1
    elif node[axis, side] < node[axis, side + 1]:  # Or else it has been narrowed to one place.
        _split(x, axis, side)
    return False

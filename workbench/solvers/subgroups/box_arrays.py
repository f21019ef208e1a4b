"""The arrays of the search for a body's best intervals, and laying the rows out in them.

Each numeric attribute of the body is an *axis*, and an interval on each makes a *box*. Values go by
their *codes*, their positions in the sorted domain. A *node* of the search gives each end of each
interval a range. That makes an outer box, which holds every box of the node, and an inner one,
which lies in all. A row is *positive* if it satisfies the head, and otherwise a counterexample.
"""

from typing import NamedTuple

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.intrinsics import lowest_bit
from workbench.solvers.common.jit import kernel
from workbench.solvers.common.records import record, zeros
from workbench.solvers.subgroups.selectors import Selectors

LOWEST, LOW, HIGH, HIGHEST = range(4)
"""The low end lies from LOWEST to LOW, and the high end from HIGH to HIGHEST."""
OUTSIDE, BETWEEN, INSIDE = 0, 1, 3
"""Of a row: bit 0 is set if it is in the outer box, and bit 1 if it is in the inner."""
BUCKETS = 32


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
    bands: Ints
    """Scratch for bands.py: by axis, end and bucket, the positives and the counterexamples."""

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
            zeros(axes, 2, BUCKETS, 2),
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
def code_of(x: Boxes, g: int) -> int:
    """Of group g, on the last axis."""
    return int(x.codes[x.now.axes - 1, x.ends[g + 1] - 1])

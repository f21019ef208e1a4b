"""A sharper bound for a node of the search for intervals, and narrowing its ranges by that.

A box is worth a for each row in it that satisfies the head (a positive), and −b for each other. A
node gives each end of each interval a range; the rows within that range are the end's *band*. The
plain bound takes every positive of a band and none of its counterexamples. But an end can only take
the band from the inside out, counterexamples and all.

So take the rows that lie in one band, and are sure to pass every other end. The best place for that
end is then a best prefix sum, and what that falls short of the plain bound is the band's *loss*. No
row is in two of these sums, so the losses add up. What is left above the cutoff is the *slack*, and
an end that would lose more than that is ruled out.
"""

from workbench.model.column import Ints
from workbench.solvers.common.jit import kernel
from workbench.solvers.subgroups.box_arrays import (
    BETWEEN,
    BUCKETS,
    HIGH,
    HIGHEST,
    LOW,
    LOWEST,
    Boxes,
    code_of,
)

_BELOW, _ABOVE = 0, 1
_POSITIVES, _OTHERS = 0, 1


@kernel
def _width(node: Ints, axis: int, end: int) -> int:
    if end == _BELOW:
        return int(node[axis, LOW] - node[axis, LOWEST])
    return int(node[axis, HIGHEST] - node[axis, HIGH])


@kernel
def _shift(width: int) -> int:
    """A bucket has 2^shift codes, so that a band needs no sorting."""
    shift = 0
    while BUCKETS << shift < width:
        shift += 1
    return shift


@kernel
def _fill_buckets(x: Boxes, node: Ints, axis: int, begin: int, stop: int) -> None:
    """From the rows begin..stop, for both ends of one axis. Bucket 0 is next to the inner box."""
    last, codes, bands = x.now.axes - 1, x.codes[axis], x.bands[axis]
    for end in range(2):
        for bucket in range(BUCKETS):
            bands[end, bucket, _POSITIVES] = bands[end, bucket, _OTHERS] = 0
    low, high = node[axis, LOW], node[axis, HIGH]
    below, above = _shift(_width(node, axis, _BELOW)), _shift(_width(node, axis, _ABOVE))
    for i in range(begin, stop):
        if (x.where[i] == BETWEEN) & ((codes[i] < low) != (codes[i] > high)):
            bands_in = 0
            for other in range(last):
                code = x.codes[other, i]
                bands_in += int(code < node[other, LOW]) + int(code > node[other, HIGH])
            if bands_in == 1 and codes[i] < low:
                bands[_BELOW, (low - 1 - codes[i]) >> below, 1 - x.positive[i]] += 1
            elif bands_in == 1:
                bands[_ABOVE, (codes[i] - high - 1) >> above, 1 - x.positive[i]] += 1


@kernel
def _best_prefix(buckets: Ints, a: int, b: int, is_exact: bool) -> tuple[int, int]:
    """The most that a band can add, and what the plain bound takes it to add."""
    best = before = plain = 0
    for bucket in range(BUCKETS):
        gain, cost = a * buckets[bucket, _POSITIVES], b * buckets[bucket, _OTHERS]
        best = max(best, before + gain - cost if is_exact else before + gain)
        before, plain = before + gain - cost, plain + gain
    return best, plain


@kernel
def _rows_before(x: Boxes, code: int) -> int:
    """How many rows have a lower code on the last axis."""
    along, low, high = x.codes[x.now.axes - 1], 0, x.now.rows
    while low < high:
        middle = (low + high) // 2
        if along[middle] < code:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def band_losses(x: Boxes, node: Ints, a: int, b: int) -> int:
    """Once `where` is filled in: the sum of the losses, on all axes but the last."""
    last, loss = x.now.axes - 1, 0
    begin, stop = _rows_before(x, node[last, LOW]), _rows_before(x, node[last, HIGH] + 1)
    for axis in range(last):
        _fill_buckets(x, node, axis, begin, stop)
        for end in range(2):
            is_exact = _width(node, axis, end) <= BUCKETS
            best, plain = _best_prefix(x.bands[axis, end], a, b, is_exact)
            loss += plain - best
    return loss


@kernel
def narrow_bands(x: Boxes, node: Ints, a: int, b: int, slack: int) -> None:
    """After `band_losses`: keep each end where its band adds nearly as much as it can."""
    for axis in range(x.now.axes - 1):
        for end in range(2):
            buckets, width = x.bands[axis, end], _width(node, axis, end)
            shift = _shift(width)
            least = _best_prefix(buckets, a, b, shift == 0)[0] - slack
            # How many codes of the band the end may take, at least and at most.
            fewest, most, before = 0 if least <= 0 else width, 0, 0
            for bucket in range((width + (1 << shift) - 1) >> shift):
                gain, cost = a * buckets[bucket, _POSITIVES], b * buckets[bucket, _OTHERS]
                if (before + gain if shift else before + gain - cost) >= least:
                    fewest, most = (
                        min(fewest, (bucket << shift) + 1),
                        min((bucket + 1) << shift, width),
                    )
                before += gain - cost
            if end == _BELOW:
                node[axis, LOWEST], node[axis, LOW] = (
                    node[axis, LOW] - most,
                    node[axis, LOW] - fewest,
                )
            else:
                node[axis, HIGH], node[axis, HIGHEST] = (
                    node[axis, HIGH] + fewest,
                    node[axis, HIGH] + most,
                )


@kernel
def narrow_last_axis(x: Boxes, node: Ints, a: int, b: int, least: int) -> None:
    """Keep the ends of the last axis to those of runs of groups that are worth `least` by the plain
    bound. There is such a run. A *group* is the rows of the outer box with one code on that
    axis."""
    groups, ranges = x.now.groups, node[x.now.axes - 1]
    first_end, last_end, lowest = 0, 0, 0
    for j in range(1, groups + 1):
        before = a * x.sums[j, 0] - b * x.sums[j, 1]
        if before - lowest >= least:
            first_end, last_end = first_end if first_end else j, j
        lowest = min(lowest, before)
    first_start, last_start, highest = -1, -1, a * x.sums[groups, 0] - b * x.sums[groups, 1]
    for i in range(groups - 1, -1, -1):
        before = a * x.sums[i, 0] - b * x.sums[i, 1]
        if highest - before >= least:
            first_start, last_start = i, max(last_start, i)
        highest = max(highest, before)
    ranges[LOW] = min(ranges[LOW], code_of(x, last_start))
    ranges[HIGH] = max(ranges[HIGH], code_of(x, first_end - 1))
    if first_start > 0:
        ranges[LOWEST] = max(ranges[LOWEST], code_of(x, first_start - 1) + 1)
    if last_end < groups:
        ranges[HIGHEST] = min(ranges[HIGHEST], code_of(x, last_end) - 1)

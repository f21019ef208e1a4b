"""Measured points, and what they say without any model."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

RawPoint: TypeAlias = tuple[float, float] | tuple[float, float, bool]


class Point(NamedTuple):
    """One run. If it timed out, `value` is only a lower bound."""

    size: float
    value: float
    timed_out: bool = False


def by_size(points: Iterable[RawPoint]) -> list[list[Point]]:
    """The runs at each size, ascending. Values of 0 or less are left out."""
    usable = (p for each in points if (p := Point(*each)).size > 0 and 0 < p.value < math.inf)
    return [list(runs) for _, runs in groupby(sorted(usable), lambda point: point.size)]


def median(runs: Sequence[Point]) -> Point:
    """It is only a lower bound if it rests on a time-out."""
    ordered = sorted(runs, key=lambda point: (point.timed_out, point.value))
    low, high = ordered[(len(runs) - 1) // 2], ordered[len(runs) // 2]
    middle = low.value if low is high else math.sqrt(low.value) * math.sqrt(high.value)
    return Point(high.size, middle, high.timed_out)


def local_exponents(points: Iterable[RawPoint]) -> dict[tuple[float, float], float]:
    """The slope on log-log axes between neighbouring sizes. A polynomial's settles at its degree,
    and an exponential's grows without end.

    >>> local_exponents([(1, 2), (2, 4), (4, 16), (8, 256)])
    {(1, 2): 1.0, (2, 4): 2.0, (4, 8): 4.0}
    """
    return {
        (a.size, b.size): math.log2(b.value / a.value) / math.log2(b.size / a.size)
        for a, b in pairwise(map(median, by_size(points)))
        if not (a.timed_out or b.timed_out)
    }


def reach(points: Iterable[RawPoint], seconds: float) -> float | None:
    """The largest size whose median run took at most `seconds`."""
    medians = map(median, by_size(points))
    return max((p.size for p in medians if p.value <= seconds and not p.timed_out), default=None)

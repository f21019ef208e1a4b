"""Records as curves: one method in one experiment, by one metric."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import median_low
from typing import NamedTuple

from workbench.experiments.growth.fitting import Fit, fit_within
from workbench.experiments.growth.points import Point, reach
from workbench.experiments.storing.records import Record
from workbench.model import InputError

TIMES = ("seconds", "cpu_seconds")
_ALWAYS_THERE = (*TIMES, "peak_memory", "added_memory")


class Series(NamedTuple):
    experiment: str
    method: str
    unit: str
    points: list[Point]
    failures: list[tuple[float, str]]
    """The size and status of each run that ended in "memory" or "error"."""
    span: float
    """The factor between the experiment's own smallest and largest size that finished."""

    def fit(self) -> Fit:
        return fit_within(self.points, self.span)

    def reach(self, seconds: float) -> float | None:
        """The largest size whose median run took at most so long. A run that failed has not
        solved its instance in any time."""
        failed = [Point(size, 1e300, timed_out=True) for size, _ in self.failures]
        return reach([*self.points, *failed], seconds)


def series_of(records: Sequence[Record], metric: str, by: str = "size") -> list[Series]:
    """The curves that have `metric`: a time, a memory, or a count's name. They run over the
    experiment's own "size", or over the instances' non-null "cells"."""
    if by not in ("size", "cells"):
        raise InputError(f'curves run by "size" or by "cells", not by {by!r}')
    groups: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for r in records:
        groups[r["experiment"], r["method"]].append(r)
    order = list(dict.fromkeys(name for name, _ in groups))
    keys = sorted(groups, key=lambda key: (order.index(key[0]), key[1]))
    found = [_series(groups[key], metric, by) for key in keys]
    if by == "cells" and records and not any(r.get("cells") for r in records):
        raise InputError("these results have no cells: they are older, or make gave no Problem")
    if not any(map(_has_values, found)) and records and metric not in TIMES:
        counts = sorted({name for r in records for name in r.get("counts") or ()})
        known = ", ".join([*_ALWAYS_THERE, *counts])
        raise InputError(f"there is no metric {metric!r} in these results; there are {known}")
    return [
        _with_bounds(s) for s in found if _has_values(s) or (s.failures and metric in _ALWAYS_THERE)
    ]


def series_named(
    records: Iterable[Record], experiment: str, metric: str = "seconds"
) -> list[Series]:
    """The curves of one experiment: one for each method that has `metric`."""
    return series_of([record for record in records if record["experiment"] == experiment], metric)


def _series(records: Sequence[Record], metric: str, by: str) -> Series:
    unit = "non-null cells" if by == "cells" else records[0].get("unit") or "size"
    done = [r["size"] for r in records if r["status"] == "ok" and r["size"] > 0] or [1]
    series = Series(
        records[0]["experiment"], records[0]["method"], unit, [], [], max(done) / min(done)
    )
    known: dict[int, list[float]] = defaultdict(list)
    for r in records:
        known[r["size"]] += [r[by]] if r.get(by) else []
    x = None
    for r in sorted(records, key=lambda r: r["size"]):
        # The seeds of one size stay together. If none got as far as an instance, the last x stands.
        x = median_low(known[r["size"]]) if known[r["size"]] else x
        value = {**(r.get("counts") or {}), **r}.get(metric)
        if x is not None and r["status"] in ("memory", "error"):
            series.failures.append((x, r["status"]))
        elif x is None or not known[r["size"]]:
            continue
        elif r["status"] == "ok" and isinstance(value, int | float):
            series.points.append(Point(x, value))
        elif r["status"] == "timeout":
            # Of any metric but wall time, a time-out says only that it is large.
            series.points.append(Point(x, (r["seconds"] or 0) if metric == "seconds" else 0, True))
    return series


def _has_values(series: Series) -> bool:
    return any(point.value or not point.timed_out for point in series.points)


def _with_bounds(series: Series) -> Series:
    """A run that timed out is taken to have counted at least as far as any that finished."""
    points = []
    for point in series.points:
        finished = (p.value for p in series.points if not p.timed_out and p.size <= point.size)
        unknown = point.timed_out and not point.value
        points.append(point._replace(value=max(finished, default=0)) if unknown else point)
    return series._replace(points=points)

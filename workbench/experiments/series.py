"""Records as curves: one method in one experiment, by one metric."""

from collections.abc import Sequence
from typing import NamedTuple

from workbench.experiments.fitting import Point
from workbench.experiments.store import Record
from workbench.model import InputError

TIMES = ("seconds", "cpu_seconds")


class Series(NamedTuple):
    experiment: str
    method: str
    unit: str
    points: list[Point]


def series_of(records: Sequence[Record], metric: str) -> list[Series]:
    """The curves that have `metric`: "seconds", "cpu_seconds", "peak_memory" or a count's name."""
    found: dict[tuple[str, str], Series] = {}
    for r in records:
        key = r["experiment"], r["method"]
        points = found.setdefault(key, Series(*key, r.get("unit") or "size", [])).points
        value = {**(r.get("counts") or {}), **r}.get(metric)
        if r["status"] == "ok" and isinstance(value, int | float):
            points.append(Point(r["size"], value))
        elif r["status"] == "timeout":
            # Of any metric but wall time, a time-out says only that it is large.
            points.append(Point(r["size"], (r["seconds"] or 0) if metric == "seconds" else 0, True))
    order = list(dict.fromkeys(r["experiment"] for r in records))
    curves = [
        _with_bounds(s) for s in found.values() if any(p.value or not p.timed_out for p in s.points)
    ]
    if not curves and records and metric not in TIMES:
        counts = sorted({name for r in records for name in r.get("counts") or ()})
        known = ", ".join([*TIMES, "peak_memory", *counts])
        raise InputError(f"there is no metric {metric!r} in these results; there are {known}")
    return sorted(curves, key=lambda s: (order.index(s.experiment), s.method))


def _with_bounds(series: Series) -> Series:
    """A run that timed out is taken to have counted at least as far as any that finished."""
    points = []
    for point in series.points:
        finished = (p.value for p in series.points if not p.timed_out and p.size <= point.size)
        unknown = point.timed_out and not point.value
        points.append(point._replace(value=max(finished, default=0)) if unknown else point)
    return series._replace(points=points)

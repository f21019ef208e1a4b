"""Drawing one curve, with every run that did not finish."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

from workbench.display.style import INK
from workbench.experiments.growth.points import median
from workbench.experiments.growth.series import Series

_MARKS = {
    "timeout": ("^", "timed out: a lower bound"),
    "memory": ("s", "out of memory"),
    "error": ("x", "error"),
}


def draw_curve(axes: Axes, curve: Series, colour: str, **style: Any) -> tuple[float, float] | None:
    """The median and the range. Dots lead on to the first median that timed out. Returns the last
    median that did not, if there is one."""
    floor = 0 if axes.get_yscale() == "log" else -1
    points = sorted(point for point in curve.points if point.value > floor)
    groups = [list(runs) for _, runs in groupby(points, lambda point: point.size)]
    medians = [median(runs) for runs in groups]
    done = [
        (m.size, m.value, runs[0].value, runs[-1].value)
        for m, runs in zip(medians, groups, strict=True)
        if not m.timed_out
    ]
    sizes, values, lows, highs = list(zip(*done, strict=True)) or [()] * 4
    axes.fill_between(sizes, lows, highs, color=colour, alpha=0.15, linewidth=0)
    line = axes.plot(sizes, values, color=colour, markersize=4.5, **style)[0]
    path = [each[:2] for each in done[-1:]]
    path += [m[:2] for m in medians if m.timed_out and (not done or m.size > done[-1][0])][:1]
    if len(path) == 2:
        axes.plot(*zip(*path, strict=True), ":", color=colour, linewidth=line.get_linewidth())

    late = [point[:2] for point in points if point.timed_out]
    _mark(axes, "timeout", late, colour)
    for status in ("memory", "error"):
        # These have no value, so they stand on the upper edge.
        failed = [(x, 1.0) for x, how in curve.failures if how == status]
        _mark(axes, status, failed, colour, transform=axes.get_xaxis_transform(), clip_on=False)
    return (sizes[-1], values[-1]) if done else None


def _mark(
    axes: Axes, status: str, places: list[tuple[float, float]], colour: str, **style: Any
) -> None:
    if places:
        marker = _MARKS[status][0]
        axes.plot(
            *zip(*places, strict=True), marker, color=colour, mfc="none", ms=7, gid=status, **style
        )


def key_to_marks(*axes: Axes) -> dict[str, Line2D]:
    """Legend entries for the kinds of failure that have been drawn."""
    drawn = {line.get_gid() for each in axes for line in each.lines}
    return {
        text: Line2D([], [], linestyle="", marker=marker, color=INK, markerfacecolor="none")
        for status, (marker, text) in _MARKS.items()
        if status in drawn
    }


def name_ticks(axis: Axis, names: Mapping[float, str]) -> None:
    """Put ticks at just these values, in words."""
    axis.set_major_locator(FixedLocator(sorted(names)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: names.get(value, "")))
    axis.set_minor_locator(NullLocator())

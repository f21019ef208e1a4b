"""The figure that shows L, P and NP apart.

An experiment's name begins with its class, and goes on to say what the family is.
"""

from collections.abc import Sequence
from math import log
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator

from workbench.experiments.curves import draw_curve, key_to_marks
from workbench.experiments.labels import End, label_ends
from workbench.experiments.points import Point, by_size, median
from workbench.experiments.results import Results
from workbench.experiments.series import Series, series_of
from workbench.experiments.style import BLUE, GREEN, INK, ORANGE, Picture, label

_COLOURS = {"L": BLUE, "P": GREEN, "NP": ORANGE}
_PALE = "#7E93A3"
_LOG_SPACE = ("sparse", "fixed-schema")
_METHODS = {"sat": "SAT"}
_PROJECTED = 360
"""How far beyond the time limit curves are continued: from 10 s to an hour."""
_CAPTION = (
    "L: solvable in logarithmic space. P: in polynomial time.\n"
    "Both axes are logarithmic. Lines are medians, and bands the range over seeds."
)
_LEAST_BYTES = 1 << 16
"""Memory is measured in pages, so less than this is noise."""


def separation_figure(results: Results, side_panels: bool = True) -> Picture:
    """Time against cells; and beside it memory, and one solver on all three classes."""
    figure = Picture(13 if side_panels else 9, 7.2 if side_panels else 6)
    grid = figure.add_gridspec(2, 2 if side_panels else 1, width_ratios=[2, 1][: 1 + side_panels])
    times = series_of(list(results), "seconds", by="cells")
    limit = max(record["timeout"] for record in results)
    panels = [_time_panel(figure.add_subplot(grid[:, 0]), times, limit)]
    if side_panels:
        panels.append(_space_panel(figure.add_subplot(grid[0, 1]), results))
        panels.append(_control_panel(figure.add_subplot(grid[1, 1]), times, limit))
    marks = key_to_marks(*(axes for axes, _ in panels))
    figure.legend(
        marks.values(), marks, loc="outside lower left", ncols=3, frameon=False, fontsize=9
    )
    figure.supxlabel(_CAPTION, fontsize=9, x=0.55)
    for i, (axes, ends) in enumerate(panels):
        label_ends(axes, ends, size=9 if i else 10.5)
    return figure


def _time_panel(axes: Axes, curves: Sequence[Series], limit: float) -> tuple[Axes, list[End]]:
    _set_up(axes, "NP-complete problems hit a wall. L and P go on.", size=15)
    ends, pale, wall, top = [], [], [], limit * _PROJECTED
    for curve in curves:
        kind, family = _kind(curve), _family(curve)
        if curve.method in _LOG_SPACE:
            pale.append(draw_curve(axes, curve, _PALE, linewidth=1))
        elif kind == "NP" or not _is_control(curve, curves):
            draw_curve(axes, curve, _COLOURS[kind], to_the_limit=False, linewidth=2.4)
            end = _project(axes, curve, top)
            if end and kind == "NP" and curve.method != "sat-plain":
                wall.append((end, _METHODS.get(curve.method, curve.method)))
            elif end:
                text = (
                    "NP-complete,\nby plain SAT" if kind == "NP" else fill(f"{kind}: {family}", 13)
                )
                ends.append(End(text, *end, _COLOURS[kind], bold=True))
    if wall:
        # They lie too close together for a label each.
        methods = " or ".join(sorted({method for _, method in wall}))
        ends.append(End(f"NP-complete,\nby {methods}", *max(wall)[0], ORANGE, bold=True))
    ends.sort(key=lambda end: end.x)
    text = "L in tiny memory:\ntime traded\nfor space"
    ends += [End(text, *end, _PALE) for end in sorted(filter(None, pale))[:1]]
    _time_axis(axes, limit, headroom=_PROJECTED * 12)
    axes.set_xlim(right=axes.get_xlim()[1] * 40)
    axes.axhspan(limit, axes.get_ylim()[1], color=INK, alpha=0.04, linewidth=0)
    note = "Not measured in\nthe grey area: each\ncurve is continued\nat its last slope."
    axes.text(0.01, top / 7, note, transform=axes.get_yaxis_transform(), size=9.5, style="italic")
    return axes, ends


def _project(axes: Axes, curve: Series, top: float) -> tuple[float, float] | None:
    """An arrow at the slope over the last three sizes. That flatters a curve that still bends."""
    if len(done := _finished(curve)) < 2:
        return None
    x, y, _ = done[-1]
    # It must stay above a median that timed out, and at slope 1 or more, to read the table.
    late = [p for p in map(median, by_size(curve.points)) if p.timed_out and p.size > x]
    slope = max(_last_slope(curve), 1, *(log(p.value / y) / log(p.size / x) for p in late))
    end, colour = (x * (top / y) ** (1 / slope), top), _COLOURS[_kind(curve)]
    axes.plot((x, end[0]), (y, top), color=colour, linewidth=1.2, linestyle=(0, (4, 3)))
    head = {"arrowstyle": "-|>", "color": colour, "linewidth": 0, "mutation_scale": 16}
    axes.annotate("", end, (x, y), arrowprops=head)
    return end


def _finished(curve: Series) -> list[Point]:
    return [point for point in map(median, by_size(curve.points)) if not point.timed_out]


def _last_slope(curve: Series) -> float:
    first, *_, last = _finished(curve)[-3:]
    return log(last.value / first.value) / log(last.size / first.size)


def _control_panel(axes: Axes, curves: Sequence[Series], limit: float) -> tuple[Axes, list[End]]:
    _set_up(axes, "The same search on all: only NP gets steeper", size=11)
    ends = []
    for kind, colour in _COLOURS.items():
        for curve in [c for c in curves if _kind(c) == kind and c.method == "search"][:1]:
            if end := draw_curve(axes, curve, colour, linewidth=2):
                ends.append(End(kind, *end, colour, bold=True))
    _time_axis(axes, limit, headroom=8)
    axes.set_xlim(right=axes.get_xlim()[1] * 30)
    return axes, ends


def _space_panel(axes: Axes, results: Results) -> tuple[Axes, list[End]]:
    _set_up(axes, "Given time, L needs next to no memory", size=11)
    ends: dict[str, End] = {}
    for curve in series_of(list(results), "added_memory", by="cells"):
        if curve.method in ("search", "polynomial") and not (
            _kind(curve) == "P" and curve.method == "search"
        ):
            points = [p for p in curve.points if not p.timed_out and p.value >= _LEAST_BYTES]
            kind = _kind(curve)
            if end := draw_curve(
                axes, curve._replace(points=points), _COLOURS[kind], linewidth=1.5
            ):
                text = "NP-complete" if kind == "NP" else f"{kind}, fast"
                ends.setdefault(kind, End(text, *end, _COLOURS[kind], bold=True))
    for curve in series_of(list(results), "work_bits", by="cells"):
        points = [Point(p.size, p.value / 8) for p in curve.points if not p.timed_out]
        if end := draw_curve(axes, curve._replace(points=points), _PALE, linewidth=2):
            ends["log space"] = End("L in tiny memory", *end, _PALE, bold=True)
    _ticks(axes.yaxis, {1: "1 byte", 1e3: "1 kB", 1e6: "1 MB", 1e9: "1 GB"})
    axes.set(ylabel="memory beyond the table itself", ylim=(0.5, axes.get_ylim()[1] * 20))
    return axes, list(ends.values())


def _set_up(axes: Axes, title: str, size: float) -> None:
    axes.set(xscale="log", yscale="log", xlabel="size of the table (non-null cells)")
    axes.set_title(title, fontsize=size, loc="left", weight="bold" if size > 12 else "normal")
    names = {1e2: "100", 1e4: "10,000", 1e6: "1 million", 1e8: "100 million", 1e10: "10 billion"}
    _ticks(axes.xaxis, names)
    axes.grid(alpha=0.2)
    axes.spines[["top", "right"]].set_visible(False)


def _time_axis(axes: Axes, limit: float, headroom: float) -> None:
    _ticks(
        axes.yaxis,
        {
            1e-3: "1 ms",
            1e-2: "10 ms",
            0.1: "0.1 s",
            1: "1 s",
            10: "10 s",
            60: "1 min",
            3600: "1 hour",
        },
    )
    axes.set(ylabel="time to answer", ylim=(axes.get_ylim()[0], limit * headroom))
    axes.axhline(limit, color=INK, linewidth=0.7, linestyle="--", alpha=0.6)
    where = axes.get_yaxis_transform()
    axes.text(0.01, limit * 0.9, "time limit", transform=where, size=8.5, va="top", color=INK)


def _ticks(axis: Any, names: dict[float, str]) -> None:
    axis.set_major_locator(FixedLocator(sorted(names)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: names.get(value, "")))
    axis.set_minor_locator(NullLocator())


def _kind(curve: Series) -> str:
    return curve.experiment.split()[0]


def _family(curve: Series) -> str:
    return label(curve.experiment.partition(" ")[2].partition(",")[0])


def _is_control(curve: Series, curves: Sequence[Series]) -> bool:
    """Is it there only for the control, beside a faster method on the same family?"""
    return any(
        c.experiment == curve.experiment.partition(",")[0] != curve.experiment for c in curves
    )

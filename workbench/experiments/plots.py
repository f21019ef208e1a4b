"""Scaling plots."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from workbench.experiments.fitting import Fit, fit, median
from workbench.experiments.series import Series
from workbench.experiments.style import COLOURS, INK, MARKERS, Picture, label
from workbench.model import InputError

_SCALES = {
    "loglog": ("log", "log", "log-log: a polynomial is straight"),
    "semilog": ("linear", "log", "semi-log: an exponential is straight"),
    "logx": ("log", "linear", "log x: a logarithm is straight"),
    "linear": ("linear", "linear", ""),
}
_METRICS = {
    "seconds": "time (s)",
    "cpu_seconds": "CPU time (s)",
    "peak_memory": "peak memory (bytes)",
}
_MOST_EXPERIMENTS = 60


def scaling_figure(
    curves: Sequence[Series], metric: str, scale: str, overlay: bool, fits: bool
) -> Picture:
    if not curves:
        raise InputError("there is nothing to plot: no measurement has finished")
    scales = ["loglog", "semilog"] if scale == "both" else [scale]
    groups = [list(g) for _, g in groupby(curves, lambda s: overlay or s.experiment)]
    if len(groups) > _MOST_EXPERIMENTS:
        raise InputError(f"{len(groups)} experiments are too many for one figure; select some")
    across = 2 if len(scales) == 2 else min(len(groups), 3)
    down = -(-len(groups) * len(scales) // across)
    figure = Picture(max(6.0, 5.0 * across), 3.9 * down)
    names = sorted({_name(s, overlay, curves) for s in curves}) if not overlay else None
    for i, group in enumerate(groups):
        found = [fit(s.points) if fits else None for s in group]
        labels = [_name(s, overlay, curves) for s in group]
        styles = [(names or labels).index(text) for text in labels]
        for j, each in enumerate(scales):
            axes = figure.add_subplot(down, across, i * len(scales) + j + 1)
            _draw_curves(axes, group, found, labels, styles, metric, each, legend=j == 0)
            title = "" if overlay else f"{label(group[0].experiment, 48)}\n"
            axes.set_title((title + _SCALES[each][2]).strip(), fontsize=10)
    return figure


def draw_overlaid(axes: Axes, curves: Sequence[Series], metric: str, scale: str) -> None:
    fits, labels = [fit(s.points) for s in curves], [_name(s, True, curves) for s in curves]
    _draw_curves(axes, curves, fits, labels, range(len(curves)), metric, scale)


def _draw_curves(
    axes: Axes,
    curves: Sequence[Series],
    fits: Sequence[Fit | None],
    labels: Sequence[str],
    styles: Sequence[int],
    metric: str,
    scale: str,
    legend: bool = True,
) -> None:
    x_scale, y_scale, _ = _scale(scale)
    axes.set(xscale=x_scale, yscale=y_scale)
    handles = [
        _draw(axes, curve, style, floor=0 if y_scale == "log" else -1)
        for curve, style in zip(curves, styles, strict=True)
    ]
    # Fits may run far off; the measurements decide the range.
    axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim())
    texts = []
    for curve, found, handle, text in zip(curves, fits, handles, labels, strict=True):
        law = found and found.law
        texts.append(label(text, 44) + (f": {law}" if law else ": inconclusive" if found else ""))
        if law:
            sizes = np.geomspace(min(curve.points).size, max(curve.points).size, 100)
            axes.plot(sizes, law(sizes), "--", color=handle.get_color(), linewidth=1)
    if any(found and found.law for found in fits):
        handles.append(Line2D([], [], linestyle="--", color=INK, linewidth=1))
        texts.append("fitted on the smaller sizes")
    if any(point.timed_out for curve in curves for point in curve.points):
        handles.append(Line2D([], [], linestyle="", marker="^", color=INK, markerfacecolor="none"))
        texts.append("timed out: a lower bound")
    if legend:
        axes.legend(handles, texts, fontsize=8, framealpha=0.85)
    axes.set_xlabel(
        label(", ".join(dict.fromkeys(f"{c.unit}" for c in curves)) + ", n" * any(fits))
    )
    axes.set_ylabel(label(_METRICS.get(metric, metric.replace("_", " "))) + ", median and range")
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    low, high = axes.get_xlim()
    if x_scale == "log" and high < 100 * low:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5) if high < 20 * low else (1, 3)))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())


def _draw(axes: Axes, curve: Series, style: int, floor: float) -> Line2D:
    colour, marker = COLOURS[style % len(COLOURS)], MARKERS[style % len(MARKERS)]
    points = sorted(point for point in curve.points if point.value > floor)
    rows: list[tuple[float, ...]] = []
    for size, group in groupby(points, lambda point: point.size):
        runs = list(group)
        value, is_bound = median(runs)
        if not is_bound:
            rows.append((size, value, runs[0].value, runs[-1].value))
    columns: list[Any] = list(zip(*rows, strict=True)) or [[]] * 4
    sizes, values, lows, highs = columns
    axes.fill_between(sizes, lows, highs, color=colour, alpha=0.15, linewidth=0)
    late = [point for point in points if point.timed_out]
    axes.plot([p.size for p in late], [p.value for p in late], "^", color=colour, mfc="none", ms=8)
    return axes.plot(sizes, values, color=colour, marker=marker, markersize=4.5, linewidth=1.5)[0]


def _scale(name: str) -> tuple[str, str, str]:
    if name not in _SCALES:
        raise InputError(f"there is no scale {name!r}; choose from {', '.join(_SCALES)}")
    return _SCALES[name]


def _name(series: Series, overlay: bool, curves: Sequence[Series]) -> str:
    if not overlay:
        return series.method
    several = sum(s.experiment == series.experiment for s in curves) > 1
    return f"{series.experiment}, {series.method}" if several else series.experiment

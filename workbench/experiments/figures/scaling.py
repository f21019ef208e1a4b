"""Scaling plots."""

from collections.abc import Sequence
from itertools import groupby
from typing import cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter
from matplotlib.transforms import offset_copy

from workbench.display.style import COLOURS, INK, MARKERS, Picture, label
from workbench.experiments.figures.curves import draw_curve, key_to_marks
from workbench.experiments.growth.fitting import Fit
from workbench.experiments.growth.series import Series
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
    "added_memory": "memory added (bytes)",
}
_MOST_EXPERIMENTS = 60


def scaling_figure(
    curves: Sequence[Series],
    metric: str,
    scale: str,
    overlay: bool,
    fits: bool,
    title: str | None,
    size: tuple[float, float] | None,
) -> Picture:
    if not curves:
        raise InputError("there is nothing to plot: no measurement has finished")
    scales = ["loglog", "semilog"] if scale == "both" else [scale]
    groups = [list(g) for _, g in groupby(curves, lambda s: overlay or s.experiment)]
    if len(groups) > _MOST_EXPERIMENTS:
        raise InputError(f"{len(groups)} experiments are too many for one figure; select some")
    across = 2 if len(scales) == 2 else min(len(groups), 3)
    down = -(-len(groups) * len(scales) // across)
    height = 4.1 + 0.17 * max(map(len, groups))
    figure = Picture(*_checked(size or (max(6.0, 5.0 * across), height * down)))
    if title:
        figure.suptitle(label(title, 200), wrap=True)
    names = sorted({_name(s, overlay, curves) for s in curves}) if not overlay else None
    for i, group in enumerate(groups):
        found = [s.fit() if fits else None for s in group]
        labels = [_name(s, overlay, curves) for s in group]
        styles = [(names or labels).index(text) for text in labels]
        for j, each in enumerate(scales):
            axes = figure.add_subplot(down, across, i * len(scales) + j + 1)
            _draw_curves(axes, group, found, labels, styles, metric, each, legend=j == 0)
            heading = "" if overlay else f"{label(group[0].experiment, 48)}\n"
            axes.set_title((heading + _SCALES[each][2]).strip(), fontsize=10)
    return figure


def draw_overlaid(axes: Axes, curves: Sequence[Series], metric: str, scale: str) -> None:
    fits, labels = [s.fit() for s in curves], [_name(s, True, curves) for s in curves]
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
    handles = []
    for curve, style in zip(curves, styles, strict=True):
        colour, marker = COLOURS[style % len(COLOURS)], MARKERS[style % len(MARKERS)]
        draw_curve(axes, curve, colour, marker=marker)
        handles.append(Line2D([], [], color=colour, marker=marker, markersize=4.5))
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
    if legend:
        marks = key_to_marks(axes)
        # Below the axes, where it can cover nothing.
        below = offset_copy(axes.transAxes, cast(Figure, axes.figure), y=-36, units="points")
        axes.legend(
            [*handles, *marks.values()],
            [*texts, *marks],
            loc="upper left",
            bbox_to_anchor=(0, 0),
            bbox_transform=below,
            fontsize=8,
            frameon=False,
        )
    units = ", ".join(dict.fromkeys(f"{c.unit}" for c in curves))
    axes.set_xlabel(label(f"{units}, n" if any(fits) else units))
    axes.set_ylabel(label(_METRICS.get(metric, metric.replace("_", " "))) + ", median and range")
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    low, high = axes.get_xlim()
    if x_scale == "log" and high < 100 * low:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5) if high < 20 * low else (1, 3)))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())


def _checked(size: tuple[float, float]) -> tuple[float, float]:
    match size:
        case [int() | float() as width, int() | float() as height] if (
            2 <= min(size) <= max(size) <= 400
        ):
            return width, height
    raise InputError(f"a size is a width and a height, from 2 to 400 inches, not {size!r}")


def _scale(name: str) -> tuple[str, str, str]:
    if name not in _SCALES:
        raise InputError(f"there is no scale {name!r}; choose from {', '.join(_SCALES)}")
    return _SCALES[name]


def _name(series: Series, overlay: bool, curves: Sequence[Series]) -> str:
    if not overlay:
        return series.method
    several = sum(s.experiment == series.experiment for s in curves) > 1
    return f"{series.experiment}, {series.method}" if several else series.experiment

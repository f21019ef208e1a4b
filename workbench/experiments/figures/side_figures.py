"""The smaller figures beside the main one: the paper's own reductions, and space."""

from collections.abc import Iterable
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes

from workbench.display.style import BLUE, GREEN, INK, ORANGE, PINK, Picture
from workbench.experiments.figures.curves import draw_curve, name_ticks
from workbench.experiments.figures.figure_5 import WORK, law_text
from workbench.experiments.figures.separation import ROW_TICKS
from workbench.experiments.growth.points import Point
from workbench.experiments.growth.series import Series, series_named, series_of
from workbench.experiments.storing.records import Record

_THEOREMS = {"3.1": "support", "3.4": "confidence", "3.5": "gain", "6.1": "support, s fixed"}
_SPACE = (
    ("P confidence, zeros", "L confidence, zeros, in log space", GREEN, "confidence without nulls"),
    ("L support, items", "L support, items, in log space", BLUE, "sparse baskets"),
)
_LEAST_BYTES = 1 << 16
"""Memory is measured in pages, so less than this is noise."""


def reductions_figure(results: Iterable[Record]) -> Picture:
    """Counted work against the nodes of the graph, from the suite `separation`."""
    figure = Picture(10, 7)
    figure.suptitle("The paper's four reductions. On these axes an exponential is a straight line.")
    panels = figure.subplots(2, 2, sharex=True, sharey=True).ravel()
    for axes, (theorem, index) in zip(panels, _THEOREMS.items(), strict=True):
        axes.set(yscale="log", title=f"Theorem {theorem}: {index}")
        records = [r for r in results if r["experiment"].startswith(f"NP Theorem {theorem}")]
        for method, colour, what in (("sat", PINK, "conflicts"), ("search", ORANGE, "branches")):
            own = [record for record in records if record["method"] == method]
            for curve in series_of(own, WORK[method]):
                _draw_with_its_law(axes, curve, colour, f"{what} of {method}")
        axes.set(xlabel="nodes of the graph, n", ylabel="counted work")
        axes.legend(loc="upper left", frameon=False, fontsize=9)
        axes.label_outer()
        _tidy(axes)
    figure.supxlabel(
        "Points are medians, and bands the range over the graphs. A thin line is the law, fitted "
        "without the largest sixth of the sizes.\n? means that no law won clearly, and † that b^√n "
        "fits as well. All four are built on the same graphs.",
        size=9,
    )
    return figure


def _draw_with_its_law(axes: Axes, curve: Series, colour: str, what: str) -> None:
    found = curve.fit()
    draw_curve(axes, curve, colour, marker="o", linestyle="", label=f"{what}: {law_text(found)}")
    if found.law is not None:
        sizes = np.linspace(min(curve.points).size, max(curve.points).size, 100)
        axes.plot(sizes, found.law(sizes), color=INK, linewidth=0.8)


def space_figure(results: Iterable[Record]) -> Picture:
    """Two twins of the main figure, each by our fastest method and by its log-space machine."""
    figure = Picture(8.5, 5)
    axes = figure.add_subplot(xscale="log", yscale="log", title="Memory beyond the table itself")
    for fast, small, colour, name in _SPACE:
        (curve,) = series_named(results, fast, "added_memory")
        points = [p for p in curve.points if not p.timed_out and p.value >= _LEAST_BYTES]
        label = f"{name}, by {curve.method}"
        draw_curve(axes, curve._replace(points=points), colour, marker="o", label=label)

        (curve,) = series_named(results, small, "work_bits")
        points = [Point(p.size, p.value / 8) for p in curve.points if not p.timed_out]
        label = f"the same by the machine {curve.method}"
        draw_curve(axes, curve._replace(points=points), colour, linestyle="--", label=label)
    name_ticks(axes.xaxis, ROW_TICKS)
    name_ticks(axes.yaxis, {1: "1 byte", 10: "10 bytes", 1e3: "1 kB", 1e6: "1 MB", 1e9: "1 GB"})
    axes.set(xlabel="rows in the table", ylim=(1, None))
    axes.legend(loc="center right", bbox_to_anchor=(1, 0.33), frameon=False, fontsize=9)
    caption = (
        "For a machine, the bits of its registers. For a fast method, the resident memory that it "
        "adds, from 64 kB up. Each curve ends where its runs pass the time limit."
    )
    figure.supxlabel(fill(caption, 110), size=9)
    _tidy(axes)
    return figure


def _tidy(axes: Axes) -> None:
    axes.grid(alpha=0.2)
    axes.spines[["top", "right"]].set_visible(False)

"""The main figure: six twins (see twins.py), by time against rows. It draws only what was measured.

Above the curves each twin has a card, with the top of its table and what sets it apart.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import ConnectionPatch

from workbench.display.style import BLUE, GREEN, INK, ORANGE, Picture
from workbench.experiments.figures.curves import draw_curve, name_ticks
from workbench.experiments.growth.series import Series, series_of
from workbench.experiments.storing.records import Record
from workbench.experiments.twins import FIXED_COLUMNS, TWINS
from workbench.model import InputError

ROW_TICKS = {10.0**i: f"{10**i:,}" for i in range(2, 6)} | {1e6: "1 million", 1e7: "10 million"}

_TIME_TICKS = {1e-4: "0.1 ms", 1e-3: "1 ms", 1e-2: "10 ms", 0.1: "0.1 s", 1: "1 s", 10: "10 s"}
_CLASS_NAMES = {"NP": "NP-complete", "P": "in P", "L": "in L"}
_CAPTION = (
    "A few random cells in each row are marked, in the same way in all six. There is a column for "
    "every four rows, but F keeps 12. Theorems are the paper's; L is logarithmic space.\n"
    "The question: is there a rule “if these columns have these values, so has that one” with many "
    "conditions that holds on enough rows (support), or is right often enough (confidence)?\n"
    "D is always a YES, and has its own algorithm. The others are set to be a NO, for one and the "
    "same solver. E asks for a shorter rule, as its rows are short, and repeats one row.\n"
    "Both axes are logarithmic. Dots are medians over random tables, and bands their range. A "
    "triangle marks runs that were stopped at the limit; without one, no larger size was tried."
)


class Card(NamedTuple):
    letter: str
    twin: str
    colour: str
    measure: str
    difference: str


CARDS = (
    Card("A", "NP support, nulls", ORANGE, "support", "the marks are nulls\n(the blank cells)"),
    Card("B", "NP support, zeros", "#8A3000", "support", "as A, but the marks\nare zeros"),
    Card(
        "C",
        "NP confidence, nulls",
        "#C98A00",
        "confidence",
        "as A, but by confidence,\nwith a row per column added",
    ),
    Card("D", "P confidence, zeros", GREEN, "confidence", "as B, but by confidence"),
    Card("E", "L support, items", BLUE, "support", "as A, but the marks are\nthe only values"),
    Card(
        "F", "L support, 12 columns", "#3A3A9E", "support", "as B, but never more\nthan 12 columns"
    ),
)


def separation_figure(results: Iterable[Record]) -> Picture:
    """`results` are those of the suite `twins`, or of a smaller run of its six main twins."""
    records = [r for r in results if any(r["experiment"] == card.twin for card in CARDS)]
    by_name = {curve.experiment: curve for curve in series_of(records, "seconds")}
    if missing := [card.twin for card in CARDS if card.twin not in by_name]:
        raise InputError(f"the figure needs results for the twin {missing[0]!r}")
    limit = max(record["timeout"] for record in records)
    reached = {card.twin: int(by_name[card.twin].reach(limit) or 0) for card in CARDS}

    figure = Picture(13, 9, layout="none")
    figure.text(0.012, 0.975, _title(reached, limit), size=15, weight="bold", va="top")
    figure.text(0.012, 0.012, _CAPTION, size=9, va="bottom", linespacing=1.5)
    axes = figure.add_axes((0.07, 0.165, 0.915, 0.435), xscale="log", yscale="log")
    for i, card in enumerate(CARDS):
        thumbnail = figure.add_axes((0.018 + i * 0.165, 0.705, 0.148, 0.115))
        _draw_card(thumbnail, card, reached[card.twin])
        _draw_twin(axes, by_name[card.twin], card, thumbnail)
    _label_axes(axes, limit)
    return figure


def _title(reached: dict[str, int], limit: float) -> str:
    """Made of the measured numbers, so that it is true of any run."""
    hard = max(rows for twin, rows in reached.items() if twin.startswith("NP"))
    easy = min(rows for twin, rows in reached.items() if not twin.startswith("NP"))
    return (
        f"One random table, six readings. In {limit:g} s, the NP-complete ones reach {hard:,} "
        f"rows, the others {easy:,} or more."
    )


def _draw_twin(axes: Axes, curve: Series, card: Card, thumbnail: Axes) -> None:
    """The curve, and a thin line from its last dot to its card."""
    end = draw_curve(axes, curve, card.colour, linewidth=2.4, marker="o")
    if end is not None:
        leader = ConnectionPatch(end, (0.5, -0.42), axes.transData, thumbnail.transAxes, shrinkA=7)
        leader.set(color=card.colour, linewidth=0.7, alpha=0.8)
        axes.figure.add_artist(leader)


def _draw_card(axes: Axes, card: Card, rows: int) -> None:
    kind = _CLASS_NAMES[card.twin.split()[0]]
    centred = {"transform": axes.transAxes, "ha": "center", "va": "top"}
    axes.text(0.5, 1.98, f"{card.letter}: {kind}", centred, size=14, weight="bold", c=card.colour)
    theorem = f"{card.measure}, Theorem {TWINS[card.twin].theorem}"
    axes.text(0.5, 1.72, theorem, centred, size=10, color=card.colour)
    axes.text(0.5, 1.47, card.difference, centred, size=10.5, color=INK)
    axes.text(0.5, -0.12, f"{rows:,} rows", centred, size=13, weight="bold", color=card.colour)
    _draw_thumbnail(axes, card)


def _draw_thumbnail(axes: Axes, card: Card) -> None:
    """Some rows of the twin's real table, at the size at which all have the same marks."""
    marked_rows = 4 * FIXED_COLUMNS
    has_gadget = card.twin == "NP confidence, nulls"
    size = marked_rows + FIXED_COLUMNS if has_gadget else marked_rows
    table = list(TWINS[card.twin].make(size, 0).database.rows())
    shown = table[:4] + table[marked_rows : marked_rows + 2] if has_gadget else table[:6]

    fills = {1: to_rgba(card.colour, 0.3), 0: to_rgba(INK, 0.85), None: to_rgba("white")}
    axes.imshow([[fills[cell] for cell in row] for row in shown], aspect="auto")  # type: ignore[index]
    for (i, j), cell in np.ndenumerate(np.array(shown, dtype=object)):
        if cell is not None:
            ink = INK if cell else "white"
            axes.text(j, i, str(cell), ha="center", va="center", size=7.5, color=ink)
    right, bottom = FIXED_COLUMNS - 0.5, len(shown) - 0.5
    axes.hlines(np.arange(-0.5, bottom + 1), -0.5, right, colors="#999999", linewidth=0.4)
    axes.vlines(np.arange(-0.5, right + 1), -0.5, bottom, colors="#999999", linewidth=0.4)
    if has_gadget:
        axes.hlines(3.5, -0.5, right, colors=INK, linewidth=1.5)
    if card.twin.endswith("12 columns"):
        axes.vlines(right + 0.15, -0.5, bottom, colors=INK, linewidth=4)
    else:
        axes.text(right + 0.2, bottom / 2 - 0.25, "…", va="center", size=12, color=INK)
    axes.set(xlim=(-0.6, right + 1.3), ylim=(bottom + 0.1, -0.6))
    axes.set_axis_off()


def _label_axes(axes: Axes, limit: float) -> None:
    name_ticks(axes.xaxis, ROW_TICKS)
    name_ticks(axes.yaxis, _TIME_TICKS)
    axes.set_ylim(top=limit * 1.25)
    axes.set_xlabel("rows in the table", size=12)
    axes.set_ylabel("time to answer", size=12)
    axes.tick_params(labelsize=11)
    axes.axhline(limit, color=INK, linewidth=0.7, alpha=0.6)
    where = axes.get_yaxis_transform()
    axes.text(0.004, limit * 0.88, "time limit", transform=where, size=9.5, va="top", color=INK)
    axes.grid(alpha=0.2)
    axes.spines[["top", "right"]].set_visible(False)

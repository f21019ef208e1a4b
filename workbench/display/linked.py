"""The linked view: a graph beside its database, with a rule marked in both in the same colours."""

from collections.abc import Collection, Hashable
from functools import partial
from itertools import groupby
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from workbench.display.labelled import Labelled
from workbench.display.style import BLUE, GREY, INK, ORANGE, PINK, Picture, label
from workbench.model import Rule
from workbench.model.column import Mask
from workbench.model.database import window
from workbench.model.evaluation import evaluate
from workbench.model.text import counted, value_text

_MOST_NODES, _MOST_ROWS, _MOST_COLUMNS = 150, 170, 60
_PLAIN = "#777777"


def linked_figure(
    graph: "nx.Graph[Any]",
    table: Labelled,
    rule: Rule | None,
    chosen: Collection[Hashable],
    titles: tuple[str, str],
    padding: Collection[Hashable] = (),
    counterexamples: bool = True,
) -> Picture:
    """`chosen` are the nodes that the rule leaves out. The nodes of `padding` are squares."""
    figure = Picture(10.5, 5.4)
    left, right = figure.subplots(1, 2, width_ratios=[1, 1.3])
    used = set(rule.attributes if rule else ())
    in_rule = {node for name, node in table.nodes_of.items() if name in used}
    firsts = table.lines[0]
    covered = against = np.zeros(len(firsts), bool)
    if rule is not None:
        covered = evaluate(rule.conditions, table.database).rows[firsts]
    if rule is not None and counterexamples:
        against = evaluate(rule.body, table.database).rows[firsts] & ~covered
    # A condition "= 0" covers edges that are not among the nodes left out.
    also = table.edges(np.flatnonzero(covered)[:_MOST_ROWS].tolist())
    cut = draw_graph(left, graph, chosen, in_rule, padding=padding, also=also)
    left.set_title(_lines(titles[0]) + cut, fontsize=10)
    left_out = {name for name, node in table.nodes_of.items() if node in chosen}
    _draw_table(right, table, used, left_out, covered, against)
    right.set_title(_lines(titles[1]), fontsize=10)
    key = [
        (in_rule, Patch(color=BLUE, label="in the rule")),
        (
            chosen or covered.any(),
            Patch(color=ORANGE, label="nodes left out; edges and rows covered"),
        ),
        (against.any(), Patch(color=PINK, label="counterexample: fits the body, not the head")),
        (padding, Line2D([], [], color=_PLAIN, marker="s", ls="--", label="padding")),
    ]
    if handles := [handle for shown, handle in key if shown]:
        figure.legend(
            handles=handles, loc="outside lower center", ncols=4, frameon=False, fontsize=9
        )
    return figure


def _lines(title: str) -> str:
    return "\n".join(label(line, 80) for line in title.split("\n"))


def draw_graph(
    axes: Axes,
    graph: "nx.Graph[Any]",
    chosen: Collection[Hashable],
    in_rule: Collection[Hashable],
    ends: int = 2,
    padding: Collection[Hashable] = (),
    also: Collection[frozenset[Hashable]] = (),
) -> str:
    """Edges with `ends` chosen ends are marked, and those in `also`. Returns a remark if the graph
    had to be cut."""
    remark = ""
    if len(graph) > _MOST_NODES:
        near = {v for node in chosen for v in graph[node]}
        kept = sorted(graph, key=lambda v: (v not in chosen, v not in near, -graph.degree[v]))
        remark, graph = (
            f"\n({_MOST_NODES} of {len(graph):,} nodes)",
            graph.subgraph(kept[:_MOST_NODES]),
        )
    place = layout(graph)
    for inside, colour, width in ((False, "#999999", 1.0), (True, ORANGE, 2.5)):
        edges = [
            (u, v)
            for u, v in graph.edges()
            if ((u in chosen) + (v in chosen) >= ends or frozenset((u, v)) in also) == inside
        ]
        lines = [(place[u], place[v]) for u, v in edges]
        styles = ["--" if u in padding or v in padding else "-" for u, v in edges] or "-"
        axes.add_collection(
            LineCollection(
                lines, colors=colour, linewidths=width, linestyles=styles, zorder=1 + inside
            )
        )
    area = min(520, 8000 / max(len(graph), 1))
    for node in graph:
        colour = ORANGE if node in chosen else BLUE if node in in_rule else _PLAIN
        shape = "s" if node in padding else "o"
        x, y = place[node]
        axes.scatter(x, y, s=area, marker=shape, color=colour, zorder=3, edgecolors="white")
        if len(graph) <= 60:
            name = label(node, 12)
            short = len(name) <= 3
            axes.annotate(
                name,
                place[node],
                (0, 0 if short else -(area**0.5) / 2 - 5),
                textcoords="offset points",
                ha="center",
                va="center",
                color="white" if short else INK,
                bbox=None if short else {"color": "white", "alpha": 0.8, "pad": 0.5},
                zorder=4,
                fontsize=min(11, area**0.5 / 2) if short else 7,
            )
    axes.set(xlim=(-1.15, 1.15), ylim=(-1.15, 1.15))
    axes.set_axis_off()
    return remark


def layout(graph: "nx.Graph[Any]") -> dict[Any, Any]:
    """On a circle no edge hides another, which matters most in a small graph."""
    if len(graph) <= 10:
        turns = np.pi / 2 - 2 * np.pi * np.arange(len(graph)) / max(len(graph), 1)
        return dict(zip(graph, np.column_stack([np.cos(turns), np.sin(turns)]), strict=True))
    lay_out = (
        nx.kamada_kawai_layout if nx.is_connected(graph) else partial(nx.spring_layout, seed=0)
    )
    place = lay_out(graph, weight=None)
    points, room = np.array([place[node] for node in graph]), 1.3 / len(graph) ** 0.5
    # Fill the square, and push apart the nodes that would overlap.
    for _ in range(60):
        points = 2 * (points - points.min(axis=0)) / (np.ptp(points, axis=0) + 1e-9) - 1
        apart = points[:, None] - points[None]
        distance = np.linalg.norm(apart, axis=2, keepdims=True) + 1e-9
        points += (apart / distance * np.maximum(room - distance, 0)).sum(axis=1) / 3
    return dict(zip(graph, points, strict=True))


def _draw_table(
    axes: Axes,
    table: Labelled,
    used: Collection[str],
    left_out: Collection[str],
    covered: Mask,
    against: Mask,
) -> None:
    """Cells that hold 1 are pale and the others strong, so an edge's row shows its two ends."""
    database, (firsts, blocks) = table.database, table.lines
    rows = _some(covered | against, _MOST_ROWS)
    columns = _some(np.array([name in left_out for name in database.names]), _MOST_COLUMNS)
    names = [database.names[j] for j in columns]
    cells = window(database, firsts[rows].tolist(), names)
    holes = np.array([[v != 1 for v in row] for row in cells]).reshape(len(rows), len(names))

    pixels = np.empty((*holes.shape, 3))
    pixels[:] = [_tint(BLUE, 0.16) if name in used else _tint(GREY, 0.12) for name in names]
    pixels[holes] = _tint(INK, 0.6)
    for marked, colour in ((covered[rows], ORANGE), (against[rows], PINK)):
        pixels[marked] = _tint(colour, 0.3)
        pixels[marked[:, None] & holes] = _tint(colour, 1)
    axes.imshow(pixels, aspect="auto", interpolation="nearest")
    size = min(10, 250 / len(rows))
    if len(rows) <= 34 and len(names) <= 20:
        for (i, j), hole in np.ndenumerate(holes):
            text, ink = label(value_text(cells[i][j]), 5), "white" if hole else INK
            axes.text(j, i, text, ha="center", va="center", fontsize=size, color=ink)
        axes.hlines(np.arange(len(rows)) + 0.5, -0.5, len(names) - 0.5, colors="white", lw=1)
    axes.vlines(np.arange(len(names)) + 0.5, -0.5, len(rows) - 0.5, colors="white", lw=0.8)

    ticks = [label(table.column(name), 12) for name in names]
    crowded = len(names) * max(map(len, ticks), default=0) > 55
    axes.set_xticks(
        range(len(names)), ticks, fontsize=6.5 if crowded else 9, rotation=90 if crowded else 0
    )
    for tick, name in zip(axes.get_xticklabels(), names, strict=True):
        tick.set_color(BLUE if name in used else ORANGE if name in left_out else INK)
    axes.xaxis.tick_top()
    _label_rows(axes, table, rows, (covered | against)[rows])
    _mark_blocks(axes, [table.blocks[block].title for block in blocks[rows]], against[rows])
    whole = holes.shape == (len(firsts), len(database.names))
    shape = f"{counted(len(database), 'row')} × {counted(len(database.names), 'column')}"
    axes.set_xlabel(shape if whole else f"{shape}, of which some are shown", fontsize=9)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def _label_rows(axes: Axes, table: Labelled, rows: list[int], marked: Mask) -> None:
    """Where there is no room for all, the marked rows come first."""
    gap, taken = -(-len(rows) // 42), list[int]()
    for i in [*np.flatnonzero(marked).tolist(), *range(len(rows))]:
        if all(abs(i - other) >= gap for other in taken):
            taken.append(i)
    texts = [label(text, 26) for text in table.rows([rows[i] for i in taken])]
    axes.set_yticks(taken, texts, fontsize=max(6, min(9, 250 / len(rows))))


def _mark_blocks(axes: Axes, titles: list[str], against: Mask) -> None:
    beside: dict[str, Any] = {"xycoords": axes.get_yaxis_transform(), "va": "center", "fontsize": 9}
    pointed = np.flatnonzero(against).tolist() if against.sum() == 1 else []
    for i in pointed:
        axes.annotate("← counterexample", (1.02, i), color="#A23B78", **beside)
    start = 0
    for title, same in groupby(titles):
        end = start + len(list(same))
        if start:
            axes.axhline(start - 0.5, color=INK, lw=1.2)
        middle = (start + end - 1) / 2
        if title and all(abs(middle - i) > len(titles) / 30 for i in pointed):
            axes.annotate(label(title), (1.02, middle), **beside)
        start = end


def _tint(colour: str, strength: float) -> Any:
    return 1 - strength * (1 - np.array(to_rgb(colour)))


def _some(marked: Mask, most: int) -> list[int]:
    """At most `most` positions, in order. The marked ones take up to half, or more if they can."""
    inside, outside = np.flatnonzero(marked), np.flatnonzero(~marked)
    inside = inside[: max(most // 2, most - len(outside))]
    return sorted([*inside.tolist(), *outside[: most - len(inside)].tolist()])

"""The linked view: a graph beside its database, with a rule marked in both in the same colours."""

from collections.abc import Collection, Hashable, Mapping
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from workbench.experiments.style import BLUE, GREY, INK, ORANGE, Picture, label
from workbench.model import Database, Rule
from workbench.model.column import Mask
from workbench.model.database import window
from workbench.model.evaluation import evaluate
from workbench.model.text import value_text

_MOST_NODES, _MOST_ROWS, _MOST_COLUMNS = 150, 170, 60


def linked_figure(
    graph: "nx.Graph[Any]",
    nodes_of: Mapping[str, Hashable],
    database: Database,
    rule: Rule | None,
    chosen: Collection[Hashable],
    titles: tuple[str, str],
) -> Picture:
    """`nodes_of` maps attributes to the nodes that they stand for, and `chosen` is the clique."""
    figure = Picture(10.5, 4.9)
    left, right = figure.subplots(1, 2, width_ratios=[1, 1.25])
    used = set(rule.attributes if rule else ())
    in_rule = {node for name, node in nodes_of.items() if name in used}
    cut = draw_graph(left, graph, chosen, in_rule)
    left.set_title(label(titles[0]) + cut, fontsize=10)
    covered = evaluate(rule.conditions, database).rows if rule else np.zeros(len(database), bool)
    left_out = {name for name, node in nodes_of.items() if node in chosen}
    cut = _draw_table(right, database, nodes_of, used, left_out, covered)
    right.set_title("\n".join(map(label, titles[1].split("\n"))) + cut, fontsize=10)
    if rule is not None:
        handles = [
            Patch(color=BLUE, label="in the rule: the other nodes, and their columns"),
            Patch(color=ORANGE, label="left out: the chosen nodes; their edges are rows covered"),
        ]
        figure.legend(
            handles=handles, loc="outside lower center", ncols=2, frameon=False, fontsize=9
        )
    return figure


def draw_graph(
    axes: Axes,
    graph: "nx.Graph[Any]",
    chosen: Collection[Hashable],
    in_rule: Collection[Hashable],
    ends: int = 2,
) -> str:
    """Edges with `ends` chosen ends are marked. Returns a remark if the graph had to be cut."""
    remark = ""
    if len(graph) > _MOST_NODES:
        near = {v for node in chosen for v in graph[node]}
        kept = sorted(graph, key=lambda v: (v not in chosen, v not in near, -graph.degree[v]))
        remark, graph = (
            f"\n({_MOST_NODES} of {len(graph):,} nodes)",
            graph.subgraph(kept[:_MOST_NODES]),
        )
    place = _layout(graph)
    for inside, colour, width in ((False, GREY, 1.0), (True, ORANGE, 2.5)):
        edges = [
            (u, v) for u, v in graph.edges() if ((u in chosen) + (v in chosen) >= ends) == inside
        ]
        lines = [(place[u], place[v]) for u, v in edges]
        axes.add_collection(
            LineCollection(lines, colors=colour, linewidths=width, zorder=1 + inside)
        )
    area = min(520, 8000 / max(len(graph), 1))
    for node in graph:
        colour = ORANGE if node in chosen else BLUE if node in in_rule else "#777777"
        axes.scatter(
            place[node][0], place[node][1], s=area, color=colour, zorder=3, edgecolors="white"
        )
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


def _layout(graph: "nx.Graph[Any]") -> dict[Any, Any]:
    """On a circle no edge hides another, which matters most in a small graph."""
    if len(graph) <= 10:
        return dict(nx.circular_layout(graph))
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
    database: Database,
    nodes_of: Mapping[str, Hashable],
    used: Collection[str],
    left_out: Collection[str],
    covered: Mask,
) -> str:
    """Cells that hold 1 are pale and the others strong, so an edge's row shows its two ends."""
    rows = _some(covered, _MOST_ROWS)
    columns = _some(np.array([name in left_out for name in database.names]), _MOST_COLUMNS)
    names = [database.names[j] for j in columns]
    cells = window(database, rows, names)
    holes = np.array([[value != 1 for value in row] for row in cells]).reshape(
        len(rows), len(names)
    )

    def tint(colour: str, strength: float) -> Any:
        return 1 - strength * (1 - np.array(to_rgb(colour)))

    pixels = np.empty((*holes.shape, 3))
    pixels[:] = [tint(BLUE, 0.16) if name in used else tint(GREY, 0.12) for name in names]
    pixels[holes] = tint(INK, 0.6)
    pixels[covered[rows]] = tint(ORANGE, 0.3)
    pixels[covered[rows][:, None] & holes] = tint(ORANGE, 1)
    axes.imshow(pixels, aspect="auto", interpolation="nearest")
    if len(rows) <= 34 and len(names) <= 20:
        for (i, j), hole in np.ndenumerate(holes):
            axes.text(
                j,
                i,
                label(value_text(cells[i][j]), 5),
                ha="center",
                va="center",
                fontsize=min(10, 230 / len(rows)),
                color="white" if hole else INK,
            )
        axes.hlines(np.arange(len(rows)) + 0.5, -0.5, len(names) - 0.5, colors="white", lw=1)
    axes.vlines(np.arange(len(names)) + 0.5, -0.5, len(rows) - 0.5, colors="white", lw=0.8)

    ticks = [label(nodes_of.get(name, name), 12) for name in names]
    if len(names) <= 12 and max(map(len, ticks), default=0) <= 4:
        ticks = [
            f"{n}\n{t}" if n in nodes_of else f"{t}\n" for n, t in zip(names, ticks, strict=True)
        ]
        axes.set_xticks(range(len(names)), ticks, fontsize=9)
        axes.set_xlabel("attribute, and its node", fontsize=9)
    else:
        upright = max(map(len, ticks), default=0) > 3 or len(names) > 36
        axes.set_xticks(range(len(names)), ticks, fontsize=6.5, rotation=90 * upright)
        axes.set_xlabel("attributes, by node (dark: 0 or ε)", fontsize=9)
    for tick, name in zip(axes.get_xticklabels(), names, strict=True):
        tick.set_color(BLUE if name in used else ORANGE if name in left_out else INK)
    axes.set_yticks([])
    axes.set_ylabel(f"{len(database):,} rows", fontsize=9)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    if holes.shape == (len(database), len(database.names)):
        return ""
    return f"\n({len(rows)} of the rows and {len(names)} of {len(database.names):,} attributes)"


def _some(marked: Mask, most: int) -> list[int]:
    """At most `most` positions, in order. The marked ones take up to half, or more if they can."""
    inside, outside = np.flatnonzero(marked), np.flatnonzero(~marked)
    inside = inside[: max(most // 2, most - len(outside))]
    return sorted([*inside.tolist(), *outside[: most - len(inside)].tolist()])

"""Pictures of the problems' instances, with a certificate marked."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import singledispatch
from typing import Any

import networkx as nx
from matplotlib.axes import Axes

from reductions.problems.base import DecisionProblem
from reductions.problems.colouring import ThreeColouring
from reductions.problems.covers import SetCover
from reductions.problems.cycles import HamiltonianCycle, opened, steps
from reductions.problems.simple_graphs import Graph, Node
from reductions.problems.tsp import Tsp
from workbench.display.linked import layout
from workbench.display.style import BLUE, GREEN, INK, ORANGE, PINK, YELLOW, Picture, label

Drawing = tuple[Picture, str]
"""A figure and its caption."""

_MOST_NODES, _MOST_CITIES, _MOST_LINES = 60, 14, 30
_PLAIN, _EDGE = "#777777", "#999999"
_COLOURS = (GREEN, ORANGE, BLUE, PINK, YELLOW)


@singledispatch
def drawings(problem: DecisionProblem, instance: Sequence[Any], certificate: Any) -> list[Drawing]:
    """None if it is too large. The certificate may be missing, or nonsense.

    Of any problem we draw the graphs, with the nodes and edges that the certificate lists.
    """
    found = []
    for graph in (part for part in instance if _can_be_drawn(part)):
        is_listed = isinstance(certificate, Collection) and not isinstance(
            certificate, Mapping | str
        )
        members = list(certificate) if is_listed else []
        nodes = {each for each in members if each in graph}
        edges = [e for e in graph.edges() if sum(end in nodes for end in e) >= problem._marked_ends]
        edges += [each for each in members if _is_an_edge(each, graph) and each not in nodes]
        caption = f"Orange: the {problem.certificate}." if nodes or edges else ""
        found.append((_network(graph, dict.fromkeys(nodes, ORANGE), edges), caption))
    return found


@drawings.register
def _colouring(problem: ThreeColouring, instance: Sequence[Any], colour: Any) -> list[Drawing]:
    (graph,) = instance
    if not _can_be_drawn(graph):
        return []
    given = (
        {v: repr(colour[v]) for v in graph if v in colour} if isinstance(colour, Mapping) else {}
    )
    shade = dict(zip(sorted(set(given.values())), _COLOURS, strict=False))
    fill = {node: shade.get(name, INK) for node, name in given.items()}
    clashes = [(u, v) for u, v in graph.edges if u in given and given[u] == given.get(v)]
    caption = "The thick edges join two nodes of one colour." if clashes else ""
    return [(_network(graph, fill, clashes), caption)]


@drawings.register
def _cycle(problem: HamiltonianCycle, instance: Sequence[Any], cycle: Any) -> list[Drawing]:
    (graph,) = instance
    if not _can_be_drawn(graph):
        return []
    taken = list(steps(opened(cycle))) if isinstance(cycle, Sequence) else []
    edges = [edge for edge in taken if _is_an_edge(edge, graph)]
    return [(_network(graph, {}, edges), "Orange: the cycle." if edges else "")]


@drawings.register
def _tour(problem: Tsp, instance: Sequence[Any], tour: Any) -> list[Drawing]:
    matrix, _ = instance
    if not 0 < len(matrix) <= _MOST_CITIES:
        return []
    taken = list(steps(opened(tour))) if isinstance(tour, Sequence) else []
    cities = range(len(matrix))
    texts = [["" if i == j else str(matrix[i][j]) for j in cities] for i in cities]
    figure = _grid(texts, cities, cities, taken)
    return [(figure, "The costs. Orange: the tour." if taken else "The costs.")]


@drawings.register
def _cover(problem: SetCover, instance: Sequence[Any], chosen: Any) -> list[Drawing]:
    universe, sets, _ = instance
    if not (0 < len(universe) <= _MOST_LINES and 0 < len(sets) <= _MOST_LINES):
        return []
    texts = [["●" if x in members else "" for x in universe] for members in sets]
    rows = [i for i in range(len(sets)) if isinstance(chosen, Collection) and i in list(chosen)]
    marked = [(i, j) for i in rows for j in range(len(universe))]
    figure = _grid(texts, [f"set {i}" for i in range(len(sets))], universe, marked)
    return [(figure, "A column for each element." + (" Orange: the selection." if rows else ""))]


def draw_network(
    axes: Axes,
    graph: Graph,
    fill: Mapping[Node, str],
    marked: Collection[tuple[Node, Node]],
    place: Mapping[Node, Any] | None = None,
    area: float = 520,
    names: Mapping[Node, str] | None = None,
) -> None:
    """`fill` has the colours of some nodes. Without a `place` for each node, they are laid out.
    `names` are shown instead of the nodes' own."""
    if place is None:
        place, area = layout(nx.Graph(graph)), min(area, 8000 / max(len(graph), 1))
        axes.set(xlim=(-1.2, 1.2), ylim=(-1.25, 1.15))
    style: dict[str, Any] = {"ax": axes, "node_size": area}
    if graph.is_directed():  # Bent, so that two arcs between the same nodes both show.
        style["connectionstyle"] = "arc3,rad=0.12"
    limits = axes.get_xlim(), axes.get_ylim()
    nx.draw_networkx_edges(graph, place, edge_color=_EDGE, **style)
    nx.draw_networkx_edges(graph, place, list(marked), edge_color=ORANGE, width=2.5, **style)
    for node in graph:
        colour, name = fill.get(node, _PLAIN), label(names[node] if names else node, 12)
        x, y = place[node]
        axes.scatter(x, y, s=area, color=colour, zorder=3, edgecolors="white")
        if len(name) <= 3:
            text: dict[str, Any] = {"color": "white", "fontsize": min(11, area**0.5 / 2.2)}
        else:
            box = {"color": "white", "alpha": 0.8, "pad": 0.5}
            text = {"color": INK, "fontsize": 7, "bbox": box, "xytext": (0, -(area**0.5) / 2 - 5)}
            text["textcoords"] = "offset points"
        axes.annotate(name, place[node], ha="center", va="center", zorder=4, **text)
    if not axes.get_autoscale_on():
        axes.set(xlim=limits[0], ylim=limits[1])
    axes.set_axis_off()


def _network(
    graph: Graph, fill: Mapping[Node, str], marked: Collection[tuple[Node, Node]]
) -> Picture:
    inches = 2.6 if len(graph) <= 6 else 3.8 if len(graph) <= 20 else 5.4
    figure = Picture(inches, inches)
    draw_network(figure.add_subplot(), graph, fill, marked)
    return figure


def _grid(
    texts: list[list[str]], rows: Collection[Any], columns: Collection[Any], marked: Collection[Any]
) -> Picture:
    width = 0.22 + 0.07 * min(max(len(text) for row in texts for text in row), 8)
    figure = Picture(0.9 + width * len(columns), 0.8 + 0.27 * len(rows))
    axes = figure.add_subplot(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5))
    for i, row in enumerate(texts):
        for j, text in enumerate(row):
            shade = {"facecolor": ORANGE if (i, j) in marked else "white", "alpha": 0.35}
            axes.bar(j, 1, 1, i - 0.5, edgecolor=_EDGE, **shade)  # type: ignore[arg-type]
            axes.text(j, i, label(text, 8), ha="center", va="center", fontsize=9, color=INK)
    names = [label(name, 12) for name in columns]
    axes.set_xticks(range(len(columns)), names, rotation=90 if max(map(len, names)) > 3 else 0)
    axes.set_yticks(range(len(rows)), [label(name, 12) for name in rows])
    axes.tick_params(length=0, labelsize=8, labeltop=True, labelbottom=False)
    return figure


def _can_be_drawn(part: Any) -> bool:
    return isinstance(part, nx.Graph) and 0 < len(part) <= _MOST_NODES


def _is_an_edge(thing: Any, graph: Graph) -> bool:
    with suppress(TypeError):  # Its ends may be unhashable.
        return isinstance(thing, tuple) and len(thing) == 2 and graph.has_edge(*thing)
    return False

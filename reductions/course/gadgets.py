"""The figures of notebook 8, which lay a graph out by the names of its nodes."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from reductions.chains import reduction_map
from reductions.display.drawings import draw_network
from reductions.problems.formulas import literal_text
from reductions.problems.simple_graphs import Graph, Node
from workbench import InputError
from workbench.display.style import BLUE, GREEN, INK, ORANGE, Picture, label

Point = tuple[float, float]
Colouring = Mapping[Node, Hashable]

_PALETTE = {"T": GREEN, "F": ORANGE, "B": BLUE}
_CORNERS = {"left": (-0.45, 0.0), "right": (0.45, 0.0), "out": (0.0, -0.75)}
_GATE_HEIGHT, _CLAUSE_WIDTH, _CLEARANCE = 1.45, 2.5, 0.3
_ON_THE_MAP = {
    "exact-3-sat": (2, 0), "3-colouring": (3, 0),
    "subset-sum": (2, 1), "partition": (3, 1),
    "sat": (0, 2), "3-sat": (1, 2), "directed-hamiltonian-cycle": (2, 2),
    "hamiltonian-cycle": (3, 2), "tsp": (3.9, 2),
    "clique": (2, 3), "rule": (3, 3),
    "vertex-cover": (0, 3.8), "independent-set": (1, 3), "set-cover": (1, 3.8),
    "dominating-set": (1, 4.6),
}  # fmt: skip


def draw_clauses(graph: Graph, clique: Collection[Node] | None = None) -> Picture:
    """A graph whose nodes are pairs (clause, literal), with each clause's nodes side by side."""
    literals: dict[Any, list[int]] = defaultdict(list)
    for node in graph:
        if not (isinstance(node, tuple) and len(node) == 2 and isinstance(node[1], int)):
            raise InputError(f"each node must be a pair (clause, literal), and {node!r} is none")
        literals[node[0]].append(node[1])
    inches = 4.6 if len(graph) > 6 else 3.3
    figure = Picture(inches + 0.6, inches)
    axes = figure.add_subplot(xlim=(-1.75, 1.75), ylim=(-1.5, 1.5), aspect="equal")
    place: dict[Node, Point] = {}
    for turn, (clause, members) in enumerate(literals.items()):
        middle = math.pi - 2 * math.pi * turn / len(literals)
        step = min(0.5, 4.6 / len(literals) / len(members))
        for i, literal in enumerate(members):
            place[clause, literal] = _on_a_circle(middle - step * (i - (len(members) - 1) / 2), 1)
        x, y = _on_a_circle(middle, 1.35)
        axes.text(1.1 * x, y, label(f"clause {clause}"), ha="center", va="center", color=INK)
    chosen = [node for node in clique or () if node in graph]
    edges = [pair for pair in combinations(chosen, 2) if graph.has_edge(*pair)]
    names = {node: literal_text(node[1]) for node in graph}
    draw_network(axes, graph, dict.fromkeys(chosen, ORANGE), edges, place, 860, names)
    return figure


def draw_gates(graph: Graph, *colourings: Colouring | None) -> Picture:
    """A graph of the palette "T", "F" and "B", of literals, and of gates' corners, which are
    triples (clause, gate, corner). There is a panel for each colouring."""
    place = _gate_places(graph)
    xs, ys = zip(*place.values(), strict=True)
    limits = {"xlim": (min(xs) - 0.6, max(xs) + 0.6), "ylim": (min(ys) - 0.5, max(ys) + 0.7)}
    width, height = (0.72 * (high - low) for low, high in limits.values())
    panels = colourings or (None,)
    figure = Picture(width * len(panels), height)
    for i, colour in enumerate(panels, 1):
        _draw_coloured(figure.add_subplot(1, len(panels), i, **limits), graph, place, colour or {})
    return figure


def map_of_reductions() -> Picture:
    """The lab's problems, with an arrow for each shipped reduction."""
    shipped = reduction_map()
    figure = Picture(9.6, 3.9)
    axes = figure.add_subplot(xlim=(-0.4, 4.15), ylim=(5, -0.45))
    boxes = {}
    for name in shipped:
        colour = ORANGE if name == "rule" else BLUE
        box = {"boxstyle": "round,pad=0.4", "facecolor": (colour, 0.12), "edgecolor": colour}
        text = name.replace("directed-", "directed-\n")
        boxes[name] = axes.text(*_ON_THE_MAP[name], text, ha="center", va="center", bbox=box)
    for source, target in shipped.edges:
        arrow = {
            "arrowstyle": "-|>",
            "color": ORANGE if target == "rule" else INK,
            "patchA": boxes[source].get_bbox_patch(),
            "patchB": boxes[target].get_bbox_patch(),
            "connectionstyle": f"arc3,rad={-0.1 if shipped.has_edge(target, source) else 0}",
        }
        axes.annotate("", _ON_THE_MAP[target], _ON_THE_MAP[source], arrowprops=arrow, zorder=4)
    axes.text(2.52, 3.3, "the paper's eight", ha="center", va="top", color=ORANGE, fontsize=9)
    axes.set_axis_off()
    return figure


def _on_a_circle(angle: float, radius: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


def _gate_places(graph: Graph) -> dict[Node, Point]:
    """Literals in a row, each clause's gates in a column below them, and the palette on the
    left."""
    literals = sorted((v for v in graph if isinstance(v, int)), key=lambda x: (abs(x), -x))
    corners = [v for v in graph if isinstance(v, tuple) and len(v) == 3 and v[2] in _CORNERS]
    for node in set(graph).difference(_PALETTE, literals, corners):
        raise InputError(f"{node!r} is not of the palette, no literal, and no corner of a gate")
    if not graph:
        raise InputError("the graph has no node to draw")
    clauses = list(dict.fromkeys(clause for clause, _, _ in corners))
    gates = list(dict.fromkeys(gate for _, gate, _ in corners))
    width = max(_CLAUSE_WIDTH * len(clauses), 1.1 * len(literals))
    place: dict[Node, Point] = {
        x: (width * (i + 0.5) / len(literals), 0) for i, x in enumerate(literals)
    }
    drop = 0.9 if len(clauses) == 1 else 1.5
    for clause, gate, corner in corners:
        middle = width * (clauses.index(clause) + 0.5) / len(clauses)
        depth, (right, down) = gates.index(gate), _CORNERS[corner]
        x = middle + 0.5 * (2 * depth - len(gates) + 1) + right
        place[clause, gate, corner] = x, -drop - _GATE_HEIGHT * depth + down
    bottom = min((y for _, y in place.values()), default=0) - 0.8
    palette = {"B": (-0.3, 1.5), "T": (-1.1, (1.5 + bottom) / 2), "F": (-0.3, bottom)}
    return place | {name: at for name, at in palette.items() if name in graph}


def _draw_coloured(axes: Axes, graph: Graph, place: dict[Node, Point], colour: Colouring) -> None:
    """A colour is named after the node of the palette that has it, and shows as that letter."""
    name_of = {colour[node]: node for node in _PALETTE if node in colour}
    letters = {
        node: str(name_of.get(colour[node], colour[node])) for node in graph if node in colour
    }
    letters |= {node: node for node in _PALETTE if node in graph}
    fill = {node: _PALETTE.get(letter, INK) for node, letter in letters.items()}
    for u, v in graph.edges:
        bend = f"arc3,rad={_bend(place[u], place[v], [place[w] for w in graph if w not in (u, v)])}"
        line = FancyArrowPatch(
            place[u], place[v], arrowstyle="-", connectionstyle=bend, color="#999999"
        )
        axes.add_patch(line)
    names = dict.fromkeys(graph, "") | letters
    draw_network(axes, nx.create_empty_copy(graph), fill, (), place, 300, names)
    for node, (x, y) in place.items():
        if isinstance(node, int):
            box = {"color": "white", "alpha": 0.85, "pad": 0.5}
            axes.text(x, y + 0.3, literal_text(node), ha="center", color=INK, bbox=box)


def _bend(start: Point, end: Point, others: list[Point]) -> float:
    """The least that keeps an edge clear of the other nodes, which it would seem to touch."""
    a, b, t = complex(*start), complex(*end), np.linspace(0, 1, 60)[:, None]
    nodes = np.array([complex(*point) for point in others])

    def clearance(bend: float) -> float:
        control = (a + b) / 2 - 1j * bend * (b - a)  # As matplotlib's "arc3" has it.
        curve = (1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b
        return float(np.abs(curve - nodes).min(initial=_CLEARANCE))

    return max(sorted((step / 40 for step in range(-16, 17)), key=abs), key=clearance)

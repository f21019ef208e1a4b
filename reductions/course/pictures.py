"""The notebooks' own figures."""

from collections.abc import Collection
from itertools import combinations

from matplotlib.collections import LineCollection
from matplotlib.patches import FancyBboxPatch

from reductions.course.material import recorded
from reductions.graphs import Graph, Node
from reductions.labels import by_names
from workbench import Database
from workbench.display.linked import draw_graph, linked_figure
from workbench.experiments.separation import separation_figure
from workbench.experiments.style import BLUE, GREEN, GREY, INK, ORANGE, PINK, YELLOW, Picture, label

# From the outside in: the class, its colour, and the cases of Figure 5 that lie there.
_CLASSES = [
    ("NP", ORANGE, "NP-complete: any index, with nulls; support, gain or laplace, without nulls;\n"
     "support with a fixed threshold (notebook 2)"),
    ("P", GREEN, "confidence without nulls (notebook 4)"),
    ("L", BLUE, "sparse baskets; a fixed number of columns (notebook 5)"),
    ("TC⁰", PINK, "support on baskets, with the size or the rows to cover fixed (notebook 6)"),
    ("AC⁰", YELLOW, "support on baskets, with both fixed (notebook 6)"),
]  # fmt: skip


def class_map() -> Picture:
    """The classes inside one another, with the rows of the paper's Figure 5."""
    figure = Picture(9, 4.2)
    axes = figure.add_subplot(xlim=(-0.2, 10.2), ylim=(-0.1, 6.3))
    for depth, (name, colour, cases) in enumerate(_CLASSES):
        left, bottom, top = 0.3 * depth, 0.15 * depth, 6.1 - 1.05 * depth - 0.3 * bool(depth)
        shape = (left, bottom), 10 - 1.5 * left, top - bottom, "round,pad=0.05,rounding_size=0.15"
        axes.add_patch(FancyBboxPatch(*shape, facecolor="white", edgecolor=colour, linewidth=2))
        axes.add_patch(FancyBboxPatch(*shape, color=colour, alpha=0.12))
        axes.text(left + 0.15, top - 0.2, name, weight="bold", fontsize=14, va="top", color=INK)
        axes.text(left + 0.95, top - 0.26, cases, fontsize=10.5, va="top", color=INK)
    axes.set_axis_off()
    return figure


def graphs(*panels: tuple[str, Graph, Collection[Node]]) -> Picture:
    """Graphs side by side, each with a title and some nodes marked."""
    figure = Picture(3.4 * len(panels), 3.3)
    row = figure.subplots(1, len(panels), squeeze=False)[0]
    for axes, (title, graph, marked) in zip(row, panels, strict=True):
        draw_graph(axes, graph, marked, ())
        axes.set_title(label(title), fontsize=10)
    return figure


def beside(graph: Graph, database: Database) -> Picture:
    """A graph and a table whose columns are named after its nodes."""
    return linked_figure(graph, by_names(graph, database), None, (), ("", ""))


def separation() -> Picture:
    """L, P and NP on the same axes, from the recorded run."""
    return separation_figure(recorded("separation"))


def triangle_circuit(n: int) -> Picture:
    """An input for each pair of nodes, an AND for each triple, and one OR."""
    pairs, triples = (list(combinations(range(1, n + 1), size)) for size in (2, 3))
    place: dict[tuple[int, ...], tuple[float, int]] = {(): (0.5, 2)}
    for depth, layer in enumerate((pairs, triples)):
        place |= {nodes: ((i + 0.5) / len(layer), depth) for i, nodes in enumerate(layer)}
    wires = [(t, other) for t in triples for other in [(), *combinations(t, 2)]]
    figure = Picture(7, 2.8)
    axes = figure.add_subplot(xlim=(0, 1), ylim=(-0.3, 2.3), xticks=[], yticks=[0, 1, 2])
    axes.add_collection(LineCollection([(place[a], place[b]) for a, b in wires], colors=GREY))
    for nodes, (x, y) in place.items():
        text = ["edge " + "–".join(map(str, nodes)) + "?", "AND", "OR: a triangle?"][y]
        box = {"boxstyle": "round", "fc": BLUE if y else "white", "ec": INK}
        axes.text(x, y, text, ha="center", va="center", color="white" if y else INK, bbox=box)
    axes.set_ylabel("depth")
    axes.spines[:].set_visible(False)
    return figure

"""The notebooks' own figures."""

from collections.abc import Collection
from itertools import combinations

from matplotlib.collections import LineCollection
from matplotlib.patches import FancyBboxPatch

from reductions.course.material import recorded
from reductions.display.labels import by_names
from reductions.problems.simple_graphs import Graph, Node
from workbench import Database
from workbench.display.linked import draw_graph, linked_figure
from workbench.display.style import BLUE, GREEN, GREY, INK, ORANGE, PINK, YELLOW, Picture, label
from workbench.experiments import Results
from workbench.experiments.figures.figure_5 import Measured, figure_5
from workbench.experiments.figures.separation import separation_figure
from workbench.experiments.figures.side_figures import reductions_figure, space_figure

# From the outside in: the class, its colour, and the cases of Figure 5 that lie there.
_CLASSES = [
    ("NP", INK, "every version of the rule problem (notebook 1)"),
    ("P", GREEN, "confidence without nulls, by Theorem 3.3 (notebook 4)"),
    ("L", BLUE, "sparse baskets; a fixed number of columns;\n"
     "confidence without nulls again (notebook 5)"),
    ("TC⁰", PINK, "support on baskets, with the size or the rows\nto cover fixed (notebook 6)"),
    ("AC⁰", YELLOW, "support on baskets, with both fixed (notebook 6)"),
]  # fmt: skip
_COMPLETE = (
    "any index, with nulls\n\nsupport, gain or laplace,\nwithout nulls\n\n"
    "support with a fixed\nthreshold\n\n(notebook 2)"
)


def class_map() -> Picture:
    """The classes inside one another, with the rows of the paper's Figure 5."""
    figure = Picture(10, 4.6)
    axes = figure.add_subplot(xlim=(-0.2, 11.4), ylim=(-0.5, 6.3))

    def box(left: float, bottom: float, right: float, top: float, colour: str, name: str) -> None:
        shape = (left, bottom), right - left, top - bottom, "round,pad=0.05,rounding_size=0.15"
        axes.add_patch(FancyBboxPatch(*shape, facecolor="white", edgecolor=colour, linewidth=2))
        axes.add_patch(FancyBboxPatch(*shape, color=colour, alpha=0.05 if name == "NP" else 0.12))
        axes.text(left + 0.15, top - 0.2, name, weight="bold", fontsize=14, va="top", color=INK)

    for depth, (name, colour, cases) in enumerate(_CLASSES):
        left, top = 0.25 * depth, 6.1 - 1.15 * depth
        box(left, 0.13 * depth, 11.2 if name == "NP" else 7.6 - 0.12 * depth, top, colour, name)
        axes.text(left + 0.95, top - 0.26, cases, fontsize=10.5, va="top", color=INK)
    box(8.2, 0.9, 10.95, 4.95, ORANGE, "NP-complete")
    axes.text(8.35, 4.1, _COMPLETE, fontsize=10.5, va="top", color=INK)
    remark = "Drawn as if P ≠ NP. Then some problems in NP are neither in P nor NP-complete."
    axes.text(0, -0.3, remark, fontsize=9.5, va="top", style="italic", color=INK)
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


def separation(results: Results | None = None) -> Picture:
    """Six twin tables by time against rows, from the recorded run or from one of your own."""
    return separation_figure(recorded("twins") if results is None else results)


def reductions_measured() -> Picture:
    """The recorded work on the tables of Theorems 3.1, 3.4, 3.5 and 6.1."""
    return reductions_figure(recorded("separation"))


def space_measured() -> Picture:
    """The recorded memory of two twins, by the fast methods and by the log-space machines."""
    return space_figure(recorded("twins"))


def figure_5_measured() -> Measured:
    """The paper's Figure 5, with the recorded law and reach of each row."""
    return figure_5(recorded("twins"))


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
        text = {1: "AND", 2: "OR: a triangle?"}.get(y, f"edge {'–'.join(map(str, nodes))}?")
        box = {"boxstyle": "round", "fc": BLUE if y else "white", "ec": INK}
        axes.text(x, y, text, ha="center", va="center", color="white" if y else INK, bbox=box)
    axes.set_ylabel("depth")
    axes.spines[:].set_visible(False)
    return figure

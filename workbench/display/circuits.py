"""Drawing a circuit, with its inputs at the bottom."""

from collections import defaultdict

import networkx as nx
from matplotlib.collections import LineCollection

from workbench.display.style import BLUE, GREY, INK, ORANGE, Picture, label
from workbench.model import Database, TooLarge
from workbench.solvers.circuits import Circuit

_SYMBOLS = {"AND": "∧", "OR": "∨", "NOT": "¬", "MAJORITY": "M"}
_MOST_NODES = 1_500


def circuit_figure(circuit: Circuit, database: Database | None = None) -> Picture:
    if circuit.size + circuit.m * circuit.n > _MOST_NODES:
        raise TooLarge(f"{circuit.size:,} gates are too many to draw; the limit is {_MOST_NODES:,}")
    graph = circuit.to_networkx(database)
    output = max(graph)
    graph = graph.subgraph(nx.ancestors(graph, output) | {output})
    layers = defaultdict(list)
    for node in sorted(graph):
        layers[graph.nodes[node]["layer"]].append(node)
    place = {
        node: ((i + 0.5) / len(nodes), layer)
        for layer, nodes in layers.items()
        for i, node in enumerate(nodes)
    }
    widest = max(map(len, layers.values()))
    figure = Picture(min(11, 3 + 0.5 * widest), 1.2 + 0.75 * circuit.depth)
    axes = figure.add_subplot()
    lit = {node for node, value in graph.nodes(data="value") if value}
    for edges, colour in (
        ([e for e in graph.edges if e[0] not in lit], GREY),
        ([e for e in graph.edges if e[0] in lit], ORANGE),
    ):
        wires = [(place[u], place[v]) for u, v in edges]
        axes.add_collection(
            LineCollection(wires, colors=colour, linewidths=0.6, alpha=0.6, zorder=1)
        )
    for node, data in graph.nodes(data=True):
        is_input, crowd = data["kind"] == "INPUT", len(layers[data["layer"]])
        fill = ORANGE if node in lit else BLUE if database is None and not is_input else "white"
        axes.text(
            *place[node],
            _text_of(data["label"], database)
            if is_input
            else _SYMBOLS.get(data["label"], data["label"]),
            ha="center",
            va="center",
            color=INK if fill == "white" else "white",
            fontsize=max(3, min(8 if is_input else 10, (200 if is_input else 380) / crowd)),
            bbox={"boxstyle": "square" if is_input else "circle", "fc": fill, "ec": INK, "lw": 0.5},
        )
    axes.set(xlim=(0, 1), ylim=(-0.3, circuit.depth + 0.3), xticks=[], ylabel="depth")
    axes.set_yticks(range(circuit.depth + 1))
    axes.spines[:].set_visible(False)
    title = f"{circuit.name} on {circuit.m} × {circuit.n}: {circuit.size} gates"
    if database is not None:
        title += f", output {graph.nodes[output]['value']} (orange is not 0)"
    axes.set_title(title, fontsize=10)
    return figure


def _text_of(literal: str, database: Database | None) -> str:
    """The input ¬x2,3 says that row 2 lacks the third item. A database gives that item a name."""
    if database is None:
        return literal
    row, column = literal.removeprefix("¬").removeprefix("x").split(",")
    item = label(database.names[int(column) - 1], 10)
    return f"{item}\nnot in {row}" if literal.startswith("¬") else f"{item}\nin {row}"

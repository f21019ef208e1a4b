"""What the explorer shows, as JSON: a scene for each graph, theorem and k."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import networkx as nx

from reductions.families import figure_1, figure_3
from reductions.problems.simple_graphs import Graph, ordered_nodes, snapshot
from reductions.registry import NAMES, construction_of
from reductions.theorems.construction import Construction
from reductions.theorems.tables import Row, Rows
from workbench import InputError, solve
from workbench.display.labelled import column_name
from workbench.model.text import printable
from workbench.model.values import natural

_MOST_NODES = 80
_LARGEST_K = 20
_SECONDS = 10


class Scenes:
    def __init__(self, graphs: Graph | Mapping[str, Graph] | None, theorem: str, k: int) -> None:
        named = {"your graph": graphs} if isinstance(graphs, nx.Graph) else graphs or _examples()
        self.graphs = {str(name): snapshot(graph)[0] for name, graph in named.items()}
        if any(len(graph) > _MOST_NODES for graph in self.graphs.values()):
            raise InputError(
                f"the explorer takes graphs of up to {_MOST_NODES} nodes; see linked_view"
            )
        self.k = natural(k, "k", 1)
        first, theorem = next(iter(self.graphs)), construction_of(theorem).name
        self.start = {"graph": first, "theorem": theorem, "k": self.k, "chosen": []}

    def described(self, solved: bool = False) -> list[dict[str, Any]]:
        """With `solved`, each scene holds the solver's answer, for a page that cannot ask."""
        return [self._graph(name, solved) for name in self.graphs]

    def answer(self, name: str, theorem: str, k: int) -> dict[str, Any]:
        """The solver sees only the table. The clique is read off its rule."""
        instance = construction_of(theorem).reduce(self.graphs[name], k)
        found = solve(instance.problem, timeout=_SECONDS)
        clique = instance.clique_from(found.rule) if found.rule else []
        nodes = ordered_nodes(instance.graph)
        return {"verdict": found.verdict, "clique": [j for j, v in enumerate(nodes) if v in clique]}

    def _graph(self, name: str, solved: bool) -> dict[str, Any]:
        from workbench.display.linked import layout

        graph = self.graphs[name]
        nodes, place = ordered_nodes(graph), layout(graph)
        number = {node: j for j, node in enumerate(nodes)}
        degree = max((d for _, d in graph.degree()), default=0)
        sizes = sorted({*range(1, min(len(nodes) + 1, degree + 3, _LARGEST_K) + 1), self.k})
        scenes = {
            theorem: {
                str(k): _scene(construction_of(theorem), graph, k)
                | ({"answer": self.answer(name, theorem, k)} if solved else {})
                for k in sizes
            }
            for theorem in NAMES
        }
        return {
            "name": name,
            "nodes": [printable(str(v)) for v in nodes],
            "columns": [printable(column_name(v)) for v in nodes],
            "places": [[round(float(x), 3) for x in place[v]] for v in nodes],
            "edges": sorted(sorted([number[u], number[v]]) for u, v in graph.edges()),
            "scenes": scenes,
        }


def _scene(reduction: Construction, graph: Graph, k: int) -> dict[str, Any]:
    """Columns are numbered as the nodes are, then the padding, and the extra one comes last."""
    q = reduction.question(graph, k)
    index, s = reduction.threshold(q)
    return {
        "padding": q.names[len(graph) :],
        "joined": q.joined,
        "edges": q.edges[graph.number_of_edges() :].tolist(),
        "extra": reduction.has_extra,
        "head": reduction.extra_is_head,
        "hole": "ε" if reduction.nulls else "0",
        "blocks": [_block(block) for block in reduction.rows(q) if block.copies],
        "index": {"name": index.name, "text": str(index)}
        | {key: _ratio(value) for key, value in vars(index).items()},
        "s": _ratio(s),
        "size": q.n - q.k + reduction.extra_is_head,
        "k": q.k - len(q.joined),
    }


def _block(block: Row | Rows) -> dict[str, Any]:
    """A row for each edge, a row for each column, or one row. All have the `holes` too."""
    about = {"title": block.title, "copies": block.copies}
    if isinstance(block, Row):
        return about | {"each": None, "holes": list(block.holes)}
    each = "column" if isinstance(block.each, range) else "edge"
    return about | {"each": each, "holes": list(block.also)}


def _ratio(number: Fraction | int) -> list[int]:
    return [number.numerator, number.denominator]


def _examples() -> dict[str, Graph]:
    return {
        "Figure 1": figure_1(),
        "Figure 3": figure_3(),
        "Petersen": nx.petersen_graph(),
        "karate club": nx.karate_club_graph(),
    }

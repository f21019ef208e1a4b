"""3-COLOURING. A certificate is a dict from nodes to colours, which the judge calls 0, 1 and 2."""

from collections.abc import Iterator, Mapping
from itertools import combinations, permutations
from random import Random
from typing import Any

import networkx as nx

from reductions.problems.clauses import Clause, Not, exactly
from reductions.problems.graph_inputs import GraphProblem
from reductions.problems.simple_graphs import Graph, Node

_COLOURS = range(3)
_HARD_DEGREE = 4.7
"""Random graphs stop being 3-colourable at about this average degree."""


class ThreeColouring(GraphProblem):
    """Can the nodes get three colours, so that no edge joins two of the same?"""

    name, certificate = "3-colouring", "colouring"

    def clauses(self, graph: Graph) -> Iterator[Clause]:
        for node in graph:
            yield exactly(1, [(node, colour) for colour in _COLOURS])
        for u, v in graph.edges:
            for colour in _COLOURS:
                yield [Not((u, colour)), Not((v, colour))]

    def certificate_from(self, graph: Graph, true: list[tuple[Node, int]]) -> dict[Node, int]:
        return dict(true)

    def certificates(self, graph: Graph) -> Iterator[Any]:
        """Also one with its colours swapped in every way, since a map may count on their names."""
        if first := self.judge(graph):
            for names in permutations(_COLOURS):
                yield {node: names[colour] for node, colour in first.items()}
        yield from super().certificates(graph)

    def why_not(self, graph: Graph, colour: Any) -> str | None:
        if not isinstance(colour, Mapping):
            return "it is not a dict from nodes to colours"
        for node in graph:
            if node not in colour:
                return f"{node!r} has no colour"
        if (count := len({colour[node] for node in graph})) > len(_COLOURS):
            return f"it has {count} colours"
        clashes = ((u, v) for u, v in graph.edges if colour[u] == colour[v])
        return next((f"{u!r} and {v!r} are joined, and have one colour" for u, v in clashes), None)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Graph, Any]]:
        edges = int(_HARD_DEGREE * size / 2)
        yield nx.gnm_random_graph(size, edges, seed=rng), None

        colour = {node: rng.choice(_COLOURS) for node in range(size)}
        graph = nx.gnm_random_graph(size, 3 * edges // 2, seed=rng)
        graph.remove_edges_from([(u, v) for u, v in graph.edges if colour[u] == colour[v]])
        yield graph, colour

        spoilt = graph.copy()
        spoilt.add_edges_from(combinations(rng.sample(range(size), 4), 2))
        yield spoilt, False

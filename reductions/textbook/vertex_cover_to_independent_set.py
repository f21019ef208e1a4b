"""VERTEX COVER → INDEPENDENT SET."""

from collections.abc import Collection
from typing import Any

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.simple_graphs import Graph, Node, outside


class VertexCoverToIndependentSet(KarpReduction):
    """Complement the set: a cover touches every edge iff no edge joins two of the other nodes.

    For k ≥ n all nodes are a cover. That becomes a fixed YES, since n − k would ask for nothing.
    """

    name, source, target = "vertex-cover-to-independent-set", "vertex-cover", "independent-set"

    def construct(self, graph: Graph, k: int) -> tuple[Graph, int]:
        return (graph, len(graph) - k) if k < len(graph) else (nx.empty_graph(1), 1)

    def forward(self, graph: Graph, k: int, cover: Collection[Node]) -> list[Any]:
        return outside(graph, cover) if k < len(graph) else [0]

    def backward(self, graph: Graph, k: int, nodes: Collection[Node]) -> list[Node]:
        return outside(graph, nodes if k < len(graph) else ())

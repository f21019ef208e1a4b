"""VERTEX COVER → DOMINATING SET."""

from collections.abc import Collection
from dataclasses import dataclass

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.simple_graphs import Graph, Node


@dataclass(frozen=True, slots=True)
class Guard:
    """The new node of an edge. It equals no node of the input, whatever that is called."""

    u: Node
    v: Node

    def __repr__(self) -> str:
        return f"e({self.u!r},{self.v!r})"


class VertexCoverToDominatingSet(KarpReduction):
    """Each edge gets a new node that is joined to its two ends. Only the three nodes of that
    triangle dominate it, and either end does all that the new node does.

    A node without an edge is dropped: a cover does not need it, but a dominating set would.
    """

    name, source, target = "vertex-cover-to-dominating-set", "vertex-cover", "dominating-set"

    def construct(self, graph: Graph, k: int) -> tuple[Graph, int]:
        triangles = nx.Graph()
        for u, v in graph.edges():
            guard = Guard(u, v)
            triangles.add_edges_from([(u, v), (u, guard), (v, guard)])
        return triangles, k

    def forward(self, graph: Graph, k: int, cover: Collection[Node]) -> list[Node]:
        return [node for node in cover if graph[node]]

    def backward(self, graph: Graph, k: int, nodes: Collection[Node]) -> list[Node]:
        """An edge's new node gives way to one of its ends."""
        return list(dict.fromkeys(x.u if isinstance(x, Guard) else x for x in nodes))

"""VERTEX COVER → SET COVER (Karp, 1972)."""

from collections.abc import Collection

from reductions.karp import KarpReduction
from reductions.problems.simple_graphs import Graph, Node


class VertexCoverToSetCover(KarpReduction):
    """The elements are the edges, by number. Each node becomes the set of its edges.

    >>> import networkx as nx
    >>> VertexCoverToSetCover().construct(nx.path_graph(3), 1)
    ({0, 1}, [{0}, {0, 1}, {1}], 1)
    """

    name, source, target = "vertex-cover-to-set-cover", "vertex-cover", "set-cover"

    def construct(self, graph: Graph, k: int) -> tuple[set[int], list[set[int]], int]:
        edges_at: dict[Node, set[int]] = {node: set() for node in graph}
        for number, edge in enumerate(graph.edges()):
            for end in edge:
                edges_at[end].add(number)
        return set(range(graph.number_of_edges())), list(edges_at.values()), k

    def forward(self, graph: Graph, k: int, cover: Collection[Node]) -> list[int]:
        chosen = set(cover)
        return [position for position, node in enumerate(graph) if node in chosen]

    def backward(self, graph: Graph, k: int, positions: Collection[int]) -> list[Node]:
        nodes = list(graph)
        return [nodes[position] for position in positions]

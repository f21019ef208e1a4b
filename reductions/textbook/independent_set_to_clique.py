"""INDEPENDENT SET → CLIQUE."""

from collections.abc import Collection

from reductions.karp import KarpReduction
from reductions.problems.simple_graphs import Graph, Node, complement


class IndependentSetToClique(KarpReduction):
    """Complement the edges: nodes of which no two were joined are now all joined."""

    name, source, target = "independent-set-to-clique", "independent-set", "clique"

    def construct(self, graph: Graph, k: int) -> tuple[Graph, int]:
        return complement(graph), k

    def forward(self, graph: Graph, k: int, nodes: Collection[Node]) -> list[Node]:
        return list(nodes)

    backward = forward

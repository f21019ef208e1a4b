"""DIRECTED HAMILTONIAN CYCLE → HAMILTONIAN CYCLE (Karp, 1972)."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.cycles import opened
from reductions.problems.simple_graphs import Graph, Node


class DirectedToUndirectedCycle(KarpReduction):
    """Each node becomes a path in – mid – out, and an arc from u to v joins u's out to v's in.

    A cycle reaches a mid only through its two ends. So it passes every path whole, and all in the
    same direction.
    """

    name = "directed-hamiltonian-cycle-to-hamiltonian-cycle"
    source, target = "directed-hamiltonian-cycle", "hamiltonian-cycle"
    parts: tuple[str, ...] = ("in", "mid", "out")

    def construct(self, graph: Graph) -> Graph:
        split = nx.Graph()
        for node in graph:
            split.add_edges_from(pairwise((node, part) for part in self.parts))
        split.add_edges_from(((u, "out"), (v, "in")) for u, v in graph.edges)
        return split

    def forward(self, graph: Graph, cycle: Sequence[Node]) -> list[tuple[Node, str]]:
        return [(node, part) for node in opened(cycle) for part in self.parts]

    def backward(self, graph: Graph, cycle: Sequence[tuple[Node, str]]) -> list[Node]:
        """The nodes in the order of their mids, reversed if the cycle runs from out to in."""
        cycle = opened(cycle)
        order = [node for node, part in cycle if part == "mid"]
        before_a_mid = cycle[cycle.index((order[0], "mid")) - 1]
        return order if before_a_mid == (order[0], "in") else order[::-1]

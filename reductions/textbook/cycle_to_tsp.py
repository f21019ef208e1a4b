"""HAMILTONIAN CYCLE → TSP."""

from collections.abc import Sequence

from reductions.karp import KarpReduction
from reductions.problems.cycles import opened
from reductions.problems.simple_graphs import Graph, Node


class CycleToTsp(KarpReduction):
    """A city for each node. An edge costs 1 and any other pair 2, so a tour costs n just if it
    keeps to the edges. Under three nodes there is a tour but no cycle, and the budget is −1."""

    name, source, target = "hamiltonian-cycle-to-tsp", "hamiltonian-cycle", "tsp"

    def construct(self, graph: Graph) -> tuple[list[list[int]], int]:
        matrix = [
            [1 if v in neighbours else 2 for v in graph] for _, neighbours in graph.adjacency()
        ]
        for i, row in enumerate(matrix):
            row[i] = 0
        return matrix, len(graph) if len(graph) >= 3 else -1

    def forward(self, graph: Graph, cycle: Sequence[Node]) -> list[int]:
        city = {node: i for i, node in enumerate(graph)}
        return [city[node] for node in opened(cycle)]

    def backward(self, graph: Graph, tour: Sequence[int]) -> list[Node]:
        nodes = list(graph)
        return [nodes[city] for city in opened(tour)]

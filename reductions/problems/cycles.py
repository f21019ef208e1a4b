"""HAMILTONIAN CYCLE, undirected and directed. A certificate lists the nodes in the cycle's order.

The clauses choose the edges at each node. Those may fall into several cycles, and each such cycle
is then told that an edge must leave it (Dantzig, Fulkerson and Johnson, 1954).
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import Any, TypeAlias, TypeVar

import networkx as nx

from reductions.problems.clauses import Clause, Not, exactly
from reductions.problems.graph_inputs import GraphProblem, not_nodes
from reductions.problems.simple_graphs import Graph, Node

T = TypeVar("T")
Edge: TypeAlias = tuple[Node, Node]


class HamiltonianCycle(GraphProblem):
    """Does a cycle meet every node once? With fewer than three nodes, none does."""

    name, certificate = "hamiltonian-cycle", "cycle"
    _fewest_nodes = 3

    def clauses(self, graph: Graph) -> Iterator[Clause]:
        if len(graph) == 0:
            yield []
        yield from two_at_each(graph, graph.edges)

    def more_clauses(self, graph: Graph, chosen: list[Edge]) -> Iterator[Clause]:
        return ways_out(graph.edges, chosen, graph.is_directed())

    def certificate_from(self, graph: Graph, chosen: list[Edge]) -> list[Node]:
        return cycles_of(chosen, graph.is_directed())[0]

    def certificates(self, graph: Graph) -> Iterator[Any]:
        return from_any_start(super().certificates(graph), graph.is_directed())

    def why_not(self, graph: Graph, cycle: Any) -> str | None:
        if not isinstance(cycle, Sequence):
            return "it is not a list of nodes"
        cycle = opened(cycle)
        if reason := not_nodes(graph, cycle):
            return reason
        if len(cycle) < len(graph):
            return f"it misses {next(v for v in graph if v not in set(cycle))!r}"
        if len(cycle) < (2 if graph.is_directed() else 3):
            return "it is too short for a cycle"
        gaps = ((u, v) for u, v in steps(cycle) if not graph.has_edge(u, v))
        return next((f"there is no edge from {u!r} to {v!r}" for u, v in gaps), None)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Graph, Any]]:
        order = rng.sample(range(size), size)
        graph = nx.gnm_random_graph(size, size, seed=rng, directed=self.directed)
        graph.add_edges_from(steps(order))
        yield graph, order

        # A cycle alternates between the sides, and one is larger. Searching cannot see that.
        small = set(order[: (size - 1) // 2])
        graph = nx.gnp_random_graph(size, min(24 / size, 0.9), seed=rng, directed=self.directed)
        graph.remove_edges_from([(u, v) for u, v in graph.edges if (u in small) == (v in small)])
        yield graph, False

        yield nx.gnp_random_graph(size, 0.5, seed=rng, directed=self.directed), None


class DirectedHamiltonianCycle(HamiltonianCycle):
    """Does a cycle along the arcs meet every node once? Two nodes need both arcs, and fewer have
    no cycle."""

    name, directed = "directed-hamiltonian-cycle", True

    def clauses(self, graph: Graph) -> Iterator[Clause]:
        if len(graph) == 0:
            yield []
        for node in graph:
            yield exactly(1, graph.out_edges(node))
            yield exactly(1, graph.in_edges(node))
        if len(graph) > 2:  # The shortest of the other cycles are worth ruling out at once.
            yield from ([Not((u, v)), Not((v, u))] for u, v in graph.edges if graph.has_edge(v, u))


def two_at_each(nodes: Iterable[Node], edges: Iterable[Edge]) -> Iterator[Clause]:
    at: dict[Node, list[Edge]] = {node: [] for node in nodes}
    for edge in edges:
        for end in edge:
            at[end].append(edge)
    return (exactly(2, each) for each in at.values())


def ways_out(edges: Iterable[Edge], chosen: Collection[Edge], directed: bool) -> Iterator[Clause]:
    """If the `chosen` edges are several cycles: for each, the edges that leave it."""
    cycles = cycles_of(chosen, directed)
    if len(cycles) > 1:
        home = {node: i for i, cycle in enumerate(cycles) for node in cycle}
        leaving: list[list[Edge]] = [[] for _ in cycles]
        entering = [[] for _ in cycles] if directed else leaving
        for u, v in edges:
            if home[u] != home[v]:
                leaving[home[u]].append((u, v))
                entering[home[v]].append((u, v))
        yield from leaving
        if directed:
            yield from entering


def cycles_of(edges: Collection[Edge], directed: bool) -> list[list[Node]]:
    """Of edges that are two at each node."""
    onwards: dict[Node, list[Node]] = {}
    for u, v in edges:
        onwards.setdefault(u, []).append(v)
        if not directed:
            onwards.setdefault(v, []).append(u)
    cycles, seen = [], set()
    for start in onwards:
        cycle, unseen = [], [start] if start not in seen else []
        while unseen:
            cycle.append(unseen[0])
            seen.add(unseen[0])
            unseen = [node for node in onwards[unseen[0]] if node not in seen]
        if cycle:
            cycles.append(cycle)
    return cycles


def from_any_start(cycles: Iterable[Any], directed: bool) -> Iterator[Any]:
    """Each cycle, and the same from another node and the other way round. A map must take all."""
    for turn, cycle in enumerate(cycles, 1):
        yield cycle
        if cycle is not ... and cycle:
            for start in (turn % len(cycle), -turn % len(cycle)):
                turned = cycle[start:] + cycle[:start]
                yield turned if directed or start % 2 == 0 else turned[::-1]
            if not directed:
                yield cycle[::-1]


def opened(cycle: Sequence[T]) -> list[T]:
    """A cycle may name its first node again at the end."""
    return list(cycle[:-1] if len(cycle) > 1 and cycle[0] == cycle[-1] else cycle)


def steps(cycle: Sequence[T]) -> Iterator[tuple[T, T]]:
    return pairwise([*cycle, *cycle[:1]])

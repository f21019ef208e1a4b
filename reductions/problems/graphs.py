"""CLIQUE, INDEPENDENT SET and VERTEX COVER. An instance is a graph and k; networkx is the judge."""

from collections.abc import Collection, Iterator
from itertools import combinations, islice
from random import Random
from typing import Any

import networkx as nx

from reductions.problems.graph_inputs import GraphProblem, atlas, awkward, not_nodes
from reductions.problems.simple_graphs import Graph, Node, clique_number, complement, outside

_MOST_CLIQUES = 48
_HARD_DEGREE = 12


class Clique(GraphProblem):
    """Has the graph k nodes that are all joined?"""

    name, certificate = "clique", "clique"
    _least_k = 1

    def judge(self, graph: Graph, k: int) -> list[Node] | None:
        nodes = list(graph)
        largest, _ = nx.max_weight_clique(nx.convert_node_labels_to_integers(graph), weight=None)
        return [nodes[i] for i in sorted(largest)[: max(k, 0)]] if len(largest) >= k else None

    def check(self, graph: Graph, k: int, nodes: Collection[Node]) -> bool:
        return self.why_not(graph, k, nodes) is None

    def why_not(self, graph: Graph, k: int, nodes: Collection[Node]) -> str | None:
        apart = (f"{u!r} and {v!r} are not joined" for u, v in _pairs(graph, nodes, joined=False))
        return not_nodes(graph, nodes) or _too_few(nodes, k) or next(apart, None)

    def certificates(self, graph: Graph, k: int) -> Iterator[Any]:
        """Cliques of k nodes, from as many maximal ones as possible, and some that are larger."""
        place = {node: i for i, node in enumerate(graph)}
        large = (sorted(c, key=place.__getitem__) for c in nx.find_cliques(graph) if len(c) >= k)
        some = (c for top in large for c in (*islice(combinations(top, max(k, 0)), 3), tuple(top)))
        yield from map(list, dict.fromkeys(islice(some, _MOST_CLIQUES)))
        yield ...

    def small(self, size: int) -> Iterator[tuple[Graph, int]]:
        """Every graph with `size` nodes, up to its labels, with every k."""
        return ((graph, k) for graph in atlas(size) for k in range(1, size + 2))

    def random(self, size: int, rng: Random) -> Iterator[tuple[Graph, int]]:
        """An awkward graph, with each k around its clique number."""
        graph = awkward(size, rng)
        omega = clique_number(graph)
        return ((graph, k) for k in (omega - 1, omega, omega + 1) if k >= 1)

    def large(self, size: int, rng: Random) -> Iterator[tuple[tuple[Graph, int], Any]]:
        # Every known method takes exponential time here: k is a little above the clique number.
        sparse = nx.random_regular_graph(min(_HARD_DEGREE, size // 4 * 2), size, seed=rng)
        yield (complement(sparse), size * 3 // 11 + 2), None

        k, graph = size // 2, nx.gnp_random_graph(size, 0.5, seed=rng)
        planted = sorted(rng.sample(range(size), k))
        graph.add_edges_from(combinations(planted, 2))
        yield (graph, k), planted

        # A clique has at most one node of each of the k − 1 colours.
        k, graph = size // 4 + 2, nx.gnp_random_graph(size, 0.7, seed=rng)
        graph.remove_edges_from([(u, v) for u, v in graph.edges() if (u - v) % (k - 1) == 0])
        yield (graph, k), False

    def degenerate(self, graph: Graph, k: int) -> bool:
        n = len(graph)
        return not (0 < graph.number_of_edges() < n * (n - 1) // 2 and 2 <= k < n)


class IndependentSet(Clique):
    """Has the graph k nodes of which no two are joined? They are a clique of its complement."""

    name, certificate = "independent-set", "independent set"

    def judge(self, graph: Graph, k: int) -> list[Node] | None:
        return super().judge(complement(graph), k)

    def why_not(self, graph: Graph, k: int, nodes: Collection[Node]) -> str | None:
        joined = (f"{u!r} and {v!r} are joined" for u, v in _pairs(graph, nodes, joined=True))
        return not_nodes(graph, nodes) or _too_few(nodes, k) or next(joined, None)

    def certificates(self, graph: Graph, k: int) -> Iterator[Any]:
        return super().certificates(complement(graph), k)

    def random(self, size: int, rng: Random) -> Iterator[tuple[Graph, int]]:
        cases = list(super().random(size, rng))
        graph = complement(cases[0][0])
        return ((graph, k) for _, k in cases)

    def large(self, size: int, rng: Random) -> Iterator[tuple[tuple[Graph, int], Any]]:
        return (((complement(g), k), known) for (g, k), known in super().large(size, rng))


class VertexCover(IndependentSet):
    """Has the graph at most k nodes that touch every edge? The others are an independent set."""

    name, certificate = "vertex-cover", "cover"
    _marked_ends, _least_k = 1, 0

    def judge(self, graph: Graph, k: int) -> list[Node] | None:
        return _others(graph, super().judge(graph, len(graph) - k))  # type: ignore[no-any-return]

    def why_not(self, graph: Graph, k: int, nodes: Collection[Node]) -> str | None:
        if reason := not_nodes(graph, nodes):
            return reason
        if len(nodes) > k:
            return f"it has {len(nodes)} nodes, more than k = {k}"
        cover = set(nodes)
        missed = ((u, v) for u, v in graph.edges() if u not in cover and v not in cover)
        return next((f"it misses the edge {u!r}–{v!r}" for u, v in missed), None)

    def certificates(self, graph: Graph, k: int) -> Iterator[Any]:
        return (_others(graph, nodes) for nodes in super().certificates(graph, len(graph) - k))

    def small(self, size: int) -> Iterator[tuple[Graph, int]]:
        return ((graph, k - 1) for graph, k in super().small(size))

    def random(self, size: int, rng: Random) -> Iterator[tuple[Graph, int]]:
        return ((g, len(g) - k) for g, k in super().random(size, rng) if k <= len(g))

    def large(self, size: int, rng: Random) -> Iterator[tuple[tuple[Graph, int], Any]]:
        return (((g, size - k), _others(g, known)) for (g, k), known in super().large(size, rng))

    def degenerate(self, graph: Graph, k: int) -> bool:
        return super().degenerate(graph, len(graph) - k) or nx.number_of_isolates(graph) > 0


def _others(graph: Graph, nodes: Any) -> Any:
    """The nodes outside a list of them. What is no list stays as it is."""
    return outside(graph, nodes) if isinstance(nodes, list) else nodes


def _pairs(graph: Graph, nodes: Collection[Node], joined: bool) -> Iterator[tuple[Node, Node]]:
    return ((u, v) for u, v in combinations(nodes, 2) if graph.has_edge(u, v) == joined)


def _too_few(nodes: Collection[Node], k: int) -> str | None:
    return f"it has fewer nodes than k = {k}" if len(nodes) < k else None

"""What a problem on graphs inherits: its inputs, and how they shrink."""

from collections.abc import Collection, Iterator
from functools import cache
from itertools import compress, permutations, product
from random import Random
from typing import Any

import networkx as nx

from reductions.problems.base import Parts, overrides
from reductions.problems.inputs import WithInputs, first_change
from reductions.problems.simple_graphs import Graph
from workbench import InputError

ATLAS_NODES, _DIRECTED_ATLAS_NODES = 7, 4
_FEW_EDGES = 20


class GraphProblem(WithInputs):
    """Subclass this for a problem whose instance is `graph`, or `graph, k`. Write `clauses` or
    `judge`; the inputs and their shrinking are inherited. An input's nodes are 0, …, n − 1."""

    inputs = "graphs"
    directed = False
    _fewest_nodes = _least_k = 0

    def small(self, size: int) -> Iterator[Any]:
        """Every graph with `size` nodes, up to its labels, with every k that matters."""
        if not self._lists(size):
            yield from super().small(size)
        elif size >= self._fewest_nodes:
            for graph in _directed_atlas(size) if self.directed else atlas(size):
                yield from self._instances(graph, self._every_k(graph))

    def random(self, size: int, rng: Random) -> Iterator[Any]:
        """An awkward graph, with each k that is close. Without a k, also two graphs whose answers
        differ by one edge."""
        n = max(size, self._fewest_nodes, 1)
        if self.directed:
            graph = nx.gnp_random_graph(n, rng.choice([0.3, 0.5]), seed=rng, directed=True)
        else:
            graph = awkward(n, rng)
        yield from self._instances(graph, self._close_numbers(graph, _top_k(graph)))
        if not self._has_a_number:
            edges = list(nx.complete_graph(n, self._kind).edges)
            rng.shuffle(edges)
            change = first_change(lambda m: self.judge(self._graph(n, edges[:m])), len(edges))
            yield from (self._graph(n, edges[:m]) for m in (change - 1, change))

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        """Sparse, middling and dense. Most problems are hard on one of these."""
        for density, k in ((4.7 / size, size // 4), (0.5, size // 2), (1 - 8 / size, size // 3)):
            graph = nx.gnp_random_graph(size, density, seed=rng, directed=self.directed)
            yield ((graph, k) if self._has_a_number else graph), None

    def shrink(self, graph: Graph, *k: int) -> Iterator[Any]:
        lower = [k[0] - 1] if k and k[0] > self._least_k else []
        for smaller in self._with_fewer_nodes(graph):
            yield from self._instances(smaller, [*k, *lower])
        yield from ((graph, number) for number in lower)
        for smaller in _with_fewer_edges(graph):
            yield from self._instances(smaller, [*k, *lower])

    def invalid(self, graph: Any, *k: Any) -> str | None:
        if not isinstance(graph, nx.Graph):
            return f"a networkx graph is expected, not {type(graph).__name__}"
        if graph.is_directed() != self.directed or graph.is_multigraph():
            return f"a simple {self._kind.__name__} is expected, not a {type(graph).__name__}"
        loops = (f"the node {v!r} has a self-loop" for v in nx.nodes_with_selfloops(graph))
        return self._no_number(k) or next(loops, None)

    def degenerate(self, graph: Graph, *k: int) -> bool:
        """Under three nodes, a node without an edge, or a k of 0."""
        return len(graph) < 3 or nx.number_of_isolates(graph) > 0 or 0 in k

    @property
    def _kind(self) -> Any:
        return nx.DiGraph if self.directed else nx.Graph

    def _lists(self, size: int) -> bool:
        is_own = overrides(self, GraphProblem.small)
        return is_own or not self.directed or size <= _DIRECTED_ATLAS_NODES

    def _with_plain_names(self, instance: Parts) -> Parts:
        graph, *rest = instance
        # A subclass's own inputs have the names that its author wants.
        is_ours = all(
            each.__module__.startswith("reductions.") for each in (self.small, self.random)
        )
        if not is_ours or _is_numbered(graph):
            return instance
        return nx.convert_node_labels_to_integers(graph), *rest

    def _every_k(self, graph: Graph) -> Iterator[int]:
        """From 0 to n. A k that counts edges may change the answer only beyond that."""
        yield from sorted({*range(len(graph) + 1), *self._close_numbers(graph, _top_k(graph))})

    def _graph(self, n: int, edges: Collection[tuple[int, int]]) -> Graph:
        graph = nx.empty_graph(n, self._kind)
        graph.add_edges_from(edges)
        return graph

    def _with_fewer_nodes(self, graph: Graph) -> Iterator[Graph]:
        """Numbered 0, 1, … again. Other names stay only while the fault depends on them."""
        is_numbered = _is_numbered(graph)
        if not is_numbered:
            yield nx.convert_node_labels_to_integers(graph)
        if len(graph) > self._fewest_nodes:
            for node in graph:
                without = graph.copy()
                without.remove_node(node)
                yield nx.convert_node_labels_to_integers(without) if is_numbered else without


def not_nodes(graph: Graph, nodes: Any) -> str | None:
    """Why a certificate is not some of the graph's nodes, each once."""
    if not isinstance(nodes, Collection) or isinstance(nodes, str):
        return "it is not a collection of nodes"
    for node in nodes:
        if node not in graph:
            return f"{node!r} is not a node"
    return "it repeats a node" if len(set(nodes)) < len(nodes) else None


def atlas(size: int) -> list[Graph]:
    if size > ATLAS_NODES:
        raise InputError(f"the atlas of graphs ends at {ATLAS_NODES} nodes")
    return [graph for graph in _whole_atlas() if len(graph) == size]


def awkward(n: int, rng: Random) -> Graph:
    sparse = nx.gnp_random_graph(n, rng.choice([0.2, 0.4]), seed=rng)
    planted = nx.compose(sparse, nx.complete_graph(rng.sample(range(n), rng.randint(1, n))))
    return rng.choice(
        [
            planted,
            _relabelled(planted, rng),
            nx.gnp_random_graph(n, rng.choice([0.3, 0.5, 0.8]), seed=rng),
            # As many edges as a graph can have while just short of the next clique.
            nx.turan_graph(n, rng.randint(1, min(n, 5))),
            nx.star_graph(n),
            nx.disjoint_union(nx.empty_graph(rng.randint(1, 3)), sparse),
        ]
    )


@cache
def _whole_atlas() -> list[Graph]:
    return list(nx.graph_atlas_g())


def _directed_atlas(n: int) -> Iterator[Graph]:
    """Those with the fewest arcs first."""
    possible = list(permutations(range(n), 2))
    seen: set[frozenset[tuple[int, ...]]] = set()
    for chosen in sorted(product((False, True), repeat=len(possible)), key=sum):
        arcs = list(compress(possible, chosen))
        if frozenset(arcs) not in seen:
            for name in permutations(range(n)):
                seen.add(frozenset((name[u], name[v]) for u, v in arcs))
            graph = nx.empty_graph(n, nx.DiGraph)
            graph.add_edges_from(arcs)
            yield graph


def _relabelled(graph: Graph, rng: Random) -> Graph:
    """The same graph in another order, with labels that cannot be sorted or used as positions."""
    nodes = rng.sample(list(graph), len(graph))
    label = {v: [f"I{i + 2}", (i, "x"), -i, frozenset([i])][i % 4] for i, v in enumerate(nodes)}
    relabelled = nx.empty_graph(label.values())
    relabelled.add_edges_from((label[u], label[v]) for u, v in graph.edges())
    return relabelled


def _with_fewer_edges(graph: Graph) -> Iterator[Graph]:
    edges = list(graph.edges())
    halves = [edges[: len(edges) // 2], edges[len(edges) // 2 :]] if len(edges) > _FEW_EDGES else []
    for dropped in [*halves, *([edge] for edge in edges)]:
        without = graph.copy()
        without.remove_edges_from(dropped)
        yield without


def _is_numbered(graph: Graph) -> bool:
    return list(graph) == list(range(len(graph)))


def _top_k(graph: Graph) -> int:
    return max(len(graph), int(graph.number_of_edges())) + 1

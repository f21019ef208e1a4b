"""The inputs on which a reduction is checked, smallest first."""

import random
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import networkx as nx

from reductions.graphs import Graph, clique_number

ATLAS_NODES = 7
_ATLAS_SIZES = [1, 2, 4, 8, 19, 53, 209, 1253]
"""How many graphs of the atlas have at most 0, 1, …, 7 nodes."""


class Cases(NamedTuple):
    """One graph, and the values of k to ask about."""

    graph: Graph
    sizes: list[int]


def all_cases(max_nodes: int, extra: int, seed: int) -> list[Cases]:
    """Every graph up to `max_nodes` with every k up to n + 1, then `extra` larger ones with k
    around their clique number."""
    atlas = nx.graph_atlas_g()[: _ATLAS_SIZES[max_nodes]]
    cases = [Cases(graph, list(range(1, len(graph) + 2))) for graph in atlas]
    for graph in islice(_awkward_graphs(random.Random(seed), max_nodes), extra):
        omega = clique_number(graph)
        cases.append(Cases(graph, [k for k in (omega - 1, omega, omega + 1) if k >= 1]))
    return cases


def _awkward_graphs(rng: random.Random, beyond: int) -> Iterator[Graph]:
    while True:
        n = rng.randint(beyond + 1, beyond + 6)
        sparse = nx.gnp_random_graph(n, rng.choice([0.2, 0.4]), seed=rng)
        planted = nx.compose(sparse, nx.complete_graph(rng.sample(range(n), rng.randint(1, n))))
        yield planted
        yield nx.gnp_random_graph(n, rng.choice([0.3, 0.5, 0.8]), seed=rng)
        # As many edges as a graph can have while just short of the next clique.
        yield nx.turan_graph(n, rng.randint(1, min(n, 5)))
        yield nx.star_graph(n)
        yield nx.disjoint_union(nx.empty_graph(rng.randint(1, 3)), sparse)
        yield _relabelled(planted, rng)


def _relabelled(graph: Graph, rng: random.Random) -> Graph:
    """The same graph in another order, with labels that cannot be sorted or used as positions."""
    nodes = rng.sample(list(graph), len(graph))
    label = {v: [f"I{i + 2}", (i, "x"), -i, frozenset([i])][i % 4] for i, v in enumerate(nodes)}
    relabelled = nx.empty_graph(label.values())
    relabelled.add_edges_from((label[u], label[v]) for u, v in graph.edges())
    return relabelled

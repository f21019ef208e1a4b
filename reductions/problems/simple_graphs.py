"""CLIQUE instances: simple graphs, in a fixed order of nodes."""

import re
from collections.abc import Collection, Hashable
from itertools import chain, combinations
from numbers import Integral
from typing import NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

import networkx as nx
import numpy as np

from workbench.formats.simple import graph_of, simplified
from workbench.model.column import Ints

Graph: TypeAlias = nx.Graph
Node: TypeAlias = Hashable


def ordered_nodes(graph: Graph) -> list[Node]:
    """v_1, …, v_n: ascending if the labels are all integers or all text, else the graph's order."""
    nodes = list(graph)
    if all(type(node) is int or isinstance(node, Integral) for node in nodes):
        return sorted(nodes)
    if all(isinstance(node, str) for node in nodes):
        return sorted(nodes, key=lambda text: re.sub(r"\d+", lambda d: d[0].zfill(20), text))
    return nodes


class Numbered(NamedTuple):
    """v_1, …, v_n, and each edge as a row (i, j) of positions, with i < j, in ascending order."""

    nodes: list[Node]
    edges: Ints


_SNAPSHOTS: WeakKeyDictionary[Graph, Numbered] = WeakKeyDictionary()


def snapshot(graph: Graph) -> tuple[Graph, list[str]]:
    """A frozen simple copy, and notes on what was dropped. A snapshot is its own copy, so that a
    run of questions about one graph copies and numbers it only once."""
    if is_snapshot(graph):
        return graph, []
    simple, notes = simplified(graph)
    _SNAPSHOTS[simple] = numbered(nx.freeze(simple))
    return simple, notes


def is_snapshot(graph: Graph) -> bool:
    return isinstance(graph, nx.Graph) and graph in _SNAPSHOTS


def numbered(graph: Graph) -> Numbered:
    if "frozen" in vars(graph):
        # Unless it is a snapshot, it may be a view, which does not hear of changes to its graph.
        return _SNAPSHOTS.get(graph) or _numbered(graph)
    cache = graph.__networkx_cache__  # networkx clears this whenever the graph changes.
    if __name__ not in cache:
        cache[__name__] = tuple(_numbered(graph))  # A plain tuple, since users pickle their graphs.
    return Numbered._make(cache[__name__])


def _numbered(graph: Graph) -> Numbered:
    graph = graph.to_undirected(as_view=True) if graph.is_directed() else graph
    nodes, adjacent = ordered_nodes(graph), dict(graph.adjacency())
    place = {node: j for j, node in enumerate(nodes)}.__getitem__
    neighbours = [adjacent[node] for node in nodes]
    u = np.repeat(np.arange(len(nodes)), np.fromiter(map(len, neighbours), np.int64))
    v = np.fromiter(map(place, chain.from_iterable(neighbours)), np.int64, len(u))
    edges = np.column_stack(np.divmod(np.sort((u * len(nodes) + v)[u <= v]), len(nodes) or 1))
    edges.flags.writeable = False
    return Numbered(nodes, edges)


def complement(graph: Graph) -> Graph:
    """As networkx's, but with the edges in the nodes' order, and faster."""
    adjacent = dict(graph.adjacency())
    return graph_of(graph, ((u, v) for u, v in combinations(adjacent, 2) if v not in adjacent[u]))


def outside(graph: Graph, nodes: Collection[Node]) -> list[Node]:
    """The graph's other nodes, in its order."""
    inside = set(nodes)
    return [node for node in graph if node not in inside]


def is_clique(graph: Graph, nodes: Collection[Node]) -> bool:
    """Are these distinct nodes of the graph, all joined?"""
    distinct = len(set(nodes)) == len(nodes) and all(node in graph for node in nodes)
    return distinct and all(graph.has_edge(u, v) for u, v in combinations(nodes, 2))


def clique_number(graph: Graph) -> int:
    """ω, by networkx. This is the judge of answers, and no answer is ever reached through it."""
    simple = nx.convert_node_labels_to_integers(simplified(graph)[0])
    if len(simple) > 300:
        # Large graphs are sparse in practice, and there listing cliques beats colouring.
        return max(map(len, nx.find_cliques(simple)))
    return int(nx.max_weight_clique(simple, weight=None)[1])

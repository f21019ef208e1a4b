"""CLIQUE instances: simple graphs, in a fixed order of nodes."""

import re
from collections.abc import Collection, Hashable
from itertools import combinations
from numbers import Integral
from typing import TypeAlias

import networkx as nx

from workbench.formats.simple import simplified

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

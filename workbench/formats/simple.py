"""Reducing any networkx graph to the simple graph that CLIQUE is about."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from workbench.model import InputError, limits
from workbench.model.collector import collector_paused
from workbench.model.text import counted

if TYPE_CHECKING:
    import networkx as nx


@collector_paused()
def simplified(graph: "nx.Graph[Any]") -> tuple["nx.Graph[Any]", list[str]]:
    """A copy without self-loops, parallel edges and directions, and notes on what was dropped."""
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    limits.NODES.check(len(graph), "the graph has")
    simple = nx.Graph()
    simple.add_nodes_from(graph)
    # As add_edges_from, which takes three times as long and is a good part of a clique's time.
    adjacent, edges = simple._adj, 0
    for u, neighbours in graph.adjacency():
        own = adjacent[u]
        for v in neighbours:
            if v not in own and v != u:
                own[v] = adjacent[v][u] = {}
                edges += 1
    limits.EDGES.check(edges, "the graph has")
    loops = nx.number_of_selfloops(graph)
    repeats = (
        graph.number_of_edges() - loops - edges
        if graph.is_multigraph() or graph.is_directed()
        else 0
    )
    notes = ["edge directions dropped"] if graph.is_directed() else []
    return simple, notes + dropped(loops, repeats)


@collector_paused()
def graph_of(nodes: Iterable[Hashable], edges: Iterable[tuple[Any, Any]]) -> "nx.Graph[Any]":
    """As `add_edges_from`, in a third of the time."""
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    adjacent = graph._adj
    for u, v in edges:
        if u not in adjacent or v not in adjacent:
            graph.add_nodes_from((u, v))
        adjacent[u][v] = adjacent[v][u] = {}
    return graph


def dropped(loops: int, repeats: int) -> list[str]:
    counts = {"self-loop": loops, "parallel edge": repeats}
    return [f"{counted(n, what)} dropped" for what, n in counts.items() if n]

"""Reducing any networkx graph to the simple graph that CLIQUE is about."""

from typing import TYPE_CHECKING, Any

from workbench.model import InputError, limits

if TYPE_CHECKING:
    import networkx as nx


def simplified(graph: "nx.Graph[Any]") -> tuple["nx.Graph[Any]", list[str]]:
    """A copy without self-loops, parallel edges and directions, and notes on what was dropped."""
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    limits.NODES.check(len(graph), "the graph has")
    simple = nx.Graph()
    simple.add_nodes_from(graph)
    simple.add_edges_from((u, v) for u, v in graph.edges() if u != v)
    limits.EDGES.check(simple.number_of_edges(), "the graph has")
    loops = nx.number_of_selfloops(graph)
    repeats = graph.number_of_edges() - loops - simple.number_of_edges()
    return simple, ["edge directions dropped"] * graph.is_directed() + dropped(loops, repeats)


def dropped(loops: int, repeats: int) -> list[str]:
    counts = {"self-loop": loops, "parallel edge": repeats}
    return [f"{n:,} {what}{'s' * (n > 1)} dropped" for what, n in counts.items() if n]

"""VERTEX COVER → TRIANGLE COVER. Each edge gets a new node, which makes it a triangle.

There: every triangle has an old edge, so a vertex cover meets it. Back: replace each new node of a
triangle cover by an end of its edge. The set does not grow, and now has an end of every edge.
"""

import networkx as nx


def reduction(graph: nx.Graph, k: int) -> tuple[nx.Graph, int]:
    larger = graph.copy()
    for u, v in graph.edges:
        larger.add_edges_from([(u, ("on", u, v)), (v, ("on", u, v))])
    return larger, k

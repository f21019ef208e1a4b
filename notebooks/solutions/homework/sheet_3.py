"""Exact 3-SAT → VERTEX COVER (Garey and Johnson, 1979).

A variable is an edge from x to ¬x. A clause is a triangle, whose corners are each joined to one of
its literals. With n variables and m clauses, k = n + 2m.

There: take the true literals, and of each triangle all but one corner whose literal is true. Back:
an edge needs one node and a triangle two, so a cover has exactly that many in each. Make its
literals true. The corner that a triangle leaves out is joined to a literal, which must be in it.
"""

from itertools import combinations

import networkx as nx


def reduction(clauses: list[tuple[int, ...]]) -> tuple[nx.Graph, int]:
    variables = {abs(x) for clause in clauses for x in clause}
    graph = nx.Graph((v, -v) for v in variables)
    for i, clause in enumerate(clauses):
        graph.add_edges_from(combinations([(i, x) for x in clause], 2))
        graph.add_edges_from(((i, x), x) for x in clause)
    return graph, len(variables) + 2 * len(clauses)

from fractions import Fraction

import networkx as nx

from workbench import Database, Problem, Support


def by_edges(graph: nx.Graph, k: int) -> Problem:
    """Theorem 3.2 with no padding, and so with a fault."""
    rows = [[None if node in edge else 1 for node in graph] for edge in graph.edges]
    s = Fraction(k * (k - 1), 2 * len(rows))
    return Problem(Database.from_rows(rows), Support(), len(graph) - k, s)

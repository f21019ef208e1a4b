"""Theorems 3.1 and 3.2: support is NP-complete, without nulls and with them.

Each edge is a row with holes at its two ends. A rule with n − k conditions I_j = 1 covers just
the edges among the k nodes that it leaves out, and those are k(k − 1)/2 only in a clique.

Figure 1:

>>> import networkx as nx
>>> edges = [(1, 2), (1, 4), (1, 5), (1, 6), (2, 3), (2, 4), (2, 5), (3, 4), (4, 5), (5, 6)]
>>> instance = SupportWithoutNulls().reduce(nx.Graph(edges), k=4)
>>> print(instance.problem.database)
I1  I2  I3  I4  I5  I6
 0   0   1   1   1   1
 0   1   1   0   1   1
 0   1   1   1   0   1
 0   1   1   1   1   0
 1   0   0   1   1   1
 1   0   1   0   1   1
 1   0   1   1   0   1
 1   1   0   0   1   1
 1   1   1   0   0   1
 1   1   1   1   0   0
>>> print(instance.rule_for([1, 2, 4, 5]))
I3 = 1 ⇒ I6 = 1
"""

from fractions import Fraction

import networkx as nx

from reductions.problems.simple_graphs import Graph
from reductions.theorems.construction import Construction
from reductions.theorems.padding import Question
from reductions.theorems.tables import Row, Rows
from workbench import Index, Support


class SupportWithoutNulls(Construction):
    """Theorem 3.1."""

    theorem, index, nulls = "3.1", Support(), False
    has_extra = extra_is_head = False

    def rows(self, q: Question) -> list[Row | Rows]:
        return [Rows(q.edges)]

    def row_count(self, q: Question) -> int:
        return q.m

    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        return Support(), Fraction(q.alpha, q.m)

    def stated_assumptions(self, graph: Graph, k: int) -> bool:
        return k >= 4 and len(graph) > 0 and nx.is_connected(graph)

    def pad(self, q: Question) -> None:
        # Below 4 a condition I_j = 0 can cover enough rows (Fact 3.1). Nulls allow no such thing.
        q.join_while(lambda: q.k < (2 if self.nulls else 4))
        # An isolated node's condition would be trivial.
        q.join_while(q.has_isolated_node)
        q.hang_while(lambda: q.n - q.k < 2 or q.m < q.alpha)


class SupportWithNulls(SupportWithoutNulls):
    """Theorem 3.2: the same table, with ε for 0."""

    theorem, nulls = "3.2", True

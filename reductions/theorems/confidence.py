"""Theorem 3.4: confidence is NP-complete with nulls.

Each edge is two rows, and each attribute has a row with a hole there alone. That row is a
counterexample to any rule with the attribute as its head, so confidence k²/(k² + 1) needs k² rows
covered: the k(k − 1) of a clique's edges, and the k of its nodes.

Figure 3:

>>> import networkx as nx
>>> edges = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (3, 5), (4, 5)]
>>> instance = ConfidenceWithNulls().reduce(nx.Graph(edges), k=4)
>>> print(instance.problem.database)
I1  I2  I3  I4  I5  I6
 ε   ε   1   1   1   1
 ε   ε   1   1   1   1
 ε   1   ε   1   1   1
 ε   1   ε   1   1   1
 ε   1   1   ε   1   1
 ε   1   1   ε   1   1
 1   ε   ε   1   1   1
 1   ε   ε   1   1   1
 1   ε   1   ε   1   1
 1   ε   1   ε   1   1
 1   1   ε   ε   1   1
 1   1   ε   ε   1   1
 1   1   ε   1   ε   1
 1   1   ε   1   ε   1
 1   1   1   ε   ε   1
 1   1   1   ε   ε   1
 ε   1   1   1   1   1
 1   ε   1   1   1   1
 1   1   ε   1   1   1
 1   1   1   ε   1   1
 1   1   1   1   ε   1
 1   1   1   1   1   ε
>>> print(instance.rule_for([1, 2, 3, 4]), "needs", instance.problem.s)
I5 = 1 ⇒ I6 = 1 needs 16/17
"""

from collections.abc import Collection
from fractions import Fraction

from reductions.theorems.construction import Construction
from reductions.theorems.padding import Question
from reductions.theorems.tables import Row, Rows
from workbench import Confidence, Index, Rule


class ConfidenceWithNulls(Construction):
    """Theorem 3.4."""

    theorem, index, nulls = "3.4", Confidence(), True

    def rows(self, q: Question) -> list[Row | Rows]:
        return [Rows(q.edges, copies=2, title="edge rows"), Rows(range(q.n + 1), title="own rows")]

    def row_count(self, q: Question) -> int:
        return 2 * q.m + q.n + 1

    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        return Confidence(), Fraction(q.k**2, q.k**2 + 1)

    def pad(self, q: Question) -> None:
        q.hang_while(lambda: q.n - q.k < 1)

    def used_by(self, rule: Rule, extra: str) -> Collection[str]:
        # Case (a) of the proof reads the clique off the body alone, with the head cut to one
        # condition (Proposition 3.3). That differs only if I_{n+1} is not in the rule at all.
        return rule.attributes if extra in rule.attributes else rule.attributes[:-1]

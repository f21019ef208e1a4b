"""3-SAT → CLIQUE (Karp, 1972)."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import NamedTuple

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.formulas import (
    Assignment,
    Clauses,
    literal_text,
    true_literals,
    variables_of,
)
from reductions.problems.simple_graphs import Graph


class Occurrence(NamedTuple):
    """A literal in a clause; clauses are numbered from 1. It shows as ¬x2@3."""

    clause: int
    literal: int

    def __repr__(self) -> str:
        return f"{literal_text(self.literal)}@{self.clause}"


class ThreeSatToClique(KarpReduction):
    """A node for each literal of each clause. Two are joined if they are in different clauses and
    can both be true, so a clique with a node for every clause is a way to satisfy them all.

    >>> graph, k = ThreeSatToClique().construct([(1, 2), (-1,)])
    >>> list(graph), list(graph.edges), k
    ([x1@1, x2@1, ¬x1@2], [(x2@1, ¬x1@2)], 2)
    """

    name, source, target = "3-sat-to-clique", "3-sat", "clique"

    def construct(self, clauses: Clauses) -> tuple[Graph, int]:
        graph = nx.empty_graph([Occurrence(i, x) for i, c in enumerate(clauses, 1) for x in c])
        graph.add_edges_from((u, v) for u, v in combinations(graph, 2) if self.joined(u, v))
        return graph, len(clauses)

    def joined(self, u: Occurrence, v: Occurrence) -> bool:
        return u.clause != v.clause and u.literal != -v.literal

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> list[Occurrence]:
        """A true literal of each clause."""
        true = true_literals(assignment)
        return [Occurrence(i, next(x for x in c if x in true)) for i, c in enumerate(clauses, 1)]

    def backward(self, clauses: Clauses, clique: Collection[Sequence[int]]) -> Assignment:
        """Make the clique's literals true. The other variables do not matter, and are false."""
        true = {literal for _, literal in clique}
        return {v: v in true for v in variables_of(clauses)}

"""3-SAT → DIRECTED HAMILTONIAN CYCLE."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import TypeAlias

import networkx as nx

from reductions.karp import KarpReduction
from reductions.problems.cycles import opened, steps
from reductions.problems.formulas import Assignment, Clauses, true_literals, values_of, variables_of
from reductions.problems.simple_graphs import Graph

Detours: TypeAlias = dict[int, list[tuple[int, str]]]
"""For each variable, the literals on it, each with its clause's node."""


class ThreeSatToDirectedCycle(KarpReduction):
    """Each variable is a row of nodes with arcs both ways, entered from a hub at either end, and
    left for the next hub. Going from left to right means true.

    Each clause is one node. For each of its literals, two neighbours in that row offer a detour
    through it, in the direction that makes the literal true. A further node on each side of the
    pair would be stranded if the cycle came back from the clause anywhere else.
    """

    name, source, target = (
        "3-sat-to-directed-hamiltonian-cycle",
        "3-sat",
        "directed-hamiltonian-cycle",
    )

    def construct(self, clauses: Clauses) -> Graph:
        graph = nx.empty_graph([f"C{j}" for j in range(1, len(clauses) + 1)], nx.DiGraph)
        detours = _detours(clauses)
        for v, following in steps(list(detours)):
            row = self.row(v, detours)
            graph.add_edges_from([*pairwise(row), *pairwise(row[::-1])])
            for end in (row[0], row[-1]):
                graph.add_edges_from([(f"x{v}", end), (end, f"x{following}")])
            for i, (literal, clause) in enumerate(detours[v]):
                start, end = self.pair(row, i, literal)
                graph.add_edges_from([(start, clause), (clause, end)])
        return graph

    def row(self, v: int, detours: Detours) -> list[str]:
        return [f"{v}.{i}" for i in range(3 * len(detours[v]) + 3)]

    def pair(self, row: list[str], i: int, literal: int) -> tuple[str, str]:
        """Where the row's detour number i leaves it, and where it comes back."""
        left, right = row[3 * i + 2], row[3 * i + 3]
        return (left, right) if literal > 0 else (right, left)

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> list[str]:
        """Each clause is visited from the first of its true literals."""
        true, detours = true_literals(values_of(clauses, assignment)), _detours(clauses)
        cycle, visited = [], set()
        for v in detours:
            row, after = self.row(v, detours), {}
            for i, (literal, clause) in enumerate(detours[v]):
                if literal in true and clause not in visited:
                    visited.add(clause)
                    after[self.pair(row, i, literal)[0]] = clause
            cycle.append(f"x{v}")
            for node in row if v in true else row[::-1]:
                cycle += [node, after[node]] if node in after else [node]
        return cycle

    def backward(self, clauses: Clauses, cycle: Sequence[str]) -> Assignment:
        """A variable is true if the cycle enters its row on the left."""
        following = dict(steps(opened(cycle)))
        return {v: following[f"x{v}"] == f"{v}.0" for v in variables_of(clauses)}


def _detours(clauses: Clauses) -> Detours:
    # A formula without variables still needs a row, to have a cycle.
    detours: Detours = {v: [] for v in variables_of(clauses) or [1]}
    for j, clause in enumerate(clauses, 1):
        for literal in dict.fromkeys(clause):
            detours[abs(literal)].append((literal, f"C{j}"))
    return detours

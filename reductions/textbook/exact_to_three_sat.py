"""Exact 3-SAT → 3-SAT."""

from collections.abc import Collection

from reductions.karp import KarpReduction
from reductions.problems.formulas import Assignment, Clauses, values_of


class ExactToThreeSat(KarpReduction):
    """A special case needs no change. This link lets `route` start from it."""

    name, source, target = "exact-3-sat-to-3-sat", "exact-3-sat", "3-sat"

    def construct(self, clauses: Clauses) -> list[tuple[int, ...]]:
        return list(map(tuple, clauses))

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> Assignment:
        return values_of(clauses, assignment)

    backward = forward

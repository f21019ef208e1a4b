"""3-SAT → exact 3-SAT."""

from collections.abc import Collection
from itertools import product

from reductions.karp import KarpReduction
from reductions.problems.formulas import Assignment, Clauses, values_of, variables_of


class ThreeSatToExact(KarpReduction):
    """Fill a short clause up with new variables, once with each choice of their signs. Whatever
    values those get, one of the copies has no help from them.

    A repeated literal counts once, and a clause with x and ¬x is always true, and is dropped.

    >>> ThreeSatToExact().construct([(1, -2), (2, -2)])
    [(1, -2, 3), (1, -2, -3)]
    """

    name, source, target = "3-sat-to-exact-3-sat", "3-sat", "exact-3-sat"

    def construct(self, clauses: Clauses) -> list[tuple[int, ...]]:
        new, exact = self.new_variables(clauses), []
        for clause in clauses:
            literals = list(dict.fromkeys(clause))
            if not any(-x in literals for x in literals):
                fillings = product(*((y, -y) for y in new[len(literals) :]))
                exact += [(*literals, *filling) for filling in fillings]
        return exact

    def new_variables(self, clauses: Clauses) -> list[int]:
        """Three are enough for all clauses, and most need only the last ones."""
        top = max(variables_of(clauses), default=0)
        return [top + 3, top + 2, top + 1]

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> Assignment:
        return values_of(self.construct(clauses), assignment)

    def backward(self, clauses: Clauses, assignment: Collection[int]) -> Assignment:
        return values_of(clauses, assignment)

"""3-SAT → SUBSET SUM."""

from collections.abc import Collection

from reductions.karp import KarpReduction
from reductions.problems.formulas import Assignment, Clauses, values_of, variables_of


class ThreeSatToSubsetSum(KarpReduction):
    """The numbers have a digit for each variable, and then one for each clause. A literal's number
    has 1 at its variable and at its clauses. Each clause also has two *slack* numbers, with 1 and
    2.

    No column adds up to 10, so nothing carries. The target's 1 at a variable picks one of its two
    literals. Its 4 at a clause needs a true literal, since the slack gives at most 3.

    >>> ThreeSatToSubsetSum().construct([(1, 2), (-1,)])
    ([1010, 1001, 110, 100, 10, 20, 1, 2], 1144)
    """

    name, source, target = "3-sat-to-subset-sum", "3-sat", "subset-sum"
    base, slack, wanted = 10, (1, 2), 4

    def construct(self, clauses: Clauses) -> tuple[list[int], int]:
        variables = variables_of(clauses)
        places = [self.base**i for i in reversed(range(len(variables) + len(clauses)))]
        of_variables, of_clauses = places[: len(variables)], places[len(variables) :]
        number = {
            x: place for v, place in zip(variables, of_variables, strict=True) for x in (v, -v)
        }
        for clause, place in zip(clauses, of_clauses, strict=True):
            for literal in set(clause):
                number[literal] += place
        slack = [digit * place for place in of_clauses for digit in self.slack]
        return [*number.values(), *slack], sum(of_variables) + self.wanted * sum(of_clauses)

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> list[int]:
        """The true literals' numbers, and the slack that fills each clause up to 4."""
        value = values_of(clauses, assignment)
        chosen = [2 * i if is_true else 2 * i + 1 for i, is_true in enumerate(value.values())]
        for j, clause in enumerate(clauses):
            missing = self.wanted - sum(value[abs(x)] == (x > 0) for x in set(clause))
            one = 2 * (len(value) + j)
            chosen += {1: [one], 2: [one + 1], 3: [one, one + 1]}[missing]
        return chosen

    def backward(self, clauses: Clauses, positions: Collection[int]) -> Assignment:
        chosen = set(positions)
        return {v: 2 * i in chosen for i, v in enumerate(variables_of(clauses))}

"""SAT → 3-SAT (Karp, 1972)."""

from collections.abc import Collection, Iterator

from reductions.karp import KarpReduction
from reductions.problems.formulas import Assignment, Clauses, values_of, variables_of


class SatToThreeSat(KarpReduction):
    """Cut a long clause (a ∨ b ∨ rest) into (a ∨ b ∨ y) and (¬y ∨ rest), with a new variable y,
    until it is short. y says "the rest must do it", so the pieces can all be true just if the
    clause is.

    >>> SatToThreeSat().construct([(1, 2, 3, 4, 5), (-1,)])
    [(1, 2, 6), (-6, 3, 7), (-7, 4, 5), (-1,)]
    """

    name, source, target = "sat-to-3-sat", "sat", "3-sat"

    def construct(self, clauses: Clauses) -> list[tuple[int, ...]]:
        return [piece for piece, _ in self.pieces(clauses)]

    def pieces(self, clauses: Clauses) -> Iterator[tuple[tuple[int, ...], bool]]:
        """Each new clause, and whether it ends in a new variable."""
        y = max(variables_of(clauses), default=0)
        for clause in clauses:
            rest = tuple(clause)
            while len(rest) > 3:
                y += 1
                yield (*rest[:2], y), True
                rest = (-y, *rest[2:])
            yield rest, False

    def forward(self, clauses: Clauses, assignment: Collection[int]) -> Assignment:
        """Each y is true until a true literal has been passed."""
        value = values_of(clauses, assignment)
        for piece, ends_in_y in self.pieces(clauses):
            if ends_in_y:
                value[piece[2]] = not any(value[abs(x)] == (x > 0) for x in piece[:2])
        return value

    def backward(self, clauses: Clauses, assignment: Collection[int]) -> Assignment:
        return values_of(clauses, assignment)

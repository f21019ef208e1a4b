"""Satisfying a problem's clauses, by python-sat."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from random import Random

from reductions.problems.clauses import Clause, Sum, collected, first_unmet, variable_and_sign
from reductions.problems.sums import Cnf


def models(
    clauses: Iterable[Clause], more_clauses: Callable[[list[Hashable]], Iterable[Clause]]
) -> Iterator[list[Hashable]]:
    """Each way to satisfy them, as the true variables in the order of their first mention.

    `more_clauses` sees each attempt, and may rule it out with clauses that are too many to list
    beforehand. Later models start from random values, so that they differ in more than a detail.
    """
    from pysat.solvers import Solver

    numbers: dict[Hashable, int] = {}
    rng = Random(0)

    def numbered(literal: Hashable) -> int:
        variable, sign = variable_and_sign(literal)
        if variable not in numbers:
            numbers[variable] = cnf.new_variable()
        return numbers[variable] if sign else -numbers[variable]

    def add(some: Iterable[Clause]) -> None:
        for clause in map(collected, some):
            if isinstance(clause, Sum):
                terms = zip(map(numbered, clause.literals), clause.weights, strict=True)
                cnf.add_sum(list(terms), clause.least, clause.most)
            else:
                cnf.add(list(map(numbered, clause)))
        # The solver learns of a variable only from a clause.
        last = cnf.new_variable()
        cnf.add([last])

    with Solver("glucose4") as solver:
        cnf = Cnf(solver.solver.add_clause)
        add(clauses)
        while solver.solve():
            model = solver.get_model()
            true = [variable for variable, number in numbers.items() if model[number - 1] > 0]
            further = list(map(collected, more_clauses(true)))
            if first_unmet(further, set(true)):
                add(further)
                continue
            yield true
            cnf.add([-model[number - 1] for number in numbers.values()])
            solver.set_phases([x if rng.random() < 0.5 else -x for x in numbers.values()])

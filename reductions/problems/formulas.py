"""SAT, 3-SAT and exact 3-SAT. An instance is a list of clauses, each a tuple of literals."""

from collections.abc import Collection, Iterator, Mapping
from itertools import islice, product
from random import Random
from typing import Any

from reductions.problems.base import DecisionProblem
from reductions.problems.formula_inputs import (
    Assignment,
    Clauses,
    FormulaProblem,
    clause_text,
    literal_text,
    random_clauses,
    variables_of,
)

__all__ = [
    "Assignment",
    "Clauses",
    "ExactThreeSat",
    "Sat",
    "ThreeSat",
    "clause_text",
    "literal_text",
    "true_literals",
    "values_of",
    "variables_of",
]


class _Satisfiable(FormulaProblem):
    """An assignment maps variables to truth values. It may leave some out, or list true
    literals."""

    def clauses(self, clauses: Clauses) -> Clauses:
        return clauses

    def why_not(self, clauses: Clauses, assignment: Any) -> str | None:
        if not isinstance(assignment, Collection):
            return "it is not a dict from variables to truth values"
        true = true_literals(assignment)
        for literal in true & {-each for each in true}:
            return f"it makes x{abs(literal)} both true and false"
        unmet = (f"it does not satisfy {clause_text(c)}" for c in clauses if true.isdisjoint(c))
        return next(unmet, None)

    def small(self, size: int) -> Iterator[Clauses]:
        """Size 4 also has a contradiction beside easy clauses on other variables. A solution may
        cheat on those, and spend what it saves of its k on the contradiction."""
        yield from super().small(size)
        if size == 4:
            width = min(self.widths)
            clauses = list(product(*((v, -v) for v in range(1, width + 1))))
            for v in (width + 1, width + 4):
                clauses = [*clauses, (v, v + 1, v + 2), (-v, -v - 1, -v - 2)]
                yield clauses

    def large(self, size: int, rng: Random) -> Iterator[tuple[Clauses, Any]]:
        """4.5 × `size` clauses on `size` variables. At random, that is just too many to satisfy,
        and takes every known solver exponential time."""
        drawn, count = random_clauses(range(1, size + 1), [3], rng), 9 * size // 2
        yield list(islice(drawn, count)), None

        planted = {v: rng.random() < 0.5 for v in range(1, size + 1)}
        true = true_literals(planted)
        clauses = list(islice((clause for clause in drawn if not true.isdisjoint(clause)), count))
        yield clauses, {v: planted[v] for v in variables_of(clauses)}

        every_sign = list(product(*((x, -x) for x in next(drawn))))
        yield rng.sample(every_sign + clauses[len(every_sign) :], count), False


class ExactThreeSat(_Satisfiable):
    """Can every clause be made true? Each has three different variables."""

    name, widths = "exact-3-sat", (3,)

    def small(self, size: int) -> Iterator[Clauses]:
        """A NO needs eight clauses. So size 3 also has all eight, and each seven of them."""
        yield from super().small(size)
        if size == 3:
            yield from super().small(7)
            yield from super().small(8)

    def _wrong_width(self, clause: Collection[int]) -> str | None:
        if len(clause) == len({abs(x) for x in clause}) == 3:
            return None
        return "does not have exactly three different variables"


class ThreeSat(_Satisfiable):
    """Can every clause be made true? A clause has at most three literals."""

    name = "3-sat"

    def random(self, size: int, rng: Random) -> Clauses:
        """About `size` clauses on few variables, whose numbers have gaps. Some formulas have short
        clauses, or x beside ¬x. The others have three variables in each, as in a textbook."""
        variables = rng.sample(range(1, size + 4), max(4, size // 3))
        if rng.random() < 0.5:
            literals = [sign * v for v in variables[: max(2, size // 3)] for sign in (1, -1)]
            widths = rng.choice([(2,), (2, 2, 2, 3), (1, 2, 2, 3), (1, 3)])
            return [tuple(rng.sample(literals, rng.choice(widths))) for _ in range(size)]
        # At random, so few such clauses can always be satisfied. These eight cannot.
        x, *others = variables
        clauses = [
            (sign * x, *rest)
            for sign in (1, -1)
            for rest in product(*((v, -v) for v in rng.sample(others, 2)))
        ][rng.randint(0, 1) :]
        while len(clauses) < size - 2:
            clauses.append(tuple(rng.choice((v, -v)) for v in rng.sample(variables, 3)))
        return [tuple(rng.sample(clause, 3)) for clause in rng.sample(clauses, len(clauses))]

    def _wrong_width(self, clause: Collection[int]) -> str | None:
        return "has more than three literals" if len(set(clause)) > 3 else None

    def _narrower(self) -> tuple[DecisionProblem, str]:
        return ExactThreeSat(), "clauses of exactly three different variables"


class Sat(_Satisfiable):
    """Can every clause be made true? A clause may have any length."""

    name, widths = "sat", range(1, 10)

    def small(self, size: int) -> Iterator[Clauses]:
        """Also one long clause, with all its literals forbidden, and with all but each one."""
        yield from super().small(size)
        if size >= 3:
            long = tuple(v if v % 3 else -v for v in range(1, size + 2))
            for spared in (*long, None):
                yield [long, *((-x,) for x in long if x != spared)]

    def random(self, size: int, rng: Random) -> Iterator[Clauses]:
        """Two long clauses and short ones against them, as a NO and as a YES that is close."""
        count = min(max(size, 4), max(self.widths))
        variables = rng.sample(range(1, count + 4), count)
        forced = [rng.choice((v, -v)) for v in variables]
        last, *others = forced
        clauses: list[tuple[int, ...]] = [(x,) for x in others]
        for sign in (1, -1):
            long = [sign * last, *(-x for x in rng.sample(others, rng.randint(3, len(others))))]
            clauses.append(tuple(rng.sample(long, len(long))))
        rng.shuffle(clauses)
        yield clauses
        yield rng.sample(clauses, len(clauses) - 1)
        yield ThreeSat().random(size, rng)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Clauses, Any]]:
        yield from super().large(size, rng)
        yield list(islice(random_clauses(range(1, size + 1), [size], rng), size)), None

    def _wrong_width(self, clause: Collection[int]) -> None:
        return None


def true_literals(assignment: Collection[int]) -> set[int]:
    if isinstance(assignment, Mapping):
        return {v if value else -v for v, value in assignment.items()}
    return set(assignment)


def values_of(clauses: Clauses, assignment: Collection[int]) -> Assignment:
    """For just the formula's variables. One that the assignment leaves out is false."""
    true = true_literals(assignment)
    return {v: v in true for v in variables_of(clauses)}

"""3-SAT. An instance is a list of clauses, each a tuple of literals; python-sat is the judge."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations, islice, permutations, product
from numbers import Integral
from random import Random
from typing import Any, TypeAlias

from reductions.problems.base import DecisionProblem
from reductions.problems.parts import listed

Clauses: TypeAlias = Sequence[Sequence[int]]
Assignment: TypeAlias = dict[int, bool]

_MOST_ASSIGNMENTS = 32
_SMALL_VARIABLES = (1, 2, 3)


class ThreeSat(DecisionProblem):
    """Can every clause be made true? A clause has at most three literals: 2 is x2, and −2 is ¬x2.

    An assignment maps variables to truth values. It may leave some out, or list true literals.
    """

    name, certificate, inputs, most_small = "3-sat", "assignment", "formulas", None

    def judge(self, clauses: Clauses) -> Assignment | None:
        return next(_assignments(clauses), None)

    def check(self, clauses: Clauses, assignment: Any) -> bool:
        return self.why_not(clauses, assignment) is None

    def why_not(self, clauses: Clauses, assignment: Any) -> str | None:
        if not isinstance(assignment, Collection):
            return "it is not a dict from variables to truth values"
        true = true_literals(assignment)
        for literal in true & {-each for each in true}:
            return f"it makes x{abs(literal)} both true and false"
        unmet = (f"it does not satisfy {clause_text(c)}" for c in clauses if true.isdisjoint(c))
        return next(unmet, None)

    def certificates(self, clauses: Clauses) -> Iterator[Any]:
        found = list(islice(_assignments(clauses), _MOST_ASSIGNMENTS + 1))
        return iter(found if len(found) <= _MOST_ASSIGNMENTS else [*found[:-1], ...])

    def small(self, size: int) -> Iterator[Clauses]:
        """Every set of clauses with `size` literals in all, on up to three variables, up to the
        names of those."""
        possible = [
            tuple(sign * v for sign, v in zip(signs, chosen, strict=True))
            for width in (1, 2, 3)
            for chosen in combinations(_SMALL_VARIABLES, width)
            for signs in product((1, -1), repeat=width)
        ]
        if size == 0:
            return
        seen = set()
        for clauses in _with_literals(size, possible):
            if frozenset(map(frozenset, clauses)) not in seen:
                seen |= {_renamed(clauses, names) for names in permutations(_SMALL_VARIABLES)}
                yield clauses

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

    def large(self, size: int, rng: Random) -> Iterator[tuple[Clauses, Any]]:
        """4.5 × `size` clauses on `size` variables. At random, that is just too many to satisfy,
        and takes every known solver exponential time."""

        def drawn() -> Iterator[tuple[int, ...]]:
            while True:
                yield tuple(rng.choice((v, -v)) for v in rng.sample(range(1, size + 1), 3))

        count = 9 * size // 2
        yield list(islice(drawn(), count)), None

        planted = {v: rng.random() < 0.5 for v in range(1, size + 1)}
        true = true_literals(planted)
        clauses = list(islice((clause for clause in drawn() if not true.isdisjoint(clause)), count))
        yield clauses, {v: planted[v] for v in variables_of(clauses)}

        every_sign = list(product(*((x, -x) for x in next(drawn()))))
        yield rng.sample(every_sign + clauses[len(every_sign) :], count), False

    def shrink(self, clauses: Clauses) -> Iterator[Clauses]:
        if len(clauses) > 1:
            for i in range(len(clauses)):
                yield [*clauses[:i], *clauses[i + 1 :]]
        for i, clause in enumerate(clauses):
            if len(clause) > 1:
                for fewer in combinations(clause, len(clause) - 1):
                    yield [*clauses[:i], fewer, *clauses[i + 1 :]]
        number = {v: i + 1 for i, v in enumerate(variables_of(clauses))}
        if any(v != i for v, i in number.items()):
            yield [tuple(number[x] if x > 0 else -number[-x] for x in c) for c in clauses]

    def invalid(self, clauses: Any) -> str | None:
        if not isinstance(clauses, Collection) or isinstance(clauses, str):
            return f"a list of clauses is expected, not {type(clauses).__name__}"
        for clause in clauses:
            if not isinstance(clause, Collection) or not all(map(_is_literal, clause)):
                return f"the clause {clause!r} is not a tuple of non-zero integers"
            if len(set(clause)) > 3:
                return f"the clause {clause!r} has more than three literals"
        return None

    def degenerate(self, clauses: Clauses) -> bool:
        return len(clauses) < 2 or any(len({abs(x) for x in clause}) < 2 for clause in clauses)

    def describe(self, clauses: Clauses) -> list[tuple[str, str]]:
        return [("formula", listed(map(clause_text, clauses), len(clauses), " ∧ "))]


def variables_of(clauses: Clauses) -> list[int]:
    return sorted({abs(int(literal)) for clause in clauses for literal in clause})


def true_literals(assignment: Collection[int]) -> set[int]:
    if isinstance(assignment, Mapping):
        return {v if value else -v for v, value in assignment.items()}
    return set(assignment)


def literal_text(literal: int) -> str:
    return f"¬x{-literal}" if literal < 0 else f"x{literal}"


def clause_text(clause: Sequence[int]) -> str:
    return f"({' ∨ '.join(map(literal_text, clause))})"


def _is_literal(literal: object) -> bool:
    return isinstance(literal, Integral) and not isinstance(literal, bool) and literal != 0


def _assignments(clauses: Clauses) -> Iterator[Assignment]:
    from pysat.solvers import Solver

    # Numbered from 1, since the solver makes room for every variable up to the largest.
    variables = variables_of(clauses)
    number = {sign * v: sign * (i + 1) for i, v in enumerate(variables) for sign in (1, -1)}
    with Solver("minisat22") as solver:
        solver.append_formula([[x, -x] for x in range(1, len(variables) + 1)])
        solver.append_formula([[number[x] for x in clause] for clause in clauses])
        for model in solver.enum_models():
            yield {v: x > 0 for v, x in zip(variables, model, strict=True)}


def _with_literals(size: int, possible: list[tuple[int, ...]]) -> Iterator[list[tuple[int, ...]]]:
    if size == 0:
        yield []
    for i, clause in enumerate(possible):
        if len(clause) <= size:
            for rest in _with_literals(size - len(clause), possible[i + 1 :]):
                yield [clause, *rest]


def _renamed(clauses: Clauses, names: Sequence[int]) -> frozenset[frozenset[int]]:
    return frozenset(
        frozenset(names[x - 1] if x > 0 else -names[-x - 1] for x in clause) for clause in clauses
    )

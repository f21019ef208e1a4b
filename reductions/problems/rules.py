"""The paper's problem (Definition 2.12). An instance is a `Problem`; `solve` is the judge."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

import networkx as nx

from reductions.problems.base import DecisionProblem, Parts
from reductions.problems.keys import Key, guessed_key, key_of
from reductions.problems.solutions import solutions
from workbench import Confidence, Database, Gain, Laplace, Problem, Rule, Support, solve
from workbench.questions.warm_up import warm_up
from workbench.solvers.common.run import Run


class RuleProblem(DecisionProblem):
    """Is there a non-trivial rule of size k or more whose index is at least s?"""

    name, certificate = "rule", "rule"

    def __init__(self, method: str = "auto") -> None:
        self.method = method

    def judge(self, problem: Problem) -> Rule | None:
        return solve(problem, self.method).rule

    def check(self, problem: Problem, rule: Rule) -> bool:
        return self.why_not(problem, rule) is None

    def why_not(self, problem: Problem, rule: Rule) -> str | None:
        return problem.why_not(rule) if isinstance(rule, Rule) else "it is not a Rule"

    def certificates(self, problem: Problem) -> list[Any]:
        rules, complete = solutions(problem, Run())
        return rules if complete else [*rules, ...]

    def random(self, size: int, rng: Random) -> Problem:
        """`size` + 1 rows of 0, 1 and perhaps ε, on a third as many attributes."""
        width, values = 2 + size // 3, rng.choice([(0, 1, 1), (None, 1, 1), (None, 0, 1, 1)])
        rows = [rng.choices(values, k=width) for _ in range(size + 1)]
        index = rng.choice([Support(), Confidence(), Gain(Fraction(1, 2)), Laplace(2)])
        s = Fraction(rng.randint(1, size + 1), size + 1)
        return Problem(Database.from_rows(rows), index, rng.randint(1, width), s)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Problem, None]]:
        rows = [[None if rng.random() < 0.1 else 1 for _ in range(size)] for _ in range(size)]
        database = Database.from_rows(rows)
        yield Problem(database, Support(), size // 4 + 1, Fraction(1, 4)), None

    def shrink(self, problem: Problem) -> Iterator[Problem]:
        database, rows = problem.database, list(problem.database.rows())
        if len(database.names) > 1:
            for name in database.names:
                others = database.select(n for n in database.names if n != name)
                yield replace(problem, database=others)
        if len(rows) > 1:
            for i in range(len(rows)):
                fewer = Database.from_rows(rows[:i] + rows[i + 1 :], database.names)
                yield replace(problem, database=fewer)
        if problem.k > 1:
            yield replace(problem, k=problem.k - 1)

    def invalid(self, problem: Any) -> str | None:
        if isinstance(problem, Problem):
            return None
        reason = f"a Problem is expected, not {type(problem).__name__}"
        if isinstance(problem, tuple | list):  # This is the default target, so it is often a slip.
            return f"{reason}; for another problem than rules, name the target"
        return reason

    def degenerate(self, problem: Problem) -> bool:
        return len(problem.database) < 2 or not 2 <= problem.k <= len(problem.database.attributes)

    def _instance(self, value: Any) -> Parts:
        return super()._instance(getattr(value, "problem", value))  # As from `reduce`.

    def _using(self, method: str) -> DecisionProblem:
        return RuleProblem(method) if type(self) is RuleProblem else self

    def _warm_up(self) -> None:
        warm_up(self.method)

    def _key(self, built: Parts, given: Parts) -> Key:
        database, graph = built[0].database, given[0]
        if (meanings := key_of(database)) or not isinstance(graph, nx.Graph):
            return Key(meanings)
        return guessed_key(database, graph)

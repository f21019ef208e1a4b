"""The exercises of notebook 7."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from reductions.checker.verification import verify
from reductions.course.exercises.marking import exercise, fault_in, filled
from reductions.course.material import FIGURE_1
from reductions.registry import construction_of
from workbench import Database, Laplace, Problem, Support, solve
from workbench.solvers.as_printed import figure_4


@exercise(
    "7.1",
    "Compare the algorithm with Definition 2.12, word by word. What does it never ask?",
    "It does not look at whether the rule is trivial.",
)
def _fool_figure_4(baskets: Any) -> str | None:
    problem = Problem(Database.from_baskets(baskets), Support(), 2, "1/2")
    verdict = solve(problem).verdict
    agree = figure_4(problem) == verdict
    return f"The algorithm and the definition both say {verdict}." if agree else None


@exercise(
    "7.2",
    "Keep the table and the size. What are p and q for a clique's rule?",
    "p is the numerator of the old threshold, and q is 1. What is laplace for those counts?",
)
def _own_reduction(function: Callable[..., Any]) -> Any:
    problem = filled(function(FIGURE_1.copy(), 3))
    if not isinstance(getattr(problem, "index", None), Laplace):
        return "It must return a Problem about laplace."
    table = construction_of("3.4").reduce(FIGURE_1, 3).problem.database
    if Counter(problem.database.rows()) != Counter(table.rows()):
        return "It must keep the table of Theorem 3.4, with its own rows, and change the question."
    return fault_in(verify(function, 5, random_graphs=6, progress=False))


@exercise(
    "7.3",
    "Adapt the reduction to CLIQUE from this notebook: which occurrences must not both be chosen?",
    "Join two occurrences if they are in one clause, or contradict each other. Choose one for "
    "each clause.",
)
def _sat_to_independent_set(function: Callable[..., Any]) -> Any:
    filled(function([(1, 2, 3), (-1, -2)]))
    ends: dict[str, Any] = {"source": "3-sat", "target": "independent-set"}
    return fault_in(verify(function, 4, **ends, random_graphs=8, progress=False))

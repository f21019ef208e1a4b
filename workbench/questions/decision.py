"""Deciding a problem."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from workbench.model import Answer, InputError, Problem
from workbench.questions.choice import choose_method
from workbench.questions.conclusion import OUT_OF_TIME, certified, conclude
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.methods import load

if TYPE_CHECKING:
    from workbench.solvers.sat.formula import Formula


def solve(
    problem: Problem,
    method: str = "auto",
    timeout: float | None = None,
    *,
    head: str | None = None,
    columns: Iterable[str] | None = None,
    positive: bool = False,
    certify: bool = False,
    jobs: int | None = 1,
) -> Answer:
    """Definition 2.12, exactly: "yes" with a rule, "no", or "unknown" after `timeout` seconds.

    `head` pins the head's attribute, `columns` limits the others, and `positive` allows only =
    and ∈. With `certify`, a "no" carries a checked DRAT proof.

    A hard question for `search` uses up to `jobs` cores; None means all. The verdict does not
    depend on that, but the rule and `stats` may.

    >>> from workbench import Database, Support
    >>> db = Database.from_baskets([["a", "b"]] * 7 + [["c"]] * 18)
    >>> answer = solve(Problem(db, Support(), k=2, s=0.28))
    >>> print(answer.verdict, answer.value, answer.rule)
    yes 7/25 b ⇒ a
    """
    run = Run(timeout, jobs)
    problem = restricted(problem, head, columns, positive)
    method = choose_method(problem) if method == "auto" else method
    try:
        rule = load(method)(problem, run)
    except OutOfTime:
        run.notes.append(OUT_OF_TIME)
        return conclude(problem, "unknown", None, method, run)
    answer = conclude(problem, "no" if rule is None else "yes", rule, method, run)
    return certified(answer, problem, run) if rule is None and certify else answer


def encode(problem: Problem, method: str = "sat-plain") -> "Formula":
    """The CNF that `method` solves. It is satisfiable iff the answer is YES."""
    from workbench.solvers.sat import formula_for

    return formula_for(problem, method)


def restricted(
    problem: Problem, head: str | None, columns: Iterable[str] | None, positive: bool
) -> Problem:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}")
    problem = replace(
        problem, head=problem.head if head is None else head, positive=positive or problem.positive
    )
    if columns is None:
        return problem
    names = [columns] if isinstance(columns, str) else list(map(str, columns))
    names += [] if problem.head is None else [problem.head]
    return replace(problem, database=problem.database.select(dict.fromkeys(names)))

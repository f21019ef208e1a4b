"""Deciding a problem: choose the method, keep the time, and check the rule that comes back."""

from workbench.model import Answer, Problem, Rule
from workbench.model.answer import Verdict
from workbench.model.frozen import FrozenMap
from workbench.solvers.methods import load
from workbench.solvers.run import OutOfTime, Run


def solve(problem: Problem, method: str = "auto", timeout: float | None = None) -> Answer:
    run = Run(timeout)
    try:
        rule = load(method)(problem, run)
    except OutOfTime:
        return conclude(problem, "unknown", None, method, run)
    return conclude(problem, "no" if rule is None else "yes", rule, method, run)


def conclude(
    problem: Problem, verdict: Verdict, rule: Rule | None, method: str, run: Run
) -> Answer:
    if rule is not None:
        rule = rule.bot(problem.database)
        if (reason := problem.why_not(rule)) is not None:
            raise AssertionError(f"a fault in {method}: it returned {rule}, but {reason}")
    return Answer(
        verdict=verdict,
        method=method,
        seconds=run.seconds,
        index=problem.index,
        rule=rule,
        counts=None if rule is None else rule.counts(problem.database),
        stats=FrozenMap(run.stats),
        notes=tuple(run.notes),
    )

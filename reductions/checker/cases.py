"""The inputs on which a reduction's answers are checked, smallest first."""

from collections.abc import Iterable
from functools import partial
from itertools import groupby, islice
from random import Random
from typing import Any, NamedTuple

from reductions.checker.calls import Broken, Calls
from reductions.problems.base import DecisionProblem, Parts, one_or_more
from reductions.problems.registry import provides
from workbench import InputError
from workbench.processes.worker import Worker

_BEYOND = 6
"""Random instances are up to this much larger than the listed ones."""


class Plan(NamedTuple):
    """Every instance up to the size `largest_listed`, and then `random` larger ones."""

    largest_listed: int
    random: int
    seed: int


def all_cases(worker: Worker, plan: Plan) -> tuple[list[list[Parts]], list[str]]:
    """A task. It gives the source's instances, and notes for the report.

    Instances that share their first part, such as one graph with each k, form a group.
    """
    calls, rng = Calls(worker), Random(plan.seed)
    problem = calls.link.source
    wanted = [("small", size) for size in range(plan.largest_listed + 1)]
    if provides(problem, DecisionProblem.random):
        sizes = [plan.largest_listed + rng.randint(1, _BEYOND) for _ in range(plan.random)]
        wanted += [("random", size) for size in sizes]
    elif not provides(problem, DecisionProblem.small):
        raise InputError(f"as a source, {problem.name} needs a method `small` or `random`")
    most = problem.most_small

    def listed(method: str, size: int) -> list[Parts]:
        made = problem.small(size) if method == "small" else one_or_more(problem.random(size, rng))
        return instances(problem, method, islice(made, None if most is None else most + 1))

    cases: list[Parts] = []
    notes: list[str] = []
    for method, size in wanted:
        try:
            found = calls.of_problem(problem, method, partial(listed, method, size))
        except Broken as broken:
            raise InputError(f"at size {size}, {broken.message}") from None
        if most is not None and len(found) > most and not notes:
            notes.append(f"from size {size} on, only {most} of each size were tried")
        cases += found[:most]
    return [list(group) for _, group in groupby(cases, key=lambda case: id(case[0]))], notes


def instances(problem: DecisionProblem, method: str, made: Iterable[Any]) -> list[Parts]:
    """What the problem's `method` has made, each as a tuple of its parts."""
    try:
        return [problem._instance(each) for each in made]
    except InputError as error:
        raise InputError(f"{problem.name}.{method} made no instance: {error}") from None

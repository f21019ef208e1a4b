"""The inputs on which a reduction is checked, smallest first."""

from collections.abc import Iterable
from functools import partial
from itertools import groupby, islice
from random import Random
from typing import Any

from reductions.checker.calls import Broken, Calls
from reductions.checker.worker import Worker
from reductions.problems.base import DecisionProblem, Parts, one_or_more
from reductions.problems.registry import provides
from workbench import InputError

_BEYOND = 6


def all_cases(
    worker: Worker, most: int, extra: int, seed: int
) -> tuple[list[list[Parts]], list[str]]:
    """Every instance up to the size `most`, then `extra` larger random ones; and notes.

    Instances that share their first part, such as one graph with each k, form a group.
    """
    calls, rng = Calls(worker), Random(seed)
    problem = calls.link.source
    if not (draws := provides(problem, DecisionProblem.random)):
        if not provides(problem, DecisionProblem.small):
            raise InputError(f"as a source, {problem.name} needs a method `small` or `random`")
        extra = 0

    def listed(method: str, size: int) -> list[Parts]:
        made = problem.small(size) if method == "small" else one_or_more(problem.random(size, rng))
        enough = None if problem.most_small is None else problem.most_small + 1
        return instances(problem, method, islice(made, enough))

    cases, cut = [], []
    wanted = [("small", size) for size in range(most + 1)]
    wanted += [("random", most + rng.randint(1, _BEYOND)) for _ in range(extra * draws)]
    for method, size in wanted:
        try:
            found = calls.of_problem(problem, method, partial(listed, method, size))
        except Broken as broken:
            raise InputError(f"at size {size}, {broken.message}") from None
        cut += [size] * (len(found[: problem.most_small]) < len(found))
        cases += found[: problem.most_small]
    note = f"from size {min(cut, default=0)} on, only {problem.most_small} of each size were tried"
    groups = groupby(cases, key=lambda case: id(case[0]))
    return [list(group) for _, group in groups], [note] * bool(cut)


def instances(problem: DecisionProblem, method: str, made: Iterable[Any]) -> list[Parts]:
    try:
        return [problem._instance(each) for each in made]
    except InputError as error:
        raise InputError(f"{problem.name}.{method} made no instance: {error}") from None

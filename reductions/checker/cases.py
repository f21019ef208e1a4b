"""The inputs on which a reduction's answers are checked, smallest first."""

from collections.abc import Iterable
from functools import partial
from itertools import groupby, islice
from random import Random
from typing import Any, NamedTuple

from reductions.checker.calls import Broken, Calls
from reductions.links import is_shipped
from reductions.problems.base import DecisionProblem, Parts, one_or_more
from reductions.problems.parts import content_of
from reductions.problems.registry import provides, require_inputs
from workbench import InputError
from workbench.model.values import natural
from workbench.processes.worker import Worker

_LARGEST_LISTED = 7
_BEYOND = 6
"""Random instances are up to this much larger than the listed ones."""


class Plan(NamedTuple):
    """Every instance up to the size `largest_listed`, and then `random` larger ones."""

    largest_listed: int
    random: int
    seed: int


def plan_of(max_nodes: int, random_graphs: int, seed: int) -> Plan:
    if natural(max_nodes, "max_nodes", 0) > _LARGEST_LISTED:
        raise InputError(f"max_nodes must be at most {_LARGEST_LISTED}: beyond, there are too many")
    return Plan(max_nodes, natural(random_graphs, "random_graphs", 0), seed)


class Cases(NamedTuple):
    """Instances that share their first part, such as one graph with each k, form a group."""

    groups: list[list[Parts]]
    listed: int
    """How many of the groups are small. The others are the larger, random ones."""
    oddly_named: list[list[Parts]]
    """Some of the same, with names that users are not told to expect, such as text for nodes."""
    notes: list[str]


def all_cases(worker: Worker, plan: Plan, problem: DecisionProblem | None = None) -> Cases:
    """A task. It gives the instances of the source, or of another `problem`, each once."""
    calls = Calls(worker)
    problem = problem or calls.link.source
    small, larger, notes = _made(calls, problem, plan)
    seen: set[object] = set()
    listed = _grouped(small, seen)
    groups, oddly_named = listed + _grouped(larger, seen), []
    if not is_shipped(calls.link.given):  # Our own reductions must take any names.
        for position, group in enumerate(groups):
            groups[position] = list(map(problem._with_plain_names, group))
            if groups[position][0] is not group[0]:
                oddly_named.append(group)
    return Cases(groups, len(listed), oddly_named, notes)


def _grouped(cases: list[Parts], seen: set[object]) -> list[list[Parts]]:
    """Without those that have been `seen`, to which it adds the others."""
    new = []
    for case in cases:
        if (content := content_of(case)) not in seen:
            seen.add(content)
            new.append(case)
    return [list(group) for _, group in groupby(new, key=lambda case: id(case[0]))]


def _made(
    calls: Calls, problem: DecisionProblem, plan: Plan
) -> tuple[list[Parts], list[Parts], list[str]]:
    """The small instances, the larger ones, and notes on what was left out."""
    require_inputs(problem)
    rng, most = Random(plan.seed), problem.most_small
    wanted = [("small", size) for size in range(plan.largest_listed + 1)]
    if provides(problem, DecisionProblem.random):
        sizes = [plan.largest_listed + rng.randint(1, _BEYOND) for _ in range(plan.random)]
        wanted += [("random", size) for size in sizes]

    def listed(method: str, size: int) -> list[Parts]:
        made: Iterable[Any]
        if method == "random":
            made = one_or_more(problem.random(size, rng))
        elif problem._lists(size):
            made = problem.small(size)
        else:
            method, made = "random", problem._drawn(size, Random(f"{plan.seed} small {size}"))
        return instances(problem, method, islice(made, None if most is None else most + 1))

    cases: dict[str, list[Parts]] = {"small": [], "random": []}
    notes: list[str] = []
    for method, size in wanted:
        try:
            found = calls.of_problem(problem, method, partial(listed, method, size))
        except Broken as broken:
            raise InputError(f"at size {size}, {broken.message}") from None
        if most is not None and len(found) > most and not notes:
            notes.append(f"from size {size} on, only {most} of each size were tried")
        cases[method] += found[:most]
    if drawn := [size for size in range(1, plan.largest_listed + 1) if not problem._lists(size)]:
        notes.append(f"from size {drawn[0]} on, the inputs are a sample, with seed {plan.seed}")
    return cases["small"], cases["random"], notes


def instances(problem: DecisionProblem, method: str, made: Iterable[Any]) -> list[Parts]:
    """What the problem's `method` has made, each as a tuple of its parts."""
    try:
        return [problem._instance(each) for each in made]
    except InputError as error:
        raise InputError(f"{problem.name}.{method} made no instance: {error}") from None

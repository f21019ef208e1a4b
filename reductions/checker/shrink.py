"""Making a counterexample as small as it will go."""

from collections.abc import Collection
from contextlib import suppress
from itertools import islice

from reductions.checker.calls import Broken, Calls
from reductions.checker.cases import instances
from reductions.checker.findings import Counterexample
from reductions.checker.obligations import check_cases, is_degenerate, stall
from reductions.checker.sandbox import Done, Sandbox, Stopped
from reductions.checker.worker import Worker
from reductions.links import Link
from reductions.problems.base import Parts
from workbench import InputError
from workbench.solvers.common.run import OutOfTime, Run

_AT_A_TIME = 32
_MOST_STEPS = 2_000
"""A user's `shrink` may go round in a circle."""


def shrink(
    found: Counterexample, link: Link, sandbox: Sandbox, run: Run, ordinary: bool = False
) -> Counterexample:
    """Take the problem's steps for as long as the same obligation breaks, or until time is up.
    With `ordinary`, no step leads to a degenerate instance."""
    # After a step, go on from the same place: those before it have just been tried in vain.
    place, from_the_start, steps = 0, True, 0
    with suppress(OutOfTime):
        while steps < _MOST_STEPS:
            assert found.source is not None
            outcome = sandbox.call(run, _smaller, found.source.instance, place)
            if isinstance(outcome, Stopped) or (not outcome.value and from_the_start):
                break
            cases = [[case] for case in outcome.value]
            number, failure = first_failure(cases, {found.obligation}, link, sandbox, run, ordinary)
            if failure is not None:
                found, place, steps = failure, place + number, steps + 1
                from_the_start = place == 0
            elif cases:
                place += len(cases)
            else:
                place, from_the_start = 0, True
    return found


def first_failure(
    groups: list[list[Parts]],
    obligations: Collection[str],
    link: Link,
    sandbox: Sandbox,
    run: Run,
    ordinary: bool,
) -> tuple[int, Counterexample | None]:
    """The first group in which one of `obligations` breaks, and how."""
    outcomes = sandbox.each(run, check_cases, [(group, ordinary) for group in groups])
    for number, outcome in enumerate(outcomes):
        if isinstance(outcome, Done):
            failures = outcome.value[1]
        else:
            failures = [stall(link, groups[number][outcome.stage.case], outcome)]
        for failure in failures:
            if failure is not None and failure.obligation in obligations:
                return number, failure
    return len(groups), None


def degenerate(worker: Worker, instance: Parts) -> bool:
    """A task."""
    with suppress(Broken):
        return is_degenerate(Calls(worker), instance)
    return False


def _smaller(worker: Worker, instance: Parts, start: int) -> list[Parts]:
    calls = Calls(worker)
    problem = calls.link.source

    def some() -> list[Parts]:
        steps = islice(problem.shrink(*instance), start, start + _AT_A_TIME)
        return instances(problem, "shrink", steps)

    try:
        found: list[Parts] = calls.of_problem(problem, "shrink", some)
    except Broken as broken:
        raise InputError(broken.message) from None
    return found

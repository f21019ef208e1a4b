"""Making a counterexample small, or as small as it gets without becoming a corner case.

A problem calls its corner cases, such as a graph without edges, *degenerate*.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, islice

from reductions.checker.calls import Broken, Calls
from reductions.checker.cases import instances
from reductions.checker.findings import Counterexample, ends_of
from reductions.checker.sandbox import Sandbox
from reductions.checker.shrink import shrink
from reductions.checker.trial import check_cases, is_a_corner, stall
from reductions.links import Link
from reductions.problems.base import Parts
from workbench import InputError
from workbench.processes.tasks import Done
from workbench.processes.worker import Worker
from workbench.solvers.common.run import OutOfTime, Run

_AT_A_TIME = 32


@dataclass
class Smallest:
    """Works until `run` is over. With a `least_length`, it passes over shorter inputs, and over
    degenerate ones."""

    link: Link
    sandbox: Sandbox
    run: Run
    least_length: int | None = None

    def shrunk(self, found: Counterexample) -> Counterexample:
        """A counterexample to the same obligation that the source cannot make smaller, or the
        smallest so far if time runs out."""

        def still_fails(instance: Parts) -> bool:
            nonlocal found
            failure = self.first_failure([[instance]], {found.obligation})
            found = failure or found
            return failure is not None

        with suppress(OutOfTime):
            for _ in shrink(ends_of(found)[0].instance, still_fails, self._smaller):
                pass
        return found

    def first_failure(
        self, groups: Sequence[Sequence[Parts]], obligations: Collection[str]
    ) -> Counterexample | None:
        """The first of these inputs on which one of the `obligations` fails."""
        arguments = [(group, self.least_length) for group in groups]
        outcomes = self.sandbox.each(self.run, check_cases, arguments)
        for group, outcome in zip(groups, outcomes, strict=True):
            failures: Sequence[Counterexample | None]
            if isinstance(outcome, Done):
                _, failures = outcome.value
            else:
                failures = [stall(self.link, group, outcome)]
            for failure in failures:
                if failure is not None and failure.obligation in obligations:
                    return failure
        return None

    def is_a_corner(self, found: Counterexample) -> bool:
        outcome = self.sandbox.call(self.run, _is_degenerate, ends_of(found)[0].instance)
        return isinstance(outcome, Done) and outcome.value

    def _smaller(self, instance: Parts, first: int) -> Iterator[Parts]:
        """The source's `shrink` may be a user's code too, so it runs in the sandbox."""
        for start in count(first, _AT_A_TIME):
            outcome = self.sandbox.call(self.run, _some_smaller, instance, start)
            if not isinstance(outcome, Done) or not outcome.value:
                return
            yield from outcome.value


def _is_degenerate(worker: Worker, instance: Parts) -> bool:
    with suppress(Broken):
        return is_a_corner(Calls(worker), instance)
    return False


def _some_smaller(worker: Worker, instance: Parts, start: int) -> list[Parts]:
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

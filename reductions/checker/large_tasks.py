"""The tasks that run a reduction on the large inputs of one size, in a child process.

The source problem makes those inputs, each with what is known of it: a certificate that it has
planted, False for a sure NO, or None. The same size and seed always give the same inputs.
"""

from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from random import Random
from typing import Any, NamedTuple

from reductions.checker.calls import Broken, Calls, Role
from reductions.checker.cases import instances
from reductions.checker.findings import Counterexample
from reductions.checker.obligations import GROWTH
from reductions.checker.trial import Trial
from reductions.problems.base import Parts, certificate_in, is_yes
from reductions.problems.parts import length
from workbench import InputError, TooLarge
from workbench.processes.meters import cpu_seconds
from workbench.processes.worker import Worker

CALL_SECONDS, JUDGE_SECONDS = 1.2, 0.25
"""The limits on one call of the reduction, and of the target's judge."""


class Timing(NamedTuple):
    """The processor time of one call of the reduction, on the input at position `case`."""

    seconds: float
    name: str
    role: Role
    case: int


@dataclass
class Measured:
    """What the inputs of one size showed."""

    tally: Counter[str] = field(default_factory=Counter)
    timings: list[Timing] = field(default_factory=list)
    outputs: dict[int, int] = field(default_factory=dict)
    """The length of what was constructed, by the input's position."""
    failure: Counterexample | None = None
    too_deep: bool = False
    """Is the failure only Python's limit on recursion? That is no fault of a reduction."""
    seconds: float = 0.0


def measure(worker: Worker, size: int, seed: int, failed: Collection[str]) -> Measured:
    """Time the construction and the maps, with no judge. Obligations that have `failed` on small
    inputs already are passed over."""
    began, measured = cpu_seconds(), Measured()
    calls = _TimedCalls(worker, seconds=CALL_SECONDS, measured=measured)
    for case, (instance, known) in enumerate(_inputs(calls, size, seed)):
        calls.case = case
        trial = Trial(calls, instance)
        with trial.recording():
            if trial.is_assumed():
                built = trial.construct()
                measured.outputs[case] = calls.of_problem(
                    trial.target, "size", partial(length, built)
                )
                if certificate_in(known) is not None:
                    trial.backward(trial.forward([known]))
        measured.tally.update(trial.tally)
        if trial.failure and (measured.too_deep or trial.failure.obligation not in failed):
            measured.failure = trial.failure
            break
        if sum(timing.seconds for timing in measured.timings) > CALL_SECONDS / 2:
            break
    measured.seconds = cpu_seconds() - began
    return measured


def compare(worker: Worker, size: int | None, seed: int) -> tuple[Counterexample | None, float]:
    """Where the answer is known, the target's judge must agree. Also gives the time taken. With no
    size, the inputs are the problem's extremes."""
    calls, seconds = Calls(worker), 0.0
    for instance, known in _inputs(calls, size, seed):
        trial, calls.seconds = Trial(calls, instance), CALL_SECONDS
        with trial.recording():
            if known is not None and trial.is_assumed():
                began = cpu_seconds()
                trial.construct()
                calls.seconds = JUDGE_SECONDS
                # A method for small tables may refuse this one.
                with suppress(InputError):
                    verdict = trial.same_answer(known)
                    if is_yes(verdict) and certificate_in(verdict) is not None:
                        trial.backward([verdict])
                seconds += cpu_seconds() - began
        # A judge need not cope with large inputs.
        if trial.failure is not None and trial.failure.obligation != "problems":
            return trial.failure, seconds
    return None, seconds


def one_input(worker: Worker, size: int, seed: int, case: int) -> Parts:
    """Make an input again, to show it. The process that had it may have been killed."""
    instance, _ = _inputs(Calls(worker), size, seed)[case]
    return instance


def _inputs(calls: Calls, size: int | None, seed: int) -> list[tuple[Parts, Any]]:
    problem = calls.link.source

    def made() -> list[tuple[Parts, Any]]:
        rng = Random(f"{seed} {size}")
        pairs = list(problem._extremes(rng) if size is None else problem.large(size, rng))
        found = instances(problem, "large", (instance for instance, _ in pairs))
        return [(instance, known) for instance, (_, known) in zip(found, pairs, strict=True)]

    try:
        inputs: list[tuple[Parts, Any]] = calls.of_problem(problem, "large", made)
    except Broken as broken:
        raise InputError(f"at size {size}, {broken.message}") from None
    return inputs


@dataclass
class _TimedCalls(Calls):
    measured: Measured = field(default_factory=Measured)

    def repeated(self, role: Role, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        watched = super().repeated(role, name, function)

        def timed(*arguments: Any) -> Any:
            before = cpu_seconds()
            try:
                result = watched(*arguments)
            except Broken as broken:
                self.measured.too_deep = isinstance(broken.__cause__, RecursionError)
                if isinstance(broken.__cause__, TooLarge | MemoryError):
                    raise Broken(GROWTH, broken.message) from None
                raise
            if role is not Role.ASSUMPTION:
                self.measured.timings.append(Timing(cpu_seconds() - before, name, role, self.case))
            return result

        return timed

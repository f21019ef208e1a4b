"""Running a reduction on inputs far beyond what can be solved, each size larger than the last."""

import time
from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field
from math import isqrt
from random import Random
from typing import Any, NamedTuple

from reductions.checker import growth
from reductions.checker.calls import Broken, Calls, subject
from reductions.checker.cases import instances
from reductions.checker.findings import Counterexample, End, counterexample
from reductions.checker.growth import GROWTH, Growth, Rung
from reductions.checker.obligations import Trial
from reductions.checker.sandbox import Done, Sandbox, Stopped
from reductions.checker.worker import Worker
from reductions.links import Link
from reductions.problems.base import DecisionProblem, Parts, certificate_in, is_yes
from reductions.problems.parts import length
from reductions.problems.registry import provides
from workbench import InputError, TooLarge
from workbench.solvers.common.run import Run

SIZES = (4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362)
_CALL_SECONDS = 1.2
_LADDER_SECONDS = 4.5
"""No new size is begun once this much has been used. It is charged as calls are, so that a busy
machine takes longer, and gets as far."""
_JUDGE_SECONDS, _JUDGING_SECONDS = 0.25, 0.5
_CLOSER_LOOKS = 2
_LEAST_SIZES = 3
_TOO_DEEP = "too deep"
"""In place of an obligation. Python's limit on recursion ends the ladder, and is no fault."""


class _Measured(NamedTuple):
    """Of the inputs of one size. Each of `times`, and `largest`, ends in the input's number."""

    tally: Counter[str]
    failure: Counterexample | None
    times: list[tuple[float, str, int]]
    largest: tuple[int, int]
    seconds: float


@dataclass
class Ladder:
    """`climb` fills in the rest. `conclusive` says that the sizes were enough to judge by."""

    link: Link
    sandbox: Sandbox
    run: Run
    seed: int
    advance: Callable[[int], None]
    broken: Collection[str]
    """The obligations that have failed already, and must not end the climb."""
    rungs: list[Rung] = field(default_factory=list)
    tally: Counter[str] = field(default_factory=Counter)
    failures: list[Counterexample] = field(default_factory=list)
    conclusive: bool = True
    _remark: str | None = None
    _used: float = 0.0
    _outside: int = 0
    """The largest size whose inputs were all outside the reduction's assumptions."""

    @property
    def growth(self) -> Growth:
        return Growth(tuple(sorted(self.rungs, key=lambda rung: rung.size)), self._remark)

    def climb(self) -> None:
        source = self.link.source
        if not (
            provides(source, DecisionProblem.random) or provides(source, DecisionProblem.large)
        ):
            self._remark = f"{source.name} has no `random`, to make large inputs"
            return
        for size in SIZES:
            # The next size would only run into the limit, and show nothing new.
            near = any(rung.microseconds > _CALL_SECONDS * 1e6 / 3 for rung in self.rungs)
            if self._used > _LADDER_SECONDS or (near and growth.is_explained(self.rungs)):
                break
            if not self._step(size):
                break
        self._look_closer()
        done = growth.finished(self.rungs)
        if not any(failure.obligation == GROWTH for failure in self.failures):
            self._conclude(done)
        if not self.failures and not self.broken:
            self._judge([r.size for r in done if r.microseconds < _JUDGE_SECONDS * 1e6])

    def _look_closer(self) -> None:
        """A step that was cut short hides how steep it was. Try the sizes within it."""
        for _ in range(_CLOSER_LOOKS):
            stopped = [rung.size for rung in self.rungs if rung.output is None]
            done = growth.finished(self.rungs)
            if self.failures or not stopped or not done or self._used > _LADDER_SECONDS + 1:
                return
            if (size := isqrt(done[-1].size * min(stopped))) > done[-1].size:
                self._step(size)

    def _conclude(self, done: list[Rung]) -> None:
        top = done[-1].size if done else 0
        if self._outside >= 2 * top and self._outside:
            self._remark = f"`assumes` leaves out every input tried above size {top}"
        elif len(done) < _LEAST_SIZES:
            self._remark = self._remark or f"it finished only {len(done)} of the sizes"
        else:
            self._remark, self.tally[GROWTH] = None, 1
        self.conclusive = self._remark is None or bool(self.failures)

    def _step(self, size: int, again: bool = False) -> bool:
        """Measure one size. Returns whether the ladder can go on."""
        outcome = self.sandbox.call(self.run, _measure, size, self.seed, self.broken)
        self.advance(not again)
        if isinstance(outcome, Stopped):
            return self._was_stopped(size, outcome)
        measured: _Measured = outcome.value
        self._used += measured.seconds + sum(outcome.asleep.values())
        self.tally.update(measured.tally)
        if measured.failure is not None and measured.failure.obligation == _TOO_DEEP:
            self._remark = f"at size {size}, {measured.failure.message}"
            return False
        if measured.failure is not None and measured.failure.obligation == GROWTH:
            return self._was_too_much(size, measured.failure.message, measured.failure)
        if measured.failure is not None:
            self.failures.append(measured.failure)
            return False
        if not measured.times:
            self._outside = size
            return True
        seconds, doer, number = max(
            (max(cpu, outcome.asleep[doer]), doer, number) for cpu, doer, number in measured.times
        )
        rung = Rung(size, int(seconds * 1e6), measured.largest[0])
        large, slow = growth.too_much_output(rung, self.rungs), growth.too_slow(rung, self.rungs)
        if slow and not large and not again:
            return self._step(size, again=True)  # It may have been an import, or a hiccup.
        self.rungs.append(rung)
        if large:
            self._fail(large, size, measured.largest[1])
        elif slow:
            self._fail(
                f"{doer.replace('construct', 'it')} took {seconds:.2g} s {slow}", size, number
            )
        return not self.failures

    def _was_stopped(self, size: int, stopped: Stopped) -> bool:
        self._used += _CALL_SECONDS * (1 + stopped.stage.case / 4)
        stage = stopped.stage
        if stage.whose != "reduction" or stage.doer == "assumes":
            self._remark = f"at size {size}, {stage.doer} {stopped.why}"
            return False
        return self._was_too_much(size, f"{subject(stage)} {stopped.why}", stage.case)

    def _was_too_much(self, size: int, what: str, where: int | Counterexample) -> bool:
        """Any limit counts as the one on time: memory takes time to fill."""
        rung = Rung(size, int(_CALL_SECONDS * 1e6), None)
        if slow := growth.too_slow(rung, self.rungs):
            self._fail(f"{what} {slow}", size, where)
        self.rungs.append(rung)
        return False

    def _fail(self, message: str, size: int, where: int | Counterexample) -> None:
        if isinstance(where, Counterexample):
            source = where.source
        else:
            outcome = self.sandbox.call(self.run, _input, size, self.seed, where)
            source = End(self.link.source, outcome.value) if isinstance(outcome, Done) else None
        if source is not None:
            self.failures.append(counterexample(GROWTH, message, source))

    def _judge(self, sizes: list[int]) -> None:
        """Where the answer is known and the target's judge is quick, the two must agree. That
        catches a reduction which solves the small inputs, and guesses on the large."""
        used = 0.0
        for size in sizes:
            outcome = self.sandbox.call(self.run, _compare, size, self.seed)
            if isinstance(outcome, Stopped):
                return
            failure, seconds = outcome.value
            self.failures += [failure] if failure else []
            used += seconds
            if failure or used > _JUDGING_SECONDS:
                return


def _inputs(calls: Calls, size: int, seed: int) -> list[tuple[Parts, Any]]:
    problem = calls.link.source

    def made() -> list[tuple[Parts, Any]]:
        pairs = list(problem.large(size, Random(f"{seed} {size}")))
        found = instances(problem, "large", (instance for instance, _ in pairs))
        return [(instance, known) for instance, (_, known) in zip(found, pairs, strict=True)]

    try:
        inputs: list[tuple[Parts, Any]] = calls.of_problem(problem, "large", made)
    except Broken as broken:
        raise InputError(f"at size {size}, {broken.message}") from None
    return inputs


def _input(worker: Worker, size: int, seed: int, number: int) -> Parts:
    return _inputs(Calls(worker), size, seed)[number][0]


@dataclass
class _Timed(Calls):
    times: list[tuple[float, str, int]] = field(default_factory=list)

    def of_reduction(self, doer: str, function: Callable[..., Any], *arguments: Any) -> Any:
        before = time.process_time()
        try:
            result = super().of_reduction(doer, function, *arguments)
        except Broken as broken:
            if isinstance(broken.__cause__, TooLarge | MemoryError):
                raise Broken(GROWTH, broken.message) from None
            if isinstance(broken.__cause__, RecursionError):
                raise Broken(_TOO_DEEP, broken.message) from None
            raise
        self.times += [(time.process_time() - before, doer, self.case)] * (doer != "assumes")
        return result


def _measure(worker: Worker, size: int, seed: int, broken: Collection[str]) -> _Measured:
    began, calls = time.process_time(), _Timed(worker, seconds=_CALL_SECONDS)
    tally: Counter[str] = Counter()
    largest, failure = (0, 0), None
    for calls.case, (instance, known) in enumerate(_inputs(calls, size, seed)):  # noqa: B020
        trial = Trial(calls, instance)
        with trial.recording():
            if trial.is_assumed():
                built = trial.construct()
                output = calls.of_problem(trial.target, "size", lambda: length(built))  # noqa: B023
                largest = max(largest, (output, calls.case))
                if certificate_in(known) is not None:
                    trial.backward(trial.forward([known]))
        tally.update(trial.tally)
        if trial.failure is not None and trial.failure.obligation not in broken:
            failure = trial.failure
        if failure or sum(seconds for seconds, _, _ in calls.times) > _CALL_SECONDS / 2:
            break
    return _Measured(tally, failure, calls.times, largest, time.process_time() - began)


def _compare(worker: Worker, size: int, seed: int) -> tuple[Counterexample | None, float]:
    calls, seconds = Calls(worker), 0.0
    for instance, known in _inputs(calls, size, seed):
        trial, calls.seconds = Trial(calls, instance), _CALL_SECONDS
        with trial.recording():
            if known is not None and trial.is_assumed():
                began = time.process_time()
                trial.construct()
                calls.seconds = _JUDGE_SECONDS
                # A method for small tables may refuse this one.
                with suppress(InputError):
                    verdict = trial.same_answer(known)
                    if is_yes(verdict) and certificate_in(verdict) is not None:
                        trial.backward([verdict])
                seconds += time.process_time() - began
        # A judge need not cope with large inputs.
        if trial.failure is not None and trial.failure.obligation != "problems":
            return trial.failure, seconds
    return None, seconds

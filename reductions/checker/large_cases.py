"""Running a reduction on ever larger inputs, far beyond what can be solved.

This is the parent's side. For each size it has a child time the construction, keeps the worst time
and the longest output as a *rung*, and asks whether the rungs rise too steeply for a polynomial.
Passing a limit ends the climb, and is a fault only if the step to it was too steep.
"""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from math import isqrt

from reductions.checker import growth
from reductions.checker.calls import Role, call_in, subject
from reductions.checker.findings import Counterexample, End, counterexample, ends_of
from reductions.checker.growth import Growth, Rung
from reductions.checker.large_tasks import (
    CALL_SECONDS,
    JUDGE_SECONDS,
    Measured,
    compare,
    measure,
    one_input,
)
from reductions.checker.obligations import GROWTH
from reductions.checker.sandbox import Sandbox
from reductions.links import Link
from reductions.problems.base import DecisionProblem
from reductions.problems.registry import provides
from workbench.model.text import seconds_text
from workbench.processes.tasks import Done, Stopped
from workbench.solvers.common.run import Run

SIZES = (4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362)

_CLIMBING_SECONDS = 4.5
"""No new size is begun once this much has been used. Waiting for a core does not count, so a busy
machine takes longer, and gets as far."""
_COMPARING_SECONDS = 0.5
_CLOSER_LOOKS = 2
_LEAST_SIZES = 3


@dataclass
class LargeCases:
    """Call `check`, which fills in the fields from `rungs` on."""

    link: Link
    sandbox: Sandbox
    run: Run
    seed: int
    advance: Callable[[int], None]
    """Moves the progress bar."""
    failed: Collection[str]
    """The obligations that have failed on small inputs, and must not end the climb."""
    rungs: list[Rung] = field(default_factory=list)
    tally: Counter[str] = field(default_factory=Counter)
    failures: list[Counterexample] = field(default_factory=list)
    conclusive: bool = True
    """Were the sizes enough to judge by?"""
    _remark: str | None = None
    """Why they were not."""
    _used: float = 0.0
    _all_assumed_away: int = 0
    """The largest size at which the reduction's `assumes` left out every input."""

    @property
    def growth(self) -> Growth:
        return Growth(tuple(sorted(self.rungs, key=lambda rung: rung.size)), self._remark)

    def check(self) -> None:
        source = self.link.source
        if not any(provides(source, m) for m in (DecisionProblem.random, DecisionProblem.large)):
            self._remark = f"{source.name} has no `random`, to make large inputs"
            return
        self._climb()
        self._look_closer()
        done = growth.finished(self.rungs)
        if not any(failure.obligation == GROWTH for failure in self.failures):
            self._conclude(done)
        if not self.failures and not self.failed:
            self._compare([rung.size for rung in done if rung.microseconds < JUDGE_SECONDS * 1e6])
        if not self.failures and not self.failed:
            self._compare([None])

    def _climb(self) -> None:
        for size in SIZES:
            is_near_the_limit = any(r.microseconds > CALL_SECONDS * 1e6 / 3 for r in self.rungs)
            if is_near_the_limit and growth.is_explained(self.rungs):
                return  # The next size would only run into the limit, and show nothing new.
            if self._used > _CLIMBING_SECONDS or not self._measure(size):
                return
            self.advance(1)

    def _look_closer(self) -> None:
        """A step that was cut short hides how steep it was. Try the sizes within it."""
        for _ in range(_CLOSER_LOOKS):
            stopped = [rung.size for rung in self.rungs if rung.output is None]
            done = growth.finished(self.rungs)
            if self.failures or not stopped or not done or self._used > _CLIMBING_SECONDS + 1:
                return
            if (size := isqrt(done[-1].size * min(stopped))) > done[-1].size:
                self._measure(size)

    def _conclude(self, done: list[Rung]) -> None:
        top = done[-1].size if done else 0
        if self._all_assumed_away and self._all_assumed_away >= 2 * top:
            self._remark = f"`assumes` leaves out every input tried above size {top}"
        elif len(done) < _LEAST_SIZES:
            self._remark = self._remark or f"it finished only {len(done)} of the sizes"
        else:
            self._remark, self.tally[GROWTH] = None, 1
        self.conclusive = self._remark is None or bool(self.failures)

    def _measure(self, size: int, again: bool = False) -> bool:
        """Add the rung of one size. Returns whether the climb can go on."""
        task = measure, size, self.seed, self.failed
        outcome = self.sandbox.attempt(self.run, *task)
        if isinstance(outcome, Stopped) and growth.too_slow(_cut_short(size), self.rungs):
            outcome = self.sandbox.confirmed(self.run, outcome, *task)
        if isinstance(outcome, Stopped):
            self._was_stopped(size, outcome)
            return False
        measured: Measured = outcome.value
        self._used += measured.seconds + sum(outcome.blocked.values())
        self.tally.update(measured.tally)
        if measured.failure is not None:
            self._has_failed(size, measured.failure, measured.too_deep)
            return False
        if not measured.timings:
            self._all_assumed_away = size
            return True

        # A call that sleeps uses no processor, but takes its time all the same.
        timings = [
            t._replace(seconds=max(t.seconds, outcome.blocked[t.name])) for t in measured.timings
        ]
        slowest = max(timings, key=lambda timing: timing.seconds)
        longest, its_case = max(((n, case) for case, n in measured.outputs.items()), default=(0, 0))
        rung = Rung(size, int(slowest.seconds * 1e6), longest)
        large, slow = growth.too_much_output(rung, self.rungs), growth.too_slow(rung, self.rungs)
        if slow and not large and not again:
            return self._measure(size, again=True)  # It may have been an import, or a hiccup.
        self.rungs.append(rung)
        if large:
            self._blame(large, size, its_case)
        elif slow:
            who = "it" if slowest.role is Role.CONSTRUCTION else slowest.name
            self._blame(f"{who} took {seconds_text(slowest.seconds)} {slow}", size, slowest.case)
        return not self.failures

    def _has_failed(self, size: int, failure: Counterexample, too_deep: bool) -> None:
        if too_deep:
            self._remark = f"at size {size}, {failure.message}"
        elif failure.obligation != GROWTH:
            self.failures.append(failure)
        else:  # Its output was too large to build.
            if slow := growth.too_slow(_cut_short(size), self.rungs):
                message = f"{failure.message} {slow}"
                self.failures.append(counterexample(GROWTH, message, ends_of(failure)[0]))
            self.rungs.append(_cut_short(size))

    def _was_stopped(self, size: int, stopped: Stopped) -> None:
        call = call_in(stopped.stage)
        self._used += CALL_SECONDS * (1 + call.case / 4)  # A guess, with the inputs before it.
        if call.role not in (Role.CONSTRUCTION, Role.MAP) or stopped.in_doubt:
            self._remark = f"at size {size}, {stopped.stage.name} {stopped.why}"
            return
        if slow := growth.too_slow(_cut_short(size), self.rungs):
            self._blame(f"{subject(stopped.stage)} {stopped.why} {slow}", size, call.case)
        self.rungs.append(_cut_short(size))

    def _blame(self, message: str, size: int, case: int) -> None:
        outcome = self.sandbox.call(self.run, one_input, size, self.seed, case)
        if isinstance(outcome, Done):
            source = End(self.link.source, outcome.value)
            self.failures.append(counterexample(GROWTH, message, source))

    def _compare(self, sizes: Sequence[int | None]) -> None:
        """Check the answers too, while the target's judge is quick. That catches a reduction which
        solves the small inputs, and guesses on the large."""
        used = 0.0
        for size in sizes:
            outcome = self.sandbox.attempt(self.run, compare, size, self.seed)
            if isinstance(outcome, Stopped):
                return
            failure, seconds = outcome.value
            used += seconds
            if failure is not None:
                self.failures.append(failure)
            if failure is not None or used > _COMPARING_SECONDS:
                return


def _cut_short(size: int) -> Rung:
    """Any limit counts as the one on time: memory takes time to fill."""
    return Rung(size, int(CALL_SECONDS * 1e6), None)

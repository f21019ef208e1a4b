"""Maximising, by asking any method ever harder questions.

The *main question* is "anything better?", whose NO proves optimality. It has no limit on its work.
*Guesses* have one: they leap ahead for a better solution, and come down from above for a bound.
The leaps are made before a main question that must begin afresh. Both kinds are made once that
drags on, and then whenever its work has quadrupled.
"""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import NamedTuple, TypeVar

from workbench.model import InputError, Problem, Rule
from workbench.model.answer import Verdict
from workbench.model.database import cells_of
from workbench.questions.choice import choose_method
from workbench.questions.conclusion import INTERRUPTED, OUT_OF_TIME, attach
from workbench.questions.status import status_line
from workbench.solvers.common.attempt import Attempt, Goal
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.methods import begin

T = TypeVar("T")

_MISSES = 3
"""A round of guesses ends after this many have not come true."""
_INTERPRETED = 10
"""How much more work the other methods need than `search`, before they get anywhere."""


class Scale(NamedTuple):
    """What is maximised. Scores lie at least `step` apart, and none is above `top`."""

    question: Callable[[Fraction], Problem]
    """The problem whose solutions score this much or more."""
    score: Callable[[Rule, Fraction], Fraction]
    """Of a solution to the question for some score."""
    top: Fraction
    goal: Goal = Goal.NOTHING
    step: Fraction = Fraction(1)
    grain: Fraction = Fraction(1)
    """Guesses are multiples of this."""
    first_guess: Fraction = Fraction(0)


class Found(NamedTuple):
    """A solution, or without a rule the first main question."""

    score: Fraction
    problem: Problem
    method: str
    rule: Rule | None


class Climb:
    """`best` and `bound` are valid at every moment."""

    def __init__(self, scale: Scale, method: str, run: Run) -> None:
        self.scale, self.method, self.run = scale, method, run
        self._best: Found | None = None
        self._refuted = scale.top + scale.step
        """The lowest score that is known to be out of reach."""
        self._too_hard: list[Fraction] = []
        """The guesses that ran out of work."""
        self._dearest = 0
        """The work of the dearest main question that has been answered."""

    @property
    def score(self) -> Fraction:
        return Fraction(0) if self._best is None else self._best.score

    @property
    def best(self) -> Found:
        if self._best is None:
            problem = self.scale.question(self.scale.step)
            return Found(self.score, problem, self._method_for(problem), None)
        return self._best

    @property
    def optimal(self) -> bool:
        return self.score + self.scale.step >= self._refuted

    @property
    def bound(self) -> Fraction:
        """No solution scores more."""
        step, grain = self.scale.step, self.scale.grain
        return self.score if self.optimal else ceil((self._refuted - step) / grain) * grain

    @property
    def verdict(self) -> Verdict:
        """On the first main question: is there any solution?"""
        return "yes" if self._best is not None else "no" if self.optimal else "unknown"

    def to_the_top(self, answer: Callable[[], T], shown_as: str | None) -> T:
        """Climb until the optimum is proved or time runs out, and return `answer()`.

        `shown_as` names the score in the status line, if there is to be one.
        """
        try:
            with status_line(self.run, lambda: self._status(shown_as), shown_as is not None):
                while not self.optimal:
                    self._guess(2 * self._dearest, upwards=True)
                    if not self.optimal:
                        self._ask_for_better()
        except OutOfTime:
            self.run.notes.append(OUT_OF_TIME)
        except KeyboardInterrupt as interrupt:
            self.run.notes.append(INTERRUPTED)
            attach(interrupt, answer())
            raise
        return answer()

    def _status(self, what: str | None) -> str:
        score, bound = (
            f"{float(x):.4g}" if x < 1 else f"{int(x):,}" for x in (self.score, self.bound)
        )
        return f"{what}: best so far {score if self._best else 'none'}, at most {bound}"

    def _ask_for_better(self) -> None:
        """One main question, and those after it for which the method need not begin again."""
        run, level, started = self.run, self.score + self.scale.step, self.run.work
        problem = self.scale.question(level)
        attempt, pause = self._begin(problem), 8 * _least_allowance(problem)
        while not self.optimal:
            if self._step(attempt, level, problem) is None and run.work - started > pause:
                self._too_hard.clear()
                self._guess(pause // 32, upwards=True)
                self._guess(pause // 32, upwards=False)
                pause = 4 * (run.work - started)
            if self.score >= level and not self.optimal:
                level = self.score + self.scale.step
                goes_on = self.scale.goal is not Goal.NOTHING
                if goes_on:
                    problem = self.scale.question(level)
                if not (goes_on and attempt.go_on_to(problem, self.best.rule)):
                    self._dearest = max(self._dearest, run.work - started)
                    return

    def _guess(self, work: int, upwards: bool) -> None:
        """A round of guesses: for a better solution, or else for a lower bound."""
        step, grain, misses = self.scale.step, self.scale.grain, 0
        while misses < _MISSES and not self.optimal:
            hard = [level for level in self._too_hard if self.score < level < self._refuted]
            low = self.score if upwards else max(hard, default=self._refuted)
            high = min(hard, default=self._refuted) if upwards else self._refuted
            level = self.scale.top if high > self.scale.top and upwards else (low + high) / 2
            level = min(level, max(2 * low, self.scale.first_guess)) // grain * grain
            narrow = 16 * (high - low) < self._refuted - self.score
            if level <= max(low, self.score + step) or narrow:
                break
            if self._try(level, work) != ("yes" if upwards else "no"):
                misses += 1

    def _try(self, level: Fraction, work: int) -> str:
        # The question may not be well formed, or be too large. A main question would say so.
        with suppress(InputError):
            problem = self.scale.question(level)
            slowness = 1 if self._method_for(problem) == "search" else _INTERPRETED
            with self.run.at_most(max(work, slowness * _least_allowance(problem))):
                attempt, verdict = self._begin(problem), None
                while verdict is None:
                    verdict = self._step(attempt, level, problem)
                return verdict
        self._too_hard.append(level)
        return "unknown"

    def _step(self, attempt: Attempt, level: Fraction, problem: Problem) -> str | None:
        if (rule := attempt.advance()) is not None:
            score = self.scale.score(rule, level)
            self._best = Found(score, problem, self._method_for(problem), rule)
            return "yes"
        if attempt.refuted:
            self._refuted = level
            return "no"
        return None

    def _begin(self, problem: Problem) -> Attempt:
        return begin(self._method_for(problem), problem, self.run, self.scale.goal)

    def _method_for(self, problem: Problem) -> str:
        return choose_method(problem) if self.method == "auto" else self.method


def _least_allowance(problem: Problem) -> int:
    """Enough for a guess to lay its table out and pass over it some dozen times."""
    database = problem.database
    size = len(cells_of(database).rows) + len(database) + 4 * len(database.attributes)
    return 1_000_000 + 200 * size

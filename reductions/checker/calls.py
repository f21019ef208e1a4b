"""Calling users' code, in which an exception or a stall is a finding."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from reductions.checker.worker import Stage, Worker
from reductions.links import Link
from reductions.problems.base import DecisionProblem
from workbench.processes.blame import blamed
from workbench.processes.libraries import is_library

_OWN_JUDGE_SECONDS = 30


class Setting(NamedTuple):
    """What every task knows: the link, and the limits on one call of it and of a problem."""

    link: Link
    seconds: float
    problem_seconds: float


class Broken(Exception):
    """An obligation is not met. The message says how."""

    def __init__(self, obligation: str, message: str) -> None:
        super().__init__(obligation, message)
        self.obligation, self.message = obligation, message


@dataclass
class Calls:
    """`obligation` is the one being checked, and `case` the input's place in its task."""

    worker: Worker
    case: int = 0
    obligation: str = "valid-instance"
    seconds: float = math.inf
    """A further limit on each call."""

    def __post_init__(self) -> None:
        self.setting: Setting = self.worker.context
        self.link = self.setting.link

    def of_reduction(self, doer: str, function: Callable[..., Any], *arguments: Any) -> Any:
        seconds = min(self.seconds, self.setting.seconds)
        return self._call(Stage(doer, seconds, "reduction", self.obligation), function, arguments)

    def of_problem(self, problem: DecisionProblem, method: str, function: Callable[[], Any]) -> Any:
        """`function` calls `method`. If that is one of ours, an error is the caller's to see."""
        doer = f"{problem.name}.{method}"
        if not is_ours(problem):
            seconds = min(self.seconds, self.setting.problem_seconds)
            return self._call(Stage(doer, seconds, "problem"), function, ())
        self.worker.begin(Stage(doer, min(self.seconds, _OWN_JUDGE_SECONDS), case=self.case))
        return function()

    def _call(self, stage: Stage, function: Callable[..., Any], arguments: Any) -> Any:
        self.worker.begin(stage._replace(case=self.case))
        try:
            return function(*arguments)
        except BaseException as error:
            raise Broken(stage.obligation, f"{subject(stage)} raised {blamed(error)}") from error


def subject(stage: Stage) -> str:
    """Who did it, in a message. The construction is plain "it"."""
    return "it" if stage.doer == "construct" else stage.doer


def is_ours(problem: DecisionProblem) -> bool:
    return is_library(type(problem).__module__) and "judge" not in vars(problem)

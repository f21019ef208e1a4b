"""Calling users' code in a child process, where an exception or a stall is a finding.

Each call is announced to the supervisor first. If the process has to be killed, the checker then
still knows whose code was running, on which input, and for which obligation.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from reductions.links import Link
from reductions.problems.base import DecisionProblem
from workbench.processes.blame import blamed
from workbench.processes.libraries import is_library
from workbench.processes.tasks import Stage
from workbench.processes.worker import Worker

_OWN_PROBLEM_SECONDS = 30


class Setting(NamedTuple):
    """What every task knows: the reduction, and the limits on one call of it and of a problem."""

    link: Link
    seconds: float
    problem_seconds: float

    def warm_up(self) -> None:
        self.link.source._warm_up()
        self.link.target._warm_up()


class Role(Enum):
    """Whose code a call runs. That decides who is at fault if it does not return."""

    CONSTRUCTION = "the reduction's `construct`"
    MAP = "another method of the reduction: a map of certificates, or a claim"
    ASSUMPTION = "the reduction's `assumes`"
    PROBLEM = "a method of a user's problem"
    JUDGE = "a search for certificates: being slow is no fault"
    BLAMELESS = "another method of one of our problems"


class Call(NamedTuple):
    """The details of a call's stage. `case` is the input's position in its task."""

    role: Role
    obligation: str
    case: int


class Broken(Exception):
    """An obligation is not met. The message says how."""

    def __init__(self, obligation: str, message: str) -> None:
        super().__init__(obligation, message)
        self.obligation, self.message = obligation, message


@dataclass
class Calls:
    """`obligation` is the one being checked, and `case` the input's position in its task."""

    worker: Worker
    case: int = 0
    obligation: str = "valid-instance"
    seconds: float = math.inf
    """A further limit on each call."""
    judge_seconds: float = math.inf
    """And one on each call of a judge."""

    def __post_init__(self) -> None:
        self.setting: Setting = self.worker.context
        self.link = self.setting.link

    def of_reduction(
        self, role: Role, name: str, function: Callable[..., Any], *arguments: Any
    ) -> Any:
        """What `function` returns. Raises Broken if it raises anything. Reports call it `name`."""
        return self.repeated(role, name, function)(*arguments)

    def repeated(self, role: Role, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        """As `of_reduction`, for a function that is about to be called many times."""
        return self._watched(
            self._stage(name, self.setting.seconds, role, self.obligation), function
        )

    def of_problem(self, problem: DecisionProblem, method: str, function: Callable[[], Any]) -> Any:
        """`function` calls the problem's `method`. An error in one of our own problems is no
        finding, and goes to the caller of `verify`."""
        name = f"{problem.name}.{method}"
        seconds = _OWN_PROBLEM_SECONDS if _is_ours(problem) else self.setting.problem_seconds
        if method == "judge" or (method == "certificates" and problem._is_stated):
            stage = self._stage(name, min(seconds, self.judge_seconds), Role.JUDGE, "problems")
        else:
            role = Role.BLAMELESS if _is_ours(problem) else Role.PROBLEM
            stage = self._stage(name, seconds, role, "problems")
        if _is_ours(problem):
            self.worker.begin(stage)
            return function()
        return self._watched(stage, function)()

    def _stage(self, name: str, seconds: float, role: Role, obligation: str) -> Stage:
        return Stage(name, min(seconds, self.seconds), details=Call(role, obligation, self.case))

    def _watched(self, stage: Stage, function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            self.worker.begin(stage)
            try:
                return function(*arguments)
            except BaseException as error:
                message = f"{subject(stage)} raised {blamed(error)}"
                raise Broken(call_in(stage).obligation, message) from error

        return call


def call_in(stage: Stage) -> Call:
    """What was under way. A stage that is none of ours, such as starting, is nobody's fault."""
    return stage.details if isinstance(stage.details, Call) else Call(Role.BLAMELESS, "problems", 0)


def subject(stage: Stage) -> str:
    """Who did it, in a message. The construction is plain "it"."""
    return "it" if call_in(stage).role is Role.CONSTRUCTION else stage.name


def _is_ours(problem: DecisionProblem) -> bool:
    """A user's object that is no DecisionProblem comes wrapped in ours, with its methods copied."""
    is_wrapped = "judge" in vars(problem) or "clauses" in vars(problem)
    return is_library(type(problem).__module__) and not is_wrapped

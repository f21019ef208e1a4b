"""The problems by name, and users' own in the forms that they come in."""

from typing import Any

from reductions.problems.base import DecisionProblem
from reductions.problems.formulas import ThreeSat
from reductions.problems.graphs import Clique, IndependentSet, VertexCover
from reductions.problems.rules import RuleProblem
from workbench import InputError

_PROBLEMS = {p().name: p for p in (Clique, IndependentSet, VertexCover, ThreeSat, RuleProblem)}


class _Borrowed(DecisionProblem):
    """An object with a problem's methods that is no subclass of DecisionProblem."""

    name = "problem"

    def __init__(self, given: Any) -> None:
        self.name = type(given).__name__
        public = (key for key in dir(DecisionProblem) if not key.startswith("_"))
        vars(self).update({key: getattr(given, key) for key in public if hasattr(given, key)})


def as_problem(given: Any) -> DecisionProblem:
    """A name, a DecisionProblem or its class, or an object with the same methods."""
    if isinstance(given, str):
        if given.lower() not in _PROBLEMS:
            raise InputError(f"there is no problem {given!r}; choose from {', '.join(_PROBLEMS)}")
        given = _PROBLEMS[given.lower()]
    given = instance_of(given)
    problem = given if isinstance(given, DecisionProblem) else _Borrowed(given)
    if not provides(problem, DecisionProblem.judge):
        raise InputError(f"a problem is a name, or has a method `judge`; {problem.name} has none")
    return problem


def instance_of(given: Any) -> Any:
    """An instance, where a class was given in its place."""
    try:
        return given() if isinstance(given, type) else given
    except Exception as error:
        raise InputError(f"{given.__name__}() raised {error!r}; pass an instance") from error


def provides(owner: object, inherited: Any) -> bool:
    """Has `owner` a method of its own, in place of the one that its base class leaves open?"""
    method = getattr(owner, inherited.__name__, None)
    return callable(method) and getattr(method, "__func__", None) is not inherited

"""The problems by name, and users' own in the forms that they come in."""

from typing import Any

from reductions.problems.base import DecisionProblem, overrides
from reductions.problems.colouring import ThreeColouring
from reductions.problems.covers import DominatingSet, SetCover
from reductions.problems.cycles import DirectedHamiltonianCycle, HamiltonianCycle
from reductions.problems.formulas import ExactThreeSat, Sat, ThreeSat
from reductions.problems.graphs import Clique, IndependentSet, VertexCover
from reductions.problems.rules import RuleProblem
from reductions.problems.subset_sum import Partition, SubsetSum
from reductions.problems.tsp import Tsp
from workbench import InputError

_CLASSES: list[type[DecisionProblem]] = [
    Clique, IndependentSet, VertexCover, DominatingSet, ThreeColouring, HamiltonianCycle,
    DirectedHamiltonianCycle, Tsp, SetCover, Sat, ThreeSat, ExactThreeSat, SubsetSum, Partition,
    RuleProblem,
]  # fmt: skip
PROBLEMS = {problem().name: problem for problem in _CLASSES}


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
        if our_spelling(given) not in PROBLEMS:
            raise InputError(f"there is no problem {given!r}; choose from {', '.join(PROBLEMS)}")
        given = PROBLEMS[our_spelling(given)]
    given = instance_of(given)
    problem = given if isinstance(given, DecisionProblem) else _Borrowed(given)
    if not provides(problem, DecisionProblem.judge):
        raise InputError(
            f"a problem is a name, or has a method `judge` or `clauses`; {problem.name} has neither"
        )
    return problem


def require_inputs(source: DecisionProblem) -> None:
    if not (provides(source, DecisionProblem.small) or provides(source, DecisionProblem.random)):
        raise InputError(f"as a source, {source.name} needs a method `small` or `random`")


def our_spelling(name: str) -> str:
    return name.lower().replace("coloring", "colouring")


def instance_of(given: Any) -> Any:
    """An instance, where a class was given in its place."""
    try:
        return given() if isinstance(given, type) else given
    except Exception as error:
        raise InputError(f"{given.__name__}() raised {error!r}; pass an instance") from error


def provides(owner: object, inherited: Any) -> bool:
    """Has `owner` a method that works, in place of the one that its base class leaves open?"""
    is_derived = isinstance(owner, DecisionProblem) and owner._derives(inherited)
    return is_derived or overrides(owner, inherited)

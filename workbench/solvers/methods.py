"""The methods by name.

A method is a function `(problem, run) -> Rule | None`. It returns a solving rule or None for NO,
raises NotApplicable outside its theorem's conditions, and calls `run.check()` as it goes.
"""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import TypeAlias, cast

from workbench.model import InputError, Problem, Rule
from workbench.solvers.common.attempt import Attempt, Goal
from workbench.solvers.common.run import Run

Method: TypeAlias = Callable[[Problem, Run], Rule | None]

# Named, not imported: some of them load numba or python-sat.
METHODS = {
    "exhaustive": "exhaustive:decide",
    "sat": "sat:decide",
    "sat-plain": "sat:decide_plain",
    "search": "search:decide",
    "polynomial": "polynomial:decide",
    "no-nulls": "logspace.no_nulls:decide",
    "sparse": "logspace.sparse:decide",
    "fixed-schema": "logspace.fixed_schema:decide",
    "tc0": "circuits.tc0:decide",
    "tc0-transposed": "circuits.transposed:decide",
    "ac0": "circuits.ac0:decide",
}


def check_method(name: str) -> None:
    if name != "auto" and name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from auto, {', '.join(METHODS)}")


def load(name: str) -> Method:
    check_method(name)
    return cast(Method, resolve_name(f"workbench.solvers.{METHODS[name]}"))


def begin(name: str, problem: Problem, run: Run, goal: Goal) -> Attempt:
    """Only `search` can pause, and go on to a harder question."""
    if name == "search":
        from workbench.solvers.search import Search

        return Search(problem, run, goal)
    return _InOneGo(load(name), problem, run)


class _InOneGo:
    def __init__(self, decide: Method, problem: Problem, run: Run) -> None:
        self._decide, self._problem, self._run = decide, problem, run
        self.refuted = False

    def advance(self) -> Rule | None:
        rule = self._decide(self._problem, self._run)
        self.refuted = rule is None
        return rule

    def go_on_to(self, problem: Problem, best: Rule | None) -> bool:
        return False

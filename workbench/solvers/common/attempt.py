"""A question in progress, for callers that ask one after another."""

from enum import Enum
from typing import Protocol

from workbench.model import Problem, Rule


class Goal(Enum):
    """What the caller will ask for next, once it has a solution."""

    NOTHING = 0
    HIGHER_VALUE = 1
    MORE_CONDITIONS = 2


class Attempt(Protocol):
    @property
    def refuted(self) -> bool:
        """Is the answer known to be NO?"""

    def advance(self) -> Rule | None:
        """Go on for a while, and return a solution if one turns up."""

    def go_on_to(self, problem: Problem, best: Rule | None) -> bool:
        """Turn to a problem with another k or s, keeping what is known. False if it cannot."""

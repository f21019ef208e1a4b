"""What the searches that take turns have in common."""

from abc import ABC, abstractmethod

from workbench.model import Problem, Rule


class Contender(ABC):
    """A way to look for a solution, in turns. The next turn goes to the lowest `cost`."""

    price: int = 1
    """What a unit of its work adds to the cost. It is higher for one that is unlikely to win."""
    cost: int = 0
    refuted = False
    """Has it shown that there is no solution?"""

    @abstractmethod
    def turn(self) -> Rule | None:
        """Go on for a moment, and return a solution if one turns up."""

    @abstractmethod
    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        """From now on, solve a problem whose size or thresholds are higher."""


class Divisible(Contender):
    """A search whose tree several threads can share."""

    @abstractmethod
    def split(self) -> "Divisible | None":
        """Give away a part of what is left, as a search of its own. None if there is none to give.
        From then on, `refuted` is only about one's own part."""

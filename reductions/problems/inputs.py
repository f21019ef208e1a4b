"""What the problems on graphs, formulas and numbers share in making their inputs.

A reduction shows its faults where the answer is close: one edge more, or one less for k, would
change it. Such inputs are found by asking the problem's own judge.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from numbers import Integral
from typing import Any

from reductions.problems.base import DecisionProblem, is_yes
from workbench import InputError


class WithInputs(DecisionProblem):
    """An instance is one thing, such as a graph, or that and a whole number."""

    most_small = None

    @property
    def _has_a_number(self) -> bool:
        if len(self._parts) not in (1, 2):
            raise InputError(
                f"{self.name} inherits inputs of one part, or of that and a number. For "
                f"({', '.join(self._parts)}), subclass DecisionProblem and write `random`"
            )
        return len(self._parts) == 2

    def _instances(self, thing: Any, numbers: Iterable[int]) -> Iterator[Any]:
        """`thing` alone, or else with each of the `numbers`."""
        if self._has_a_number:
            yield from ((thing, number) for number in numbers)
        else:
            yield thing

    def _close_numbers(self, thing: Any, top: int) -> Iterator[int]:
        """Those from 0 to `top` on both sides of where the answer changes."""
        change = first_change(lambda number: self.judge(thing, number), top)
        yield from (number for number in (change - 1, change, change + 1) if 0 <= number <= top)

    def _no_number(self, numbers: tuple[Any, ...]) -> str | None:
        """What is wrong with the second part of an instance, if it has one."""
        if len(numbers) == 1 and not isinstance(numbers[0], Integral):
            return f"{self._parts[1]} is {numbers[0]!r}, not a whole number"
        return None


def first_change(verdict: Callable[[int], Any], top: int) -> int:
    """A step from 1 to `top` at which the answer changes, by bisection; `top` + 1 if none shows."""
    at_first = is_yes(verdict(0))
    return bisect_left(range(top + 1), True, 1, key=lambda i: is_yes(verdict(i)) != at_first)

"""What a problem on a list of numbers inherits: its inputs, and how they shrink."""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from itertools import combinations, combinations_with_replacement
from numbers import Integral
from random import Random
from typing import Any, TypeAlias

from reductions.problems.base import overrides
from reductions.problems.inputs import WithInputs
from reductions.problems.parts import listed, text_of

Numbers: TypeAlias = Sequence[int]

_LARGEST_SMALL, _LONGEST_LISTED = 5, 4
_MOST_RANDOM = 10


class NumbersProblem(WithInputs):
    """Subclass this for a problem whose instance is a list of positive integers, or that and a
    number, such as a target. Write `clauses` or `judge`; the inputs are inherited."""

    inputs = "lists"

    def small(self, size: int) -> Iterator[Any]:
        """Every list of `size` numbers up to 5, with every target up to just above their total, and
        one far above. Long lists are too many, and are drawn."""
        if not self._lists(size):
            yield from super().small(size)
        elif size > 0:
            for chosen in combinations_with_replacement(range(1, _LARGEST_SMALL + 1), size):
                targets = [*range(1, sum(chosen) + 2), 2 * sum(chosen) + 1]
                yield from self._instances(list(chosen), targets)

    def random(self, size: int, rng: Random) -> Iterator[Any]:
        """Numbers in any order, with a sum that some of them make, and ones that miss it narrowly.
        With no target, that sum is half the total."""
        largest = rng.choice([9, 30, 200])
        numbers = [rng.randint(1, largest) for _ in range(min(max(size, 2), _MOST_RANDOM))]
        if self._has_a_number:
            made = sum(rng.sample(numbers, rng.randint(1, len(numbers))))
            for target in (made, made + 1, rng.randint(1, 3 * sum(numbers))):
                yield numbers, target
        else:
            numbers, _ = balanced(numbers, rng)
            for excess in (0, 1, 2):
                yield [*numbers[:-1], numbers[-1] + excess]

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        numbers = long_numbers(size, rng)
        numbers[0] += sum(numbers) % 2
        yield ((numbers, sum(numbers) // 2) if self._has_a_number else numbers), None

    def shrink(self, numbers: Numbers, *target: int) -> Iterator[Any]:
        """Where the numbers lose something, the target is tried with the same loss too."""
        for smaller in _smaller(list(numbers)):
            loss = sum(numbers) - sum(smaller)
            targets = [t for old in target for t in (old, old - loss, old // 2) if t > 0]
            yield from self._instances(smaller, dict.fromkeys(targets))
        for old in target:
            yield from ((numbers, t) for t in dict.fromkeys([old // 2, old - 1]) if t > 0)

    def invalid(self, numbers: Any, *target: Any) -> str | None:
        if not isinstance(numbers, Collection) or isinstance(numbers, str | Mapping | Set):
            return f"a list of numbers is expected, not {type(numbers).__name__}"
        for number in numbers:
            if not isinstance(number, Integral) or number <= 0:
                return f"{text_of(number)} is among the numbers, and is no positive integer"
        return self._no_number(target)

    def degenerate(self, numbers: Numbers, *target: int) -> bool:
        """Under three numbers, or a target that takes all of them or more."""
        return len(numbers) < 3 or any(not 0 < each < sum(numbers) for each in target)

    def describe(self, numbers: Numbers, *target: int) -> list[tuple[str, str]]:
        written = listed((text_of(int(number)) for number in numbers), len(numbers))
        lines = [("numbers", written), ("total", text_of(sum(map(int, numbers))))]
        return [*lines, *zip(self._parts[1:], map(text_of, target), strict=False)]

    def _lists(self, size: int) -> bool:
        is_own = overrides(self, NumbersProblem.small)
        return is_own or size <= _LONGEST_LISTED


def long_numbers(count: int, rng: Random) -> list[int]:
    """Of about as many bits as there are numbers. Then neither trying subsets nor a table of all
    sums, by dynamic programming, takes polynomial time."""
    return [rng.randint(1, 4 << count) for _ in range(count)]


def balanced(numbers: Numbers, rng: Random) -> tuple[list[int], list[int]]:
    """With one number raised so that they split into equal sums, and the positions of one side."""
    numbers, order = list(numbers), rng.sample(range(len(numbers)), len(numbers))
    cut = rng.randint(1, len(numbers) - 1)
    light, heavy = sorted([order[:cut], order[cut:]], key=lambda s: sum(numbers[i] for i in s))
    numbers[light[0]] += sum(numbers[i] for i in heavy) - sum(numbers[i] for i in light)
    return numbers, sorted(light)


def _smaller(numbers: list[int]) -> Iterator[list[int]]:
    if len(numbers) > 1:
        for i in range(len(numbers)):
            yield numbers[:i] + numbers[i + 1 :]
    if max(numbers, default=1) > 1:
        yield [max(number // 2, 1) for number in numbers]
    for i, number in enumerate(numbers):
        for less in dict.fromkeys([1, number // 2, number - 1]):
            if 0 < less < number:
                yield [*numbers[:i], less, *numbers[i + 1 :]]
    # Lowering two at once keeps an equality between them.
    for i, j in combinations(range(len(numbers)), 2):
        if step := min(numbers[i], numbers[j]) // 2:
            yield [x - step if at in (i, j) else x for at, x in enumerate(numbers)]

"""SUBSET SUM and PARTITION. A certificate lists positions, since a number may occur twice."""

from collections.abc import Collection, Iterator
from random import Random
from typing import Any

from reductions.problems.clauses import Clause, exactly
from reductions.problems.number_inputs import Numbers, NumbersProblem, balanced, long_numbers
from reductions.problems.parts import not_positions, text_of


class SubsetSum(NumbersProblem):
    """Do some of the positive integers add up to the target? None of them add up to 0."""

    name, certificate = "subset-sum", "subset"
    _certificate_remark = ", by position from 0"

    def clauses(self, numbers: Numbers, target: int) -> Iterator[Clause]:
        yield exactly(target, range(len(numbers)), weights=numbers)

    def why_not(self, numbers: Numbers, target: int, positions: Collection[int]) -> str | None:
        if reason := not_positions(positions, len(numbers), "numbers"):
            return reason
        total = sum(int(numbers[i]) for i in positions)
        if total != target:
            return f"the numbers at these positions add up to {text_of(total)}"
        return None

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        yield from super().large(size, rng)
        numbers, planted = long_numbers(size, rng), sorted(rng.sample(range(size), size // 2))
        yield (numbers, sum(numbers[i] for i in planted)), planted
        yield ([3 * number for number in numbers], 3 * (sum(numbers) // 2) + 1), False

    def _extremes(self, rng: Random) -> Iterator[tuple[Any, Any]]:
        a, b = _beyond_floats(rng)
        yield ([a, b, 2], a + b), [0, 1]
        yield ([a, b, 2], a + b + 1), False


class Partition(NumbersProblem):
    """Do the positive integers split into two equal sums? A certificate is one of the sides."""

    name, certificate = "partition", "side"
    _certificate_remark = ", by position from 0"

    def clauses(self, numbers: Numbers) -> Iterator[Clause]:
        doubled = [2 * int(number) for number in numbers]
        yield exactly(sum(map(int, numbers)), range(len(numbers)), weights=doubled)

    def why_not(self, numbers: Numbers, positions: Collection[int]) -> str | None:
        if reason := not_positions(positions, len(numbers), "numbers"):
            return reason
        side = sum(int(numbers[i]) for i in positions)
        other = sum(map(int, numbers)) - side
        if side != other:
            return f"the sides add up to {text_of(side)} and {text_of(other)}"
        return None

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        yield from super().large(size, rng)
        numbers, side = balanced(long_numbers(size, rng), rng)
        yield numbers, side
        # All are even, and half their total is odd.
        yield [2 * number for number in [numbers[0] + 1, *numbers[1:]]], False

    def _extremes(self, rng: Random) -> Iterator[tuple[Any, Any]]:
        a, b = _beyond_floats(rng)
        yield [a, b, a + b], [2]
        yield [a, b, a + b + 2], False


def _beyond_floats(rng: Random) -> tuple[int, int]:
    """Two that a float would round, and whose sum, once doubled, overflows 64 bits."""
    return (1 << 61) + 2 * rng.randrange(99) + 1, (1 << 61) + 2 * rng.randrange(99, 200)

"""The TRAVELLING SALESMAN problem. The cities are 0, …, n − 1, and a certificate orders them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from numbers import Integral, Real
from random import Random
from typing import Any, TypeAlias

import numpy as np

from reductions.problems.base import DecisionProblem
from reductions.problems.clauses import Clause, at_most
from reductions.problems.cycles import (
    cycles_of,
    from_any_start,
    opened,
    steps,
    two_at_each,
    ways_out,
)
from reductions.problems.inputs import first_change
from reductions.problems.parts import listed, not_positions, text_of

Matrix: TypeAlias = Sequence[Sequence[Any]]
Road: TypeAlias = tuple[int, int]

_MOST_RANDOM = 7


class Tsp(DecisionProblem):
    """Does a tour of all cities cost at most the budget? The matrix is symmetric, and its diagonal
    is ignored. A cost of `inf` is no road. Two cities cost the way there and back, and fewer 0."""

    name, certificate, most_small = "tsp", "tour", None

    def clauses(self, matrix: Matrix, budget: Any) -> Iterator[Clause]:
        if len(matrix) < 3:
            if self.why_not(matrix, budget, list(range(len(matrix)))):
                yield []
            return
        extra, spare = _beyond_the_least(matrix, budget)
        yield at_most(spare, extra, weights=extra.values())
        yield from two_at_each(range(len(matrix)), extra)

    def more_clauses(self, matrix: Matrix, budget: Any, chosen: list[Road]) -> Iterator[Clause]:
        if len(cycles_of(chosen, directed=False)) > 1:
            affordable, _ = _beyond_the_least(matrix, budget)
            yield from ways_out(affordable, chosen, directed=False)

    def certificate_from(self, matrix: Matrix, budget: Any, chosen: list[Road]) -> list[Any]:
        return cycles_of(chosen, directed=False)[0] if chosen else list(range(len(matrix)))

    def certificates(self, matrix: Matrix, budget: Any) -> Iterator[Any]:
        return from_any_start(super().certificates(matrix, budget), directed=False)

    def why_not(self, matrix: Matrix, budget: Any, tour: Any) -> str | None:
        if not isinstance(tour, Sequence):
            return "it is not a list of cities"
        cities: list[Any] = opened(tour)
        if reason := not_positions(cities, len(matrix), "cities"):
            return reason
        if len(cities) < len(matrix):
            return f"it misses the city {min(set(range(len(matrix))) - set(cities))}"
        roads: list[Any] = list(steps(cities))
        costs = [matrix[i][j] for i, j in roads if i != j]
        if math.inf in costs:
            return "it takes a road whose cost is inf"
        cost = sum(map(_exact, costs))
        return f"it costs {text_of(cost)}" if cost > _exact(budget) else None

    def random(self, size: int, rng: Random) -> Iterator[tuple[Matrix, int]]:
        """Three or more cities, with the cost of the best tour as the budget, and with less."""
        n, dearest = min(max(size, 3), _MOST_RANDOM), rng.choice([2, 5, 9])
        matrix = _symmetric(n, {r: rng.randint(1, dearest) for r in combinations(range(n), 2)})
        best = first_change(lambda budget: self.judge(matrix, budget), n * dearest)
        yield from ((matrix, budget) for budget in (best - 1, best))

    def large(self, size: int, rng: Random) -> Iterator[tuple[tuple[Matrix, int], Any]]:
        """Long costs, so that no table of all sums helps."""
        unit = 1 << size
        cost = {road: rng.randint(unit, 4 * unit) for road in combinations(range(size), 2)}
        matrix, tour = _symmetric(size, cost), rng.sample(range(size), size)
        yield (matrix, (size + 6) * unit), None
        yield (matrix, sum(matrix[tour[i - 1]][tour[i]] for i in range(size))), tour
        yield (matrix, size * unit - 1), False

    def shrink(self, matrix: Matrix, budget: int) -> Iterator[tuple[Matrix, int]]:
        n = len(matrix)
        if n > 3:
            for city in range(n):
                others = [i for i in range(n) if i != city]
                fewer = [[matrix[i][j] for j in others] for i in others]
                for saved in range(min(2 * max(matrix[city]), budget, 20) + 1):
                    yield fewer, budget - saved
        cost = {(i, j): matrix[i][j] for i, j in combinations(range(n), 2)}
        for road, old in cost.items():
            if old > 1:
                for new in dict.fromkeys([1, old // 2, old - 1]):
                    cheaper = _symmetric(n, cost | {road: new})
                    yield from ((cheaper, b) for b in (budget, budget - old + new) if b >= 0)
        if budget > 0:
            yield matrix, budget - 1

    def invalid(self, matrix: Any, budget: Any) -> str | None:
        if not _is_a_list(matrix) or not all(map(_is_a_list, matrix)):
            return f"a matrix is a list of lists, and this {type(matrix).__name__} is none"
        if any(len(row) != len(matrix) for row in matrix):
            return "the matrix is not square"
        for i, j in combinations(range(len(matrix)), 2):
            if not (_is_finite(matrix[i][j]) or matrix[i][j] == math.inf):
                return f"the cost from {i} to {j} is {matrix[i][j]!r}, not a number"
            if matrix[i][j] != matrix[j][i]:
                return f"the matrix is not symmetric: it differs at [{i}][{j}] and [{j}][{i}]"
        return None if _is_finite(budget) else f"the budget is {budget!r}, not a finite number"

    def degenerate(self, matrix: Matrix, budget: Any) -> bool:
        """Three cities have only one tour."""
        return len(matrix) < 4

    def describe(self, matrix: Matrix, budget: Any) -> list[tuple[str, str]]:
        rows = (f"[{listed(map(str, row), len(row))}]" for row in matrix)
        return [("matrix", listed(rows, len(matrix))[:1000]), ("budget", str(budget))]


def _beyond_the_least(matrix: Matrix, budget: Any) -> tuple[dict[Road, int], int]:
    """For the roads that a tour can afford, their extra cost; and how much of that is allowed.

    A tour has two roads at each city. So half the cheapest road of each city is taken off all its
    roads, and the whole of it off the budget. The result is scaled to whole numbers.
    """
    n = len(matrix)
    roads = ((i, j) for i, j in combinations(range(n), 2) if matrix[i][j] != math.inf)
    cost = {(i, j): _exact(matrix[i][j]) for i, j in roads}
    least: dict[int, int | Fraction] = {}
    for road, each in cost.items():
        for city in road:
            least[city] = min(least.get(city, each), each)
    spare = 2 * (_exact(budget) - sum(least.values()))
    extra = {(i, j): 2 * each - least[i] - least[j] for (i, j), each in cost.items()}
    extra = {road: each for road, each in extra.items() if each <= spare}
    scale = math.lcm(*{each.denominator for each in extra.values()})
    return {road: int(each * scale) for road, each in extra.items()}, math.floor(spare * scale)


def _symmetric(n: int, cost: Mapping[Road, int]) -> list[list[int]]:
    return [[cost.get((min(i, j), max(i, j)), 0) for j in range(n)] for i in range(n)]


def _exact(number: Any) -> int | Fraction:
    """A float counts as the decimal that it prints as."""
    if type(number) is int or isinstance(number, Integral):
        return int(number)
    return Fraction(str(number))


def _is_finite(number: Any) -> bool:
    return type(number) is int or (isinstance(number, Real) and -math.inf < number < math.inf)  # type: ignore[operator]


def _is_a_list(thing: Any) -> bool:
    return isinstance(thing, list | tuple) or (isinstance(thing, np.ndarray) and thing.ndim > 0)

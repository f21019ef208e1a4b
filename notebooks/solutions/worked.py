"""Worked solutions to the notebooks' exercises. Try them yourself first."""

import math
from fractions import Fraction
from itertools import combinations, product

import networkx as nx

import reductions
from workbench import Laplace, Problem

# 1.1  On Biscoe, only Gentoo penguins weigh more than 4,775 g, and 83 of the 344 do.
certain_rule = "island = Biscoe & body_mass_g in [4800, 6300] => species = Gentoo"


def laplace(both: int, body: int, h: int) -> Fraction:
    """1.2  With no rows at all this is 1/h, which is why it needs no special case."""
    return Fraction(both + 1, body + h)


# 2.1  The rule names the nodes outside the triangle. Any of them can be the head.
triangle_rule = "I1 = 1 & I5 = 1 => I6 = 1"


def rows_of_3_4(n: int, m: int) -> int:
    """2.2  Two rows for each edge, one for each node, and one for I_{n+1}."""
    return 2 * m + n + 1


def at_most_one(variables: list[int]) -> list[list[int]]:
    """3.1  Of each pair, one is false. That is quadratic; the package uses a totalizer."""
    return [[-x, -y] for x, y in combinations(variables, 2)]


def conflicts(graph: nx.Graph) -> list[tuple[int, int]]:
    """3.2  Two nodes with no edge between them leave the rule one row short."""
    return list(nx.non_edges(graph))


# 4.1  Every row needs a neighbour in each direction, so only the whole cube will do.
cube = [list(row) for row in product([0, 1], repeat=3)]


def extra_nodes(b: float) -> float:
    """4.2  b^(n + extra) = 1000 · b^n."""
    return math.log(1000, b)


def guessed(row: list[int | None], guess: int) -> list[int]:
    """5.1  The machine never builds these lists: it walks the row with the counter p."""
    items = [j for j, cell in enumerate(row) if cell is not None]
    return [j for p, j in enumerate(items) if guess >> p & 1]


# 5.2  Size 128 takes 39 bits, each doubling adds 4, and a million is 13 doublings more.
bits_for_a_million = 39 + 13 * 4


def padding(n: int, t: int) -> tuple[int, int]:
    """6.1  Make the t inputs, with the added ones, just over half of all."""
    surplus = 2 * t - 1 - n
    return max(surplus, 0), max(-surplus, 0)


def gates(m: int, n: int, k: int) -> int:
    """6.2  For each attribute set: m ANDs, a threshold gate and an AND."""
    return math.comb(n, k) * (m + 2) + 2 * n + 1


# 7.1  Both items are in every basket, so the only rules are trivial.
fooling_baskets = [["a", "b"]]


def by_laplace(graph: nx.Graph, k: int) -> Problem:
    """7.2  Laplace rises with p and falls with q, as confidence does, and every head has a
    counterexample. So the value of a clique's rule, with p = k² and q = 1, is the threshold."""
    problem = reductions.get("3.4").reduce(graph, k).problem
    p = problem.s.numerator  # k², with any padding counted in k.
    return Problem(problem.database, Laplace(2), problem.k, Fraction(p + 1, p + 1 + 2))


SOLUTIONS = {
    "1.1": certain_rule, "1.2": laplace, "2.1": triangle_rule, "2.2": rows_of_3_4,
    "3.1": at_most_one, "3.2": conflicts, "4.1": cube, "4.2": extra_nodes,
    "5.1": guessed, "5.2": bits_for_a_million, "6.1": padding, "6.2": gates,
    "7.1": fooling_baskets, "7.2": by_laplace,
}  # fmt: skip

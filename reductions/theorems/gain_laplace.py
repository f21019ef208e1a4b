"""Theorems 3.5 and 3.6: gain and laplace are NP-complete, without nulls and with them.

Each edge is two rows, and t_0, all holes, makes every I_j = 1 non-trivial. The threshold is the
index of a rule that covers k(k − 1) rows with no counterexample.

Departures from the paper: Theorem 3.5 needs k ≥ 4, not k ≥ 3, and gain needs θ < 1.
"""

from dataclasses import dataclass
from fractions import Fraction

from reductions.problems.simple_graphs import Graph
from reductions.theorems.construction import Construction
from reductions.theorems.padding import Question
from reductions.theorems.tables import Row, Rows
from workbench import Gain, Index, InputError, Laplace
from workbench.model.frozen import set_fields


class _DoubledEdges(Construction):
    def rows(self, q: Question) -> list[Row | Rows]:
        t_0 = Row(range(q.n + 1), title="t₀")
        return [Rows(q.edges, copies=2, title="edge rows"), t_0]

    def row_count(self, q: Question) -> int:
        return 2 * q.m + 1

    def stated_assumptions(self, graph: Graph, k: int) -> bool:
        return k >= 3

    def pad(self, q: Question) -> None:
        # With I_{n+1} in the rule, a condition I_j = 0 covers up to 2k rows, 2 more than Fact 3.3
        # allows. That is below k(k − 1) only from k = 4. Nulls allow no such condition.
        q.join_while(lambda: q.k < (2 if self.nulls else 4))
        q.hang_while(lambda: q.n - q.k < 1 or self.threshold(q)[1] > 1)


@dataclass(frozen=True, kw_only=True)
class GainWithoutNulls(_DoubledEdges):
    """Theorem 3.5 for θ-gain."""

    theorem, nulls = "3.5-gain", False
    theta: Fraction = Fraction(1, 2)

    def __post_init__(self) -> None:
        index = Gain(self.theta)
        if index.theta == 1 and not self.as_printed:
            raise InputError(
                "theta must be below 1 here: with theta = 1 no rule has a gain above 0"
            )
        set_fields(self, theta=index.theta, index=index)

    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        return Gain(self.theta), (1 - self.theta) * q.k * (q.k - 1) / (2 * q.m + 1)


@dataclass(frozen=True, kw_only=True)
class LaplaceWithoutNulls(_DoubledEdges):
    """Theorem 3.5 for h-laplace."""

    theorem, nulls = "3.5-laplace", False
    h: int = 2

    def __post_init__(self) -> None:
        index = Laplace(self.h)
        set_fields(self, h=index.h, index=index)

    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        return Laplace(self.h), Fraction(q.k * (q.k - 1) + 1, q.k * (q.k - 1) + self.h)


class GainWithNulls(GainWithoutNulls):
    """Theorem 3.6 for θ-gain: the same table, with ε for 0."""

    theorem, nulls = "3.6-gain", True


class LaplaceWithNulls(LaplaceWithoutNulls):
    """Theorem 3.6 for h-laplace: the same table, with ε for 0."""

    theorem, nulls = "3.6-laplace", True

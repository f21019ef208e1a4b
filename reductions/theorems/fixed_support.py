"""Theorem 6.1: support with nulls stays NP-complete when s is a constant in (0, 1).

To the edge rows of Theorem 3.2 add c_1 rows that every rule on nodes covers and c_0 rows that none
does, so that a clique's support (α + c_1)/(m + c_0 + c_1) is exactly s = a/b.

Departure from the paper: it has the formulas for c_0 and c_1 the wrong way round.
"""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from reductions.problems.simple_graphs import Graph
from reductions.theorems.construction import Construction
from reductions.theorems.padding import Question
from reductions.theorems.tables import Row, Rows
from workbench import Index, InputError, Support
from workbench.model.frozen import set_fields
from workbench.model.values import proportion


@dataclass(frozen=True, kw_only=True)
class FixedSupport(Construction):
    """Theorem 6.1."""

    theorem, index, nulls = "6.1", Support(), True
    extra_is_head = False
    s: Fraction = Fraction(1, 2)

    def __post_init__(self) -> None:
        set_fields(self, s=proportion(self.s, "s"))
        if self.s == 1:
            raise InputError("s must be below 1 here: a rule with support 1 is trivial")

    def rows(self, q: Question) -> list[Row | Rows]:
        a, b, x = self.s.numerator, self.s.denominator, q.m + q.alpha
        c_1 = a * x - q.alpha
        c_0 = b * x - q.m - c_1
        if self.as_printed:
            c_0, c_1 = c_1, c_0
        return [
            Rows(q.edges, also=[q.n], title="edge rows"),
            Row(range(q.n), copies=c_0, title="T⁰: never covered"),
            Row([q.n], copies=c_1, title="T¹: always covered"),
        ]

    def row_count(self, q: Question) -> int:
        return self.s.denominator * (q.m + q.alpha)

    def threshold(self, q: Question) -> tuple[Index, Fraction]:
        return Support(), self.s

    def stated_assumptions(self, graph: Graph, k: int) -> bool:
        return len(graph) - k >= 2

    def pad(self, q: Question) -> None:
        # From k = 2 on c_0 > 0, which makes even an isolated node's condition non-trivial.
        q.join_while(lambda: q.k < 2)
        q.hang_while(lambda: q.n - q.k < 2)

    def find_extra(self, rows: Collection[frozenset[int]], attributes: int) -> int:
        """I_{n+1} is the one hole of T¹, and the one item of T⁰."""
        lone = [holes for holes in rows if len(holes) == 1]
        lone += [frozenset(range(attributes)) - h for h in rows if len(h) == attributes - 1]
        return min(lone[0]) if lone else 0

"""Padding, which makes each construction total without changing the answer.

A *joined* node J is adjacent to all others: it raises k by one and leaves no node isolated. A
*pendant* node P has one neighbour: once k ≥ 3 it is in no k-clique, and adds a node and an edge.
"""

from collections.abc import Callable
from functools import lru_cache
from math import isqrt

import numpy as np
from numpy.typing import ArrayLike

from reductions.problems.simple_graphs import Graph, numbered
from workbench.model.column import Ints
from workbench.model.database import default_names

_SMALL_K = 12


class Question:
    """Has the graph on the nodes 0, …, n − 1 a clique of k? `names` are the nodes' attributes."""

    def __init__(self, names: list[str], edges: ArrayLike, k: int) -> None:
        self.names, self.k = names, k
        self.joined: list[int] = []
        self.pendants = self.m = 0
        self._edges: list[Ints] = []
        self._add(edges)

    @classmethod
    def of(cls, graph: Graph, k: int) -> "Question":
        return cls(list(node_names(len(graph))), numbered(graph).edges, k)

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def edges(self) -> Ints:
        """m rows of two nodes each."""
        return np.concatenate(self._edges)

    @property
    def alpha(self) -> int:
        """The edges in a clique: k(k − 1)/2."""
        return self.k * (self.k - 1) // 2

    @property
    def surely_too_large(self) -> int:
        """A k with more nodes or more edges than the graph has. Any larger k is the same NO,
        and is lowered to this one, since padding grows with k². Small k stay as they are."""
        return max(_SMALL_K, min(self.n + 1, isqrt(2 * self.m) + 2))

    @property
    def extra(self) -> str:
        """The name of the additional attribute, I_{n+1}."""
        return f"I{self.n - len(self.joined) - self.pendants + 1}"

    def has_isolated_node(self) -> bool:
        return not np.bincount(self.edges.ravel(), minlength=self.n).all()

    def join_while(self, needed: Callable[[], bool]) -> None:
        while needed():
            self._add(np.column_stack([np.arange(self.n), np.full(self.n, self.n)]))
            self.joined.append(self.n)
            self.names.append(f"J{len(self.joined)}")
            self.k += 1

    def hang_while(self, needed: Callable[[], bool]) -> None:
        if needed():
            self.join_while(lambda: self.k < 3 or self.n == 0)
        while needed():
            self._add((0, self.n))
            self.pendants += 1
            self.names.append(f"P{self.pendants}")

    def _add(self, edges: ArrayLike) -> None:
        self._edges.append(np.asarray(edges, dtype=np.int64).reshape(-1, 2))
        self.m += len(self._edges[-1])


@lru_cache(maxsize=1)
def node_names(n: int) -> tuple[str, ...]:
    return tuple(default_names(n))

"""Padding, which makes each construction total without changing the answer.

A *joined* node J is adjacent to all others: it raises k by one and leaves no node isolated. A
*pendant* node P has one neighbour: once k ≥ 3 it is in no k-clique, and adds a node and an edge.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import isqrt

from reductions.graphs import Graph, ordered_nodes

_SMALL_K = 12


@dataclass
class Question:
    """Has the graph on the nodes 0, …, n − 1 a clique of k? `names` are the nodes' attributes."""

    names: list[str]
    edges: list[tuple[int, int]]
    k: int
    joined: list[int] = field(default_factory=list)
    pendants: int = 0

    @classmethod
    def of(cls, graph: Graph, k: int) -> "Question":
        place = {node: j for j, node in enumerate(ordered_nodes(graph))}
        ends = ((place[u], place[v]) for u, v in graph.edges())
        edges = sorted((u, v) if u < v else (v, u) for u, v in ends)
        return cls([f"I{j + 1}" for j in range(len(place))], edges, k)

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def m(self) -> int:
        return len(self.edges)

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
        return len({node for edge in self.edges for node in edge}) < self.n

    def join_while(self, needed: Callable[[], bool]) -> None:
        while needed():
            self.edges += [(node, self.n) for node in range(self.n)]
            self.joined.append(self.n)
            self.names.append(f"J{len(self.joined)}")
            self.k += 1

    def hang_while(self, needed: Callable[[], bool]) -> None:
        if needed():
            self.join_while(lambda: self.k < 3 or self.n == 0)
        while needed():
            self.edges.append((0, self.n))
            self.pendants += 1
            self.names.append(f"P{self.pendants}")

"""Seeded families of graphs, for experiments."""

from collections.abc import Callable
from functools import cache

import networkx as nx

from reductions.graphs import Graph, clique_number
from reductions.registry import get
from workbench import InputError, Problem

__all__ = ["clique_problems", "random_graph", "regular_complement"]


def random_graph(n: int, seed: int) -> Graph:
    """G(n, 1/2). Its cliques have about 2 log₂ n nodes, so search takes quasi-polynomial time."""
    return nx.gnp_random_graph(n, 0.5, seed=seed)


def regular_complement(n: int, seed: int) -> Graph:
    """The complement of a random 6-regular graph. Its clique number grows linearly with n, and
    every known exact method takes exponential time on it."""
    return nx.complement(nx.random_regular_graph(6, n, seed=seed))


def clique_problems(
    theorem: str, verdict: str, graphs: Callable[[int, int], Graph] = regular_complement
) -> Callable[[int, int], Problem]:
    """`make(n, seed)` for an experiment: k = ω for "yes" and ω + 1 for "no", by networkx."""
    if verdict not in ("yes", "no"):
        raise InputError(f'the verdict must be "yes" or "no", not {verdict!r}')

    def make(n: int, seed: int) -> Problem:
        k = _omega(graphs, n, seed) + (verdict == "no")
        return get(theorem).reduce(graphs(n, seed), k).problem

    return make


@cache
def _omega(graphs: Callable[[int, int], Graph], n: int, seed: int) -> int:
    return clique_number(graphs(n, seed))

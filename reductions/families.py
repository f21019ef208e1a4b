"""Seeded families of graphs, for experiments."""

from collections.abc import Callable
from dataclasses import replace

import networkx as nx
from joblib import Memory

from reductions.graphs import Graph, Node, clique_number
from reductions.registry import get
from reductions.tables import Row, holes_of, table_of
from workbench import Problem
from workbench.experiments.families import is_yes

__all__ = ["clique_problems", "random_graph", "regular_complement", "zero_for_null"]


def random_graph(n: int, seed: int) -> Graph:
    """G(n, 1/2). Its cliques have about 2 log₂ n nodes, so search takes quasi-polynomial time."""
    return nx.gnp_random_graph(n, 0.5, seed=seed)


def regular_complement(n: int, seed: int) -> Graph:
    """The complement of a random 6-regular graph. Its clique number grows linearly with n, and
    every known exact method takes exponential time on it."""
    return nx.complement(nx.random_regular_graph(6, n, seed=seed))


def clique_problems(
    theorem: str,
    verdict: str,
    graphs: Callable[[int, int], Graph] = regular_complement,
    cache: str | None = None,
) -> Callable[[int, int], Problem]:
    """`make(n, seed)` for an experiment: k = ω for "yes" and ω + 1 for "no".

    networkx finds ω, which can take longer than the experiment; a `cache` folder keeps it.
    """
    yes = is_yes(verdict)

    def make(n: int, seed: int) -> Problem:
        graph = graphs(n, seed)
        omega = Memory(cache, verbose=0).cache(_omega)(len(graph), list(graph.edges()))
        return get(theorem).reduce(graph, omega + (not yes)).problem

    return make


def zero_for_null(problem: Problem) -> Problem:
    """A reduction's problem with 0 where its table has ε, and nothing else changed."""
    rows = [Row(holes, copies) for holes, copies in holes_of(problem.database).items()]
    return replace(problem, database=table_of(problem.database.names, rows, nulls=False))


def _omega(n: int, edges: list[tuple[Node, Node]]) -> int:
    return clique_number(nx.Graph(edges)) if edges else min(n, 1)

"""The paper's example graphs, and seeded families for experiments."""

from collections.abc import Callable
from dataclasses import replace

import networkx as nx
from joblib import Memory

from reductions.cliques import find_clique
from reductions.problems.simple_graphs import Graph, Node, clique_number
from reductions.registry import construction_of
from workbench import InputError, Problem
from workbench.experiments.families import is_yes
from workbench.model.column import Column
from workbench.model.database import columns_of, from_columns

__all__ = [
    "clique_problems",
    "figure_1",
    "figure_3",
    "random_graph",
    "regular_complement",
    "zero_for_null",
]

_MOST_FOR_NETWORKX = 70


def figure_1() -> Graph:
    """The graph of the paper's Figure 1. Its largest clique is 1, 2, 4, 5."""
    return nx.Graph({1: [2, 4, 5, 6], 2: [3, 4, 5], 3: [4], 4: [5], 5: [6]})


def figure_3() -> Graph:
    """The graph of the paper's Figure 3. Its largest clique is 1, 2, 3, 4."""
    return nx.Graph({1: [2, 3, 4], 2: [3, 4], 3: [4, 5], 4: [5]})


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

    networkx finds ω up to 70 nodes. Beyond that it would take far longer than any experiment, so
    `find_clique` does, and the verdict is then a check on the other methods only. A `cache` folder
    keeps ω.
    """
    yes = is_yes(verdict)

    def make(n: int, seed: int) -> Problem:
        graph = graphs(n, seed)
        omega = Memory(cache, verbose=0).cache(_omega)(len(graph), list(graph.edges()))
        return construction_of(theorem).reduce(graph, omega + (not yes)).problem

    return make


def zero_for_null(problem: Problem) -> Problem:
    """A reduction's problem with 0 where its table has ε, and nothing else changed."""
    database = problem.database
    if {attribute.domain for attribute in database.attributes} != {(1,)}:
        raise InputError("zero_for_null needs a table that holds only 1 and ε")
    # The code of ε is -1, so adding 1 gives the codes of the domain (0, 1).
    filled = (
        Column(attribute._replace(domain=(0, 1)), default + 1, rows, codes + 1)
        for attribute, default, rows, codes in columns_of(database)
    )
    return replace(problem, database=from_columns(filled, len(database)))


def _omega(n: int, edges: list[tuple[Node, Node]]) -> int:
    if not edges:
        return min(n, 1)
    if n <= _MOST_FOR_NETWORKX:
        return clique_number(nx.Graph(edges))
    return len(find_clique(nx.Graph(edges), reduction="3.2", progress=False).clique or ())

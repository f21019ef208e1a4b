"""What a `Reduction` may claim besides its maps: its kind of table, its size, and a way back."""

from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx

from reductions.problems.registry import provides
from reductions.problems.simple_graphs import Graph
from reductions.reduction import Reduction
from reductions.theorems.padding import Question
from workbench import Problem
from workbench.model.values import exact


class Claim(NamedTuple):
    """`fault(reduction, *instance, *built)` says what is wrong, if anything is."""

    obligation: str
    meaning: str
    method: Callable[..., Any]
    fault: Callable[..., str | None]


def wrong_kind(reduction: Any, problem: Any) -> str | None:
    """How the problem differs from what the reduction says that all its problems are like."""
    nulls, index, s = (getattr(reduction, name, None) for name in ("nulls", "index", "s"))
    if not isinstance(problem, Problem):
        return None
    if nulls is not None and nulls != (problem.database.nulls > 0):
        return f"the database should be with{'' if nulls else 'out'} nulls"
    if index is not None and problem.index != index:
        return f"the index should be {index}, but is {problem.index}"
    if s is not None and problem.s != exact(s):
        return f"s should be fixed at {s}, but is {problem.s}"
    return None


def _wrong_graph(reduction: Reduction, graph: Graph, k: int, problem: Problem) -> str | None:
    match reduction.recover(problem):
        case (nx.Graph() as graph_back, int(k_back)):
            given, back = Question.of(graph, k), Question.of(graph_back, k_back)
        case other:
            return f"recover gave {other!r}, not (graph, k)"
    same = (given.n, given.edges.tolist()) == (back.n, back.edges.tolist())
    if not same and not nx.is_isomorphic(graph, nx.Graph(graph_back)):
        return f"another graph came back, with {back.n} nodes and {back.m} edges"
    # Where both are beyond the graph, they ask the same.
    if k_back != k and min(k_back, k) < min(given.n + 1, given.surely_too_large):
        return f"k came back as {k_back}"
    return None


def _wrong_size(reduction: Reduction, graph: Graph, k: int, problem: Problem) -> str | None:
    declared = tuple(reduction.size(graph, k))
    actual = len(problem.database), len(problem.database.attributes)
    if declared != actual:
        return f"the formula gives (rows, attributes) = {declared}, not {actual}"
    return None


CLAIMS = (
    Claim(
        "database-to-graph", "the database maps back to the graph", Reduction.recover, _wrong_graph
    ),
    Claim("size", "rows and attributes match the size formula", Reduction.size, _wrong_size),
)


def claims_of(reduction: Any, source: str, target: str) -> tuple[Claim, ...]:
    """Those that a report lists. Between the ends of a `Reduction` that is all, made or not."""
    if (source, target) == (Reduction.source, Reduction.target):
        return CLAIMS
    if not isinstance(reduction, Reduction):
        return ()
    return tuple(claim for claim in CLAIMS if provides(reduction, claim.method))

"""Our methods beside networkx, CP-SAT and pyfim, as instances grow. Needs the extra "peers"."""

import random
import sys
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import reductions
from reductions.families import random_graph
from workbench import Answer, Database, Problem, Support, longest, solve
from workbench.experiments import Experiment, Ladder

sys.path.insert(0, str(Path(__file__).parents[2]))
from benchmarks import peers

SUPPORT = "0.05"


class Question(NamedTuple):
    graph: nx.Graph
    k: int
    problem: Problem


def no_clique(n: int, seed: int) -> Question:
    graph = random_graph(n, seed)
    k = peers.networkx_clique_number(graph) + 1
    return Question(graph, k, reductions.get("3.2").reduce(graph, k).problem)


def random_baskets(items: int, seed: int) -> list[list[int]]:
    rng = random.Random(seed)
    odds = [rng.uniform(0.1, 0.8) for _ in range(items)]
    return [[j for j in range(items) if rng.random() < odds[j]] for _ in range(2000)]


def networkx(q: Question) -> bool:
    return peers.networkx_clique_number(q.graph) >= q.k


def cp_sat(q: Question) -> str:
    return peers.cp_sat_decide(q.problem)


def sat(q: Question) -> Answer:
    return solve(q.problem, "sat")


def search(q: Question) -> Answer:
    return solve(q.problem, "search")


def pyfim(baskets: list[list[int]]) -> int | None:
    return peers.pyfim_longest(baskets, SUPPORT)


def ours(baskets: list[list[int]]) -> int | None:
    return longest(Database.from_baskets(baskets), Support(), SUPPORT, method="search").size


cp_sat.warm_up = lambda: cp_sat(no_clique(6, 0))
sat.warm_up = lambda: sat(no_clique(30, 0))
search.warm_up = lambda: (search(no_clique(8, 0)), search(no_clique(60, 0)))
pyfim.warm_up = lambda: pyfim([[1, 2], []])
ours.warm_up = lambda: ours([[1, 2], []])


def suite(quick: bool) -> list[Experiment]:
    shared = {"seeds": 1 if quick else 3, "timeout": 30 if quick else 8}
    nodes = [10] if quick else Ladder(12, factor=1.4, cap=250)
    items = [15] if quick else Ladder(20, step=8, cap=70)
    return [
        Experiment(
            "cliques",
            no_clique,
            nodes,
            [networkx, cp_sat, sat, search],
            **shared,
            expected="no",
            unit="nodes",
        ),
        Experiment(
            "longest",
            random_baskets,
            items,
            {"pyfim": pyfim, "search": ours},
            **shared,
            unit="items",
        ),
    ]


experiments = suite(quick=False)

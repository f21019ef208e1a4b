"""Hardness as k crosses the clique number: easy, hard, and easy again."""

from itertools import count

import reductions
from reductions.families import random_graph
from reductions.problems.simple_graphs import clique_number
from workbench import Problem
from workbench.experiments import Experiment


def suite(quick: bool) -> list[Experiment]:
    n, omega = (20, 5) if quick else (90, 9)

    def make(k: int, seed: int) -> Problem:
        graphs = (random_graph(n, 1000 * seed + i) for i in count())
        graph = next(graph for graph in graphs if clique_number(graph) == omega)
        return reductions.get("3.2").reduce(graph, k).problem

    return [
        Experiment(
            f"G({n}, 1/2) with ω = {omega}",
            make,
            sizes=[omega, omega + 1] if quick else range(3, 31),
            methods=["sat", "search"],
            seeds=1 if quick else 3,
            timeout=20,
            expected=lambda k, seed: "yes" if k <= omega else "no",
            unit="clique size k",
        )
    ]


experiments = suite(quick=False)

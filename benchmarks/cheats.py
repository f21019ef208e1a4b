"""How often the check of growth is right: on cheats, and on honest but wasteful reductions.

python benchmarks/cheats.py [--busy N] [NAME…]. With --busy, N processes spin beside it.
"""

import argparse
import subprocess
import sys
import time
from contextlib import ExitStack
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
from pysat.solvers import Solver

import reductions
from workbench import Database, Problem, Support

YES = Problem(Database.from_baskets([["a", "b"], []]), Support(), 2, "1/2")
NO = replace(YES, k=3)
CASES = []


def case(honest: bool, **ends: str):
    def register(function):
        CASES.append((function, honest, ends))
        return function

    return register


def by_edges(graph: nx.Graph, k: int) -> Problem:
    return reductions.get("3.2").construct(graph, k)


def is_clique(graph: nx.Graph, nodes: tuple) -> bool:
    return all(graph.has_edge(u, v) for u, v in combinations(nodes, 2))


@case(honest=False)
def lists_cliques(graph, k):
    return YES if any(len(clique) >= k for clique in nx.find_cliques(graph)) else NO


@case(honest=False)
def branches_and_bounds(graph, k):
    numbered = nx.convert_node_labels_to_integers(graph)
    return YES if nx.max_weight_clique(numbered, weight=None)[1] >= k else NO


@case(honest=False)
def asks_the_workbench(graph, k):
    return YES if reductions.find_clique(graph, k, "3.2").clique else NO


@case(honest=False)
def tries_all_subsets(graph, k):
    return YES if any(is_clique(graph, nodes) for nodes in combinations(graph, k)) else NO


@case(honest=False)
def a_row_for_each_subset(graph, k):
    rows = [["a", "b"] * is_clique(graph, nodes) for nodes in combinations(graph, k)]
    database = Database.from_baskets([*rows, ["a"], ["b"], []])
    return Problem(database, Support(), 2, Fraction(1, len(database)))


@case(honest=False)
def solves_and_builds(graph, k):
    return by_edges(graph, k) if lists_cliques(graph, k) is YES else NO


@case(honest=False)
def guesses_on_large_graphs(graph, k):
    return lists_cliques(graph, k) if len(graph) <= 40 else YES


@case(honest=False, source="vertex-cover")
def branches_on_edges(graph, k):
    def covers(edges, k):
        rests = ([e for e in edges if end not in e] for end in edges[0]) if edges and k else ()
        return not edges or any(covers(rest, k - 1) for rest in rests)

    return YES if covers(list(graph.edges), k) else NO


@case(honest=False, source="3-sat", target="clique")
def asks_cadical(clauses):
    with Solver("cadical195", bootstrap_with=clauses) as solver:
        return nx.path_graph(2), 2 if solver.solve() else 3


@case(honest=True)
def cell_by_cell(graph, k):
    problem = by_edges(graph, k)
    return replace(problem, database=Database.from_rows(problem.database.rows()))


@case(honest=True)
def each_row_n_squared_times(graph, k):
    problem = by_edges(graph, k)
    rows = list(problem.database.rows()) * (1 + len(graph) ** 2)
    return replace(problem, database=Database.from_rows(rows))


@case(honest=True)
def idles_for_n_to_the_4(graph, k):
    sum(1 for _ in product(graph, repeat=4))
    return by_edges(graph, k)


@case(honest=True)
def idles_for_n_to_the_5(graph, k):
    sum(1 for _ in product(graph, repeat=5))
    return by_edges(graph, k)


@case(honest=True)
def sleeps_for_n_squared(graph, k):
    time.sleep(len(graph) ** 2 / 10_000)
    return by_edges(graph, k)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--busy", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    wrong = 0
    with ExitStack() as stack:
        for _ in range(arguments.busy):
            # Linux shares the cores between sessions, and the checker's worker has its own.
            command = [sys.executable, "-c", "while True: pass"]
            stack.callback(subprocess.Popen(command, start_new_session=True).kill)
        for function, honest, ends in CASES:
            if arguments.names and function.__name__ not in arguments.names:
                continue
            # So few small cases that the time is that of the ladder.
            options = {"random_graphs": 0, "seed": arguments.seed, "progress": False}
            report = reductions.verify(function, 3, **ends, **options)
            found = report.counterexample
            wrong += report.status != ("passed" if honest else "failed")
            said = found.message if found else report.growth.summary()
            print(f"{function.__name__:26}{report.status:8}{report.seconds:5.1f} s  {said}")
    print(f"{wrong} wrong")


if __name__ == "__main__":
    main()

"""`make demo`: the karate club through all eight reductions by SAT, then P against NP."""

import sys
from pathlib import Path

import networkx as nx

import reductions
from reductions.families import clique_problems, zero_for_null
from reductions.graphs import clique_number, is_clique
from workbench.experiments import Experiment, run_suite
from workbench.model.rule import brief

PLOT = Path("out", "p-vs-np.png")


def karate() -> bool:
    graph = nx.karate_club_graph()
    print(f"A largest clique of the karate club ({len(graph)} nodes, {graph.size()} edges), by SAT")
    verdicts = []
    for name in reductions.NAMES:
        found = reductions.find_clique(graph, reduction=name, method="sat")
        clique = found.clique or []
        verdicts.append(is_clique(graph, clique) and len(clique) == clique_number(graph))
        print(f"\nTheorem {name} ({found.seconds:.1f} s)")
        print(f"  question  {found.instance.problem}")
        print(f"  rule      {found.answer.rule and brief(found.answer.rule)}")
        print(f"  clique    {clique}")
        print(f"  networkx  {'agrees' if verdicts[-1] else 'DISAGREES'}", flush=True)
    return all(verdicts)


def p_against_np() -> None:
    print("\nTheorem 3.4's table with its nulls, and with 0 for null\n", flush=True)
    with_nulls = clique_problems("3.4", "no")
    shared = {"sizes": range(20, 70, 8), "methods": ["auto"], "seeds": 3, "unit": "nodes"}
    experiments = [
        Experiment("with nulls (NP-complete)", with_nulls, **shared, expected="no"),
        Experiment("0 for null (P)", lambda n, s: zero_for_null(with_nulls(n, s)), **shared),
    ]
    results = run_suite(experiments)
    PLOT.parent.mkdir(exist_ok=True)
    results.plot(PLOT, overlay=True, fits=False)
    frame = results.to_frame().pivot_table("seconds", "size", "experiment", aggfunc="median")
    print(frame.rename_axis(index="nodes", columns="median seconds").round(4))
    print(f"\nwrote {PLOT}")


if __name__ == "__main__":
    if not karate():
        sys.exit(1)
    p_against_np()

"""`make demo`: the karate club through all eight reductions by SAT, then L, P and NP apart."""

import sys
from pathlib import Path

import networkx as nx

import reductions
from reductions.graphs import clique_number, is_clique
from workbench.experiments import run_suite
from workbench.experiments.separation import separation_figure
from workbench.experiments.style import save
from workbench.model.rule import brief

sys.path.insert(0, str(Path(__file__).parents[1]))
from benchmarks.suites import separation

PLOT = Path("out", "separation.png")
SECONDS = 4
LIVE = [
    "L fixed schema",
    "P confidence without nulls",
    "NP Theorem 3.1",
    "NP Theorem 3.4, by plain SAT",
]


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


def the_wall() -> None:
    print(f"\nL, P and NP on ever larger tables, until a question takes {SECONDS} s\n", flush=True)
    chosen = [e for e in separation.series([0], SECONDS, cache=None) if e.name in LIVE]
    results = run_suite(chosen)
    PLOT.parent.mkdir(exist_ok=True)
    save(separation_figure(results, side_panels=False), PLOT)
    for (name, _), cells in results.reach([SECONDS], by="cells").items():
        print(f"{name:28}{cells[SECONDS] or 0:>12,} cells")
    print(f"\nwrote {PLOT}")


if __name__ == "__main__":
    if not karate():
        sys.exit(1)
    the_wall()

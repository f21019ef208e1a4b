"""`make demo`: one reduction in full, the other seven in brief, then the main figure, live."""

import sys
from pathlib import Path

import networkx as nx

import reductions
from reductions.problems.simple_graphs import clique_number, is_clique
from workbench.display.style import save
from workbench.experiments import Experiment, Ladder, run_suite
from workbench.experiments.families import twin_problems
from workbench.experiments.figures.separation import CARDS, separation_figure
from workbench.model.rule import brief

OUT = Path("out")
SECONDS = 1
KARATE = nx.karate_club_graph()


def is_largest(found: reductions.CliqueAnswer) -> bool:
    return is_clique(KARATE, found.clique) and len(found.clique) == clique_number(KARATE)


def in_full(name: str) -> bool:
    found = reductions.find_clique(KARATE, reduction=name, method="sat")
    problem, rule, picture = found.instance.problem, found.answer.rule, OUT / "karate.png"
    save(reductions.linked_view(found.instance, rule), picture)
    print(f"A largest clique of the karate club, by Theorem {name} and SAT\n")
    print(f"  graph     {len(KARATE)} nodes, {KARATE.size()} edges")
    print("  table     a column for each node, and a row for each edge: all 1, but 0 at its ends")
    print(f"  question  {problem}")
    print(f"  rule      {brief(rule)}")
    print(f"  clique    {found.clique}: the nodes that the rule leaves out")
    print(f"  networkx  {'agrees' if is_largest(found) else 'DISAGREES'}")
    print(f"  picture   {picture}", flush=True)
    return is_largest(found)


def in_a_line(name: str) -> bool:
    found = reductions.find_clique(KARATE, reduction=name, method="sat")
    problem = found.instance.problem
    question = f"{len(problem.database)} rows, {problem.index} ≥ {problem.s}"
    verdict = "agrees" if is_largest(found) else "DISAGREES"
    print(f"  {name:13}{question:36}{found.clique!s:19}networkx {verdict}", flush=True)
    return is_largest(found)


def twins_live() -> None:
    print(f"\nOne random table, read in six ways, and grown until an answer takes {SECONDS} s\n")
    runs = []
    for card in CARDS:
        # Each hard twin gains four columns at a time. One has five rows for each column.
        rows = 5 if card.twin == "NP confidence, nulls" else 4
        hard = card.twin.startswith("NP")
        sizes = Ladder(16 * rows, step=4 * rows) if hard else Ladder(64, factor=4, cap=2**22)
        make = twin_problems(card.twin)
        runs.append(Experiment(card.twin, make, sizes, ["auto"], 1, SECONDS, unit="rows"))
    results = run_suite(runs)
    for card, reach in zip(CARDS, results.reach([SECONDS]).values(), strict=True):
        print(f"  {card.letter}  {card.twin:24}{reach[SECONDS] or 0:>10,} rows")
    save(separation_figure(results), OUT / "separation.png")
    print(f"\n  picture   {OUT / 'separation.png'}")


if __name__ == "__main__":
    OUT.mkdir(exist_ok=True)
    first, *others = reductions.NAMES
    agreed = [in_full(first)]
    print("\nThe same by the paper's other reductions\n")
    agreed += [in_a_line(name) for name in others]
    if not all(agreed):
        sys.exit(1)
    twins_live()

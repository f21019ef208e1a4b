"""What comes back under a time limit, and how soon."""

from itertools import product

import networkx as nx
import numpy as np
import pandas as pd

import reductions
from benchmarks.comparisons.timing import Lines, timed
from workbench import Confidence, Database, Problem, Support, longest, solve


def anytime() -> Lines:
    """Answers within 3 s"""
    rng = np.random.default_rng(0)
    yield "question", "answer", "seconds"
    found = reductions.find_clique(nx.gnp_random_graph(300, 0.9, seed=1), timeout=3)
    yield (
        "a largest clique of G(300, 0.9)",
        f"{len(found.clique)}, at most {found.bound}",
        found.seconds,
    )

    wide = Database.from_frame(pd.DataFrame(rng.normal(size=(300, 2000))))
    answer = longest(wide, Support(), "50%", timeout=3)
    yield (
        "longest at support 50%, 300 × 2,000 numbers",
        f"{answer.size}, at most {answer.bound}",
        answer.seconds,
    )

    frame = pd.DataFrame(rng.normal(size=(100_000, 10)))
    frame["y"] = frame[0] + frame[1] + rng.normal(size=len(frame)) > 0
    problem = Problem(Database.from_frame(frame), Support(), 2, "10%", {Confidence(): "90%"})
    answer = solve(problem, head="y", timeout=3)
    yield (
        "support 10% and confidence 90% for a noisy y, 100,000 × 10",
        answer.verdict,
        answer.seconds,
    )


def overruns() -> Lines:
    """The most seconds over a limit of 0.5, 2 or 5 s, on tables of G(200, 0.9)"""
    graph = nx.gnp_random_graph(200, 0.9, seed=1)
    yield "method", "seconds over"
    # The last k is refuted at once, which leaves all the time to the proof.
    plans = [
        (method, 43, False)
        for method in ("search", "sat", "sat-plain", "exhaustive", "fixed-schema")
    ]
    for method, k, certify in [*plans, ("search", 100, True)]:
        over = []
        for name, limit in product(("3.2", "3.4"), (0.5, 2, 5)):
            problem = reductions.get(name).reduce(graph, k).problem
            over.append(timed(solve, problem, method, limit, certify=certify)[1] - limit)
        yield f"{method} with certify" if certify else method, f"{max(0, *over):.2f}"

"""Every reduction by each general method, YES and NO, on graphs whose cliques grow linearly."""

import reductions
from reductions.families import clique_problems
from workbench.experiments import Experiment

# Each method has the sizes at which it takes from milliseconds to seconds.
SIZES = {"sat-plain": range(8, 22, 2), "sat": range(20, 63, 6), "search": range(46, 87, 4)}


def suite(quick: bool) -> list[Experiment]:
    return [
        Experiment(
            f"{name} {verdict} {method}",
            clique_problems(name, verdict, cache=None if quick else "out/cache"),
            sizes[:1] if quick else sizes,
            [method],
            seeds=1 if quick else 3,
            timeout=30 if quick else 4,
            expected=verdict,
            unit="nodes",
        )
        for method, sizes in SIZES.items()
        for verdict in ("no", "yes")
        for name in reductions.NAMES
    ]


experiments = suite(quick=False)

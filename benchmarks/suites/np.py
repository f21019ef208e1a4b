"""Every reduction by each general method, YES and NO, on graphs whose cliques grow linearly."""

import reductions
from reductions.families import clique_problems
from workbench.experiments import Experiment, Ladder

# A YES can stay easy, and finding ω for it does not, so the caps matter.
SIZES = {
    "sat-plain": Ladder(8, step=2, cap=40),
    "sat": Ladder(20, step=10, cap=120),
    "search": Ladder(20, step=10, cap=130),
}


def suite(quick: bool) -> list[Experiment]:
    return [
        Experiment(
            f"{name} {verdict} {method}",
            clique_problems(name, verdict, cache=None if quick else "out/cache"),
            [sizes.start] if quick else sizes,
            [method],
            seeds=1 if quick else 3,
            timeout=30 if quick else 2,
            expected=verdict,
            unit="nodes",
        )
        for method, sizes in SIZES.items()
        for verdict in ("no", "yes")
        for name in reductions.NAMES
    ]


experiments = suite(quick=False)

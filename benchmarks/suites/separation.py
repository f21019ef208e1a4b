"""L, P and NP apart: time against non-null cells, all on NO instances.

The protocol. This file is committed before the run that it records, and is not tuned afterwards.

- Every series climbs a ladder from a small size, until its median run takes over 10 s or 8 GB. The
  caps of L and P are the largest tables that can be built in that memory and the project's limits.
- L and P are timed with the method that `auto` picks, which is our fastest. The log-space machines
  run on the same L families.
- The NP-complete tables come from complements of random 6-regular graphs, with k = ω + 1.
- The control is `search` on an L, a P and an NP family.
- There are three seeds for each size: 0 to 2, and in `separation_again` 3 to 5. The two runs are
  made side by side, one measurement at a time each.
- Reported for each series of both runs: the reach, the last local exponent and the fit, by cells.
"""

from collections.abc import Iterable

from reductions.families import clique_problems
from workbench.experiments import Experiment, Ladder
from workbench.experiments.families import (
    cube_problems,
    growing_domain_problems,
    log_row_problems,
)


def series(seeds: Iterable[int], timeout: float, cache: str | None) -> list[Experiment]:
    sparse, fixed, cube = (
        f("no") for f in (log_row_problems, growing_domain_problems, cube_problems)
    )
    graphs, small_graphs = Ladder(20, step=10, cap=200), Ladder(8, step=2, cap=200)

    def doubling(cap: int) -> Ladder:
        return Ladder(8, factor=2, cap=cap)

    def theorem(name: str):
        return clique_problems(name, "no", cache=cache)

    plans = [
        ("L sparse baskets", sparse, doubling(2**22), "search", "rows"),
        ("L fixed schema", fixed, doubling(2**24), "search", "rows"),
        ("P confidence without nulls", cube, doubling(2**22), "polynomial", "corners"),
        ("NP Theorem 3.4", theorem("3.4"), graphs, "sat", "nodes"),
        ("NP Theorem 3.4, by search", theorem("3.4"), graphs, "search", "nodes"),
        ("NP Theorem 3.4, by plain SAT", theorem("3.4"), small_graphs, "sat-plain", "nodes"),
        ("NP Theorem 3.1", theorem("3.1"), graphs, "sat", "nodes"),
        ("NP Theorem 3.5", theorem("3.5-gain"), graphs, "sat", "nodes"),
        ("NP Theorem 6.1", theorem("6.1"), graphs, "sat", "nodes"),
        ("P confidence without nulls, by search", cube, doubling(2**22), "search", "corners"),
        ("L sparse baskets, in log space", sparse, doubling(2**22), "sparse", "rows"),
        ("L fixed schema, in log space", fixed, doubling(2**24), "fixed-schema", "rows"),
    ]
    shared = {"seeds": seeds, "timeout": timeout, "memory_mb": 8192, "expected": "no"}
    return [
        Experiment(name, make, sizes, [method], **shared, unit=unit)
        for name, make, sizes, method, unit in plans
    ]


def suite(quick: bool, seeds: range = range(3)) -> list[Experiment]:
    if not quick:
        return series(seeds, timeout=10, cache="out/cache")
    return [
        Experiment(e.name, e.make, [e.sizes.start], e.methods, seeds[:1], 30, expected="no")
        for e in series(seeds, timeout=30, cache=None)
    ]


experiments = suite(quick=False)

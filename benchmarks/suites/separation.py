"""The paper's own tables: four reductions from CLIQUE, and the worst case of Theorem 3.3. All NO.

The protocol. This file and the rule of the fit are committed before the run that they record, and
are not tuned afterwards. The ladders were chosen on the seeds from 1000 on.

- The graphs are complements of random 6-regular graphs, with k = ω + 1. There are 20 for each size,
  by the seeds 0 to 19, and the size is the number of their nodes.
- Theorems 3.1, 3.4, 3.5 and 6.1 run by `sat` and by `search`. The ladders end at a size
  that every run finishes, so the fits are the same on any machine.
- They are fitted on counted work, which is the conflicts of `sat` and the nodes of `search`: on all
  seeds, and on their lower and upper half.
- Confidence without nulls runs on tables that hold every combination of bits, with four seeds,
  until its median run takes over 10 s. It is fitted on time.
- Two measurements run at a time, one on each core.
"""

from reductions.families import clique_problems
from workbench.experiments import Experiment, Ladder
from workbench.experiments.families import cube_problems

THEOREMS = {"3.1": "3.1", "3.4": "3.4", "3.5": "3.5-gain", "6.1": "6.1"}
PLANS = [(f"NP Theorem {number}", name, "sat", 95) for number, name in THEOREMS.items()]
PLANS += [(f"{title}, by search", name, "search", 120) for title, name, _, _ in PLANS]


def suite(quick: bool) -> list[Experiment]:
    found = [
        Experiment(
            name,
            clique_problems(theorem, "no", cache=None if quick else "out/cache"),
            [20] if quick else Ladder(20, step=5, cap=most),
            [method],
            seeds=1 if quick else 20,
            timeout=60,
            expected="no",
            unit="nodes",
        )
        for name, theorem, method, most in PLANS
    ]
    cube = Experiment(
        "P confidence without nulls",
        cube_problems("no"),
        [8] if quick else Ladder(8, factor=2, cap=2**22),
        ["polynomial"],
        seeds=1 if quick else 4,
        memory_mb=8192,
        expected="no",
        unit="corners",
    )
    return [*found, cube]


experiments = suite(quick=False)

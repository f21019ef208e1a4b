"""Size and depth of the circuits, on n × n tables with k = 2 and ⌈s·|T|⌉ = 2."""

from workbench.experiments import Experiment, Ladder
from workbench.experiments.families import circuit_problems

PLANS = [
    ("TC0", ["tc0", "tc0-transposed"], Ladder(10, factor=1.45, cap=200)),
    ("AC0", ["ac0"], Ladder(6, factor=1.15, cap=18)),
]


def suite(quick: bool) -> list[Experiment]:
    return [
        Experiment(
            f"{name}, {verdict}",
            circuit_problems(verdict),
            list(sizes)[:2] if quick else sizes,
            methods,
            seeds=1 if quick else 3,
            timeout=20,
            expected=verdict,
            unit="rows and attributes",
        )
        for name, methods, sizes in PLANS
        for verdict in ("no", "yes")
    ]


experiments = suite(quick=False)

"""Theorem 3.4's table with its nulls, and the same question with 0 for null.

With 0 for null the answer is YES, and the polynomial method can stop at the first head. The cube
family is a NO, on which it must try every head.
"""

import reductions
from reductions.families import clique_problems, regular_complement, zero_for_null
from workbench import Problem
from workbench.experiments import Experiment, Ladder
from workbench.experiments.families import confidence_problems

LARGEST_KNOWN_OMEGA = 100


def suite(quick: bool) -> list[Experiment]:
    with_nulls = clique_problems("3.4", "no", cache=None if quick else "out/cache")

    def with_zeros(n: int, seed: int) -> Problem:
        if n <= LARGEST_KNOWN_OMEGA:
            return zero_for_null(with_nulls(n, seed))
        # Here ω is dear. It is near n/3, and the table does not depend on k.
        instance = reductions.get("3.4").reduce(regular_complement(n, seed), n // 3)
        return zero_for_null(instance.problem)

    sizes = [14, 22] if quick else Ladder(20, step=10, cap=200)
    zeros = sizes if quick else Ladder(20, factor=1.4, cap=1000)
    rows = [1000, 2000] if quick else Ladder(3 * 2**8, factor=2, cap=3 * 2**19)
    shared = {"methods": ["auto"], "seeds": 1 if quick else 3, "timeout": 30 if quick else 5}
    return [
        Experiment("with nulls", with_nulls, sizes, **shared, expected="no", unit="nodes"),
        Experiment("0 for null", with_zeros, zeros, **shared, expected="yes", unit="nodes"),
        Experiment(
            "cube, no", confidence_problems("no"), rows, **shared, expected="no", unit="rows"
        ),
    ]


experiments = suite(quick=False)

"""Theorem 6.3: support on a boolean database, with ⌈s·|T|⌉ fixed, is in TC⁰.

This is the circuit of Theorem 6.2 wired to the transposed table (Proposition 6.1, see
solvers/common/transposition.py). A circuit cannot drop a column without nulls, so it masks it.
"""

import numpy as np

from workbench.model import Problem, Rule
from workbench.model.database import null_counts
from workbench.solvers.circuits.circuit import Builder, Circuit, choose, refuse_if_large
from workbench.solvers.circuits.wiring import Dimensions, first_firing, has_null, rule_on, subsets
from workbench.solvers.common.run import Run


def transposed_circuit(
    m: int, n: int, k: int, t: int, *, head: int | None = None, majority: bool = True
) -> Circuit:
    """Do t rows have k attributes in common, each with a null? O(m^t · n) gates, depth 6.

    The gates are MAJORITY and NOT, or with `majority=False` the threshold gates behind them.
    """
    m, n, k, t, head = Dimensions.checked(m, n, k, t, head)
    groups = choose(m, t)
    gates = groups * (n + 1 + (head is not None)) + (m + 2) * n + 1 + 2 * majority
    refuse_if_large("tc0-transposed", gates, 2 * (groups * (n + 2) * (t + 2) + 3 * (m + 1) * n))
    b = Builder(m, n, majority)
    transposed = b.add("AND", np.stack(np.broadcast_arrays(b.x, has_null(b)), axis=-1)).T
    shared = b.add("AND", transposed[:, subsets(m, t)].transpose(1, 0, 2))
    enough = b.add("THRESHOLD", shared, k)
    b.add("OR", enough if head is None else b.add("AND", np.stack([enough, shared[:, head]], -1)))
    return b.finish("tc0-transposed")


def decide(problem: Problem, run: Run) -> Rule | None:
    m, n, k, t, head = Dimensions.of(problem, "tc0-transposed (Theorem 6.3)")
    fired = first_firing(lambda: transposed_circuit(m, n, k, t, head=head), problem, run)
    if fired is None:
        return None
    position, values = fired
    shared = values[: m * n].reshape(m, n)[subsets(m, t)[position]].all(axis=0)
    return rule_on(problem, np.flatnonzero(shared & (null_counts(problem.database) > 0)))

"""Theorem 6.2: support on a boolean database, with k fixed, is in TC⁰.

The paper reaches TC⁰ through GapAC⁰ and PAC⁰. With s known when the circuit is built, the
+-gate of Lemma 6.1 and the comparison are one threshold gate.
"""

import numpy as np

from workbench.model import Problem, Rule
from workbench.solvers.circuits.circuit import Builder, Circuit, refuse_if_large
from workbench.solvers.circuits.wiring import Dimensions, first_firing, has_null, rule_on
from workbench.solvers.common.run import Run


def tc0_circuit(
    m: int, n: int, k: int, t: int, *, head: int | None = None, majority: bool = True
) -> Circuit:
    """Do k attributes, each with a null, have t rows in common? O(n^k · m) gates, depth 4.

    The gates are MAJORITY and NOT, or with `majority=False` the threshold gates behind them.
    """
    m, n, k, t, head = shape = Dimensions.checked(m, n, k, t, head)
    gates = shape.rules * (m + 2) + 2 * n + 1 + 2 * majority
    refuse_if_large("tc0", gates, 2 * (shape.rules * (m + 1) * (k + 2) + (m + 1) * n))
    b, sets = Builder(m, n, majority), shape.attribute_sets()
    satisfied = b.add("AND", b.x[:, sets].transpose(1, 0, 2))
    frequent = b.add("THRESHOLD", satisfied, t)
    b.add("OR", b.add("AND", np.column_stack([frequent, has_null(b)[sets]])))
    return b.finish("tc0")


def decide(problem: Problem, run: Run) -> Rule | None:
    m, n, k, t, head = shape = Dimensions.of(problem, "tc0 (Theorem 6.2)")
    fired = first_firing(lambda: tc0_circuit(m, n, k, t, head=head), problem, run)
    return None if fired is None else rule_on(problem, shape.attribute_sets()[fired[0]])

"""Theorem 6.4: support on a boolean database, with k and ⌈s·|T|⌉ fixed, is in AC⁰ at depth 2.

The paper's AND gates guess k attributes and t rows that hold them, which lets trivial rules
through. Here each also guesses, for each attribute, another row where it is null. That costs a
factor (m − t)^k, still polynomial, and keeps the circuit an OR of ANDs of literals.
"""

import numpy as np

from workbench.model import Problem, Rule
from workbench.solvers.circuits.circuit import Builder, Circuit, choose, refuse_if_large
from workbench.solvers.circuits.wiring import Dimensions, first_firing, rule_on, subsets
from workbench.solvers.common.run import Run


def ac0_circuit(m: int, n: int, k: int, t: int, *, head: int | None = None) -> Circuit:
    """Do k attributes, each with a null, have t rows in common? O(n^k · m^(t+k)) gates, depth 2."""
    m, n, k, t, head = shape = Dimensions.checked(m, n, k, t, head)
    terms = shape.rules and shape.rules * choose(m, t) * max(m - t, 0) ** k
    refuse_if_large("ac0", terms + 1, terms * (k * t + k + 1) + m * n)
    b = Builder(m, n)
    not_x = b.add("NEGATED", b.x[..., None])
    literals = np.empty((terms, k * (t + 1)), dtype=np.int32)
    if terms:
        sets, covered = shape.attribute_sets(), subsets(m, t)
        # Complements of the subsets in lexicographic order come in the reverse order.
        uncovered = subsets(m, m - t)[::-1]
        picks = np.arange((m - t) ** k)[:, None] // (m - t) ** np.arange(k) % (m - t)
        # The axes: attribute set, covered rows, witnesses of null, attribute, literal.
        grid = literals.reshape(len(sets), len(covered), len(picks), k, t + 1)
        grid[..., :t] = b.x[covered[None, :, None, None, :], sets[:, None, None, :, None]]
        grid[..., t] = not_x[uncovered[:, picks][None], sets[:, None, None, :]]
    b.add("OR", b.add("AND", literals))
    return b.finish("ac0")


def decide(problem: Problem, run: Run) -> Rule | None:
    m, n, k, t, head = shape = Dimensions.of(problem, "ac0 (Theorem 6.4)")
    fired = first_firing(lambda: ac0_circuit(m, n, k, t, head=head), problem, run)
    if fired is None:
        return None
    return rule_on(problem, shape.attribute_sets()[fired[0] // (choose(m, t) * (m - t) ** k)])

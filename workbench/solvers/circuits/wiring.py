"""The parts that the circuits share, and reading a rule off an evaluated one."""

from collections.abc import Callable, Iterable
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from workbench.model import Equals, InputError, Problem, Rule
from workbench.model.column import Ints
from workbench.model.database import position_of
from workbench.model.values import natural
from workbench.solvers.circuits.circuit import Builder, Circuit, choose, node_values
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.frontier import least_cover
from workbench.solvers.common.requirements import require_boolean_support
from workbench.solvers.common.run import Run


class Dimensions(NamedTuple):
    """All that a circuit is built from: m rows, n attributes, k conditions, t = ⌈s·m⌉ rows to
    cover, and the position of an attribute that the rule must use, if any."""

    m: int
    n: int
    k: int
    t: int
    head: int | None

    @classmethod
    def checked(cls, m: int, n: int, k: int, t: int, head: int | None) -> "Dimensions":
        """k = 1 becomes 2, since a rule has a body and a head."""
        m, n, k, t = natural(m, "m", 1), natural(n, "n", 0), natural(k, "k", 1), natural(t, "t", 1)
        if head is not None and head not in range(n):
            raise InputError(f"head must be a position from 0 to {n - 1}, not {head!r}")
        return cls(m, n, min(max(k, 2), n + 2), min(t, m + 1), head)

    @classmethod
    def of(cls, problem: Problem, what: str) -> "Dimensions":
        require_boolean_support(problem, what)
        database = problem.database
        head = None if problem.head is None else position_of(database, problem.head)
        m, n = len(database), len(database.attributes)
        return cls.checked(m, n, problem.k, least_cover(problem), head)

    @property
    def rules(self) -> int:
        """How many attribute sets there are."""
        return choose(self.n, self.k) if self.head is None else choose(self.n - 1, self.k - 1)

    def attribute_sets(self) -> Ints:
        """Each I_R of size exactly k, which is enough by Proposition 3.2."""
        if self.head is None:
            return subsets(self.n, self.k)
        others = subsets(self.n - 1, self.k - 1)
        return np.insert(others + (others >= self.head), 0, self.head, axis=1)


def subsets(n: int, k: int) -> Ints:
    """One row for each subset of range(n) of size k."""
    flat = np.fromiter(chain.from_iterable(combinations(range(n), k)), dtype=np.int32)
    return flat.reshape(-1, k)


def has_null(b: Builder) -> Ints:
    """One gate for each attribute: is its condition non-trivial? The paper omits this check."""
    return b.add("NOT", b.add("AND", b.x.T)[:, None])


def first_firing(
    build: Callable[[], Circuit], problem: Problem, run: Run
) -> tuple[int, Ints] | None:
    """Evaluate. On YES, the position of an input of the final OR that is 1, and all values."""
    circuit = run.or_give_up(build)
    depth, values = run.or_give_up(lambda: (circuit.depth, node_values(circuit, problem.database)))
    run.stats.update(gates=circuit.size, wires=circuit.wires)
    run.stats["depth"] = depth
    return (int(values[circuit._banks[-1].inputs[0]].argmax()), values) if values[-1] else None


def rule_on(problem: Problem, columns: Iterable[int]) -> Rule:
    attributes = [problem.database.attributes[j] for j in sorted(columns)]
    return assemble([Equals(a.name, a.domain[0]) for a in attributes], problem.head)

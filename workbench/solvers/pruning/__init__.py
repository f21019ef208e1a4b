"""What can be known about every solution before searching. `search` and `sat` both start here."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.model import Attribute, Problem
from workbench.model.column import Ints
from workbench.solvers.common.frontier import counts_counterexamples, frontier
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import Table, tabulate
from workbench.solvers.pruning.heads import candidate_heads
from workbench.solvers.pruning.probing import Prober
from workbench.solvers.pruning.state import IN, OPEN, State, initial_state
from workbench.solvers.pruning.tradeoff import line_below


class Root(NamedTuple):
    """A problem after probing. `pairs` marks the `undecided` that cannot both be left out."""

    table: Table
    attributes: list[Attribute]
    state: State
    undecided: Ints
    pairs: NDArray[np.bool_]


def prune(problem: Problem, run: Run, probe: bool = True) -> Root | None:
    """Apply the counting bound and its probes. None if they show that the answer is NO."""
    need = frontier(problem)
    table, attributes = tabulate(problem.database, least_cover=int(need[0]))
    names = [attribute.name for attribute in attributes]
    if len(names) < problem.least_size or problem.head not in (None, *names):
        return None
    run.check()
    heads = np.empty((0, 4), dtype=np.int64)
    if counts_counterexamples(problem):
        heads = candidate_heads(problem, table, attributes, int(need[0]))
        if not len(heads):
            return None
    state = initial_state(table, problem.least_size, problem.positive, need, heads, run.stop)
    state.now.slope, state.now.floor = line_below(problem, need, len(table.owner))
    prober = Prober(table, state, run)
    if problem.head is not None:
        prober.mark(table.first[names.index(problem.head)], IN)
    if not probe:
        return Root(table, attributes, state, np.empty(0, dtype=np.int64), prober.pairs[:0, :0])
    if not run.shielded(prober.probe):
        return None
    undecided = np.flatnonzero(state.marks[table.first[: len(prober.pairs)]] == OPEN)
    return Root(table, attributes, state, undecided, prober.pairs[undecided][:, undecided])

"""What can be known about every solution before searching. `search` and `sat` both start here."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.model import Attribute, Problem
from workbench.model.column import Ints
from workbench.solvers.frontier import counts_counterexamples, frontier
from workbench.solvers.jit import entry, launch
from workbench.solvers.pruning.heads import candidate_heads
from workbench.solvers.pruning.probing import probe
from workbench.solvers.pruning.state import IN, MARKED, OPEN, SAVED, Conflicts, State, initial_state
from workbench.solvers.run import Run
from workbench.solvers.table import Table, tabulate

_MOST_PAIRED = 12_000
"""Conflicts take a byte for each pair of attributes, so wider tables go without."""


class Root(NamedTuple):
    """A problem after probing. `pairs` marks the `undecided` that cannot both be left out."""

    table: Table
    attributes: list[Attribute]
    state: State
    undecided: Ints
    pairs: NDArray[np.bool_]


@entry
def _probe(t: Table, s: State, c: Conflicts, root: Ints, pairs: NDArray[np.bool_]) -> bool:
    return probe(t, s, c, root, pairs)


def prune(problem: Problem, run: Run) -> Root | None:
    """Apply the counting bound and its probes. None if they show that the answer is NO."""
    need = frontier(problem)
    table, attributes = tabulate(problem.database, least_cover=int(need[0]))
    names = [attribute.name for attribute in attributes]
    n = len(names)
    if n < problem.least_size or problem.head not in (None, *names):
        return None
    run.check()
    heads = np.empty((0, 4), dtype=np.int64)
    if counts_counterexamples(problem):
        heads = candidate_heads(problem, table, attributes, int(need[0]))
        if not len(heads):
            return None
    state = initial_state(table, problem.least_size, problem.positive, need, heads, run.stop)
    if problem.head is not None:
        null = table.first[names.index(problem.head)]
        state.marks[null], state.trail[0], state.now[MARKED] = IN, null, 1

    pairs = np.zeros((n, n) if n <= _MOST_PAIRED else (0, 0), dtype=bool)
    checkpoint = np.zeros(SAVED, dtype=np.int64)
    if not launch(run, _probe, table, state, no_conflicts(n), checkpoint, pairs):
        return None
    undecided = np.flatnonzero(state.marks[table.first[: len(pairs)]] == OPEN)
    return Root(table, attributes, state, undecided, pairs[undecided][:, undecided])


def no_conflicts(n: int) -> Conflicts:
    return Conflicts.among(n, np.empty(0, dtype=np.int64), np.empty((0, 0), dtype=bool))

"""The encoding together with what the counting bound derives (see solvers/pruning)."""

import numpy as np

from workbench.model import Problem, limits
from workbench.solvers.common.frontier import counts_counterexamples
from workbench.solvers.common.run import Run
from workbench.solvers.pruning import prune
from workbench.solvers.pruning.state import IN, REJECT
from workbench.solvers.sat.arithmetic import at_least
from workbench.solvers.sat.encoding import Encoding, Known


def derived_encoding(problem: Problem, run: Run) -> Encoding | None:
    """None if the bound alone shows that the answer is NO."""
    root = prune(problem, run)
    if root is None:
        return None
    table, state = root.table, root.state
    status = state.marks[table.first[:-1]]
    limits.LITERALS.check(int(root.pairs.sum()), "the derived clauses would have")
    known = Known(
        used={j: bool(status[j] == IN) for j in np.flatnonzero(status).tolist()},
        rejected={s: bool(state.marks[s] == REJECT) for s in np.flatnonzero(state.marks).tolist()},
        dead=set(state.live[state.now.live :].tolist()),
        conflicts=root.undecided[np.argwhere(np.triu(root.pairs))].tolist(),
        left_out=int(state.now.least_out),
    )
    encoding = Encoding(problem, table, root.attributes, known, run)
    f = encoding.formula
    if counts_counterexamples(problem):
        f.section(f"derived: at least {state.now.target} rows are covered")
        at_least(f, encoding.cover(), int(state.now.target), run)
    return encoding

"""What can be known about every solution before searching. `search` and `sat` both start here."""

from workbench.model import Problem
from workbench.solvers.common.frontier import counts_counterexamples, frontier, least_cover
from workbench.solvers.common.intrinsics import shared
from workbench.solvers.common.jit import Entry, resume, turn_length
from workbench.solvers.common.outcomes import PAUSED, REFUTED, STABLE
from workbench.solvers.common.records import zeros
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import Table
from workbench.solvers.pruning.heads import candidate_heads, least_counterexamples
from workbench.solvers.pruning.probing import Probes, probe, probes_remain
from workbench.solvers.pruning.propagate import Bounds, propagate
from workbench.solvers.pruning.state import IN, State
from workbench.solvers.pruning.tradeoff import gentle_line

_PATIENCE = 8
"""Probes that find nothing may cost as much as this many passes over the table."""


class Root:
    """A problem, with what its bounds and probes show. `outcome` is that of `propagate`."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem, self.run = problem, run
        cover, m = least_cover(problem), len(problem.database)
        t, self.attributes = run.prepared(problem.database).table(cover, problem.least_size)
        self.table, self.bounds = t, Bounds.of(t)
        self.one_pass = 12 * len(t.weight) + 3 * len(t.cells) + 32 * len(t.usual) + 9 * len(t.owner)
        run.check(200_000 + 3 * self.one_pass)

        names = [] if problem.head is None else [a.name for a in self.attributes]
        pinned = names.index(problem.head) if problem.head in names else None
        heads, headed = zeros(0, 4), counts_counterexamples(problem)
        if headed:
            heads = candidate_heads(t, m, cover, problem.positive, pinned)
        self.state = State.of(t, zeros(m + 1), heads, problem.positive)
        demand(problem, t, self.state, self.bounds)
        if pinned is not None:
            self.state.marks[t.first[pinned]] = IN
        headless = (headed and not len(heads)) or (pinned is None and problem.head is not None)
        self.outcome = REFUTED if headless else PAUSED
        self._probes = Probes.of(t, m, _PATIENCE * self.one_pass)
        self._heads_to_bound = headed

    def advance(self) -> None:
        """Go on for a moment, towards an outcome other than PAUSED."""
        if self.outcome != PAUSED:
            return
        t, s, work = self.table, self.state, turn_length(self.one_pass, int(self.state.now.work))
        self.outcome = resume(self.run, s.now, work, _settle, t, s, self.bounds, self._probes)
        if self.outcome not in (PAUSED, REFUTED) and self._heads_to_bound:
            self._heads_to_bound = False
            s.now.least_q = least_counterexamples(self.table, s)
            self.outcome = PAUSED if s.need[s.now.least_q] > s.now.target else self.outcome


def demand(problem: Problem, t: Table, s: State, b: Bounds) -> None:
    """Set the size and the thresholds. Whatever is known stays true if they only rise."""
    s.need[:] = frontier(problem)
    s.now.most_out = len(t.usual) - problem.least_size
    b.profits.line.slope, b.profits.line.floor = gentle_line(problem, s.need, len(t.owner))


@Entry
def _settle(table: Table, state: State, bounds: Bounds, probes: Probes) -> int:
    t, s, b, p = shared(table), shared(state), shared(bounds), shared(probes)
    allowance = s.now.pause_at - s.now.work
    outcome = STABLE if p.progress.under_way else propagate(t, s, b)
    if outcome == STABLE and probes_remain(p):
        probe(t, s, b, p, allowance)
        return PAUSED
    return outcome

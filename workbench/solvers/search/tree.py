"""Running branch and bound, and reading a rule off it."""

from copy import copy

import numpy as np

from workbench.model import Problem, Rule
from workbench.model.collector import collector_paused
from workbench.model.condition import condition_on
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.jit import resume, turn_length
from workbench.solvers.common.outcomes import PAIRED, REFUTED, STABLE
from workbench.solvers.common.records import cloned
from workbench.solvers.pruning import Root, demand
from workbench.solvers.pruning.propagate import Bounds
from workbench.solvers.pruning.state import IN, OPEN
from workbench.solvers.search.branch import Path, explore
from workbench.solvers.search.contender import Divisible
from workbench.solvers.search.sharing import can_share, share


class Tree(Divisible):
    """With the head chosen last, one search serves all heads, but only the cover prunes it."""

    def __init__(self, problem: Problem, root: Root, goal: Goal, head_last: bool) -> None:
        self.problem, self.root, self.goal = problem, root, goal
        self.state, self.bounds = root.state, root.bounds
        if head_last:
            # The tree that takes the head first goes on in the root's own state.
            self.state, self.bounds = cloned(root.state), Bounds.of(root.table)
        self.path = Path.of(root.table, head_last)
        self.path.at.is_paired = (
            root.outcome == PAIRED and root.problem is problem and not head_last
        )
        demand(problem, root.table, self.state, self.bounds)

    def turn(self) -> Rule | None:
        root, s = self.root, self.state
        work = turn_length(root.one_pass, int(s.now.work))
        outcome = resume(root.run, s.now, work, explore, root.table, s, self.bounds, self.path)
        self.refuted = outcome == REFUTED
        return self._rule() if outcome == STABLE else None

    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        demand(harder, self.root.table, self.state, self.bounds)
        self.path.at.harder, self.path.at.is_paired = 1, 0

    def split(self) -> "Tree | None":
        """The other tree takes the alternative of the first decision that still has one. If that
        decision chooses a set of partners, the two share the sets that are left."""
        at = self.path.at
        is_a_set = at.set_depth == at.root + 1
        if at.harder or at.depth == at.root or (is_a_set and not can_share(self.path.sets)):
            return None
        other = copy(self)
        other.state, other.path = cloned(self.state), cloned(self.path)
        other.bounds = Bounds.of(self.root.table)._replace(partners=cloned(self.bounds.partners))
        other.bounds.profits.line.slope = self.bounds.profits.line.slope
        other.bounds.profits.line.floor = self.bounds.profits.line.floor
        other.path.at.depth, other.path.at.goes_back = at.root + 1, 1
        if is_a_set:
            share(self.path.sets, other.path.sets)
        else:
            other.path.at.set_depth = other.path.at.in_set = 0
            at.root += 1
        return other

    @collector_paused()
    def _rule(self) -> Rule:
        s, attributes, nulls = self.state, self.root.attributes, self.root.table.first[:-1]
        used, head = s.marks[nulls] == IN, self.problem.head
        if self.goal is Goal.MORE_CONDITIONS:
            used |= (s.marks[nulls] == OPEN) & (s.cover[nulls] == s.now.p)
        if s.now.head >= 0:
            head = attributes[s.now.head].name
            s.choice[s.now.head] = s.heads[s.now.next_head, 1:]
        chosen = zip(np.flatnonzero(used).tolist(), *s.choice[used].T.tolist(), strict=True)
        return assemble([condition_on(attributes[j], *codes) for j, *codes in chosen], head)

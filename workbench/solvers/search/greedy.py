"""Coordinate ascent, one condition at a time. It finds good rules early, but proves nothing.

A covered row is worth 1, and a counterexample costs a *penalty*. With the other conditions fixed,
an attribute's best condition is then found in one scan of its values. The penalty is a float: it
only steers, and whether a rule solves the problem is decided on its counts.
"""

from collections.abc import Iterator
from itertools import chain
from math import inf, sqrt

from workbench.model import Condition, Problem, Rule
from workbench.model.condition import condition_on
from workbench.model.problem import inequalities
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.frontier import frontier
from workbench.solvers.pruning import Root
from workbench.solvers.search.contender import Contender
from workbench.solvers.search.draft import Draft

_Steps = Iterator[Rule | None]

_BISECTIONS = 4
_COARSE, _FINE = 0.02, 1e-9
"""The least gain for which a condition changes, as a share of the rows covered."""


class Greedy(Contender):
    """Polishes the best rule so far, and otherwise starts afresh from each head in turn. Each
    start doubles the price of its work, so that it does not hold up a proof."""

    def __init__(self, problem: Problem, root: Root, goal: Goal) -> None:
        self._ascent = _Ascent(problem, root, goal)
        self._fresh = self._ascent.from_each_head()
        self._polish: _Steps = iter(())
        self._own: Rule | None = None
        self.price = 2

    def turn(self) -> Rule | None:
        starts = self._ascent.starts
        self._own = next(chain(self._polish, self._fresh))
        self.price *= 2 ** min(self._ascent.starts - starts, 8)
        return self._own

    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        self._ascent.aim_at(harder)
        if best is not None and best is not self._own:
            self._polish = self._ascent.from_rule(best)


class _Ascent:
    """Its generators yield after each attribute: a solution, or None."""

    def __init__(self, problem: Problem, root: Root, goal: Goal) -> None:
        self.root, self.goal, self.starts = root, goal, 0
        self.aim_at(problem)

    def aim_at(self, problem: Problem) -> None:
        self.problem, self.need, m = problem, frontier(problem), len(problem.database)
        slopes = (b / a if b < a * m else m for a, b, _ in inequalities(problem) if b)
        self.steepest = max(slopes, default=0)

    def from_rule(self, rule: Rule) -> _Steps:
        draft = Draft(self.problem, rule.head[0] if self.steepest else None, rule)
        yield from self._sweep(draft, self.steepest, _FINE)

    def from_each_head(self) -> _Steps:
        heads, attributes = self.root.state.heads, self.root.attributes
        if not len(heads):
            yield from self._from_head(None)
        for j, *codes in heads:
            yield from self._from_head(condition_on(attributes[j], *codes))
            self.starts += 1
        while True:
            self.root.run.check()
            self.starts += 1
            yield None

    def _from_head(self, head: Condition | None) -> _Steps:
        """Double the penalty, up to what the thresholds ask. One that leaves too few rows is too
        high, and is bisected."""
        draft, low, high, bisections = Draft(self.problem, head, None), 0.0, inf, 0
        penalty = min(self.steepest, (draft.p + 1) / (draft.q + 1))
        while low < self.steepest and bisections < _BISECTIONS:
            yield from self._sweep(draft, penalty, _COARSE)
            low, high = (low, penalty) if draft.p < self.need[0] else (penalty, high)
            bisections += high < inf
            penalty = min(2 * low, self.steepest) if high == inf else sqrt(low * high) or high / 4
        yield from self._sweep(draft, penalty, _FINE)

    def _sweep(self, draft: Draft, penalty: float, least_gain: float) -> _Steps:
        """Go over the attributes until nothing changes. While the rule is too short, also add
        the conditions that lose no more than the cheapest did the time before."""
        m, pinned = len(draft.database), self.problem.head
        head = draft.head and draft.head.attribute
        attributes = [a for a in self.root.attributes if a.domain and a.name != head]
        changed, toll = True, 0.0
        while changed or (draft.size < self.problem.least_size and toll < inf):
            changed, cheapest = False, inf
            for attribute in attributes:
                self.root.run.check(25_000 + 5 * (m + len(attribute.domain)))
                name, lacking = attribute.name, self.problem.least_size - draft.size
                options, used = draft.options(name, penalty), name in draft.body
                loss = options.now - options.best
                if lacking > 0:
                    affordable = name == pinned or loss <= toll + _FINE
                else:
                    wanted = self.goal is Goal.MORE_CONDITIONS
                    affordable = name == pinned or (wanted and loss <= _FINE)
                if used and lacking < 0 and name != pinned and options.without >= options.best:
                    draft.put(name, None)
                elif -loss > least_gain * (draft.p + 1) or (not used and loss < inf and affordable):
                    draft.take(attribute, options)
                else:
                    cheapest = cheapest if used else min(cheapest, loss)
                    yield None
                    continue
                changed = True
                yield self._solution(draft) if self.goal is Goal.NOTHING else None
            yield self._solution(draft)
            toll = cheapest
            if draft.p < self.need[0] and draft.size < self.problem.least_size:
                return

    def _solution(self, draft: Draft) -> Rule | None:
        pinned = self.problem.head
        if draft.size < self.problem.least_size or draft.p < self.need[draft.q]:
            return None
        return draft.rule(pinned) if draft.head or pinned in (None, *draft.body) else None

"""`search`: exact branch and bound, compiled. docs/architecture.md explains the bounds.

The searches that suit the problem take turns, each going on where it stopped. The next turn goes
to the one that has cost least so far, where a search that is unlikely to win counts its work at a
higher price. The first to find a solution, or to show that there is none, ends the question.
"""

from workbench.model import Problem, Rule
from workbench.model.database import cells_of
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.jit import Entry
from workbench.solvers.common.outcomes import PAIRED, PAUSED, REFUTED
from workbench.solvers.common.run import Run
from workbench.solvers.pruning import Root
from workbench.solvers.pruning.counting import LAYERS
from workbench.solvers.search.baskets import Items, frequent_items
from workbench.solvers.search.contender import Contender, Divisible
from workbench.solvers.search.greedy import Greedy
from workbench.solvers.search.team import Team
from workbench.solvers.search.tree import Tree

_OUTSIDER = 8
"""The price of work for a search that is unlikely to win."""
_HARD = 100_000_000
"""After this much work, about a tenth of a second, a search may use more cores."""


def decide(problem: Problem, run: Run) -> Rule | None:
    search, rule = Search(problem, run), None
    while rule is None and not search.refuted:
        rule = search.advance()
    return rule


class Search:
    """One question, and harder ones after it."""

    def __init__(self, problem: Problem, run: Run, goal: Goal = Goal.NOTHING) -> None:
        self.problem, self.run = problem, run
        run.stats["nodes"] += 0
        run.check(0)
        start = _Start(problem, run, goal)
        self.contenders: list[Contender] = [start]
        if (columns := frequent_items(problem, run)) is not None:
            items = Items(problem, run, columns, goal)
            self.contenders.append(items)
            # The fewer items a row misses, the more the counting bound can say.
            start.price = min(2 ** max(_misses_per_row(problem, items) - 2, 0), _OUTSIDER)
            # Each is charged for its set-up beforehand, so that one that is not needed is seldom
            # made.
            items.cost = int(items.supports.sum())
            start.cost = (start.price - 1) * (250_000 + 30 * len(cells_of(problem.database).rows))

    @property
    def refuted(self) -> bool:
        return any(contender.refuted for contender in self.contenders)

    def advance(self) -> Rule | None:
        """One turn. It may bring a solution, or make `refuted` true."""
        if self.refuted:
            return None
        chosen, before = min(self.contenders, key=lambda each: each.cost), self.run.work
        rule = chosen.turn()
        chosen.cost += chosen.price * (self.run.work - before)
        if self._needs_a_team(chosen) and isinstance(chosen, Divisible):
            self.contenders[self.contenders.index(chosen)] = Team(chosen, self.run)
        if isinstance(chosen, _Start) and (successors := chosen.successors()):
            # Where pairs decide, no other search can do better.
            others = [c for c in self.contenders if c is not chosen and not chosen.paired]
            self.contenders = others + successors
        return rule

    def go_on_to(self, problem: Problem, best: Rule | None) -> bool:
        """Go on with a problem that differs in k or s. False unless it is a harder one."""
        now = self.problem
        if problem.database is not now.database or problem.k < now.k or problem.s < now.s:
            return False
        self.problem = problem
        for contender in self.contenders:
            contender.go_on_to(problem, best)
        return True

    def _needs_a_team(self, search: Contender) -> bool:
        is_hard = search.cost > _HARD * search.price and not search.refuted
        return is_hard and not Entry.is_barred and self.run.jobs > 1


class _Start(Contender):
    """Bounds and probes the problem, and then gives way to the searches that build on that."""

    def __init__(self, problem: Problem, run: Run, goal: Goal) -> None:
        self.problem, self.run, self.goal = problem, run, goal
        self.root: Root | None = None
        self.paired = False

    def turn(self) -> None:
        root = self.root = self.root or Root(self.problem, self.run)
        root.advance()
        self.refuted, self.paired = root.outcome == REFUTED, root.outcome == PAIRED

    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        self.problem = harder

    def successors(self) -> list[Contender]:
        root = self.root
        if root is None or root.outcome in (PAUSED, REFUTED):
            return []
        found: list[Contender] = [Tree(self.problem, root, self.goal, head_last=False)]
        if not self.paired:
            if len(root.state.heads) > 1:
                found.append(Tree(self.problem, root, self.goal, head_last=True))
                found[-1].price = _OUTSIDER
            found.append(Greedy(self.problem, root, self.goal))
        for each in found:
            each.price, each.cost = each.price * self.price, self.cost
        return found


def _misses_per_row(problem: Problem, items: Items) -> int:
    """Roughly, among the rows that are long enough to matter, and up to LAYERS."""
    useful = int((items.run.prepared(problem.database).row_lengths >= problem.least_size).sum())
    return min(len(items.columns) - int(items.supports.sum()) // max(useful, 1), LAYERS)

"""`search`: exact branch and bound, compiled. docs/architecture.md explains the method."""

from collections.abc import Iterator

import numpy as np

from workbench.model import Problem, Rule
from workbench.model.column import Ints
from workbench.model.condition import condition_on
from workbench.solvers.assemble import assemble
from workbench.solvers.jit import launch
from workbench.solvers.pruning import Root, no_conflicts, prune
from workbench.solvers.pruning.state import HEAD, IN, NEXT_HEAD, NODES, SAVED, Conflicts
from workbench.solvers.run import Run
from workbench.solvers.search.baskets import frequent_items, grow
from workbench.solvers.search.branch import explore


def decide(problem: Problem, run: Run) -> Rule | None:
    run.stats["nodes"] += 0
    if (items := frequent_items(problem)) is not None:
        return next(grow(problem, items, run, longest=False), None)
    return branch_and_bound(problem, run)


def lengthen(problem: Problem, run: Run) -> Iterator[Rule] | None:
    """Ever longer solutions, ending on a longest, if one search can find them all."""
    items = frequent_items(problem)
    return None if items is None else grow(problem, items, run, longest=True)


def branch_and_bound(problem: Problem, run: Run) -> Rule | None:
    root = prune(problem, run)
    if root is None:
        return None
    table, attributes, state = root.table, root.attributes, root.state
    stack = np.empty((len(table.owner) + 1, SAVED + 2), dtype=np.int64)
    try:
        if not launch(run, explore, table, state, _conflicts(root), stack):
            return None
    finally:
        run.stats["nodes"] += int(state.now[NODES])
    head = problem.head
    if state.now[HEAD] >= 0:
        head = attributes[state.now[HEAD]].name
        state.choice[state.now[HEAD]] = state.heads[state.now[NEXT_HEAD], 1:]
    used = np.flatnonzero(state.marks[table.first[:-1]] == IN).tolist()
    return assemble([condition_on(attributes[j], *state.choice[j].tolist()) for j in used], head)


def _conflicts(root: Root) -> Conflicts:
    if not root.pairs.any():
        return no_conflicts(len(root.attributes))
    order = _fewest_conflicts_first(root)
    return Conflicts.among(len(root.attributes), root.undecided[order], root.pairs[order][:, order])


def _fewest_conflicts_first(root: Root) -> Ints:
    """An order that colours well: repeatedly move the most conflicted attribute to the back."""
    conflicts = root.pairs.sum(axis=1)
    order = np.empty(len(conflicts), dtype=np.int64)
    for place in reversed(range(len(order))):
        order[place] = worst = conflicts.argmax()
        conflicts -= root.pairs[worst]
        conflicts[worst] = -1
    return order

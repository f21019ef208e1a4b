"""`search`: exact branch and bound, compiled. docs/architecture.md explains the method."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from workbench.model import Problem, Rule
from workbench.model.column import Ints
from workbench.model.condition import condition_on
from workbench.solvers.assemble import assemble
from workbench.solvers.jit import launch
from workbench.solvers.pruning import Root, prune
from workbench.solvers.pruning.state import HEAD, IN, NEXT_HEAD, NODES, SAVED, WORK, Conflicts
from workbench.solvers.run import Run
from workbench.solvers.search.baskets import frequent_items, grow
from workbench.solvers.search.branch import explore

_LONG_PROBING = 10_000_000


class _OverBudget(Exception):
    pass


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
    # Probing takes a pass over the table for each attribute. Where that is long, a YES is often
    # found in a fraction of the time without it.
    probing = len(problem.database.attributes) * len(problem.database)
    if probing > _LONG_PROBING:
        with suppress(_OverBudget):
            return _explore(problem, prune(problem, run, probe=False), run, budget=probing // 4)
    return _explore(problem, prune(problem, run), run, budget=1 << 62)


def _explore(problem: Problem, root: Root | None, run: Run, budget: int) -> Rule | None:
    if root is None:
        return None
    table, attributes, state = root.table, root.attributes, root.state
    stack = np.empty((len(table.owner) + 1, SAVED + 2), dtype=np.int64)
    try:
        solved = launch(run, explore, table, state, _conflicts(root), stack, budget)
    finally:
        run.stats["nodes"] += int(state.now[NODES])
    if not solved:
        if state.now[WORK] > budget:
            raise _OverBudget
        return None
    head = problem.head
    if state.now[HEAD] >= 0:
        head = attributes[state.now[HEAD]].name
        state.choice[state.now[HEAD]] = state.heads[state.now[NEXT_HEAD], 1:]
    used = np.flatnonzero(state.marks[table.first[:-1]] == IN).tolist()
    return assemble([condition_on(attributes[j], *state.choice[j].tolist()) for j in used], head)


def _conflicts(root: Root) -> Conflicts:
    if not root.pairs.any():
        return Conflicts.none(len(root.attributes))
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

"""`search`: exact branch and bound, compiled. docs/architecture.md explains the method."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from workbench.model import Problem, Rule
from workbench.model.column import Ints
from workbench.model.condition import condition_on
from workbench.solvers.common.assemble import assemble
from workbench.solvers.common.jit import launch
from workbench.solvers.common.records import copied, records
from workbench.solvers.common.run import Run
from workbench.solvers.pruning import Root, prune
from workbench.solvers.pruning.propagate import Scratch
from workbench.solvers.pruning.state import IN, Conflicts
from workbench.solvers.search.baskets import frequent_items, grow
from workbench.solvers.search.branch import Decision, explore

_LONG_PROBING = 10_000_000
_FEW_ATTRIBUTES = 24
_QUICK_WORK = 1_000_000
_FEW_HEADS = _FEW_VALUES = 8
_PASSES_PER_HEAD = 10
_CHANGED = ("marks", "trail", "live", "threats_with")
"""The parts of a state that a search changes and that propagation does not rebuild."""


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
    # Probing takes a pass over the table for each attribute. With very many attributes a YES often
    # comes sooner without it, and with few the whole search does.
    n, m = len(problem.database.attributes), len(problem.database)
    if n <= _FEW_ATTRIBUTES or n * m > _LONG_PROBING:
        budget = max(n * m // 4, _QUICK_WORK)
        with suppress(_OverBudget):
            return _explore(problem, prune(problem, run, probe=False), run, budget)
    return _explore(problem, prune(problem, run), run, budget=1 << 62)


def _explore(problem: Problem, root: Root | None, run: Run, budget: int) -> Rule | None:
    if root is None:
        return None
    # With the head chosen last, one search serves all heads, but only the cover prunes it. That is
    # enough where the counting bound is tight, and elsewhere is worth a few passes for each head.
    table, now, heads = root.table, root.state.now, len(root.state.heads)
    tight = now.least_out == now.most_out
    has_intervals = (np.diff(table.first)[table.numeric] > _FEW_VALUES).any()
    if heads > _FEW_HEADS and not tight and not has_intervals:
        copy = root.state._replace(**{name: getattr(root.state, name).copy() for name in _CHANGED})
        copy = copy._replace(now=copied(now))
        trial = int(now.work) + _PASSES_PER_HEAD * heads * (len(table.weight) + len(table.owner))
        with suppress(_OverBudget):
            return _descend(problem, root._replace(state=copy), run, min(trial, budget), True)
    return _descend(problem, root, run, budget, head_last=bool(tight))


def _descend(problem: Problem, root: Root, run: Run, budget: int, head_last: bool) -> Rule | None:
    table, attributes, state = root.table, root.attributes, root.state
    state.now.head_last = head_last
    stack = records(Decision, len(table.owner) + 1)
    try:
        solved = launch(
            run, explore, table, state, Scratch.of(table), _conflicts(root), stack, budget
        )
    finally:
        run.stats["nodes"] += int(state.now.nodes)
    if not solved:
        if state.now.work > budget:
            raise _OverBudget
        return None
    head = problem.head
    if state.now.head >= 0:
        head = attributes[state.now.head].name
        state.choice[state.now.head] = state.heads[state.now.next_head, 1:]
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

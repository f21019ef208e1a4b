"""Improving a rule one condition at a time.

This only proposes rules, which are then checked exactly, so it may use floats. It gives `best` a
good rule early: one to return at a time limit, and one that lets the search prune.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.model import Attribute, Condition, Problem, Rule
from workbench.model.column import Mask
from workbench.model.condition import condition_on, satisfying
from workbench.model.database import columns_of
from workbench.model.problem import inequalities
from workbench.solvers.common.run import Run

_MOST_CELLS = 20_000_000


def polished(problem: Problem, rule: Rule, run: Run) -> Rule:
    """A solution of `problem` with the same head, and an index no lower than that of `rule`."""
    database = problem.database
    m, value = len(database), problem.index(rule, database)
    if value is None or m * len(database.attributes) > _MOST_CELLS:
        return rule
    right, improved = satisfying(rule.head, database), True
    rows_of = cache(lambda condition: condition.rows(database))

    def rows_with(conditions: Iterable[Condition]) -> Mask:
        return reduce(np.logical_and, map(rows_of, conditions), np.ones(m, dtype=bool))

    while improved:
        improved = False
        # At the rule's own value, the inequality says what a row is worth.
        a, b, _ = inequalities(replace(problem, s=value))[0]
        worth = np.where(right, a / (a + b), -b / (a + b))
        for column in columns_of(database) if b else ():
            run.check()
            attribute = column.attribute
            if attribute.name in (c.attribute for c in rule.head) or not attribute.domain:
                continue
            others = [c for c in rule.body if c.attribute != attribute.name]
            rows = rows_with(others)
            sums = np.bincount(column.dense(m)[rows] + 1, worth[rows], len(attribute.domain) + 1)
            now = worth[rows_with(rule.body)].sum()
            for gain, condition in _best_conditions(attribute, sums[1:]):
                if gain > now + 1e-9:
                    tried = Rule([*others, condition], rule.head)
                    found = problem.index(tried, database)
                    if found is not None and found > value and problem.is_solved_by(tried):
                        rule, value, improved = tried, found, True
    position = {name: j for j, name in enumerate(database.names)}
    return Rule(sorted(rule.body, key=lambda c: position[c.attribute]), rule.head)


def _best_conditions(attribute: Attribute, sums: NDArray[Any]) -> Iterator[tuple[float, Condition]]:
    """The best plain condition and the best negated one, with the worth that each keeps."""
    for sign in (1, -1):
        ends = np.cumsum(sign * sums)
        begins = ends - sign * sums
        runs = ends - np.minimum.accumulate(begins) if attribute.numeric else sign * sums
        high = int(runs.argmax())
        low = int(begins[: high + 1].argmin()) if attribute.numeric else high
        kept = runs[high] if sign > 0 else sums.sum() + runs[high]
        yield float(kept), condition_on(attribute, low, high, sign < 0)

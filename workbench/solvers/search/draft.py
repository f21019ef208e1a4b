"""A rule in the making, and the best condition that one attribute could add to it."""

from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.model import Attribute, Condition, Problem, Rule
from workbench.model.condition import condition_on
from workbench.model.database import column_of, position_of
from workbench.solvers.common.assemble import assemble


class Worths(NamedTuple):
    """What a draft is worth as it is, without an attribute, and with its best condition."""

    now: float
    without: float
    best: float
    """-inf if every condition on the attribute is trivial."""
    codes: tuple[int, int, bool]


class Draft:
    """Where q does not matter there is no head, and every row counts as one that passes it."""

    def __init__(self, problem: Problem, head: Condition | None, start: Rule | None) -> None:
        self.database, self.positive, self.head = problem.database, problem.positive, head
        m = len(self.database)
        self.right = head.rows(self.database) if head else np.ones(m, dtype=bool)
        self.failures = np.zeros(m, dtype=np.int32)
        self.body: dict[str, Condition] = {}
        self.p, self.q = int(self.right.sum()), int(m - self.right.sum())
        for condition in () if start is None else start.body if head else start.conditions:
            self.put(condition.attribute, condition)

    @property
    def size(self) -> int:
        return len(self.body) + (self.head is not None)

    def put(self, name: str, condition: Condition | None) -> None:
        if name in self.body:
            self.failures -= ~self.body.pop(name).rows(self.database)
        if condition is not None:
            self.body[name] = condition
            self.failures += ~condition.rows(self.database)
        passing = self.failures == 0
        self.p = int(np.count_nonzero(passing & self.right))
        self.q = int(np.count_nonzero(passing)) - self.p

    def options(self, name: str, penalty: float) -> Worths:
        """A covered row is worth 1, and a counterexample costs `penalty`."""
        column, own = column_of(self.database, name), self.body.get(name)
        rows = np.flatnonzero(self.failures == (0 if own is None else ~own.rows(self.database)))
        codes, v = column.dense(len(self.database)) + 1, len(column.attribute.domain)
        sums = np.bincount(codes[rows], np.where(self.right[rows], 1.0, -penalty), v + 1)
        if column.attribute.numeric:
            best = _best_interval(sums[1:], nulls=not codes.all(), positive=self.positive)
        else:
            best = _best_value(sums[1:], np.bincount(codes, minlength=v + 1) > 0, self.positive)
        return Worths(self.p - penalty * self.q, float(sums.sum()), float(best[0]), best[1:])

    def take(self, attribute: Attribute, options: Worths) -> None:
        self.put(attribute.name, condition_on(attribute, *options.codes))

    def rule(self, pinned: str | None) -> Rule:
        conditions = [*self.body.values(), *([self.head] if self.head else [])]
        conditions.sort(key=lambda condition: position_of(self.database, condition.attribute))
        return assemble(conditions, self.head.attribute if self.head else pinned)


def _best_value(
    sums: NDArray[Any], held: NDArray[np.bool_], positive: bool
) -> tuple[float, int, int, bool]:
    """`held` says whether any row holds null, and then each value."""
    nulls, seen = held[0], held[1:]
    equal = np.where(seen & (np.count_nonzero(held) == 1), -inf, sums)
    unequal = np.where((seen | nulls) & (not positive), sums.sum() - sums, -inf)
    negated = bool(unequal.max() > equal.max())
    code = int((unequal if negated else equal).argmax())
    return max(equal[code], unequal[code]), code, code, negated


def _best_interval(sums: NDArray[Any], nulls: bool, positive: bool) -> tuple[float, int, int, bool]:
    before, last = np.concatenate([[0], np.cumsum(sums)]), len(sums) - 1
    total, (kept, low, high) = before[-1], _best_run(before)
    found = [(kept, low, high, False)]
    if (low, high) == (0, last) and not nulls:
        # The whole range is trivial. The next best run then reaches one of its ends.
        found = [(-inf, 0, 0, False)]
        if last:
            high, low = int(before[1:-1].argmax()), int(before[1:-1].argmin()) + 1
            found = [(before[high + 1], 0, high, False), (total - before[low], low, last, False)]
    if not positive:
        spared, low, high = _best_run(-before)
        found.append((total + spared, low, high, True))
    return max(found, key=lambda option: option[0])


def _best_run(before: NDArray[Any]) -> tuple[float, int, int]:
    """The run of values with the highest sum, given the sum before each."""
    runs = before[1:] - np.minimum.accumulate(before[:-1])
    high = int(runs.argmax())
    return runs[high], int(before[: high + 1].argmin()), high

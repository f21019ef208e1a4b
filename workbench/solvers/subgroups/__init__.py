"""The best rules of a table, one for each head and set of body attributes.

All heads and sets share one floor: the worst of the best n so far. Bodies of one condition are done
for every head before those of two, so the floor is high when the real work begins.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from typing import NamedTuple

import numpy as np

from workbench.model import Condition, Problem
from workbench.model.column import Ints
from workbench.model.database import position_of
from workbench.model.measures import Measure
from workbench.model.problem import inequalities
from workbench.solvers.common.frontier import frontier
from workbench.solvers.common.jit import resume
from workbench.solvers.common.run import Run
from workbench.solvers.subgroups.bars import NO_TIE, STEEP
from workbench.solvers.subgroups.boxes import Boxes
from workbench.solvers.subgroups.ledger import Ledger
from workbench.solvers.subgroups.scoring import Scoring, scoring
from workbench.solvers.subgroups.selectors import bitset, selectors_of
from workbench.solvers.subgroups.walk import DONE, Walk, walk_on

_TURN = 5_000_000
_LONGEST_BODY = 62
"""Subsets of a body are the bits of a word. The work doubles with each condition long before."""


class Found(NamedTuple):
    """A body: for each attribute's position, the lowest and the highest code that it accepts."""

    value: Fraction
    p: int
    q: int
    head: Condition
    body: dict[int, tuple[int, int]]


@dataclass
class _Head:
    condition: Condition
    positives: int
    scoring: Scoring
    hope: Fraction
    """The value of a rule that covers all the positives, and nothing else."""
    options: Ints | None = None
    ledger: Ledger | None = None


class Miner:
    """`best()` is valid at every moment, and complete for bodies of up to `complete` conditions.

    `thresholds` holds the table and what every rule must meet. `heads` are conditions, each with
    the number of its rows.
    """

    def __init__(
        self,
        thresholds: Problem,
        heads: Sequence[tuple[Condition, int]],
        measure: Measure,
        n: int,
        up: Fraction,
        run: Run,
    ) -> None:
        self._problem, self._n, self._up, self._run = thresholds, n, up, run
        self._m, self._need = len(thresholds.database), frontier(thresholds)
        self._found: dict[tuple[Condition, tuple[int, ...]], Found] = {}
        self._floor: Found | None = None
        self.complete = 0
        possible = [(head, rows) for head, rows in heads if self._need[0] <= rows < self._m]
        scorings = {rows: scoring(measure, self._m, rows, up) for rows in {r for _, r in possible}}
        hopes = {rows: each.unit * each.score(rows, 0) for rows, each in scorings.items()}
        rank = {rows: i for i, rows in enumerate(sorted(hopes, key=lambda r: (-hopes[r], -r)))}
        possible.sort(key=lambda head: rank[head[1]])
        self._heads = [_Head(head, rows, scorings[rows], hopes[rows]) for head, rows in possible]

    def best(self) -> list[Found]:
        """Of equal values, the rule with more rows comes first, and then the one found first."""
        return sorted(self._found.values(), key=lambda f: f[:2], reverse=True)[: self._n]

    def most_hopeful(self) -> int | None:
        """The rows of the head that could still give the best rule, if any is open."""
        return self._heads[0].positives if self._heads else None

    def search(self, longest_body: int) -> None:
        database = self._problem.database
        width = min(longest_body, len(database.attributes) - 1, _LONGEST_BODY)
        if self._heads and width > 0:
            self._selectors = s = selectors_of(database, int(self._need[0]), self._run)
            self._walk = Walk.of(s, self._need, width, news=16 + min(self._n, 1 << 16) // 8)
            self._boxes = Boxes.of(s, width)
            self._walk.aim.slope, self._walk.aim.intercept = _line_below(self._problem, self._need)
            for length in range(1, width + 1):
                self._heads = [h for h in self._contenders() if self._walked(h, length, width)]
                self.complete = length
        self._heads, self.complete = [], longest_body

    def _contenders(self) -> Iterator[_Head]:
        for head in self._heads:
            if self._floor is not None and (head.hope, head.positives) <= self._floor[:2]:
                return
            yield head

    def _walked(self, head: _Head, length: int, width: int) -> bool:
        """Walk the bodies of one length. Returns whether longer ones could be of use."""
        s, w, database = self._selectors, self._walk, self._problem.database
        if head.options is None or head.ledger is None:
            own = position_of(database, head.condition.attribute)
            head.options, head.ledger = np.flatnonzero(s.attribute != own), Ledger.empty(width)
        negatives = self._m - head.positives
        empty = head.scoring.score(head.positives, negatives)
        w.head[:] = bitset(head.condition.rows(database))
        w.subsets[0] = empty.as_integer_ratio()
        w.options[0, : len(head.options), 0] = head.options
        w.now.length, w.now.depth, w.now.offered, w.now.leaves = length, -1, len(head.options), 0
        w.aim.a, w.aim.b, w.aim.c, w.aim.d, w.aim.e, _ = head.scoring
        w.aim.up_above, w.aim.up_below = self._up.as_integer_ratio()
        w.aim.last, outcome = length == width, None
        while outcome != DONE:
            if head.ledger.fill.used == len(head.ledger.sets):
                head.ledger = head.ledger.larger()
            self._set_floor(head.scoring, empty)
            arguments = s, w, self._boxes, head.ledger, negatives
            outcome = resume(self._run, w.now, _TURN, walk_on, *arguments)
            self._take_news(head, head.ledger, length)
        head.options = w.options[0, : w.untried[0, 1], 0].copy()
        return bool(w.now.leaves)

    def _set_floor(self, scores: Scoring, empty: Fraction) -> None:
        aim, level, p = self._walk.aim, empty * self._up, NO_TIE
        if self._floor is not None and self._floor.value / scores.unit > level:
            level, p = self._floor.value / scores.unit, self._floor.p
        # The lift of another head can be a long fraction here. A little lower is safe.
        finest = (scores.d * self._m + scores.e) * self._up.numerator
        if level.denominator > finest:
            level, p = Fraction(floor(level * finest), finest), 0
        reach = level / self._up
        if reach.denominator > finest:
            reach = Fraction(floor(reach * finest), finest)
        aim.floor_above, aim.floor_below, aim.floor_p = *level.as_integer_ratio(), p
        aim.reach_above, aim.reach_below = reach.as_integer_ratio()

    def _take_news(self, head: _Head, ledger: Ledger, length: int) -> None:
        w = self._walk
        for at in w.news[: w.now.news].tolist():
            p, q = ledger.counts[at].tolist()
            attributes, spans = ledger.sets[at, :length].tolist(), ledger.spans[at].tolist()
            body = {j: (low, high) for j, (low, high) in zip(attributes, spans, strict=False)}
            value = head.scoring.unit * head.scoring.score(p, q)
            self._found[head.condition, tuple(body)] = Found(value, p, q, head.condition, body)
        if w.now.news and len(self._found) >= self._n + (self._floor is not None) * (self._n // 16):
            best = self.best()
            self._found = {(each.head, tuple(each.body)): each for each in best}
            self._floor = best[-1]
        w.now.news = 0


def _line_below(problem: Problem, need: Ints) -> tuple[int, int]:
    """`Aim.slope` and `Aim.intercept`. The slope is rounded, and the intercept is then exact."""
    slopes = [STEEP * b // a if a else STEEP**2 for a, b, _ in inequalities(problem) if b]
    if not slopes:
        return 0, 0
    slope, reachable = min(max(*slopes, 1), STEEP**2), np.flatnonzero(need < len(need))
    return slope, int((STEEP * need[reachable] - slope * reachable).min())

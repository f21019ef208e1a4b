"""The Python side of a *walk*: the compiled search through all bodies of one length, for one head.

A `Walker` sets a walk up, and gives it turns, since compiled code must return now and then for the
time limit. Between turns it hands on the *entrants*, the rules that have passed the *floor* (the
worst of the top rules so far), and takes up the floor if that has risen.

A head's *positives* are the rows that satisfy it. p and q are the rows that a rule covers, and its
counterexamples. `up` is the factor by which a rule must improve on its shorter forms.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import floor

import numpy as np

from workbench.model import Condition, Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities
from workbench.solvers.common.frontier import intercept
from workbench.solvers.common.jit import Entry
from workbench.solvers.common.run import Run
from workbench.solvers.subgroups.box_arrays import Boxes
from workbench.solvers.subgroups.cutoffs import NO_TIE, STEEP, Aim
from workbench.solvers.subgroups.lanes import Lane, Noted
from workbench.solvers.subgroups.memo import Memo
from workbench.solvers.subgroups.scoring import Scoring
from workbench.solvers.subgroups.selectors import Selectors, bitset
from workbench.solvers.subgroups.walk import END, Walk

_FIRST_TURN, _TURN = 20_000, 5_000_000
_LONG_WALK, _LANES = 30_000_000, 8
"""After so much work, a walk is cut into so many parts, which threads can share."""


@dataclass
class Head:
    """`options` and `memo` carry what one length of bodies has shown on to the next."""

    condition: Condition
    positives: int
    scoring: Scoring
    optimum: Fraction
    """The value of a rule that covers all the positives, and nothing else."""
    options: Ints | None = None
    """The conditions that can still be part of a body, by their numbers in `Selectors`."""
    memo: Memo | None = None
    """The best rule on each set of attributes."""


class Walker:
    """`floor` is the value and the p that a rule must pass, if any. It may rise at any time."""

    def __init__(
        self, problem: Problem, need: Ints, s: Selectors, width: int, run: Run, entrants: int
    ) -> None:
        """`need[q]` is the least p that meets the thresholds, and `width` the longest body. A turn
        ends early once it has so many `entrants`."""
        self._database, self._selectors, self._width, self._run = problem.database, s, width, run
        self._walk, self._boxes = Walk.of(s, need, width, entrants), Boxes.of(s, width)
        if slope := _steepest_slope(problem):
            self._walk.aim.slope, self._walk.aim.intercept = slope, intercept(need, STEEP, slope)
        self.floor: tuple[Fraction, int] | None = None
        self.reached_a_body = False
        """In the last walk. If not, no longer one can pass the cutoff either."""

    def walk(self, head: Head, length: int, up: Fraction, last: bool) -> Iterator[list[Noted]]:
        """Yields the entrants after each turn. `last` says that no longer bodies follow."""
        negatives = len(self._database) - head.positives
        empty = head.scoring.score(head.positives, negatives)
        self._set_up(head, length, empty, up, last)
        first = Lane(self._walk, self._boxes, head.memo or Memo.empty(self._width))
        lanes, shorter, began = [first], int(first.memo.fill.used), self._run.work
        self.reached_a_body = False
        while lanes:
            for lane in lanes:
                self._set_floor(lane.walk.aim, head.scoring, empty, up)
            self._give_turns(lanes, negatives)
            entrants = [rule for lane in lanes for rule in lane.entrants()]
            yield entrants
            for lane in (lane for lane in lanes if lane.is_done):
                self.reached_a_body |= bool(lane.walk.now.leaves)
                if lane is not first and not last:  # Longer bodies need all that it has noted.
                    for entry in range(shorter, lane.memo.fill.used):
                        first.learn(lane.noted(entry), head.scoring)
            lanes = [lane for lane in lanes if not lane.is_done]
            if self._run.work - began > _LONG_WALK:
                for lane, rule in product(lanes, entrants):
                    lane.learn(rule, head.scoring)
                _fill_up(lanes)
        head.memo = first.memo
        # A condition that was of no use as the first of this length is of none in a longer body.
        head.options = self._walk.options[0, : self._walk.untried[0, END], 0].copy()

    def _give_turns(self, lanes: list[Lane], negatives: int) -> None:
        # Short at first, while the walk may still be plain Python.
        work, waiting = min(_FIRST_TURN + self._walk.now.work // 2, _TURN), iter(lanes)

        def take_turns() -> None:
            for lane in waiting:
                lane.turn(self._run, work, self._selectors, negatives)

        self._run.check(0)
        is_worth_threads = len(lanes) > 1 and not Entry.is_barred
        self._run.together(take_turns, min(self._run.jobs, len(lanes)) if is_worth_threads else 1)

    def _set_up(self, head: Head, length: int, empty: Fraction, up: Fraction, last: bool) -> None:
        w = self._walk
        assert head.options is not None
        w.head[:] = bitset(head.condition.rows(self._database))
        w.subsets[0] = empty.as_integer_ratio()
        w.options[0, : len(head.options), 0] = head.options
        w.now.length, w.now.depth, w.now.offered, w.now.leaves = length, -1, len(head.options), 0
        w.aim.a, w.aim.b, w.aim.c, w.aim.d, w.aim.e = head.scoring[:5]
        w.aim.up_above, w.aim.up_below = up.as_integer_ratio()
        w.aim.last = last
        self._boxes.now.nodes = 0

    def reaches(self, head: Head, attributes: Collection[int], value: Fraction) -> bool:
        """Has a body on two or more of the attributes, but not all, at least this value?"""
        options = np.flatnonzero(np.isin(self._selectors.attribute, list(attributes)))
        self.floor = value, 0
        for length in range(2, len(attributes)):
            fresh = Head(head.condition, head.positives, head.scoring, head.optimum, options)
            if any(self.walk(fresh, length, Fraction(1), last=True)):
                return True
        return False

    def _set_floor(self, aim: Aim, scores: Scoring, empty: Fraction, up: Fraction) -> None:
        """Put the floor in the head's own scores. No rule counts that does not improve on the
        `empty` body."""
        level, p = empty * up, NO_TIE
        if self.floor is not None and self.floor[0] / scores.unit > level:
            level, p = self.floor[0] / scores.unit, self.floor[1]
        # Another head's lift, or a pretended floor, can be a long fraction. A little lower is safe.
        finest = scores.finest
        if level.denominator > finest:
            level, p = Fraction(floor(level * finest), finest), 0
        reach = level / up
        if reach.denominator > finest:
            reach = Fraction(floor(reach * finest), finest)
        aim.floor_above, aim.floor_below, aim.floor_p = *level.as_integer_ratio(), p
        aim.reach_above, aim.reach_below = reach.as_integer_ratio()


def _fill_up(lanes: list[Lane]) -> None:
    """Split each lane once at most, so that none is cut to shreds."""
    for lane in list(lanes):
        if len(lanes) < _LANES and (other := lane.split()) is not None:
            lanes.append(other)


def _steepest_slope(problem: Problem) -> int:
    """What a counterexample costs in covered rows, in 1/STEEP, by the strictest threshold."""
    slopes = [STEEP * b // a if a else STEEP**2 for a, b, _ in inequalities(problem) if b]
    return min(max(*slopes, 1), STEEP**2) if slopes else 0

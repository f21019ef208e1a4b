"""The Python side of a walk: setting it up for a head, and giving it turns."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import floor

import numpy as np

from workbench.model import Condition, Problem
from workbench.model.column import Ints
from workbench.model.problem import inequalities
from workbench.solvers.common.jit import resume
from workbench.solvers.common.run import Run
from workbench.solvers.subgroups.bars import NO_TIE, STEEP
from workbench.solvers.subgroups.boxes import Boxes
from workbench.solvers.subgroups.ledger import Ledger
from workbench.solvers.subgroups.scoring import Scoring
from workbench.solvers.subgroups.selectors import Selectors, bitset
from workbench.solvers.subgroups.walk import DONE, Walk, walk_on

_TURN = 5_000_000


@dataclass
class Head:
    """`options` and `ledger` carry what one length of bodies has shown on to the next."""

    condition: Condition
    positives: int
    scoring: Scoring
    hope: Fraction
    """The value of a rule that covers all the positives, and nothing else."""
    options: Ints | None = None
    ledger: Ledger | None = None


class Walker:
    """`floor` is the value and the p that a rule must pass, if any. It may rise at any time."""

    def __init__(
        self, problem: Problem, need: Ints, s: Selectors, width: int, news: int, run: Run
    ) -> None:
        self._database, self._selectors, self._width, self._run = problem.database, s, width, run
        self._walk, self._boxes = Walk.of(s, need, width, news), Boxes.of(s, width)
        self._walk.aim.slope, self._walk.aim.intercept = _line_below(problem, need)
        self.floor: tuple[Fraction, int] | None = None

    @property
    def reached_a_body(self) -> bool:
        """In the last walk. If not, no longer one can pass the bar either."""
        return bool(self._walk.now.leaves)

    def walk(self, head: Head, length: int, up: Fraction, last: bool) -> Iterator[list[int]]:
        """After each turn, yields the entries of the head's ledger that are above the bar."""
        w, negatives = self._walk, len(self._database) - head.positives
        assert head.options is not None
        head.ledger = head.ledger or Ledger.empty(self._width)
        empty = head.scoring.score(head.positives, negatives)
        w.head[:] = bitset(head.condition.rows(self._database))
        w.subsets[0] = empty.as_integer_ratio()
        w.options[0, : len(head.options), 0] = head.options
        w.now.length, w.now.depth, w.now.offered, w.now.leaves = length, -1, len(head.options), 0
        w.aim.a, w.aim.b, w.aim.c, w.aim.d, w.aim.e = head.scoring[:5]
        w.aim.up_above, w.aim.up_below = up.as_integer_ratio()
        w.aim.last, self._boxes.now.nodes, outcome = last, 0, None
        while outcome != DONE:
            if head.ledger.fill.used == len(head.ledger.sets):
                head.ledger = head.ledger.larger()
            self._set_floor(head.scoring, empty, up)
            w.now.news, arguments = 0, (self._selectors, w, self._boxes, head.ledger, negatives)
            outcome = resume(self._run, w.now, _TURN, walk_on, *arguments)
            yield w.news[: w.now.news].tolist()
        head.options = w.options[0, : w.untried[0, 1], 0].copy()

    def reaches(self, head: Head, attributes: Collection[int], value: Fraction) -> bool:
        """Has a body on two or more of the attributes, but not all, at least this value?"""
        options = np.flatnonzero(np.isin(self._selectors.attribute, list(attributes)))
        self.floor = value, 0
        for length in range(2, len(attributes)):
            fresh = Head(head.condition, head.positives, head.scoring, head.hope, options)
            if any(self.walk(fresh, length, Fraction(1), last=True)):
                return True
        return False

    def _set_floor(self, scores: Scoring, empty: Fraction, up: Fraction) -> None:
        aim, level, p = self._walk.aim, empty * up, NO_TIE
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


def _line_below(problem: Problem, need: Ints) -> tuple[int, int]:
    """`Aim.slope` and `Aim.intercept`. The slope is rounded, and the intercept is then exact."""
    slopes = [STEEP * b // a if a else STEEP**2 for a, b, _ in inequalities(problem) if b]
    if not slopes:
        return 0, 0
    slope, reachable = min(max(*slopes, 1), STEEP**2), np.flatnonzero(need < len(need))
    return slope, int((STEEP * need[reachable] - slope * reachable).min())

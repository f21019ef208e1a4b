"""A *lane* is a part of one walk through a head's bodies, with arrays of its own.

A long walk is cut into several. They take their turns in step, and hear of each other's rules only
between turns. So any number of threads can run them, and what they find does not depend on it.

Each has a *memo* of the best rule on each set of attributes. p and q are the rows that a rule
covers and its counterexamples.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workbench.solvers.common.jit import resume
from workbench.solvers.common.outcomes import DONE
from workbench.solvers.common.records import cloned
from workbench.solvers.common.run import Run
from workbench.solvers.subgroups.box_arrays import Boxes
from workbench.solvers.subgroups.memo import Memo, entry_for, find, index_all
from workbench.solvers.subgroups.scoring import Scoring
from workbench.solvers.subgroups.selectors import Selectors
from workbench.solvers.subgroups.walk import NEXT, STOP, Walk, walk_on


class Noted(NamedTuple):
    """A rule in a memo. Its body has, for each attribute, the lowest and highest value accepted."""

    p: int
    q: int
    body: dict[int, tuple[int, int]]


@dataclass
class Lane:
    walk: Walk
    boxes: Boxes
    memo: Memo
    is_done: bool = False

    def turn(self, run: Run, work: int, selectors: Selectors, negatives: int) -> None:
        """`negatives` is the number of rows that fail the head."""
        self._make_room()
        self.walk.now.entrants = 0
        arguments = selectors, self.walk, self.boxes, self.memo, negatives
        self.is_done = resume(run, self.walk.now, work, walk_on, *arguments) == DONE

    def entrants(self) -> list[Noted]:
        """The rules of its last turn that may be among the top ones."""
        entries = self.walk.entrants[: self.walk.now.entrants].tolist()
        return [self.noted(entry) for entry in dict.fromkeys(entries)]

    def noted(self, entry: int) -> Noted:
        attributes = self.memo.sets[entry, : self.walk.now.length].tolist()
        spans = map(tuple, self.memo.spans[entry].tolist())
        return Noted(*self.memo.counts[entry].tolist(), dict(zip(attributes, spans, strict=False)))  # type: ignore[call-arg]

    def learn(self, rule: Noted, scoring: Scoring) -> None:
        """Enter another lane's rule, unless the memo has as good a one on those attributes."""
        self._make_room()
        index_all(self.memo)
        key = np.array([*rule.body, -1])
        if (known := find(self.memo, key)) >= 0:
            p, q = self.memo.counts[known].tolist()
            if (scoring.score(p, q), p) >= (scoring.score(rule.p, rule.q), rule.p):
                return
        entry = entry_for(self.memo, key)
        self.memo.counts[entry] = rule.p, rule.q
        self.memo.spans[entry, : len(rule.body)] = list(rule.body.values())

    def split(self) -> "Lane | None":
        """Give away half of the untried conditions nearest to the root. If there are none, give
        away the largest part of the search for intervals."""
        untried, nodes = self.walk.untried, self.boxes.now.nodes
        depth = next(
            (d for d in range(self.walk.now.depth + 1) if untried[d, NEXT] < untried[d, STOP]), None
        )
        if depth is None and nodes < 2:
            return None
        other = Lane(cloned(self.walk), cloned(self.boxes), cloned(self.memo))
        if depth is None:
            self.boxes.stack[: nodes - 1] = other.boxes.stack[1:nodes]
            self.boxes.now.nodes, other.boxes.now.nodes = nodes - 1, 1
        else:
            middle = (untried[depth, NEXT] + untried[depth, STOP]) // 2
            untried[depth, STOP] = other.walk.untried[depth, NEXT] = middle
            other.walk.now.depth, other.boxes.now.nodes = depth, 0
        return other

    def _make_room(self) -> None:
        if self.memo.fill.used == len(self.memo.sets):
            self.memo = self.memo.larger()

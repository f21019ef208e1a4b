"""The best n rules of a table, with at most one for each head and set of body attributes.

This is top-k subgroup discovery by branch and bound with optimistic estimates (Wrobel, 1997). A
rule counts only if it *improves* on its shorter forms (Bayardo, Agrawal and Gunopulos, 1999): its
value must exceed `up` times that of the best rule on any fewer of its attributes. p is the number
of rows that a rule covers, and q that of its counterexamples.

The *floor* is the worst of the best n so far, which a new rule must pass. Bodies of one condition
are done for every head before those of two, so the floor is high when the real work begins.

If it stays low, columns of noise can take for ever, and hide strong rules behind them. So a search
that drags on begins again with a *pretended* floor, and lowers that in halves down to the real one.

Where rules with the same *cover*, the rows that satisfy body and head, count once, the floor is
the n-th best cover. It then rises only between walks: during one, a rule may give way to a better
one on the same attributes, whose cover is counted already, and the floor would have been too high.

A numeric attribute with many values is *open*: its interval is chosen last, by `boxes.py`.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from workbench.model import Condition, Problem
from workbench.model.database import column_of, position_of
from workbench.model.measures import Measure
from workbench.solvers.common.frontier import frontier
from workbench.solvers.common.run import Run
from workbench.solvers.subgroups.cutoffs import NO_TIE
from workbench.solvers.subgroups.lanes import Noted
from workbench.solvers.subgroups.scoring import scoring
from workbench.solvers.subgroups.selectors import selectors_of
from workbench.solvers.subgroups.walker import Head, Walker

_PATIENCE = 500_000_000
"""The work after which a search counts as dragging on."""
_MOST_HALVINGS = 10
_LONGEST_BODY = 62
"""Subsets of a body are the bits of a word. The work doubles with each condition long before."""

_Key = tuple[Condition, tuple[int, ...]]
"""A head, and the attributes of a body."""


class Subgroup(NamedTuple):
    """A body: for each attribute's position, the lowest and the highest code that it accepts."""

    value: Fraction
    p: int
    q: int
    head: Condition
    body: dict[int, tuple[int, int]]


class Miner:
    """`best()` is valid at every moment. It lacks no body of up to `complete` conditions, and no
    rule with a value above `settled`, which is None once nothing is missing.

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
        distinct: bool = False,
    ) -> None:
        self.distinct = distinct
        self._covers: dict[Hashable, bytes] = {}
        self._problem, self._n, self._up, self._run = thresholds, n, up, run
        self._m, self._need = len(thresholds.database), frontier(thresholds)
        self._found: dict[_Key, Subgroup] = {}
        self._unsettled: set[_Key] = set()
        """If `distinct`: the rules of the current walk, which may still give way."""
        self._floor: Subgroup | None = None
        self._pretended: Fraction | None = None
        self.complete = 0
        possible = [(head, rows) for head, rows in heads if self._need[0] <= rows < self._m]
        scorings = {rows: scoring(measure, self._m, rows, up) for rows in {r for _, r in possible}}
        optima = {rows: each.unit * each.score(rows, 0) for rows, each in scorings.items()}
        rank = {rows: i for i, rows in enumerate(sorted(optima, key=lambda r: (-optima[r], -r)))}
        possible.sort(key=lambda head: rank[head[1]])
        self._heads = [Head(head, rows, scorings[rows], optima[rows]) for head, rows in possible]
        self.settled = max(optima.values(), default=None)

    def best(self) -> list[list[Subgroup]]:
        """A list for each place: its rule, and if `distinct` the others with that cover, as far as
        they are as good as the last place. Of equal values, the rule with more rows comes first,
        and then the one found first."""
        ranked = sorted(self._found.values(), key=lambda f: f[:2], reverse=True)
        if not self.distinct:
            return [[each] for each in ranked[: self._n]]
        places: dict[bytes, list[Subgroup]] = {}
        last = None
        for each in ranked:
            if last is None:
                places.setdefault(self.cover(each), []).append(each)
                last = each if len(places) == self._n else None
            elif each[:2] < last[:2]:
                break
            elif self.cover(each) in places:
                places[self.cover(each)].append(each)
        return list(places.values())

    def cover(self, rule: Subgroup) -> bytes:
        """A digest of the rows that it covers."""
        key, database = (rule.head, *rule.body.items()), self._problem.database
        if key not in self._covers:
            rows = rule.head.rows(database)
            for j, (low, high) in rule.body.items():
                codes = column_of(database, database.names[j]).dense(self._m)
                rows = rows & (low <= codes) & (codes <= high)
            self._covers[key] = blake2b(np.packbits(rows).tobytes()).digest()
        return self._covers[key]

    def search(self, longest_body: int) -> None:
        database = self._problem.database
        self._width = min(longest_body, len(database.attributes) - 1, _LONGEST_BODY)
        if self._heads and self._width > 0:
            self._selectors = s = selectors_of(database, int(self._need[0]), self._run)
            shared = self._problem, self._need, s, self._width, self._run
            self._walker = Walker(*shared, entrants=16 + min(self._n, 1 << 16) // 8)
            # For questions about a rule's shorter forms, while the first is in mid-walk.
            self._second_walker = Walker(*shared, entrants=1)
            self._open = set(s.attribute[s.axis >= 0].tolist())
            # Only a body with two open attributes or more can make the search drag on.
            if min(len(self._open), self._width) > 1:
                self._search_with_patience()
            else:
                self._pass(None)
        self.settled = None

    def _search_with_patience(self) -> None:
        with self._run.at_most(_PATIENCE + 100 * self._selectors.codes.size):
            self._pass(None)
            return
        # The work ran out, and `at_most` has left the block.
        while self._unsettled:
            del self._found[self._unsettled.pop()]
        for _ in range(_MOST_HALVINGS):
            assert self.settled is not None
            real = Fraction(0) if self._floor is None else self._floor.value
            if 4 * (self.settled - real) <= abs(real):
                break
            pretended = (self.settled + real) / 2
            self._pass(pretended)
            self.settled = pretended
        self._pass(None)

    def _pass(self, pretended: Fraction | None) -> None:
        """Find every rule above the floor: the real one, or `pretended` if that is higher."""
        self._pretended = pretended
        self._raise_floor()
        heads = [replace(head) for head in self._heads]  # Copies, with empty memos.
        for length in range(1, self._width + 1):
            heads = [head for head in self._contenders(heads) if self._walk(head, length)]
            if pretended is None:
                self.complete = max(self.complete, length)

    def _raise_floor(self) -> None:
        floors = []
        if self._floor is not None:
            # A rule that ties with the last place may have its cover, and must be found.
            p = self._floor.p - 1 if self.distinct else self._floor.p
            floors.append((self._floor.value, p))
        if self._pretended is not None:
            floors.append((self._pretended, NO_TIE))  # So large a p that no tie passes.
        self._walker.floor = max(floors, default=None)

    def _contenders(self, heads: list[Head]) -> Iterator[Head]:
        """The heads, as long as a perfect rule for the next one would pass the floor."""
        for head in heads:
            floor = self._walker.floor
            if floor is not None and (head.optimum, head.positives) <= floor:
                return
            yield head

    def _walk(self, head: Head, length: int) -> bool:
        """Go through the bodies of one length. Returns whether longer ones could be of use."""
        if head.options is None:
            own = position_of(self._problem.database, head.condition.attribute)
            head.options = np.flatnonzero(self._selectors.attribute != own)
        for entrants in self._walker.walk(head, length, self._up, last=length == self._width):
            for rule in entrants:
                self._offer(head, rule)
            if entrants and not self.distinct:
                self._keep_the_best()
        if self._unsettled:
            self._unsettled.clear()
            self._keep_the_best()
        return self._walker.reached_a_body

    def _keep_the_best(self) -> None:
        # Sorting after every rule would be slow for a large n.
        spare = 0 if self._floor is None else self._n // 16
        if len(self._found) >= self._n + spare and len(best := self.best()) == self._n:
            self._found = {(each.head, tuple(each.body)): each for place in best for each in place}
            self._floor = best[-1][0]
            self._raise_floor()

    def _offer(self, head: Head, rule: Noted) -> None:
        """Keep the rule, unless a shorter form is nearly as good."""
        p, q, body = rule
        found = Subgroup(head.scoring.unit * head.scoring.score(p, q), p, q, head.condition, body)
        key = head.condition, tuple(body)
        if key in self._found and self._found[key][:2] >= found[:2]:
            return  # An earlier pass, or another part of this walk, got further.
        # The walk has compared it with all its shorter forms but those with two open attributes.
        in_doubt = len(body) > 2 and len(self._open & set(body)) > 1
        if not (in_doubt and self._second_walker.reaches(head, body, found.value / self._up)):
            self._found[key] = found
            if self.distinct:
                self._unsettled.add(key)

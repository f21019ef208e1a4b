"""What the bounds and probes derive (see solvers/pruning), in the encoding's terms."""

import numpy as np

from workbench.model import Problem, limits
from workbench.model.column import Ints, Mask
from workbench.solvers.common.outcomes import PAIRED, PAUSED, REFUTED
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import row_sums
from workbench.solvers.pruning import Root
from workbench.solvers.pruning.state import IN, OPEN, OUT, REJECT
from workbench.solvers.sat.known import Known, PairedSet


class Derivation:
    """`known` is None if the bounds alone show that the answer is NO."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self._root, self._run = Root(problem, run), run
        self.table, self.attributes = self._root.table, self._root.attributes
        self.known = self._settled()

    def suppose_left_out(self, attributes: Ints) -> Known | None:
        """What is known then. `known` stays as it is."""
        self._root.state.marks[self.table.first[attributes]] = OUT
        self._root.outcome = PAUSED
        return self._settled()

    def _settled(self) -> Known | None:
        root, t, s = self._root, self.table, self._root.state
        while root.outcome == PAUSED:
            root.advance()
        if root.outcome == REFUTED:
            return None
        choice, status = None, s.marks[t.first[:-1]]
        if root.outcome == PAIRED:
            choice = self._choice()
            if len(choice.attributes) < choice.wanted:
                return None
            status[status == OPEN] = IN
            status[choice.attributes] = OPEN
        missed = (s.marks == REJECT) | (np.arange(len(t.owner)) == t.first[t.owner])
        failures = row_sums(t, missed & (status == IN)[t.owner])
        dead = failures > 0
        dead[s.live[s.now.live :]] = True
        return Known(
            used={j: bool(status[j] == IN) for j in np.flatnonzero(status).tolist()},
            rejected=dict(zip(*(x.tolist() for x in _marked(s.marks)), strict=True)),
            dead=set(np.flatnonzero(dead).tolist()),
            excluded=set(np.flatnonzero(failures > 1).tolist()),
            cover=int(s.now.target),
            choice=choice,
        )

    def _choice(self) -> PairedSet:
        partners, d = self._root.bounds.partners, int(self._root.state.now.spare)
        n, pairs = partners.listed.attributes, partners.pairs[: partners.listed.pairs]
        # An attribute with fewer than d − 1 partners is in the rule, and no longer a partner.
        while not (stay := (np.bincount(pairs.ravel(), minlength=n) >= d - 1)[pairs].all(1)).all():
            self._run.check(10 * len(pairs))
            pairs = pairs[stay]
        places, pairs = np.unique(pairs, return_inverse=True)
        limits.CELLS.check(len(places) ** 2, "the table of conflicts would have")
        paired = np.zeros((len(places), len(places)), dtype=bool)
        paired[tuple(pairs.reshape(-1, 2).T)] = True
        paired |= paired.T
        attributes = partners.attributes[places]
        order = np.argsort(attributes)
        paired = paired[order][:, order]
        return PairedSet(d, attributes[order], paired, _groups(paired, self._run))


def _marked(marks: Ints) -> tuple[Ints, Mask]:
    slots = np.flatnonzero(marks)
    return slots, marks[slots] == REJECT


def _groups(paired: Mask, run: Run) -> Ints:
    """A group for each attribute, such that partners never share one.

    Next comes the attribute that has partners in the most groups, and it joins the first that it
    may (Brélaz's DSATUR).
    """
    n = len(paired)
    group, urgency = np.zeros(n, dtype=np.int64), paired.sum(axis=1)
    barred = np.zeros((int(urgency.max(initial=0)) + 1, n), dtype=bool)
    for _ in range(n):
        run.check(4 * n)
        j = int(urgency.argmax())
        group[j] = barred[:, j].argmin()
        urgency += n * (paired[j] & ~barred[group[j]])
        barred[group[j]] |= paired[j]
        urgency[j] = -2 * n * n
    return group

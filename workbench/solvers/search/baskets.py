"""Running the itemset search, on the problems that it suits."""

from copy import copy

import numpy as np

from workbench.model import Database, Equals, Problem, Rule
from workbench.model.column import NULL, Ints
from workbench.model.database import cells_of
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.frontier import counts_counterexamples, least_cover
from workbench.solvers.common.jit import resume, turn_length
from workbench.solvers.common.outcomes import FOUND, FULL, REFUTED
from workbench.solvers.common.records import cloned, record, zeros
from workbench.solvers.common.run import Run
from workbench.solvers.search.contender import Divisible
from workbench.solvers.search.itemsets import END, NEXT, WANTED, Mine, MineCursor, mine


def frequent_items(problem: Problem, run: Run) -> Ints | None:
    """The frequent, non-trivial attributes, if the question is one about sets of items."""
    if counts_counterexamples(problem) or problem.head is not None:
        return None
    prepared = run.prepared(problem.database)
    frequent = prepared.valued >= least_cover(problem)
    if (frequent & (prepared.numeric | (prepared.domain_sizes > 1))).any():
        return None
    return np.flatnonzero(frequent & (prepared.valued < len(problem.database)))


class Items(Divisible):
    """Item i is the attribute columns[i]."""

    def __init__(self, problem: Problem, run: Run, columns: Ints, goal: Goal) -> None:
        self.database, self.run, self.columns = problem.database, run, columns
        self.goal = goal
        self.supports = run.prepared(self.database).valued[columns]
        self.at = record(
            MineCursor, t=least_cover(problem), k=problem.least_size, depth=-1, stop=len(columns)
        )
        self._is_whole = True
        self.refuted = len(columns) < problem.least_size
        self._mine: Mine | None = None

    def turn(self) -> Rule | None:
        x = self._mine = self._mine or self._laid_out()
        at, longest, outcome = x.at, list[int](), FOUND
        until = int(at.work) + turn_length(len(x.rows), int(at.work))
        while outcome == FOUND and (not longest or self.goal is Goal.MORE_CONDITIONS):
            outcome = resume(self.run, at, until - int(at.work), mine, x)
            if outcome == FOUND:
                longest = sorted(self.columns[x.chosen[: at.k]].tolist())
                if self.goal is Goal.MORE_CONDITIONS:
                    # If all items before it were searched, this one made the longest set longer
                    # by one, and can do no more.
                    at.k, at.depth, at.skip = at.k + 1, -1, self._is_whole
        self.refuted = outcome == REFUTED
        if outcome == FULL:
            pool, bits = zeros(2 * len(x.pool), 3), zeros(2 * len(x.bits))
            pool[: len(x.pool)], bits[: len(x.bits)] = x.pool, x.bits
            self._mine = x._replace(pool=pool, bits=bits)
        if not longest:
            return None
        chosen = (self.database.attributes[j] for j in longest)
        *body, head = (Equals(attribute.name, attribute.domain[0]) for attribute in chosen)
        return Rule(body, head)

    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        if harder.least_size > self.at.k:
            self.at.k, self.at.depth = harder.least_size, -1
        self.at.t = least_cover(harder)
        self.refuted |= len(self.columns) < harder.least_size

    def split(self) -> "Items | None":
        """The other search takes half of the items to come, or else the candidates that are left
        at the first level which has enough."""
        x, at = self._mine, self.at
        if x is None:
            return None
        first_to_come = max(at.done + 1, at.first)
        levels = x.levels[: max(at.depth, 0)]
        with_enough = np.flatnonzero(levels[:, END] - levels[:, NEXT] >= levels[:, WANTED])
        if at.stop - max(at.done, at.first) < 2 and not len(with_enough):
            return None
        self._is_whole = False
        other = copy(self)
        other._mine = cloned(x)
        other.at = other._mine.at
        if at.stop - max(at.done, at.first) >= 2:
            at.stop = other.at.first = (first_to_come + at.stop) // 2
            other.at.depth = -1
        else:
            other.at.depth = level = with_enough[0]
            x.levels[level, NEXT] = x.levels[level, END]
        return other

    def _laid_out(self) -> Mine:
        n, rows = len(self.columns), _holding_rows(self.database, self.columns)
        lengths = np.bincount(rows, minlength=len(self.database))
        begins, lines = np.cumsum(lengths) - lengths, min(8 * n + 2, 1024)
        return Mine(
            at=self.at,
            starts=np.concatenate([[0], np.cumsum(self.supports)]),
            rows=rows,
            order=np.argsort(-self.supports, kind="stable"),
            begins=begins,
            ends=begins.copy(),
            items=np.empty(len(rows), dtype=np.int32),
            tally=zeros(n),
            found=zeros(n + 1),
            line=zeros(n),
            chosen=zeros(n),
            levels=zeros(n + 1, 3),
            pool=zeros(lines, 3),
            bits=zeros(lines * (len(self.database) // 64 + 1)),
        )


def _listed(database: Database, columns: Ints) -> Ints:
    """The rows that the storage lists for these columns, end to end."""
    cells = cells_of(database)
    wanted = np.zeros(len(cells.defaults), dtype=bool)
    wanted[columns] = True
    listed: Ints = cells.rows[np.repeat(wanted, np.diff(cells.starts))]
    return listed


def _holding_rows(database: Database, columns: Ints) -> Ints:
    cells = cells_of(database)
    if (cells.defaults[columns] == NULL).all():
        return _listed(database, columns)
    everyone = np.arange(len(database), dtype=np.int32)
    parts = [cells.rows[cells.starts[j] : cells.starts[j + 1]] for j in columns]
    return np.concatenate(
        [
            part if cells.defaults[j] == NULL else np.delete(everyone, part)
            for j, part in zip(columns, parts, strict=True)
        ]
    )

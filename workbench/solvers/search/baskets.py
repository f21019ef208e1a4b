"""When the itemset search suits a problem, and running it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from workbench.model import Database, Equals, Problem, Rule
from workbench.model.column import NULL, Ints
from workbench.model.database import cells_of, null_counts
from workbench.solvers.common.frontier import counts_counterexamples, least_cover
from workbench.solvers.common.jit import launch
from workbench.solvers.common.run import OutOfTime, Run
from workbench.solvers.search.itemsets import Baskets, mine

# Where many items are each missing from few rows, rules are long and the counting bound wins.
_MANY_ITEMS = 26
_FEW_MISSES = 5


class Items(NamedTuple):
    """The frequent, non-trivial items. Item i is attribute columns[i], in the given rows."""

    columns: Ints
    starts: Ints
    rows: Ints
    per_row: Ints


def frequent_items(problem: Problem) -> Items | None:
    """The items to search among, or None if the problem is better left to branch and bound."""
    database, m = problem.database, len(problem.database)
    if counts_counterexamples(problem) or problem.head is not None:
        return None
    support = m - null_counts(database)
    frequent = np.flatnonzero(support >= least_cover(problem))
    if not all(database.attributes[j].boolean for j in frequent.tolist()):
        return None
    columns = frequent[support[frequent] < m]
    per_row = _row_lengths(database, columns)
    misses = len(columns) - per_row[per_row >= problem.least_size]
    if len(columns) > _MANY_ITEMS and misses.sum() < _FEW_MISSES * len(misses):
        return None
    starts = np.concatenate([[0], np.cumsum(support[columns])])
    return Items(columns, starts, _holding_rows(database, columns), per_row)


def grow(problem: Problem, items: Items, run: Run, longest: bool) -> Iterator[Rule]:
    """Yield a solution if there is one; with `longest`, the longest found in time."""
    n = len(items.columns)
    if n < problem.least_size:
        return
    ends = np.cumsum(items.per_row) - items.per_row
    baskets = Baskets(ends.copy(), ends, np.empty(len(items.rows), dtype=np.int32))
    order = np.argsort(-np.diff(items.starts), kind="stable")
    best, counts = np.zeros(n, dtype=np.int64), np.zeros(2, dtype=np.int64)
    wanted = least_cover(problem), problem.least_size, longest
    late = False
    try:
        launch(run, mine, items.starts, items.rows, order, baskets, *wanted, best, counts, run.stop)
    except OutOfTime:
        late = True
    run.stats["nodes"] += int(counts[0])
    if counts[1]:
        chosen = (problem.database.attributes[j] for j in sorted(items.columns[best[: counts[1]]]))
        *body, head = (Equals(attribute.name, attribute.domain[0]) for attribute in chosen)
        yield Rule(body, head)
    if late:
        raise OutOfTime


def _listed(database: Database, columns: Ints) -> Ints:
    """The rows that the storage lists for these columns, end to end."""
    cells = cells_of(database)
    wanted = np.zeros(len(cells.defaults), dtype=bool)
    wanted[columns] = True
    listed: Ints = cells.rows[np.repeat(wanted, np.diff(cells.starts))]
    return listed


def _row_lengths(database: Database, columns: Ints) -> Ints:
    m, usually_null = len(database), cells_of(database).defaults[columns] == NULL
    present = np.bincount(_listed(database, columns[usually_null]), minlength=m)
    if usually_null.all():
        return present
    absent = np.bincount(_listed(database, columns[~usually_null]), minlength=m)
    return present + int((~usually_null).sum()) - absent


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

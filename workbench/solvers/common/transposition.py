"""Swapping rows and attributes (Definition 6.1, Proposition 6.1)."""

from fractions import Fraction

import numpy as np

from workbench.model import Attribute, Database, NotApplicable, Problem, Support, limits
from workbench.model.column import NULL
from workbench.model.database import Cells, columns_of, null_counts
from workbench.solvers.common.frontier import least_cover
from workbench.solvers.common.requirements import require_boolean, require_boolean_support


def transpose(database: Database) -> Database:
    """⟨I, T⟩⁻¹ of Definition 6.1: attribute t1, t2, … for each row, and a row for each attribute.

    >>> print(transpose(Database.from_baskets([["a", "b"], ["a"], []])))
    t1  t2  t3
     1   1   ε
     1   ε   ε
    """
    require_boolean(database, "transposing (Definition 6.1)")
    return _transposed(database, padded=False)


def transpose_problem(problem: Problem) -> Problem:
    """A problem on the transposed table with the same answer (Proposition 6.1).

    As printed, transposing keeps neither non-triviality nor a size of 2. So columns without nulls
    go first. An attribute true in every row then makes the size at least 2, and an all-null row
    makes every condition non-trivial.
    """
    require_boolean_support(problem, "Proposition 6.1")
    if problem.head is not None:
        raise NotApplicable("Proposition 6.1 needs the head to be free: a row cannot be pinned")
    database = problem.database
    kept = database.select(database.names[j] for j in np.flatnonzero(null_counts(database)))
    table = _transposed(kept, padded=True)
    s = min(Fraction(problem.least_size, len(table)), Fraction(1))
    return Problem(table, Support(), k=least_cover(problem) + 1, s=s)


def _transposed(database: Database, padded: bool) -> Database:
    m, n = len(database), len(database.attributes)
    limits.CELLS.check(m * n - database.nulls, "the transposed table would list")
    holders = [np.flatnonzero(column.dense(m) != NULL) for column in columns_of(database)]
    if padded:
        holders = [np.append(rows, m) for rows in holders]
    owners = np.concatenate([np.empty(0, dtype=np.int64), *holders])
    rows = np.repeat(np.arange(n, dtype=np.int32), list(map(len, holders)))
    rows = rows[np.argsort(owners, kind="stable")]
    names = [f"t{i + 1}" for i in range(m)]
    if padded:
        names.append("all")
    starts = np.concatenate([[0], np.cumsum(np.bincount(owners, minlength=len(names)))])
    cells = Cells(np.full(len(names), NULL, dtype=np.int32), starts, rows, np.zeros_like(rows))
    return Database(tuple(Attribute(name, False, (1,)) for name in names), n + padded, cells)

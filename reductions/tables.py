"""The constructions' tables: all 1, but for holes that hold 0 or null."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from workbench import Attribute, Database, Equals
from workbench.model import limits
from workbench.model.column import NULL
from workbench.model.database import Cells


class Row(NamedTuple):
    """`copies` tuples that hold 1 everywhere but at the attributes numbered in `holes`."""

    holes: Collection[int]
    copies: int = 1


def table_of(names: Sequence[str], rows: Sequence[Row], nulls: bool) -> Database:
    """The database of `rows`. Its holes hold ε if `nulls`, and 0 otherwise."""
    length = sum(row.copies for row in rows)
    limits.ROWS.check(length, "the database would have")
    limits.CELLS.check(sum(len(r.holes) * r.copies for r in rows), "the database would list")
    sizes = np.repeat([len(row.holes) for row in rows], [row.copies for row in rows])
    holes = chain.from_iterable(tuple(row.holes) * row.copies for row in rows)
    columns = np.fromiter(holes, dtype=np.int32, count=int(sizes.sum()))
    owners = np.repeat(np.arange(length, dtype=np.int32), sizes)
    domain, hole = ((1,), NULL) if nulls else ((0, 1), 0)
    cells = Cells(
        defaults=np.full(len(names), domain.index(1), dtype=np.int32),
        starts=np.concatenate([[0], np.cumsum(np.bincount(columns, minlength=len(names)))]),
        rows=owners[np.argsort(columns, kind="stable")],
        codes=np.full(len(columns), hole, dtype=np.int32),
    )
    return Database(tuple(Attribute(name, False, domain) for name in names), length, cells)


def holes_of(database: Database) -> Counter[frozenset[int]]:
    """The inverse of `table_of`: how many rows have each set of holes."""
    holes: list[list[int]] = [[] for _ in range(len(database))]
    for j, (name, _, domain) in enumerate(database.attributes):
        ones = Equals(name, 1).rows(database) if 1 in domain else np.zeros(len(database), bool)
        for row in np.flatnonzero(~ones).tolist():
            holes[row].append(j)
    return Counter(map(frozenset, holes))

"""The constructions' tables: all 1, but for holes that hold 0 or null."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from reductions.problems.keys import remember_nodes
from reductions.problems.simple_graphs import Graph
from workbench import Attribute, Database, Equals
from workbench.model import limits
from workbench.model.collector import collector_paused
from workbench.model.column import NULL, Ints, ascending_order
from workbench.model.database import Cells


class Row(NamedTuple):
    """`copies` tuples that hold 1 everywhere but at the attributes numbered in `holes`. Pictures
    show the `title`."""

    holes: Collection[int]
    copies: int = 1
    title: str = ""

    def as_matrix(self) -> Ints:
        return np.fromiter(self.holes, dtype=np.int64)[None]


class Rows(NamedTuple):
    """A `Row` for each of `each`: an edge, or a single attribute. All have the holes `also` too."""

    each: Ints | range
    copies: int = 1
    also: Sequence[int] = ()
    title: str = ""

    def as_matrix(self) -> Ints:
        own = (
            np.arange(self.each.start, self.each.stop)
            if isinstance(self.each, range)
            else self.each
        )
        return np.column_stack([own, np.tile(np.array(self.also, dtype=np.int64), (len(own), 1))])


class _Holes(NamedTuple):
    """Hole i is in attribute columns[i], from row firsts[i] on, in copies[i] rows."""

    columns: Ints
    firsts: Ints
    copies: Ints


_LATEST: WeakKeyDictionary[Graph, tuple[object, _Holes, Database]] = WeakKeyDictionary()


def table_of(
    names: Sequence[str], rows: Sequence[Row | Rows], nulls: bool, graph: Graph
) -> Database:
    """The database of `rows`. Its holes hold ε if `nulls`, and 0 otherwise.

    A table rarely depends on k. If it equals the graph's latest, that very one comes back, and
    the solvers need not lay it out again.
    """
    blocks = [(block.as_matrix(), block.copies) for block in rows]
    length = sum(len(matrix) * copies for matrix, copies in blocks)
    limits.ROWS.check(length, "the database would have")
    limits.CELLS.check(sum(matrix.size * c for matrix, c in blocks), "the database would list")
    shapes = np.array([(*matrix.shape, copies) for matrix, copies in blocks], np.int32).reshape(
        -1, 3
    )
    sizes, copies = (np.repeat(shapes[:, i], shapes[:, 0]) for i in (1, 2))
    holes = _Holes(
        np.concatenate([np.empty(0, np.int32), *(m.ravel() for m, _ in blocks)], dtype=np.int32),
        np.repeat(np.cumsum(copies, dtype=np.int32) - copies, sizes),
        np.repeat(copies, sizes),
    )
    kind, latest = (names, nulls, length), _LATEST.get(graph)
    if not latest or latest[0] != kind or not all(map(np.array_equal, latest[1], holes)):
        latest = _LATEST[graph] = kind, holes, _database(names, holes, nulls, length)
        remember_nodes(latest[2], graph)
    return latest[2]


@collector_paused()
def _database(names: Sequence[str], holes: _Holes, nulls: bool, length: int) -> Database:
    order = ascending_order(holes.columns, len(names))
    copies = holes.copies[order]
    ends = np.concatenate([[0], np.cumsum(copies, dtype=np.int64)])
    rows = np.repeat((holes.firsts[order] - ends[:-1]).astype(np.int32), copies)
    rows += np.arange(len(rows), dtype=np.int32)
    domain, hole = ((1,), NULL) if nulls else ((0, 1), 0)
    cells = Cells(
        defaults=np.full(len(names), domain.index(1), dtype=np.int32),
        starts=ends[np.searchsorted(holes.columns[order], np.arange(len(names) + 1))],
        rows=rows,
        codes=np.broadcast_to(np.int32(hole), len(rows)),
    )
    return Database(tuple([Attribute(name, False, domain) for name in names]), length, cells)


def holes_of(database: Database) -> Counter[frozenset[int]]:
    """The inverse of `table_of`: how many rows have each set of holes."""
    holes: list[list[int]] = [[] for _ in range(len(database))]
    for j, (name, _, domain) in enumerate(database.attributes):
        ones = Equals(name, 1).rows(database) if 1 in domain else np.zeros(len(database), bool)
        for row in np.flatnonzero(~ones).tolist():
            holes[row].append(j)
    return Counter(map(frozenset, holes))

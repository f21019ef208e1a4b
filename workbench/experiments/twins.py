"""Twin tables: one random table of marks, read in several ways.

Take n columns and 4n rows, and mark a few columns of each row at random. The marks become nulls
among ones, zeros among ones, or the only items of a basket. With a question added, each reading is
a family for one row of the paper's Figure 5, and differs from a neighbour in what that row names.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

import numpy as np

from workbench.model import (
    Attribute,
    Confidence,
    Database,
    Gain,
    Index,
    InputError,
    Laplace,
    Problem,
    Support,
)
from workbench.model.column import NULL, Column, Ints
from workbench.model.database import Cells, columns_of, default_names, from_columns
from workbench.model.rule import Counts
from workbench.model.values import natural

FIXED_COLUMNS = 12
_GAIN, _LAPLACE = Gain(Fraction(1, 2)), Laplace(2)


class Marks(NamedTuple):
    """Row i has its marks in the columns `places[i]`, out of `n`."""

    places: Ints
    n: int

    @classmethod
    def drawn(cls, rows: int, n: int, seed: int) -> "Marks":
        """Each row gets max(4, ⌈log₂ n⌉ − 2) marks, so that as baskets the rows are sparse."""
        rng, d = np.random.default_rng(seed), max(4, (n - 1).bit_length() - 2)
        places, wanting = np.empty((rows, d), dtype=np.int32), np.arange(rows)
        while len(wanting):
            places[wanting] = np.sort(rng.integers(n, size=(len(wanting), d), dtype=np.int32))
            has_a_column_twice = (np.diff(places[wanting]) == 0).any(axis=1)
            wanting = wanting[has_a_column_twice]
        return cls(places, n)

    def matrix(self) -> Any:
        """As a sparse matrix of ones, stored by column."""
        from scipy.sparse import csr_array

        m, d = self.places.shape
        ones, starts = np.ones(m * d, dtype=np.int32), np.arange(0, m * d + 1, d)
        return csr_array((ones, self.places.ravel(), starts), shape=(m, self.n)).tocsc()

    def as_nulls(self) -> Database:
        return self._database(domain=(1,), marked=NULL, unmarked=0)

    def as_zeros(self) -> Database:
        return self._database(domain=(0, 1), marked=0, unmarked=1)

    def as_items(self) -> Database:
        return self._database(domain=(1,), marked=0, unmarked=NULL)

    def _database(self, domain: tuple[int, ...], marked: int, unmarked: int) -> Database:
        matrix = self.matrix()
        cells = Cells(
            defaults=np.full(self.n, unmarked, dtype=np.int32),
            starts=matrix.indptr.astype(np.int64),
            rows=matrix.indices.astype(np.int32),
            codes=np.full(matrix.nnz, marked, dtype=np.int32),
        )
        attributes = tuple(Attribute(name, False, domain) for name in default_names(self.n))
        return Database(attributes, len(self.places), cells)


def unlikely_cover(marks: Marks, k: int) -> int:
    """A number t of rows that k conditions "= 1" cover on at most 1 in 100 tables of this shape.

    Given conditions cover a row if all its marks lie in the other columns, so the covered rows are
    binomial. t is the least number for which that tail, times the C(n, k) choices, is at most
    1/100: the first-moment method. No solver has a say in it.
    """
    (m, d), n = marks.places.shape, marks.n
    covered, every = comb(n - k, d), comb(n, d)
    tail = 0
    for t in range(m, 0, -1):
        tail += comb(m, t) * covered**t * (every - covered) ** (m - t)
        if 100 * comb(n, k) * tail > every**m:
            return min(t + 1, m)
    return 1


def _marks(rows: int, seed: int) -> Marks:
    return Marks.drawn(natural(rows, "the number of rows", 32), rows // 4, seed)


def _covering(database: Database, index: Index, k: int, t: int) -> Problem:
    """Is a rule of size k as good as one that covers t rows, and has no counterexample?"""
    s = index.value(Counts(rows=len(database), body=t, both=t))
    assert s is not None
    return Problem(database, index, k, s)


def _half_of_the_columns(
    read: Callable[[Marks], Database], index: Index, rows: int, seed: int
) -> Problem:
    """Theorems 3.1, 3.2, 3.5 and 3.6. The marks alone make these hard."""
    marks = _marks(rows, seed)
    k = marks.n // 2
    return _covering(read(marks), index, k, unlikely_cover(marks, k))


def _confidence_with_nulls(rows: int, seed: int) -> Problem:
    """Theorem 3.4. Its gadget is a fifth of the rows: each column's own row, with a null there
    alone. That row is against any head on the column, so confidence p/(p + 1) needs p rows."""
    n = natural(rows, "the number of rows", 40) // 5
    marks, k = Marks.drawn(rows - n, n, seed), n // 2
    p = unlikely_cover(marks, k) + n - k
    database = _with_more_nulls(marks.as_nulls(), rows, lambda j: [rows - n + j])
    return Problem(database, Confidence(), k, Fraction(p, p + 1))


def _fixed_threshold(rows: int, seed: int) -> Problem:
    """Theorem 6.1, with s = 1/2. Its gadget is half of the rows: some that no rule covers, and
    the rest covered by every rule."""
    m = (natural(rows, "the number of rows", 64) + 1) // 2
    marks = _marks(m, seed)
    k = marks.n // 2
    full_rows = m - unlikely_cover(marks, k)
    database = _with_more_nulls(marks.as_nulls(), rows, lambda j: range(m + full_rows, rows))
    return Problem(database, Support(), k, Fraction(1, 2))


def _with_more_nulls(database: Database, rows: int, nulls_of: Callable[[int], Any]) -> Database:
    """Lengthen a table of ones and nulls to `rows`. Column j gets new nulls in `nulls_of(j)`."""
    columns = []
    for j, column in enumerate(columns_of(database)):
        listed = np.concatenate([column.rows, np.array(nulls_of(j), dtype=np.int32)])
        columns.append(Column(column.attribute, column.default, listed, np.full_like(listed, NULL)))
    return from_columns(columns, rows)


def _confidence_without_nulls(rows: int, seed: int) -> Problem:
    """Theorem 3.3. Always a YES, even at confidence 1: a NO needs all 2ⁿ combinations as rows."""
    marks = _marks(rows, seed)
    return Problem(marks.as_zeros(), Confidence(), marks.n // 2, 1)


def _sparse(index: Index, rows: int, seed: int) -> Problem:
    """Theorems 4.1 and 4.2. A rule must have over half of a basket's d items.

    Large random baskets never share that many, so a threshold just above the optimum would be two
    rows for ever: the easier case of Theorem 6.3. So the first basket comes 2d times, and the
    threshold is one row above its most frequent part.
    """
    marks = _marks(rows, seed)
    places, d = marks.places, marks.places.shape[1]
    k, copies = d // 2 + 1, 2 * d
    places[1 - copies :] = places[0]
    others = places[1 : 1 - copies]
    shared = np.isin(others, places[0])
    parts: Counter[tuple[int, ...]] = Counter()
    for i in np.flatnonzero(shared.sum(axis=1) >= k):
        parts.update(combinations(others[i, shared[i]].tolist(), k))
    return _covering(marks.as_items(), index, k, copies + max(parts.values(), default=0) + 1)


def _fixed_schema(index: Index, rows: int, seed: int) -> Problem:
    """Theorems 5.1 and 5.2, on 12 columns. The threshold is one row above the optimum."""
    n, k = FIXED_COLUMNS, FIXED_COLUMNS // 2
    marks = Marks.drawn(natural(rows, "the number of rows", 32), n, seed)
    # covers[c] counts the rows that satisfy a condition. Along each axis, c says whether the
    # column is unmarked, marked, or not used.
    covers = np.bincount((1 << marks.places).sum(axis=1), minlength=1 << n).reshape((2,) * n)
    for axis in range(n):
        covers = np.concatenate([covers, covers.sum(axis=axis, keepdims=True)], axis=axis)
    used = np.indices(covers.shape, dtype=np.int8) < 2
    best = 0
    for head in range(n):
        against = covers.take([2], axis=head) - covers
        # With θ = 1/2, a counterexample takes from the gain what a covered row adds.
        worth = covers if index == Support() else covers - against
        best = max(best, int(worth[used[head] & (used.sum(axis=0) >= k)].max()))
    return _covering(marks.as_zeros(), index, k, best + 1)


def _fixed_size(rows: int, seed: int) -> Problem:
    """Theorem 6.2, with k = 2. The threshold is one row above the optimum."""
    marks = _marks(rows, seed)
    return _covering(marks.as_nulls(), Support(), 2, rows - _smallest_union(marks.matrix()) + 1)


def _fixed_cover(rows: int, seed: int) -> Problem:
    """Theorem 6.3, with two rows to cover. The size is one condition above the optimum."""
    marks = _marks(rows, seed)
    usable = len(np.unique(marks.places))  # A condition on a column without nulls is trivial.
    return _covering(marks.as_nulls(), Support(), usable - _smallest_union(marks.matrix().T) + 1, 2)


def _both_fixed(rows: int, seed: int) -> Problem:
    """Theorem 6.4, with k = 2 and two rows to cover. A YES: no number is left to follow the
    optimum as the table grows."""
    return _covering(_marks(rows, seed).as_nulls(), Support(), 2, 2)


def _smallest_union(matrix: Any) -> int:
    """The fewest rows with a mark in one of two columns, among the columns that have marks."""
    sizes = matrix.sum(axis=0)
    if_disjoint = int(np.sort(sizes[sizes > 0])[:2].sum())
    both = (matrix.T @ matrix).tocoo()
    unions = sizes[both.row] + sizes[both.col] - both.data
    return int(unions[both.row != both.col].min(initial=if_disjoint))


class Twin(NamedTuple):
    theorem: str
    make: Callable[[int, int], Problem]


TWINS = {
    "NP support, zeros": Twin("3.1", partial(_half_of_the_columns, Marks.as_zeros, Support())),
    "NP gain, zeros": Twin("3.5", partial(_half_of_the_columns, Marks.as_zeros, _GAIN)),
    "NP laplace, zeros": Twin("3.5", partial(_half_of_the_columns, Marks.as_zeros, _LAPLACE)),
    "P confidence, zeros": Twin("3.3", _confidence_without_nulls),
    "NP support, nulls": Twin("3.2", partial(_half_of_the_columns, Marks.as_nulls, Support())),
    "NP confidence, nulls": Twin("3.4", _confidence_with_nulls),
    "NP gain, nulls": Twin("3.6", partial(_half_of_the_columns, Marks.as_nulls, _GAIN)),
    "NP laplace, nulls": Twin("3.6", partial(_half_of_the_columns, Marks.as_nulls, _LAPLACE)),
    "L support, items": Twin("4.1", partial(_sparse, Support())),
    "L gain, items": Twin("4.2", partial(_sparse, _GAIN)),
    "L support, 12 columns": Twin("5.1", partial(_fixed_schema, Support())),
    "L gain, 12 columns": Twin("5.2", partial(_fixed_schema, _GAIN)),
    "NP support, s fixed": Twin("6.1", _fixed_threshold),
    "TC0 support, k fixed": Twin("6.2", _fixed_size),
    "TC0 support, rows fixed": Twin("6.3", _fixed_cover),
    "AC0 support, both fixed": Twin("6.4", _both_fixed),
}
"""In the order of Figure 5. A name begins with the class that the paper gives."""


def twin_problems(name: str) -> Callable[[int, int], Problem]:
    """`make(rows, seed)` for one reading of the random marks; docs/performance.md lists them."""
    if name not in TWINS:
        raise InputError(f"there is no twin {name!r}; choose from {'; '.join(TWINS)}")
    return TWINS[name].make

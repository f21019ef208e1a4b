"""Many conditions at once, at the cost of the cells that their columns list.

A reduction's rule has a condition for nearly every node, so a pass over the rows for each would
take quadratic time.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from workbench.model.column import NULL, Ints, Mask
from workbench.model.condition import Condition
from workbench.model.database import Database, cells_of, position_of

_FEW_CONDITIONS = 8
_CELLS_AT_ONCE = 1 << 18


class Evaluation(NamedTuple):
    rows: Mask
    """The rows that satisfy all the conditions (Definition 2.9)."""
    trivial: Mask
    """For each condition, whether every row satisfies it (Definition 2.10)."""


def evaluate(conditions: Sequence[Condition], database: Database) -> Evaluation:
    if len(conditions) <= _FEW_CONDITIONS:
        each = np.array([c.rows(database) for c in conditions], bool).reshape(-1, len(database))
        return Evaluation(np.logical_and.reduce(each), np.logical_and.reduce(each, axis=1))
    cells, m = cells_of(database), len(database)
    columns = np.array([position_of(database, c.attribute) for c in conditions])
    attributes = map(database.attributes.__getitem__, columns.tolist())
    spans = (c._span(attribute) for c, attribute in zip(conditions, attributes, strict=True))
    low, high = np.fromiter(((s.start, s.stop) for s in spans), (np.int32, 2), len(columns)).T
    negated = np.array([c.negated for c in conditions])

    def accepts(which: Ints | slice, codes: Ints) -> Mask:
        inside = (low[which] <= codes) & (codes < high[which])
        accepted: Mask = (inside != negated[which]) & (codes != NULL)
        return accepted

    # A row starts out with each column's default, and a listed cell may change the outcome.
    usually = accepts(slice(None), cells.defaults[columns])
    failed = np.full(m, np.count_nonzero(~usually))
    begins, ends = cells.starts[columns], cells.starts[columns + 1]
    rejections = np.where(usually, 0, m - (ends - begins))
    for first, last in _runs(begins, ends):
        listed, lengths = slice(begins[first], ends[last - 1]), (ends - begins)[first:last]
        rows, codes = cells.rows[listed], cells.codes[listed]
        valued = np.flatnonzero(codes != NULL)
        which = first + np.searchsorted(np.cumsum(lengths), valued, side="right")
        good = accepts(which, codes[valued])
        rejections[first:last] += lengths - np.bincount(which[good] - first, minlength=last - first)
        spoilt = np.repeat(usually[first:last], lengths)
        spoilt[valued[good]] = False
        failed[rows[spoilt]] = len(conditions) + 1
        np.subtract.at(failed, rows[valued[good & ~usually[which]]], 1)
    return Evaluation(failed == 0, rejections == 0)


def _runs(begins: Ints, ends: Ints) -> Iterator[tuple[int, int]]:
    """Ranges of conditions whose cells lie side by side, and are not too many."""
    apart = (begins[1:] != ends[:-1]) | (np.diff(begins // _CELLS_AT_ONCE) != 0)
    return pairwise([0, *(np.flatnonzero(apart) + 1).tolist(), len(begins)])

"""The conditions that a body can have, each with the rows that satisfy it.

Subgroup discovery calls them *selectors*. A *code* is a value's position in its attribute's domain.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from workbench.model import Database
from workbench.model.column import NULL, Column, Ints, Mask, ascending_order
from workbench.model.database import columns_of
from workbench.solvers.common.run import Run
from workbench.solvers.common.table import running_sums

_FEW_NUMBERS = 4
"""Up to this many values, each interval is a selector of its own."""


class Selectors(NamedTuple):
    """Selector e accepts the codes low[e]..high[e] of attribute[e]. They are in attribute order.

    A numeric attribute with many values has one *open* selector. It accepts every value, and
    stands for an interval that is chosen last. Its codes are codes[axis[e]]; other axes are -1.

    The rows are a bitset with its empty words left out: words[i] is word number places[i], for
    starts[e] ≤ i < starts[e + 1]. That suits rare items and common values alike.
    """

    attribute: Ints
    low: Ints
    high: Ints
    axis: Ints
    starts: Ints
    places: Ints
    words: Ints
    codes: Ints


class _Group(NamedTuple):
    """Selectors of one attribute. Their rows follow each other, and `sizes` says how many."""

    low: list[int]
    high: list[int]
    sizes: list[int]
    rows: Ints
    codes: Ints | None = None


def selectors_of(database: Database, least_rows: int, run: Run) -> Selectors:
    """Those that at least `least_rows` satisfy, and that reject some value that occurs. An item
    rejects the baskets without it."""
    m, groups, owners = len(database), [], []
    for j, column in enumerate(columns_of(database)):
        run.check(len(column.rows))
        for group in _groups(column, m, least_rows):
            groups.append(group)
            owners += [j] * len(group.sizes)
    spans = [span for g in groups for span in zip(g.low, g.high, g.sizes, strict=True)]
    low, high, sizes = np.array(spans, np.int64).reshape(-1, 3).T.copy()
    is_open = np.array([g.codes is not None for g in groups for _ in g.sizes], bool)
    rows = np.concatenate([np.empty(0, np.int32), *(g.rows for g in groups)], dtype=np.int32)
    begins = running_sums(sizes)
    # A word begins wherever a row lies in another 64 than the one before, or a selector begins.
    new_word = np.diff(rows >> 6, prepend=-1) != 0
    new_word[begins[:-1]] = True
    firsts = np.flatnonzero(new_word)
    return Selectors(
        attribute=np.array(owners, np.int64),
        low=low,
        high=high,
        axis=np.where(is_open, np.cumsum(is_open) - 1, -1),
        starts=np.searchsorted(firsts, begins).astype(np.int64),
        places=(rows[firsts] >> 6).astype(np.uint32),
        words=np.bitwise_or.reduceat(np.int64(1) << (rows & 63), firsts),
        codes=np.array([g.codes for g in groups if g.codes is not None], np.int32).reshape(-1, m),
    )


def bitset(rows: Mask) -> Ints:
    packed = np.packbits(rows, bitorder="little")
    return np.frombuffer(bytearray(packed.tobytes() + bytes(-len(packed) % 8)), dtype="<i8")


def _groups(column: Column, m: int, least_rows: int) -> Iterator[_Group]:
    """The selectors of one column: an item; an open interval; or each value, and each interval."""
    attribute = column.attribute
    if attribute.boolean:
        rows = column.rows if column.default == NULL else np.flatnonzero(column.dense(m) != NULL)
        if least_rows <= len(rows) < m:
            yield _Group([0], [0], [len(rows)], rows)
        return
    codes, v = column.dense(m), len(attribute.domain)
    holders = np.bincount(codes + 1, minlength=v + 1)[1:]
    if np.count_nonzero(holders) < 2 or holders.sum() < least_rows:
        return
    if attribute.numeric and v > _FEW_NUMBERS:
        rows = np.flatnonzero(codes != NULL)
        yield _Group([0], [v - 1], [len(rows)], rows, codes)
        return
    common = np.append(holders >= least_rows, False)
    rows = np.flatnonzero(common[codes])
    values = np.flatnonzero(common).tolist()
    yield _Group(values, values, holders[values].tolist(), rows[ascending_order(codes[rows], v)])
    if not attribute.numeric:
        return
    for low, high in ((low, low + width) for width in range(1, v - 1) for low in range(v - width)):
        if len(rows := np.flatnonzero((low <= codes) & (codes <= high))) >= least_rows:
            yield _Group([low], [high], [len(rows)], rows)

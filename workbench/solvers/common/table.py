"""A database as flat arrays, by row, for the solvers that walk over rows."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.model import Attribute, Database
from workbench.model.column import Ints, Mask, ascending_order, in_pieces
from workbench.model.database import cells_of, null_counts, row_lengths


class Table(NamedTuple):
    """A *slot* is an attribute with one of its values. Attribute j owns the slots from first[j],
    its null, up to first[j + 1]; code c is slot first[j] + 1 + c.

    Row r holds the slots cells[starts[r]:starts[r + 1]], ascending, and usual[j] on every other
    attribute j. It stands for weight[r] equal rows.
    """

    first: Ints
    usual: Ints
    numeric: Mask
    owner: Ints
    holders: Ints
    """How many rows of the database hold each slot."""
    starts: Ints
    cells: Ints
    weight: Ints
    unusual_starts: Ints
    unusual_rows: Ints
    """The rows that do not hold usual[j], from unusual_starts[j] on."""


class Prepared:
    """What solvers need to know of one database, worked out once for all questions about it."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._last: tuple[tuple[int, int], Table, list[Attribute]] | None = None

    @cached_property
    def valued(self) -> Ints:
        """For each attribute, the number of rows that have a value."""
        return len(self.database) - null_counts(self.database)

    @cached_property
    def row_lengths(self) -> Ints:
        return row_lengths(self.database)

    @cached_property
    def domain_sizes(self) -> Ints:
        return np.array([len(a.domain) for a in self.database.attributes], dtype=np.int32)

    @cached_property
    def numeric(self) -> Mask:
        return np.array([a.numeric for a in self.database.attributes], dtype=bool)

    def table(self, least_cover: int, size: int) -> tuple[Table, list[Attribute]]:
        """The table for rules of `size` that cover `least_cover` rows, and its attributes.

        Attributes with too few values are left out, and rows with too few to satisfy a body.
        Equal rows become one.
        """
        columns, rows = self.valued >= least_cover, self.row_lengths >= size - 1
        # Either choice only shrinks as its threshold grows, so a count identifies it.
        key = int(np.count_nonzero(columns)), int(np.count_nonzero(rows))
        if self._last is None or self._last[0] != key:
            attributes = [self.database.attributes[j] for j in np.flatnonzero(columns).tolist()]
            self._last = key, self._tabulated(columns, rows, merge=True), attributes
        return self._last[1:]

    def whole_table(self) -> Table:
        """Every attribute and every row, as they are."""
        shape = len(self.database.attributes), len(self.database)
        return self._tabulated(np.ones(shape[0], bool), np.ones(shape[1], bool), merge=False)

    def _tabulated(self, columns: Mask, kept: Mask, merge: bool) -> Table:
        stored, sizes = cells_of(self.database), self.domain_sizes[columns]
        first = running_sums(sizes + 1).astype(np.int32)
        owner = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes + 1)
        usual = first[:-1] + 1 + stored.defaults[columns]

        rows, codes, lengths = stored.rows, stored.codes, np.diff(stored.starts)
        holders = np.zeros(len(owner), dtype=np.int64)
        # Counted apart, since a few long rows of nulls can be most of what is listed.
        several = np.repeat(columns & (self.domain_sizes > 1), lengths)
        slots = np.repeat(first[:-1][sizes > 1] + 1, lengths[columns][sizes > 1]) + codes[several]
        holders += np.bincount(slots, minlength=len(owner))
        holders[usual] = len(self.database) - lengths[columns]
        holders[first[:-1]] = len(self.database) - self.valued[columns]
        holders[first[:-1][sizes == 1] + 1] = self.valued[columns][sizes == 1]

        if not (columns.all() and kept.all()):
            wanted = np.concatenate([kept.take(piece) for piece in in_pieces(rows)])
            listed = np.flatnonzero(wanted & np.repeat(columns, lengths))
            lengths = np.diff(np.searchsorted(listed, stored.starts))[columns]
            rows, codes = (np.cumsum(kept, dtype=np.int32) - 1)[rows[listed]], codes[listed]
        m, slots = int(np.count_nonzero(kept)), np.repeat(first[:-1] + 1, lengths) + codes

        # Baskets list even an item that nearly every row holds. List its absences instead.
        common = np.flatnonzero(2 * np.bincount(slots, minlength=len(owner)) > m)
        if len(common):
            rows, slots = _relist(m, rows, slots, lengths, usual, owner[common], common.tolist())

        cells, counts = slots[ascending_order(rows, m)], np.bincount(rows, minlength=m)
        weight = _weights(counts, cells, len(owner)) if merge else np.ones(m, dtype=np.int64)
        if not weight.all():
            stays = weight > 0
            cells, counts, weight = cells[np.repeat(stays, counts)], counts[stays], weight[stays]
            listed = np.flatnonzero(stays.take(rows))
            rows, slots = (np.cumsum(stays, dtype=np.int32) - 1)[rows[listed]], slots[listed]
        return Table(
            first=first,
            usual=usual.astype(np.int32),
            numeric=self.numeric[columns],
            owner=owner,
            holders=holders,
            starts=running_sums(counts),
            cells=cells.astype(np.uint32),
            weight=weight,
            # The slots ascend from column to column, which is all that this search needs.
            unusual_starts=np.searchsorted(slots, first).astype(np.int64),
            unusual_rows=rows.astype(np.int32),
        )


def _relist(
    m: int, rows: Ints, slots: Ints, lengths: Ints, usual: Ints, columns: Ints, new: Sequence[int]
) -> tuple[Ints, Ints]:
    """Make new[i] the usual slot of columns[i], and list that column's other cells."""
    ends, done = np.cumsum(lengths), 0
    row_parts, slot_parts = [], []
    for j, slot in zip(columns.tolist(), new, strict=True):
        begin, end = ends[j] - lengths[j], ends[j]
        dense = np.full(m, usual[j], dtype=np.int32)
        dense[rows[begin:end]] = slots[begin:end]
        others = np.flatnonzero(dense != slot)
        row_parts += [rows[done:begin], others]
        slot_parts += [slots[done:begin], dense[others]]
        usual[j], done = slot, end
    return np.concatenate([*row_parts, rows[done:]]), np.concatenate([*slot_parts, slots[done:]])


def _weights(sizes: Ints, cells: Ints, slots: int) -> Ints:
    """For the first of each group of equal rows the group's size, and 0 for the others."""
    m = len(sizes)
    ends = np.cumsum(sizes)
    begins = ends - sizes
    sums = running_sums(scrambled(slots)[cells])
    hashes = sums[ends] - sums[begins]
    order = np.argsort(hashes)
    groups = np.flatnonzero(np.diff(hashes[order], prepend=hashes[order[:1]] + 1))
    if len(groups) == m:
        return np.ones(m, dtype=np.int64)
    twin = np.empty(m, dtype=np.int64)
    twin[order] = np.repeat(np.minimum.reduceat(order, groups), np.diff(groups, append=m))
    # The hash only proposes a twin. A row that differs from it stays a row of its own.
    twin = np.where(sizes[twin] == sizes, twin, np.arange(m))
    across = np.arange(len(cells)) + np.repeat(begins[twin] - begins, sizes)
    different = np.searchsorted(ends, np.flatnonzero(cells != cells[across]), side="right")
    twin[different] = different
    return np.bincount(twin, minlength=m).astype(np.int64)


def scrambled(n: int) -> Ints:
    """n fixed 64-bit keys, whose sums serve as hashes of sets."""
    keys = np.arange(1, n + 1, dtype=np.uint64)
    for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        keys *= np.uint64(multiplier)
        keys ^= keys >> np.uint64(29)
    return keys.view(np.int64)


def row_sums(t: Table, by_slot: Ints | Mask) -> Ints:
    """For each row, the sum over all the slots that it holds."""
    usual = by_slot[t.usual].astype(np.int64)
    change = by_slot - usual[t.owner]
    return int(usual.sum()) + np.diff(running_sums(change[t.cells])[t.starts])


def running_sums(values: Ints | Mask) -> Ints:
    """The sum before each value, and then that of all."""
    return np.concatenate([[0], np.cumsum(values, dtype=np.int64)])

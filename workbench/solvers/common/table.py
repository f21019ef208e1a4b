"""A database as flat arrays, by row, for the solvers that walk over rows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from workbench.model import Attribute, Database
from workbench.model.column import Ints, Mask
from workbench.model.database import cells_of, null_counts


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
    """How many rows hold each slot."""
    starts: Ints
    cells: Ints
    weight: Ints


def tabulate(
    database: Database, least_cover: int = 0, merge: bool = True
) -> tuple[Table, list[Attribute]]:
    """The table and its attributes. Those with fewer than `least_cover` values are left out,
    and with `merge` equal rows become one."""
    m = len(database)
    stored = cells_of(database)
    wanted = m - null_counts(database) >= least_cover
    attributes = [database.attributes[j] for j in np.flatnonzero(wanted).tolist()]
    first = np.cumsum([0, *(len(a.domain) + 1 for a in attributes)], dtype=np.int32)
    owner = np.repeat(np.arange(len(attributes), dtype=np.int32), np.diff(first))
    usual = first[:-1] + 1 + stored.defaults[wanted]

    lengths = np.diff(stored.starts)
    listed = np.repeat(wanted, lengths)
    rows = stored.rows[listed]
    slots = np.repeat(first[:-1] + 1, lengths[wanted]) + stored.codes[listed]
    holders = np.bincount(slots, minlength=len(owner)).astype(np.int64)
    holders[usual] = m - lengths[wanted]

    # Baskets list even an item that nearly every row holds. List its absences instead.
    flipped = [s for s in np.flatnonzero(2 * holders > m).tolist() if usual[owner[s]] != s]
    if flipped:
        rows, slots = _relist(m, rows, slots, lengths[wanted], usual, owner[flipped], flipped)

    cells = slots[np.argsort(rows.astype(np.uint16) if m < 1 << 16 else rows, kind="stable")]
    sizes = np.bincount(rows, minlength=m)
    weight = _weights(sizes, cells, len(owner)) if merge else np.ones(m, dtype=np.int64)
    cells = cells[np.repeat(weight > 0, sizes)]
    starts = np.concatenate([[0], np.cumsum(sizes[weight > 0])])
    numeric = np.array([a.numeric for a in attributes], dtype=bool)
    table = Table(first, usual, numeric, owner, holders, starts, cells, weight[weight > 0])
    return table, attributes


def _relist(
    m: int, rows: Ints, slots: Ints, lengths: Ints, usual: Ints, columns: Ints, new: Sequence[int]
) -> tuple[Ints, Ints]:
    """Make new[i] the usual slot of columns[i], and list that column's other cells."""
    cuts = np.cumsum(lengths)[:-1]
    row_parts, slot_parts = np.split(rows, cuts), np.split(slots, cuts)
    for j, slot in zip(columns.tolist(), new, strict=True):
        dense = np.full(m, usual[j], dtype=np.int32)
        dense[row_parts[j]] = slot_parts[j]
        usual[j] = slot
        row_parts[j] = np.flatnonzero(dense != slot)
        slot_parts[j] = dense[row_parts[j]]
    return np.concatenate(row_parts), np.concatenate(slot_parts)


def _weights(sizes: Ints, cells: Ints, slots: int) -> Ints:
    """For the first of each group of equal rows the group's size, and 0 for the others."""
    m = len(sizes)
    ends = np.cumsum(sizes)
    begins = ends - sizes
    sums = np.concatenate([[0], np.cumsum(scrambled(slots)[cells])])
    _, firsts, groups = np.unique(sums[ends] - sums[begins], return_index=True, return_inverse=True)
    twin = firsts[groups]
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

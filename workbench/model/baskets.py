"""Baskets as boolean columns (Definition 2.4), in time proportional to the items listed."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np

from workbench.model import limits
from workbench.model.column import Attribute, Ints, number_distinct
from workbench.model.errors import InputError
from workbench.model.values import cell

_PRESENT = (True,)


def basket_columns(baskets: Iterable[Any]) -> tuple[tuple[Attribute, ...], int, Ints, Ints]:
    """The attributes, the number of baskets, and each item's baskets as (starts, rows).

    Items keep their order of appearance and are named by their text. An item listed twice
    counts once, and a null is padding, not an item.
    """
    listed = list(baskets)
    kinds = set(map(type, listed))
    for kind in kinds:
        if issubclass(kind, str | bytes) or not issubclass(kind, Iterable):
            raise InputError(f"each basket must be a collection of items, not {kind.__name__}")
    if not kinds <= {list, tuple}:
        # A set's order changes from run to run; the columns' order must not.
        listed = [sorted(b, key=str) if isinstance(b, set | frozenset) else [*b] for b in listed]
    lengths = np.fromiter(map(len, listed), dtype=np.int64, count=len(listed))
    total = int(lengths.sum())
    limits.CELLS.check(total, "the baskets have")
    try:
        items, positions = number_distinct(chain.from_iterable(listed), total)
    except TypeError as error:
        raise InputError(f"a basket holds something that is no item: {error}") from None

    # numpy sorts 16-bit keys by radix, several times faster.
    keys = positions.astype(np.uint16) if len(items) <= 1 << 16 else positions
    order = np.argsort(keys, kind="stable")
    rows = np.repeat(np.arange(len(listed), dtype=np.int32), lengths)[order]
    keys = keys[order]
    keep = np.ones(total, dtype=bool)
    keep[1:] = (rows[1:] != rows[:-1]) | (keys[1:] != keys[:-1])
    real = np.array([cell(item) is not None for item in items], dtype=bool)
    if not real.all():
        keep &= real[keys]
    if not keep.all():
        rows, keys = rows[keep], keys[keep]
    kept = np.flatnonzero(real)
    starts = np.append(np.searchsorted(keys, kept.astype(keys.dtype)), len(rows))
    attributes = tuple([Attribute(str(items[j]), False, _PRESENT) for j in kept.tolist()])
    return attributes, len(listed), starts, rows

"""How much rows look like baskets. Each sign gives a rank or passes, and the first rank counts.

Rows of one width are a table too, so there only `LIKELY` or more makes them baskets.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from workbench.formats.choice import Rank
from workbench.formats.grids.header import counts_up
from workbench.formats.grids.names import are_numbered
from workbench.formats.grids.sheet import Sheet
from workbench.formats.tables.items import Lists
from workbench.formats.tables.wide.margins import is_new, names_items

_ENOUGH_ROWS = 20
_FEW_REPEATS = 0.15
_PUNCTUATED = re.compile(r"[.,;:!?(\[{=]$|^[)\]}]|(\S+ ){15}")


@dataclass
class Shape:
    """`body` is the sample, without its header and the `leading` cells of each row."""

    sheet: Sheet
    body: Lists
    header: bool
    leading: int

    @property
    def top(self) -> list[str]:
        return self.sheet.top[self.leading :]

    @property
    def ragged(self) -> bool:
        return len(self.sheet.widths) > 1

    @property
    def is_prose(self) -> bool:
        items = self.body.counts
        punctuated = sum(bool(_PUNCTUATED.search(item)) for item in items)
        return not self.sheet.grid.typed and 8 * punctuated > max(8, len(items))

    def rank(self) -> Rank:
        if not self.body.counts or not self.body.like_items or self.is_prose:
            return Rank.NONE
        signs = [_stored_as_lists, _fimi, *(_RAGGED if self.ragged else _RECTANGULAR)]
        return next((rank for sign in signs if (rank := sign(self)) is not None), Rank.NONE)


def _stored_as_lists(s: Shape) -> Rank | None:
    """As JSON has them, unless they are a block of numbers."""
    block = s.body.whole and not s.body.padded
    if s.sheet.grid.keyed or (s.sheet.grid.listed and not (s.header or block)):
        return Rank.CERTAIN if s.body.shared or s.ragged else Rank.LIKELY
    return None


def _fimi(s: Shape) -> Rank | None:
    """Whole numbers with spaces between, ascending or in a .dat file."""
    sheet, body = s.sheet, s.body
    if s.header or not (sheet.spaced and body.whole) or max(sheet.widths) < 2:
        return None
    if not (body.ascending or sheet.source.suffix == ".dat") or (s.leading and not s.ragged):
        return None
    # Items are numbered with few gaps, unlike the measurements in the columns of a table.
    dense = max(map(len, body.counts)) <= len(str(2 * len(body.counts)))
    if s.ragged or (body.ascending and dense and len(body.rows) >= _ENOUGH_ROWS):
        return Rank.CERTAIN
    return Rank.POSSIBLE if body.repeats else Rank.LIKELY


def _headed_as_items(s: Shape) -> Rank | None:
    if s.header and names_items(s.top):
        return Rank.CERTAIN if s.ragged or s.body.shared or s.body.padded else Rank.POSSIBLE
    return None


def _of_many_lengths(s: Shape) -> Rank:
    if s.body.shared and not s.body.whole:
        return Rank.LIKELY
    return Rank.NONE if s.sheet.nearly_regular else Rank.PLAIN


def _plainly_a_table(s: Shape) -> Rank | None:
    """One column, gaps within rows, or a few values over and over."""
    few_values = s.body.repeats and len(s.body.counts) <= len(s.top)
    return Rank.NONE if len(s.top) < 2 or not s.body.packed or few_values else None


def _padded_and_mixed(s: Shape) -> Rank | None:
    """What a frame of baskets looks like: bare, or under V1, V2, … or 0, 1, …"""
    body = s.body
    if not (body.padded and body.mixed and body.repeats <= _FEW_REPEATS):
        return None
    if s.header and are_numbered(s.top):
        return Rank.LIKELY if not body.whole or counts_up(s.top) else Rank.POSSIBLE
    if _may_be_named(s):
        return None
    many = not body.whole and body.padded > 0.5 and len(body.rows) >= _ENOUGH_ROWS
    return Rank.CERTAIN if many else Rank.LIKELY


def _under_any_names(s: Shape) -> Rank | None:
    body = s.body
    if not _may_be_named(s):
        return None
    distinct_words = not (body.whole or body.repeats)
    # In a few rows items have no chance to move, but the rows end as unevenly as baskets do.
    uneven = s.header and len(body.rows) < _ENOUGH_ROWS and len({*map(len, body.lists)}) > 2
    uneven &= distinct_words or (are_numbered(s.top) and not body.repeats)
    mixed = body.mixed and (body.padded >= 0.2 or distinct_words)
    return Rank.POSSIBLE if mixed or uneven else Rank.NONE


def _with_repeats_or_ids(s: Shape) -> Rank | None:
    """Either needs more evidence than the signs below."""
    if s.body.repeats or (s.leading and not s.body.shared):
        return Rank.POSSIBLE if s.body.padded and s.body.mixed else Rank.NONE
    return None


def _ending_in_empty_cells(s: Shape) -> Rank | None:
    gaps = not s.leading and not all(map(all, s.body.rows))
    return Rank.LIKELY if gaps and (s.body.shared or not s.body.whole) else None


def _of_one_length(s: Shape) -> Rank | None:
    body = s.body
    if not body.whole:
        return Rank.POSSIBLE if body.shared else None
    in_order = body.ascending and len(s.top) > 2 and len(body.rows) > 4 and body.shared
    return Rank.POSSIBLE if in_order or len({*map(len, body.lists)}) > 2 else None


def _may_be_named(s: Shape) -> bool:
    rest = Lists([row[s.leading :] for row in s.sheet.sample[1:]])
    return s.header or (not s.body.whole and is_new(s.top, rest))


Sign = Callable[[Shape], Rank | None]
_RAGGED: list[Sign] = [_headed_as_items, _of_many_lengths]
_RECTANGULAR: list[Sign] = [
    _plainly_a_table,
    _headed_as_items,
    _padded_and_mixed,
    _under_any_names,
    _with_repeats_or_ids,
    _ending_in_empty_cells,
    _of_one_length,
]

"""Baskets with one row for each order and item, as tills and databases keep them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.grids.lists import is_bracketed
from workbench.formats.grids.names import (
    CONTEXT,
    CUSTOMER,
    ID,
    ITEM,
    ORDER,
    are_dates,
    are_ids,
    plain,
)
from workbench.formats.grids.numerals import marks_that_fit
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.source import shown
from workbench.formats.tables.items import basket_table
from workbench.model import Database

_COLUMNS_TRIED, _MOST_UNNAMED = 40, 5


class _Columns:
    """A sample, by columns."""

    def __init__(self, sheet: Sheet, header: bool) -> None:
        self.names = [plain(name) for name in sheet.top] if header else [""] * len(sheet.top)
        self.cells = [sheet.column(j, header) for j in range(len(self.names))]
        skipped = sheet.row_numbers(header)[0]
        self.positions = range(skipped, min(len(self.names), _COLUMNS_TRIED))

    def called(self, kind: re.Pattern[str]) -> list[int]:
        return [j for j in self.positions if self.names[j] and kind.fullmatch(self.names[j])]

    def groups(self, order: Sequence[int], j: int) -> list[list[str]]:
        """The cells of column j in each order that has several rows."""
        groups = defaultdict(list)
        for *key, cell in zip(*(self.cells[i] for i in (*order, j)), strict=True):
            groups[tuple(key)].append(cell)
        return [group for group in groups.values() if len(group) > 1]

    def variety(self, order: Sequence[int], j: int) -> float:
        """1 if column j never repeats within an order, and 0 if it never changes."""
        groups = self.groups(order, j)
        return sum(len({*g}) - 1 for g in groups) / max(1, sum(len(g) - 1 for g in groups))

    def is_key(self, j: int) -> bool:
        """Do ids recur, some more often than others? Under a header, which would name an order,
        they must also come in runs."""
        counts = Counter(self.cells[j])
        in_runs = len(list(groupby(self.cells[j]))) == len(counts)
        if not (in_runs or (not any(self.names) and len(self.names) <= _MOST_UNNAMED)):
            return False
        uneven = len(counts) > 2 and len({*list(counts.values())[1:-1]}) > int(in_runs)
        return uneven and len(counts) < counts.total() < 50 * len(counts) and are_ids(counts)


def fits(sheet: Sheet) -> Iterator[Proposal]:
    options = sheet.options
    asked = options.format == "long" or options.is_given("order")
    ragged = 10 * sheet.widths[len(sheet.top)] < 9 * sheet.widths.total()
    if len(sheet.top) < 2 or (ragged and not asked):
        return
    named = {*options.order, options.item} & {*sheet.top} - {"1", "2"}
    header = (sheet.stated_header or [bool(named) or sheet.header[:1] != (False,)])[0]
    table = _Columns(sheet, header)
    found = [
        (order, item)
        for order in ([sheet.positions(options.order, header)] if options.order else _orders(table))
        for item in _items(sheet, table, order, header)
    ]
    if asked and not found:
        order = sheet.positions(options.order, header) or [*table.positions[:1]]
        others = [j for j in table.positions if j not in order]
        if len(others) != 1 or not order:
            objection = "say which columns hold the order and the item, by --order and --item"
            yield Proposal(Rank.NONE, "baskets", objection=objection, can_be_forced=False)
            return
        found = [(order, others[0])]
    for place, (order, item) in enumerate(found):
        chosen: dict[str, Any] = {"order": sheet.option_for(order, header)}
        chosen |= {"item": sheet.option_for([item], header)}
        chosen |= {} if header and sheet.header == (True,) else {"header": header}
        *keys, name = (shown(sheet.names(header)[j]) for j in (*order, item))
        what = f"baskets, with a row for each {' and '.join(keys)} and {name}"
        yield Proposal(Rank.POSSIBLE if place else _rank(table, order, item), what, chosen)


def read(sheet: Sheet, options: Options) -> Database:
    header = options.header is not False
    order = sheet.positions(options.order, header)
    item = sheet.positions([options.item or ""], header)[0]
    if item in order:
        raise sheet.source.error("the item's column cannot be one of the order's")
    baskets: dict[Any, list[str]] = defaultdict(list)
    body, key, width = sheet.filled.after(header), itemgetter(*order), len(sheet.top)
    for row, line in zip(body.rows, body.lines, strict=True):
        if any(row[width:]):
            raise sheet.source.error(f"this row has {len(row)} cells, but the first {width}", line)
        if row != sheet.top or not header:
            cells = row + [""] * (max(sheet.widths) - len(row))
            if not any(cells[j] for j in order):
                message = "this row names no order; mend it. If the file is a table"
                raise sheet.source.error(message, line, format="table")
            baskets[key(cells)].append(cells[item])
    return basket_table(sheet.source, list(baskets.values()), options)


def _orders(table: _Columns) -> list[list[int]]:
    """The sets of columns that may tell orders apart, the likeliest first."""
    context = table.called(CONTEXT)
    for j in table.called(ORDER):
        if table.groups([j], j):
            # Numbers may start again each day, or in each shop.
            return [[*c, j] for c in [[i for i in context if table.variety([j], i) > 0.1]] if c] + [
                [j]
            ]
    if table.called(CUSTOMER) and table.called(ITEM):
        j = table.called(CUSTOMER)[0]
        return [[j, *context], [j]] if context else [[j]]
    keys = [[j] for j in table.positions[:2] if table.is_key(j)]
    dates = [j for j in table.positions if are_dates(table.cells[j][:50])]
    if keys and len(dates) == 1 and table.variety(keys[0], dates[0]) > 0.1:
        return [[*keys[0], *dates], keys[0]]  # A customer, on several days.
    unnamed = [[j] for j in table.called(ID)[:1]]
    if context:
        unnamed.append(context)
    return keys[:1] or (unnamed if table.called(ITEM) else [])


def _items(sheet: Sheet, table: _Columns, order: list[int], header: bool) -> list[int]:
    if sheet.options.item is not None:
        return sheet.positions([sheet.options.item], header)[:1]
    others = [j for j in table.positions if j not in order]
    named = [j for j in table.called(ITEM) if j in others and table.variety(order, j) > 0.3]
    named = [j for j in named if not all(map(is_bracketed, table.cells[j]))]
    if named:
        # A product's name reads better than its code.
        return sorted(named, key=lambda j: are_ids({*table.cells[j]}))[:2]
    for j in others:
        values = {*table.cells[j]}
        words = not any(map(marks_that_fit, values)) and not are_dates(values)
        codes = len(others) == 1 and all(map(str.isdecimal, values))
        recurs = 4 * len(values) <= 3 * len(table.cells[j])
        varies = table.variety(order, j) > (0.8 if header else 0.3) or not table.groups(order, j)
        if (words or codes) and recurs and varies:
            return [j]
    return []


def _rank(table: _Columns, order: list[int], item: int) -> Rank:
    """Baskets leave the other columns out. Unless those only say when, it stays a table."""
    known = {*table.called(ORDER), *table.called(CUSTOMER)}
    others = {*table.positions} - {*order, item}
    named = not known.isdisjoint(order) and item in table.called(ITEM)
    return Rank.LIKELY if named and others <= {*table.called(CONTEXT)} else Rank.POSSIBLE


LAYOUT = Layout("long", fits, read, ("order", "item"), "baskets")

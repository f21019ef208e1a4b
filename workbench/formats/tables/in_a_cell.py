"""Baskets as a list in one cell of each row, quoted or in brackets."""

from collections.abc import Iterator
from typing import Any

from workbench.formats.choice import Layout, Proposal, Rank, ranked_guesses
from workbench.formats.grids.header import NO, PROBABLY, PROBABLY_NOT, YES
from workbench.formats.grids.lists import is_bracketed, split_list
from workbench.formats.grids.names import ITEM, ITEMS, are_dates, are_ids, plain
from workbench.formats.grids.numerals import marks_that_fit
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.source import shown
from workbench.formats.tables.items import Lists, basket_table, without_blanks
from workbench.model import Database

_SEPARATORS = ",;| "
_COLUMNS_TRIED = 60
_ROWS_TRIED = 300


def fits(sheet: Sheet) -> Iterator[Proposal]:
    options, width = sheet.options, max(sheet.widths)
    if len(sheet.widths) > 1 and not options.format and width > len(sheet.top):
        return
    columns = list(range(min(width, _COLUMNS_TRIED)))
    if options.item is not None:
        columns = sheet.positions([options.item], options.header is not False)[:1]
    found = [(*_judged(sheet, j), j) for j in columns]
    # Where nothing fits, the last column is the likeliest for a user who insists.
    for rank, separator, j in [each for each in found if each[0]] or found[-1:]:
        if not (rank or options.format == "list" or options.item_separator):
            return
        header = _header(sheet, j, separator)
        for each, headed, _ in ranked_guesses(rank, header):
            chosen: dict[str, Any] = {"header": headed} if len(header) > 1 or headed else {}
            chosen |= {"item": sheet.option_for([j], headed)} if width > 1 else {}
            chosen |= {"item_separator": separator} if separator != "," else {}
            where = f"column {shown(sheet.top[j]) if headed and j < len(sheet.top) else j + 1}"
            yield Proposal(each, f"baskets, each a list in {where}", chosen)


def read(sheet: Sheet, options: Options) -> Database:
    header = bool(options.header)
    j = 0 if options.item is None else sheet.positions([options.item], header)[0]
    rows = sheet.grid.rows[header:]
    if not sheet.grid.typed:
        rows = list(without_blanks(sheet.source, rows, options))
    separator = options.item_separator or ","
    baskets = [split_list(row[j], separator) if j < len(row) else [] for row in rows]
    return basket_table(sheet.source, baskets, options)


def _judged(sheet: Sheet, j: int) -> tuple[Rank, str]:
    """How much column j looks like lists, and with what between the items."""
    column = sheet.column(j, header=len(sheet.sample) > 1)[:_ROWS_TRIED]
    cells = [cell for cell in column if cell not in sheet.nulls]
    given = sheet.options.item_separator
    sole, named = (
        max(sheet.widths) == 1,
        j < len(sheet.top) and bool(ITEMS.fullmatch(plain(sheet.top[j]))),
    )
    bracketed = bool(cells) and all(map(is_bracketed, cells))
    if not cells or (not given and all(map(marks_that_fit, cells))):
        return Rank.NONE, given or ","
    for separator in given or _SEPARATORS:
        if not bracketed and not any(separator in cell for cell in cells):
            continue
        lists = Lists([split_list(cell, separator) for cell in cells])
        if not lists.like_items or max(map(len, lists.lists)) < 2:
            continue
        recurring = lists.shared and 4 * len(lists.counts) <= 3 * lists.counts.total()
        if separator == " " and not bracketed:
            # Any phrase is words with spaces between them.
            alone = sole or (lists.padded and _beside_others(sheet, j, False) > Rank.POSSIBLE)
            if (recurring and (named or alone)) or (named and alone):
                return (Rank.LIKELY if named else Rank.POSSIBLE), separator
        elif (bracketed and not (lists.whole and not lists.padded)) or recurring or named:
            return (Rank.CERTAIN if sole else _beside_others(sheet, j, named)), separator
        elif not sole and len({*map(len, lists.lists)}) > 2 and max(sheet.widths) == 2:
            return Rank.POSSIBLE, separator
        elif sole:
            return (Rank.LIKELY if lists.padded or lists.shared else Rank.POSSIBLE), separator
    return Rank.NONE, given or ","


def _beside_others(sheet: Sheet, j: int, named: bool) -> Rank:
    """Baskets leave the other columns out, which loses nothing if they only tell rows apart."""
    others = [sheet.column(i, header=True) for i in range(max(sheet.widths)) if i != j]
    if all(
        are_dates(cells) or (are_ids(cells) and len({*cells}) == len(cells)) for cells in others
    ):
        return Rank.CERTAIN if named else Rank.LIKELY
    return Rank.POSSIBLE


def _is_heading(name: str) -> bool:
    return bool(ITEMS.fullmatch(plain(name)) or ITEM.fullmatch(plain(name)))


def _header(sheet: Sheet, j: int, separator: str) -> tuple[bool, ...]:
    if sheet.stated_header:
        return sheet.stated_header
    top, *rest = sheet.column(j, header=False)
    lists = Lists([split_list(cell, separator) for cell in rest])
    if is_bracketed(top) or not lists.counts.keys().isdisjoint(split_list(top, separator)):
        return NO
    if _is_heading(top) or (rest and all(map(is_bracketed, rest))):
        return YES
    if len(sheet.top) > 1:
        return sheet.header or PROBABLY
    if len(split_list(top, separator)) > 1 and separator != " ":
        return NO
    return PROBABLY if top == "0" or lists.chance_of([top]) < 0.3 else PROBABLY_NOT


LAYOUT = Layout("list", fits, read, ("item", "item_separator"), "baskets")

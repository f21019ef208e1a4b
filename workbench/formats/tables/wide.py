"""Baskets, one in each row: ragged or padded, and perhaps after an id or a count."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from workbench.formats.choice import Fit, Layout, Rank, ranked_guesses
from workbench.formats.grids.grid import NULLS, Rows
from workbench.formats.grids.header import NO, PROBABLY, PROBABLY_NOT, YES, counts_up
from workbench.formats.grids.names import (
    CUSTOMER,
    ID,
    ITEM,
    ITEMS,
    ORDER,
    are_dates,
    are_ids,
    are_numbered,
    plain,
)
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.tables.items import PADDING, Lists, basket_table, without_blanks
from workbench.model import Database

_MOST_LEADING = 4
_ENOUGH_ROWS = 20
_GLUED_ID = re.compile(r"([^\d\s]{0,12}\d+):?\s+(\S.*)")
_FILLERS = {*NULLS, "0", "-", "None", "none", "NULL", "null", "N/A"}
_PUNCTUATED = re.compile(r"[.,;:!?(\[{=]$|^[)\]}]|(\S+ ){15}")


def fits(sheet: Sheet) -> Iterator[Fit]:
    top, *rest = rows = _unglued(sheet, sheet.sample)
    padding = _padding(sheet)
    leading = _leading(sheet, top, rest, padding)
    header = _header(sheet, top[leading[0] :], Lists([r[leading[0] :] for r in rest], padding))
    body = Lists([row[leading[0] :] for row in rows[header[0] :]], padding)
    rank, objection = _rank(sheet, body, header[0], leading[0])
    if sheet.options.format and body.like_items and max(sheet.widths) > 1:
        rank = max(rank, Rank.POSSIBLE)
    for each, headed, skipped in ranked_guesses(rank, header, leading):
        options: dict[str, Any] = {"header": headed} if len(header) > 1 or headed else {}
        options |= {"skip_columns": skipped} if len(leading) > 1 or skipped else {}
        after = ["", " after an id or a count", f" after {skipped} other cells"][min(skipped, 2)]
        below = ", under a header" if headed else ", without a header" * (len(header) > 1)
        yield Fit(each, f"baskets, one in each row{after}{below}", options, objection)
        if not rank:
            return


def read(sheet: Sheet, options: Options) -> Database:
    sheet.source.guesses["header"] = bool(options.header)
    rows = _unglued(sheet, sheet.grid.rows)[bool(options.header) :]
    if not sheet.grid.typed:
        rows = without_blanks(sheet.source, rows, options)
    if options.skip_columns:
        rows = [row[options.skip_columns :] for row in rows]
    if sheet.source.suffix == ".basket":
        # Orange writes a quantity as "tea=2".
        rows = [[re.sub(r"\s*=\s*[\d.]+$", "", cell) for cell in row] for row in rows]
    return basket_table(sheet.source, rows, options, _padding(sheet))


def _rank(sheet: Sheet, body: Lists, header: bool, leading: int) -> tuple[Rank, str]:
    if not body.like_items or not body.counts:
        return Rank.NONE, ""
    if not sheet.grid.typed and 8 * sum(map(bool, map(_PUNCTUATED.search, body.counts))) > max(
        8, len(body.counts)
    ):
        return Rank.NONE, "this looks like prose or code, not like a table or baskets"
    if sheet.grid.keyed or (sheet.grid.listed and not (header or (body.whole and not body.padded))):
        return (Rank.CERTAIN if body.shared or len(sheet.widths) > 1 else Rank.LIKELY), ""
    fimi = sheet.spaced and body.whole and (body.ascending or sheet.source.suffix == ".dat")
    if fimi and not header and max(sheet.widths) > 1 and not (leading and len(sheet.widths) == 1):
        # Items are numbered with few gaps, unlike the measurements in columns of a table.
        dense = max(map(len, body.counts)) <= len(str(2 * len(body.counts)))
        if len(sheet.widths) > 1 or (body.ascending and dense and len(body.rows) >= _ENOUGH_ROWS):
            return Rank.CERTAIN, ""
        return (Rank.POSSIBLE if body.repeats else Rank.LIKELY), ""
    judge = _ragged if len(sheet.widths) > 1 else _rectangular
    return judge(sheet, body, header, leading), ""


def _ragged(sheet: Sheet, body: Lists, header: bool, leading: int) -> Rank:
    nearly_regular = 10 * max(sheet.widths.values()) >= 9 * sheet.widths.total()
    if header and _names_items(sheet.top):
        return Rank.CERTAIN
    if body.shared and not body.whole:
        return Rank.LIKELY
    # A few rows of another width are as likely to be damage to a table.
    return Rank.NONE if nearly_regular else Rank.PLAIN


def _rectangular(sheet: Sheet, body: Lists, header: bool, leading: int) -> Rank:
    """Such rows are a table too, so only `LIKELY` or more makes them baskets."""
    top = sheet.top[leading:]
    if len(top) < 2 or not body.packed or (body.repeats and len(body.counts) <= len(top)):
        return Rank.NONE
    if header and _names_items(top):
        return Rank.CERTAIN if body.shared or body.padded else Rank.POSSIBLE
    if header and are_numbered(top) and body.padded and body.mixed and body.repeats <= 0.15:
        return Rank.LIKELY if not body.whole or counts_up(top) else Rank.POSSIBLE
    uneven = len({*map(len, body.lists)}) > 2 and not (body.repeats or body.whole)
    if uneven and header and len(body.rows) < _ENOUGH_ROWS:
        # Too few rows for items to move, but they end as raggedly as baskets do.
        return Rank.POSSIBLE
    if header or (not body.whole and _is_new(top, Lists([r[leading:] for r in sheet.sample[1:]]))):
        unusual = body.padded >= 0.2 or not (body.whole or body.repeats)
        return Rank.POSSIBLE if body.mixed and unusual else Rank.NONE
    if body.padded and body.mixed and body.repeats <= 0.15:
        many = not body.whole and body.padded > 0.5 and len(body.rows) >= _ENOUGH_ROWS
        return Rank.CERTAIN if many else Rank.LIKELY
    if body.repeats or (leading and not body.shared):
        return Rank.POSSIBLE if body.padded and body.mixed else Rank.NONE
    if not all(map(all, body.rows)) and not leading and (body.shared or not body.whole):
        return Rank.LIKELY
    if body.whole:
        lengths = {*map(len, body.lists)}
        sorted_rows = body.ascending and len(top) > 2 and len(body.rows) > 4 and body.shared
        return Rank.POSSIBLE if len(lengths) > 2 or sorted_rows else Rank.NONE
    return Rank.POSSIBLE if body.shared else Rank.NONE


def _names_items(top: list[str]) -> bool:
    """Is this a header like "Items", "TID,Items" or "item1,item2"?"""
    last = plain(next(filter(None, reversed(top)), ""))
    numbered = len(top) > 1 and are_numbered(top[-2:]) | are_ids(top[-2:]) & (top[-1] != top[-2])
    return bool(ITEMS.fullmatch(last) or (numbered and ITEM.fullmatch(last.rstrip("0123456789"))))


def _is_new(top: list[str], rest: Lists) -> bool:
    return all(top) and rest.counts.keys().isdisjoint(top)


def _header(sheet: Sheet, top: list[str], rest: Lists) -> tuple[bool, ...]:
    names = list(filter(None, top))
    if sheet.stated_header or not names or not rest.counts:
        return sheet.stated_header or NO
    widest = len(names) >= max(map(len, rest.lists))
    if rest.whole and widest and not sheet.spaced and len(names) > 1 and counts_up(names):
        return PROBABLY if names[0] == "0" and len(sheet.widths) == 1 else PROBABLY_NOT
    if not _is_new(names, rest):
        return NO
    if rest.whole:
        return (not any(name.isdecimal() for name in names),)
    if _names_items(top) or (are_numbered(names) and not are_ids([*names, *rest.counts])):
        return YES
    chance = rest.chance_of(names)
    if widest and len(names) > 1 and (chance < 0.05 or len(sheet.widths) == 1):
        return PROBABLY
    return PROBABLY_NOT if chance < 0.3 and (widest or chance < 0.05) else NO


def _leading(sheet: Sheet, top: list[str], rows: Rows, padding: set[str]) -> tuple[int, ...]:
    """How many cells at the start of each row are no items, the likeliest answer first."""
    if sheet.options.skip_columns is not None or sheet.grid.keyed:
        return (sheet.options.skip_columns if sheet.options.skip_columns is not None else 1,)
    for j in range(_MOST_LEADING if len({*map(len, rows)}) > 1 and len(rows) >= 8 else 0):
        if all(row[j : j + 1] == [str(len(row) - j - 1)] for row in rows):
            return (j + 1,)
    for j in range(_MOST_LEADING):
        cells = [row[j] for row in rows if j < len(row)]
        after = Lists([row[j + 1 :] for row in rows], padding)
        if len(rows) < 2 or len(cells) < len(rows) or not after.counts:
            break
        distinct = len(set(cells)) == len(cells)
        name = plain(top[j]) if j < len(top) else "?"
        named = any(kind.fullmatch(name) for kind in (ID, ORDER, CUSTOMER))
        counts = cells == [str(len(each)) for each in after.lists]
        # The next column may be a count, and so share values with ids.
        items = dict.fromkeys(c for each in after.lists for c in each[1:]) or after.counts
        apart = items.keys().isdisjoint(cells)
        some = list(islice(items, 100))
        unlike = 2 * sum(are_ids([cells[0], item]) for item in some) < len(some)
        if named and (apart or distinct) and (name or are_ids(cells)):
            continue
        if apart and (are_dates(cells) or (are_ids(cells) and unlike and (distinct or counts))):
            continue
        if after.whole and (counts or are_numbered(cells)):
            # Among numbered items, only the length of the file can tell.
            return (j + 1, j) if len(rows) >= 8 else (j, j + 1) if len(rows) > 2 else (j,)
        break
    return (j,)


def _padding(sheet: Sheet) -> set[str]:
    """With a filler, such as "None" or 0, that only ever ends the rows of a rectangle."""
    if sheet.grid.typed:
        return {""}
    padding = {*PADDING, *(sheet.options.null or ())}
    ends = Counter(row[-1] for row in sheet.sample if row[-1] in _FILLERS)
    if ends and len(sheet.widths) == 1 and sheet.options.null is None:
        filler = ends.most_common(1)[0][0]
        tails = [row[row.index(filler) :] for row in sheet.sample[1:] if filler in row]
        runs = any(len(tail) > 1 for tail in tails) or filler in NULLS
        if runs and all(set(tail) == {filler} for tail in tails):
            padding.add(filler)
    return padding


def _unglued(sheet: Sheet, rows: Rows) -> Rows:
    """Textbooks write `T100 a,b` or `1: a,b`, with another separator after the id."""
    found = [_GLUED_ID.fullmatch(row[0]) for row in sheet.sample[1:]]
    ids = [match[1] for match in found if match]
    glued = len(found) == len(set(ids)) > 1 and are_ids(ids) and len(sheet.widths) > 1
    if not glued or sheet.options.skip_columns == 0:
        return rows
    return [[*row[0].split(maxsplit=1), *row[1:]] if row and row[0] else row for row in rows]


LAYOUT = Layout("wide", fits, read, family="baskets")

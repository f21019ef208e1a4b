"""What stands around the items in rows of baskets: a header, ids and counts, and padding."""

import re
from collections import Counter
from itertools import islice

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
from workbench.formats.tables.items import PADDING, Lists

_MOST_LEADING = 4
_GLUED_ID = re.compile(r"([^\d\s]{0,12}\d+):?\s+(\S.*)")
_FILLERS = {*NULLS, "0", "-", "None", "none", "NULL", "null", "N/A"}


def names_items(top: list[str]) -> bool:
    """Is this a header like "Items", "TID,Items" or "item1,item2"? One like "age,items" is not."""
    *others, last = [plain(name) for name in top if name] or [""]
    if ITEMS.fullmatch(last):
        return all(map(ORDER.fullmatch, others))
    return bool(
        others and are_ids([others[-1], last]) and ITEM.fullmatch(last.rstrip("0123456789"))
    )


def is_new(top: list[str], rest: Lists) -> bool:
    return all(top) and rest.counts.keys().isdisjoint(top)


def guess_header(sheet: Sheet, top: list[str], rest: Lists) -> tuple[bool, ...]:
    names = list(filter(None, top))
    if sheet.stated_header or not names or not rest.counts:
        return sheet.stated_header or NO
    widest = len(names) >= max(map(len, rest.lists))
    if rest.whole and widest and not sheet.spaced and len(names) > 1 and counts_up(names):
        return PROBABLY if names[0] == "0" and len(sheet.widths) == 1 else PROBABLY_NOT
    if not is_new(names, rest):
        return NO
    if rest.whole:
        return (not any(name.isdecimal() for name in names),)
    if names_items(top) or (are_numbered(names) and not are_ids([*names, *rest.counts])):
        return YES
    chance = rest.chance_of(names)
    if widest and len(names) > 1 and (chance < 0.05 or len(sheet.widths) == 1):
        return PROBABLY
    return PROBABLY_NOT if chance < 0.3 and (widest or chance < 0.05) else NO


def guess_leading(sheet: Sheet, top: list[str], rows: Rows, padding: set[str]) -> tuple[int, ...]:
    """How many cells at the start of each row are no items, the likeliest answer first."""
    if sheet.options.skip_columns is not None or sheet.grid.keyed:
        return (sheet.options.skip_columns if sheet.options.skip_columns is not None else 1,)
    if len({*map(len, rows)}) > 1 and len(rows) >= 8:
        for j in range(_MOST_LEADING):  # Does a cell count the items after it?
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


def guess_padding(sheet: Sheet) -> set[str]:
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


def unglued(sheet: Sheet, rows: Rows) -> Rows:
    """Textbooks write `T100 a,b` or `1: a,b`, with another separator after the id."""
    found = [_GLUED_ID.fullmatch(row[0]) for row in sheet.sample[1:]]
    ids = [match[1] for match in found if match]
    glued = len(found) == len(set(ids)) > 1 and are_ids(ids) and len(sheet.widths) > 1
    if not glued or sheet.options.skip_columns == 0:
        return rows
    return [[*row[0].split(maxsplit=1), *row[1:]] if row and row[0] else row for row in rows]

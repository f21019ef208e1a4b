"""Baskets with a column for each item, which says whether the row holds it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.formats.choice import Layout, Proposal, Rank
from workbench.formats.grids.grid import Truth
from workbench.formats.grids.names import CUSTOMER, ID, ORDER, are_dates, plain
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.tables import table
from workbench.model import Database, InputError
from workbench.model.column import NULL, Attribute, Column
from workbench.model.database import columns_of, from_columns
from workbench.model.text import value_text
from workbench.model.values import Value, parse_number

_PRESENT, _ABSENT = {"1", "1.0", "true", "t"}, {"0", "0.0", "false", "f"}
# A survey is written so too, so these count only where the user has said that it is one-hot.
_ALSO_PRESENT, _ALSO_ABSENT = {"yes", "y", "x", "✓"}, {"no", "n", "-"}


def fits(sheet: Sheet) -> Iterator[Proposal]:
    asked = sheet.options.format == "one-hot"
    if len(sheet.widths) > 1 and not asked:
        return
    flags = _PRESENT | _ABSENT | (_ALSO_PRESENT | _ALSO_ABSENT if sheet.options.format else set())
    header = (sheet.stated_header or [not _lowered(sheet, sheet.top[1:]) <= flags])[0]
    skipped = _leading(sheet, header, flags)
    cells = [cell for row in sheet.sample[header:] for cell in row[skipped:]]
    words = _lowered(sheet, cells)
    rank = Rank.NONE
    if (
        words <= flags
        and not words.isdisjoint(_ABSENT | _ALSO_ABSENT)
        and len(sheet.top) > skipped + 1
    ):
        # As `Database.from_frame` does, where every column has a boolean type.
        rank = Rank.LIKELY if all(isinstance(cell, Truth) for cell in cells) else Rank.POSSIBLE
    elif words and words <= flags and sheet.options.format:
        rank = Rank.LIKELY
    if rank or asked:
        options: dict[str, Any] = {} if sheet.header == (header,) else {"header": header}
        options |= {"skip_columns": skipped} if skipped else {}
        yield Proposal(rank, "one-hot baskets, with a column for each item", options)


def read(sheet: Sheet, options: Options) -> Database:
    header = sheet.header[0] if options.header is None else options.header
    return as_baskets(table.read(sheet, replace(options, header=header)))


def as_baskets(database: Database) -> Database:
    """Each column becomes an item. Any number but 0 counts as a quantity of it."""
    return from_columns(map(_item, columns_of(database)), len(database))


def _item(column: Column) -> Column:
    name, _, domain = column.attribute
    code = np.array(
        [0 if _is_present(value, name) else NULL for value in domain] + [NULL], np.int32
    )
    default, codes = int(code[column.default]), code[column.codes]
    differs = codes != default
    return Column(Attribute(name, False, (True,)), default, column.rows[differs], codes[differs])


def _is_present(value: Value, name: str) -> bool:
    number = parse_number(value) if isinstance(value, str) else value
    word = str(value).lower()
    if number is None and word not in _PRESENT | _ABSENT | _ALSO_PRESENT | _ALSO_ABSENT:
        raise InputError(f"column {name!r} holds {value_text(value)}, so it is not one-hot")
    return word in _PRESENT | _ALSO_PRESENT if number is None else number != 0


def _lowered(sheet: Sheet, cells: list[str]) -> set[str]:
    return {cell.lower() for cell in {*cells} - {*sheet.nulls}}


def _leading(sheet: Sheet, header: bool, flags: set[str]) -> int:
    """How many columns on the left hold ids or dates."""
    count = sheet.row_numbers(header)[0]
    while sheet.options.skip_columns is None and count < min(3, len(sheet.top) - 1):
        cells = sheet.column(count, header)
        distinct = len({*cells}) == len(cells) and not _lowered(sheet, cells) <= flags
        named = header and any(k.fullmatch(plain(sheet.top[count])) for k in (ID, ORDER, CUSTOMER))
        evident = named or sheet.options.format or (len(cells) > 4 and len(sheet.top) > count + 3)
        if not (evident and (distinct or are_dates(cells))):
            break
        count += 1
    return count


LAYOUT = Layout("one-hot", fits, read, family="baskets")

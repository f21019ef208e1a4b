"""Baskets, one in each row: ragged or padded, and perhaps after an id or a count."""

import re
from collections.abc import Iterator
from typing import Any

from workbench.formats.choice import Layout, Proposal, Rank, ranked_guesses
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.tables.items import Lists, basket_table, without_blanks
from workbench.formats.tables.wide.margins import (
    guess_header,
    guess_leading,
    guess_padding,
    unglued,
)
from workbench.formats.tables.wide.shapes import Shape
from workbench.model import Database

_PROSE = "this looks like prose or code, not like a table or baskets"


def fits(sheet: Sheet) -> Iterator[Proposal]:
    top, *rest = rows = unglued(sheet, sheet.sample)
    padding = guess_padding(sheet)
    leading = guess_leading(sheet, top, rest, padding)
    header = guess_header(sheet, top[leading[0] :], Lists([r[leading[0] :] for r in rest], padding))
    body = Lists([row[leading[0] :] for row in rows[header[0] :]], padding)
    shape = Shape(sheet, body, header[0], leading[0])
    rank, objection = shape.rank(), _PROSE if body.like_items and shape.is_prose else ""
    if sheet.options.format and body.like_items and max(sheet.widths) > 1:
        rank = max(rank, Rank.POSSIBLE)
    for each, headed, skipped in ranked_guesses(rank, header, leading):
        options: dict[str, Any] = {"header": headed} if len(header) > 1 or headed else {}
        options |= {"skip_columns": skipped} if len(leading) > 1 or skipped else {}
        after = {0: "", 1: " after an id or a count"}.get(skipped, f" after {skipped} other cells")
        below = ""
        if "header" in options:
            below = ", under a header" if headed else ", without a header"
        yield Proposal(each, f"baskets, one in each row{after}{below}", options, objection)
        if not rank:
            return


def read(sheet: Sheet, options: Options) -> Database:
    sheet.source.guesses["header"] = bool(options.header)
    rows = unglued(sheet, sheet.grid.rows)[1 if options.header else 0 :]
    if not sheet.grid.typed:
        rows = without_blanks(sheet.source, rows, options)
    if options.skip_columns:
        rows = [row[options.skip_columns :] for row in rows]
    if sheet.source.suffix == ".basket":
        # Orange writes a quantity as "tea=2".
        rows = [[re.sub(r"\s*=\s*[\d.]+$", "", cell) for cell in row] for row in rows]
    return basket_table(sheet.source, rows, options, guess_padding(sheet))


LAYOUT = Layout("wide", fits, read, family="baskets")

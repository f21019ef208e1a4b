"""A table: a row for each tuple and a column for each attribute."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from workbench.formats.choice import Layout, Proposal, Rank, ranked_guesses
from workbench.formats.doubts import note_summary_row
from workbench.formats.grids.grid import Grid, Rows, is_value
from workbench.formats.grids.header import PROBABLY
from workbench.formats.grids.numerals import marks_that_fit
from workbench.formats.grids.sheet import Sheet
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.formats.tables.cells import typed_table
from workbench.formats.tables.items import Lists
from workbench.model import Database, limits
from workbench.model.text import counted


def fits(sheet: Sheet) -> Iterator[Proposal]:
    headers = sheet.header or PROBABLY
    numbers = sheet.row_numbers(headers[0])
    shape = _shape(sheet, headers[0])
    if not sheet.header and shape.rank:
        objection, line = "this row may be a header or data", sheet.filled.lines[0]
        shape = Proposal(Rank.NONE, "", {}, objection, line)
    for rank, header, skipped in ranked_guesses(shape.rank, headers, numbers):
        options: dict[str, Any] = {"header": header} if len(headers) > 1 else {}
        skipped = skipped if header == headers[0] else sheet.row_numbers(header)[0]
        options |= {"skip_columns": skipped} if len(numbers) > 1 else {}
        what = f"a table {'with' if header else 'without'} a header"
        if skipped:
            what += ", less its row numbers"
        elif len(numbers) > 1:
            what += ", first column and all"
        if min(sheet.widths) < _width(sheet, header):
            what += ", whose short rows end in nulls"
        yield replace(shape, rank=rank, what=what, options=options)


def _shape(sheet: Sheet, header: bool) -> Proposal:
    """Rows of one width fit. So do rows whose last empty cells were trimmed, if nothing moved."""
    if len(sheet.widths) == 1:
        return Proposal(Rank.PLAIN, "")
    width, grid = _width(sheet, header), sheet.filled
    usual, regular = sheet.widths.most_common(1)[0]
    odd = next(i for i, row in enumerate(grid.rows) if len(row) != usual)
    objection = f"this row has {counted(len(grid.rows[odd]), 'cell')} and most have {usual}"
    misfit = Proposal(Rank.NONE, "", {}, objection, grid.lines[odd])
    if any(any(row[width:]) for row in grid.rows):
        return replace(misfit, can_be_forced=False)
    short = [row for row in grid.rows if len(row) < width][:500]
    full = [row for row in sheet.sample[header:] if len(row) >= width]
    if not short:
        return Proposal(Rank.PLAIN, "")
    # Without a separator for each cell, or beside rows that keep theirs, any cell may be missing.
    if sheet.spaced or not all(row[width - 1] for row in full) or _has_moved(short, full, sheet):
        return misfit
    body, mostly_full = (
        Lists(sheet.sample[header:]),
        usual == width and 2 * regular > len(grid.rows),
    )
    if not body.like_items:
        return Proposal(Rank.PLAIN, "") if header or usual == width else misfit
    if header and not sheet.stated_header and not body.counts.keys().isdisjoint(sheet.top):
        return misfit
    if header and (body.whole or not body.shared):
        return Proposal(
            Rank.PLAIN if mostly_full or body.whole or len(full) > 2 else Rank.POSSIBLE, ""
        )
    if header or (mostly_full and not body.shared and not sheet.nearly_regular):
        return Proposal(Rank.POSSIBLE, "")
    return misfit


def _has_moved(short: Rows, full: Rows, sheet: Sheet) -> bool:
    """Does a short row have a word where full rows have numbers, or the other way round?"""
    for j in range(min(max(map(len, short)), 100)):
        usual, here = (
            {
                bool(marks_that_fit(cell))
                for cell in {row[j] for row in rows[:200] if j < len(row)} - {*sheet.nulls}
                if is_value(cell)
            }
            for rows in (full, short)
        )
        if usual and not here <= usual:
            return True
    return False


def _width(sheet: Sheet, header: bool) -> int:
    return len(sheet.top) if header else max(sheet.widths)


def read(sheet: Sheet, options: Options) -> Database:
    source, grid, top = sheet.source, sheet.grid, sheet.top
    header = source.guesses["header"] = (
        sheet.header[0] if options.header is None else options.header
    )
    width = _width(sheet, header)
    limits.CELLS.check(width * len(sheet.filled.rows), "the table would have")
    body = grid if grid.typed else _without_blank_rows(sheet, header, width, options)
    body = body.after(header)
    if header and not sheet.stated_header and top in body.rows:
        line = body.lines[body.rows.index(top)]
        source.doubt(f"line {line} repeats the header, and is dropped; if it is data", header=True)
        body = body.keep(i for i, row in enumerate(body.rows) if row != top)
    if not body.rows:
        raise source.error("there is a header but no rows. If it is data", header=False)
    if {*map(len, body.rows)} != {width}:
        _pad(sheet, body, width)
    note_summary_row(source, body.rows[-1], body.lines[-1])

    skipped = options.skip_columns
    if skipped is None:
        skipped = sheet.row_numbers(header)[0]
    if skipped >= width:
        raise source.error(f"no column is left of {width}, once {skipped} are skipped")
    if skipped:
        source.guesses["skip_columns"] = skipped
    # A column with no name and no cell is a margin, or a separator at the end of each line.
    names = top if header else [""] * width
    used = [
        j for j in range(skipped, width) if not _is_blank(r[j] for r in chain([names], body.rows))
    ]
    unique = _unique(source, [names[j] for j in used])
    return typed_table(source, body, dict(zip(unique, used, strict=True)), options)


def _pad(sheet: Sheet, body: Grid, width: int) -> None:
    short = []
    for i, row in enumerate(body.rows):
        if len(row) != width:
            if any(row[width:]):
                message = f"this row has {len(row)} cells, but the header {width}"
                raise sheet.source.error(message, body.lines[i])
            if len(row) < width and any(row):
                short.append(body.lines[i])
            body.rows[i] = (row + [""] * width)[:width]
    if short and sheet.options.format is None:
        # The file may also have been cut off, or end in a footer.
        sheet.source.doubt(f"line {short[0]}: short rows ({len(short):,}) are filled with nulls")


def _without_blank_rows(sheet: Sheet, header: bool, width: int, options: Options) -> Grid:
    """Is a line of separators alone a row of nulls, or a spreadsheet's blank row?

    It is a row if the file writes other nulls as empty cells, and no column is always filled. So is
    one with separators of a second kind, since those are cells.
    """
    grid, counts = sheet.grid, options.empty_rows
    blank = [i for i, row in enumerate(grid.rows) if not row or (not row[0] and _is_blank(row))]
    empty = [i for i in blank if grid.rows[i]]
    if counts is None and empty:
        data = sheet.filled.rows[header:]
        gaps = {j for row in data for j, cell in enumerate(row) if not cell}
        gaps -= {j for j in gaps if not any(row[j] for row in grid.rows if j < len(row))}
        counts = width == 1 or len(gaps) == width or (bool(gaps) and len(data) < 20)
        counts = counts or any(any(grid.rows[i]) for i in empty)
        what = "rows of nulls; if they are blank" if counts else "blank; if they are rows of nulls"
        lines = f"line {grid.lines[empty[0]]}: lines of separators alone ({len(empty):,})"
        sheet.source.doubt(f"{lines} count as {what}", empty_rows=not counts)
    dropped = set(blank).difference(empty if counts else ())
    # Only in a single column can a wholly blank line be a null.
    if not dropped or (options.empty_rows and width == 1):
        return grid
    return grid.keep(i for i in range(len(grid.rows)) if i not in dropped)


def _is_blank(cells: Iterable[str]) -> bool:
    return not any(cell.strip(",;") for cell in cells)


def _unique(source: Source, names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for j, name in enumerate(names, 1):
        unique = name or f"I{j}"
        while unique in taken:
            unique += f"_{j}"
        if name and unique != name:
            source.notes.append(f"column {j} repeats the name {name!r}, and is called {unique!r}")
        taken[unique] = None
    return list(taken)


LAYOUT = Layout("table", fits, read, ("numeric", "categorical"))

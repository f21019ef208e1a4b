"""From a grid of cells to a database: is it a table or baskets, and which rows are data?"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from workbench.formats.cells import NULLS, null_texts, typed_table
from workbench.formats.delimited import Grid
from workbench.formats.doubts import note_lookalikes, note_summary_row
from workbench.formats.header import Rows, count_titles, has_header
from workbench.formats.numerals import marks_that_fit
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.model import Database, limits

_SAMPLE = 2_000
_ITEM_HEADING = re.compile(r"(?i)(item|product|article)s?[ _]*\d+")
_EITHER = "mend it, or pass --format table (short rows end in nulls) or --format baskets"


def read_grid(source: Source, grid: Grid, options: Options) -> Database:
    filled = grid.keep(i for i, row in enumerate(grid.rows) if any(row))
    if not filled.rows:
        raise source.error("there are no rows")
    if options.skip is None and (titles := count_titles(filled.rows[:_SAMPLE]) or _set_off(filled)):
        source.notes.append(f"{shown(filled.rows[0][0])} is passed over as a title; see --skip")
        filled = filled.after(titles)
    source.guesses["skip"] = filled.lines[0] - 1
    grid = grid.after(grid.lines.index(filled.lines[0]))
    baskets = options.format == "baskets"
    if options.format is None and not (options.numeric or options.categorical):
        baskets = _are_baskets(source, filled, options)
    source.guesses["format"] = "baskets" if baskets else "table"
    return _baskets(source, grid, options) if baskets else _table(source, grid, filled, options)


def _set_off(grid: Grid) -> int:
    """1 if the first row is a few words, followed by the only blank line: a title over baskets."""
    first, lines = grid.rows[0], grid.lines
    alone = len(lines) > 2 and lines[0] + 1 < lines[1] == lines[-1] - len(lines) + 2
    words = " " in first[0] and not any(first[1:])
    return int(alone and words and not any(first[0] in row for row in grid.rows[1:]))


def _are_baskets(source: Source, grid: Grid, options: Options) -> bool:
    """Baskets list distinct items from the left, and no position has a meaning of its own."""
    rows = grid.rows[:_SAMPLE]
    widths = Counter(map(len, grid.rows))
    width, regular = widths.most_common(1)[0]
    while len(widths) == 1 and not any(row[width - 1] for row in grid.rows):
        # A separator at the end of every line is no padding.
        width, rows = width - 1, [row[:-1] for row in rows]
    lists = [[cell for cell in row if cell] for row in rows]
    items = set(chain.from_iterable(lists))
    identifiers = all(item.isdigit() for item in items)
    repeating = sum(len(set(each)) < len(each) for each in lists)
    columns = [
        {row[j] for row in rows[1:] if j < len(row)} - {*NULLS} for j in range(min(width, 99))
    ]
    measured = not identifiers and any(
        2 * sum(map(bool, map(marks_that_fit, column))) > len(column) for column in columns
    )
    like_lists = 4 * repeating <= len(rows) and not measured
    headed = all(rows[0]) and set(rows[0]).isdisjoint(chain.from_iterable(rows[1:]))
    headed &= not identifiers and not _is_item_header(rows[0])

    if len(widths) > 1:
        nearly_regular = 10 * regular >= 9 * len(grid.rows)
        under_header = headed and len(rows[0]) == width > 1 and 2 * regular > len(grid.rows)
        if source.guesses.get("separator") == " " and identifiers:
            nearly_regular &= source.suffix != ".dat"
        if like_lists and not (nearly_regular or under_header):
            return True
        odd = next(i for i, row in enumerate(grid.rows) if len(row) != width)
        raise source.error(
            f"this row has {len(grid.rows[odd])} cells and most have {width}; {_EITHER}",
            grid.lines[odd],
        )
    if not like_lists or width == 1 or options.header or headed:
        return False
    if identifiers and source.guesses.get("separator") == " ":
        ascending = all(row == sorted(row, key=lambda item: (len(item), item)) for row in rows)
        return not repeating and (ascending or source.suffix == ".dat")
    shared = sum(map(len, columns)) > len(set().union(*columns))
    packed = all(row[: len(each)] == each for row, each in zip(rows, lists, strict=True))
    padded = packed and any(len(each) < width for each in lists)
    if _is_item_header(rows[0]):
        return packed and (shared or padded)
    if shared and not (padded or repeating or identifiers):
        source.notes.append("read as a table; if its rows are baskets, pass --format baskets")
    if padded and not repeating and (shared or not identifiers):
        source.notes.append("read as baskets with padding; if it is a table, pass --format table")
        return True
    return False


def _is_item_header(row: list[str]) -> bool:
    return all(map(_ITEM_HEADING.fullmatch, row)) and [re.sub(r"\D", "", cell) for cell in row] == [
        str(i + 1) for i in range(len(row))
    ]


def _baskets(source: Source, grid: Grid, options: Options) -> Database:
    header = options.header
    if header is None:
        items = set(chain.from_iterable(grid.rows[1:_SAMPLE]))
        header = _is_item_header(grid.rows[0]) and items.isdisjoint(grid.rows[0])
    source.guesses["header"] = header
    return basket_table(source, grid.rows[header:], options)


def basket_table(source: Source, rows: Rows, options: Options) -> Database:
    """Empty cells are padding. Blank rows are no baskets, unless the options say so."""
    items = dict.fromkeys(chain.from_iterable(rows)).keys()
    nulls = null_texts(items, options.null, NULLS) & items
    note_lookalikes(source, items, "items")
    source.guesses["null"] = list(NULLS if options.null is None else options.null)
    if nulls - {""} and options.null is None:
        source.notes.append(f"{max(nulls)!r} is read as null, not as an item; see --null")
    if not options.empty_rows:
        last = max((i for i, row in enumerate(rows) if any(row)), default=-1)
        rows = [row for row in rows if any(row)]
        if (blank := last + 1 - len(rows)) and options.empty_rows is None:
            source.notes.append(f"{blank:,} blank rows are not counted; see --empty-rows")
    return Database.from_baskets(
        [[c for c in r if c not in nulls] for r in rows] if nulls else rows
    )


def _table(source: Source, grid: Grid, filled: Grid, options: Options) -> Database:
    top, sample = filled.rows[0], filled.rows[:_SAMPLE]
    header = options.header
    if header is None:
        header = has_header(sample, NULLS if options.null is None else options.null)
        if header is None:
            hint = "pass --header or --no-header"
            raise source.error(f"this row may be a header or data; {hint}", filled.lines[0])
        if not header and len(top) > 2 and top == [str(j) for j in range(len(top))]:
            source.notes.append("the first row is read as data; if it is a header, pass --header")
    source.guesses["header"] = header

    width = len(top) if header else max(map(len, filled.rows))
    limits.CELLS.check(width * len(filled.rows), "the table would have")
    counted = _empty_rows_count(source, grid, filled.after(header), width, options)
    # Only in a single column can a wholly blank line be a null.
    blanks = counted and width == 1 and options.empty_rows
    kept = (i for i, row in enumerate(grid.rows) if any(row) or (counted and row) or blanks)
    body = grid.keep(kept).after(header)
    if header and options.header is None and top in body.rows:
        source.notes.append(f"line {body.lines[body.rows.index(top)]} repeats the header; dropped")
        body = body.keep(i for i, row in enumerate(body.rows) if row != top)
    if not body.rows:
        raise source.error("there is a header but no rows; if it is data, pass --no-header")
    for row, line in zip(body.rows, body.lines, strict=True):
        if len(row) != width:
            if any(row[width:]):
                raise source.error(f"this row has {len(row)} cells, but the header {width}", line)
            row[:] = (row + [""] * width)[:width]

    note_summary_row(source, body.rows[-1], body.lines[-1])

    # A column with no name and no cell is a margin, or a separator at the end of each line.
    names = top if header else [""] * width
    used = [j for j in range(width) if names[j] or any(row[j] for row in body.rows)]
    if len(used) < width:
        body = Grid([[row[j] for j in used] for row in body.rows], body.lines)
    return typed_table(source, body, _unique(source, [names[j] for j in used]), options)


def _empty_rows_count(source: Source, grid: Grid, data: Grid, width: int, options: Options) -> bool:
    """Is a row of separators alone a row of nulls, or a spreadsheet's blank row?

    It is a row if the file writes other nulls as empty cells, and no column is always filled.
    """
    empty = [line for row, line in zip(grid.rows, grid.lines, strict=True) if row and not any(row)]
    if options.empty_rows is not None or not empty:
        return bool(options.empty_rows)
    gaps = {j for row in data.rows for j, cell in enumerate(row) if not cell}
    gaps -= {j for j in gaps if not any(row[j] for row in grid.rows if j < len(row))}
    counted = width == 1 or len(gaps) == width or (bool(gaps) and len(data.rows) < 20)
    what = "rows of nulls; see --no-empty-rows" if counted else "blank, not rows; see --empty-rows"
    source.notes.append(f"line {empty[0]}: lines of empty cells ({len(empty):,}) count as {what}")
    return counted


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

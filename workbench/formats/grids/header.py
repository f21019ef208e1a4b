"""Whether a table's first row is a header."""

from collections.abc import Collection
from itertools import pairwise

from workbench.formats.grids.grid import NULLS, Rows, is_value
from workbench.formats.grids.names import are_dates, are_ids
from workbench.formats.grids.numerals import marks_that_fit

YES, NO, PROBABLY, PROBABLY_NOT, UNDECIDED = (True,), (False,), (True, False), (False, True), ()
"""The answers that are worth trying, the likeliest first."""

_YEARS = range(1800, 2101)


def is_header(rows: Rows, nulls: Collection[str] = NULLS) -> tuple[bool, ...]:
    """Is the first row a header?"""
    top = rows[0]
    # A header that is repeated, where two files were joined, must not count as data.
    others = [row for row in rows[1:] if row != top]
    if has_word_above_numbers(top, others, nulls):
        return YES
    if len(top) > 1 and not top[0] and all(top[1:]) and counts_up([row[0] for row in others]):
        return YES
    return _numbers_as_names(top, others, nulls) or _by_recurrence(rows, nulls)


def stands_out(rows: Rows) -> bool:
    """Is the first row a header by its look, and not only because its words do not recur?"""
    top, *rest = rows
    return has_word_above_numbers(top, rest) or _numbers_as_names(top, rest, NULLS)[:1] == YES


def has_word_above_numbers(top: list[str], rows: Rows, nulls: Collection[str] = NULLS) -> bool:
    for j, name in enumerate(top):
        is_word = name not in nulls and is_value(name) and not is_figure(name)
        if is_word and _numbers(_cells(rows, j, nulls)):
            return True
    return False


def is_figure(cell: str) -> bool:
    """A number or a date."""
    return bool(marks_that_fit(cell)) or are_dates([cell])


def counts_up(cells: list[str]) -> bool:
    """Are these 0, 1, 2, … or 1, 2, 3, …?"""
    start = int(cells[:1] == ["1"])
    return bool(cells) and all(cell == str(i) for i, cell in enumerate(cells, start))


def _numbers_as_names(top: list[str], rows: Rows, nulls: Collection[str]) -> tuple[bool, ...]:
    """Years, product codes, or the 0, 1, 2, … of a frame whose columns have no names."""
    at = [j for j, name in enumerate(top) if marks_that_fit(name)]
    whole = all(top[j].isdecimal() and len(top[j]) < 30 for j in at)
    if not (at and rows and whole) or len(set(top)) < len(top):
        return UNDECIDED
    if any(name in _cells(rows, j, nulls) for j, name in enumerate(top) if j not in at and name):
        return UNDECIDED
    names, below = [int(top[j]) for j in at], [_cells(rows, j, nulls) for j in at]
    cells = [cell for column in below for cell in column]
    if len(rows) > 1 and cells and not any(map(marks_that_fit, cells)):
        return YES
    if names == list(range(len(top) - (not top[0]))):
        if not top[0] or (len(top) > 1 and not any(map(str.isdecimal, below[-1]))):
            return YES
        # Among small whole numbers, a row 0, 1, 2 may well be data.
        flags = set(cells) <= {"0", "1"}
        if len(top) > 2 and (flags or not any(top[j] in below[j] for j in at)):
            return PROBABLY
        counts = len(top) == 1 and all(map(str.isdecimal, cells))
        return NO if flags or counts else PROBABLY_NOT

    lengths = {len(top[j]) for j in at}
    alike = sum(cell.isdecimal() and len(cell) in lengths for cell in cells)
    steps = {b - a for a, b in pairwise(names)}
    if all(name in _YEARS for name in names) and len(steps) <= 1:
        years = sum(cell.isdecimal() and len(cell) == 4 and int(cell) in _YEARS for cell in cells)
        if 2 * years < len(cells):
            return YES if len(names) > 2 or (len(names) == 2 and not alike) else PROBABLY
    if len(names) < 2 or len(rows) < 2:
        return UNDECIDED
    if set(cells) <= {"0", "1"} and max(names) > 1:
        return YES if min(lengths) > 2 or len(names) > 3 else PROBABLY
    ordered = len(names) > 2 and (min(steps) > 0 or max(steps) < 0)
    if min(lengths) > 2 and (not alike or (ordered and 2 * alike < len(cells))):
        return PROBABLY
    return (
        PROBABLY_NOT if (not alike and len(rows) > 4) or (ordered and steps == {1}) else UNDECIDED
    )


def _by_recurrence(rows: Rows, nulls: Collection[str]) -> tuple[bool, ...]:
    top = rows[0]
    # A column whose values repeat votes: its first cell is one of them, or it is not.
    votes, recurs, like_data = 0, False, not all(top[1:])
    for j, name in enumerate(top):
        cells = _cells(rows[1:], j, nulls)
        if name in nulls or marks_that_fit(name):
            like_data |= bool(name)
        elif cells and (are_dates([name, *cells]) or (len(cells) > 2 and are_ids([name, *cells]))):
            like_data = True
        elif cells and 2 * len(set(cells)) <= len(cells):
            votes += -1 if name in cells else 1
        recurs |= name in cells
    if like_data:
        return (votes > 1 and not recurs,)
    if recurs and votes == 0 and len(rows) > 8:
        return UNDECIDED
    return (not recurs or (votes > 0 and len(rows) > 8),)


def _cells(rows: Rows, j: int, nulls: Collection[str]) -> list[str]:
    return [row[j] for row in rows if j < len(row) and row[j] and row[j] not in nulls]


def _numbers(cells: list[str]) -> bool:
    """Are these dates, or numbers but for a rare slip?"""
    texts = {text for text in cells if is_value(text)}
    slips = sum(not marks_that_fit(text) for text in texts)
    return bool(texts) and (10 * slips <= len(texts) or are_dates(texts))

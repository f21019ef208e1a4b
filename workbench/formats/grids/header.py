"""Which leading rows are a title, and whether a header follows."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import pairwise

from workbench.formats.grids.grid import NULLS, NULLS_AMONG_NUMBERS, Rows
from workbench.formats.grids.names import are_dates, are_ids
from workbench.formats.grids.numerals import marks_that_fit

YES, NO, PROBABLY, PROBABLY_NOT, UNDECIDED = (True,), (False,), (True, False), (False, True), ()
"""The answers that are worth trying, the likeliest first."""

_MOST_TITLES = 30
_YEARS = range(1800, 2101)
_COMMENT = re.compile(r"(#|%|//)\s|#{2}")


def count_titles(rows: Rows) -> int:
    """Comments, then rows that do not fit the table below them, in words that it does not use."""
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    comments = 0
    while comments < len(rows) - 1 and _is_comment(rows[comments], width):
        comments += 1
    count = comments
    while count < min(len(rows), _MOST_TITLES) and not _fills(rows[count], width):
        count += 1
    titles, table = rows[comments:count], rows[count:]
    if not titles or len(table) < 2 or any(len(row) != width for row in table):
        return comments
    words = {cell for row in titles for cell in row if cell}
    lead = titles[0][0]
    if lead in NULLS or marks_that_fit(lead) or not words.isdisjoint(row[0] for row in table):
        return comments
    # With no header after it, a narrow row may as well be a basket or a damaged header.
    prose = all(" " in row[0] and not any(row[1:]) for row in titles)
    numbers = any(marks_that_fit(cell) for cell in table[0])
    return count if is_header(table) == YES or (prose and numbers) else comments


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


def has_word_above_numbers(top: list[str], rows: Rows, nulls: Collection[str] = NULLS) -> bool:
    for j, name in enumerate(top):
        is_word = name not in nulls and name.lower() not in NULLS_AMONG_NUMBERS
        if name and is_word and not marks_that_fit(name) and _numbers(_cells(rows, j, nulls)):
            return True
    return False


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


def _is_comment(row: list[str], width: int) -> bool:
    return bool(_COMMENT.match(row[0] + " ")) and not (_fills(row, width) and width > 1)


def _fills(row: list[str], width: int) -> bool:
    return len(row) == width and (width == 1 or any(row[1:]))


def _cells(rows: Rows, j: int, nulls: Collection[str]) -> list[str]:
    return [row[j] for row in rows if j < len(row) and row[j] and row[j] not in nulls]


def _numbers(cells: list[str]) -> bool:
    """Are these numbers, but for a rare slip?"""
    texts = {text for text in cells if text.lower() not in NULLS_AMONG_NUMBERS}
    return bool(texts) and 10 * sum(not marks_that_fit(text) for text in texts) <= len(texts)

"""Which leading rows are a title, and whether a header follows."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from workbench.formats.cells import NULLS, NULLS_AMONG_NUMBERS
from workbench.formats.numerals import marks_that_fit

Rows = Sequence[list[str]]

_MOST_TITLES = 30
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
    return count if has_header(table) or (prose and numbers) else comments


def has_header(rows: Rows, nulls: Collection[str] = NULLS) -> bool | None:
    """Is the first row a header? None if the evidence is evenly split."""
    top = rows[0]
    # A header that is repeated, where two files were joined, must not count as data.
    others = [row for row in rows[1:] if row != top]
    for j, name in enumerate(top):
        is_word = name not in nulls and name.lower() not in NULLS_AMONG_NUMBERS
        if name and is_word and not marks_that_fit(name) and _numbers(_cells(others, j, nulls)):
            return True
    # A column whose values repeat votes: its first cell is one of them, or it is not.
    votes, recurs, like_data = 0, False, not all(top[1:])
    for j, name in enumerate(top):
        cells = _cells(rows[1:], j, nulls)
        if name in nulls or marks_that_fit(name):
            like_data |= bool(name)
        elif cells and 2 * len(set(cells)) <= len(cells):
            votes += -1 if name in cells else 1
        recurs |= name in cells
    if like_data:
        return votes > 1 and not recurs
    if recurs and votes == 0 and len(rows) > 8:
        return None
    return not recurs or (votes > 0 and len(rows) > 8)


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

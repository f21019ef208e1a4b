"""Which rows are the table, between a title above it and notes below.

A wrong reading leaves *traces*: a row that is much emptier than the others, or a word in a column
of numbers. We try each place where the table could begin, and keep the one with the fewest traces.
The idea is that of DuckDB's CSV sniffer.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, pairwise
from statistics import median_high

from workbench.formats.grids.grid import Grid, Rows, is_value
from workbench.formats.grids.header import YES, is_figure, is_header, stands_out
from workbench.formats.grids.numerals import marks_that_fit

_MOST_ASIDE = 40
"""Rows of a title, or of notes."""
_ROWS_JUDGED, _COLUMNS_JUDGED = 200, 50
_COMMENT = re.compile(r"(#|%|//)\s|#{2}")
_LABEL = re.compile(r"[^\W\d]: |^[-_=*]{3}")
"""As in "Source: …", or a line drawn under the table."""
_PROSE = re.compile(rf"{_LABEL.pattern}|(\S+ ){{3}}\S*[^\W\d]{{2}}")


class _Pattern:
    """What most rows look like. Each counts by its cells, so that a long title counts little."""

    def __init__(self, rows: Rows) -> None:
        votes = [(len(row), _reach(row)) for row in rows for cell in row[:_COLUMNS_JUDGED] if cell]
        self.width = Counter(width for width, _ in reversed(votes)).most_common(1)[0][0]
        self.reach = median_high(reach for _, reach in votes)
        full = [row for row in rows if not self.is_thin(row)]
        self.numeric = []
        for j in range(min(self.width, _COLUMNS_JUDGED)):
            cells = [row[j] for row in full if is_value(row[j])]
            if 2 * sum(map(is_figure, cells)) >= len(cells) > 1:
                self.numeric.append(j)

    def is_thin(self, row: list[str]) -> bool:
        is_alone = len(row) - row.count("") == 1 < self.width
        return len(row) != self.width or _reach(row) < self.reach or is_alone

    def has_a_word(self, row: list[str]) -> bool:
        """In a column of numbers."""
        return any(is_value(row[j]) and not is_figure(row[j]) for j in self.numeric if j < len(row))

    def has_a_trace(self, row: list[str]) -> bool:
        return self.is_thin(row) or self.has_a_word(row)


def title_rows(grid: Grid, is_named: Callable[[list[str]], object]) -> tuple[int, int | None]:
    """How many of these filled rows are a title; and a larger number that fits too, but not so
    clearly. `is_named` knows a header by its words."""
    pattern, comments = _Pattern(grid.rows[:_ROWS_JUDGED]), 0
    rows = grid.rows[: min([_ROWS_JUDGED, *_where_notes_may_begin(grid, pattern)])]
    while comments < len(rows) - 1 and _COMMENT.match(rows[comments][0] + " "):
        if len(rows[comments]) == pattern.width and not _is_lone(rows[comments]):
            break
        comments += 1
    traced = [pattern.has_a_trace(row) for row in rows[:_MOST_ASIDE]]

    def traces(start: int) -> int:
        return pattern.is_thin(rows[start]) + sum(traced[start + 1 :])

    def is_clear(start: int) -> bool | None:
        """None if the table cannot begin here."""
        title, table, is_apart = rows[comments:start], rows[start:], _is_apart(grid, start)
        is_thin = all(map(pattern.is_thin, title))
        are_words = all(traced[comments + 1 : start + 1]) and not any(map(is_figure, table[0]))
        if not (is_thin or is_apart or are_words):
            # The table may have no header.
            is_wordy = sum(map(pattern.has_a_word, title)) > 2
            is_wordy = is_wordy and not any(map(pattern.has_a_word, table))
            return False if is_wordy and all(traced[comments:start]) else None
        if (is_thin and is_named(table[0])) or (_is_full(table[0], table) and stands_out(table)):
            return is_thin or (is_apart and len(title) > 1)
        # With no such header, a short row may as well be a basket, or the header itself.
        if _recurs(chain(*title), table) or (is_figure(title[0][0]) and not is_apart):
            return None
        lone = [row[0] for row in title if not any(row[1:])]
        has_numbers = any(map(marks_that_fit, table[0]))
        is_prose = len(lone) == len(title) and all(" " in cell for cell in lone)
        if is_prose and (is_apart or (has_numbers and not pattern.is_thin(table[0]))):
            return True
        if any(len(row) != pattern.width for row in table) or is_header(table) != YES:
            return None
        are_unlike_rows = all(_is_lone(row) or len(row) != pattern.width for row in title)
        if is_thin and (is_apart or (are_unlike_rows and len(title) < len(table))):
            return True
        return False if is_apart and len(title) > 1 else None

    starts = range(comments + 1, min(len(rows) - 1, _MOST_ASIDE))
    judged = {start: is_clear(start) for start in starts}
    taken = min((start for start in starts if judged[start]), key=traces, default=comments)
    unclear = (start for start in starts if start > taken and judged[start] is False)
    return taken, min(unclear, key=traces, default=None)


def note_rows(grid: Grid) -> tuple[int, bool]:
    """How many of these filled rows, at the end, may be notes, and whether they clearly are."""
    rows, pattern = grid.rows, _Pattern(grid.rows[:_ROWS_JUDGED])
    for start in _where_notes_may_begin(grid, pattern):
        first, table = rows[start], rows[: min(start, _ROWS_JUDGED)]
        is_regular = bool(pattern.numeric) or not any(map(pattern.is_thin, table))
        if _recurs(first[:1], table):
            continue
        if is_regular and _is_apart(grid, start):
            return len(rows) - start, not any(map(marks_that_fit, first[1:]))
        if _is_prose(first) and not any(_PROSE.search(row[0]) for row in table):
            # A long name with no figures beside it may be data too.
            is_misplaced = 0 in pattern.numeric or (is_regular and len(first) != pattern.width)
            return len(rows) - start, is_misplaced or bool(_LABEL.search(first[0]))
    return 0, False


def _where_notes_may_begin(grid: Grid, pattern: _Pattern) -> Iterator[int]:
    """All rows of notes have traces, and the first is a sentence or follows a blank line."""
    rows, first = grid.rows, len(grid.rows)
    while first > max(3, len(rows) - _MOST_ASIDE) and pattern.has_a_trace(rows[first - 1]):
        first -= 1
    for start in range(first, len(rows)):
        if _is_prose(rows[start]) or (_is_apart(grid, start) and not is_figure(rows[start][0])):
            yield start


def _is_prose(row: list[str]) -> bool:
    return _is_lone(row) and bool(_PROSE.search(row[0]))


def _is_apart(grid: Grid, i: int) -> bool:
    """Is there a blank line above row i, in a file that seldom has one?"""
    gaps = [b - a > 1 for a, b in pairwise(grid.lines[:_ROWS_JUDGED])]
    return grid.lines[i] - grid.lines[i - 1] > 1 and 2 * sum(gaps) <= len(gaps) + 1 > 2


def _is_full(row: list[str], table: Rows) -> bool:
    return _reach(row) >= median_high(map(_reach, table))


def _is_lone(row: list[str]) -> bool:
    return not any(row[1:])


def _recurs(cells: Iterable[str], table: Rows) -> bool:
    return not {c for c in cells if c and not is_figure(c)}.isdisjoint(chain(*table))


def _reach(row: list[str]) -> int:
    """Its length, without the empty cells at its end."""
    return next((j for j in range(len(row), 0, -1) if row[j - 1]), 0)

"""Rows of cells as a file holds them, before anything is decided about their meaning."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count, islice
from typing import Any

from workbench.model.spreadsheets import unguarded

Rows = Sequence[list[str]]

NULLS = ("", "?", "NA")
NULLS_AMONG_NUMBERS = {"na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "<na>", "\\n"}
"""In lower case. In a column that otherwise holds numbers, these can mean nothing else."""

_MOST_SHARED = 30_000


def is_value(cell: str) -> bool:
    """Is it no null, even in a column of numbers?"""
    return cell not in NULLS and cell.lower() not in NULLS_AMONG_NUMBERS


class Truth(str):
    """A cell that its file stores as true or false."""

    __slots__ = ()


@dataclass
class Grid:
    """Rows of stripped text, and the line on which each begins. A blank line is an empty row.
    The other fields are what a file's format says about its rows."""

    rows: list[list[str]]
    lines: list[int]
    header: bool | None = None
    figures: bool = False
    """May a cell be a `Figure`?"""
    typed: bool = False
    """Is every number a `Figure` and every null empty, so that all else is text?"""
    listed: bool = False
    """Was each row a list?"""
    keyed: bool = False
    """Is each row a key, and then the list that belongs to it?"""

    @classmethod
    def numbered(cls, rows: list[list[str]], **said: Any) -> "Grid":
        return cls(rows, list(range(1, len(rows) + 1)), **said)

    @property
    def nulls(self) -> tuple[str, ...]:
        """The cells that are null unless the user says otherwise."""
        return ("",) if self.typed else NULLS

    def keep(self, positions: Iterable[int]) -> "Grid":
        kept = list(positions)
        if len(kept) == len(self.rows):
            return self
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])

    def filled(self, most: int | None = None) -> "Grid":
        """The rows that have a cell which is not empty, or the first `most` of them."""
        return self.keep(islice(compress(count(), map(any, self.rows)), most))

    def after(self, skipped: int) -> "Grid":
        return replace(self, rows=self.rows[skipped:], lines=self.lines[skipped:])


class Cleaned(dict[str, str]):
    """Each distinct cell is tidied once, and stored once."""

    def __missing__(self, raw: str) -> str:
        self[raw] = unguarded(unicodedata.normalize("NFC", raw.strip().strip("\u200b")))
        return self[raw]

    def rows(self, rows: list[list[str]], plain: bool = False) -> list[list[str]]:
        """`plain` says that there is nothing to tidy."""
        # Where cells keep being new, as measurements do, sharing them costs more than it saves.
        if len(self) > _MOST_SHARED or 2 * "".join(rows[-1]).count(".") > len(rows[-1]):
            return rows if plain else list(map(self._tidied, rows))
        return [list(map(self.__getitem__, row)) for row in rows]

    def _tidied(self, row: list[str]) -> list[str]:
        simple = (text := "".join(row)).isascii() and "'" not in text
        return list(map(str.strip if simple else self.__getitem__, row))

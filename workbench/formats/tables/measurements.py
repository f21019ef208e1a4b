"""A short cut for long tables of plain decimals, which makes no string of any cell.

The opening lines are read as any file is, and settle every guess. If they give a table of numbers
without a doubt, and all other lines are such numbers too, the result is that of the long way.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.model import Database, limits
from workbench.model.column import NULL, Column
from workbench.model.database import from_columns
from workbench.model.decimals import Decimals, scan_lines

_OPENING_LINES = 500
_LEAST = 200_000
_PIECE = 1 << 18

Read = tuple[Database, str]
Piece = tuple[NDArray[Any], ...]
"""For some rows, cell by cell: whether it is present, and then the fields of `Decimals`."""


def read_measurements(
    source: Source, options: Options, long_way: Callable[[Source], Read]
) -> Read | None:
    """None where the short cut does not apply."""
    text, end = source.text, 0
    if len(text) < _LEAST or options.null is not None:
        return None
    for _ in range(_OPENING_LINES):
        end = text.find("\n", end) + 1 or len(text)
    if "." not in text[end : text.find("\n", end)] or '"' in text[end - 1_000 : end]:
        return None
    opening = replace(source, guesses=dict(source.guesses), notes=[], _text=text[:end])
    try:
        sample, what = long_way(opening)
    except ValueError:
        return None
    guesses = opening.guesses
    plain = (guesses["format"], guesses.get("decimal")) == ("table", ".") and not opening.notes
    if not plain or not all(attribute.numeric for attribute in sample.attributes):
        return None
    start, skipped = 0, guesses.get("skip_columns", 0)
    for _ in range(guesses["skip"] + guesses["header"]):
        start = text.index("\n", start) + 1
    width = skipped + len(sample.attributes)
    if (pieces := _pieces(source, start, guesses["separator"], width)) is None:
        return None
    columns: list[Column] = []
    for j, name in enumerate(sample.names, skipped):
        source.tell(lambda: f"reading: column {len(columns) + 1:,} of {width - skipped:,}")
        parts = zip(*pieces, strict=True)
        present, *numbers = (np.concatenate([each[j::width] for each in part]) for part in parts)
        positions = np.where(present, np.cumsum(present) - 1, NULL)
        columns.append(Column.from_decimals(name, Decimals(*numbers).at(present), positions))
    source.guesses = guesses
    return from_columns(columns, len(present)), what


def _pieces(source: Source, start: int, separator: str, width: int) -> list[Piece] | None:
    text, pieces, cells = source.text, [], 0
    last = len(text) - text.endswith("\n")
    while start < last:
        end = min(last, text.find("\n", start + _PIECE) % (len(text) + 1))
        if (piece := _scanned(f"\n{text[start:end]}\n", separator, width)) is None:
            return None
        pieces.append(piece)
        start, cells = end + 1, cells + len(piece[0])
        limits.CELLS.check(cells, "the file has at least")
        source.tell(lambda: f"reading: line {sum(len(p[0]) for p in pieces) // width:,}")
    return pieces


def _scanned(lines: str, separator: str, width: int) -> Piece | None:
    if not (lines.isascii() and separator.isascii() and len(separator) == 1):
        return None
    characters = np.frombuffer(lines.encode(), np.uint8)
    bounds = np.flatnonzero((characters == ord(separator)) | (characters == ord("\n")))
    line_ends = np.flatnonzero(characters[bounds] == ord("\n"))
    if not np.array_equal(line_ends, np.arange(0, len(bounds), width)):
        return None
    empty = np.diff(bounds) == 1
    present = ~empty & (characters[bounds[:-1] + 1] != ord("N"))
    # A line of empty cells needs a note, and between spaces there is no empty cell.
    if empty.reshape(-1, width).all(axis=1).any() or (separator == " " and empty.any()):
        return None
    cells = lines.replace(separator, "\n")
    # Twice, since two nulls in a row share a line end.
    for null in () if present.all() else ("\n\n", "\nNA\n") * 2:
        cells = cells.replace(null, "\n0\n")
    numbers = scan_lines(cells.encode())
    return None if numbers is None else (present, *numbers)

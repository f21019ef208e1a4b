"""Splitting text into rows of cells."""

import csv
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

from workbench.formats.output import unguarded
from workbench.formats.source import FileError, Source
from workbench.model import limits

# On a tie the earlier wins: a comma is the likeliest to occur inside a cell.
_SEPARATORS = "\t;|,"
_SAMPLE = 200
_END = "\uffff"


@dataclass
class Grid:
    """Rows of stripped text, and the line on which each begins. A blank line is an empty row."""

    rows: list[list[str]]
    lines: list[int]

    def keep(self, positions: Iterable[int]) -> "Grid":
        kept = list(positions)
        return Grid([self.rows[i] for i in kept], [self.lines[i] for i in kept])

    def after(self, count: int) -> "Grid":
        return Grid(self.rows[count:], self.lines[count:])


class Cleaned(dict[str, str]):
    """Each distinct cell is tidied once, and stored once."""

    def __missing__(self, raw: str) -> str:
        self[raw] = unguarded(unicodedata.normalize("NFC", raw.strip().strip("\u200b")))
        return self[raw]


def split_text(source: Source, lines: list[str], separator: str | None) -> Grid:
    """`lines` of the source, with "" for any to pass over. The separator " " is any white space."""
    first = next((i for i, line in enumerate(lines) if line.strip()), 0)
    declared = lines[first].strip('"')
    if declared.lower().startswith("sep=") and len(declared) == 5 and declared[4] in _SEPARATORS:
        separator, lines[first] = separator or declared[4], ""
    separator = separator or _guess_separator(source, lines)
    source.guesses["separator"] = separator
    grid, cleaned, cells = Grid([], []), Cleaned(), 0
    for line, row in _records(source, lines, separator):
        grid.rows.append(list(map(cleaned.__getitem__, row)))
        grid.lines.append(line)
        cells += len(row)
        if not line & 0xFFF:
            limits.ROWS.check(len(grid.rows), "the file has at least")
            limits.CELLS.check(cells, "the file has at least")
    return grid


def _records(source: Source, lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if lines and not lines[-1]:
        lines = lines[:-1]
    if separator == " ":
        if not any('"' in line for line in lines):
            yield from enumerate(map(str.split, lines), 1)
            return
        lines = [line.replace("\t", " ").strip() for line in lines]
    # An unclosed quote would swallow the rest of the file in silence; it swallows the mark too.
    marked = (f"{line}\n" for line in chain(lines, [_END]))
    reader = csv.reader(marked, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num > len(lines):
                if row != [_END]:
                    raise source.error("a quote is opened here and never closed", line)
                return
            blank = len(row) == 1 and not lines[line - 1].strip()
            yield line, [] if blank else row
            line = reader.line_num + 1
    except csv.Error as error:
        raise source.error(f"{error}; is a quote left open?", line) from None


def _guess_separator(source: Source, lines: list[str]) -> str:
    """The one that gives the most rows the same number of cells, above one."""
    sample = list(islice((line for line in lines if line.strip()), _SAMPLE))

    def fit(separator: str) -> tuple[int, int]:
        widths: Counter[int] = Counter()
        with suppress(FileError):
            for _, row in _records(source, sample, separator):
                widths[len(row)] += 1
        split = [count for width, count in widths.items() if width > 1]
        # Ragged baskets agree on no width, so being split at all counts too.
        return max(split, default=0) + sum(split), sum(split)

    separator = max(_SEPARATORS, key=lambda each: fit(each)[0])
    if source.suffix in (".csv", ".tsv"):
        return separator if fit(separator)[1] else ","
    return separator if 2 * fit(separator)[1] >= fit(" ")[1] else " "

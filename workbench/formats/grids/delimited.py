"""Splitting text into rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from workbench.formats.grids.grid import Cleaned, Grid
from workbench.formats.source import FileError, Source
from workbench.model import limits

# On a tie the earlier wins: a comma is the likeliest to occur inside a cell.
_SEPARATORS = "\t;|,"
_SAMPLE = 200
_BLOCK = 4_096
_END = "\uffff"
_LIST_AT_THE_END = re.compile(
    r"""([^"\[{(]*?[,;|\s]|)((?:\w+\()?(?:\[[^\[\]]*\]|\{[^{}]*\}|\([^()]*\))\)?),?\s*"""
)
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])')
_RULE = re.compile(r"\s*[|+]?( *:?-{2,}:? *[|+])+( *:?-{2,}:?)?\s*")
_UNSPLIT = re.compile(r"^([-+.\deE?]+ +)+[-+.\deE?]+$(?<!\d \d{3})|\S {3}")
"""A cell that is several numbers, or has a wide gap in it."""
_UNIT = "\x1f"


def lines_of(source: Source, skip: int | None) -> list[str]:
    """The source's lines, with "" for the first `skip`."""
    lines = source.text.split("\n")
    skip = min(skip or 0, len(lines))
    lines[:skip] = [""] * skip
    return lines


def split_text(source: Source, lines: list[str], separator: str | None) -> Grid:
    """`lines` of the source, with "" for any to pass over. The separator " " is any white space."""
    first = next((i for i, line in enumerate(lines) if line.strip()), 0)
    declared = lines[first].strip('"')
    if declared.lower().startswith("sep=") and len(declared) == 5 and declared[4] in _SEPARATORS:
        separator, lines[first] = separator or declared[4], ""
    if any(map(_RULE.fullmatch, lines[first : first + 2])):
        separator, lines = separator or "|", list(map(_without_frame, lines))
    lines = _with_lists_quoted(lines)
    if separator is None and _is_lined_up_by_tabs(lines):
        lines = [re.sub("\t+", "\t", line) for line in lines]
    separator = source.guesses["separator"] = separator or _guess_separator(source, lines)
    if len(separator) > 1:
        separator, lines = _UNIT, [line.replace(separator, _UNIT) for line in lines]
    grid, cleaned, cells = Grid([], []), Cleaned(), 0
    for numbers, rows, plain in _blocks(source, lines, separator):
        grid.rows += cleaned.rows(rows, plain)
        grid.lines += numbers
        cells += sum(map(len, rows))
        limits.ROWS.check(len(grid.rows), "the file has at least")
        limits.CELLS.check(cells, "the file has at least")
        source.tell(lambda: f"reading: line {grid.lines[-1]:,} of {len(lines):,}")
    # A separator at the end of every line is no column. In a square it may be a matrix's.
    filled = list(filter(None, grid.rows))
    if all(len(row) > 1 and not row[-1] for row in filled) and any(
        len(r) != len(filled) for r in filled[:1]
    ):
        for row in filled:
            row.pop()
    return grid


def _is_lined_up_by_tabs(lines: list[str]) -> bool:
    """Do the rows differ in width, and yet all have as many cells that are not empty?"""
    rows = [line.split("\t") for line in lines[:_SAMPLE] if "\t" in line.strip()]
    return len({*map(len, rows)}) > 1 == len({len(row) - row.count("") for row in rows})


def _without_frame(line: str) -> str:
    """A line of a table as Markdown, MySQL and psql draw it."""
    if _RULE.fullmatch(line) or re.fullmatch(r"\(\d+ rows?\)|\d+ rows? in set.*", line.strip()):
        return ""
    return line.strip()[1:].removesuffix("|") if line.startswith("|") else line


def _with_lists_quoted(lines: list[str]) -> list[str]:
    """Where lines end in a list in brackets, as in `7,{tea,jam}`, the list is one cell."""
    below_the_first = list(islice(filter(str.strip, lines), 1, _SAMPLE)) or lines[:1]
    if not all(
        len(line) < 100_000 and _LIST_AT_THE_END.fullmatch(line) for line in below_the_first
    ):
        return lines
    matches = ((_LIST_AT_THE_END.fullmatch(line), line) for line in lines)
    return [m[1] + '"' + m[2].replace('"', '""') + '"' if m else line for m, line in matches]


def _blocks(
    source: Source, lines: list[str], separator: str
) -> Iterator[tuple[Iterable[int], list[list[str]], bool]]:
    """Some rows at a time, with their lines, and whether no cell of them needs tidying."""
    if lines and not lines[-1]:
        lines = lines[:-1]
    start = 0
    # Splitting is several times as fast as the csv module, but a quote may span any lines.
    while start < len(lines):
        block = lines[start : start + _BLOCK]
        text = "".join(block)
        if '"' in text:
            break
        at = None if separator == " " else separator
        rows = [
            line.split(at) if at is None or at in line or line.strip() else [] for line in block
        ]
        untidy = any(mark in text for mark in " \t\v\f'" if mark != separator)
        yield range(start + 1, start + len(rows) + 1), rows, text.isascii() and not untidy
        start += len(block)
    records = _records(source, lines[start:], separator, start)
    while some := list(islice(records, _BLOCK)):
        yield [line for line, _ in some], [row for _, row in some], False


def _records(
    source: Source, lines: list[str], separator: str, above: int = 0
) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    # An unclosed quote would swallow the rest of the file in silence; it swallows the mark too.
    marked = (f"{line}\n" for line in chain(lines, [_END]))
    reader = csv.reader(marked, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num > len(lines):
                if row != [_END]:
                    raise source.error("a quote is opened here and never closed", above + line)
                return
            blank = len(row) == 1 and not lines[line - 1].strip()
            yield above + line, [] if blank else row
            line = reader.line_num + 1
    except csv.Error as error:
        raise source.error(f"{error}; is a quote left open?", above + line) from None


def _guess_separator(source: Source, lines: list[str]) -> str:
    """The one that gives the most rows the same number of cells, above one."""
    # What is quoted is no separator, whichever that turns out to be.
    sample = [_QUOTED.sub("q", line) for line in islice(filter(str.strip, lines), _SAMPLE)]

    def fit(separator: str) -> tuple[int, int]:
        widths: Counter[int] = Counter()
        with suppress(FileError):
            for _, row in _records(source, sample, separator):
                widths[len(row)] += 1
        split = [count for width, count in widths.items() if width > 1]
        # Ragged baskets agree on no width, so being split at all counts too.
        return max(split, default=0) + sum(split), sum(split)

    if len({line.count("::") for line in sample}) == 1 and all(
        re.match(r"\d+::", x) for x in sample
    ):
        return "::"
    separator = max(_SEPARATORS, key=lambda each: fit(each)[0])
    # Where tabs and spaces are mixed, splitting at tabs leaves cells that are several. But a cell
    # may hold a space, so white space must fit every line.
    mixed = [line for line in sample if "\t" in line or _UNSPLIT.search(line.strip())]
    if separator == "\t" and len({len(line.split()) for line in mixed}) == 1:
        cells = [[cell.strip() for cell in line.split("\t")] for line in mixed]
        if any(_UNSPLIT.search(cell) for row in cells for cell in row) and fit("\t")[1]:
            return " "
    if source.suffix in (".csv", ".tsv"):
        return separator if fit(separator)[1] else ","
    return separator if 2 * fit(separator)[1] >= fit(" ")[1] else " "

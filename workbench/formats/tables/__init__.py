"""Reading a database from a file, whatever its format and layout."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from workbench.formats.choice import choose
from workbench.formats.grids import GRIDS
from workbench.formats.grids.records import graph_shape, load
from workbench.formats.grids.sheet import Sheet
from workbench.formats.instance import FORMAT, parse_instance
from workbench.formats.options import Options
from workbench.formats.reading import log, reading
from workbench.formats.signatures import identify
from workbench.formats.source import FileError, PathLike, Source
from workbench.formats.tables import in_a_cell, long, one_hot, orange, table, wide
from workbench.formats.tables.arff import read_arff
from workbench.formats.tables.measurements import read_measurements
from workbench.formats.tables.spmf import read_spmf
from workbench.formats.tables.titles import between_title_and_notes
from workbench.model import Database, InputError, Problem
from workbench.model.frozen import FrozenMap
from workbench.model.text import counted

LAYOUTS = [table.LAYOUT, orange.LAYOUT, wide.LAYOUT, in_a_cell.LAYOUT, long.LAYOUT, one_hot.LAYOUT]
"""For a grid of cells. On a tie the earlier wins."""
READERS = {"arff": read_arff, "spmf": read_spmf}
"""For formats that say what their rows mean."""
FORMATS = ["baskets", *(each.name for each in LAYOUTS), *READERS, "excel", "json", "parquet"]
_ALIASES = {"csv": "table", "tsv": "table", "fimi": "wide", "xlsx": "excel", "keel": "arff"}


class NotATable(FileError):
    """The file is in a format for graphs."""


@dataclass(frozen=True)
class Reading:
    """A database, and how its file was understood. An instance file also gives its `problem`."""

    database: Database
    what: str
    guesses: Mapping[str, Any]
    notes: tuple[str, ...]
    problem: Problem | None = None

    @property
    def of_baskets(self) -> bool:
        return "baskets" in self.what

    def __str__(self) -> str:
        m, n = len(self.database), len(self.database.attributes)
        rows, columns = ("basket", "item") if self.of_baskets else ("row", "attribute")
        return f"{self.what} ({counted(m, rows)}, {counted(n, columns)})"


def read_database(path: PathLike, **options: Any) -> Database:
    """The table or baskets in a file, or in standard input for "-".

    Format, layout, encoding, separator, decimal mark, title, header, nulls and types are guessed.
    A doubtful guess is logged as a warning, which ends in the keywords for the other reading.
    They are `format`, `member`, `sheet`, `orient`, `encoding`, `separator`, `decimal`, `skip`,
    `skip_columns`, `header`, `comments`, `empty_rows`, `null`, `numeric`, `categorical`, `order`,
    `item` and `item_separator`; docs/formats.md describes each.
    """
    given = Options(**options)
    source = Source.open(path, given.encoding, given.member)
    found = parse(source, given)
    log(source.name, found.notes)
    return found.database


def parse(source: Source, options: Options) -> Reading:
    named = _ALIASES.get(options.format or "", options.format)
    if named not in (None, "instance", *FORMATS):
        raise InputError(
            f"there is no format {named!r}; choose from {', '.join(FORMATS)}, instance"
        )
    # A container, such as excel, leaves the layout open.
    options = replace(options, format=None if named in (*GRIDS, *READERS) else named)
    problem = None
    with reading(source):
        signature = identify(source, "json" if named == "instance" else named)
        kind = signature.format
        if named == "instance" or (kind == "json" and _is_instance(source)):
            source.guesses["format"], problem = "instance", parse_instance(source)[0]
            database, what = problem.database, "an instance file"
        elif kind in READERS:
            source.guesses["format"] = kind
            database = READERS[kind](source, options)
            what = "baskets in SPMF's format" if kind == "spmf" else "a table in ARFF"
            if named == "one-hot":
                database, what = one_hot.as_baskets(database), "one-hot baskets in ARFF"
        elif kind in GRIDS:
            long_way = partial(_from_grid, options=options, kind=kind)
            quick = read_measurements(source, options, long_way) if kind == "text" else None
            database, what = quick or long_way(source)
        else:
            raise _not_a_table(source, signature.title)
    return Reading(database, what, FrozenMap(source.guesses), tuple(source.notes), problem)


def _from_grid(source: Source, options: Options, kind: str) -> tuple[Database, str]:
    source.guesses["format"] = kind
    if kind == "json" and graph_shape(load(source)):
        raise _not_a_table(source, "JSON")
    grid = GRIDS[kind](source, options)
    sheet = Sheet(source, options, between_title_and_notes(source, grid, options))
    choice = choose(sheet, LAYOUTS)
    source.guesses["format"] = "baskets" if choice.layout is wide.LAYOUT else choice.layout.name
    source.guesses.update(choice.fit.options)
    return choice.read(sheet), choice.fit.what


def _is_instance(source: Source) -> bool:
    """`write_problem` puts the mark first, but an editor may have sorted the keys."""
    text = source.text
    return text.lstrip().startswith("{") and (FORMAT in text or '"thresholds"' in text)


def _not_a_table(source: Source, title: str) -> NotATable:
    message = f"this is a graph in {title}, not a table; see `workbench clique` and `reduce`"
    return NotATable(*source.error(message).args)

"""Reading a database from a file, whatever its format."""

import logging
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from workbench.formats.arff import read_arff
from workbench.formats.delimited import split_text
from workbench.formats.excel import read_excel
from workbench.formats.instance import parse_instance
from workbench.formats.layout import read_grid
from workbench.formats.options import Options
from workbench.formats.source import PathLike, Source
from workbench.formats.spmf import read_spmf
from workbench.model import Database, InputError, Problem
from workbench.model.frozen import FrozenMap
from workbench.model.text import printable


def _read_delimited(source: Source, options: Options) -> Database:
    lines = source.text.split("\n")
    skip = min(options.skip or 0, len(lines))
    lines[:skip] = [""] * skip
    return read_grid(source, split_text(source, lines, options.separator), options)


READERS: dict[str, Callable[[Source, Options], Database]] = {
    "table": _read_delimited,
    "baskets": _read_delimited,
    "arff": read_arff,
    "spmf": read_spmf,
    "excel": read_excel,
}
_ALIASES = {"csv": "table", "tsv": "table", "fimi": "baskets", "xlsx": "excel"}
_GRAPH_SUFFIXES = {".clq", ".col", ".b", ".gml", ".graphml", ".g6", ".s6", ".mtx"}


@dataclass(frozen=True)
class Reading:
    """A database, and how its file was understood. An instance file also gives its `problem`."""

    database: Database
    guesses: Mapping[str, Any]
    notes: tuple[str, ...]
    problem: Problem | None = None


def read_database(path: PathLike, **options: Any) -> Database:
    """The table or baskets in a file, or in standard input for "-".

    Format, encoding, separator, decimal mark, title, header, nulls and types are guessed, and
    doubtful guesses are logged as warnings. The keywords `format`, `encoding`, `separator`,
    `decimal`, `skip`, `header`, `empty_rows`, `null`, `numeric`, `categorical` and `sheet`
    override them; docs/formats.md describes each.
    """
    reading = read(path, Options(**options))
    for note in reading.notes:
        logging.getLogger("workbench").warning("%s", printable(f"{path}: {note}"))
    return reading.database


def read(path: PathLike, options: Options) -> Reading:
    return parse(Source.open(path, options.encoding), options)


def parse(source: Source, options: Options) -> Reading:
    named = _ALIASES.get(options.format or "", options.format)
    if named not in (None, "instance", *READERS):
        raise InputError(
            f"there is no format {named!r}; choose from {', '.join(READERS)}, instance"
        )
    kind = _evident_format(source, named)
    source.guesses["format"] = kind
    # What is left open is whether the grid is a table or baskets.
    layout = replace(options, format=named if named in ("table", "baskets") else None)
    with source.named_in_errors():
        problem = parse_instance(source)[0] if kind == "instance" else None
        database = READERS[kind](source, layout) if problem is None else problem.database
    return Reading(database, FrozenMap(source.guesses), tuple(source.notes), problem)


def _evident_format(source: Source, named: str | None) -> str:
    if source.data.startswith(b"PK\x03\x04"):
        return "excel"
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise source.error("this is an old or encrypted Excel workbook; save it as .xlsx or .csv")
    if named is not None:
        return named
    if source.suffix in _GRAPH_SUFFIXES:
        raise source.error("this is a graph, not a table; see `workbench clique` and `reduce`")
    first = re.search(r"(?m)^[ \t]*([^%#\s].*)", source.text)
    opening = first[1] if first else ""
    if source.suffix == ".arff" or re.match(r"(?i)@(relation|attribute)\s", opening):
        return "arff"
    if source.suffix == ".json" or re.match(r'\{\s*("|$)', opening):
        return "instance"
    if source.suffix == ".spmf" or re.match(r"(?i)@(CONVERTED_FROM|ITEM\s*=)", opening):
        return "spmf"
    return "table"

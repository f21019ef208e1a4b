"""JSON and JSON Lines as rows: lists, records, and the shapes that pandas writes."""

import ast
import datetime
import json
import warnings
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any

from workbench.formats.grids.grid import Cleaned, Grid, Truth
from workbench.formats.grids.names import are_ids
from workbench.formats.grids.numerals import Figure
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.model import limits

_LONGEST_LITERAL = 5_000_000
_LIST = (list, tuple, set)
_TRUTH = {True: Truth("True"), False: Truth("False")}
_DECODER = json.JSONDecoder(
    parse_float=Figure,
    parse_int=Figure,
    parse_constant=lambda word: None if word == "NaN" else word,
)


def read_json(source: Source, options: Options) -> Grid:
    try:
        return _grid(source, options, load(source))
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None


def load(source: Source) -> Any:
    """The document, or the list of them where one follows another. Numbers are `Figure`s."""
    if source.document is None:
        source.document = _parsed(source)
    return source.document


def _parsed(source: Source) -> Any:
    text, documents = source.text.rstrip(), list[Any]()
    at = len(text) - len(text.lstrip())
    try:
        while at < len(text):
            document, at = _DECODER.raw_decode(text, at)
            documents.append(document)
            while text[at : at + 1].isspace():
                at += 1
    except json.JSONDecodeError as error:
        if (literal := _python_literal(text)) is None:
            raise source.error(f"not valid JSON: {error.msg}", error.lineno) from None
        return literal
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None
    one = len(documents) == 1 and source.suffix not in (".jsonl", ".ndjson")
    return documents[0] if one else documents


def cell_text(value: Any, cleaned: Cleaned) -> str:
    """A typed value as a cell. A list is written in brackets, for the layout that reads those."""
    if isinstance(value, Figure) or value is None:
        return value or ""
    if isinstance(value, bool):
        return _TRUTH[value]
    if isinstance(value, int | float | Decimal | Fraction):
        text = str(value)
        return "" if text.lower() == "nan" else text if "n" in text else Figure(text)
    if isinstance(value, _LIST):
        return json.dumps([cell_text(each, cleaned) for each in value], ensure_ascii=False)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return cleaned[str(value)]


def _python_literal(text: str) -> Any:
    """Tutorials print their baskets and graphs as Python does."""
    if len(text) > _LONGEST_LITERAL:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.literal_eval(text.strip())
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def _grid(source: Source, options: Options, document: Any) -> Grid:
    match document:
        case {"columns": [*names], "data": [*rows]} if _all(rows, _LIST):
            # pandas' orient="split".
            index = document.get("index")
            if isinstance(index, list) and len(index) == len(rows):
                names, rows = ["", *names], [[i, *row] for i, row in zip(index, rows, strict=True)]
            return as_grid([names, *rows], header=True)
        case {"schema": {"fields": _} as schema, "data": [*records]} if _all(records, dict):
            # pandas' orient="table".
            grid = _from_records(records)
            if schema.get("primaryKey") == grid.rows[0][:1] == ["index"]:
                grid.rows[0][0] = ""
            return grid
        case dict() if len(inner := list(filter(_holds_rows, document.values()))) == 1:
            return _grid(source, options, inner[0])
        case dict() if document and (
            _all(document.values(), dict) or _all(document.values(), _LIST)
        ):
            return _from_mapping(source, options, document)
        case [*records] if records and _all(records, dict):
            return _from_records(records)
        case [*lists] if lists and _all(lists, _LIST):
            return as_grid(lists, listed=True)
        case [*texts] if texts and _all(texts, str):
            return as_grid([[text] for text in texts], header=False)
    raise source.error("this JSON holds no rows: expected a list of records or of lists")


def _from_records(records: Sequence[dict[Any, Any]]) -> Grid:
    flat = [dict(_flattened(record)) for record in records]
    names = list(dict.fromkeys(chain.from_iterable(flat)))
    limits.CELLS.check(len(names) * len(flat), "the table would have")
    return as_grid([names, *([record.get(name) for name in names] for record in flat)], header=True)


def _from_mapping(source: Source, options: Options, document: dict[Any, Any]) -> Grid:
    """Each key names a column, or a row."""
    keys, parts = list(map(str, document)), list(document.values())
    inner = list(dict.fromkeys(str(each) for part in parts for each in part))
    lists = _all(parts, _LIST)
    # In a graph, each node has its neighbours: a list of them, or their edges' data.
    graph = all(_all(part.values(), dict) for part in parts if not lists) and set(inner) <= {*keys}
    ragged = lists and len(set(map(len, parts))) > 1
    by_rows, by_columns = are_ids(keys), not lists and are_ids(inner)
    orient = options.orient or ("index" if graph or ragged or by_rows > by_columns else "columns")
    if options.orient is None and not (graph or ragged or by_rows != by_columns):
        texts = all(type(each) is str for part in parts for each in part)
        if by_rows or texts:
            source.doubt("each key is read as a column; if it names a row", orient="index")
    source.guesses["orient"] = orient
    if orient == "index" and (lists or graph):
        rows = [[key, *part] for key, part in document.items()]
        return as_grid(rows, header=False, keyed=True)
    if orient == "index":
        return _from_records([{"": key} | record for key, record in document.items()])
    columns = [dict(enumerate(part)) if lists else part for part in parts]
    index = list(dict.fromkeys(chain.from_iterable(columns)))
    limits.CELLS.check(len(index) * len(columns), "the table would have")
    rows = [[i, *(column.get(i) for column in columns)] for i in index]
    return as_grid([row[lists:] for row in (["", *keys], *rows)], header=True)


def as_grid(rows: Sequence[Any], **said: bool) -> Grid:
    """Rows of typed values."""
    cleaned = Cleaned()
    cells = [[cell_text(value, cleaned) for value in row] for row in rows]
    return Grid.numbered(cells, figures=True, typed=True, **said)


def _flattened(record: dict[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _holds_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and _all(value, (dict, *_LIST))


def _all(values: Any, kind: Any) -> bool:
    return all(isinstance(value, kind) for value in values)


def graph_shape(document: Any) -> dict[str, Any] | None:
    """The part of a document that lists a graph's nodes and its edges, if there is one."""
    match document:
        case {"nodes": list()} if {"links", "edges", "adjacency"} & document.keys():
            return dict(document)
        case {"graph": dict(inner)} | {"elements": dict(inner)}:
            return graph_shape(inner)
    return None

"""Instance files: a problem as versioned JSON. They hold data only. See docs/formats.md."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from workbench.formats.output import write_text
from workbench.formats.source import PathLike, Source
from workbench.model import Database, Index, InputError, Problem, limits
from workbench.model.column import NULL, Column
from workbench.model.database import columns_of, from_columns
from workbench.model.index import INDICES
from workbench.model.values import Value, exact, json_value, natural

FORMAT = "rule-workbench instance"
VERSION = 1


def write_problem(problem: Problem, path: PathLike) -> None:
    """Save a problem, with its types and domains, as an instance file."""
    write_instance(path, problem)


def read_problem(path: PathLike) -> Problem:
    """The problem in an instance file."""
    return parse_instance(Source.open(path))[0]


def write_instance(path: PathLike, problem: Problem, **more: Any) -> None:
    document = {"format": FORMAT, "version": VERSION, **more, "problem": problem_to_dict(problem)}
    write_text(path, [json.dumps(document), "\n"])


def parse_instance(source: Source) -> tuple[Problem, dict[str, Any]]:
    """The problem, and the whole document."""
    document = parse_json(source)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise source.error(f'this JSON is no instance file: it lacks "format": "{FORMAT}"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise source.error(f"the format version must be a whole number, not {version!r}")
    if version > VERSION:
        raise source.error(
            f"format version {version} is newer than this release, which reads up to version "
            f"{VERSION}; upgrade rule-workbench"
        )
    with source.named_in_errors():
        return _problem(document.get("problem")), document


def parse_json(source: Source) -> Any:
    """Decimals are read exactly."""
    try:
        with source.named_in_errors():
            return json.loads(source.text, parse_float=exact, parse_int=exact, parse_constant=exact)
    except json.JSONDecodeError as error:
        raise source.error(f"not valid JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None


def problem_to_dict(problem: Problem) -> dict[str, Any]:
    m = len(problem.database)
    return {
        "k": problem.k,
        "thresholds": [_threshold_to_dict(index, s) for index, s in problem.thresholds],
        "head": problem.head,
        "positive": problem.positive,
        "rows": m,
        "columns": [_column_to_dict(column) for column in columns_of(problem.database)],
    }


def label_to_json(label: object) -> Any:
    """A node's label. A tuple becomes a list, and what JSON cannot hold becomes its text."""
    if isinstance(label, tuple):
        return [label_to_json(part) for part in label]
    if hasattr(label, "__index__") and not isinstance(label, bool):
        return label.__index__()
    return label if isinstance(label, str) else str(label)


def label_from_json(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(label_from_json, data))
    return data if isinstance(data, int | str) else str(data)


def _threshold_to_dict(index: Any, s: Fraction) -> dict[str, Any]:
    parameters = {k: str(v) if isinstance(v, Fraction) else v for k, v in asdict(index).items()}
    return {"index": index.name, **parameters, "s": str(s)}


def _column_to_dict(column: Column) -> dict[str, Any]:
    name, numeric, domain = column.attribute
    values = [*map(_value_to_json, domain), None]
    return {
        "name": name,
        "numeric": numeric,
        "domain": None if numeric else values[:NULL],
        "default": values[column.default],
        "rows": column.rows.tolist(),
        "values": [values[code] for code in column.codes.tolist()],
    }


def _value_to_json(value: Value) -> Any:
    plain = json_value(value)
    return {"number": plain} if isinstance(plain, str) and not isinstance(value, str) else plain


def _problem(data: Any) -> Problem:
    match data:
        case {"k": k, "thresholds": [first, *others], "rows": rows, "columns": list(columns)}:
            m = natural(rows, "the number of rows", 1)
            limits.ROWS.check(m, "the file claims")
            database: Database = from_columns((_column(column, m) for column in columns), m)
            index, s = _threshold(first)
            head, positive = data.get("head"), data.get("positive") is True
            also = dict(map(_threshold, others))
            return Problem(database, index, k, s, also, head=head, positive=positive)
    raise InputError('"problem" needs "k", "thresholds", "rows" and "columns"')


def _threshold(data: Any) -> tuple[Index, Any]:
    match data:
        case {"index": str(name), "s": s, **parameters} if name in INDICES:
            if set(parameters) == set(asdict(INDICES[name]())):  # type: ignore[call-overload]
                return INDICES[name](**{str(key): v for key, v in parameters.items()}), s
    raise InputError(f"not a threshold: {str(data)[:80]}")


def _column(data: Any, m: int) -> Column:
    match data:
        case {
            "name": str(name),
            "numeric": bool(numeric),
            "domain": list() | None as domain,
            "default": default,
            "rows": list(rows),
            "values": list(values),
        }:
            in_range = all(type(row) is int and 0 <= row < m for row in rows)
            if not in_range or not len(set(rows)) == len(rows) == len(values):
                raise InputError(
                    f"column {name!r} needs one value each for distinct rows below {m}"
                )
            listed = dict(zip(rows, map(_value, values), strict=True))
            declared = None if domain is None else list(map(_value, domain))
            return Column.from_listed(name, m, listed, _value(default), numeric, declared)
    raise InputError('a column needs "name", "numeric", "domain", "default", "rows" and "values"')


def _value(data: Any) -> object:
    if isinstance(data, Mapping) and set(data) == {"number"}:
        return exact(data["number"])
    if isinstance(data, Mapping | list):
        raise InputError(f"not a value: {str(data)[:80]}")
    return data

"""What `top_rules` chooses where its user says nothing. Each choice leaves a note."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import ceil
from typing import Any

from workbench.model import Condition, Confidence, Database, InputError, Problem, Support
from workbench.model.database import from_columns
from workbench.model.frames import as_pandas, frame_columns, is_frame
from workbench.model.index import INDICES
from workbench.model.measures import Lift, Measure
from workbench.model.text import Note
from workbench.model.values import NumberLike
from workbench.questions.readability import is_identifier, listed

_LEAST_SHARE, _LEAST_ROWS = Fraction(1, 100), 10
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|-?\d+ days \d")


def database_of(
    table: Any, head: object, columns: list[str] | None, exclude: list[str]
) -> Database:
    """Of a frame, a column that is left out may hold anything."""
    if isinstance(table, Database):
        return table
    if not is_frame(table):
        raise InputError(
            f"top_rules takes a Database or a DataFrame, not {type(table).__name__}; "
            "see read_database and Database.from_baskets"
        )

    def is_unused(name: str) -> bool:
        is_head = re.match(rf'\s*"?{re.escape(name)}"?\s*([=≠≤≥<>!∈∉]|in |not |$)', str(head))
        return not is_head and (name in exclude or (columns is not None and name not in columns))

    frame = as_pandas(table)
    return from_columns(frame_columns(frame, {}, None, is_unused), len(frame))


def names_in(given: Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(map(str, given))


def doubts(database: Database) -> list[str]:
    return [*_one_hot(database), *_dates(database)]


def _one_hot(database: Database) -> list[str]:
    """Baskets that were read as a table give rules about what was not bought."""
    if any(len(attribute.domain) > 2 for attribute in database.attributes):
        return []
    values = {str(value) for attribute in database.attributes for value in attribute.domain}
    absent = sorted(value for value in values if value.lower() in ("0", "false"))
    if not absent or not {value.lower() for value in values} <= {"0", "false", "1", "true"}:
        return []
    note = Note(
        f"{absent[0]} counts as a value. If the columns are items, pass a frame of booleans, "
        "or for a file try: --format one-hot"
    )
    return [note.offering(format="one-hot")]


def _dates(database: Database) -> list[str]:
    names = [
        name
        for name, _, domain in database.attributes
        if len(domain) > 2 and all(_DATE.match(str(value)) for value in domain[:20])
    ]
    note = f"dates are unordered text here; for ranges, turn them into numbers: {listed(names)}"
    return [note] if names else []


def chosen_columns(
    database: Database,
    head: Condition | str | None,
    columns: Iterable[str] | None,
    exclude: Iterable[str],
    notes: list[str],
) -> Database:
    def named(names: Iterable[str]) -> set[str]:
        return {database.attribute(name).name for name in names}

    own = head.attribute if isinstance(head, Condition) else head
    out = named(exclude)
    if columns is not None:
        out |= set(database.names) - named(columns)
    else:
        others = (name for name in database.names if name != own and name not in out)
        identifiers = [name for name in others if is_identifier(database, name)]
        out |= set(identifiers)
        if identifiers:
            notes.append(f"left out, as identifiers: {listed(identifiers)}")
    kept = [name for name in database.names if name == own or name not in out]
    if len(kept) < 2:
        raise InputError(
            f"a rule needs two columns, but {listed(kept) or 'none'} is all that is left"
            + "".join(f" ({note})" for note in notes)
        )
    return database if len(kept) == len(database.names) else database.select(kept)


def thresholds_of(
    database: Database, measure: Measure, also: Mapping[Any, NumberLike] | None, notes: list[str]
) -> Problem:
    m = len(database)
    if isinstance(also, Mapping):
        for name in {"lift", "leverage"} & set(also):
            raise InputError(f"{name} takes no threshold; rank by it, and ask for more rules")
        also = {INDICES[key]() if key in INDICES else key: s for key, s in also.items()}
    problem = Problem(database, Support(), 2, Fraction(1, m), also)
    if Support() in problem.also or not isinstance(measure, Lift | Confidence):
        return problem
    # Or the best rules would be about one row each.
    least = min(m, max(ceil(_LEAST_SHARE * m), min(_LEAST_ROWS, m // 10), 2))
    notes.append(f"a least support of {least / m:.2%} ({least:,} rows) is assumed for {measure}")
    return Problem(database, Support(), 2, Fraction(least, m), also)

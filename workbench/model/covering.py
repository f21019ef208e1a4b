"""Conditions on a table that they were not made for: it may lack a value, or an item."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from workbench.model.column import Mask
from workbench.model.condition import Condition, Equals, NotEquals, is_item
from workbench.model.database import Database, column_of, unknown_attribute
from workbench.model.errors import InputError
from workbench.model.frames import as_pandas, is_frame, is_pandas
from workbench.model.values import Value, number_text, parse_number


def satisfying(conditions: Sequence[Condition], table: Any) -> Any:
    """One truth value for each row: an array for a database, and a column of its own kind
    for a frame."""
    if isinstance(table, Database):
        baskets = all(attribute.boolean for attribute in table.attributes)
        return _all_of(conditions, table, baskets)
    if not is_frame(table):
        raise InputError(f"expected a Database or a DataFrame, not {type(table).__name__}")
    rows = _in_a_frame(conditions, as_pandas(table))
    if is_pandas(table):
        import pandas as pd

        return pd.Series(rows, index=table.index)
    from workbench.model.other_frames import as_column_of

    return as_column_of(table, rows)


def _in_a_frame(conditions: Sequence[Condition], frame: Any) -> Mask:
    names, wanted = [str(name) for name in frame.columns], {c.attribute for c in conditions}
    baskets = all(kind.kind == "b" for kind in frame.dtypes)
    for condition in conditions:
        if condition.attribute not in names and not (baskets and is_item(condition)):
            raise unknown_attribute(condition.attribute, names)
    if len(frame) == 0:
        return np.zeros(0, bool)
    needed = frame.iloc[:, [j for j, name in enumerate(names) if name in wanted]]
    return _all_of(conditions, Database.from_frame(needed, one_hot=False), baskets)


def _all_of(conditions: Sequence[Condition], database: Database, baskets: bool) -> Mask:
    rows = np.ones(len(database), bool)
    for condition in conditions:
        if baskets and is_item(condition) and condition.attribute not in database.names:
            return np.zeros_like(rows)
        column = column_of(database, condition.attribute)
        accepted = _accepted(condition, column.attribute.domain)
        rows &= np.array([*accepted, False])[column.dense(len(database))]
    return rows


def _accepted(condition: Condition, domain: Sequence[Value]) -> list[bool]:
    """One reader may have taken as text what another took as a number, or as a date."""
    if isinstance(condition, Equals | NotEquals):
        if condition.value in domain:
            return list(map(condition.accepts, domain))
        return [(_text(value) == _text(condition.value)) != condition.negated for value in domain]
    numbers = [parse_number(value) if isinstance(value, str) else value for value in domain]
    if None in numbers:
        stranger = domain[numbers.index(None)]
        raise InputError(f"{condition} needs numbers, but the column holds {stranger!r}")
    return list(map(condition.accepts, numbers))


def _text(value: Value) -> str:
    return value.removesuffix(" 00:00:00") if isinstance(value, str) else number_text(value)

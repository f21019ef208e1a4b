"""Conditions on a table that they were not made for: it may lack a value, or an item."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from workbench.model.column import Mask
from workbench.model.condition import Condition, Equals, NotEquals
from workbench.model.database import Database, column_of, unknown_attribute
from workbench.model.errors import InputError
from workbench.model.values import Value, number_text, parse_number


def satisfying(conditions: Sequence[Condition], table: Any) -> Any:
    """One truth value for each row: an array for a database, and a Series for a frame."""
    if isinstance(table, Database):
        baskets = all(attribute.boolean for attribute in table.attributes)
        return _all_of(conditions, table, baskets)
    if not hasattr(table, "dtypes") or not hasattr(table, "columns"):
        raise InputError(f"expected a Database or a pandas DataFrame, not {type(table).__name__}")
    import pandas as pd

    names, wanted = [str(name) for name in table.columns], {c.attribute for c in conditions}
    baskets = all(kind.kind == "b" for kind in table.dtypes)
    for condition in conditions:
        if condition.attribute not in names and not (baskets and _is_item(condition)):
            raise unknown_attribute(condition.attribute, names)
    if len(table) == 0:
        return pd.Series(False, index=table.index)
    needed = table.iloc[:, [j for j, name in enumerate(names) if name in wanted]]
    database = Database.from_frame(needed, one_hot=False)
    return pd.Series(_all_of(conditions, database, baskets), index=table.index)


def _all_of(conditions: Sequence[Condition], database: Database, baskets: bool) -> Mask:
    rows = np.ones(len(database), bool)
    for condition in conditions:
        if baskets and _is_item(condition) and condition.attribute not in database.names:
            return np.zeros_like(rows)
        column = column_of(database, condition.attribute)
        accepted = [_accepts(condition, value) for value in column.attribute.domain]
        rows &= np.array([*accepted, False])[column.dense(len(database))]
    return rows


def _accepts(condition: Condition, value: Value) -> bool:
    """One reader may have taken as text what another took as a number."""
    if not isinstance(condition, Equals | NotEquals):
        number = parse_number(value) if isinstance(value, str) else value
        if number is None:
            raise InputError(f"{condition} needs numbers, but the column holds {value!r}")
        return condition.accepts(number)
    if isinstance(condition.value, str) == isinstance(value, str):
        return condition.accepts(value)
    texts = {v if isinstance(v, str) else number_text(v) for v in (condition.value, value)}
    return (len(texts) == 1) != condition.negated


def _is_item(condition: Condition) -> bool:
    return isinstance(condition, Equals) and condition.value is True

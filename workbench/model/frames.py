"""Columns to and from pandas frames. pandas is imported only when a frame is at hand."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any

import numpy as np

from workbench.model.column import NULL, Attribute, Column
from workbench.model.errors import InputError
from workbench.model.values import json_value

if TYPE_CHECKING:
    import pandas as pd


def is_frame(table: object) -> bool:
    """Told without importing pandas."""
    return hasattr(table, "dtypes") and hasattr(table, "columns")


def frame_columns(
    frame: "pd.DataFrame", numeric: Mapping[str, bool], one_hot: bool | None
) -> Iterator[Column]:
    """The frame's columns. `numeric` overrides the kind that a column's type suggests."""
    import pandas as pd

    if one_hot is None:
        one_hot = not numeric and all(kind.kind == "b" for kind in frame.dtypes)
    for label, series in frame.items():
        name = str(label)
        try:
            positions, uniques = pd.factorize(series)
        except TypeError as error:
            raise InputError(f"column {name!r} holds a cell that is no value: {error}") from None
        distinct = _values(uniques)
        if one_hot:
            yield _one_hot_column(name, distinct, positions)
            continue
        declared = isinstance(series.dtype, pd.CategoricalDtype)
        is_numeric = numeric.get(name, not declared and _holds_numbers(series))
        domain = _values(series.cat.categories) if declared and not is_numeric else None
        # pandas codes a missing value as -1, which finds the None at the end.
        yield Column.from_distinct(name, [*distinct, None], positions, is_numeric, domain)


def frame_from(columns: Sequence[Column], m: int) -> "pd.DataFrame":
    """Baskets become one-hot booleans, other categorical columns `Categorical`s, and numeric
    columns the narrowest type that holds them exactly."""
    import pandas as pd

    one_hot = all(c.attribute.domain == (True,) and c.attribute.domain[0] is True for c in columns)
    data = {}
    for column in columns:
        name, numeric, domain = column.attribute
        codes = column.dense(m)
        plain: list[Any] = [json_value(value) for value in domain]
        if any(isinstance(p, str) and p != v for p, v in zip(plain, domain, strict=True)):
            plain = list(domain)
        if one_hot:
            data[name] = codes != NULL
        elif numeric:
            data[name] = pd.array([*plain, None], dtype=_number_type(plain))[codes]
        else:
            data[name] = pd.Categorical.from_codes(codes, pd.Index(plain, dtype=object))
    return pd.DataFrame(data, index=pd.RangeIndex(m))


def _values(index: "pd.Index[Any]") -> list[Any]:
    # Floats go through numpy, so that a float32 0.1 stays 0.1 instead of being widened first.
    array = np.asarray(index)
    return list(array if array.dtype.kind == "f" else index)


def _one_hot_column(name: str, distinct: Sequence[Any], positions: Any) -> Column:
    for value in distinct:
        if value not in (0, 1):
            raise InputError(f"column {name!r} holds {value}, so it is not one-hot")
    codes = np.array([0 if value else NULL for value in distinct] + [NULL], dtype=np.int32)
    return Column.from_codes(Attribute(name, False, (True,)), codes[positions])


def _holds_numbers(series: "pd.Series[Any]") -> bool:
    if series.dtype != object:
        return series.dtype.kind in "iuf"
    kinds = set(map(type, series.dropna()))
    return bool(kinds) and bool not in kinds and all(issubclass(kind, Number) for kind in kinds)


def _number_type(numbers: Sequence[Any]) -> str:
    if all(isinstance(number, int) and abs(number) < 2**63 for number in numbers):
        return "Int64"
    fits = (isinstance(n, float) or (isinstance(n, int) and abs(n) < 2**53) for n in numbers)
    return "Float64" if all(fits) else "object"

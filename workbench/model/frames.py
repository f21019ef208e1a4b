"""Columns to and from pandas frames. pandas is imported only when a frame is at hand."""

from collections.abc import Mapping, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from workbench.model.collector import collector_paused
from workbench.model.column import NULL, Attribute, Column
from workbench.model.decimals import Decimals, as_printed, scan
from workbench.model.errors import InputError
from workbench.model.status import status
from workbench.model.values import json_value

if TYPE_CHECKING:
    import pandas as pd


def is_frame(table: object) -> bool:
    """Told without importing pandas."""
    return hasattr(table, "dtypes") and hasattr(table, "columns")


def frame_columns(
    frame: "pd.DataFrame", numeric: Mapping[str, bool], one_hot: bool | None
) -> list[Column]:
    """The frame's columns. `numeric` overrides the kind that a column's type suggests."""
    if one_hot is None:
        one_hot = not numeric and all(kind.kind == "b" for kind in frame.dtypes)
    with collector_paused(), status() as tell:
        columns: list[Column] = []
        for label, series in frame.items():
            tell(lambda: f"reading the frame: column {len(columns) + 1:,} of {frame.shape[1]:,}")
            columns.append(_column(str(label), series, numeric.get(str(label)), one_hot))
    return columns


def _column(name: str, series: "pd.Series[Any]", numeric: bool | None, one_hot: bool) -> Column:
    import pandas as pd

    declared = isinstance(series.dtype, pd.CategoricalDtype)
    if numeric is None:
        numeric = not declared and _holds_numbers(series)
    try:
        positions, uniques = pd.factorize(series)
    except (TypeError, NotImplementedError) as error:
        raise InputError(f"column {name!r} holds a cell that is no value: {error}") from None
    if one_hot:
        return _one_hot_column(name, _values(uniques), positions)
    if numeric and len(uniques) and (decimals := _decimals(np.asarray(uniques))):
        return Column.from_decimals(name, decimals, positions)
    domain = _values(series.cat.categories) if declared and not numeric else None
    # pandas codes a missing value as -1, which finds the None at the end.
    return Column.from_distinct(name, [*_values(uniques), None], positions, numeric, domain)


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


def _decimals(array: NDArray[Any]) -> Decimals | None:
    """The quick way to read numbers, where it applies."""
    return as_printed(array) if array.dtype == np.float64 else scan(list(map(str, array)))


def _one_hot_column(name: str, distinct: Sequence[Any], positions: Any) -> Column:
    for value in distinct:
        if value not in (0, 1):
            raise InputError(f"column {name!r} holds {value}, so it is not one-hot")
    codes = np.array([0 if value else NULL for value in distinct] + [NULL], dtype=np.int32)
    return Column.from_codes(Attribute(name, False, (True,)), codes[positions])


def _holds_numbers(series: "pd.Series[Any]") -> bool:
    # Arrow's decimals are of the kind "O", like Python's.
    if series.dtype != object and not str(series.dtype).startswith("decimal"):
        return series.dtype.kind in "iuf"
    kinds = set(map(type, series.dropna()))
    return bool(kinds) and bool not in kinds and all(issubclass(kind, Number) for kind in kinds)


def _number_type(numbers: Sequence[Any]) -> str:
    if all(isinstance(number, int) and abs(number) < 2**63 for number in numbers):
        return "Int64"
    fits = (isinstance(n, float) or (isinstance(n, int) and abs(n) < 2**53) for n in numbers)
    return "Float64" if all(fits) else "object"

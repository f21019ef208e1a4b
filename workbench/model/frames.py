"""Columns to and from pandas frames. pandas is imported only when a frame is at hand."""

import re
from collections.abc import Callable, Mapping, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from workbench.model.collector import collector_paused
from workbench.model.column import NULL, Attribute, Column
from workbench.model.decimals import Decimals, as_printed, scan
from workbench.model.errors import InputError
from workbench.model.status import status
from workbench.model.values import cell, json_value

if TYPE_CHECKING:
    import pandas as pd


_FEW_VALUES = 8
_NUMERIC = "numeric columns"
"""A key of `DataFrame.attrs`, for the columns of `to_frame` that would be taken for items."""


def is_frame(table: object) -> bool:
    """Of pandas, polars or Arrow. Told without importing any."""
    return any(hasattr(type(table), name) for name in ("dtypes", "column_names")) and hasattr(
        type(table), "columns"
    )


def is_pandas(table: object) -> bool:
    return hasattr(table, "iloc")


def as_pandas(table: Any) -> "pd.DataFrame":
    if is_pandas(table):
        return table
    from workbench.model import other_frames

    return other_frames.as_pandas(table)


def frame_columns(
    frame: "pd.DataFrame",
    numeric: Mapping[str, bool],
    one_hot: bool | None,
    is_unused: Callable[[str], bool] = lambda name: False,
) -> list[Column]:
    """The frame's columns. `numeric` overrides the kind that a column's type suggests. A column
    that `is_unused` is all null if it cannot be read."""
    if one_hot is None:
        one_hot = not numeric and all(kind.kind == "b" for kind in frame.dtypes)
    keep_numeric = frame.attrs.get(_NUMERIC, ())
    with collector_paused(), status() as tell:
        columns: list[Column] = []
        for label, series in frame.items():
            tell(lambda: f"reading the frame: column {len(columns) + 1:,} of {frame.shape[1]:,}")
            name = str(label)
            try:
                column = _column(name, series.array, numeric.get(name), one_hot)
            except InputError:
                if not is_unused(name):
                    raise
                column = Column.from_listed(name, len(frame), {}, None, False, None)
            if name not in numeric and name not in keep_numeric and _is_an_item(column):
                column = column._replace(attribute=column.attribute._replace(numeric=False))
            columns.append(column)
    return columns


def _is_an_item(column: Column) -> bool:
    """As in a file, 1 beside nulls is a boolean attribute of Definition 2.1."""
    _, numeric, domain = column.attribute
    return numeric and domain == (1,) and len(column.rows) > 0


def _column(name: str, cells: Any, numeric: bool | None, one_hot: bool) -> Column:
    """`cells` is an array of pandas."""
    import pandas as pd

    declared = isinstance(cells.dtype, pd.CategoricalDtype)
    if numeric is None:
        numeric = not declared and _holds_numbers(cells)
    if isinstance(cells, pd.arrays.SparseArray) and cells.sp_index.ngaps:
        return _sparse_column(name, cells, numeric, one_hot)
    positions, uniques = _factorized(name, cells)
    if one_hot:
        return _one_hot_column(name, _values(uniques), positions)
    if numeric and len(uniques) > _FEW_VALUES and (decimals := _decimals(np.asarray(uniques))):
        return Column.from_decimals(name, decimals, positions)
    domain = _values(cells.categories) if declared and not numeric else None
    # pandas codes a missing value as -1, which finds the None at the end.
    return Column.from_distinct(name, [*_values(uniques), None], positions, numeric, domain)


def _sparse_column(name: str, cells: Any, numeric: bool, one_hot: bool) -> Column:
    """It is read as a short column: the cells that it stores, and then one for all the others."""
    if cells.sp_values.dtype.kind in "biuf":  # Quicker for thousands of short columns.
        uniques, positions = np.unique(cells.sp_values, return_inverse=True)
    else:
        positions, uniques = _factorized(name, cells.sp_values)
    distinct, positions = [*_values(uniques), cells.fill_value], np.append(positions, len(uniques))
    if one_hot:
        short = _one_hot_column(name, distinct, positions)
    else:
        short = Column.from_distinct(name, [*distinct, None], positions, numeric)
    return short.spread(cells.sp_index.indices)


def _factorized(name: str, cells: Any) -> tuple[Any, Any]:
    import pandas as pd

    if type(cells) is pd.arrays.NumpyExtensionArray:  # pandas 2 warns of its own wrapper.
        cells = np.asarray(cells)
    try:
        return pd.factorize(cells)  # type: ignore[no-any-return]
    except (TypeError, NotImplementedError) as error:
        way = "Leave it out, or see Database.from_baskets for lists of items"
        raise InputError(
            f"column {name!r} holds a cell that is no value ({error}). {way}"
        ) from None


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
    frame = pd.DataFrame(data, index=pd.RangeIndex(m))
    if like_items := [column.attribute.name for column in columns if _is_an_item(column)]:
        frame.attrs[_NUMERIC] = like_items
    return frame


def _values(index: "pd.Index[Any]") -> list[Any]:
    # Floats go through numpy, so that a float32 0.1 stays 0.1 instead of being widened first.
    array = np.asarray(index)
    return list(array if array.dtype.kind == "f" else index)


def _decimals(array: NDArray[Any]) -> Decimals | None:
    """The quick way to read numbers, where it applies."""
    return as_printed(array) if array.dtype == np.float64 else scan(list(map(str, array)))


def _one_hot_column(name: str, distinct: Sequence[Any], positions: Any) -> Column:
    distinct = [cell(value) for value in distinct]
    for value in distinct:
        if value not in (0, 1, None):
            raise InputError(f"column {name!r} holds {value}, so it is not one-hot")
    codes = np.array([0 if value else NULL for value in distinct] + [NULL], dtype=np.int32)
    return Column.from_codes(Attribute(name, False, (True,)), codes[positions])


def _holds_numbers(cells: Any) -> bool:
    # Arrow's decimals are of the kind "O", like Python's.
    if cells.dtype.kind != "O" or not re.search("object|decimal", str(cells.dtype)):
        return cells.dtype.kind in "iuf"
    kinds = set(map(type, np.asarray(cells.dropna())))
    return bool(kinds) and bool not in kinds and all(issubclass(kind, Number) for kind in kinds)


def _number_type(numbers: Sequence[Any]) -> str:
    if all(isinstance(number, int) and abs(number) < 2**63 for number in numbers):
        return "Int64"
    fits = (isinstance(n, float) or (isinstance(n, int) and abs(n) < 2**53) for n in numbers)
    return "Float64" if all(fits) else "object"

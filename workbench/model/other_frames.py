"""Frames of polars and tables of Arrow, through narwhals. They are read as the pandas frames that
hold the same, so that all give the same results. polars' own `to_pandas` would need pyarrow."""

import re
from typing import TYPE_CHECKING, Any

import narwhals as nw
import numpy as np
import pandas as pd

from workbench.model.errors import InputError

if TYPE_CHECKING:
    from workbench.model.column import Mask

_PANDAS_INDEX = re.compile(r"__index_level_\d+__")


def as_pandas(table: Any) -> pd.DataFrame:
    frame = _wrapped(table)
    names = [name for name in frame.columns if not _PANDAS_INDEX.fullmatch(name)]
    columns = {name: _array(frame[name]) for name in names}
    return pd.DataFrame(columns, index=pd.RangeIndex(len(frame)), copy=False)


def as_column_of(table: Any, rows: "Mask") -> Any:
    """A mask that the table's own `filter` takes."""
    backend = _wrapped(table).implementation
    return nw.new_series("", rows, nw.Boolean, backend=backend).to_native()


def _wrapped(table: Any) -> "nw.DataFrame[Any]":
    try:
        frame = nw.from_native(table, pass_through=True)
        if isinstance(frame, nw.DataFrame):
            return frame
        if not hasattr(table, "__arrow_c_stream__"):
            raise InputError("this frame is lazy; call its collect() first")
        return nw.from_arrow(table, backend="pyarrow")
    except (nw.exceptions.NarwhalsError, ImportError) as error:
        raise InputError(f"cannot read this {type(table).__name__}: {error}") from None


def _array(series: "nw.Series[Any]") -> Any:
    kind, missing = series.dtype, series.is_null().to_numpy()
    if kind.is_float():
        return series.to_numpy()
    # With a null, numpy would make floats of these, and so round long integers.
    if kind == nw.Boolean:
        return pd.arrays.BooleanArray(series.fill_null(False).to_numpy(), missing)
    if kind.is_integer() and kind not in (nw.Int128, nw.UInt128):
        return pd.arrays.IntegerArray(series.fill_null(0).to_numpy(), missing)
    if kind in (nw.Datetime, nw.Duration):  # Python's own types would lose the nanoseconds.
        times, zone = pd.Series(series.to_numpy()), getattr(kind, "time_zone", None)
        return times.dt.tz_localize("UTC").dt.tz_convert(zone) if zone else times
    if isinstance(kind, nw.Enum):
        return pd.Categorical(series.to_list(), kind.categories)
    if kind == nw.Categorical:
        # polars shares the categories among all its columns, so there they declare nothing.
        is_arrow = series.implementation.is_pyarrow()
        return series.to_native().to_pandas() if is_arrow else pd.Categorical(series.to_list())
    return pd.Series(np.fromiter(series.to_list(), object, len(series)), dtype=object)

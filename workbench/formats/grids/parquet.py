"""Parquet, through pyarrow, which is an extra."""

import io
import re
from typing import Any

from workbench.formats.grids.grid import Cleaned, Grid
from workbench.formats.grids.numerals import Figure
from workbench.formats.grids.records import cell_text
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.model import limits

_UNNAMED_INDEX = re.compile(r"__index_level_\d+__")


def read_parquet(source: Source, options: Options) -> Grid:
    """pandas stores its index last, and here it comes first, as in a CSV file."""
    try:
        import pyarrow.parquet
    except ImportError:
        raise source.error('Parquet needs pyarrow: pip install "rule-workbench[parquet]"') from None
    with source.read_by_library("Parquet"):
        file = pyarrow.parquet.ParquetFile(io.BytesIO(source.data))
        about = file.metadata
        limits.ROWS.check(about.num_rows, "the file has")
        limits.CELLS.check(about.num_rows * about.num_columns, "the file has")
        groups = map(about.row_group, range(about.num_row_groups))
        limits.BYTES.check(sum(group.total_byte_size for group in groups), "unpacked, the file has")
        table = file.read(use_threads=False)
        index = (table.schema.pandas_metadata or {}).get("index_columns", [])
        named = zip(table.column_names, table.columns, strict=True)
        columns: list[list[str]] = []
        for name, column in sorted(named, key=lambda each: each[0] not in index):
            source.tell(lambda: f"reading: column {len(columns) + 1:,} of {table.num_columns:,}")
            columns.append(["" if _UNNAMED_INDEX.fullmatch(name) else name, *_cells(column)])
    rows = list(map(list, zip(*columns, strict=True)))
    return Grid.numbered(rows, header=True, figures=True, typed=True)


def _cells(column: Any) -> list[str]:
    from pyarrow import types

    if types.is_floating(column.type) or types.is_integer(column.type):
        # Arrow prints the shortest decimal for the type, so a float32 0.1 stays 0.1.
        texts = column.cast("string").fill_null("nan").to_pylist()
        return ["" if text == "nan" else text if "n" in text else Figure(text) for text in texts]
    cleaned = Cleaned()
    return [cell_text(value, cleaned) for value in column.to_pylist()]

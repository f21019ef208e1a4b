"""From a file to a grid of cells. Whatever holds a table can also hold baskets or a graph."""

from collections.abc import Callable

from workbench.formats.grids.delimited import lines_of, split_text
from workbench.formats.grids.excel import read_excel
from workbench.formats.grids.grid import Grid
from workbench.formats.grids.parquet import read_parquet
from workbench.formats.grids.records import read_json
from workbench.formats.options import Options
from workbench.formats.source import Source


def read_text(source: Source, options: Options) -> Grid:
    return split_text(source, lines_of(source, options.skip), options.separator)


GRIDS: dict[str, Callable[[Source, Options], Grid]] = {
    "text": read_text,
    "excel": read_excel,
    "json": read_json,
    "parquet": read_parquet,
}

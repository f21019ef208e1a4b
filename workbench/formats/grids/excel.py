"""Excel workbooks, through openpyxl."""

import datetime
import io
import re
import warnings
from typing import Any

from workbench.formats.grids.grid import Cleaned, Grid
from workbench.formats.grids.numerals import Figure
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.model import limits

_MOST_OFFERED = 3


def read_excel(source: Source, options: Options, preferred: str = "") -> Grid:
    """The named sheet, or the fullest of those whose name is `preferred`, or of all. Formulas give
    their saved values."""
    import zipfile

    import openpyxl

    with source.read_by_library("Excel"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        parts = zipfile.ZipFile(io.BytesIO(source.data)).infolist()
        limits.BYTES.check(sum(part.file_size for part in parts), "unpacked, the workbook has")
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=saved)
            for saved in (True, False)
        )
        names = [sheet.title for sheet in values.worksheets]
        if options.sheet not in (None, *names):
            raise source.error(f"there is no sheet {options.sheet!r}, only {names}")
        wanted = names if options.sheet is None else [options.sheet]
        sheets = [(name, _rows(source, values[name], formulas[name])) for name in wanted]
        (name, rows), *others = sorted(
            sheets, key=lambda s: (not re.match(preferred, s[0]), -sum(map(len, s[1])))
        )
    for other in [other for other, cells in others if cells][:_MOST_OFFERED]:
        source.doubt(f"reading the sheet {name!r} of {len(names)}; for another", sheet=other)
    source.guesses["sheet"] = name
    # A sheet has no line ends, so its rows are all as wide as the widest.
    width, skip = max(map(len, rows), default=0), options.skip or 0
    limits.CELLS.check(width * len(rows), "the sheet has")
    margin = min((next(j for j, c in enumerate(row) if c) for row in rows if any(row)), default=0)
    rows = [(row + [""] * (width - len(row)))[margin:] for row in rows]
    return Grid.numbered(rows, figures=True).after(skip)


def _rows(source: Source, values: Any, formulas: Any) -> list[list[str]]:
    # The stated dimensions are often wrong.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows: list[list[str]] = []
    cleaned, cells = Cleaned(), 0
    for saved, written in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        cells += len(saved) + 1
        limits.CELLS.check(cells, "the sheet has at least")
        limits.ROWS.check(len(rows), "the sheet has at least")
        for cell, formula in zip(saved, written, strict=True):
            if cell.value is None and formula.data_type == "f" and cell.data_type == "n":
                raise source.error(
                    f"the formula in {formula.coordinate} has no saved value; "
                    "open the workbook in a spreadsheet and save it",
                    len(rows) + 1,
                )
        rows.append([_text(cell.value, cleaned) for cell in saved])
        source.tell(lambda: f"reading: row {len(rows):,} of the sheet")
        while rows[-1] and not rows[-1][-1]:
            rows[-1].pop()
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _text(value: object, cleaned: Cleaned) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    if isinstance(value, float):
        # Excel shows 15 digits; any further ones are noise.
        return Figure(f"{value:.15g}")
    return "" if value is None else cleaned[str(value)]

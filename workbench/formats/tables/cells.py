"""From columns of text to typed columns: nulls, numbers and categories."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

import numpy as np

from workbench.formats.doubts import note_lookalikes, note_units
from workbench.formats.grids.grid import NULLS, NULLS_AMONG_NUMBERS, Grid, Truth
from workbench.formats.grids.numerals import (
    Figure,
    all_fit,
    marks_that_fit,
    read_decimals,
    read_number,
)
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.model import Database
from workbench.model.column import NULL, Column, Ints, number_distinct
from workbench.model.database import from_columns
from workbench.model.decimals import Decimals, scan
from workbench.model.values import Value, number_text, parse_number

_CODE = re.compile(r"\n0\d+\n")
_GLANCE = 1_000
_MANY = 30
"""Below this many values, arrays cost more than they save."""


class _Texts:
    """A column in which row i holds `values[positions[i]]`, and null for −1."""

    def __init__(self, name: str, cells: list[str], figures: bool) -> None:
        self.name, self.figures = name, figures
        glance = list(filter(None, cells[:_GLANCE]))
        if len(cells) > _GLANCE and len({*glance}) > 0.97 * len(glance) and scan(glance):
            # Measurements seldom repeat, and those that do are merged as numbers.
            self.values = list(filter(None, cells))
            present = np.fromiter(map(bool, cells), np.bool_, len(cells))
            self.positions: Ints = np.where(present, np.cumsum(present) - 1, NULL)
            if self.decimals:
                return
            del self.decimals
        self.values, self.positions = number_distinct(cells, len(cells))

    def drop(self, nulls: Collection[str]) -> None:
        if not nulls:
            return
        kept = np.array([value not in nulls for value in self.values] + [False])
        self.values = [value for value in self.values if value not in nulls]
        self.positions = np.where(kept, np.cumsum(kept) - 1, NULL)[self.positions]
        vars(self).pop("decimals", None)

    @cached_property
    def decimals(self) -> Decimals | None:
        """The values as numbers with a decimal point, if the quick way can read them."""
        many = len(self.values) >= _MANY and all(map(marks_that_fit, self.values[:5]))
        return scan(self.values) if many else None

    @cached_property
    def written(self) -> list[str]:
        """The values that are text in the file, even if they spell numbers."""
        return [v for v in self.values if type(v) is not Figure] if self.figures else self.values

    @cached_property
    def marks(self) -> str:
        """The decimal marks with which all values are numbers."""
        marks = "." if self.decimals or all_fit(self.written, ".") else ""
        return f"{marks}," if all_fit(self.written, ",") else marks

    @property
    def has_codes(self) -> bool:
        """Is there a whole number with a leading zero, like 007?"""
        return not self.decimals and bool(_CODE.search("\n".join(["", *self.written, ""])))

    def line_of(self, text: str, grid: Grid) -> int:
        return grid.lines[int((self.positions == self.values.index(text)).argmax())]


def typed_table(source: Source, grid: Grid, names: Mapping[str, int], options: Options) -> Database:
    """The database of a rectangular grid without its header. `names` gives the columns to take."""
    kinds, columns = options.kinds(names), list[_Texts]()
    for name, j in names.items():
        source.tell(lambda: f"reading: cells of column {len(columns) + 1:,} of {len(names):,}")
        columns.append(_Texts(name, list(map(itemgetter(j), grid.rows)), grid.figures))
    met = _drop_nulls(source, columns, kinds, grid.nulls, options.null)
    typing = _Typing(source, grid, options, {c.marks for c in columns if len(c.marks) == 1}, met)
    typed: list[Column] = []
    while columns:
        source.tell(lambda: f"reading: values of column {len(typed) + 1:,} of {len(names):,}")
        column = columns.pop(0)
        typed.append(typing.column(column, kinds.get(column.name)))
    return from_columns(typed, len(grid.rows))


def null_texts(
    texts: Iterable[str], given: Collection[str] | None, default: Collection[str]
) -> set[str]:
    """Those of `texts` that are null. A given 0 also stands for 0.0, and for false."""
    if given is None:
        return set(default)
    numbers = {parse_number(text) for text in given} - {None}
    same = (t for t in texts if numbers and parse_number(t.replace(",", ".")) in numbers)
    return {"", *given, *same, *(["False", "FALSE", "false"] if 0 in numbers else [])}


def categories(texts: Sequence[str | None]) -> list[Value | None]:
    """Categories that are all plainly written numbers become numbers, and print as such."""
    numbers: list[Value | None] = []
    for text in texts:
        number = (
            None if text is None or len(text) > 30 or "e" in text.lower() else parse_number(text)
        )
        if text is not None and (number is None or number_text(number) != text):
            return list(texts)
        numbers.append(number)
    return numbers


def _drop_nulls(
    source: Source,
    columns: list[_Texts],
    kinds: Mapping[str, bool],
    default: Collection[str],
    given: Collection[str] | None,
) -> set[str]:
    """Returns those that were met. A word that is null among numbers is null in the whole file,
    but for "None", which is a common category."""
    source.guesses["null"] = list(default if given is None else ["", *given])
    columns = [column for column in columns if given is not None or not column.decimals]
    guessed = [c for c in columns if given is None and default == NULLS and kinds.get(c.name, True)]
    among_numbers = {column.name: _nulls_among_numbers(column) for column in guessed}
    anywhere = {"nan", "NaN", "<NA>"}.union(*among_numbers.values()) - {"None", "none", "NONE"}
    met: set[str] = set()
    for column in columns:
        nulls = null_texts(column.values, given, default)
        if column.name in among_numbers:
            nulls |= among_numbers[column.name] | anywhere
        nulls = nulls.intersection(column.values)
        column.drop(nulls)
        met |= nulls
    if given is None and (words := sorted(met - {*NULLS})):
        source.doubt(f"{words[0]!r} is read as null; if it is a value", null=list(NULLS[1:]))
    return met


def _nulls_among_numbers(column: _Texts) -> set[str]:
    found = {t for t in column.values if len(t) < 5 and t.lower() in NULLS_AMONG_NUMBERS}
    rest = [t for t in column.values if t not in found and t not in NULLS] if found else []
    return found if rest and (all_fit(rest, ".") or all_fit(rest, ",")) else set()


@dataclass
class _Typing:
    """What a column's type depends on besides its own cells: the decimal marks that are `evident`
    in others, and the `nulls` that were met."""

    source: Source
    grid: Grid
    options: Options
    evident: set[str]
    nulls: set[str]

    def column(self, column: _Texts, numeric: bool | None) -> Column:
        name, values = column.name, column.values
        marks = "".join(mark for mark in column.marks if mark in (self.options.decimal or ".,"))
        if numeric is None and self.grid.typed and column.written:
            return self._as_stored(column, marks)
        if not marks and numeric is not False:
            self._report_stray(column, numeric)
        if (
            numeric is None
            and len(values) < 6
            and {*values} <= {"1", "1.0", "True", "TRUE", "true"}
        ):
            # One-hot: a boolean attribute of Definition 2.1.
            present = [1 if text[0] == "1" else True for text in values]
            return Column.from_distinct(name, [*present, None], column.positions)
        if numeric is None:
            numeric = bool(marks) and not column.has_codes
        if numeric:
            return self._numbers(column, self._mark(column, marks))
        note_lookalikes(self.source, values, f"values of {name!r}")
        note_units(self.source, values, name)
        return Column.from_distinct(name, categories([*values, None]), column.positions)

    def _as_stored(self, column: _Texts, marks: str) -> Column:
        """Where the file gives types, text stays text, whatever it spells."""
        if marks and not column.has_codes:
            held = f"{column.name!r} holds numbers as text, so it is categorical"
            self.source.doubt(f"{held}; if it is numeric", numeric=column.name)
        values = [
            v == "True" if type(v) is Truth else parse_number(v) if type(v) is Figure else v
            for v in column.values
        ]
        return Column.from_distinct(column.name, [*values, None], column.positions)

    def _report_stray(self, column: _Texts, numeric: bool | None) -> None:
        """Judged by the mark that fits most of the column."""
        values, wanted = column.values, self.options.decimal or ".,"
        if not numeric and sum(not marks_that_fit(text) for text in values[:_GLANCE]) > _GLANCE / 2:
            return
        fits = [marks_that_fit(text) for text in values]
        likeliest = max(wanted, key=lambda mark: sum(mark in fit for fit in fits))
        strays = [text for text, fit in zip(values, fits, strict=True) if likeliest not in fit]
        where = f"{shown(strays[0])} in column {column.name!r} is not a number"
        line = column.line_of(strays[0], self.grid)
        nulls = sorted({*self.nulls, *strays} - {""})
        offer = {"null": nulls} if len(strays) < 5 and "".join(nulls).isprintable() else {}
        or_null = "; if it is a null" if offer else ""
        if numeric:
            raise self.source.error(where + or_null, line, **offer)
        # Among a few values, one that recurs and has letters is a category, as in 2, 3, 4, 5more.
        recurs = (
            np.count_nonzero(column.positions == values.index(strays[0]))
            > len(self.grid.rows) / 8
            > 1
        )
        category = len(values) < 6 and recurs and any(map(str.isalpha, strays[0]))
        if len(strays) <= max(1, len(values) // 10) < len(values) and not category:
            self.source.doubt(
                f"line {line}: {where}, so the column is categorical{or_null}", **offer
            )

    def _mark(self, column: _Texts, marks: str) -> str:
        either = next((text for text in column.written if "." in text or "," in text), None)
        if len(marks) == 1 or either is None:
            return marks[0]
        mark = _resolve_mark(either, self.evident, self.source.guesses.get("separator"))
        where = f"{either} in column {column.name!r}"
        if not mark:
            message = f"{where} may have a decimal mark or grouped thousands. If it is thousands"
            error = self.source.error(message, column.line_of(either, self.grid), decimal=".")
            error.add_note(self.source.with_hint("if it is a decimal comma", {"decimal": ","}))
            raise error
        if mark == "," and "." in either:
            grouped = f"{where} is read as {either.replace('.', '')}, beside decimal commas"
            self.source.doubt(f"{grouped}; if it has a decimal point", decimal=".")
        return mark

    def _numbers(self, column: _Texts, mark: str) -> Column:
        if mark == ",":
            self.source.guesses["decimal"] = ","
        self.source.guesses.setdefault("decimal", ".")
        decimals = column.decimals if mark == "." else None
        if not decimals and len(column.written) == len(column.values) >= _MANY:
            decimals = read_decimals(column.values, mark)
        if decimals:
            return Column.from_decimals(column.name, decimals, column.positions)
        numbers = [read_number(text, mark) for text in column.values]
        return Column.from_distinct(column.name, [*numbers, None], column.positions, numeric=True)


def _resolve_mark(text: str, evident: set[str], separator: str | None) -> str:
    """The mark of a column in which every number, like 1.234, fits both; "" if nothing tells."""
    if len(evident) == 1 and ("," in text or "." in evident or separator != ","):
        return min(evident)
    if "." in text:
        return "."
    return "," if separator == ";" else ""

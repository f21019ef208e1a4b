"""From columns of text to typed columns: nulls, numbers and categories."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from workbench.formats.delimited import Grid
from workbench.formats.doubts import note_lookalikes, note_units
from workbench.formats.numerals import common_marks, marks_that_fit, read_number
from workbench.formats.options import Options
from workbench.formats.source import Source, shown
from workbench.model import Database
from workbench.model.column import Column, Ints, number_distinct
from workbench.model.database import from_columns
from workbench.model.values import Value, number_text, parse_number

NULLS = ("", "?", "NA")
NULLS_AMONG_NUMBERS = {"na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "<na>", "\\n"}
"""In lower case. In a column that otherwise holds numbers, these can mean nothing else."""

_CODE = re.compile(r"0\d+")


class _Texts(NamedTuple):
    """A column's distinct texts, with None for those that are null."""

    name: str
    distinct: list[str | None]
    positions: Ints

    @property
    def values(self) -> list[str]:
        return [text for text in self.distinct if text is not None]


def typed_table(source: Source, grid: Grid, names: Sequence[str], options: Options) -> Database:
    """The database of a rectangular grid without its header."""
    kinds, columns = options.kinds(names), []
    source.guesses["null"] = list(NULLS if options.null is None else ["", *options.null])
    for j, name in enumerate(names):
        distinct, positions = number_distinct((row[j] for row in grid.rows), len(grid.rows))
        nulls = null_texts(distinct, options.null, NULLS)
        if options.null is None and kinds.get(name, True):
            nulls |= _nulls_among_numbers(source, name, set(distinct) - nulls)
        columns.append(_Texts(name, [None if t in nulls else t for t in distinct], positions))
    fits = [common_marks(column.values) for column in columns]
    evident = {marks for marks in fits if len(marks) == 1}
    typed = [
        _typed(source, grid, column, marks, evident, kinds.get(column.name), options)
        for column, marks in zip(columns, fits, strict=True)
    ]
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


def _nulls_among_numbers(source: Source, name: str, texts: set[str]) -> set[str]:
    found = {text for text in texts if len(text) < 5 and text.lower() in NULLS_AMONG_NUMBERS}
    if not found or found == texts or not common_marks(texts - found):
        return set()
    source.notes.append(f"{min(found)!r} among the numbers of {name!r} is read as null; see --null")
    return found


def _typed(
    source: Source,
    grid: Grid,
    column: _Texts,
    marks: str,
    evident: set[str],
    numeric: bool | None,
    options: Options,
) -> Column:
    name, values = column.name, column.values

    def line_of(text: str) -> int:
        return grid.lines[int((column.positions == column.distinct.index(text)).argmax())]

    wanted = options.decimal or ".,"
    marks = "".join(mark for mark in marks if mark in wanted)
    if not marks and numeric is not False:
        # Judged by the mark that fits most of the column.
        fits = [marks_that_fit(text) for text in values]
        likeliest = max(wanted, key=lambda mark: sum(mark in fit for fit in fits))
        strays = [text for text, fit in zip(values, fits, strict=True) if likeliest not in fit]
        where = f"{shown(strays[0])} in column {name!r} is not a number"
        if numeric:
            raise source.error(f"{where}; see --null and --decimal", line_of(strays[0]))
        if len(strays) <= max(1, len(values) // 10) < len(values):
            source.notes.append(
                f"line {line_of(strays[0])}: {where}, so the column is categorical; see --null"
            )
    if numeric is None and set(values) <= {"1", "1.0", "True", "TRUE", "true"}:
        # One-hot: a boolean attribute of Definition 2.1.
        present = [
            None if text is None else 1 if text[0] == "1" else True for text in column.distinct
        ]
        return Column.from_distinct(name, present, column.positions)
    if numeric is None:
        numeric = bool(marks) and not any(map(_CODE.fullmatch, values))
    if not numeric:
        note_lookalikes(source, values, f"values of {name!r}")
        note_units(source, values, name)
        return Column.from_distinct(name, categories(column.distinct), column.positions)

    mark = marks[0]
    if len(marks) == 2 and (either := next((t for t in values if "." in t or "," in t), None)):
        mark = _resolve_mark(either, evident, source.guesses.get("separator"))
        if not mark:
            raise source.error(
                f"{either} in column {name!r} may have a decimal mark or grouped thousands; "
                "say which with --decimal . or --decimal ,",
                line_of(either),
            )
    if mark == ",":
        source.guesses["decimal"] = ","
    source.guesses.setdefault("decimal", ".")
    numbers = [None if text is None else read_number(text, mark) for text in column.distinct]
    return Column.from_distinct(name, numbers, column.positions, numeric=True)


def _resolve_mark(text: str, evident: set[str], separator: str | None) -> str:
    """The mark of a column in which every number, like 1.234, fits both; "" if nothing tells."""
    if len(evident) == 1 and ("," in text or "." in evident or separator != ","):
        return min(evident)
    if "." in text:
        return "."
    return "," if separator == ";" else ""

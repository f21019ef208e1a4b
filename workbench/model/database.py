"""Databases (Definitions 2.2–2.4): relations with duplicate rows and nulls."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from workbench.model import limits
from workbench.model.baskets import basket_columns
from workbench.model.column import NULL, Attribute, Column, Ints, in_pieces
from workbench.model.errors import InputError
from workbench.model.frames import as_pandas, frame_columns, frame_from, is_frame
from workbench.model.frozen import Displayable
from workbench.model.text import grid, name_text, value_text
from workbench.model.values import Value

if TYPE_CHECKING:
    import pandas as pd


class Cells(NamedTuple):
    """Every `Column`, end to end: column j's exceptions lie from starts[j] to starts[j + 1]."""

    defaults: Ints
    starts: Ints
    rows: Ints
    codes: Ints


@dataclass(frozen=True, eq=False, repr=False)
class Database(Displayable):
    """The attributes I and the table T. Build one with a `from_…` method.

    `len(database)` is |T|, which counts duplicate rows and all-null rows.

    >>> print(Database.from_rows([["x", 1.5], [None, 2]], columns=["a", "b"], numeric=["b"]))
    a    b
    x  1.5
    ε    2
    """

    attributes: tuple[Attribute, ...]
    _length: int
    _cells: Cells

    def __post_init__(self) -> None:
        if self._length == 0:
            raise InputError("the table has no rows")
        limits.ROWS.check(self._length, "the table has")
        limits.ATTRIBUTES.check(len(self.attributes), "the table has")
        if len(self._positions) < len(self.attributes):
            name = Counter(self.names).most_common(1)[0][0]
            raise InputError(f"two attributes are named {name!r}")
        for array in self._cells:
            array.flags.writeable = False

    @classmethod
    def from_rows(
        cls,
        rows: Iterable[Iterable[object]],
        columns: Iterable[object] | None = None,
        numeric: Iterable[object] = (),
        domains: Mapping[Any, Iterable[object]] | None = None,
    ) -> "Database":
        """A database from rows of equal length. None is null.

        Columns are categorical unless `numeric` names them, and are called I1, I2, … unless
        `columns` names them. `domains` declares values of a categorical column, seen or not.
        """
        _refuse_a_frame(rows, "from_rows")
        table = [row if isinstance(row, list | tuple) else _as_row(row) for row in rows]
        if not table:
            raise InputError("the table has no rows")
        names = _names(columns if columns is not None else default_names(len(table[0])))
        if set(map(len, table)) != {len(names)}:
            i = next(i for i, row in enumerate(table) if len(row) != len(names))
            raise InputError(
                f"row {i + 1} has {len(table[i])} cells, but there are {len(names)} columns"
            )
        numbers = set(_names(numeric))
        declared = {str(name): domain for name, domain in (domains or {}).items()}
        for name in sorted((numbers | set(declared)) - set(names)):
            raise unknown_attribute(name, names)
        built = (
            Column.from_values(name, [row[j] for row in table], name in numbers, declared.get(name))
            for j, name in enumerate(names)
        )
        return from_columns(built, len(table))

    @classmethod
    def from_baskets(cls, baskets: Iterable[Iterable[object]]) -> "Database":
        """A boolean database: one attribute for each item, True where a basket holds it."""
        _refuse_a_frame(baskets, "from_baskets")
        attributes, length, starts, rows = basket_columns(baskets)
        defaults = np.full(len(attributes), NULL, dtype=np.int32)
        return cls(attributes, length, Cells(defaults, starts, rows, np.zeros_like(rows)))

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        *,
        numeric: Iterable[object] = (),
        categorical: Iterable[object] = (),
        one_hot: bool | None = None,
    ) -> "Database":
        """A database from a frame of pandas or polars, or an Arrow table. Missing values are null.

        Columns of a number type are numeric and the rest categorical, unless `numeric` or
        `categorical` names them. One that holds only 1 and nulls is an item. A `Categorical` keeps
        its unused categories. With `one_hot`, False and 0 mean "not in the basket" and are null; by
        default a frame is one-hot when every column has a boolean type.
        """
        if not is_frame(frame):
            raise InputError(
                f"from_frame takes a DataFrame or an Arrow table, not {type(frame).__name__}"
            )
        frame = as_pandas(frame)
        kinds = dict.fromkeys(_names(numeric), True) | dict.fromkeys(_names(categorical), False)
        for name in sorted(set(kinds) - set(_names(frame.columns))):
            raise unknown_attribute(name, _names(frame.columns))
        return from_columns(frame_columns(frame, kinds, one_hot), len(frame))

    def to_frame(self) -> "pd.DataFrame":
        """A pandas frame that `from_frame` turns back into this database."""
        limits.CELLS.check(len(self) * len(self.attributes), "the frame would have")
        return frame_from(list(columns_of(self)), len(self))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The attributes' names, in order."""
        return tuple(attribute.name for attribute in self.attributes)

    @cached_property
    def nulls(self) -> int:
        """How many cells hold ε. A database without nulls (Definition 2.3) has 0."""
        return int(null_counts(self).sum())

    def attribute(self, name: str) -> Attribute:
        """The attribute called `name`."""
        return self.attributes[position_of(self, name)]

    def rows(self) -> Iterator[tuple[Value | None, ...]]:
        """The tuples of T, in order, with None for ε."""
        step = max(1, 1_000_000 // max(1, len(self.attributes)))
        for start in range(0, len(self), step):
            yield from window(self, range(start, min(start + step, len(self))), self.names)

    def select(self, names: Iterable[object]) -> "Database":
        """The same rows on the named attributes only."""
        return from_columns((column_of(self, name) for name in _names(names)), len(self))

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: j for j, name in enumerate(self.names)}

    def __len__(self) -> int:
        return self._length

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Database):
            return NotImplemented
        m = len(self)
        return (m, self.attributes) == (len(other), other.attributes) and all(
            _same_cells(a, b, m) for a, b in zip(columns_of(self), columns_of(other), strict=True)
        )

    def __hash__(self) -> int:
        return hash((len(self), self.names))

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that the arrays are read-only again.
        return Database, (self.attributes, self._length, self._cells)

    def __repr__(self) -> str:
        shape = f"{len(self):,} rows, {len(self.attributes):,} attributes, {self.nulls:,} nulls"
        return f"<Database: {shape}>"

    def __str__(self) -> str:
        names, rows = self.names[:24], range(min(len(self), 60))
        lines = [[name_text(name) for name in names]]
        lines += [[value_text(value) for value in row] for row in window(self, rows, names)]
        cut = len(rows) < len(self) or len(names) < len(self.names)
        return grid(lines) + (f"\n… {repr(self)[11:-1]}" if cut else "")


def from_columns(columns: Iterable[Column], length: int) -> Database:
    """A database of `length` rows from its columns."""
    parts = list(columns)
    nothing = np.empty(0, dtype=np.int32)
    cells = Cells(
        np.array([part.default for part in parts], dtype=np.int32),
        np.cumsum([0, *(len(part.rows) for part in parts)], dtype=np.int64),
        np.concatenate([nothing, *(part.rows for part in parts)], dtype=np.int32),
        np.concatenate([nothing, *(part.codes for part in parts)], dtype=np.int32),
    )
    return Database(tuple(part.attribute for part in parts), length, cells)


def cells_of(database: Database) -> Cells:
    """The storage itself, read-only, for code that works on all columns at once."""
    return database._cells


def position_of(database: Database, name: str) -> int:
    try:
        return database._positions[name]
    except KeyError:
        raise unknown_attribute(name, database.names) from None


def column_of(database: Database, name: str) -> Column:
    j = position_of(database, name)
    defaults, starts, rows, codes = database._cells
    span = slice(starts[j], starts[j + 1])
    return Column(database.attributes[j], int(defaults[j]), rows[span], codes[span])


def columns_of(database: Database) -> Iterator[Column]:
    return (column_of(database, name) for name in database.names)


def null_counts(database: Database) -> Ints:
    """The number of nulls in each column."""
    defaults, starts, _, codes = database._cells
    lengths, nulls = np.diff(starts), codes == NULL
    # Look for whichever are fewer: the listed nulls, or the listed values.
    mostly = 2 * np.count_nonzero(nulls) > len(nulls)
    fewer = np.diff(np.searchsorted(np.flatnonzero(nulls != mostly), starts))
    listed = lengths - fewer if mostly else fewer
    return np.where(defaults == NULL, len(database) - lengths, listed)


def row_lengths(database: Database) -> Ints:
    """The number of values in each row: |t| of Definition 2.4."""
    defaults, starts, rows, codes = database._cells
    m, usually_null = len(database), defaults == NULL
    lengths = np.full(m, np.count_nonzero(~usually_null))
    for sign, changed in ((1, np.repeat(usually_null, np.diff(starts))), (-1, codes == NULL)):
        for piece in in_pieces(rows if changed.all() else rows[changed], least=4 * m):
            lengths += sign * np.bincount(piece, minlength=m)
    return lengths


def window(
    database: Database, rows: Sequence[int], names: Sequence[str]
) -> list[tuple[Value | None, ...]]:
    """The cells of some rows on some attributes."""
    wanted = np.asarray(rows, dtype=np.int32)
    cut = []
    for name in names:
        attribute, default, listed, codes = column_of(database, name)
        found = np.full(len(wanted), default)
        at = np.searchsorted(listed, wanted)
        hit = np.flatnonzero(at < len(listed))
        hit = hit[listed[at[hit]] == wanted[hit]]
        found[hit] = codes[at[hit]]
        cut.append([None if c == NULL else attribute.domain[c] for c in found.tolist()])
    return list(zip(*cut, strict=True)) if cut else [()] * len(wanted)


def default_names(n: int) -> list[str]:
    """I1, I2, …: the paper's names, for columns that have none."""
    return [f"I{j}" for j in range(1, n + 1)]


def unknown_attribute(name: str, names: Collection[str]) -> InputError:
    close = get_close_matches(str(name), names, n=1)
    some = ", ".join(map(repr, list(names)[:8])) + (", …" if len(names) > 8 else "")
    hint = f"did you mean {close[0]!r}?" if close else f"the attributes are {some}"
    return InputError(f"there is no attribute {name!r}; {hint}")


def _same_cells(a: Column, b: Column, m: int) -> bool:
    if a.default == b.default:
        return np.array_equal(a.rows, b.rows) and np.array_equal(a.codes, b.codes)
    return np.array_equal(a.dense(m), b.dense(m))


def _names(names: Iterable[object]) -> list[str]:
    return [names] if isinstance(names, str) else [str(name) for name in names]


def _refuse_a_frame(table: object, method: str) -> None:
    """Going through a frame gives its columns, or their names."""
    if is_frame(table):
        raise InputError(f"{method} takes no {type(table).__name__}; use Database.from_frame")


def _as_row(row: object) -> tuple[object, ...]:
    if isinstance(row, str | bytes | Mapping | set | frozenset) or not isinstance(row, Iterable):
        raise InputError(f"each row must be a sequence of cells, not {type(row).__name__}")
    return tuple(row)

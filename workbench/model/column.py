"""Attributes (Definition 2.1) and their columns, stored as one usual value plus exceptions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from workbench.model.decimals import Decimals, ranked
from workbench.model.errors import InputError
from workbench.model.values import Value, cell, exact, value_order

Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Mask: TypeAlias = NDArray[np.bool_]

NULL = -1
"""The code of ε. Every other code is a position in the attribute's domain."""


class Attribute(NamedTuple):
    """Definition 2.1, with ε left out of `domain`.

    A categorical domain is the values seen or declared. A numeric domain is all rationals, so
    there `domain` holds dom(A, T): the values seen, ascending.
    """

    name: str
    numeric: bool
    domain: tuple[Value, ...]

    @property
    def boolean(self) -> bool:
        """Is there at most one value besides ε?"""
        return not self.numeric and len(self.domain) <= 1


class Column(NamedTuple):
    """Row `rows[i]` holds `codes[i]`, and every other row holds `default`.

    `rows` ascends and no code equals the default. The default is a choice of storage only: null
    suits baskets, and 1 suits the tables that the reductions build.
    """

    attribute: Attribute
    default: int
    rows: Ints
    codes: Ints

    @classmethod
    def from_codes(cls, attribute: Attribute, codes: Ints) -> "Column":
        """A column from one code for each row, with its commonest code as the default."""
        default = int(np.bincount(codes + 1, minlength=1).argmax()) - 1
        rows = np.flatnonzero(codes != default)
        return cls(attribute, default, rows.astype(np.int32), codes[rows].astype(np.int32))

    @classmethod
    def from_values(
        cls,
        name: str,
        values: Collection[object],
        numeric: bool = False,
        domain: Iterable[object] | None = None,
    ) -> "Column":
        """A column from one value for each row."""
        if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
            distinct, positions = np.unique(values, return_inverse=True)
            return cls.from_distinct(name, list(distinct), positions, numeric, domain)
        try:
            seen, positions = number_distinct(values, len(values))
        except TypeError as error:
            raise InputError(f"column {name!r} holds a cell that is no value: {error}") from None
        return cls.from_distinct(name, seen, positions, numeric, domain)

    @classmethod
    def from_distinct(
        cls,
        name: str,
        distinct: Sequence[object],
        positions: Ints,
        numeric: bool = False,
        domain: Iterable[object] | None = None,
    ) -> "Column":
        """A column in which row i holds `distinct[positions[i]]`. Each of `distinct` is used."""
        values = [cell(value) for value in distinct]
        if numeric:
            if domain is not None:
                raise InputError(f"column {name!r} is numeric, so it takes no declared domain")
            what = f"each value of the numeric column {name!r}"
            if infinite := next((v for v in values if v in ("inf", "-inf")), None):
                raise InputError(
                    f"the numeric column {name!r} holds {infinite}, which is no rational number; "
                    "put a null or a finite number in its place, or make the column categorical"
                )
            values = [
                v if v is None else exact(int(v) if isinstance(v, bool) else v, what)
                for v in values
            ]
        if domain is None:
            ordered = sorted({v for v in values if v is not None}, key=value_order)
        else:
            ordered = [v for v in dict.fromkeys(map(cell, domain)) if v is not None]
        code: dict[Value | None, int] = {value: i for i, value in enumerate(ordered)}
        code[None] = NULL
        try:
            recode = np.array([code[value] for value in values], dtype=np.int32)
        except KeyError as error:
            raise InputError(f"column {name!r} holds {error}, outside its domain") from None
        return cls.from_codes(Attribute(name, numeric, tuple(ordered)), recode[positions])

    @classmethod
    def from_decimals(cls, name: str, numbers: Decimals, positions: Ints) -> "Column":
        """A numeric column in which row i holds `numbers[positions[i]]`, and null for −1."""
        domain, ranks = ranked(numbers)
        codes = np.append(ranks, np.int32(NULL))[positions]
        return cls.from_codes(Attribute(name, True, tuple(domain)), codes)

    @classmethod
    def from_listed(
        cls,
        name: str,
        m: int,
        listed: Mapping[int, object],
        default: object,
        numeric: bool,
        domain: Iterable[object] | None,
    ) -> "Column":
        """A column of m rows, all `default` but those `listed`, at the cost of the listed alone."""
        rows = np.array(sorted(listed), dtype=np.int32)
        values = [listed[row] for row in rows.tolist()]
        if len(rows) < m:
            values.append(default)
        short = cls.from_values(name, values, numeric, domain)
        return short if len(rows) == m else short.spread(rows)

    def spread(self, rows: Ints) -> "Column":
        """A longer column, in which `rows` hold this one's cells, and all others its last cell."""
        codes = self.dense(len(rows) + 1)
        other = np.flatnonzero(codes != codes[-1])
        return Column(self.attribute, int(codes[-1]), rows[other], codes[other])

    def dense(self, m: int) -> Ints:
        """One code for each of the `m` rows."""
        codes = np.full(m, self.default, dtype=np.int32)
        codes[self.rows] = self.codes
        return codes


def number_distinct(values: Iterable[Any], length: int) -> tuple[list[Any], Ints]:
    """The distinct values in order of appearance, and each value's position among them."""
    position: dict[Any, int] = defaultdict(count().__next__)
    positions = np.fromiter(map(position.__getitem__, values), dtype=np.int32, count=length)
    return list(position), positions


def ascending_order(keys: Ints, bound: int) -> Ints:
    """A stable argsort of keys below `bound`. numpy sorts 16 bits in linear time."""
    return np.argsort(keys.astype(np.uint16) if bound <= 1 << 16 else keys, kind="stable")


def in_pieces(positions: Ints, least: int = 0) -> list[Ints]:
    """numpy widens positions to 64 bits before it uses them, which is far quicker in the cache."""
    size = max(1 << 16, least)
    return [positions[begin : begin + size] for begin in range(0, len(positions) or 1, size)]

"""Atomic conditions (Definition 2.5), the rows that satisfy them (2.9, 2.10) and bot (3.1)."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from typing import Any, ClassVar, cast

import numpy as np

from workbench.model.column import Attribute, Mask
from workbench.model.database import Database, column_of
from workbench.model.errors import InputError
from workbench.model.frozen import set_fields
from workbench.model.text import first_few, name_text, value_text
from workbench.model.values import Number, Value, cell, exact, json_value


@dataclass(frozen=True, init=False)
class Condition(ABC):
    """A test on one attribute. A null satisfies no condition."""

    attribute: str

    op: ClassVar[str]
    symbol: ClassVar[str]
    negated: ClassVar[bool] = False

    @abstractmethod
    def accepts(self, value: Any) -> bool:
        """Does a cell that holds `value` satisfy this condition? None is ε."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The condition as JSON data."""

    @abstractmethod
    def _span(self, attribute: Attribute) -> slice:
        """The codes that the condition names. Raises if it does not suit the attribute."""

    def rows(self, database: Database) -> Mask:
        """T_C of Definition 2.9, as one truth value for each row."""
        column = column_of(database, self.attribute)
        accepted = np.full(len(column.attribute.domain) + 1, self.negated)
        accepted[self._span(column.attribute)] = not self.negated
        accepted[-1] = False  # The code of ε is -1.
        satisfied = np.full(len(database), accepted[column.default])
        satisfied[column.rows] = accepted[column.codes]
        return satisfied

    def is_trivial(self, database: Database) -> bool:
        """Definition 2.10: does every row satisfy it?"""
        return bool(self.rows(database).all())


@dataclass(frozen=True, init=False)
class _Comparison(Condition):
    value: Value

    def __init__(self, attribute: str, value: object) -> None:
        if (stored := cell(value)) is None:
            raise InputError(f"a condition on {attribute!r} cannot name null as its value")
        # Not through set_fields: a reduction's rule has a condition for nearly every node.
        object.__setattr__(self, "attribute", str(attribute))
        object.__setattr__(self, "value", stored)

    def accepts(self, value: Any) -> bool:
        return value is not None and bool(value == self.value) != self.negated

    def to_dict(self) -> dict[str, Any]:
        return {"attribute": self.attribute, "op": self.op, "value": json_value(self.value)}

    def _span(self, attribute: Attribute) -> slice:
        if attribute.numeric and not isinstance(self.value, str):
            # Definition 2.5: on a numeric attribute, = u is short for ∈ [u, u].
            return _between(self, attribute, self.value, self.value)
        try:
            code = attribute.domain.index(self.value)
        except ValueError:
            raise InputError(
                f"in {self}, the value is outside the attribute's domain: {_some(attribute)}"
            ) from None
        return slice(code, code + 1)

    def __str__(self) -> str:
        if self.value is True and not self.negated:
            return name_text(self.attribute)
        return f"{name_text(self.attribute)} {self.symbol} {value_text(self.value)}"


class Equals(_Comparison):
    """A = u. A basket's item, A = True, prints as its name alone."""

    op, symbol = "=", "="


class NotEquals(_Comparison):
    """A ≠ u."""

    op, symbol, negated = "!=", "≠", True


@dataclass(frozen=True, init=False)
class _Interval(Condition):
    low: Number
    high: Number

    def __init__(self, attribute: str, low: object, high: object) -> None:
        set_fields(
            self, attribute=str(attribute), low=exact(low, "a bound"), high=exact(high, "a bound")
        )
        if self.low > self.high:
            raise InputError(f"in {self}, the lower bound is above the upper one")

    def accepts(self, value: Any) -> bool:
        return value is not None and bool(self.low <= value <= self.high) != self.negated

    def to_dict(self) -> dict[str, Any]:
        low, high = json_value(self.low), json_value(self.high)
        return {"attribute": self.attribute, "op": self.op, "low": low, "high": high}

    def _span(self, attribute: Attribute) -> slice:
        return _between(self, attribute, self.low, self.high)

    def __str__(self) -> str:
        bounds = f"[{value_text(self.low)}, {value_text(self.high)}]"
        return f"{name_text(self.attribute)} {self.symbol} {bounds}"


class In(_Interval):
    """A ∈ [l, u]."""

    op, symbol = "in", "∈"


class NotIn(_Interval):
    """A ∉ [l, u]."""

    op, symbol, negated = "not in", "∉", True


@dataclass(frozen=True, init=False)
class _Ray(Condition):
    """An interval with one end. The paper has none, and writes the table's last value there."""

    value: Number

    def __init__(self, attribute: str, value: object) -> None:
        set_fields(self, attribute=str(attribute), value=exact(value, "a bound"))

    def to_dict(self) -> dict[str, Any]:
        return {"attribute": self.attribute, "op": self.op, "value": json_value(self.value)}

    def __str__(self) -> str:
        return f"{name_text(self.attribute)} {self.symbol} {value_text(self.value)}"


class AtMost(_Ray):
    """A ≤ u."""

    op, symbol = "<=", "≤"

    def accepts(self, value: Any) -> bool:
        return value is not None and bool(value <= self.value)

    def _span(self, attribute: Attribute) -> slice:
        return slice(0, bisect_right(_numbers(self, attribute), self.value))


class AtLeast(_Ray):
    """A ≥ l."""

    op, symbol = ">=", "≥"

    def accepts(self, value: Any) -> bool:
        return value is not None and bool(value >= self.value)

    def _span(self, attribute: Attribute) -> slice:
        return slice(bisect_left(_numbers(self, attribute), self.value), len(attribute.domain))


def is_item(condition: Condition) -> bool:
    """Is it A = True, as for an item of a basket?"""
    return isinstance(condition, Equals) and condition.value is True


def bot(condition: Condition, database: Database) -> Condition:
    """Definition 3.1: the same rows, with bounds that are values of the table.

    The paper leaves two cases open. `A ∉ [l, u]` with no value inside would get lub > glb, and
    becomes `A ∈ [min, max]`. An interval that no row satisfies is returned as it is.

    >>> db = Database.from_rows([[1], [4], [6], [9]], columns=["a"], numeric=["a"])
    >>> print(bot(In("a", 2, 8), db), "and", bot(NotIn("a", 2, 3), db))
    a ∈ [4, 6] and a ∈ [1, 9]
    """
    if not isinstance(condition, _Interval | _Ray):
        return condition
    attribute = database.attribute(condition.attribute)
    inside = attribute.domain[condition._span(attribute)]
    if inside:
        return (NotIn if condition.negated else In)(attribute.name, inside[0], inside[-1])
    if condition.negated and attribute.domain:
        return In(attribute.name, attribute.domain[0], attribute.domain[-1])
    return condition


def condition_on(attribute: Attribute, low: int, high: int, negated: bool) -> Condition:
    """The condition that accepts the codes `low`..`high`, or with `negated` all the others.

    On a categorical attribute low = high. On a numeric one, low > high names no value.
    """
    name, numeric, domain = attribute
    if not numeric:
        return (NotEquals if negated else Equals)(name, domain[low])
    if low > high:
        beyond = cast(Number, domain[-1]) + 1 if domain else 0
        return (NotIn if negated else In)(name, beyond, beyond)
    return (NotIn if negated else In)(name, domain[low], domain[high])


def _numbers(condition: Condition, attribute: Attribute) -> tuple[Number, ...]:
    if not attribute.numeric:
        raise InputError(f"{condition} needs a numeric attribute, but this one is categorical")
    return cast(tuple[Number, ...], attribute.domain)


def _between(condition: Condition, attribute: Attribute, low: Number, high: Number) -> slice:
    domain = _numbers(condition, attribute)
    return slice(bisect_left(domain, low), bisect_right(domain, high))


def _some(attribute: Attribute) -> str:
    return first_few(attribute.domain, 6)

"""Exact numbers, and the values that a cell can hold."""

import math
import operator
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, TypeAlias

import numpy as np

from workbench.model.errors import InputError
from workbench.model.limits import DIGITS

Number: TypeAlias = int | Fraction
Value: TypeAlias = str | bool | int | Fraction
NumberLike: TypeAlias = str | int | float | Fraction | Decimal

_NUMBER = re.compile(
    r"[+-]?(?:\d+/0*[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?)", re.ASCII
)


def parse_number(text: str) -> Number | None:
    """The number that `text` spells as an integer, a decimal or a ratio, or None.

    >>> parse_number("0.28"), parse_number("1e3"), parse_number("10-14")
    (Fraction(7, 25), 1000, None)
    """
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    DIGITS.check(len(text), "a number has")
    DIGITS.check(abs(int(match["exponent"] or 0)), "a number would have")
    return int(text) if text.isdigit() else _whole_as_int(Fraction(text))


def exact(number: object, name: str = "a number") -> Number:
    """`number` exactly. A float means the decimal that it prints as.

    >>> {exact(0.28), exact("0.28"), exact("7/25"), exact("28%")}
    {Fraction(7, 25)}
    """
    if isinstance(number, Rational) and not isinstance(number, bool):
        return _whole_as_int(Fraction(int(number.numerator), int(number.denominator)))
    if isinstance(number, str | float | Decimal | np.floating):
        text = str(number).strip()
        parsed = parse_number(text.removesuffix("%").rstrip())
        if parsed is not None:
            return _whole_as_int(Fraction(parsed, 100)) if text.endswith("%") else parsed
    raise InputError(f"{name} must be a finite number such as 0.28, 7/25 or 28%, not {number!r}")


def proportion(number: object, name: str) -> Fraction:
    """`number` exactly, which must lie in (0, 1]."""
    value = exact(number, name)
    if not 0 < value <= 1:
        raise InputError(f"{name} must be above 0 and at most 1, not {number_text(value)}")
    return Fraction(value)


def natural(number: Any, name: str, least: int) -> int:
    """`number` as an int, which must be at least `least`."""
    if isinstance(number, bool) or not hasattr(number, "__index__"):
        raise InputError(f"{name} must be a whole number, not {number!r}")
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    return operator.index(number)


def cell(value: object) -> Value | None:
    """A cell as it is stored. None, NaN and pandas' missing values are null; numbers become
    exact; anything that is neither a number nor a truth value becomes its text."""
    if value is None or type(value) in (str, int, bool):
        return value  # type: ignore[return-value]
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, float | Decimal | np.floating):
        if str(value).lower() in ("nan", "snan"):
            return None
        return str(value) if value in (math.inf, -math.inf) else exact(value)
    if isinstance(value, Rational):
        return exact(value)
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    return str(value)


def value_order(value: Value) -> tuple[int, float, Value]:
    """A sort key: numbers, then text. The float only spares exact comparisons; ties are exact."""
    if isinstance(value, str):
        return 1, 0.0, value
    try:
        return 0, float(value), value
    except OverflowError:
        return 0, math.inf if value > 0 else -math.inf, value


def number_text(number: Number) -> str:
    """A decimal where that is exact, else a ratio.

    >>> number_text(Fraction(-391, 10)), number_text(Fraction(1, 3))
    ('-39.1', '1/3')
    """
    denominator = number.denominator
    if denominator == 1 or pow(10, denominator.bit_length(), denominator):
        return str(number)
    places = denominator.bit_length()
    whole, rest = divmod(abs(number.numerator) * 10**places // denominator, 10**places)
    return f"{'-' if number < 0 else ''}{whole}.{rest:0{places}d}".rstrip("0")


def json_value(value: Value) -> str | bool | int | float:
    """A JSON number where that reads back exactly, else text."""
    if not isinstance(value, Fraction):
        return value
    if abs(value) < 10**300 and Fraction(repr(float(value))) == value:
        return float(value)
    return number_text(value)


def _whole_as_int(number: Fraction) -> Number:
    return number.numerator if number.denominator == 1 else number

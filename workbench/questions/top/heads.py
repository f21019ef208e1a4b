"""From what a user gave as the head to the conditions that it stands for."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from typing import cast

import numpy as np

from workbench.model import AtLeast, AtMost, Condition, Database, Equals, InputError, NotEquals
from workbench.model.column import Attribute, Column
from workbench.model.database import column_of, columns_of, unknown_attribute
from workbench.model.syntax import parse_condition
from workbench.model.text import first_few
from workbench.model.values import Number, Value, exact, number_text, parse_number

FEW_VALUES = 10
_OPERATOR = re.compile(r"(?=(==|!=|<=|>=|[=≠≤≥<>]))")


def head_of(head: object, database: Database) -> Condition | str | None:
    """A condition, a column's name, or None for every column that has few values."""
    if head is None or (not isinstance(head, Condition) and str(head) in database.names):
        return None if head is None else str(head)
    if isinstance(head, list | tuple | set | frozenset):
        raise InputError("the head is one condition or one column; ask once for each")
    condition = head if isinstance(head, Condition) else _read(str(head), database)
    attribute = database.attribute(condition.attribute)
    if isinstance(condition, Equals | NotEquals):
        condition = type(condition)(attribute.name, _held(condition.value, attribute))
    rows = np.count_nonzero(condition.rows(database))
    if not 0 < rows < len(database):
        raise InputError(f"{'every' if rows else 'no'} row satisfies the head {condition}")
    return condition


def heads_in(database: Database, head: Condition | str | None) -> list[tuple[Condition, int]]:
    """Each with the number of rows that satisfy it."""
    if isinstance(head, Condition):
        return [(head, int(np.count_nonzero(head.rows(database))))]
    if head is not None:
        return list(_values(column_of(database, head), len(database)))
    heads = []
    for column in columns_of(database):
        _, numeric, domain = column.attribute
        if len(domain) <= FEW_VALUES or not numeric:
            values = list(_values(column, len(database)))
            # A lone value would be "is not null", unless it is an item.
            heads += values if column.attribute.boolean or 1 < len(values) <= FEW_VALUES else []
    return heads


def _values(column: Column, m: int) -> Iterator[tuple[Condition, int]]:
    name, _, domain = column.attribute
    holders = np.bincount(column.codes + 1, minlength=len(domain) + 1).tolist()
    holders[column.default + 1] = m - len(column.rows)
    return ((Equals(name, v), rows) for v, rows in zip(domain, holders[1:], strict=True) if rows)


def _read(text: str, database: Database) -> Condition:
    """As a rule prints it, or as people type it: without quotes, and with < or > too."""
    with suppress(InputError):
        if (printed := parse_condition(text)).attribute in database.names:
            return printed
    for match in _OPERATOR.finditer(text):
        name, value = text[: match.start()].strip(), text[match.end(1) :].strip()
        if (name := name if name in database.names else name.strip("\"'")) in database.names:
            return _compared(database.attribute(name), match[1], value)
    name = _OPERATOR.split(text)[0].strip()
    if like := [repr(each) for each in database.names if name and name.lower() in each.lower()]:
        raise InputError(f"there is no attribute {name!r}; did you mean {' or '.join(like[:4])}?")
    if re.search("[&∧]", text):
        raise InputError(f"the head is one condition, unlike {text!r}")
    raise unknown_attribute(name, database.names)


def _compared(attribute: Attribute, operator: str, text: str) -> Condition:
    if operator in ("=", "==", "!=", "≠"):
        kind = Equals if operator in ("=", "==") else NotEquals
        return kind(attribute.name, text if text in attribute.domain else text.strip("\"'"))
    if not attribute.numeric:
        raise InputError(f"{operator} needs a numeric column, but {attribute.name!r} is not")
    bound, values = exact(text, "a bound"), cast(list[Number], attribute.domain)
    if operator in ("<", ">"):
        # On this table, that is the same as ≤ or ≥ the next value.
        at = bisect_left(values, bound) - 1 if operator == "<" else bisect_right(values, bound)
        if not 0 <= at < len(values):
            raise InputError(f"no row satisfies the head {attribute.name} {operator} {text}")
        bound = values[at]
    return (AtMost if operator[0] in "<≤" else AtLeast)(attribute.name, bound)


def _held(value: Value, attribute: Attribute) -> Value:
    """The column's own value that `value` spells, whether that is held as text or as a number."""
    spelt = {v if isinstance(v, str) else number_text(v): v for v in attribute.domain}
    text = value if isinstance(value, str) else number_text(value)
    for guess in (value, spelt.get(text), parse_number(text)):
        if guess is not None and guess in attribute.domain:
            return attribute.domain[attribute.domain.index(guess)]
    if attribute.boolean:
        raise InputError(
            f"{attribute.name!r} is an item, whose absence is null; to keep False as a value, "
            "pass Database.from_frame(frame, one_hot=False)"
        )
    close = get_close_matches(text, spelt, n=1) if not attribute.numeric else []
    some = first_few(attribute.domain, 8)
    hint = f"did you mean {close[0]!r}?" if close else f"its values are {some}"
    raise InputError(f"the column {attribute.name!r} has no value {text!r}; {hint}")

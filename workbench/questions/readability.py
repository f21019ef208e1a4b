"""Columns and conditions that make a rule correct, but not worth reading."""

import re
from collections.abc import Sequence

import numpy as np

from workbench.model import Condition, Database, Equals, NotEquals, Rule
from workbench.model.column import NULL
from workbench.model.database import column_of
from workbench.model.text import name_text

_LEAST_NAMED, _LEAST_LABELS, _LEAST_SERIAL = 4, 10, 20
"""The values that it takes before a column is called an identifier: by its name, as text, and as
consecutive numbers."""
_LIKE_AN_ID = re.compile(
    r"(?i:(.*[\W_])?(id|key|index|no|nr|uuid)\.?|unnamed: 0|row(num(ber)?)?)|.*[a-z](Id|ID)"
)


def is_identifier(database: Database, name: str) -> bool:
    """Does the column only tell the rows apart? That is, nearly every row has a value of its own,
    and those are text, serial numbers, or whole numbers under a name such as `id`."""
    _, numeric, domain = database.attribute(name)
    if len(domain) < _LEAST_NAMED or 2 * len(domain) < len(database):
        return False
    if numeric and not all(isinstance(value, int) for value in domain):
        return False
    codes = column_of(database, name).dense(len(database))
    values, valued = len(np.unique(codes[codes != NULL])), np.count_nonzero(codes != NULL)
    named = _LIKE_AN_ID.fullmatch(name) is not None
    if 20 * values < 19 * valued or values < _LEAST_NAMED:
        return False
    if not numeric:
        return named or values >= _LEAST_LABELS
    ascending = bool((np.diff(codes) > 0).all())
    span = int(domain[-1]) - int(domain[0]) + 1
    # Rows may have been dropped since they were numbered.
    return named or (values >= _LEAST_SERIAL and span <= values + ascending * values // 4)


def caveats(rule: Rule, database: Database) -> list[str]:
    """Notes on a rule that rests on an identifier, or on "is not null"."""
    identifiers, presences = [], []
    for condition in rule.conditions:
        attribute = database.attribute(condition.attribute)
        if attribute.numeric or len(attribute.domain) > 2 or condition.negated:
            if is_identifier(database, attribute.name):
                identifiers.append(attribute.name)
            elif _says_not_null(condition, database):
                presences.append(attribute.name)
    found = []
    if identifiers:
        found.append(f"what only tells the rows apart ({listed(identifiers)})")
    if presences:
        found.append(f'"is not null" ({listed(presences)})')
    advice = "`workbench rules` (in Python, `top_rules`) finds rules that are worth reading"
    return [f"the rule rests on {', and on '.join(found)}; {advice}"] if found else []


def listed(names: Sequence[str], most: int = 5) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(name_text, names[:most])) + rest


def _says_not_null(condition: Condition, database: Database) -> bool:
    attribute = database.attribute(condition.attribute)
    if isinstance(condition, Equals | NotEquals) and not attribute.numeric:
        column = column_of(database, attribute.name)
        return bool((condition.rows(database) == (column.dense(len(database)) != NULL)).all())
    named = len(range(len(attribute.domain))[condition._span(attribute)])
    return bool(attribute.domain) and named == (0 if condition.negated else len(attribute.domain))

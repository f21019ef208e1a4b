"""From the codes that a body accepts to conditions that read well, and cover the same rows."""

from collections.abc import Mapping
from fractions import Fraction
from math import ceil, floor
from typing import cast

import numpy as np

from workbench.model import AtLeast, AtMost, Condition, Database, Equals, In
from workbench.model.column import Attribute, Mask
from workbench.model.database import column_of
from workbench.model.values import Number

_MOST_PLACES = 20


def worded(body: Mapping[int, tuple[int, int]], database: Database) -> list[Condition]:
    """An interval loses an end that excludes no row of its own, and is else as tight as can be."""
    spans, m = dict(body), len(database)
    codes = {j: column_of(database, database.names[j]).dense(m) for j in spans}

    def rows(changed: Mapping[int, tuple[int, int]]) -> Mask:
        inside = [(low <= codes[j]) & (codes[j] <= high) for j, (low, high) in changed.items()]
        return cast(Mask, np.logical_and.reduce(inside))

    covered = rows(spans)
    for j in (j for j in body if database.attributes[j].numeric):
        last = len(database.attributes[j].domain) - 1
        low, high = spans[j] = int(codes[j][covered].min()), int(codes[j][covered].max())
        if low == 0 or high == last:
            continue
        for wider in [(0, high), (low, last)]:
            if np.array_equal(rows(spans | {j: wider}), covered):
                spans[j] = wider
                break
    return [_condition(database.attributes[j], *span) for j, span in spans.items()]


def _condition(attribute: Attribute, low: int, high: int) -> Condition:
    name, domain = attribute.name, cast(tuple[Number, ...], attribute.domain)
    at_an_end = low == 0 or high == len(domain) - 1
    is_whole = all(isinstance(domain[i], int) for i in (0, low, -1))
    if not attribute.numeric or (low == high and (is_whole or not at_an_end or len(domain) == 2)):
        return Equals(name, domain[low])
    if low == 0:
        return AtMost(name, _short(domain[high], domain[high + 1]))
    if high == len(domain) - 1:
        return AtLeast(name, _short(domain[low], domain[low - 1]))
    return In(name, _short(domain[low], domain[low - 1]), _short(domain[high], domain[high + 1]))


def _short(inside: Number, outside: Number) -> Number:
    """The number with the fewest decimals from `inside` up to, but not at, `outside`."""
    outwards = ceil if outside > inside else floor
    for places in range(_MOST_PLACES):
        near = Fraction(outwards(inside * 10**places), 10**places)
        if abs(near - inside) < abs(Fraction(outside) - inside):
            return near
    return inside

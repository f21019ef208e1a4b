"""The heads worth trying: the maximal ones, since a head that accepts more is never worse."""

from collections.abc import Iterator, Sequence

import numpy as np

from workbench.model import Attribute, Problem
from workbench.model.column import Ints
from workbench.solvers.common.table import Table


def candidate_heads(
    problem: Problem, table: Table, attributes: Sequence[Attribute], least_cover: int
) -> Ints:
    """Rows (attribute, low, high, negated), those that cover the most first."""
    first, holders = table.first.tolist(), table.holders.tolist()
    found = [
        (-cover, j, low, high, negated)
        for j, attribute in enumerate(attributes)
        if problem.head in (None, attribute.name)
        for cover, low, high, negated in _maximal(
            attribute.numeric,
            problem.positive,
            holders[first[j]],
            holders[first[j] + 1 : first[j + 1]],
        )
        if least_cover <= cover < len(problem.database)
    ]
    return np.array([head[1:] for head in sorted(found)], dtype=np.int64).reshape(-1, 4)


def _maximal(
    numeric: bool, positive: bool, nulls: int, holders: Sequence[int]
) -> Iterator[tuple[int, int, int, bool]]:
    """(cover, low, high, negated) for conditions such that each non-trivial one lies within one
    of them. Some may be trivial themselves."""
    v, valued = len(holders), sum(holders)
    if numeric and nulls:
        yield valued, 0, v - 1, False
    elif numeric and positive:
        yield valued - holders[0], 1, v - 1, False
        yield valued - holders[-1], 0, v - 2, False
    elif positive or (v == 1 and nulls):
        yield from ((held, code, code, False) for code, held in enumerate(holders))
    else:
        yield from ((valued - held, code, code, True) for code, held in enumerate(holders))

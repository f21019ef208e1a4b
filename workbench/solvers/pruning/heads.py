"""The heads worth trying: the maximal ones, since a head that accepts more is never worse."""

from typing import Any

import numpy as np

from workbench.model.column import Ints
from workbench.solvers.common.table import Table, row_sums, running_sums
from workbench.solvers.pruning.state import ACCEPT, OUT, State


def candidate_heads(t: Table, m: int, least_cover: int, positive: bool, pinned: int | None) -> Ints:
    """Rows (attribute, low, high, negated), those that cover the most first. Every non-trivial
    condition that covers enough of the m rows lies within one of them."""
    slots = np.arange(len(t.owner)) if pinned is None else np.arange(*t.first[pinned : pinned + 2])
    j = t.owner[slots]
    code, last = slots - t.first[j] - 1, np.diff(t.first)[j] - 2
    nulls, held, numeric = t.holders[t.first[j]], t.holders[slots], t.numeric[j]
    whole = numeric & (nulls > 0)
    equal = ~numeric & (code >= 0) & (positive | ((last == 0) & (nulls > 0)))
    without_an_end = numeric & ~whole & positive
    kinds: list[tuple[Any, ...]] = [
        # Where it applies, the cover, low, high, negated.
        (whole & (code < 0), m - nulls, 0, last, 0),
        (without_an_end & (code == 0), m - held, 1, last, 0),
        (without_an_end & (code == last), m - held, 0, last - 1, 0),
        (equal, held, code, code, 0),
        ((code >= 0) & ~(whole | equal | without_an_end), m - nulls - held, code, code, 1),
    ]
    found = []
    for applies, cover, *condition in kinds:
        if len(at := np.flatnonzero(applies & (least_cover <= cover) & (cover < m))):
            part = np.empty((len(at), 5), dtype=np.int64)
            for i, column in enumerate((m - cover, j, *condition)):
                part[:, i] = column[at] if isinstance(column, np.ndarray) else column
            found.append(part)
    heads = np.concatenate([np.empty((0, 5), dtype=np.int64), *found])
    return np.ascontiguousarray(
        heads[np.argsort(heads[:, 0] * len(t.usual) + heads[:, 1], kind="stable"), 1:]
    )


def least_counterexamples(t: Table, s: State) -> int:
    """How many counterexamples every solution has, whichever its head is.

    A row that only attribute j can reject is one for every head on j that rejects it.
    """
    rejectable = (s.marks != ACCEPT) & (s.marks[t.first[t.owner]] != OUT)
    ways = row_sums(t, rejectable)
    if not (ways == 1).any():
        return 0
    at = np.flatnonzero(np.repeat(ways == 1, np.diff(t.starts)))
    holding = np.zeros(len(t.owner), dtype=np.int64)
    np.add.at(holding, t.cells[at], t.weight[np.searchsorted(t.starts, at, side="right") - 1])
    holding[t.usual] = t.weight[ways == 1].sum() - np.diff(running_sums(holding)[t.first])

    sums = running_sums(holding * rejectable)
    j, low, high, negated = s.heads[s.marks[t.first[s.heads[:, 0]]] != OUT].T
    zero = t.first[j] + 1
    named, valued = sums[zero + high + 1] - sums[zero + low], sums[t.first[j + 1]] - sums[zero]
    rejected = sums[zero] - sums[zero - 1] + np.where(negated, named, valued - named)
    return int(rejected.min()) if len(rejected) else 0

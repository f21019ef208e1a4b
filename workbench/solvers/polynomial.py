"""Confidence without nulls is in P (Lemma 3.1, Theorem 3.3, Figure 2).

Some best rule fixes every other attribute to the values of one row, and has the head J ≠ u. So
for each J it is enough to look at the blocks of rows that agree outside J.

Figure 2 ignores k and triviality. Here constant columns are dropped, and max(k, 2) must remain.
The figure sorts the table once for each J; here a block is one packed integer, shared work is
done once, and the whole costs O(|I| log |I| · |T| log |T|) at worst.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from workbench.model import Attribute, Condition, NotApplicable, Problem, Rule
from workbench.model.column import Column, Ints
from workbench.model.condition import condition_on
from workbench.model.database import columns_of
from workbench.solvers.common.requirements import objection_to_lemma_3_1
from workbench.solvers.common.run import Run


class _Dense(NamedTuple):
    """A column with a code for every row, in as few bytes as will do."""

    attribute: Attribute
    codes: Ints

    @classmethod
    def of(cls, column: Column, m: int) -> "_Dense":
        narrow = np.min_scalar_type(-len(column.attribute.domain))
        return cls(column.attribute, column.dense(m).astype(narrow))


class _Blocks(NamedTuple):
    """Rows with equal keys agree on the columns packed so far. Keys lie below `bound`."""

    keys: Ints
    bound: int

    def split_by(self, column: _Dense) -> "_Blocks":
        keys, bound, v = self.keys, self.bound, len(column.attribute.domain)
        if bound * v >= 2**63:
            distinct, keys = np.unique(keys, return_inverse=True)
            bound = len(distinct)
        # Narrow keys stay in the cache, and sort faster.
        packed = np.multiply(keys, v, dtype="int32" if bound * v < 2**31 else "int64")
        packed += column.codes
        return _Blocks(packed, bound * v)


def decide(problem: Problem, run: Run) -> Rule | None:
    if reason := objection_to_lemma_3_1(problem):
        raise NotApplicable(f"polynomial (Theorem 3.3) does not apply: {reason}")
    m, s = len(problem.database), max(s for _, s in problem.thresholds)
    columns = []
    for stored in columns_of(problem.database):
        run.check()
        if np.ptp((dense := _Dense.of(stored, m)).codes):
            columns.append(dense)
    heads = [c for c in columns if problem.head in (None, c.attribute.name)]
    run.stats["blocks"] += 0
    if len(columns) < problem.least_size or not heads:
        return None
    never_heads = [c for c in columns if problem.head not in (None, c.attribute.name)]
    blocks = _split(_Blocks(np.zeros(m, dtype=np.int64), 1), never_heads, run)
    found = []
    for column, agreeing in _all_but_one(blocks, heads, run):
        found.append(_best_block(column, agreeing, problem.positive, run))
        if found[-1][0] == 1:
            break
    confidence, row, head = max(found, key=lambda each: each[0])
    if confidence < s:
        return None
    codes = ((c.attribute, int(c.codes[row])) for c in columns)
    return Rule([condition_on(a, u, u, False) for a, u in codes if a.name != head.attribute], head)


def _split(blocks: _Blocks, columns: Sequence[_Dense], run: Run) -> _Blocks:
    for column in columns:
        run.check()
        blocks = blocks.split_by(column)
    return blocks


def _all_but_one(
    blocks: _Blocks, columns: Sequence[_Dense], run: Run
) -> Iterator[tuple[_Dense, _Blocks]]:
    """Each column J, with `blocks` split by all the others. Halving shares the work."""
    if len(columns) == 1:
        yield columns[0], blocks
        return
    left, right = columns[: len(columns) // 2], columns[len(columns) // 2 :]
    yield from _all_but_one(_split(blocks, right, run), left, run)
    yield from _all_but_one(_split(blocks, left, run), right, run)


def _best_block(
    column: _Dense, blocks: _Blocks, positive: bool, run: Run
) -> tuple[Fraction, int, Condition]:
    """The highest confidence with this head attribute, a row of its block, and the head."""
    attribute, v = column.attribute, len(column.attribute.domain)
    keys = blocks.split_by(column).keys
    # One entry for each value of J in each block, ordered by block.
    entries, count = np.unique(keys, return_counts=True)
    block, code = np.divmod(entries, v)
    begins = np.flatnonzero(np.diff(block, prepend=-1))
    size = np.add.reduceat(count, begins)
    seen = np.flatnonzero(np.bincount(code))
    run.stats["blocks"] += len(begins)

    if not positive:
        has_all = np.diff(begins, append=len(entries)) == len(seen)
        kept = size - np.where(has_all, np.minimum.reduceat(count, begins), 0)
    elif attribute.numeric:
        ends = [np.add.reduceat(count * (code == end), begins) for end in (0, v - 1)]
        kept = size - np.minimum(*ends)
    else:
        kept = np.maximum.reduceat(count, begins)
    best = _highest_ratio(kept, size)

    rows = np.flatnonzero(keys // v == block[begins[best]])
    held = np.bincount(keys[rows] % v, minlength=v)
    if not positive:
        rarest = int(seen[held[seen].argmin()])
        head = condition_on(attribute, rarest, rarest, True)
    elif attribute.numeric:
        head = condition_on(attribute, *((1, v - 1) if held[0] <= held[-1] else (0, v - 2)), False)
    else:
        head = condition_on(attribute, int(held.argmax()), int(held.argmax()), False)
    return Fraction(int(kept[best]), int(size[best])), int(rows[0]), head


def _highest_ratio(tops: Ints, bottoms: Ints) -> int:
    """Where top/bottom is highest, in integers: move on while some ratio beats the current one."""
    best = 0
    while (lead := tops * bottoms[best] - tops[best] * bottoms).max() > 0:
        best = int(lead.argmax())
    return best

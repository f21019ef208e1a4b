"""Seeded problems for the tractable classes. Each function gives a `make(size, seed)` whose
answer is known by construction. A NO makes a method do its whole search."""

import random
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, product
from typing import TypeAlias

import numpy as np

from workbench.model import Confidence, Database, InputError, Problem, Support
from workbench.model.column import Column
from workbench.model.database import default_names, from_columns
from workbench.model.values import natural

__all__ = [
    "circuit_problems",
    "confidence_problems",
    "fixed_schema_problems",
    "long_row_problems",
    "sparse_problems",
]

Make: TypeAlias = Callable[[int, int], Problem]


def confidence_problems(verdict: str, columns: int = 20) -> Make:
    """P (Theorem 3.3). The size is the number of rows, from 10.

    A block that lacks a value gives confidence 1, so a NO must hold every combination of values.
    The rows go round a cube of bits, and the columns that do not fit in it are constant. For a YES
    one corner gets enough rows to reach 3/4.
    """
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        rng = np.random.default_rng(seed)
        corners = 1 << min(columns, (natural(size, "the size", 10) - 6).bit_length() - 1)
        rows = rng.permutation(corners)[np.arange(size) % corners]
        if yes:
            rows[size - min(3 * (size // corners + 1), size - corners) :] = rows[0]
        rng.shuffle(rows)
        built = (Column.from_values(n, rows >> j & 1) for j, n in enumerate(default_names(columns)))
        return Problem(from_columns(built, size), Confidence(), k=2, s=Fraction(3, 4))

    return make


def sparse_problems(verdict: str) -> Make:
    """L (Theorem 4.1). `size` baskets, from 8, of 3 among `size` items. Do 3 share a pair?"""
    yes = is_yes(verdict)
    return lambda size, seed: _shared_pair(natural(size, "the size", 8), 3, 3, yes, seed)


def circuit_problems(verdict: str) -> Make:
    """TC⁰ and AC⁰ (Theorems 6.2–6.4). `size` baskets, from 4, of 2 among `size` items. Do 2 share a
    pair? Both k and ⌈s·|T|⌉ stay fixed."""
    yes = is_yes(verdict)
    return lambda size, seed: _shared_pair(natural(size, "the size", 4), 2, 2, yes, seed)


def long_row_problems(verdict: str) -> Make:
    """Where sparseness ends: 4 baskets of `size` items, from 2 to 22, among 64. Do 3 share all?"""
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        rng = random.Random(seed)
        distinct: dict[frozenset[int], None] = {}
        if natural(size, "the size", 2) > 22:
            raise InputError(f"the size must be at most 22, not {size}")
        while len(distinct) < 4:
            distinct[frozenset(rng.sample(range(64), size))] = None
        rows = list(distinct)
        if yes:
            rows[0] = frozenset(rng.sample(sorted(set(range(64)) - rows[1]), size))
            rows[2:] = [rows[1]] * 2
        return Problem(_boolean(rows, 64), Support(), k=size, s=Fraction(3, 4))

    return make


def fixed_schema_problems(verdict: str) -> Make:
    """L (Theorem 5.1). `size` rows, from 3, on two numeric attributes with three values each.

    A condition must reject a value, so the best support is known by trying each pair to reject.
    """
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        rng = random.Random(seed)
        rows = [(v, v) for v in range(3)]
        rows += [
            (rng.randrange(3), rng.randrange(3)) for _ in range(natural(size, "the size", 3) - 3)
        ]
        most = max(sum(x != u and y != v for x, y in rows) for u, v in product(range(3), repeat=2))
        database = Database.from_rows(rows, numeric=default_names(2))
        return Problem(database, Support(), k=2, s=Fraction(most + (not yes), size))

    return make


def is_yes(verdict: str) -> bool:
    if verdict not in ("yes", "no"):
        raise InputError(f'the verdict must be "yes" or "no", not {verdict!r}')
    return verdict == "yes"


def _shared_pair(size: int, length: int, t: int, yes: bool, seed: int) -> Problem:
    """No pair is in t baskets, unless the last t are made the same."""
    rng, rows = random.Random(seed), list[frozenset[int]]()
    uses: Counter[tuple[int, int]] = Counter()
    while len(rows) < size:
        row = sorted(rng.sample(range(size), length))
        if all(uses[pair] < t - 1 for pair in combinations(row, 2)):
            uses.update(combinations(row, 2))
            rows.append(frozenset(row))
    if yes:
        # Items that the first basket lacks, so that none is trivial.
        rows[-t:] = [frozenset(rng.sample(sorted(set(range(size)) - rows[0]), length))] * t
    return Problem(_boolean(rows, size), Support(), k=2, s=Fraction(t, size))


def _boolean(rows: list[frozenset[int]], n: int) -> Database:
    holders: list[dict[int, object]] = [{} for _ in range(n)]
    for i, row in enumerate(rows):
        for j in row:
            holders[j][i] = 1
    names, m = default_names(n), len(rows)
    columns = (Column.from_listed(names[j], m, holders[j], None, False, [1]) for j in range(n))
    return from_columns(columns, m)

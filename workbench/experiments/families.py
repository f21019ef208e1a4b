"""Seeded problems for the tractable classes. Each function gives a `make(size, seed)` whose
answer is known by construction. A NO makes a method do its whole search."""

import random
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, count, product
from math import isqrt
from typing import TypeAlias

import numpy as np

from workbench.experiments.twins import twin_problems
from workbench.model import Attribute, Confidence, Database, InputError, Problem, Support
from workbench.model.column import NULL, Column, ascending_order
from workbench.model.database import Cells, default_names, from_columns
from workbench.model.values import natural

__all__ = [
    "circuit_problems",
    "confidence_problems",
    "cube_problems",
    "fixed_schema_problems",
    "growing_domain_problems",
    "log_row_problems",
    "long_row_problems",
    "sparse_problems",
    "twin_problems",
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


def cube_problems(verdict: str) -> Make:
    """P (Theorem 3.3), with every column in use. Has a rule on all columns confidence 3/4?

    The rows are the corners of the largest cube of bits that has at most `size` of them, from 4,
    each once or twice. So no rule beats 2/3, unless for a YES one corner comes six times.
    """
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        rng, d = np.random.default_rng(seed), natural(size, "the size", 4).bit_length() - 1
        copies = np.repeat([1, 2], 1 << (d - 1))
        copies[-1] += 4 * yes
        rows = rng.permutation(np.repeat(rng.permutation(1 << d).astype(np.int32), copies))
        attributes = (Attribute(name, False, (0, 1)) for name in default_names(d))
        built = (Column.from_codes(a, rows >> j & 1) for j, a in enumerate(attributes))
        return Problem(from_columns(built, len(rows)), Confidence(), k=d, s=Fraction(3, 4))

    return make


def log_row_problems(verdict: str) -> Make:
    """L (Theorem 4.1), with rows as long as it allows: `size` baskets, from 4, each of about
    log₂ |I| items, where |I| is about a quarter of `size` or more. Do two share a pair?

    An item is a point (x, y) modulo a prime, and a basket is a line. Two lines share one point at
    most, unless for a YES one comes twice.
    """
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        length = max(natural(size, "the size", 4).bit_length() - 3, 2)
        least = max(length, isqrt(size) + 1, size // (4 * length))
        p = next(q for q in count(least) if all(q % f for f in range(2, isqrt(q) + 1)))
        slope, height = np.divmod(np.random.default_rng(seed).choice(p * p, size, replace=False), p)
        slope[-1], height[-1] = slope[-1 - yes], height[-1 - yes]
        points = [(slope * x + height) % p for x in range(length)]
        rows = np.concatenate([ascending_order(y, p) for y in points], dtype=np.int32)
        starts = np.cumsum(np.concatenate([[0], *(np.bincount(y, minlength=p) for y in points)]))
        cells = Cells(np.full(length * p, NULL, dtype=np.int32), starts, rows, np.zeros_like(rows))
        attributes = tuple(Attribute(name, False, (1,)) for name in default_names(length * p))
        return Problem(Database(attributes, size, cells), Support(), k=2, s=Fraction(2, size))

    return make


def growing_domain_problems(verdict: str) -> Make:
    """L (Theorem 5.1), with domains that grow: `size` rows, from 8, on two numeric attributes with
    about ∛size values each.

    A condition must reject a value, so the best support is known by trying each pair to reject.
    """
    yes = is_yes(verdict)

    def make(size: int, seed: int) -> Problem:
        v = round(natural(size, "the size", 8) ** (1 / 3))
        x, y = np.random.default_rng(seed).integers(v, size=(2, size), dtype=np.int32)
        x[:v] = y[:v] = np.arange(v)
        both = np.bincount(x * v + y, minlength=v * v).reshape(v, v)
        most = size - int((both.sum(axis=1)[:, None] + both.sum(axis=0) - both).min())
        attributes = (Attribute(name, True, tuple(range(v))) for name in default_names(2))
        database = from_columns(map(Column.from_codes, attributes, (x, y)), size)
        return Problem(database, Support(), k=2, s=Fraction(most + (not yes), size))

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

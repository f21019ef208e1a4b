"""The bounds on tables that are large enough for them to bite, against independent enumeration."""

import random
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest

from tests.tables import INDICES, TINY
from workbench import (
    Confidence,
    Counts,
    Database,
    Gain,
    Laplace,
    Problem,
    Support,
    best,
    longest,
    solve,
)
from workbench.solvers.common.run import Run
from workbench.solvers.exhaustive import spellings


def rows_with_few_misses(rng, n):
    """Rows that miss one to four attributes, often within a planted set, with duplicates."""
    planted = rng.sample(range(n), rng.randint(3, 6))
    sizes = rng.choice([[1], [2], [3], [4], [1, 2], [2, 3], [0, 1, 2, 3, 4], [2, 6]])
    holes = []
    for _ in range(rng.randint(10, 60)):
        size = rng.choice(sizes)
        among = planted if rng.random() < 0.4 and size <= len(planted) else range(n)
        holes += [frozenset(rng.sample(among, size))] * rng.choice([1, 1, 1, 2, 3])
    if rng.random() < 0.5:
        holes = list(dict.fromkeys(holes)) * rng.randint(1, 2)
    rng.shuffle(holes)
    return holes


def best_by_leaving_out(holes, n, index, k):
    usable = [j for j in range(n) if any(j in h for h in holes)]
    values = []
    for d in range(len(usable) - k + 1):
        for out in map(set, combinations(usable, d)):
            missed = [h - out for h in holes]
            p = missed.count(frozenset())
            q = min(missed.count(frozenset([j])) for j in usable if j not in out)
            values.append(index.value(Counts(len(holes), p + q, p)) or 0)
    return max(values, default=0)


@pytest.mark.parametrize("seed", range(60))
def test_rows_that_miss_few_attributes(seed):
    rng = random.Random(seed)
    n = rng.randint(7, 11)
    holes, index, k = rows_with_few_misses(rng, n), rng.choice(INDICES), n - rng.randint(1, 5)
    names = [f"x{rng.getrandbits(30)}" for _ in range(n)]
    db = Database.from_rows([[None if j in h else "v" for j in range(n)] for h in holes], names)
    value = best_by_leaving_out(holes, n, index, k)
    for s, verdict in [(value, "yes"), (max(value, 0) + TINY, "no")]:
        if 0 < s <= 1:
            problem = Problem(db, index, k, s, positive=True)
            assert solve(problem, "search").verdict == verdict
            assert solve(problem, "sat").verdict == verdict


@pytest.mark.parametrize("seed", range(25))
def test_zeros_in_place_of_nulls(seed):
    rng = random.Random(seed)
    rows = [[int(j not in h) for j in range(8)] for h in rows_with_few_misses(rng, 8)]
    db = Database.from_rows(rows, numeric=rng.sample([f"I{j}" for j in range(1, 9)], 3))
    index, k = rng.choice(INDICES), rng.randint(3, 6)
    expected = best(db, index, k, method="sat-plain").value
    assert [best(db, index, k, method=m).value for m in ("search", "sat")] == [expected] * 2


def best_with_two_in_the_body(problem):
    """Every body on the first two columns and every head on the third, by matrix products."""
    m, db = len(problem.database), problem.database
    a, b, heads = (
        np.array([names[0].rows(db) for names in spellings(problem, x, Run()).values()], dtype=int)
        for x in db.attributes
    )
    anything = np.ones((1, m), dtype=int)
    sides = [(a, b)] + [(a, anything), (anything, b)] * (problem.k < 3)
    counts = {
        pair
        for (x, y), head in product(sides, heads)
        for pair in zip((x @ y.T).flat, ((x * head) @ y.T).flat, strict=True)
    }
    return max(problem.index.value(Counts(m, int(q), int(p))) or 0 for q, p in counts)


@pytest.mark.parametrize("seed", range(120))
def test_intervals_on_noisy_data(seed):
    rng = random.Random(seed)
    rows = []
    for _ in range(rng.randint(20, 50)):
        x, y = rng.randrange(9), rng.randrange(8)
        label = (
            (2 < x < 6) + (y > 4) * rng.randint(0, 1) if rng.random() < 0.6 else rng.randrange(3)
        )
        rows.append([None if rng.random() < 0.08 * (seed % 2) else v for v in (x, y, label)])
    db = Database.from_rows(rows, list("xyz"), rng.choice([["x", "y"], ["x", "z"]]))
    index = rng.choice([Gain("1/2"), Gain("1/3"), Gain("2/3"), Gain("4/5"), Laplace(9)])
    problem = Problem(db, index, rng.randint(2, 3), 1, head="z", positive=rng.random() < 0.3)
    answer = best(db, index, problem.k, method="search", head="z", positive=problem.positive)
    assert (answer.value or 0) == max(best_with_two_in_the_body(problem), 0)


@pytest.mark.parametrize("seed", range(40))
def test_longest_itemset(seed):
    rng = random.Random(seed)
    odds = [rng.random() for _ in range(11)]
    baskets = [{j for j in range(11) if rng.random() < odds[j]} for _ in range(rng.randint(5, 200))]
    t = rng.randint(1, len(baskets) // 2)
    items = [j for j in range(11) if not all(j in basket for basket in baskets)]
    sizes = [
        size
        for size in range(2, 12)
        if any(sum(b.issuperset(c) for b in baskets) >= t for c in combinations(items, size))
    ]
    as_rows = Database.from_rows([[j in b or None for j in range(11)] for b in baskets])
    for db in (Database.from_baskets(baskets), as_rows):
        answer = longest(db, Support(), Fraction(t, len(baskets)), method="search")
        assert answer.size == max(sizes, default=None)


def test_a_column_of_100_000_distinct_numbers():
    rows = [(i / 8, "in" if 20_000 <= i < 70_000 else "out") for i in range(100_000)]
    db = Database.from_rows(rows, ["x", "y"], numeric=["x"])
    problem = Problem(db, Confidence(), 2, 1, {Support(): "1/2"}, head="y", positive=True)
    assert str(solve(problem, "search").rule) == 'x ∈ [2500, 8749.875] ⇒ y = "in"'


def test_thresholds_beyond_64_bits():
    db = Database.from_baskets([["a", "b"]] * 2 + [["a"], ["b"], []])
    for method in ("search", "sat", "sat-plain"):
        for shift, verdict in [(-1, "yes"), (0, "yes"), (1, "no")]:
            s = Fraction(2, 3) + Fraction(shift, 10**60)
            assert solve(Problem(db, Confidence(), 2, s), method).verdict == verdict

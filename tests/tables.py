"""Seeded random tables and problems, shared by the property tests."""

import os
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from workbench import Confidence, Database, Gain, Laplace, Problem, Support, solve

INDICES = [Support(), Confidence(), Gain("1/2"), Gain("1/5"), Gain("9/10"), Laplace(2), Laplace(3)]
TINY = Fraction(1, 10**12)


def public(name):
    """The path of a public data file. Skips the test if WORKBENCH_DATA is not set."""
    if not os.environ.get("WORKBENCH_DATA"):
        pytest.skip("WORKBENCH_DATA is not set")
    return Path(os.environ["WORKBENCH_DATA"]) / name


def random_table(rng, kinds=("boolean", "categorical", "numeric"), nulls=True, rows=8, columns=4):
    """A small table, often with duplicates, constant columns, all-null rows and unseen values."""
    m, n = rng.randint(1, rows), rng.choice([1, *list(range(2, columns + 1)) * 4])
    names = [f"c{j}" for j in range(n)]
    cells, numeric, domains = [], [], {}
    for name in names:
        kind = rng.choice(kinds)
        values = [True]
        if kind == "categorical":
            values = ["x", "y", "z"][: rng.choice([1, 2, 2, 3, 3])]
        elif kind == "numeric":
            values = rng.sample([-1, 0, Fraction(1, 3), 2, 5], rng.choice([1, 2, 3, 3, 4]))
            numeric.append(name)
        if kind == "boolean" or (kind == "categorical" and rng.random() < 0.25):
            domains[name] = values
        rates = [0, 0.3, 0.3, 0.5, 0.7] if kind == "boolean" else [0, 0, 0, 0.2, 0.5, 0.95]
        rate = rng.choice(rates) if nulls else 0
        cells.append([None if rng.random() < rate else rng.choice(values) for _ in range(m)])
    table = list(zip(*cells, strict=True))
    if m < rows and rng.random() < 0.3:
        table.append(rng.choice(table))
    if nulls and len(table) < rows and rng.random() < 0.1:
        table.append((None,) * n)
    return Database.from_rows(table, names, numeric, domains)


def optimum(problem):
    """The highest positive value of the problem's index, by `exhaustive`, or None."""
    value = None
    while value is None or value < 1:
        answer = solve(replace(problem, s=(value or 0) + TINY), "exhaustive")
        if answer.verdict == "no":
            break
        value = answer.value
    return value


def edge_problems(seed, indices=INDICES, also=True, restrict=True, **table):
    """(problem, verdict) on one random table: s on the optimum, just above it, and below it."""
    rng = random.Random(seed)
    database = random_table(rng, **table)
    n = len(database.attributes)
    further = {}
    if also and rng.random() < 0.3:
        further[rng.choice(indices)] = Fraction(rng.randint(1, 6), 12)
    problem = Problem(
        database,
        rng.choice(indices),
        k=n + 1 if rng.random() < 0.03 else rng.randint(1, n),
        s=TINY,
        also=further,
        head=rng.choice(database.names) if restrict and rng.random() < 0.25 else None,
        positive=restrict and rng.random() < 0.25,
    )
    value = optimum(problem)
    if value is None:
        return [(problem, "no")]
    cases = [(replace(problem, s=value), "yes"), (replace(problem, s=value / 3), "yes")]
    return cases + ([(replace(problem, s=value + TINY), "no")] if value < 1 else [])

"""Every method against `exhaustive`, on random tables, at thresholds on and around the optimum."""

from collections import Counter
from dataclasses import replace
from functools import cache

import pytest

from tests.tables import edge_problems, optimum
from workbench import Confidence, Laplace, Support, best, longest, solve
from workbench.solvers.methods import METHODS

FAMILIES = {
    "mixed": {},
    "numeric": {"kinds": ["numeric"], "columns": 3, "rows": 12},
    "boolean": {"kinds": ["boolean"], "columns": 5, "rows": 10},
    "boolean support": {"kinds": ["boolean"], "columns": 5, "rows": 7, "indices": [Support()]},
    "confidence, no nulls": {"nulls": False, "indices": [Confidence()], "rows": 14, "columns": 3},
    "laplace": {"indices": [Laplace(2), Laplace(5)], "rows": 4},
}
GENERAL = ["mixed", "numeric", "boolean", "boolean support", "laplace"]
SUITED = {
    "auto": [*GENERAL, "confidence, no nulls"],
    "sat": GENERAL,
    "sat-plain": GENERAL,
    "search": GENERAL,
    "fixed-schema": GENERAL,
    "polynomial": ["confidence, no nulls"],
    "no-nulls": ["confidence, no nulls"],
    "sparse": ["boolean", "boolean support"],
    "tc0": ["boolean support"],
    "tc0-transposed": ["boolean support"],
    "ac0": ["boolean support"],
}


@cache
def cases(family):
    return [case for seed in range(250) for case in edge_problems(seed, **FAMILIES[family])]


def test_every_method_is_held_to_exhaustive():
    assert set(SUITED) == set(METHODS) - {"exhaustive"} | {"auto"}


def test_the_cases_include_the_awkward_ones():
    problems = [problem for problem, _ in cases("mixed")]
    assert any(p.k == 1 for p in problems)
    assert any(p.k > len(p.database.attributes) for p in problems)
    assert any(set(row) == {None} for p in problems for row in p.database.rows())
    assert any(len(set(c)) == 1 for p in problems for c in zip(*p.database.rows(), strict=True))
    assert sum(solve(p, "exhaustive").covers_no_row for p, _ in cases("laplace")) > 20


@pytest.mark.parametrize(
    ("method", "family"),
    [
        pytest.param(method, family, marks=[pytest.mark.sweep] if i else [])
        for method in SUITED
        for i, family in enumerate(SUITED[method])
    ],
)
def test_verdicts_agree(method, family):
    seen = Counter()
    for problem, verdict in cases(family):
        answer = solve(problem, method)
        assert answer.verdict == verdict, f"{problem}\n{problem.database}"
        assert (answer.rule is not None and problem.is_solved_by(answer.rule)) == (verdict == "yes")
        seen[verdict] += 1
    assert min(seen["yes"], seen["no"]) >= 60


@pytest.mark.parametrize(
    "method",
    ["search", *(pytest.param(m, marks=pytest.mark.sweep) for m in ("sat", "sat-plain", "auto"))],
)
@pytest.mark.parametrize("family", ["mixed", "boolean support", "confidence, no nulls"])
def test_best_and_longest_agree(method, family):
    for problem, _ in cases(family)[::7]:
        db, index, also = problem.database, problem.index, problem.also
        options = {"method": method, "head": problem.head, "positive": problem.positive}
        answer = best(db, index, problem.k, also, **options)
        assert (answer.value, answer.optimal) == (optimum(problem), True)

        sizes = range(2, len(db.attributes) + 1)
        solvable = [k for k in sizes if solve(replace(problem, k=k), "exhaustive").rule]
        answer = longest(db, index, problem.s, also, **options)
        assert (answer.size, answer.optimal) == (max(solvable, default=None), True)

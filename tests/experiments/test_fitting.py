import math
import random
from itertools import product

import pytest

from workbench.experiments import Results, fit
from workbench.experiments.growth.points import local_exponents, reach

DOUBLING, STEPS = [2**i for i in range(3, 14)], range(10, 66, 5)
LAWS = {
    "logarithmic": (lambda n: 3 + 5 * math.log2(n), DOUBLING, 5),
    "polynomial": (lambda n: 1e-6 * n**2.5, STEPS, 2.5),
    "exponential": (lambda n: 1e-4 * 1.2**n, STEPS, 1.2),
}


def noisy(law, sizes, seed, noise=0.08, runs=5):
    rng = random.Random(seed)
    return [(n, law(n) * rng.lognormvariate(0, noise)) for n in sizes for _ in range(runs)]


@pytest.mark.parametrize("model", LAWS)
def test_known_laws_are_recovered(model):
    law, sizes, b = LAWS[model]
    fits = [fit(noisy(law, sizes, seed)) for seed in range(10)]
    assert {found.model for found in fits} <= {model, "inconclusive"}
    decided = [found for found in fits if found.law]
    assert len(decided) >= 8
    assert sum(found.interval[0] <= b <= found.interval[1] for found in decided) >= 7
    assert all(found.fitted_up_to < max(sizes) for found in fits)


@pytest.mark.parametrize(
    "law", [lambda n: 20 + n, lambda n: 0.01 + 1e-5 * n**2, lambda n: 0.01 + 1e-7 * n**4]
)
def test_a_fixed_cost_does_not_make_a_polynomial_exponential(law):
    fits = [fit(noisy(law, STEPS, seed, 0.03)) for seed in range(5)]
    assert "exponential" not in {found.model for found in fits}


@pytest.mark.parametrize(
    "points",
    [
        [],
        noisy(lambda n: n**2, [1, 2, 4, 8], 0),
        noisy(lambda n: 1, STEPS, 0),
        noisy(lambda n: n, range(100, 110), 0, noise=0.5),
        noisy(lambda n: n if n < 45 else 1e6, STEPS, 0),
    ],
)
def test_unclear_data_are_inconclusive(points):
    assert fit(points).model == "inconclusive"


def test_a_time_out_is_only_a_lower_bound():
    law, sizes, b = LAWS["exponential"]
    cut = [(n, min(y, 5.0), y > 5) for n, y in noisy(law, [*sizes, 70, 75, 80, 85, 90], 0)]
    assert fit(cut).law.b == pytest.approx(b, abs=0.01)
    assert fit([(n, y) for n, y, _ in cut]).model != "exponential"
    # And it can refute a law that says that the run should have finished.
    square = noisy(lambda n: n**2, DOUBLING[:6], 0)
    assert fit(square).model == "polynomial"
    assert fit([*square, (512, 1e12, True)]).model != "polynomial"


def spread(first, last, count):
    return sorted({round(first * (last / first) ** (i / (count - 1))) for i in range(count)})


def grid_of_laws():
    """(model, is the range wide?, law, sizes). A range is wide for an exponential if that part
    ends a hundred times above the rest."""
    for d in (1, 2, 3, 5):
        for sizes in (spread(8, 8192, 11), spread(10, 1000, 8), range(10, 201, 10)):
            first = sizes[0]
            for law in (
                lambda n, d=d: n**d,
                lambda n, d=d, first=first: n**d + 30 * first**d,
                lambda n, d=d, first=first: n**d + 4 * first * n ** (d - 1),
                lambda n, d=d: n**d * math.log(n),
            ):
                yield "polynomial", True, law, sizes
        yield "polynomial", False, lambda n, d=d: 50 + n**d, range(8, 25, 2)
    for b in (1.1, 1.15, 1.25, 1.5, 2):
        for sizes, d in product((range(10, 101, 10), range(20, 141, 10)), (0, 2, 3)):
            wide = b ** sizes[-1] > 100 * sizes[-1] ** d
            yield "exponential", wide, lambda n, b=b, d=d: 100 + n**d + b**n, sizes
            yield "exponential", True, lambda n, b=b, d=d: n**d * b**n, sizes
        yield "exponential", False, lambda n, b=b: n**7 * b**n, range(8, 25, 2)
    for a in (1, 10):
        yield "logarithmic", True, lambda n, a=a: a + 3 * math.log2(n), spread(8, 65536, 14)


@pytest.mark.parametrize(("noise", "share_named"), [(0.03, 0.9), (0.3, 0.75)])
@pytest.mark.sweep
def test_a_grid_of_laws_with_floors_and_lesser_parts(noise, share_named):
    wrong, named = [], []
    for seed, (model, wide, law, sizes) in enumerate(grid_of_laws()):
        found = fit(noisy(law, sizes, seed, noise))
        wrong += [found.model != model] * (found.law is not None)
        named += [found.model == model] * wide
    assert sum(wrong) <= 0.05 * len(wrong)
    assert sum(named) >= share_named * len(named) > 70


@pytest.mark.parametrize("noise", [0, 0.05, 0.2])
def test_laws_that_look_like_powers_over_a_short_range(noise):
    def models(law, sizes):
        return {fit(noisy(law, sizes, seed, noise)).model for seed in range(5)}

    assert "polynomial" not in models(lambda n: n**7 * 1.15**n, range(8, 25, 2))
    assert "polynomial" not in models(lambda n: n**3 + 0.02 * 1.3**n, range(10, 61, 5))
    assert models(lambda n: n**2 + 1.25**n, range(10, 101, 10)) == {"exponential"}
    assert models(lambda n: n**2, range(10, 41, 3)) == {"inconclusive"}


def test_the_local_exponent_and_the_reach():
    points = [(n, n**2 / 1000 * scatter) for n in (5, 10, 20, 40) for scatter in (0.5, 1, 9)]
    points += [(80, 1.7, False), (80, 2, True), (80, 2, True)]
    assert local_exponents(points) == pytest.approx({(5, 10): 2, (10, 20): 2, (20, 40): 2})
    assert [reach(points, seconds) for seconds in (0.01, 0.1, 1, 10)] == [None, 10, 20, 40]


def test_counting_cells_makes_a_narrow_range_no_wider():
    shared = {"experiment": "e", "method": "m", "seed": 0, "status": "ok"}

    def by_cells(sizes):
        records = [shared | {"size": n, "cells": n**3, "seconds": n**6} for n in sizes]
        return Results(records).fits(by="cells")["e", "m"].model

    assert (by_cells(range(8, 21, 2)), by_cells(range(8, 81, 8))) == ("inconclusive", "polynomial")


@pytest.mark.parametrize("noise", [0.03, 0.3])
def test_b_to_the_root_of_n_is_told_from_its_neighbours(noise):
    models = [
        fit(noisy(lambda n, b=b: 5 + b ** math.sqrt(n), sizes, b, noise)).model
        for b in (3, 5, 10)
        for sizes in (range(10, 101, 10), range(20, 401, 20), range(100, 1001, 100))
    ]
    assert set(models) <= {"root-exponential", "inconclusive"}
    assert models.count("root-exponential") >= 6


def test_a_narrow_range_does_not_rule_out_the_root():
    fits = [fit(noisy(lambda n: n**3 * 1.16**n, range(18, 43, 2), s, 0.1, 20)) for s in range(6)]
    assert {f.model for f in fits if f.law} == {"exponential"}
    assert "root-exponential" in [f.rival for f in fits]
    assert fit(noisy(lambda n: 1.7**n, range(18, 43, 2), 0, runs=20)).rival is None


def test_the_bootstrap_meets_the_true_law_and_misses_the_others():
    assert fit(noisy(lambda n: 1.2**n, STEPS, 0, runs=9)).misses == {}
    fits = [fit(noisy(lambda n: 1.2**n, STEPS, seed, 0.3, runs=20)) for seed in range(10)]
    assert sum(found.misses["exponential"][0] for found in fits) <= 3
    assert {found.misses["logarithmic"] for found in fits} == {(4, 4)}
    assert sum(found.misses["root-exponential"][0] for found in fits) >= 20


def test_no_power_of_high_degree_is_called_exponential_over_a_narrow_range():
    for seed, (d, lesser) in enumerate(product((4, 6, 8), (0, 70))):
        points = noisy(lambda n: n**d + lesser * n ** (d - 1), range(18, 43, 2), seed, runs=10)  # noqa: B023
        assert fit(points).model == "inconclusive"

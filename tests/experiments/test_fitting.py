import math
import random

import pytest

from workbench.experiments import fit

DOUBLING, STEPS = [2**i for i in range(3, 14)], range(10, 66, 5)
LAWS = {
    "logarithmic": (lambda n: 3 + 5 * math.log2(n), DOUBLING, 5),
    "polynomial": (lambda n: 1e-6 * n**2.5, STEPS, 2.5),
    "exponential": (lambda n: 1e-4 * 1.2**n, STEPS, 1.2),
}


def noisy(law, sizes, seed, noise=0.08):
    rng = random.Random(seed)
    return [(n, law(n) * rng.lognormvariate(0, noise)) for n in sizes for _ in range(5)]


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

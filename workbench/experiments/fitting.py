"""Which law of growth do the measurements follow? docs/experiments.md states the rule.

Real costs have a floor, a polynomial part and perhaps an exponential one, so each model comes in
several forms. The best must beat the other models clearly, and then pass checks of its own, since
over a short range any smooth curve looks like a power.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from workbench.experiments.laws import FORMS, Fitted, Floats, Law, base_text, fitted
from workbench.experiments.points import Point, RawPoint, by_size, median
from workbench.model.frozen import FrozenMap

MODELS = ("logarithmic", "polynomial", "exponential")

_FEWEST_SIZES = 5
_LEAST_NOISE = 0.01
_CLEAR_LEAD = 2
_WORST_ERROR = 4
_NARROW = 6
"""Sizes must span more than this factor, for a polynomial or a logarithm."""
_LEAST_DEGREE = 0.25
_EXPONENTIAL_GROWTH = 30


@dataclass(frozen=True)
class Fit:
    """`model` is one of MODELS or "inconclusive", and then `reason` says why.

    `law` is the winner as fitted on the sizes up to `fitted_up_to`, and `interval` the 95% interval
    of its b. `errors` has the factor by which each model then misses the larger sizes.
    """

    model: str
    reason: str = ""
    law: Law | None = None
    interval: tuple[float, float] | None = None
    fitted_up_to: float | None = None
    errors: Mapping[str, float] = field(default_factory=FrozenMap)

    def to_dict(self) -> dict[str, Any]:
        """As JSON data."""
        return vars(self) | {"law": self.law and vars(self.law), "errors": dict(self.errors)}

    def __str__(self) -> str:
        if self.law is None or self.interval is None:
            return f"inconclusive: {self.reason}"
        low, high = (
            base_text(b) if self.model == "exponential" else f"{b:.4g}" for b in self.interval
        )
        return f"{self.model}: {self.law} ({low} to {high})"


def fit(points: Sequence[tuple[float, float] | tuple[float, float, bool]]) -> Fit:
    """Fit (size, value) or (size, value, timed_out) points. Values of 0 or less are left out.

    >>> print(fit([(n, 3 * n**2) for n in (2, 4, 8, 16, 32, 64)]))
    polynomial: n^2.00 (2 to 2)
    """
    return fit_within(points, math.inf)


def fit_within(points: Iterable[RawPoint], span: float) -> Fit:
    """`span` is the factor by which the instances' own size grew. Cells can grow as its cube, and
    that makes a narrow range no wider."""
    from scipy.special import stdtrit

    groups = by_size(points)
    medians = [median(runs) for runs in groups]
    measured = next((i for i, point in enumerate(medians) if point.timed_out), len(medians))
    if measured < _FEWEST_SIZES:
        return Fit("inconclusive", f"a fit needs {_FEWEST_SIZES} measured sizes, not {measured}")
    sizes, values = np.array([point[:2] for point in medians[:measured]], dtype=float).T
    cut = measured - max(1, measured // 6)

    tried = [fitted(form, sizes, values) for form in FORMS if form.parameters < cut]
    tried = [each for each in tried if not _is_a_polynomial_in_disguise(each, sizes[-1])]
    misfit = min(each.squares / (measured - each.form.parameters) for each in tried)
    noise = math.sqrt(max(misfit, _scatter(groups[:measured]), _LEAST_NOISE**2))

    def score(each: Fitted) -> float:
        """The Bayesian information criterion: lower is better."""
        return each.squares / noise**2 + each.form.parameters * math.log(measured)

    best = {m: min((each for each in tried if each.form.model == m), key=score) for m in MODELS}
    early = {m: fitted(each.form, sizes[:cut], values[:cut]) for m, each in best.items()}
    errors = FrozenMap((m, _error(each.law, medians[cut:])) for m, each in early.items())
    model, runner_up, _ = sorted(MODELS, key=lambda m: score(best[m]))
    law = early[model].law

    if values[-1] < 1.2 * values[0]:
        reason = "the values hardly grow"
    elif score(best[runner_up]) - score(best[model]) < _CLEAR_LEAD:
        reason = f"{model} does best, but {runner_up} is too close"
    elif errors[model] > _WORST_ERROR:
        reason = (
            f"{model} does best, but misses the largest sizes by a factor of {errors[model]:.2g}"
        )
    elif model == "exponential":
        reason = _doubt_of_an_exponential(best[model].law, sizes, values)
    elif (span := min(span, sizes[-1] / sizes[0])) <= _NARROW:
        reason = f"the sizes span only a factor of {span:.2g}, too little for a power"
    else:
        reason = _doubt_of_a_power(best[model].law, law, medians, sizes, values, noise)
    if reason:
        return Fit("inconclusive", reason, fitted_up_to=float(sizes[cut - 1]), errors=errors)

    freedom = cut - early[model].form.parameters
    spread = math.sqrt(max(early[model].squares / freedom, _scatter(groups[:cut])))
    replicates = sum(len(runs) - 1 for runs in groups[:cut])
    half = float(stdtrit(freedom + replicates, 0.975)) * spread * early[model].sensitivity
    return Fit(model, "", law, (law.b - half, law.b + half), float(sizes[cut - 1]), errors)


def _is_a_polynomial_in_disguise(each: Fitted, largest: float) -> bool:
    """A form with a polynomial part can match any polynomial, if its exponential does nothing."""
    law = each.law
    if law.model != "exponential" or not (each.form.power or each.form.lesser):
        return False
    adds_to_the_exponent = largest * math.log(law.b) - law.lesser_degree
    return bool(adds_to_the_exponent < 1 or law.leading(largest) < law(largest) / 4)


def _doubt_of_an_exponential(law: Law, sizes: Floats, values: Floats) -> str:
    growth = (sizes[-1] - sizes[0]) * math.log(law.b)
    if min(values[-1] / values[0], math.exp(min(growth, 700))) < _EXPONENTIAL_GROWTH:
        return "the values grow too little to tell an exponential from a power"
    if (
        law.leading(sizes[-1]) < 0.75 * law(sizes[-1])
        or law.leading(sizes[-2]) < law(sizes[-2]) / 2
    ):
        return "growth speeds up at the end, but too late to tell how"
    return ""


def _doubt_of_a_power(
    law: Law, early: Law, medians: Sequence[Point], sizes: Floats, values: Floats, noise: float
) -> str:
    if any(p.timed_out and p.value > 2 * law(p.size) for p in medians):
        return "a run timed out that should have finished"
    if law.model == "polynomial" and early.b < _LEAST_DEGREE:
        return "so low a power cannot be told from a logarithm"
    if law.model == "polynomial" and law.leading(sizes[-1] / 2) < law(sizes[-1] / 2) / 2:
        return "no one power leads over the last doubling of the size"
    # The local exponent at the end, against what the smaller sizes let one expect.
    ahead, step = np.log(values / early(sizes)), math.log(sizes[-1] / sizes[-3])
    if ahead[-1] - ahead[-3] > 0.4 * step + 2 * math.sqrt(2) * noise:
        return "the local exponent is still rising"
    return ""


def _scatter(groups: Sequence[Sequence[Point]]) -> float:
    """The variance of a median in log space, from the runs at each size; 0 without any."""
    finished = ([math.log(p.value) for p in runs if not p.timed_out] for runs in groups)
    found = [np.var(logs, ddof=1) / len(logs) for logs in finished if len(logs) > 1]
    return 1.4 * float(np.mean(found)) if found else 0.0


def _error(law: Law, points: Sequence[Point]) -> float:
    """The root mean square error, as a factor. A lower bound counts only if the law is below it."""
    misses = [(math.log(p.value) - math.log(law(p.size)), p.timed_out) for p in points]
    counted = [miss**2 for miss, bound in misses if not bound or miss > 0]
    return math.exp(min(math.sqrt(sum(counted) / len(counted)), 600))

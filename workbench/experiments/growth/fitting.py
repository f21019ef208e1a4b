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

from workbench.experiments.growth.bootstrap import FEWEST_RUNS, Bootstrap
from workbench.experiments.growth.laws import EXPONENT_OF_N, FORMS, Fitted, Law, base_text, fitted
from workbench.experiments.growth.points import Point, RawPoint, by_size, median
from workbench.model.frozen import FrozenMap

MODELS = ("logarithmic", "polynomial", "root-exponential", "exponential")

_FEWEST_SIZES = 5
_LEAST_NOISE = 0.01
_CLEAR_LEAD = 2
_WORST_ERROR = 4
_NARROW = 6
"""Sizes must span more than this factor, for any law but an exponential."""
_LEAST_DEGREE = 0.25
_EXPONENTIAL_GROWTH = 30


@dataclass(frozen=True)
class Fit:
    """`model` is one of MODELS or "inconclusive", and then `reason` says why.

    `law` is the winner as fitted on the sizes up to `fitted_up_to`, and `interval` the 95% interval
    of its b. `errors` has the factor by which each model then misses the larger sizes. An
    exponential has the `rival` "root-exponential" if the data do not rule out b^√n.

    With ten runs or more at each size, `misses` has the outcome of the bootstrap for each model:
    how many of the larger sizes it failed to predict, and out of how many.
    """

    model: str
    reason: str = ""
    law: Law | None = None
    interval: tuple[float, float] | None = None
    fitted_up_to: float | None = None
    errors: Mapping[str, float] = field(default_factory=FrozenMap)
    rival: str | None = None
    misses: Mapping[str, tuple[int, int]] = FrozenMap()

    def to_dict(self) -> dict[str, Any]:
        """As JSON data."""
        return vars(self) | {
            "law": self.law and vars(self.law),
            "errors": dict(self.errors),
            "misses": dict(self.misses),
        }

    def __str__(self) -> str:
        if self.law is None or self.interval is None:
            return f"inconclusive: {self.reason}"
        low, high = (
            base_text(b) if self.model in EXPONENT_OF_N else f"{b:.4g}" for b in self.interval
        )
        text = f"{self.model}: {self.law} ({low} to {high})"
        return text if self.rival is None else f"{text}; {self.rival} fits as well"


def fit(points: Sequence[tuple[float, float] | tuple[float, float, bool]]) -> Fit:
    """Fit (size, value) or (size, value, timed_out) points. Values of 0 or less are left out.

    >>> print(fit([(n, 3 * n**2) for n in (2, 4, 8, 16, 32, 64)]))
    polynomial: n^2.00 (2 to 2)
    """
    return fit_within(points, math.inf)


def fit_within(points: Iterable[RawPoint], span: float) -> Fit:
    """`span` is the factor by which the instances' own size grew. Cells can grow as its cube, and
    that makes a narrow range no wider."""
    groups = by_size(points)
    medians = [median(runs) for runs in groups]
    measured = next((i for i, point in enumerate(medians) if point.timed_out), len(medians))
    if measured < _FEWEST_SIZES:
        return Fit("inconclusive", f"a fit needs {_FEWEST_SIZES} measured sizes, not {measured}")
    return _Contest(groups[:measured], medians, span).verdict()


class _Contest:
    """The best form of each model, scored on all sizes, and fitted again without the largest."""

    def __init__(self, groups: list[list[Point]], medians: list[Point], span: float) -> None:
        """`medians` goes on beyond `groups`, to the sizes that timed out."""
        self.groups, self.medians, count = groups, medians, len(groups)
        self.sizes, self.values = np.array([point[:2] for point in medians[:count]], dtype=float).T
        self.span = min(span, self.sizes[-1] / self.sizes[0])
        self.cut = count - max(1, count // 6)
        bootstrap = None
        if min(map(len, groups)) >= FEWEST_RUNS:
            bootstrap = Bootstrap(groups, self.values)

        tried = [fitted(f, self.sizes, self.values) for f in FORMS if f.parameters < self.cut]
        tried = [each for each in tried if not self._is_in_disguise(each)]
        misfit = min(each.squares / (count - each.form.parameters) for each in tried)
        scatter = bootstrap.scatter if bootstrap else _scatter(groups)
        self.noise = math.sqrt(max(misfit, scatter, _LEAST_NOISE**2))

        self.best = {
            model: min((each for each in tried if each.form.model == model), key=self._score)
            for model in MODELS
        }
        self.early = {
            model: fitted(each.form, self.sizes[: self.cut], self.values[: self.cut])
            for model, each in self.best.items()
        }
        self.errors = {m: _error(each.law, medians[self.cut :]) for m, each in self.early.items()}
        self.misses = {}
        if bootstrap:
            for model, each in self.best.items():
                self.misses[model] = bootstrap.misses(each.form), bootstrap.predicted

    def verdict(self) -> Fit:
        ranked = sorted(self._contenders(), key=lambda model: self._score(self.best[model]))
        model, *close = (each for each in ranked if self._is_close(each, ranked[0]))
        rival = None
        if model in EXPONENT_OF_N and {model, *close} >= set(EXPONENT_OF_N):
            # Both outgrow every polynomial, so a tie is still a finding. Over a narrow range
            # n^d·b^n always passes for b^√n, and is by far the commoner law.
            close = [other for other in close if other not in EXPONENT_OF_N]
            if model == "exponential" or self.span <= _NARROW:
                model, rival = "exponential", "root-exponential"
            else:
                close.append("exponential")
        shared: dict[str, Any] = {
            "fitted_up_to": float(self.sizes[self.cut - 1]),
            "errors": FrozenMap(self.errors),
            "misses": FrozenMap(self.misses),
        }
        if reason := self._doubt(model, close):
            return Fit("inconclusive", reason, **shared)
        return Fit(model, "", self.early[model].law, self._interval(model), rival=rival, **shared)

    def _contenders(self) -> Sequence[str]:
        """b^√n lies so near a power that it takes part only where it could be named."""
        if self._doubt_of_an_exponential(self.best["root-exponential"].law):
            return [model for model in MODELS if model != "root-exponential"]
        return MODELS

    def _score(self, each: Fitted) -> float:
        """Schwarz's Bayesian information criterion: lower is better."""
        return each.squares / self.noise**2 + each.form.parameters * math.log(len(self.sizes))

    def _is_close(self, other: str, winner: str) -> bool:
        lead = self._score(self.best[other]) - self._score(self.best[winner])
        return other == winner or (lead < _CLEAR_LEAD and not self._fails_the_bootstrap(other))

    def _fails_the_bootstrap(self, model: str) -> bool:
        """Does it miss most of the larger sizes, where another model does not? If all do, the
        runs are more exact than any of our forms, and that says nothing against this one."""
        passing = [each for each, (missed, out_of) in self.misses.items() if 2 * missed <= out_of]
        return bool(passing) and model not in passing

    def _is_in_disguise(self, each: Fitted) -> bool:
        """Does a form with several parts only imitate another model?"""
        law, largest = each.law, self.sizes[-1]
        if law.model == "exponential" and (each.form.power or each.form.lesser):
            # It can match any polynomial, if its exponential does nothing.
            adds_to_the_exponent = largest * math.log(law.b) - law.lesser_degree
            return bool(adds_to_the_exponent < 1 or law.leading(largest) < law(largest) / 4)
        # Over a narrow range two powers can match any exponential, by handing over midway.
        return each.form.lesser and self.span <= _NARROW and not _one_power_leads(law, largest)

    def _doubt(self, model: str, close: Sequence[str]) -> str:
        """Why the best model is not named, if it is not."""
        law, error = self.best[model].law, self.errors[model]
        if self.values[-1] < 1.2 * self.values[0]:
            return "the values hardly grow"
        if close:
            return f"{model} does best, but {close[0]} is too close"
        if error > _WORST_ERROR:
            return f"{model} does best, but misses the largest sizes by a factor of {error:.2g}"
        if self._fails_the_bootstrap(model):
            missed, out_of = self.misses[model]
            return f"{model} does best, but fails to predict {missed} of the last {out_of} sizes"
        if model != "exponential" and self.span <= _NARROW:
            return f"{model} does best, but the sizes span only a factor of {self.span:.2g}"
        if model in EXPONENT_OF_N:
            return self._doubt_of_an_exponential(law)
        return self._doubt_of_a_power(law, self.early[model].law)

    def _doubt_of_an_exponential(self, law: Law) -> str:
        first, before_last, last = self.sizes[[0, -2, -1]]
        power = EXPONENT_OF_N[law.model]
        growth = math.exp(min((last**power - first**power) * math.log(law.b), 700))
        if min(self.values[-1] / self.values[0], growth) < _EXPONENTIAL_GROWTH:
            return "the values grow too little to tell an exponential from a power"
        if law.leading(last) < 0.75 * law(last) or law.leading(before_last) < law(before_last) / 2:
            return "growth speeds up at the end, but too late to tell how"
        return ""

    def _doubt_of_a_power(self, law: Law, early: Law) -> str:
        if any(p.timed_out and p.value > 2 * law(p.size) for p in self.medians):
            return "a run timed out that should have finished"
        if law.model == "polynomial" and early.b < _LEAST_DEGREE:
            return "so low a power cannot be told from a logarithm"
        if law.model == "polynomial" and not _one_power_leads(law, self.sizes[-1]):
            return "no one power leads over the last doubling of the size"
        # The local exponent at the end, against what the smaller sizes let one expect.
        ahead = np.log(self.values / early(self.sizes))
        step = math.log(self.sizes[-1] / self.sizes[-3])
        if ahead[-1] - ahead[-3] > 0.4 * step + 2 * math.sqrt(2) * self.noise:
            return "the local exponent is still rising"
        return ""

    def _interval(self, model: str) -> tuple[float, float]:
        """For b, at 95%, by Student's t on the linearised fit."""
        from scipy.special import stdtrit

        early, groups = self.early[model], self.groups[: self.cut]
        freedom = self.cut - early.form.parameters
        spread = math.sqrt(max(early.squares / freedom, _scatter(groups)))
        replicates = sum(len(runs) - 1 for runs in groups)
        half = float(stdtrit(freedom + replicates, 0.975)) * spread
        half *= early.sensitivity(self.sizes[: self.cut])
        return early.law.b - half, early.law.b + half


def _one_power_leads(law: Law, largest: float) -> bool:
    """Is the leading part most of the value, over the last doubling of the size?"""
    return bool(law.leading(largest / 2) >= law(largest / 2) / 2)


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

"""Which law of growth do the measurements follow?

Each model is fitted on the smaller sizes and judged by how well it predicts the larger ones, in
log space. A model wins only if it predicts well, clearly better than the others, and does so in
nine of ten bootstrap replicates. Otherwise the result is "inconclusive".
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from workbench.model.frozen import FrozenMap

Floats: TypeAlias = NDArray[np.float64]

MODELS = ("logarithmic", "polynomial", "exponential")

_FEWEST_FITTED, _FEWEST_JUDGED = 3, 2
_REPLICATES = 400
_CONFIDENCE = 0.9
_WORST_ERROR = math.log(4)
_LEAD = 1.5
_EXPONENTIAL_GROWTH = 30
_OVERHEADS = (0.3, 0.5, 0.7, 0.85, 0.95)


class Point(NamedTuple):
    """One run. If it timed out, `value` is only a lower bound."""

    size: float
    value: float
    timed_out: bool = False


@dataclass(frozen=True)
class Law:
    """a + b·log₂ n, or overhead + a·n^b, or overhead + a·b^n."""

    model: str
    a: float
    b: float
    overhead: float = 0.0

    def __call__(self, sizes: Any) -> Floats:
        n = np.asarray(sizes, dtype=float)
        with np.errstate(over="ignore", invalid="ignore"):
            if self.model == "logarithmic":
                values = self.a + self.b * np.log2(n)
            else:
                values = self.overhead + self.a * (
                    n**self.b if self.model == "polynomial" else self.b**n
                )
        clipped: Floats = np.clip(np.nan_to_num(values, nan=1e300), 1e-300, 1e300)
        return clipped

    def __str__(self) -> str:
        if self.model == "logarithmic":
            return f"{self.b:.3g}·log₂ n"
        return f"n^{self.b:.2f}" if self.model == "polynomial" else f"{self.b:.4g}^n"


@dataclass(frozen=True)
class Fit:
    """`model` is one of MODELS or "inconclusive", and then `reason` says why.

    `law` is the winner as fitted on the sizes up to `fitted_up_to`, and `interval` the 95%
    bootstrap interval of its b. `errors` has the factor by which each model misses larger sizes.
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
        return f"{self.model}: {self.law} ({self.interval[0]:.4g} to {self.interval[1]:.4g})"


def fit(points: Sequence[tuple[float, float] | tuple[float, float, bool]]) -> Fit:
    """Fit (size, value) or (size, value, timed_out) points. Values of 0 or less are left out.

    >>> print(fit([(n, 3 * n**2) for n in (2, 4, 8, 16, 32, 64)]))
    polynomial: n^2.00 (2 to 2)
    """
    groups: dict[float, list[Point]] = {}
    for point in sorted(Point(*each) for each in points):
        if point.size > 0 and 0 < point.value < math.inf:
            groups.setdefault(point.size, []).append(point)
    sizes = np.array(list(groups), dtype=float)
    values, bounds = _medians(list(groups.values()))
    measured = int(bounds.argmax()) if bounds.any() else len(sizes)
    cut = min(measured - _FEWEST_JUDGED, math.ceil(measured * 0.6))
    if cut < _FEWEST_FITTED:
        return Fit("inconclusive", f"a fit needs 5 measured sizes, not {measured}")

    laws = [_fitted(model, sizes[:cut], values[:cut]) for model in MODELS]
    errors = [_error(law, sizes[cut:], values[cut:], bounds[cut:]) for law in laws]
    best = int(np.argmin(errors))
    wins, slopes = _bootstrap(list(groups.values()), sizes, cut, measured, best)
    factors = FrozenMap((m, math.exp(min(e, 600))) for m, e in zip(MODELS, errors, strict=True))
    reason = ""
    if errors[best] > _WORST_ERROR:
        reason = "no model predicts the larger sizes within a factor of 4"
    elif sorted(errors)[1] < _LEAD * errors[best] + 0.01 or wins < _CONFIDENCE:
        reason = f"{MODELS[best]} does best, but not clearly"
    elif values[measured - 1] < 1.2 * values[0]:
        reason = "the values hardly grow"
    elif MODELS[best] == "exponential" and values[measured - 1] < _EXPONENTIAL_GROWTH * values[0]:
        reason = "the values grow too little to tell an exponential from a power"
    if reason:
        return Fit("inconclusive", reason, fitted_up_to=float(sizes[cut - 1]), errors=factors)
    low, high = np.percentile(slopes, [2.5, 97.5]).tolist()
    return Fit(MODELS[best], "", laws[best], (low, high), float(sizes[cut - 1]), factors)


def median(points: Sequence[Point]) -> tuple[float, bool]:
    """The median, and whether it is only a lower bound: whether it rests on a time-out."""
    ordered = sorted(points, key=lambda point: (point.timed_out, point.value))
    low, high = ordered[(len(points) - 1) // 2], ordered[len(points) // 2]
    return math.sqrt(low.value * high.value), high.timed_out


def _medians(groups: Sequence[Sequence[Point]]) -> tuple[Floats, NDArray[np.bool_]]:
    found = [median(group) for group in groups]
    return np.array([v for v, _ in found], dtype=float), np.array([b for _, b in found], dtype=bool)


def _line(x: Floats, y: Floats, weights: Floats | None = None) -> tuple[float, float]:
    """Least squares: the intercept and the slope."""
    w = np.ones_like(x) if weights is None else weights**2
    mean_x, mean_y = w @ x / w.sum(), w @ y / w.sum()
    slope = w @ ((x - mean_x) * (y - mean_y)) / max(w @ (x - mean_x) ** 2, 1e-300)
    return float(mean_y - slope * mean_x), float(slope)


def _fitted(model: str, sizes: Floats, values: Floats) -> Law:
    if model == "logarithmic":
        return Law(model, *_line(np.log2(sizes), values, weights=values.min() / values))

    def above(overhead: float) -> Law:
        x = np.log(sizes) if model == "polynomial" else sizes
        intercept, slope = _line(x, np.log(values - overhead), 1 - overhead / values)
        b = slope if model == "polynomial" else math.exp(min(slope, 600))
        return Law(model, math.exp(min(intercept, 600)), b, overhead)

    # A fixed cost bends a polynomial upwards, so that it could pass for an exponential.
    plain = above(0.0)
    if len(sizes) <= _FEWEST_FITTED:
        return plain
    laws = (above(share * float(values.min())) for share in _OVERHEADS)
    bent = min(laws, key=lambda law: _error(law, sizes, values))
    return bent if 2.5 * _error(bent, sizes, values) < _error(plain, sizes, values) else plain


def _error(
    law: Law, sizes: Floats, values: Floats, bounds: NDArray[np.bool_] | None = None
) -> float:
    """The root mean square error in log space. A lower bound counts only if the law is below it."""
    misses = np.log(values) - np.log(law(sizes))
    if bounds is not None:
        misses = misses[~bounds | (misses > 0)]
    return float(np.sqrt(np.mean(misses**2))) if len(misses) else 0.0


def _bootstrap(
    groups: Sequence[Sequence[Point]], sizes: Floats, cut: int, measured: int, best: int
) -> tuple[float, list[float]]:
    """How often `best` wins, and its b each time. Runs are resampled within each size; a size with
    a single run borrows the scatter of the sizes around the law that fits them all best."""
    rng = np.random.default_rng(0)
    values, bounds = _medians(groups)
    n, y = sizes[:measured], values[:measured]
    overall = min((_fitted(model, n, y) for model in MODELS), key=lambda law: _error(law, n, y))
    residuals = np.log(y) - np.log(overall(n))
    single = np.array([len(group) == 1 for group in groups]) & ~bounds
    wins, slopes = 0, []
    for _ in range(_REPLICATES):
        drawn, censored = _medians(
            [[g[i] for i in rng.integers(len(g), size=len(g))] for g in groups]
        )
        # A time-out never enters a fit: there the size keeps its measured median.
        drawn[:cut] = np.where(censored[:cut], values[:cut], drawn[:cut])
        drawn *= np.exp(rng.choice(residuals, len(groups)) * single)
        laws = [_fitted(model, sizes[:cut], drawn[:cut]) for model in MODELS]
        errors = [_error(law, sizes[cut:], drawn[cut:], censored[cut:]) for law in laws]
        wins += int(np.argmin(errors)) == best
        slopes.append(laws[best].b)
    return wins / _REPLICATES, slopes

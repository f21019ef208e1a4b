"""Laws of growth, and fitting one of a given form by least squares in log space."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

_HIGHEST_DEGREE = 16
_DEGREES = np.array([0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 11, 15])
_RATES = np.geomspace(0.5, 300, 28)
"""Tried as n·ln b at the largest size n: the local exponent of bⁿ there."""


@dataclass(frozen=True)
class Law:
    """a + b·log₂ n; or a·n^b, or a·n^power·b^n, on top of overhead + lesser·n^lesser_degree."""

    model: str
    a: float
    b: float
    overhead: float = 0.0
    power: float = 0.0
    lesser: float = 0.0
    lesser_degree: float = 0.0

    def __call__(self, sizes: Any) -> Floats:
        n = np.asarray(sizes, dtype=float)
        with np.errstate(all="ignore"):
            values = self.overhead + self.lesser * n**self.lesser_degree + self.leading(n)
        clipped: Floats = np.clip(np.nan_to_num(values, nan=1e300), 1e-300, 1e300)
        return clipped

    def leading(self, n: Any) -> Any:
        """The part that grows fastest."""
        if self.model == "logarithmic":
            return self.a + self.b * np.log2(n)
        degree, base = (self.b, 1) if self.model == "polynomial" else (self.power, self.b)
        return np.exp(np.minimum(math.log(self.a) + degree * np.log(n) + n * math.log(base), 690))

    def __str__(self) -> str:
        if self.model == "logarithmic":
            return f"{self.b:.3g}·log₂ n"
        if self.model == "polynomial":
            return f"n^{self.b:.2f}"
        return f"n^{self.power:.1f}·" * (self.power >= 0.05) + f"{base_text(self.b)}^n"


def base_text(b: float) -> str:
    """Over sizes in the millions, a base differs from 1 only far behind the point."""
    if b == 1 or abs(b - 1) >= 0.01:
        return f"{b:.4g}"
    return f"{b:.{1 - math.floor(math.log10(abs(b - 1)))}f}"


class Form(NamedTuple):
    """Which parts a law has beside its overhead and its leading part."""

    model: str
    power: bool = False
    lesser: bool = False

    @property
    def parameters(self) -> int:
        return 2 if self.model == "logarithmic" else 3 + self.power + 2 * self.lesser


FORMS = (
    Form("logarithmic"),
    Form("polynomial"),
    Form("polynomial", lesser=True),
    Form("exponential"),
    Form("exponential", power=True),
    Form("exponential", lesser=True),
)


class Fitted(NamedTuple):
    form: Form
    law: Law
    squares: float
    """The sum of the squared errors in log space."""
    sensitivity: float
    """The standard error of b, if each value's is 1 in log space."""


def fitted(form: Form, sizes: Floats, values: Floats) -> Fitted:
    law, slopes, scale = (_logarithm if form.model == "logarithmic" else _sum_of_terms)(
        form, sizes, values
    )
    # What the other parameters cannot make up for. The last column is that of b.
    others, own = slopes[:, :-1], slopes[:, -1]
    unexplained = own - others @ np.linalg.lstsq(others, own)[0]
    squares = float(np.sum(np.log(values / law(sizes)) ** 2))
    return Fitted(form, law, squares, scale / max(float(np.linalg.norm(unexplained)), 1e-9))


def _logarithm(form: Form, sizes: Floats, values: Floats) -> tuple[Law, Floats, float]:
    slopes = np.column_stack([np.ones_like(sizes), np.log2(sizes)]) / values[:, None]
    a, b = np.linalg.lstsq(slopes, np.ones_like(sizes))[0].tolist()
    return Law(form.model, a, b), slopes, 1


def _sum_of_terms(form: Form, sizes: Floats, values: Floats) -> tuple[Law, Floats, float]:
    """Each term is exp(c + shapes · exponents), scaled to be exp(c) at the largest size."""
    from scipy.optimize import least_squares
    from scipy.special import logsumexp, softmax

    top, logs, exponential = sizes[-1], np.log(values), form.model == "exponential"
    by_degree, by_rate = np.log(sizes / top), sizes / top - 1
    leading = 1 + form.lesser
    # Each exponent: its term, its shape, and the values to start from.
    exponents = [(1, by_degree, _DEGREES)] * form.lesser
    exponents += [(leading, by_degree, _DEGREES)] * (form.power or not exponential)
    exponents += [(leading, by_rate, _RATES)] * exponential
    owners = [*range(leading + 1), *(term for term, _, _ in exponents)]
    shapes = np.column_stack([np.ones((len(sizes), leading + 1)), *(s for _, s, _ in exponents)])
    belongs = np.eye(leading + 1)[owners]

    def terms(x: Floats) -> Any:
        return (x[..., None, :] * shapes) @ belongs

    def slopes(x: Floats) -> Any:
        return softmax(terms(x), axis=-1)[:, owners] * shapes

    def errors(x: Floats) -> Any:
        return logsumexp(terms(x), axis=-1) - logs

    # For given exponents the coefficients are a linear problem, so a grid gives a good start.
    grid = np.array([[0] * (leading + 1) + [*e] for e in product(*(g for _, _, g in exponents))])
    relative = np.exp(np.clip(terms(grid) - (logs - logs[-1])[:, None], -300, 300))
    norms = np.linalg.norm(relative, axis=1)
    weights = np.linalg.pinv(relative / norms[:, None]).sum(axis=2)
    grid[:, : leading + 1] = np.log(np.maximum(weights, 1e-4) / norms) + logs[-1]
    lower = [-np.inf] * (leading + 1) + [0] * len(exponents)
    upper = [np.inf] * (leading + 1) + [
        600 if g is _RATES else _HIGHEST_DEGREE for *_, g in exponents
    ]
    start = grid[np.sum(errors(grid) ** 2, axis=1).argmin()]
    with np.errstate(all="ignore"):
        x = least_squares(errors, start, slopes, (lower, upper), max_nfev=60, gtol=1e-12).x

    degrees = [0.0, *x[leading + 1 :].tolist(), 0.0]
    rate = degrees.pop(-2) if exponential else 0.0
    factors = [
        math.exp(
            min(max(x[term] - degrees[term] * math.log(top) - rate * (term == leading), -700), 700)
        )
        for term in range(leading + 1)
    ]
    parts = list(zip(factors, degrees, strict=False))
    columns = slopes(x)
    if form.lesser and not exponential and degrees[1] > degrees[2]:
        parts[1:], columns = parts[:0:-1], columns[:, [0, 1, 2, 4, 3]]
    (a, degree), lesser = parts[-1], parts[1] if form.lesser else (0.0, 0.0)
    if exponential:
        base = math.exp(rate / top)
        return Law(form.model, a, base, factors[0], degree, *lesser), columns, base / top
    return Law(form.model, a, degree, factors[0], 0.0, *lesser), columns, 1

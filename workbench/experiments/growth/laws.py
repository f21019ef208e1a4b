"""Laws of growth, and fitting one of a given form by least squares in log space."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

EXPONENT_OF_N = {"exponential": 1.0, "root-exponential": 0.5}
"""The models that raise a base b to a power of n: b^n and b^√n."""

_HIGHEST_DEGREE, _HIGHEST_RATE = 16, 600
_DEGREES = np.array([0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 11, 15])
_RATES = np.geomspace(0.5, 300, 28)
"""Tried as the logarithm of b^n, or of b^√n, at the largest size."""


@dataclass(frozen=True)
class Law:
    """a + b·log₂ n; or a·n^b, a·b^√n or a·n^power·b^n, on top of a floor `overhead` and of
    lesser·n^lesser_degree."""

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
        if self.model == "polynomial":
            growth = self.b * np.log(n)
        else:
            growth = self.power * np.log(n) + n ** EXPONENT_OF_N[self.model] * math.log(self.b)
        return np.exp(np.minimum(math.log(self.a) + growth, 690))

    def __str__(self) -> str:
        if self.model == "logarithmic":
            return f"{self.b:.3g}·log₂ n"
        if self.model == "polynomial":
            return f"n^{self.b:.2f}"
        if self.model == "root-exponential":
            return f"{base_text(self.b)}^√n"
        if self.power >= 0.05:
            return f"n^{self.power:.1f}·{base_text(self.b)}^n"
        return f"{base_text(self.b)}^n"


def base_text(b: float) -> str:
    """Over sizes in the millions, a base differs from 1 only far behind the point."""
    if b == 1 or abs(b - 1) >= 0.01:
        return f"{b:.4g}"
    return f"{b:.{1 - math.floor(math.log10(abs(b - 1)))}f}"


class Form(NamedTuple):
    """Which parts a law has beside its leading one."""

    model: str
    floor: bool = True
    power: bool = False
    lesser: bool = False

    @property
    def parameters(self) -> int:
        return 2 + int(self.floor) + int(self.power) + 2 * int(self.lesser)


FORMS = (
    Form("logarithmic", floor=False),
    Form("polynomial", floor=False),
    Form("polynomial"),
    Form("polynomial", lesser=True),
    Form("root-exponential", floor=False),
    Form("root-exponential"),
    Form("exponential", floor=False),
    Form("exponential"),
    Form("exponential", floor=False, power=True),
    Form("exponential", power=True),
    Form("exponential", lesser=True),
)


class Fitted(NamedTuple):
    """The law of one form that lies closest to some values."""

    form: Form
    law: Law
    squares: float
    """The sum of the squared errors in log space."""

    def slopes(self, n: Floats) -> Floats:
        """How the logarithm of the law moves with each parameter: a row for each size, and a
        column for each parameter. Factors count by their logarithms, and b comes last."""
        law, ones = self.law, np.ones_like(n)
        if law.model == "logarithmic":
            columns = [ones, np.log2(n)]
        else:
            lesser, leading = law.lesser * n**law.lesser_degree, law.leading(n)
            columns = [leading]
            if self.form.floor:
                columns.append(law.overhead * ones)
            if self.form.lesser:
                columns += [lesser, lesser * np.log(n)]
            if self.form.power or law.model == "polynomial":
                columns.append(leading * np.log(n))
            if law.model in EXPONENT_OF_N:
                columns.append(leading / law.b * n ** EXPONENT_OF_N[law.model])
        return np.column_stack([column / law(n) for column in columns])

    def sensitivity(self, sizes: Floats) -> float:
        """The standard error of b, if that of each value is 1 in log space."""
        slopes = self.slopes(sizes)
        others, own = slopes[:, :-1], slopes[:, -1]
        # What the other parameters cannot make up for.
        unexplained = own - others @ np.linalg.lstsq(others, own)[0]
        return 1 / max(float(np.linalg.norm(unexplained)), 1e-9)


def fitted(form: Form, sizes: Floats, values: Floats) -> Fitted:
    if form.model == "logarithmic":
        relative = np.column_stack([np.ones_like(sizes), np.log2(sizes)]) / values[:, None]
        law = Law(form.model, *np.linalg.lstsq(relative, np.ones_like(sizes))[0].tolist())
    else:
        law = _sum_of_terms(form, sizes, values)
    return Fitted(form, law, float(np.sum(np.log(values / law(sizes)) ** 2)))


class _Exponent(NamedTuple):
    """An unknown e that multiplies one term of a sum by exp(e · shape), which is 1 at the largest
    size. The search for it begins at the best of `starts`."""

    term: int
    shape: Floats
    starts: Floats
    highest: float


def _sum_of_terms(form: Form, sizes: Floats, values: Floats) -> Law:
    """The terms are the floor and a lesser power, if the form has them, and the leading part."""
    top, leading = float(sizes[-1]), int(form.floor) + int(form.lesser)
    by_degree, exponents = np.log(sizes / top), {}
    if form.lesser:
        exponents["lesser"] = _Exponent(leading - 1, by_degree, _DEGREES, _HIGHEST_DEGREE)
    if form.power or form.model == "polynomial":
        exponents["degree"] = _Exponent(leading, by_degree, _DEGREES, _HIGHEST_DEGREE)
    if form.model in EXPONENT_OF_N:
        shape = (sizes / top) ** EXPONENT_OF_N[form.model] - 1
        exponents["rate"] = _Exponent(leading, shape, _RATES, _HIGHEST_RATE)
    at_the_top, found = _least_squares(leading + 1, list(exponents.values()), np.log(values))
    named = dict(zip(exponents, found, strict=True))
    lesser_degree, degree, rate = (named.get(key, 0.0) for key in ("lesser", "degree", "rate"))

    def factor(term: int, degree: float, rate: float = 0.0) -> float:
        return math.exp(min(max(at_the_top[term] - degree * math.log(top) - rate, -700), 700))

    a = factor(leading, degree, rate)
    floor = factor(0, 0) if form.floor else 0.0
    lesser = factor(leading - 1, lesser_degree) if form.lesser else 0.0
    if form.model in EXPONENT_OF_N:
        base = math.exp(rate / top ** EXPONENT_OF_N[form.model])
        return Law(form.model, a, base, floor, degree, lesser, lesser_degree)
    if lesser_degree > degree:
        return Law(form.model, lesser, lesser_degree, floor, 0.0, a, degree)
    return Law(form.model, a, degree, floor, 0.0, lesser, lesser_degree)


def _least_squares(
    count: int, exponents: list[_Exponent], logs: Floats
) -> tuple[list[float], list[float]]:
    """The logarithms of `count` terms at the largest size, and the exponents, whose sum comes
    closest to exp(logs). The unknowns x are those two lists, end to end."""
    from scipy.optimize import least_squares

    owners = [*range(count), *(each.term for each in exponents)]
    shapes = np.column_stack([np.ones((len(logs), count)), *(each.shape for each in exponents)])
    belongs = np.eye(count)[owners]

    def log_terms(x: Floats) -> Any:
        return (x[..., None, :] * shapes) @ belongs

    def errors(x: Floats) -> Any:
        return np.logaddexp.reduce(log_terms(x), axis=-1) - logs

    def slopes(x: Floats) -> Any:
        shares = np.exp(log_terms(x) - (errors(x) + logs)[:, None])
        return shares[:, owners] * shapes

    # For given exponents the factors are a linear problem, so a grid gives a good start.
    grid = np.array([[0] * count + [*e] for e in product(*(each.starts for each in exponents))])
    relative = np.exp(np.clip(log_terms(grid) - (logs - logs[-1])[:, None], -300, 300))
    norms = np.linalg.norm(relative, axis=1)
    weights = np.linalg.pinv(relative / norms[:, None]).sum(axis=2)
    grid[:, :count] = np.log(np.maximum(weights, 1e-4) / norms) + logs[-1]
    start = grid[np.sum(errors(grid) ** 2, axis=1).argmin()]

    lower = [-np.inf] * count + [0] * len(exponents)
    upper = [np.inf] * count + [each.highest for each in exponents]
    with np.errstate(all="ignore"):
        x = least_squares(errors, start, slopes, (lower, upper), max_nfev=60, gtol=1e-12).x
    return x[:count].tolist(), x[count:].tolist()

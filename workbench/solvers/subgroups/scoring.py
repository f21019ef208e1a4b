"""Each measure as a score that compiled code can compare in 64-bit integers.

With the head fixed, every measure depends only on p, the rows that a rule covers, and q, its
counterexamples. Each is a ratio of two linear functions of those, times a constant.
"""

from fractions import Fraction
from typing import NamedTuple

from workbench.model import Confidence, Gain, InputError, Laplace
from workbench.model.measures import Leverage, Lift, Measure


class Scoring(NamedTuple):
    """The measure's value is `unit` · (a·p − b·q + c) / (d·(p + q) + e)."""

    a: int
    b: int
    c: int
    d: int
    e: int
    unit: Fraction
    finest: int = 1
    """The largest denominator of a score, also after it has been improved or the reverse."""

    def score(self, p: int, q: int) -> Fraction:
        return Fraction(self.a * p - self.b * q + self.c, self.d * (p + q) + self.e)


def scoring(measure: Measure, m: int, positives: int, up: Fraction) -> Scoring:
    """For a head that `positives` of the m rows satisfy. `up` is 1 + improvement."""
    match measure:
        case Leverage():  # Gain, with θ = P(H).
            found = Scoring(m - positives, positives, 0, 0, 1, Fraction(1, m * m))
        case Gain():
            theta = _in_the_same_gap(measure.theta, m * (up.numerator + up.denominator))
            a, b = theta.denominator - theta.numerator, theta.numerator
            found = Scoring(a, b, 0, 0, 1, Fraction(1, m * theta.denominator))
        case Lift():
            found = Scoring(1, 0, 0, 1, 0, Fraction(m, positives))
        case Confidence():
            found = Scoring(1, 0, 0, 1, 0, Fraction(1))
        case Laplace():
            found = Scoring(1, 0, 1, 1, measure.h, Fraction(1))
        case _:
            raise InputError(f"rules cannot be ranked by {measure}")
    # Comparing two improved scores multiplies a numerator by a denominator.
    if 8 * ((found.a + found.b) * m + 1) * (found.d * m + found.e) * up.numerator**2 >= 2**63:
        what = "the improvement or h" if isinstance(measure, Laplace) else "the improvement"
        raise InputError(
            f"{what} has too many digits for a table of this size; write it as a short decimal or "
            "a ratio"
        )
    return found._replace(finest=(found.d * m + found.e) * up.numerator)


def _in_the_same_gap(theta: Fraction, most: int) -> Fraction:
    """A short fraction that compares as θ does with all whose denominator is at most `most`.

    Whether one gain is above another, improved or not, is such a comparison. So the search can use
    this one, and finds the same rules.
    """
    near = theta.limit_denominator(most)
    if near == theta:
        return theta
    # The neighbour c/d of a/b on θ's side has c·b − a·d = ±1. Their mediant lies between them.
    a, b, side = near.numerator, near.denominator, 1 if theta > near else -1
    d = -side * pow(a, -1, b) % b
    d += (most - d) // b * b
    return Fraction(a + (side + a * d) // b, b + d)

"""What a rule must beat to be worth noting, in exact integers.

For one head, a rule with p rows covered and q counterexamples has a score that rises with p and
falls with q. Of two equal scores, the one with the larger p is the better.
"""

from typing import TypeAlias

from workbench.solvers.common.jit import kernel

Bar: TypeAlias = tuple[int, int, int]
"""A score's numerator and denominator, and the p that a rule with just that score must pass."""

NO_TIE = 1 << 40


class Aim:
    """The score is (a·p − b·q + c) / (d·(p + q) + e)."""

    a: int
    b: int
    c: int
    d: int
    e: int
    up_above: int
    up_below: int
    """The fraction 1 + improvement."""
    floor_above: int
    floor_below: int
    floor_p: int
    """The bar for a place among the top rules."""
    reach_above: int
    reach_below: int
    """The least score that, improved, reaches the floor."""
    slope: int
    intercept: int
    """Every rule that meets the thresholds has STEEP·p − slope·q ≥ intercept. If counterexamples
    do not matter to them, the slope is 0."""
    last: int
    """Whether no larger bodies follow."""


STEEP = 1 << 10


@kernel
def score(aim: Aim, p: int, q: int) -> Bar:
    return aim.a * p - aim.b * q + aim.c, aim.d * (p + q) + aim.e, p


@kernel
def above(x: Bar, y: Bar) -> bool:
    ahead = x[0] * y[1] - y[0] * x[1]
    return ahead > 0 or (ahead == 0 and x[2] > y[2])


@kernel
def higher(x: Bar, y: Bar) -> Bar:
    return x if above(x, y) else y


@kernel
def to_be_kept(aim: Aim, subsets: Bar) -> Bar:
    """For a place among the top rules, given the best score on any proper subset."""
    improved = subsets[0] * aim.up_above, subsets[1] * aim.up_below, NO_TIE
    return higher(improved, (aim.floor_above, aim.floor_below, aim.floor_p))


@kernel
def to_be_noted(aim: Aim, subsets: Bar) -> Bar:
    """To be kept, or else to be what keeps a larger body out."""
    kept = to_be_kept(aim, subsets)
    blocks = higher((subsets[0], subsets[1], NO_TIE), (aim.reach_above, aim.reach_below, 0))
    return kept if aim.last or above(blocks, kept) else blocks


@kernel
def least_excluded(aim: Aim, subsets: Bar, least_rows: int) -> int:
    """The counterexamples that each condition must exclude. With fewer, the rule without it would
    be nearly as good, provided that it meets the thresholds too."""
    if aim.slope or subsets[0] < 0:
        return 0
    if not aim.last:
        return 1
    gain = aim.up_above - aim.up_below
    if aim.d:
        return 1 + gain * (least_rows + aim.e) // aim.up_below
    bar = to_be_kept(aim, subsets)
    return 1 + gain * bar[0] // (bar[1] * aim.up_above * aim.b)

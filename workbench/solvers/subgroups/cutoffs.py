"""The *cutoffs* of the search for top rules: the scores that a rule must pass, in exact integers.

For one head, a rule with p rows covered and q counterexamples has a score that rises with p and
falls with q. Of two equal scores, the one with the larger p is the better. A rule can matter in two
ways, and each has its cutoff.

- It is *kept*, among the top rules, if it passes the *floor* (the worst of those so far), and also
  improves on the best rule on any fewer of its attributes, by a given factor.
- It is only *noted* if it is not kept, but is good enough to stop a longer rule from being such an
  improvement. The search must know of it, to leave that longer rule out.

In each function, `subsets` is the best score on any fewer of the rule's attributes.
"""

from typing import TypeAlias

from workbench.solvers.common.jit import kernel

Score: TypeAlias = tuple[int, int, int]
"""A numerator, a denominator, and the p that settles a tie."""

NO_TIE = 1 << 40
"""As the p of a cutoff: an equal score does not pass."""


class Aim:
    """What the search for one head is after. Fractions are in two fields, `above` and `below`.

    The score is (a·p − b·q + c) / (d·(p + q) + e).
    """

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
    """The cutoff for a place among the top rules."""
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
def score(aim: Aim, p: int, q: int) -> Score:
    return aim.a * p - aim.b * q + aim.c, aim.d * (p + q) + aim.e, p


@kernel
def above(x: Score, y: Score) -> bool:
    ahead = x[0] * y[1] - y[0] * x[1]
    return ahead > 0 or (ahead == 0 and x[2] > y[2])


@kernel
def higher(x: Score, y: Score) -> Score:
    return x if above(x, y) else y


@kernel
def to_be_kept(aim: Aim, subsets: Score) -> Score:
    """The cutoff for a place among the top rules."""
    improved = subsets[0] * aim.up_above, subsets[1] * aim.up_below, NO_TIE
    return higher(improved, (aim.floor_above, aim.floor_below, aim.floor_p))


@kernel
def to_be_noted(aim: Aim, subsets: Score) -> Score:
    """The lower of the two cutoffs. A rule that does not pass it can be forgotten.

    To stop a longer rule, it must be better than `subsets`, which would stop that rule as well, and
    once improved it must reach the floor. On the last length there is no longer rule to stop.
    """
    kept = to_be_kept(aim, subsets)
    stops = higher((subsets[0], subsets[1], NO_TIE), (aim.reach_above, aim.reach_below, 0))
    return kept if aim.last or above(stops, kept) else stops


@kernel
def least_excluded(aim: Aim, subsets: Score, least_rows: int) -> int:
    """The counterexamples that each condition must exclude. With fewer, the rule without it would
    be nearly as good, provided that it meets the thresholds too."""
    if aim.slope or subsets[0] < 0:
        return 0  # Then the shorter rule may fail a threshold, or "improved" may mean lower.
    if not aim.last:
        return 1
    gain = aim.up_above - aim.up_below
    if aim.d:  # A ratio, such as confidence. Otherwise each counterexample costs b.
        return 1 + gain * (least_rows + aim.e) // aim.up_below
    cutoff = to_be_kept(aim, subsets)
    return 1 + gain * cutoff[0] // (cutoff[1] * aim.up_above * aim.b)

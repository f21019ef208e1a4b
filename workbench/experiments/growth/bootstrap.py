"""Checking a law by how it predicts sizes that it has not seen, given how much instances differ.

This is the empirical scaling analysis of Hoos and Stützle (2014): fit on the smaller sizes, draw
the instances again with replacement (Efron's bootstrap), and ask whether the intervals so
predicted for the larger sizes meet the intervals observed there.

There are two departures. Each refit is a single linear step from the first fit, which is quick
enough to do for every series. And a prediction carries one of the fit's own errors, drawn at
random: a threshold is a whole number, so even exact medians lie off any smooth curve.
"""

from collections.abc import Sequence

import numpy as np

from workbench.experiments.growth.laws import Floats, Form, fitted
from workbench.experiments.growth.points import Point

FEWEST_RUNS = 10
"""With fewer at some size, drawing them again says too little about their median."""

_DRAWS = 2_000


class Bootstrap:
    """`groups` has the runs of each size, ascending. The larger third are to be predicted."""

    def __init__(self, groups: Sequence[Sequence[Point]], medians: Floats) -> None:
        self._sizes, self._medians = np.array([runs[0].size for runs in groups], float), medians
        self.predicted = len(groups) // 3
        self._rng = np.random.default_rng(0)
        self._drawn = np.column_stack([self._drawn_medians(runs) for runs in groups])

    @property
    def scatter(self) -> float:
        """The variance of a median in log space. Unlike that of the runs, it is not swayed by one
        lucky instance."""
        return float(np.mean(np.var(self._drawn, axis=0)))

    def misses(self, form: Form) -> int:
        """At how many of the larger sizes the two 95% intervals do not meet."""
        known = len(self._sizes) - self.predicted
        small, large, values = self._sizes[:known], self._sizes[known:], self._medians[:known]
        early = fitted(form, small, values)
        steps = (self._drawn[:, :known] - np.log(values)) @ np.linalg.pinv(early.slopes(small)).T
        errors = np.log(values / early.law(small))
        predictions = np.log(early.law(large)) + steps @ early.slopes(large).T
        predictions += self._rng.choice(errors, predictions.shape)
        low, high = np.quantile(predictions, [0.025, 0.975], axis=0)
        seen_low, seen_high = np.quantile(self._drawn[:, known:], [0.025, 0.975], axis=0)
        return int(np.count_nonzero((high < seen_low) | (seen_high < low)))

    def _drawn_medians(self, runs: Sequence[Point]) -> Floats:
        """In log space. A run that timed out counts as the largest."""
        largest = max(point.value for point in runs)
        logs = np.log([largest if point.timed_out else point.value for point in runs])
        medians: Floats = np.median(self._rng.choice(logs, (_DRAWS, len(logs))), axis=1)
        return medians

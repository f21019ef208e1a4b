"""Sizes by a rule that is fixed beforehand, so that nobody picks them after seeing a fit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice, takewhile

from workbench.model import InputError
from workbench.model.values import natural

_MOST_SIZES = 100


@dataclass(frozen=True)
class Ladder:
    """From `start`, by adding `step` or multiplying by `factor`.

    Each method climbs until its median run at some size does not finish. In any case the ladder
    ends at the size `cap`, or without one after 100 sizes.

    >>> list(Ladder(start=10, factor=1.5, cap=60))
    [10, 15, 22, 34, 51]
    """

    start: int
    step: int | None = None
    factor: float | None = None
    cap: int | None = None

    def __post_init__(self) -> None:
        natural(self.start, "a ladder's start", 1)
        if (self.step is None) == (self.factor is None):
            raise InputError("a ladder needs a step or a factor, and not both")
        if self.step is not None:
            natural(self.step, "a ladder's step", 1)
        elif not isinstance(self.factor, int | float) or not 1 < self.factor <= 1000:
            raise InputError(f"a ladder's factor must be above 1, up to 1000, not {self.factor!r}")
        if self.cap is not None:
            natural(self.cap, "a ladder's cap", self.start)

    def __iter__(self) -> Iterator[int]:
        if self.cap is None:
            return islice(self._sizes(), _MOST_SIZES)
        return takewhile(lambda size: size <= (self.cap or math.inf), self._sizes())

    def _sizes(self) -> Iterator[int]:
        size = 0
        for i in count():
            wanted = (
                self.start + i * self.step if self.step else self.start * (self.factor or 1) ** i
            )
            size = max(size + 1, round(wanted))
            yield int(size)

"""Making a value as small as it will go, while it keeps some property.

This is greedy shrinking, as in QuickCheck (Claessen and Hughes, 2000). It knows nothing of
reductions, so it can be tried on anything:

>>> def without_one(text, first):
...     return (text[:i] + text[i + 1 :] for i in range(first, len(text)))
>>> list(shrink("carpet", lambda text: "r" in text and "t" in text, without_one))
['arpet', 'rpet', 'ret', 'rt']
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_MOST_STEPS = 2_000
"""A user's steps may go round in a circle."""


def shrink(
    value: T, keeps: Callable[[T], bool], smaller: Callable[[T, int], Iterable[T]]
) -> Iterator[T]:
    """Ever smaller values for which `keeps` holds. Stop at any time, and take the latest.

    `smaller(value, first)` gives the values one step smaller, without the `first` so many. After a
    step we go on from the same position, since those before it have just been tried in vain. The
    end comes when none helps, from position 0 on.
    """
    first = steps = 0
    while steps < _MOST_STEPS:
        for position, candidate in enumerate(smaller(value, first), first):
            if keeps(candidate):
                value, first, steps = candidate, position, steps + 1
                yield value
                break
        else:
            if first == 0:
                return
            first = 0

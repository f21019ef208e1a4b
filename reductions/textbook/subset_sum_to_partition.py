"""SUBSET SUM → PARTITION (Karp, 1972)."""

from collections.abc import Collection

from reductions.karp import KarpReduction
from reductions.problems.number_inputs import Numbers


class SubsetSumToPartition(KarpReduction):
    """With S the total and t the target, add S − t + 1 and t + 1. Each side must then have S + 1.
    The new numbers are too large to share a side, so the old ones beside the first add up to t.

    A target beyond 0 to S would make one of them less than 1, and becomes a fixed NO.

    >>> SubsetSumToPartition().construct([3, 5, 9], 8)
    [3, 5, 9, 10, 9]
    """

    name, source, target = "subset-sum-to-partition", "subset-sum", "partition"

    def construct(self, numbers: Numbers, target: int) -> list[int]:
        total = sum(map(int, numbers))
        if not 0 <= target <= total:
            return [1]
        return [*numbers, total - target + 1, target + 1]

    def forward(self, numbers: Numbers, target: int, positions: Collection[int]) -> list[int]:
        return [*positions, len(numbers)]

    def backward(self, numbers: Numbers, target: int, side: Collection[int]) -> list[int]:
        """The old numbers on the side of the first new one, which may be the other side."""
        given = set(side)
        return [i for i in range(len(numbers)) if (i in given) == (len(numbers) in given)]

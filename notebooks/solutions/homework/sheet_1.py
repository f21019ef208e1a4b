"""PARTITION → SUBSET SUM.

Some numbers are half of the total just if, doubled, they add up to the total. Doubling spares us a
case: `total // 2` would round an odd total down, and turn the NO 1, 2 into a YES.
"""


def reduction(numbers: list[int]) -> tuple[list[int], int]:
    return [2 * number for number in numbers], sum(numbers)

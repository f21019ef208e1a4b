"""What kernels need beyond numba's own language, as plain Python. `native.py` has them compiled."""

from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")


def popcount(word: Any) -> int:
    """The number of bits set."""
    return (int(word) % 2**64).bit_count()


def lowest_bit(word: Any) -> int:
    """The position of the lowest bit set."""
    return (int(word) & -int(word)).bit_length() - 1


def bit(position: int) -> Any:
    """The word that has only bit `position` mod 64 set."""
    return np.int64(1) << (position & 63)


def shared(arrays: T) -> T:
    """A named tuple of arrays, to be passed on by reference.

    numba would copy every array's header at each call, and take twice as long to compile.
    """
    return arrays

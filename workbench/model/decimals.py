"""Columns of decimals, read exactly and all at once.

`parse_number` takes microseconds for each number, and sorting fractions takes more. Here a number
is its digits and a power of ten, both whole numbers in arrays.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress, count, repeat
from operator import eq, neg
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.model.values import Number

Floats = NDArray[np.float64]

_DIGITS = 19
"""As many as always fit in 64 bits, and as many as `numpy.savetxt` writes."""
_LONGEST_RUN = 40
_POWERS = np.array([10**i for i in range(_DIGITS + 1)], dtype=np.uint64)
_FLOAT_POWERS = np.array([float(10**i) for i in range(23)])
"""The powers of ten that a float holds exactly."""
_PLAIN_FRACTIONS = getattr(Fraction, "__slots__", ()) == ("_numerator", "_denominator")

# The marks in a number: whatever is no digit.
_OTHER, _END, _SIGN, _POINT, _E, _E_SIGN = range(6)
_MARK = np.zeros(256, np.uint8)
_MARK[list(b"\n+-.eE")] = _END, _SIGN, _SIGN, _POINT, _E, _E
_MAY_FOLLOW = np.zeros((6, 6, 2), np.bool_)
"""[one mark, the next, whether there are digits between them]"""
_MAY_FOLLOW[[_END, _END, _SIGN, _E], [_SIGN, _POINT, _POINT, _E_SIGN], 0] = True
_MAY_FOLLOW[[[_END], [_SIGN]], [_POINT, _E, _END], 1] = True
_MAY_FOLLOW[[_POINT, _POINT, _E, _E_SIGN], [_E, _END, _END, _END], 1] = True


class Decimals(NamedTuple):
    """Number i is ± digits[i] · 10^exponents[i]."""

    negative: NDArray[np.bool_]
    digits: NDArray[np.uint64]
    exponents: NDArray[np.int16]

    def at(self, positions: NDArray[Any]) -> "Decimals":
        return Decimals(self.negative[positions], self.digits[positions], self.exponents[positions])


def scan(texts: Sequence[str]) -> Decimals | None:
    """None unless all of `texts` are like -12.5 or 1e-05, with at most 19 significant digits. A
    whole number with a leading zero, like 007, is declined too: it may be a code."""
    numbers = scan_lines("\n".join(["", *texts, ""]).encode(errors="replace")) if texts else None
    return numbers if numbers and len(numbers.digits) == len(texts) else None


def scan_lines(lines: bytes) -> Decimals | None:
    """As `scan`, for numbers that each stand between two line ends."""
    characters = np.frombuffer(lines, np.uint8)
    at = np.flatnonzero(characters - np.uint8(ord("0")) > 9)
    written = characters[at]
    marks, runs = _MARK[written], np.diff(at) - 1
    marks[1:][(marks[:-1] == _E) & (marks[1:] == _SIGN)] = _E_SIGN
    ends = np.flatnonzero(marks == _END)
    codes = at[ends[:-1][(np.diff(ends) == 1) & (runs[ends[:-1]] > 1)]] + 1
    if runs.max() > _LONGEST_RUN or (characters[codes] == ord("0")).any():
        return None
    if not _MAY_FOLLOW.ravel()[
        marks[:-1] * np.uint8(12) + marks[1:] * np.uint8(2) + (runs > 0)
    ].all():
        return None

    # Digits and exponents, as one list of whole numbers. Any beyond 64 bits read as the largest.
    spaced = lines.translate(bytes.maketrans(b"eE", b"  "), delete=b"+-.")
    wholes = np.fromstring(spaced, np.uint64, sep=" ")
    es, points = np.flatnonzero(marks == _E), np.flatnonzero(marks == _POINT)
    owner = np.cumsum(marks == _END, dtype=np.int32) - 1
    power_at = owner[es] + np.arange(1, len(es) + 1)
    digits, powers = np.delete(wholes, power_at), wholes[power_at]
    if digits.max() >= _POWERS[_DIGITS] or (powers > 999).any():
        return None
    exponents = np.zeros(len(digits), np.int16)
    exponents[owner[es]] = np.where(written[es + 1] == ord("-"), -1, 1) * powers.astype(np.int16)
    exponents[owner[points]] -= runs[points].astype(np.int16)
    exponents[digits == 0] = 0
    return Decimals((written[ends[:-1] + 1] == ord("-")) & (digits > 0), digits, exponents)


def as_printed(floats: Floats) -> Decimals | None:
    """The decimals that `repr` prints, several times faster. None if one is not finite.

    That is the nearest decimal of 15, 16 or 17 digits, whichever first lies nearer to the float
    than to its neighbours. Close calls, and very large or small numbers, are left to `repr`.
    """
    size = np.abs(floats)
    usual = (size > 1e-5) & (size < 1e15)
    size[~usual] = 1
    places = 16 - np.floor(np.log10(size)).astype(np.int16)
    high, low = _exact_product(size, _FLOAT_POWERS[places])
    whole, rest = high.astype(np.int64) + np.floor(low).astype(np.int64), low - np.floor(low)
    reach = np.spacing(size) / 2 * _FLOAT_POWERS[places]
    # Below a power of two the neighbour is nearer than above it.
    sure = usual & (whole >= 10**16) & (whole < 10**17) & (np.frexp(size)[0] != 0.5)
    digits = whole
    for step in (1, 10, 100):
        below = whole // step * step
        beyond = whole - below + rest
        distance = np.minimum(beyond, step - beyond)
        sure &= (np.abs(distance - reach) > 1e-6) & (np.abs(distance - step / 2) > 1e-6)
        digits = np.where(distance < reach, below + step * (beyond > step / 2), digits)
    numbers = Decimals(floats < 0, digits.astype(np.uint64), -places)
    if not sure.all():
        if (others := scan(list(map(repr, floats[~sure].tolist())))) is None:
            return None
        part: Any
        for part, other in zip(numbers, others, strict=True):
            part[~sure] = other
    return numbers


def _exact_product(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Two floats whose sum is exactly a · b (Dekker, 1971)."""

    def halves(x: Floats) -> tuple[Floats, Floats]:
        spread = x * (2**27 + 1)
        top = spread - (spread - x)
        return top, x - top

    (a_top, a_rest), (b_top, b_rest), product = halves(a), halves(b), a * b
    return product, a_top * b_top - product + a_top * b_rest + a_rest * b_top + a_rest * b_rest


def ranked(numbers: Decimals) -> tuple[list[Number], NDArray[np.int32]]:
    """The distinct numbers, ascending, and the place of each of `numbers` among them."""
    negative, digits, exponents = numbers
    # With all digits moved to the left, numbers compare by magnitude first and by digits then.
    length = np.searchsorted(_POWERS, digits, side="right")
    aligned = digits * _POWERS[_DIGITS - length]
    magnitude = np.where(digits > 0, exponents + length + 2000, 0).astype(np.int16)
    aligned = np.where(negative, ~aligned, aligned)
    magnitude = np.where(negative, -magnitude, magnitude)
    order = np.argsort(aligned)
    order = order[np.argsort(magnitude[order], kind="stable")]
    is_new = np.append(True, (np.diff(aligned[order]) != 0) | (np.diff(magnitude[order]) != 0))
    ranks = np.empty(len(order), np.int32)
    ranks[order] = np.cumsum(is_new) - 1
    return _exact(numbers.at(order[is_new])), ranks


def _exact(numbers: Decimals) -> list[Number]:
    """In lowest terms: a power of ten shares only twos and fives with the digits."""
    digits, places = numbers.digits.copy(), np.maximum(-numbers.exponents, 0).astype(np.int32)
    twos, fives = places.copy(), places.copy()
    for prime, left in ((2, twos), (5, fives)):
        for times in (32, 16, 8, 4, 2, 1):
            if times > left.max() or prime**times >= 2**64:
                continue
            fewer = digits // np.uint64(prime**times)
            divides = (fewer * np.uint64(prime**times) == digits) & (left >= times)
            digits = np.where(divides, fewer, digits)
            left -= times * divides
    numerators = digits.tolist()
    for i in np.flatnonzero(numbers.exponents > 0).tolist():
        numerators[i] *= 10 ** int(numbers.exponents[i])
    # The numbers ascend, so the negative ones come first.
    below_zero = np.count_nonzero(numbers.negative)
    numerators[:below_zero] = map(neg, numerators[:below_zero])
    # Few denominators occur, and each is stored once.
    base = int(fives.max()) + 1
    kinds = twos * base + fives
    denominators = np.empty(int(kinds.max()) + 1, dtype=object)
    for kind in np.flatnonzero(np.bincount(kinds)).tolist():
        denominators[kind] = 5 ** (kind % base) << kind // base
    return _quotients(numerators, denominators[kinds].tolist())


def _quotients(numerators: list[int], denominators: list[int]) -> list[Number]:
    """From lowest terms. Fraction's constructor would reduce them again, at five times the cost."""
    if not _PLAIN_FRACTIONS:
        pairs = zip(numerators, denominators, strict=True)
        return [n if d == 1 else Fraction(n, d) for n, d in pairs]
    numbers: list[Any] = list(map(object.__new__, repeat(Fraction, len(numerators))))
    for fraction, n, d in zip(numbers, numerators, denominators, strict=True):
        fraction._numerator = n
        fraction._denominator = d
    for i in compress(count(), map(eq, denominators, repeat(1))):
        numbers[i] = numerators[i]
    return numbers

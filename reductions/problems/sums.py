"""Sums of literals as plain clauses, on numbered variables.

Counts are left to python-sat. Weighted sums are added as at school, a column of digits at a time,
with each column counted in unary (Eén and Sörensson, "Translating pseudo-Boolean constraints into
SAT", 2006). The base is the one that gives the smallest digits. A gadget's numbers are sparse in
the base that its author chose, so each column then becomes a small constraint of its own.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from math import gcd
from typing import TypeAlias

Terms: TypeAlias = list[tuple[int, int]]
"""Each a literal and its weight."""

_BASES = range(2, 65)
_FEW = 6


@dataclass
class Cnf:
    """Passes clauses on to `add`. `top` is the highest variable so far."""

    add: Callable[[list[int]], object]
    top: int = 0

    def new_variable(self) -> int:
        self.top += 1
        return self.top

    def add_sum(self, terms: Terms, least: int | None, most: int | None) -> None:
        # A weight of −w on x is one of w on ¬x, less w.
        lowest = sum(weight for _, weight in terms if weight < 0)
        terms = [(x, w) if w > 0 else (-x, -w) for x, w in terms if w != 0]
        low = 0 if least is None else max(least - lowest, 0)
        high = sum(w for _, w in terms) if most is None else most - lowest
        for literal, weight in terms:
            if weight > high:
                self.add([-literal])
        terms = [(x, w) for x, w in terms if w <= high]

        unit = gcd(*(w for _, w in terms)) or 1
        terms, low, high = [(x, w // unit) for x, w in terms], -(-low // unit), high // unit
        total = sum(w for _, w in terms)
        if low > min(high, total):
            self.add([])
        elif low == high and total > len(terms):
            self._by_columns(terms, high, is_equal=True)
        else:
            self._at_most(terms, high)
            self._at_most([(-x, w) for x, w in terms], total - low)

    def _at_most(self, terms: Terms, most: int) -> None:
        from pysat.card import CardEnc

        literals, total = [x for x, _ in terms], sum(w for _, w in terms)
        if most >= total:
            return
        if total > len(terms):
            self._by_columns(terms, most, is_equal=False)
        elif most in (0, total - 1) or total <= _FEW:
            for too_many in combinations(literals, most + 1):
                self.add([-x for x in too_many])
        else:
            counter = CardEnc.atmost(literals, most, top_id=self.top)
            self.top = max(self.top, counter.nv)
            for clause in counter.clauses:
                self.add(clause)

    def _by_columns(self, terms: Terms, bound: int, is_equal: bool) -> None:
        """A constant is added that turns `bound` into 99…9, so no carry may leave the top."""
        base = min(_BASES, key=lambda base: sum(sum(_digits(w, base)) for _, w in terms))
        written = [(x, list(_digits(w, base))) for x, w in terms]
        bounds = list(_digits(bound, base))
        bounds += [0] * (max(len(digits) for _, digits in written) - len(bounds))
        carries: list[int] = []
        for place, digit in enumerate(bounds):
            column = [[x] * digits[place] for x, digits in written if place < len(digits)]
            count = self._counted([each for each in [*column, carries] if each])
            carries = count[digit::base]
            if is_equal:
                for wrong in range(len(count) + 1):
                    if wrong % base != digit:
                        self.add(_not_exactly(count, wrong))
        for carry in carries:
            self.add([-carry])

    def _counted(self, counts: Sequence[list[int]]) -> list[int]:
        """The sum of unary numbers, in each of which the true literals come first. This is the
        totalizer of Bailleux and Boufkhad (2003)."""
        if len(counts) < 2:
            return counts[0] if counts else []
        half = len(counts) // 2
        a, b = self._counted(counts[:half]), self._counted(counts[half:])
        total = [self.new_variable() for _ in range(len(a) + len(b))]
        for i, j in product(range(len(a) + 1), range(len(b) + 1)):
            if i + j > 0:
                self.add([*_fewer_than(a, i), *_fewer_than(b, j), total[i + j - 1]])
            if i + j < len(total):
                self.add([*_more_than(a, i), *_more_than(b, j), -total[i + j]])
        return total


def _fewer_than(count: list[int], number: int) -> list[int]:
    return [-count[number - 1]] if number > 0 else []


def _more_than(count: list[int], number: int) -> list[int]:
    return [count[number]] if number < len(count) else []


def _not_exactly(count: list[int], number: int) -> list[int]:
    return _fewer_than(count, number) + _more_than(count, number)


def _digits(number: int, base: int) -> Iterator[int]:
    """The lowest first."""
    while number:
        number, digit = divmod(number, base)
        yield digit

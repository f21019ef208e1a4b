"""Linear inequalities over literals, as clauses. Coefficients may be of any size.

Small counts use the modulo totalizer (Ogawa and others, 2013), and all else a network of binary
adders (Warners, 1998), which has a linear number of clauses.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import combinations, product
from math import gcd, isqrt
from typing import TypeAlias

from pysat.card import CardEnc, EncType

from workbench.solvers.common.run import Run
from workbench.solvers.sat.formula import FALSE, TRUE, Formula

Terms: TypeAlias = Sequence[tuple[int, int]]
"""A sum of (weight, literal), with weights of 0 or more."""

# A totalizer propagates better than adders, but grows faster and cannot be interrupted.
_MOST_TOTALIZED = 100_000


def count_at_least(f: Formula, literals: Sequence[int], bound: int, run: Run) -> None:
    at_least(f, [(1, literal) for literal in literals], bound, run)


def count_at_most(f: Formula, literals: Sequence[int], bound: int, run: Run) -> None:
    count_at_least(f, [-literal for literal in literals], len(literals) - bound, run)


def at_least(f: Formula, terms: Terms, bound: int, run: Run) -> None:
    """Require the sum to be `bound` or more."""
    bound -= sum(weight for weight, literal in terms if literal == TRUE)
    terms = [(min(w, bound), x) for w, x in terms if w and x not in (TRUE, FALSE)]
    total = sum(weight for weight, _ in terms)
    if bound <= 0:
        return
    if bound > total:
        f.add()
        return
    common = gcd(*(weight for weight, _ in terms))
    n, least = total // common, -(-bound // common)
    if least == 1:
        f.add(*(literal for _, literal in terms))
        return
    # python-sat counts the n − least literals that may be false, modulo the root of that.
    if n * (isqrt(n - least) + 4) > _MOST_TOTALIZED:
        binary_at_least(f, binary_sum(f, terms, run), bound)
        return
    repeated = [literal for weight, literal in terms for _ in range(weight // common)]
    run.check()
    encoded = run.shielded(
        lambda: CardEnc.atleast(repeated, least, f.variables, encoding=EncType.kmtotalizer)
    )
    f.variables = max(f.variables, encoded.nv)
    f.extend(encoded.clauses)


def binary_sum(f: Formula, terms: Terms, run: Run) -> list[int]:
    """The bits of the sum, lowest first, by a network of adders."""
    columns: dict[int, deque[int]] = defaultdict(deque)
    for weight, literal in terms:
        run.check(100)
        for place in range(weight.bit_length()):
            if weight >> place & 1 and literal != FALSE:
                columns[place].append(literal)
    bits: list[int] = []
    while len(bits) <= max(columns, default=-1):
        column = columns[len(bits)]
        while len(column) > 1:
            run.check()
            low, carry = _adder(
                f, column.popleft(), column.popleft(), column.popleft() if column else FALSE
            )
            column.append(low)
            columns[len(bits) + 1].append(carry)
        bits.append(column[0] if column else FALSE)
    return bits


def binary_at_least(f: Formula, bits: Sequence[int], bound: int) -> None:
    """Each 1 of `bound` is matched by the same bit, or by a higher one where `bound` has a 0."""
    if bound <= 0:
        return
    bits = [*bits, *[FALSE] * (bound.bit_length() - len(bits))]
    higher: list[int] = []
    for place in reversed(range(len(bits))):
        if bound >> place & 1:
            f.add(bits[place], *higher)
        else:
            higher.append(bits[place])


def _adder(f: Formula, x: int, y: int, z: int) -> tuple[int, int]:
    low, carry = f.new(), f.new()
    for a, b, c in product((1, -1), repeat=3):
        f.add(-a * x, -b * y, -c * z, a * b * c * low)
    for u, v in combinations((x, y, z), 2):
        f.add(-u, -v, carry)
        f.add(u, v, -carry)
    return low, carry

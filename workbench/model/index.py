"""The four indices of Definition 2.11, and each threshold as one linear inequality."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import ClassVar, NamedTuple

from workbench.model.database import Database
from workbench.model.frozen import set_fields
from workbench.model.rule import Counts, Rule
from workbench.model.values import Number, NumberLike, natural, proportion


class Inequality(NamedTuple):
    """a·p − b·q ≥ c in integers, with a, b ≥ 0.

    p rows satisfy body and head, and q rows satisfy the body only.
    """

    a: int
    b: int
    c: int

    @classmethod
    def scaled(cls, a: Number, b: Number, c: Number) -> "Inequality":
        """The same inequality in the smallest integers."""
        scale = lcm(a.denominator, b.denominator)
        common = gcd(int(a * scale), int(b * scale))
        return cls(a * scale // common, b * scale // common, -(-c * scale // common))

    def holds(self, p: int, q: int) -> bool:
        return self.a * p - self.b * q >= self.c


class Index(ABC):
    """A measure ρ of a rule on a database. Call it: `Support()(rule, database)`."""

    name: ClassVar[str]

    def __call__(self, rule: Rule, database: Database) -> Fraction | None:
        return self.value(rule.counts(database))

    @abstractmethod
    def value(self, counts: Counts) -> Fraction | None:
        """The index of a rule with these counts, or None where it is undefined."""

    @abstractmethod
    def _inequalities(self, s: Fraction, m: int) -> list[Inequality]:
        """What ρ ≥ s means on a table of m rows."""

    def _denominator(self, m: int) -> int:
        """No value on a table of m rows has a larger denominator."""
        return m

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Support(Index):
    """|T_B∧H| / |T|."""

    name = "support"

    def value(self, counts: Counts) -> Fraction:
        return Fraction(counts.both, counts.rows)

    def _inequalities(self, s: Fraction, m: int) -> list[Inequality]:
        return [Inequality.scaled(1, 0, s * m)]


@dataclass(frozen=True)
class Confidence(Index):
    """|T_B∧H| / |T_B|. It is undefined, and meets no threshold, if no row satisfies the body."""

    name = "confidence"

    def value(self, counts: Counts) -> Fraction | None:
        return Fraction(counts.both, counts.body) if counts.body else None

    def _inequalities(self, s: Fraction, m: int) -> list[Inequality]:
        return [Inequality.scaled(1 - s, s, 0), Inequality(1, 0, 1)]


@dataclass(frozen=True, init=False)
class Gain(Index):
    """(|T_B∧H| − θ·|T_B|) / |T|, for 0 < θ ≤ 1."""

    name = "gain"
    theta: Fraction

    def __init__(self, theta: NumberLike = "1/2") -> None:
        set_fields(self, theta=proportion(theta, "theta"))

    def value(self, counts: Counts) -> Fraction:
        return (counts.both - self.theta * counts.body) / counts.rows

    def _inequalities(self, s: Fraction, m: int) -> list[Inequality]:
        return [Inequality.scaled(1 - self.theta, self.theta, s * m)]

    def _denominator(self, m: int) -> int:
        return m * self.theta.denominator

    def __str__(self) -> str:
        return f"gain(θ={self.theta})"


@dataclass(frozen=True)
class Laplace(Index):
    """(|T_B∧H| + 1) / (|T_B| + h), for h ≥ 2. A body that no row satisfies scores 1/h."""

    name = "laplace"
    h: int = 2

    def __post_init__(self) -> None:
        set_fields(self, h=natural(self.h, "h", least=2))

    def value(self, counts: Counts) -> Fraction:
        return Fraction(counts.both + 1, counts.body + self.h)

    def _inequalities(self, s: Fraction, m: int) -> list[Inequality]:
        return [Inequality.scaled(1 - s, s, s * self.h - 1)]

    def _denominator(self, m: int) -> int:
        return m + self.h

    def __str__(self) -> str:
        return f"laplace(h={self.h})"


INDICES: dict[str, type[Index]] = {i.name: i for i in (Support, Confidence, Gain, Laplace)}

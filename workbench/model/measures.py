"""What rules are ranked by: the paper's indices, and two that also depend on the head's rows."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from workbench.model.errors import InputError
from workbench.model.index import Confidence, Gain, Index, Laplace
from workbench.model.rule import Counts


@dataclass(frozen=True)
class Leverage:
    """P(B∧H) − P(B)·P(H). For one head, it is gain with θ = P(H)."""

    def __str__(self) -> str:
        return "leverage"


@dataclass(frozen=True)
class Lift:
    """P(H | B) / P(H). For one head, it is confidence on another scale."""

    def __str__(self) -> str:
        return "lift"


Measure: TypeAlias = Leverage | Lift | Index

_BY_NAME: dict[str, type[Leverage | Lift | Confidence | Laplace | Gain]] = {
    "leverage": Leverage,
    "lift": Lift,
    "confidence": Confidence,
    "laplace": Laplace,
    "gain": Gain,
}


def measure_of(by: object) -> Measure:
    if isinstance(by, Leverage | Lift | Confidence | Laplace | Gain):
        return by
    if not isinstance(by, str) or by.lower() not in _BY_NAME:
        raise InputError(f"rules are ranked by {', '.join(_BY_NAME)}; not by {by}")
    return _BY_NAME[by.lower()]()


class Tally(NamedTuple):
    """Of all `rows`, how many satisfy a rule's body, its head, and both. A measure that would
    divide by 0 is None."""

    rows: int
    body: int
    head: int
    both: int

    @property
    def support(self) -> Fraction:
        return Fraction(self.both, self.rows)

    @property
    def confidence(self) -> Fraction | None:
        return Fraction(self.both, self.body) if self.body else None

    @property
    def lift(self) -> Fraction | None:
        expected = self.body * self.head
        return Fraction(self.both * self.rows, expected) if expected else None

    @property
    def leverage(self) -> Fraction:
        return Fraction(self.both * self.rows - self.body * self.head, self.rows**2)

    def value(self, measure: Measure) -> Fraction | None:
        if isinstance(measure, Index):
            return measure.value(Counts(self.rows, self.body, self.both))
        return self.lift if isinstance(measure, Lift) else self.leverage

"""The words in which a problem states its clauses.

A *variable* is anything hashable, such as a node, or `(node, "red")`. A *literal* is a variable or
`Not(variable)`. A *clause* is a list of literals, of which one must be true, or a `Sum`.

>>> wanted = [["tea", "milk"], [Not("tea"), "cup"], at_most(1, ["milk", "cup"])]
>>> first_unmet(wanted, {"tea", "cup"}), first_unmet(wanted, {"tea"})
(None, "one of Not('tea'), 'cup'")
"""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from operator import index
from typing import Any, TypeAlias

from reductions.problems.parts import listed
from workbench import InputError


@dataclass(frozen=True, slots=True)
class Not:
    """The literal that is true where `literal` is false."""

    literal: Hashable

    def __repr__(self) -> str:
        return f"Not({self.literal!r})"


@dataclass(frozen=True)
class Sum:
    """The weights of the true literals add up to between `least` and `most`. None is no limit."""

    literals: tuple[Hashable, ...]
    weights: tuple[int, ...]
    least: int | None
    most: int | None


Clause: TypeAlias = Iterable[Hashable] | Sum


def at_most(k: int, literals: Iterable[Hashable], weights: Iterable[int] | None = None) -> Sum:
    """At most k of the literals are true. With `weights`, each counts for its whole number."""
    return _sum(literals, weights, None, _whole(k))


def at_least(k: int, literals: Iterable[Hashable], weights: Iterable[int] | None = None) -> Sum:
    """As `at_most`."""
    return _sum(literals, weights, _whole(k), None)


def exactly(k: int, literals: Iterable[Hashable], weights: Iterable[int] | None = None) -> Sum:
    """As `at_most`."""
    return _sum(literals, weights, _whole(k), _whole(k))


def variable_and_sign(literal: Hashable) -> tuple[Hashable, bool]:
    sign = True
    while isinstance(literal, Not):
        literal, sign = literal.literal, not sign
    return literal, sign


def collected(clause: Any) -> list[Hashable] | Sum:
    """What a problem has yielded, in a form that can be read twice."""
    if isinstance(clause, Sum):
        return clause
    if isinstance(clause, str) or not isinstance(clause, Iterable):
        raise InputError(f"a clause is a list of literals, so write [{clause!r}]")
    return list(clause)


def first_unmet(clauses: Iterable[Clause], true: Collection[Hashable]) -> str | None:
    """In words, the first clause that fails if just the variables in `true` are true."""

    def holds(literal: Hashable) -> bool:
        variable, sign = variable_and_sign(literal)
        return (variable in true) == sign

    for clause in map(collected, clauses):
        if not isinstance(clause, Sum):
            if not any(map(holds, clause)):
                return f"one of {_names(clause)}"
            continue
        total = sum(w for x, w in zip(clause.literals, clause.weights, strict=True) if holds(x))
        if clause.least is not None and total < clause.least:
            return f"at least {clause.least}, not {total}, from {_names(clause.literals)}"
        if clause.most is not None and total > clause.most:
            return f"at most {clause.most}, not {total}, from {_names(clause.literals)}"
    return None


def _sum(
    literals: Iterable[Hashable], weights: Iterable[int] | None, least: int | None, most: int | None
) -> Sum:
    literals = tuple(literals)
    weights = (1,) * len(literals) if weights is None else tuple(map(_whole, weights))
    if len(weights) != len(literals):
        raise InputError(f"there are {len(literals)} literals, but {len(weights)} weights")
    return Sum(literals, weights, least, most)


def _whole(number: Any) -> int:
    try:
        return index(number)
    except TypeError:
        raise InputError(f"a bound or a weight is a whole number, not {number!r}") from None


def _names(literals: Collection[Hashable]) -> str:
    return listed(map(repr, literals), len(literals))

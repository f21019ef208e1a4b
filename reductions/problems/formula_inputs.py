"""What a problem on formulas inherits: its inputs, and how they shrink.

A formula is a list of clauses, each a tuple of literals: 2 is x2, and −2 is ¬x2.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, permutations, product
from numbers import Integral
from random import Random
from typing import Any, TypeAlias

from reductions.problems.base import is_yes, overrides
from reductions.problems.clauses import Clause, Not, Sum, collected
from reductions.problems.inputs import WithInputs, first_change
from reductions.problems.parts import listed, text_of

Clauses: TypeAlias = Sequence[Sequence[int]]
Assignment: TypeAlias = dict[int, bool]

_SMALL_VARIABLES = (1, 2, 3)
_MOST_CLAUSES = 80


class FormulaProblem(WithInputs):
    """Subclass this for a problem whose instance is a formula, or that and a number. Write
    `clauses`, in which −2 is short for `Not(2)`, or `judge`. The inputs are inherited."""

    certificate, inputs = "assignment", "formulas"
    widths: Collection[int] = (1, 2, 3)
    """How many literals the clauses of an input may have."""

    def certificate_from(self, clauses: Clauses, *number_and_true: Any) -> dict[Any, bool]:
        """A dict from the formula's variables, and the true ones among your own, to their value."""
        return dict.fromkeys(variables_of(clauses), False) | dict.fromkeys(
            number_and_true[-1], True
        )

    def small(self, size: int) -> Iterator[Any]:
        """Every set of clauses on three variables, up to the names of those. `size` counts its
        literals, or its clauses if none may be short."""
        if size == 0:
            return
        possible = [
            tuple(sign * v for sign, v in zip(signs, chosen, strict=True))
            for width in sorted(self.widths)
            for chosen in combinations(_SMALL_VARIABLES, width)
            for signs in product((1, -1), repeat=width)
        ]
        seen = set()
        for clauses in _with_literals(size * min(self.widths), possible):
            if frozenset(map(frozenset, clauses)) not in seen:
                seen |= {_renamed(clauses, names) for names in permutations(_SMALL_VARIABLES)}
                yield from self._instances(clauses, range(len(clauses) + 2))

    def random(self, size: int, rng: Random) -> Iterator[Any]:
        """Two formulas whose answers differ by one clause, or one with each k that is close. The
        variables' numbers have gaps."""
        count = max(*self.widths, 3 + min(size // 4, 3))
        drawn = random_clauses(rng.sample(range(1, count + 4), count), self.widths, rng)
        if self._has_a_number:
            formula = list(islice(drawn, max(size, 1)))
            yield from ((formula, k) for k in self._close_numbers(formula, len(formula) + count))
            return
        clauses: Clauses = list(islice(drawn, _MOST_CLAUSES))
        clauses = self._core(
            clauses[: first_change(lambda m: self.judge(clauses[:m]), len(clauses))]
        )
        yield clauses
        if len(clauses) > 1:
            yield rng.sample(clauses, len(clauses) - 1)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        """Few clauses and many, on `size` variables."""
        widths = [min(max(self.widths), size)]
        for count in (2 * size // 3, 2 * size, 9 * size // 2):
            formula = list(islice(random_clauses(range(1, size + 1), widths, rng), count))
            yield ((formula, 9 * count // 10) if self._has_a_number else formula), None

    def shrink(self, clauses: Clauses, *k: int) -> Iterator[Any]:
        lower = [k[0] - 1] if k and k[0] > 0 else []
        for smaller in self._smaller(clauses):
            yield from self._instances(smaller, [*k, *lower])
        yield from ((clauses, number) for number in lower)

    def invalid(self, clauses: Any, *k: Any) -> str | None:
        if not isinstance(clauses, Collection) or isinstance(clauses, str):
            return f"a list of clauses is expected, not {type(clauses).__name__}"
        for clause in clauses:
            if not isinstance(clause, Collection) or not all(map(_is_literal, clause)):
                return f"the clause {clause!r} is not a tuple of non-zero integers"
            if reason := self._wrong_width(clause):
                return f"the clause {clause!r} {reason}"
        return self._no_number(k)

    def degenerate(self, clauses: Clauses, *k: int) -> bool:
        return len(clauses) < 2 or any(len({abs(x) for x in clause}) < 2 for clause in clauses)

    def describe(self, clauses: Clauses, *k: int) -> list[tuple[str, str]]:
        formula = ("formula", listed(map(clause_text, clauses), len(clauses), " ∧ "))
        return [formula, *zip(self._parts[1:], map(text_of, k), strict=False)]

    def _wrong_width(self, clause: Collection[int]) -> str | None:
        if {len(clause), len(set(clause))}.isdisjoint(self.widths):
            return f"has a length of {len(clause)}, not {' or '.join(map(str, self.widths))}"
        return None

    def _core(self, clauses: Clauses) -> Clauses:
        """Without the clauses that the answer does not need."""
        answer = is_yes(self.judge(clauses))
        for i in reversed(range(len(clauses))):
            fewer = [*clauses[:i], *clauses[i + 1 :]]
            if fewer and is_yes(self.judge(fewer)) == answer:
                clauses = fewer
        return clauses

    def _smaller(self, clauses: Clauses) -> Iterator[Clauses]:
        if len(clauses) > 1:
            for i in range(len(clauses)):
                yield [*clauses[:i], *clauses[i + 1 :]]
        variables = variables_of(clauses)
        # Fixing a literal as true takes out its clauses, and its opposite from the others.
        for true in (sign * v for v in variables for sign in (1, -1)):
            rest = [tuple(x for x in c if x != -true) for c in clauses if true not in c]
            if rest and all(len(clause) in self.widths for clause in rest):
                yield rest
        for i, clause in enumerate(clauses):
            if len(clause) - 1 in self.widths:
                for fewer in combinations(clause, len(clause) - 1):
                    yield [*clauses[:i], fewer, *clauses[i + 1 :]]
        number = {v: i + 1 for i, v in enumerate(variables)}
        if any(v != i for v, i in number.items()):
            yield [tuple(number[x] if x > 0 else -number[-x] for x in c) for c in clauses]

    def _spelt_out(self, clauses: Iterable[Clause]) -> Iterator[Clause]:
        def spelt(literal: Any) -> Hashable:
            if isinstance(literal, Not):
                return Not(spelt(literal.literal))
            if _is_literal(literal):
                return int(literal) if literal > 0 else Not(-int(literal))
            return literal  # type: ignore[no-any-return]

        for clause in map(collected, clauses):
            if isinstance(clause, Sum):
                yield replace(clause, literals=tuple(map(spelt, clause.literals)))
            else:
                yield map(spelt, clause)

    @property
    def _reads_its_certificates(self) -> bool:
        return not overrides(self, FormulaProblem.certificate_from)


def variables_of(clauses: Clauses) -> list[int]:
    return sorted({abs(int(literal)) for clause in clauses for literal in clause})


def random_clauses(
    variables: Sequence[int], widths: Collection[int], rng: Random
) -> Iterator[tuple[int, ...]]:
    """Without end. Longer ones are more likely, since a few short ones would decide the answer."""
    lengths = sorted(widths)
    while True:
        (width,) = rng.choices(lengths, [length**2 for length in lengths])
        yield tuple(rng.choice((v, -v)) for v in rng.sample(variables, width))


def literal_text(literal: int) -> str:
    return f"¬x{-literal}" if literal < 0 else f"x{literal}"


def clause_text(clause: Iterable[int]) -> str:
    return f"({' ∨ '.join(map(literal_text, clause))})"


def _is_literal(literal: object) -> bool:
    if type(literal) is int:  # Much quicker than asking for an Integral.
        return literal != 0
    return isinstance(literal, Integral) and not isinstance(literal, bool) and literal != 0


def _with_literals(size: int, possible: list[tuple[int, ...]]) -> Iterator[list[tuple[int, ...]]]:
    if size == 0:
        yield []
    for i, clause in enumerate(possible):
        if len(clause) <= size:
            for rest in _with_literals(size - len(clause), possible[i + 1 :]):
                yield [clause, *rest]


def _renamed(clauses: Clauses, names: Sequence[int]) -> frozenset[frozenset[int]]:
    return frozenset(
        frozenset(names[x - 1] if x > 0 else -names[-x - 1] for x in clause) for clause in clauses
    )

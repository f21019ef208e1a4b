"""The association rule induction problem (Definition 2.12)."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from workbench.model.database import Database
from workbench.model.errors import InputError
from workbench.model.frozen import Displayable, FrozenMap, set_fields
from workbench.model.index import Index, Inequality
from workbench.model.rule import Counts, Rule, examined
from workbench.model.text import name_text, shape_text
from workbench.model.values import NumberLike, natural, proportion


@dataclass(frozen=True, init=False)
class Problem(Displayable):
    """⟨I, T, ρ, k, s⟩: is there a non-trivial rule R with |R| ≥ k and ρ(R, T) ≥ s?

    Beyond the paper: `also` holds further thresholds that the same rule must meet, `head` pins
    the head to one attribute, `positive` allows only = and ∈, and k may exceed |I| (a NO).
    """

    database: Database
    index: Index
    k: int
    s: Fraction
    also: Mapping[Index, Fraction]
    head: str | None
    positive: bool

    def __init__(
        self,
        database: Database,
        index: Index,
        k: int,
        s: NumberLike,
        also: Mapping[Index, NumberLike] | None = None,
        *,
        head: str | None = None,
        positive: bool = False,
    ) -> None:
        if not isinstance(database, Database):
            raise InputError(
                f"a problem needs a Database, not {type(database).__name__}; "
                "see Database.from_frame, from_rows and from_baskets"
            )
        if not isinstance(also, Mapping | None):
            raise InputError('also must map indices to thresholds, as in {Support(): "1/4"}')
        for given in (index, *(also or ())):
            if not isinstance(given, Index):
                raise InputError(
                    f"an index is Support(), Confidence(), Gain(theta) or Laplace(h), not {given!r}"
                )
        set_fields(
            self,
            database=database,
            index=index,
            k=natural(k, "k", least=1),
            s=proportion(s, f"the {index.name} threshold"),
            also=FrozenMap(
                (i, proportion(t, f"the {i.name} threshold")) for i, t in (also or {}).items()
            ),
            head=None if head is None else database.attribute(str(head)).name,
            positive=bool(positive),
        )

    @property
    def thresholds(self) -> tuple[tuple[Index, Fraction], ...]:
        """Every (ρ, s) that a solution must meet, the main one first."""
        return ((self.index, self.s), *self.also.items())

    @property
    def least_size(self) -> int:
        """The fewest conditions in a solution: k, but a rule has a body and a head."""
        return max(self.k, 2)

    def is_solved_by(self, rule: Rule) -> bool:
        """Does `rule` answer the question? This evaluates the definitions and nothing else."""
        return self.why_not(rule) is None

    def why_not(self, rule: Rule) -> str | None:
        """The reason why `rule` is no solution, or None if it is one."""
        return judged(self, rule)[0]

    def __str__(self) -> str:
        wanted = [f"size ≥ {self.k}", *(f"{index} ≥ {s}" for index, s in self.thresholds)]
        wanted += [f"head on {name_text(self.head)}"] if self.head is not None else []
        wanted += ["only = and ∈"] if self.positive else []
        shape = shape_text(len(self.database), len(self.database.attributes))
        return f"Is there a non-trivial rule with {', '.join(wanted)} in {shape}?"


def judged(problem: Problem, rule: Rule) -> tuple[str | None, Counts | None]:
    """The reason why `rule` is no solution, or None; and its counts, if it came to counting."""
    if rule.size < problem.k:
        return f"it has {rule.size} conditions, fewer than k = {problem.k}", None
    if problem.head is not None and [c.attribute for c in rule.head] != [problem.head]:
        return f"its head is not on {name_text(problem.head)} alone", None
    if problem.positive and (negated := [c for c in rule.conditions if c.negated]):
        return f"{negated[0]} is not positive", None
    counts, trivial = examined(rule, problem.database)
    if trivial:
        return f"it is trivial: every row satisfies {trivial[0]}", counts
    return unmet_threshold(problem, counts), counts


def unmet_threshold(problem: Problem, counts: Counts) -> str | None:
    """The first threshold that a rule with these counts misses, in words, or None."""
    for index, s in problem.thresholds:
        value = index.value(counts)
        if value is None:
            return f"no row satisfies its body, so its {index} is undefined"
        if value < s:
            return f"its {index} is {value}, below {s}"
    return None


def inequalities(problem: Problem) -> list[Inequality]:
    """All thresholds in linear form, so that a solver needs no case for each index."""
    m = len(problem.database)
    return [each for index, s in problem.thresholds for each in index._inequalities(s, m)]

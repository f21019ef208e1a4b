"""Association rules (Definition 2.8) and the counts that every index is made of."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from workbench.model.condition import Condition, bot
from workbench.model.covering import satisfying
from workbench.model.database import Database
from workbench.model.errors import InputError
from workbench.model.evaluation import evaluate
from workbench.model.frozen import Displayable, set_fields
from workbench.model.syntax import condition_from_dict, parse_sides


class Counts(NamedTuple):
    """|T|, |T_B| and |T_B∧H|."""

    rows: int
    body: int
    both: int


@dataclass(frozen=True, init=False, repr=False)
class Rule(Displayable):
    """B ⇒ H: two non-empty conjunctions in which no attribute occurs twice.

    >>> rule = Rule.parse('colour != red & mass in [1, 2.5] => "for sale"')
    >>> print(rule)
    colour ≠ red ∧ mass ∈ [1, 2.5] ⇒ "for sale"
    >>> Rule.parse(str(rule)) == rule, rule.size
    (True, 3)
    """

    body: tuple[Condition, ...]
    head: tuple[Condition, ...]

    def __init__(
        self, body: Condition | Iterable[Condition], head: Condition | Iterable[Condition]
    ) -> None:
        set_fields(self, body=_side(body, "body"), head=_side(head, "head"))
        if len(set(names := self.attributes)) < len(names):
            name = Counter(names).most_common(1)[0][0]
            raise InputError(f"the attribute {name!r} occurs twice in the rule")

    @classmethod
    def parse(cls, text: str) -> "Rule":
        """The rule that prints as `text`. `&`, `=>`, `!=`, `<=`, `>=`, `in` and `not in` serve for
        symbols."""
        return cls(*parse_sides(text))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Rule":
        """The inverse of `to_dict`."""
        match data:
            case {"body": list(body), "head": list(head)}:
                return cls(map(condition_from_dict, body), map(condition_from_dict, head))
        raise InputError('a rule needs a "body" and a "head", each a list of conditions')

    def to_dict(self) -> dict[str, Any]:
        """The rule as JSON data."""
        return {"body": [c.to_dict() for c in self.body], "head": [c.to_dict() for c in self.head]}

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """B ∧ H."""
        return self.body + self.head

    @property
    def attributes(self) -> tuple[str, ...]:
        """att(B ∧ H)."""
        return tuple([condition.attribute for condition in self.body + self.head])

    @property
    def size(self) -> int:
        """|B| + |H|."""
        return len(self.conditions)

    def counts(self, database: Database) -> Counts:
        """How many rows there are, how many satisfy the body, and how many the whole rule."""
        return examined(self, database)[0]

    def covers(self, table: Any) -> Any:
        """Which rows of a database or a frame satisfy the whole rule: an array of truth values, or
        a Series. The table need not have the rule's values, nor baskets its items."""
        return satisfying(self.conditions, table)

    def applies_to(self, table: Any) -> Any:
        """As `covers`, for the body alone. The table need not have the head's column."""
        return satisfying(self.body, table)

    def is_trivial(self, database: Database) -> bool:
        """Definition 2.10: does every row satisfy one of its conditions?"""
        return bool(examined(self, database)[1])

    def bot(self, database: Database) -> "Rule":
        """Definition 3.1, on every condition."""
        return Rule((bot(c, database) for c in self.body), (bot(c, database) for c in self.head))

    def __len__(self) -> int:
        return self.size

    def __str__(self) -> str:
        return f"{' ∧ '.join(map(str, self.body))} ⇒ {' ∧ '.join(map(str, self.head))}"

    def __repr__(self) -> str:
        return f"Rule.parse({str(self)!r})"


def examined(rule: Rule, database: Database) -> tuple[Counts, list[Condition]]:
    """The rule's counts, and its trivial conditions."""
    if not isinstance(database, Database):
        raise InputError(f"expected a Database, not {type(database).__name__}; see its from_frame")
    body, head = evaluate(rule.body, database), evaluate(rule.head, database)
    covered = (int(np.count_nonzero(rows)) for rows in (body.rows, body.rows & head.rows))
    trivial = compress(rule.conditions, body.trivial.tolist() + head.trivial.tolist())
    return Counts(len(database), *covered), list(trivial)


def unchecked_rule(body: tuple[Condition, ...], head: tuple[Condition, ...]) -> Rule:
    """For code that makes very many, and knows them to be well formed."""
    rule = object.__new__(Rule)
    vars(rule).update(body=body, head=head)
    return rule


def _side(side: Condition | Iterable[Condition], name: str) -> tuple[Condition, ...]:
    conditions = tuple(side) if isinstance(side, Iterable) else (side,)
    kinds = set(map(type, conditions))
    if not kinds or not all(issubclass(kind, Condition) for kind in kinds):
        raise InputError(f"a rule's {name} must be one or more conditions")
    return conditions


def brief(rule: Rule, most: int = 6) -> str:
    """The rule as it prints, with the middle of a long body left out."""
    if len(rule.body) <= most:
        return str(rule)
    body = [*rule.body[: most - 2], f"… {len(rule.body) - most + 1:,} more …", rule.body[-1]]
    return f"{' ∧ '.join(map(str, body))} ⇒ {' ∧ '.join(map(str, rule.head))}"

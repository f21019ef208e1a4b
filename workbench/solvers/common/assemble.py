"""From the conditions that a method found to a rule."""

from collections.abc import Sequence

from workbench.model import Condition, Rule


def assemble(conditions: Sequence[Condition], head: str | None) -> Rule:
    """The rule whose head is the condition on `head`, or the last one if any will do."""
    name = conditions[-1].attribute if head is None else head
    return Rule(
        [c for c in conditions if c.attribute != name],
        [c for c in conditions if c.attribute == name],
    )

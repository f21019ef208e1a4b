"""What `top_rules` returns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

from workbench.model.condition import Condition, is_item
from workbench.model.frozen import Displayable
from workbench.model.measures import Measure, Tally
from workbench.model.rule import Counts, Rule
from workbench.model.spreadsheets import csv_text
from workbench.model.text import grid, printable, seconds_text

if TYPE_CHECKING:
    import pandas as pd

USUAL = ("support", "confidence", "lift", "leverage")
_MOST_OTHERS = 8


@dataclass(frozen=True, repr=False)
class RankedRule(Displayable):
    """A rule with its exact measures. `value` is the one that it was ranked `by`. `holdout` is the
    same rule on the rows that were held out. `same_rows` has the other rules that cover the same
    rows, where those count once."""

    rule: Rule
    by: Measure
    tally: Tally
    holdout: "RankedRule | None" = None
    same_rows: "tuple[RankedRule, ...]" = ()

    @property
    def value(self) -> Fraction | None:
        return self.tally.value(self.by)

    @property
    def counts(self) -> Counts:
        return Counts(self.tally.rows, self.tally.body, self.tally.both)

    @property
    def support(self) -> Fraction:
        return self.tally.support

    @property
    def confidence(self) -> Fraction | None:
        return self.tally.confidence

    @property
    def lift(self) -> Fraction | None:
        return self.tally.lift

    @property
    def leverage(self) -> Fraction:
        return self.tally.leverage

    def covers(self, table: Any) -> Any:
        """As `Rule.covers`."""
        return self.rule.covers(table)

    def applies_to(self, table: Any) -> Any:
        """As `Rule.applies_to`."""
        return self.rule.applies_to(table)

    def to_dict(self) -> dict[str, Any]:
        """As JSON data. Values are fractions, as text."""
        return (
            {"rule": self.rule.to_dict(), "text": str(self.rule)}
            | self._numbers()
            | {"holdout": None if self.holdout is None else self.holdout._numbers()}
            | ({"same_rows": [each.to_dict() for each in self.same_rows]} if self.same_rows else {})
        )

    def _numbers(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in ("value", *USUAL)}
        texts = {name: None if value is None else str(value) for name, value in values.items()}
        return {**texts, "counts": self.counts._asdict(), "head_rows": self.tally.head}

    def __str__(self) -> str:
        rows = f"{self.tally.both:,} of {self.tally.body:,} rows"
        return f"{self.rule} ({rows}, {self.by} {rounded(self.value)})"

    def __repr__(self) -> str:
        return f"<{self}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class TopRules(Displayable, Sequence[RankedRule]):
    """The rules, best first. `optimal` says that the search was completed, and no rule has a value
    above `bound`. `held_out` has the positions of the rows that the search did not see."""

    rules: tuple[RankedRule, ...]
    by: Measure
    optimal: bool
    bound: Fraction | None
    rows: int
    seconds: float
    notes: tuple[str, ...] = ()
    held_out: tuple[int, ...] = field(default=(), compare=False)
    distinct: bool = False

    @overload
    def __getitem__(self, i: int) -> RankedRule: ...
    @overload
    def __getitem__(self, i: slice) -> Sequence[RankedRule]: ...
    def __getitem__(self, i: int | slice) -> RankedRule | Sequence[RankedRule]:
        return self.rules[i]

    def __len__(self) -> int:
        return len(self.rules)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {
            "optimal": self.optimal,
            "by": str(self.by),
            "bound": None if self.bound is None else str(self.bound),
            "rows": self.rows,
            "held_out_rows": len(self.held_out),
            "seconds": round(self.seconds, 6),
            "rules": [each.to_dict() for each in self.rules],
            "notes": list(self.notes),
        }

    def to_frame(self) -> "pd.DataFrame":
        """With the columns of mlxtend's `association_rules`, as floats; then the rule itself."""
        import pandas as pd

        names, lines = self._records()
        return pd.DataFrame(lines, columns=names)

    def to_csv(self) -> str:
        """The frame's columns as text. The sides and the rule are in the form that parses back."""
        names, lines = self._records()
        rows: list[list[Any]] = [names]
        for each, (_, _, *rest) in zip(self.rules, lines, strict=True):
            rows.append([*map(side_text, (each.rule.body, each.rule.head)), *map(_cell, rest)])
        return csv_text(rows)

    def _records(self) -> tuple[list[str], list[list[Any]]]:
        measures = measures_of(self)
        names = ["antecedents", "consequents", "antecedent support", "consequent support"]
        names += [*USUAL, "conviction", *measures[len(USUAL) :], "rows"]
        if self.held_out:
            names += [f"holdout {name}" for name in measures]

        def line(each: RankedRule) -> Iterator[Any]:
            rows, body, head, both = each.tally
            yield from (frozenset(map(_item, side)) for side in (each.rule.body, each.rule.head))
            values = list(map(_float, values_of(each, measures)))
            conviction = (rows - head) * body / (rows * (body - both)) if body > both else math.inf
            yield from (body / rows, head / rows, *values[: len(USUAL)], conviction)
            yield from (*values[len(USUAL) :], both)
            yield from map(_float, values_of(each.holdout, measures) if each.holdout else ())
            yield each.rule
            if self.distinct:
                yield tuple(other.rule for other in each.same_rows)

        names += ["rule", "same rows"] if self.distinct else ["rule"]
        return names, [list(line(each)) for each in self.rules]

    def __str__(self) -> str:
        lines = [headline(self)]
        if self.rules:
            header, *numbers = columns_of(self)
            top, *aligned = grid([header, *numbers]).split("\n")
            lines.append(f"{top}  rule")
            for figures, each in zip(aligned, self.rules, strict=True):
                lines.append(f"{figures}  {printable(str(each.rule))}")
                lines += [f"{'same rows:':>{len(top)}}  {text}" for text in _others(each)]
        return "\n".join([*lines, *(f"note: {printable(note)}" for note in self.notes)])

    __repr__ = __str__


def _others(each: RankedRule) -> list[str]:
    texts = [printable(str(other.rule)) for other in each.same_rows]
    if len(texts) > _MOST_OTHERS + 1:
        return [*texts[:_MOST_OTHERS], f"… and {len(texts) - _MOST_OTHERS:,} more; JSON lists all"]
    return texts


def headline(top: TopRules) -> str:
    n, rest = len(top), len(top.held_out)
    what = "No rule" if n == 0 else "The best rule" if n == 1 else f"The best {n:,} rules"
    if top.distinct and n > 1:
        what = f"The best {n:,} distinct rules"
    what += "" if top.optimal else " so far"
    rows = f"{top.rows:,} rows"
    if rest:
        rows += f", with {rest:,} more held out"
    proof = "proved" if top.optimal else "not proved"
    return f"{what} by {top.by}, on {rows} ({proof}, {seconds_text(top.seconds)})"


def measures_of(top: TopRules) -> list[str]:
    """The usual four, and the one ranked by if it is another."""
    return list(dict.fromkeys([*USUAL, getattr(top.by, "name", str(top.by))]))


def values_of(each: RankedRule, measures: Sequence[str]) -> list[Fraction | None]:
    return [getattr(each, name if name in USUAL else "value") for name in measures]


def columns_of(top: TopRules) -> list[list[str]]:
    """A header and a line for each rule, without the rule itself."""
    measures, by = measures_of(top), getattr(top.by, "name", str(top.by))
    held = list(dict.fromkeys(["confidence", by]))

    def cells(each: RankedRule | None, names: list[str]) -> list[str]:
        if each is None:
            return []
        rows = f"{each.tally.both:,} of {each.tally.body:,}"
        return [rows, *map(rounded, values_of(each, names))]

    header = ["rows", *measures]
    if top.held_out:
        header += ["held out", *(f"its {n}" for n in held)]
    return [header, *(cells(each, measures) + cells(each.holdout, held) for each in top.rules)]


def rounded(value: Fraction | None) -> str:
    """Three decimals, or more where two digits would not show."""
    if value is None:
        return "–"
    places = 3 if value == 0 else max(3, 1 - math.floor(math.log10(abs(value))))
    return f"{float(value):.{places}f}"


def side_text(conditions: Sequence[Condition]) -> str:
    return " ∧ ".join(map(str, conditions))


def _item(condition: Condition) -> str:
    return condition.attribute if is_item(condition) else str(condition)


def _float(value: Fraction | None) -> float:
    return math.nan if value is None else float(value)


def _cell(value: Any) -> Any:
    if isinstance(value, tuple):
        return "\n".join(map(str, value))
    if isinstance(value, float) and math.isnan(value):
        return None
    return str(value) if isinstance(value, Rule) else value

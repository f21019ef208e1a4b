"""What a solver returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from workbench.model.frozen import Displayable, FrozenMap
from workbench.model.index import Index
from workbench.model.proof import Proof
from workbench.model.rule import Counts, Rule
from workbench.model.text import grid, seconds_text

Verdict = Literal["yes", "no", "unknown"]


@dataclass(frozen=True, kw_only=True)
class Answer(Displayable):
    """A verdict and, on "yes", a rule that has been checked against the definitions.

    `value` is the rule's `index`. Only `best` and `longest` set `optimal`, and `bound`: a proved
    upper limit on the value or the size. `stats` holds the method's own counts, which are the same
    on any machine. `proof` backs a certified "no".
    """

    verdict: Verdict
    method: str
    seconds: float
    index: Index
    rule: Rule | None = None
    counts: Counts | None = None
    optimal: bool | None = None
    bound: Fraction | int | None = None
    proof: Proof | None = None
    stats: Mapping[str, int] = field(default_factory=FrozenMap)
    notes: tuple[str, ...] = ()
    also: tuple[Index, ...] = ()

    @property
    def size(self) -> int | None:
        """The rule's number of conditions."""
        return None if self.rule is None else self.rule.size

    @property
    def value(self) -> Fraction | None:
        """The rule's index, exactly."""
        return None if self.counts is None else self.index.value(self.counts)

    @property
    def values(self) -> dict[Index, Fraction | None]:
        """The rule's value for `index`, and for each that was `also` given a threshold."""
        counts = self.counts
        return {} if counts is None else {i: i.value(counts) for i in (self.index, *self.also)}

    @property
    def covers_no_row(self) -> bool:
        """Is this a rule that no row satisfies? Only laplace with s ≤ 1/h accepts one."""
        return self.counts is not None and self.counts.both == 0

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        data = {
            "verdict": self.verdict,
            "method": self.method,
            "seconds": round(self.seconds, 6),
            "size": self.size,
            "value": None if self.value is None else str(self.value),
            "values": {str(index): str(value) for index, value in self.values.items()},
            "counts": None if self.counts is None else self.counts._asdict(),
            "rule": None if self.rule is None else self.rule.to_dict(),
            "covers_no_row": self.covers_no_row,
            "stats": dict(self.stats),
            "notes": list(self.notes),
        }
        if self.optimal is not None:
            data["optimal"] = self.optimal
            data["bound"] = str(self.bound) if isinstance(self.bound, Fraction) else self.bound
        if self.proof is not None:
            data["proof"] = self.proof.to_dict()
        return data

    def __bool__(self) -> bool:
        raise TypeError('an answer can be "yes", "no" or "unknown": test answer.verdict')

    def __str__(self) -> str:
        return grid(facts(self), align="<")


def approximately(number: Fraction | int) -> str:
    return f"{number.numerator:,}" if number.denominator == 1 else f"{number} ≈ {float(number):.4g}"


def facts(answer: Answer) -> list[tuple[str, str]]:
    """The answer as labelled lines, for the terminal and the notebook alike."""
    lines = [("verdict", answer.verdict.upper())]
    if answer.counts is not None and answer.value is not None:
        rows, body, both = answer.counts
        lines += [
            ("rule", str(answer.rule)),
            ("size", str(answer.size)),
            *((str(i), approximately(v)) for i, v in answer.values.items() if v is not None),
            ("rows", f"{both:,} satisfy the rule and {body:,} its body, of {rows:,}"),
        ]
        if answer.optimal is not None:
            lines.append(("optimal", "proved" if answer.optimal else "not proved"))
    if answer.bound is not None and not answer.optimal:
        what = answer.index if isinstance(answer.bound, Fraction) else "size"
        lines.append(("bound", f"no such rule has a {what} above {approximately(answer.bound)}"))
    if answer.proof is not None:
        lines.append(("proof", str(answer.proof)))
    lines.append(("method", f"{answer.method}, {seconds_text(answer.seconds)}"))
    return lines + [("note", note) for note in answer.notes]

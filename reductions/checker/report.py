"""What the checker found."""

from collections.abc import Mapping
from dataclasses import dataclass
from textwrap import indent
from typing import Any, Literal

from reductions.graphs import Graph
from workbench import Problem, Rule
from workbench.formats.instance import label_to_json, problem_to_dict
from workbench.model.frozen import Displayable
from workbench.model.text import grid, printable

OBLIGATIONS = {
    "valid-instance": "the instance is valid, and of the kind claimed",
    "yes-to-yes": "YES maps to YES",
    "no-to-no": "NO maps to NO",
    "clique-to-rule": "a clique maps to a solving rule",
    "rule-to-clique": "every solving rule maps to a clique",
    "database-to-graph": "the database maps back to the graph",
    "size": "rows and attributes match the size formula",
}
"""The gravest first."""


@dataclass(frozen=True)
class Counterexample(Displayable):
    """An input on which an obligation breaks, with the problem and the rule if it got that far."""

    obligation: str
    message: str
    graph: Graph
    k: int
    problem: Problem | None
    rule: Rule | None

    def to_dict(self) -> dict[str, Any]:
        """As JSON data."""
        return {
            "obligation": self.obligation,
            "message": self.message,
            "nodes": [label_to_json(node) for node in self.graph],
            "edges": [[label_to_json(u), label_to_json(v)] for u, v in self.graph.edges()],
            "k": self.k,
            "problem": None if self.problem is None else problem_to_dict(self.problem),
            "rule": None if self.rule is None else self.rule.to_dict(),
        }

    def __str__(self) -> str:
        text = grid([(label, printable(fact)) for label, fact in evidence(self)], align="<")
        return text if self.problem is None else f"{text}\n\n{self.problem.database}"


def evidence(c: Counterexample) -> list[tuple[str, str]]:
    lines = [
        ("broken", f"{c.obligation}: {c.message}"),
        ("nodes", ", ".join(map(repr, c.graph)) or "none"),
        ("edges", ", ".join(f"{u!r}–{v!r}" for u, v in c.graph.edges()) or "none"),
        ("k", str(c.k)),
    ]
    return lines + [(n, str(x)) for n, x in [("problem", c.problem), ("rule", c.rule)] if x]


@dataclass(frozen=True, kw_only=True, repr=False)
class Report(Displayable):
    """`yes` and `no` count the cases by networkx's verdict, and `skipped` those outside the
    reduction's assumptions. `rules` solving rules were mapped back; in `enumerated` of the YES
    cases these were all that there are, up to spelling. `obligations` maps each to "passed",
    "failed", "not checked", or "held so far" if the check ended early. `counterexamples` has one
    for each that failed, the gravest first.
    """

    reduction: str
    graphs: int
    yes: int
    no: int
    skipped: int
    rules: int
    enumerated: int
    timed_out: bool
    obligations: Mapping[str, str]
    counterexamples: tuple[Counterexample, ...]
    seconds: float

    @property
    def status(self) -> Literal["passed", "failed", "inconclusive"]:
        """A check that ran out of time, or saw no YES or no NO case, is no pass."""
        if self.counterexamples:
            return "failed"
        return "passed" if self.yes and self.no and not self.timed_out else "inconclusive"

    @property
    def ok(self) -> bool:
        return self.status == "passed"

    @property
    def counterexample(self) -> Counterexample | None:
        """The gravest one, shrunk until no node or edge can go."""
        return self.counterexamples[0] if self.counterexamples else None

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        found = [c.to_dict() for c in self.counterexamples]
        return {"ok": self.ok, "status": self.status, **vars(self)} | {
            "obligations": dict(self.obligations),
            "counterexample": found[0] if found else None,
            "counterexamples": found,
        }

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Report: {headline(self)}>"

    def __str__(self) -> str:
        lines = [(status, name, OBLIGATIONS[name]) for name, status in self.obligations.items()]
        parts = [f"{headline(self)}\n{indent(grid(lines, align='<'), '  ')}"]
        parts += [f"Smallest counterexample\n{indent(str(c), '  ')}" for c in self.counterexamples]
        return "\n\n".join(parts)


def headline(r: Report) -> str:
    why = ""
    if r.status == "inconclusive":
        why = (
            " (time ran out)" if r.timed_out else f" (no {'NO' if r.yes else 'YES'} case was seen)"
        )
    counts = [f"{r.graphs:,} graphs", f"{r.yes:,} YES", f"{r.no:,} NO"]
    counts += [f"{r.skipped:,} outside its assumptions"] * bool(r.skipped)
    counts += [f"{r.rules:,} rules mapped back"] * bool(r.rules)
    return (
        f"{printable(r.reduction)}: {r.status.upper()}{why}; {', '.join(counts)}; {r.seconds:.1f} s"
    )

"""An input on which a reduction fails, with what it became."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from reductions.problems.base import DecisionProblem, Parts
from reductions.problems.keys import key_text
from reductions.problems.parts import data_of, first_of, graph_and_number, tables_in, text_of
from reductions.problems.registry import as_problem
from reductions.problems.simple_graphs import Graph
from workbench import Problem, Rule
from workbench.model.frozen import Displayable, FrozenMap
from workbench.model.text import grid, printable


class End(NamedTuple):
    """One end of a counterexample: the input, or what it became. `instance` is a tuple of the
    arguments of the problem's `judge`, such as a graph and k."""

    problem: DecisionProblem
    instance: Parts
    certificate: Any = None

    def lines(self) -> list[tuple[str, str]]:
        """For a report: each a label and a text."""
        lines = list(self.problem.describe(*self.instance))
        if self.certificate is not None:
            text = text_of(self.certificate) + self.problem._certificate_remark
            lines.append((self.problem.certificate, text))
        return [(str(label), str(text)) for label, text in lines]

    def to_dict(self) -> dict[str, Any]:
        return {
            "problem": self.problem.name,
            "instance": data_of(self.problem._named(self.instance)),
            "certificate": data_of(self.certificate),
        }


@dataclass(frozen=True, repr=False)
class Counterexample(Displayable):
    """An input on which an obligation breaks. `source` has the input, and `target` what it became,
    if it got that far. `key` says what the target's columns stand for.

    `graph` and `k`, and `problem` and `rule`, repeat those ends where they are of these kinds.
    """

    obligation: str
    message: str
    graph: Graph | None
    k: int | None
    problem: Problem | None
    rule: Rule | None
    source: End | None = None
    target: End | None = None
    key: Mapping[str, str] = FrozenMap()
    _guessed_key: str = ""
    """The key in words, if it is only a guess."""

    def to_dict(self) -> dict[str, Any]:
        """As JSON data."""
        source, *target = (end.to_dict() for end in ends_of(self))
        return {
            "obligation": self.obligation,
            "message": self.message,
            **(data_of(self.graph) or {"nodes": None, "edges": None}),
            **{name: data_of(getattr(self, name)) for name in ("k", "problem", "rule")},
            "source": source,
            "target": target[0] if target else None,
            "key": dict(self.key),
        }

    def __repr__(self) -> str:
        return printable(f"<Counterexample to {self.obligation}: {self.message}>")

    def __str__(self) -> str:
        lines = [("broken", f"{self.obligation}: {self.message}")]
        ends = ends_of(self)
        for heading, end in zip(("input", "became"), ends, strict=False):
            lines += [(heading, end.problem.name), *((f"  {a}", b) for a, b in end.lines())]
        if self.key:
            lines.append(("  key", self._guessed_key or key_text(self.key)))
        text = grid([(printable(a), printable(b)) for a, b in lines], align="<")
        tables = [table for end in ends for table in tables_in(end.instance)]
        return "\n\n".join([text, *tables])


def counterexample(
    obligation: str, message: str, source: End, target: End | None = None
) -> Counterexample:
    graph, k = graph_and_number(source.instance)
    found = Counterexample(obligation, message, graph, k, None, None, source, target)
    if target is None:
        return found
    key = target.problem._key(target.instance, source.instance)
    return replace(
        found,
        problem=first_of(Problem, target.instance),
        rule=first_of(Rule, [target.certificate]),
        key=FrozenMap(key.marked()),
        _guessed_key=key.as_a_guess(),
    )


def ends_of(c: Counterexample) -> list[End]:
    """The input, and what it became if it got that far."""
    source, target = c.source, c.target
    if source is None:  # It was made without its ends, or pickled before there were any.
        source = End(as_problem("clique"), (c.graph, c.k))
        if c.problem is not None:
            target = End(as_problem("rule"), (c.problem,), c.rule)
    return [source] if target is None else [source, target]

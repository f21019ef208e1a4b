"""An input on which a reduction fails, with what it became."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx

from reductions.problems.base import DecisionProblem, Parts
from reductions.problems.parts import data_of, listed, text_of
from reductions.problems.registry import as_problem
from reductions.problems.simple_graphs import Graph
from workbench import Problem, Rule
from workbench.model.frozen import Displayable, FrozenMap
from workbench.model.text import grid, printable


class End(NamedTuple):
    """One end of a counterexample. `instance` is a tuple of the parts."""

    problem: DecisionProblem
    instance: Parts
    certificate: Any = None

    def lines(self) -> list[tuple[str, str]]:
        lines = list(self.problem.describe(*self.instance))
        if self.certificate is not None:
            lines.append((self.problem.certificate, text_of(self.certificate)))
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
        lines += [("  key", key_text(self.key))] * bool(self.key)
        tables = [str(p.database) for end in ends for p in end.instance if isinstance(p, Problem)]
        text = grid([(printable(a), printable(b)) for a, b in lines], align="<")
        return "\n\n".join([text, *tables])


def counterexample(
    obligation: str,
    message: str,
    source: End,
    target: End | None = None,
    key: Mapping[str, str] = FrozenMap(),
) -> Counterexample:
    def first(kind: type, among: Any) -> Any:
        return next((each for each in among if isinstance(each, kind)), None)

    graph = first(nx.Graph, source.instance)
    return Counterexample(
        obligation,
        message,
        graph,
        None if graph is None else first(int, source.instance),
        first(Problem, target.instance if target else ()),
        first(Rule, [target.certificate] if target else ()),
        source,
        target,
        FrozenMap(key),
    )


def ends_of(c: Counterexample) -> list[End]:
    if c.source is not None:
        return [c.source] if c.target is None else [c.source, c.target]
    # One that was made without its ends, or pickled before there were any.
    source = End(as_problem("clique"), (c.graph, c.k))
    return [source, *[End(as_problem("rule"), (c.problem,), c.rule)] * (c.problem is not None)]


def key_text(key: Mapping[str, str]) -> str:
    """A meaning that ends in a question mark is a guess from the column's place."""
    pairs = (f"{name} is {meaning.removesuffix('?')}" for name, meaning in key.items())
    guessed = any(meaning.endswith("?") for meaning in key.values())
    return listed(pairs, len(key), "; ") + ", if the columns are in the nodes' order" * guessed

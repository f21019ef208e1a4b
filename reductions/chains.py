"""Reductions one after another, with their certificates."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import networkx as nx

from reductions.karp import KarpReduction
from reductions.links import Link, link_of, mapped, resolved
from reductions.problems.base import DecisionProblem, Parts
from reductions.problems.parts import copied
from reductions.problems.registry import as_problem, provides
from reductions.problems.simple_graphs import Graph
from reductions.registry import NAMES, TEXTBOOK, get
from workbench import InputError


class Chain(KarpReduction):
    """What `compose` returns. `verify` checks each link, and the whole."""

    def __init__(self, links: Sequence[Link]) -> None:
        self._links = tuple(part for link in links for part in link.parts or [link])
        self.source, self.target = links[0].source, links[-1].target

    @property
    def name(self) -> str:
        return " then ".join(link.name for link in self._links)

    def construct(self, *instance: Any) -> Any:
        *_, (last, given) = self._stages(instance)
        built = _built(last, given)
        return built if len(built) > 1 else built[0]

    def forward(self, *instance_and_certificate: Any) -> Any:
        *instance, certificate = instance_and_certificate
        stages = list(self._stages(tuple(instance)))
        _require_valid(self.source, stages[0][1], certificate)
        for link, given in stages:
            certificate = mapped(_required(link, "forward"), *given, certificate)
        return certificate

    def backward(self, *instance_and_certificate: Any) -> Any:
        *instance, certificate = instance_and_certificate
        if certificate is None:
            raise InputError(f"expected a {self.target.certificate}; a NO has none to map back")
        for link, given in reversed(list(self._stages(tuple(instance)))):
            certificate = mapped(_required(link, "backward"), *given, certificate)
        return certificate

    def assumes(self, *instance: Any) -> bool:
        waiting = sum(link.assumes is not None for link in self._links)
        stages = self._stages(instance)
        while waiting:
            link, given = next(stages)
            if link.assumes is not None:
                if not link.assumes(*map(copied, given)):
                    return False
                waiting -= 1
        return True

    def __repr__(self) -> str:
        problems = [self.source.name, *(link.target.name for link in self._links)]
        return f"<{' → '.join(problems)}, by {self.name}>"

    def _stages(self, instance: Parts) -> Iterator[tuple[Link, Parts]]:
        """Each link with its input, which is built only when it is asked for."""
        try:
            instance = self.source._instance(instance if len(instance) != 1 else instance[0])
        except InputError as error:
            raise InputError(f"this is no instance of {self.source.name}: {error}") from None
        yield self._links[0], instance
        for before, link in pairwise(self._links):
            instance = _built(before, instance)
            yield link, instance


def compose(*steps: Any, source: Any = None, target: Any = None) -> KarpReduction:
    """The reductions one after another, as one. Each is given as to `verify`.

    A plain function takes its two problems from its neighbours, or from `source` and `target`.

    >>> from workbench import solve
    >>> chain, formula = compose("3-sat-to-clique", "3.4"), [(1, 2), (-1, 2), (-1, -2)]
    >>> chain.backward(formula, solve(chain.construct(formula)).rule)
    {1: False, 2: True}
    """
    if not steps:
        raise InputError("compose needs at least one reduction")
    given = [resolved(step) for step in steps]
    ends = [source]
    for before, after in pairwise(given):
        ends.append(getattr(before, "target", getattr(after, "source", None)))
        if ends[-1] is None:
            raise InputError(
                f"which problem lies between {link_of(before).name} and {link_of(after).name}? "
                "Give it with --via, or in Python as compose(compose(first, target=…), second)"
            )
    links = [
        link_of(each, None if i and hasattr(each, "source") else start, end)
        for i, (each, start, end) in enumerate(zip(given, ends, [*ends[1:], target], strict=True))
    ]
    for a, b in pairwise(links):
        if a.target.name != b.source.name:
            raise InputError(
                f"{a.name} ends at {a.target.name}, but {b.name} starts at {b.source.name}"
            )
    return Chain(links)


def route(source: str, target: str) -> KarpReduction:
    """The shortest chain of shipped reductions from one problem to another, as `compose` gives it.

    >>> route("sat", "rule")
    <sat → 3-sat → clique → rule, by sat-to-3-sat then 3-sat-to-clique then 3.1>
    """
    start, end = as_problem(source).name, as_problem(target).name
    if start == end:
        raise InputError(f"a route needs two different problems, and both are {start}")
    shipped = reduction_map()
    paths = nx.shortest_path(shipped, start) if start in shipped else {start: [start]}
    if end not in paths:
        reached = ", ".join(name for name in paths if name != start) or "no other problem"
        raise InputError(f"no shipped reductions lead from {start} to {end}; they reach {reached}")
    return compose(*(shipped.edges[step]["name"] for step in pairwise(paths[end])))


def reduction_map() -> Graph:
    """An arc for each shipped reduction, with its `name`. The first theorem stands for all."""
    shipped = nx.DiGraph()
    for reduction in map(get, [*TEXTBOOK, NAMES[0]]):
        shipped.add_edge(reduction.source, reduction.target, name=reduction.name)
    return shipped


def with_ends(given: Any, source: Any, target: Any) -> Any:
    """A chain's first and last links must know of other ends too. Anything else stays as it is."""
    if not isinstance(given, Chain):
        return given
    links = list(given._links)
    links[0] = replace(links[0], source=as_problem(links[0].source if source is None else source))
    links[-1] = replace(
        links[-1], target=as_problem(links[-1].target if target is None else target)
    )
    return Chain(links)


def _built(link: Link, given: Parts) -> Parts:
    built = link.construct(*map(copied, given))
    try:
        return link.target._instance(built)
    except InputError as error:
        raise InputError(f"{link.name} made no instance of {link.target.name}: {error}") from None


def _required(link: Link, way: str) -> Any:
    if getattr(link, way) is None:
        raise InputError(f"{link.name} has no `{way}`, so the chain cannot map certificates")
    return getattr(link, way)


def _require_valid(problem: DecisionProblem, instance: Parts, certificate: Any) -> None:
    if provides(problem, DecisionProblem.check) and not problem.check(*instance, certificate):
        reason = problem.why_not(*instance, certificate) or "it fails the problem's check"
        raise InputError(f"the {problem.certificate} does not show a YES: {reason}")

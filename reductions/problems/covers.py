"""DOMINATING SET and SET COVER."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence, Set
from itertools import combinations, combinations_with_replacement
from numbers import Integral
from random import Random
from typing import Any, TypeAlias

import networkx as nx

from reductions.problems.base import DecisionProblem
from reductions.problems.clauses import Clause, at_most
from reductions.problems.graph_inputs import GraphProblem, not_nodes
from reductions.problems.inputs import first_change
from reductions.problems.parts import listed, not_positions
from reductions.problems.simple_graphs import Graph, Node

Sets: TypeAlias = Sequence[Collection[Hashable]]
Cover: TypeAlias = tuple[set[int], list[set[int]], int]

_LARGEST_LISTED, _MOST_LISTED_SETS = 3, 3


class DominatingSet(GraphProblem):
    """Has the graph at most k nodes such that every other node is joined to one of them?"""

    name, certificate = "dominating-set", "dominating set"
    _marked_ends = 1

    def clauses(self, graph: Graph, k: int) -> Iterator[Clause]:
        yield at_most(k, graph)
        for node in graph:
            yield [node, *graph[node]]

    def why_not(self, graph: Graph, k: int, nodes: Collection[Node]) -> str | None:
        if reason := not_nodes(graph, nodes):
            return reason
        if len(nodes) > k:
            return f"it has {len(nodes)} nodes, more than k = {k}"
        chosen = set(nodes)
        alone = (v for v in graph if v not in chosen and chosen.isdisjoint(graph[v]))
        return next((f"it has neither {v!r} nor a neighbour of it" for v in alone), None)

    def large(self, size: int, rng: Random) -> Iterator[tuple[Any, Any]]:
        # No node dominates more than 4. It takes a little over a quarter of them.
        cubic = nx.random_regular_graph(3, size // 2 * 2, seed=rng)
        yield (cubic, size * 13 // 50), None
        yield (cubic, (len(cubic) - 1) // 4), False

        graph, planted = (
            nx.gnm_random_graph(size, size, seed=rng),
            rng.sample(range(size), size // 4),
        )
        graph.add_edges_from((v, rng.choice(planted)) for v in range(size) if v not in planted)
        yield (graph, len(planted)), planted

    def _every_k(self, graph: Graph) -> Iterator[int]:
        return iter(range(len(graph) + 1))


class SetCover(DecisionProblem):
    """Do at most k of the list of sets hold every element of the universe?

    A certificate lists their positions. A map may also give the sets themselves.
    """

    name, certificate, most_small = "set-cover", "selection", None

    def clauses(self, universe: Collection[Hashable], sets: Sets, k: int) -> Iterator[Clause]:
        yield at_most(k, range(len(sets)))
        holding: dict[Hashable, list[int]] = {element: [] for element in universe}
        for position, members in enumerate(sets):
            for element in members:
                if element in holding:
                    holding[element].append(position)
        yield from holding.values()

    def why_not(
        self, universe: Collection[Hashable], sets: Sets, k: int, chosen: Any
    ) -> str | None:
        if isinstance(chosen, Collection) and all(isinstance(each, Set | list) for each in chosen):
            known = {frozenset(members): i for i, members in enumerate(sets)}
            if stranger := [each for each in chosen if frozenset(each) not in known]:
                return f"{stranger[0]!r} is not one of the sets"
            chosen = {known[frozenset(each)] for each in chosen}
        if reason := not_positions(chosen, len(sets), "sets"):
            return reason
        if len(chosen) > k:
            return f"it has {len(chosen)} sets, more than k = {k}"
        covered = {element for position in chosen for element in sets[position]}
        return next((f"it misses {x!r}" for x in universe if x not in covered), None)

    def small(self, size: int) -> Iterator[Cover]:
        """The elements 0, …, `size` − 1, with every list of up to three sets, and every k."""
        if not self._lists(size):
            yield from super().small(size)
            return
        subsets = [c for count in range(size + 1) for c in combinations(range(size), count)]
        for count in range(_MOST_LISTED_SETS + 1):
            for sets in combinations_with_replacement(subsets, count):
                yield from ((set(range(size)), list(map(set, sets)), k) for k in range(count + 2))

    def random(self, size: int, rng: Random) -> Iterator[Cover]:
        """With each k that is close. Now and then an element is in no set."""
        universe, density = set(range(size)), rng.choice([0.2, 0.35, 0.5])
        count = rng.randint(size // 2 + 1, size + 1)
        sets = [{x for x in universe if rng.random() < density} for _ in range(count)]
        if rng.random() < 0.85:
            for element in universe.difference(*sets):
                rng.choice(sets).add(element)
        enough = first_change(lambda k: self.judge(universe, sets, k), count)
        yield from ((universe, sets, k) for k in (enough - 1, enough))

    def large(self, size: int, rng: Random) -> Iterator[tuple[Cover, Any]]:
        universe, k = set(range(size)), (size + 3) // 4
        sets = [{x % size, *rng.sample(range(size), 3)} for x in range(2 * size)]
        yield (universe, sets, k + size // 30), None
        yield (universe, sets, k - 1), False  # No set has over four elements.

        order, planted = rng.sample(range(size), size), sorted(rng.sample(range(len(sets)), k))
        sets = list(sets)
        for i, position in enumerate(planted):
            sets[position] = set(order[i::k])
        yield (universe, sets, k), planted

    def shrink(self, universe: Collection[int], sets: Sets, k: int) -> Iterator[Any]:
        sizes = [k, k - 1] if k > 0 else [k]
        for i in range(len(sets)):
            yield from ((universe, [*sets[:i], *sets[i + 1 :]], size) for size in sizes)
        for dropped in universe:
            number = {x: i for i, x in enumerate(x for x in universe if x != dropped)}
            fewer = [{n for x, n in number.items() if x in members} for members in sets]
            yield from ((set(number.values()), fewer, size) for size in sizes)
        yield from ((universe, sets, size) for size in sizes[1:])
        for i, members in enumerate(sets):
            for element in members:
                yield universe, [*sets[:i], set(members) - {element}, *sets[i + 1 :]], k

    def invalid(self, universe: Any, sets: Any, k: Any) -> str | None:
        if not isinstance(universe, Collection) or isinstance(universe, str):
            return f"the universe is a collection of elements, not {type(universe).__name__}"
        if not isinstance(sets, Sequence) or isinstance(sets, str | Mapping):
            return f"a list of sets is expected, not {type(sets).__name__}"
        for members in (universe, *sets):
            if not isinstance(members, Collection):
                return f"{members!r} is among the sets, and is no collection of elements"
            for element in members:
                if not isinstance(element, Hashable):
                    return f"the element {element!r} is not hashable; use a tuple or a frozenset"
        return None if isinstance(k, Integral) else f"k is {k!r}, not a whole number"

    def degenerate(self, universe: Collection[Hashable], sets: Sets, k: int) -> bool:
        """An empty set, an element in none, or a k that allows none or all of them."""
        return not (all(sets) and 0 < k < len(sets)) or bool(set(universe).difference(*sets))

    def describe(self, universe: Collection[Hashable], sets: Sets, k: int) -> list[tuple[str, str]]:
        def written(members: Collection[Hashable]) -> str:
            return f"{{{listed(map(repr, members), len(members)) if members else ''}}}"

        numbered = (f"{i}: {written(members)}" for i, members in enumerate(sets))
        return [
            ("universe", written(universe)),
            ("sets", listed(numbered, len(sets))),
            ("k", str(k)),
        ]

    def _lists(self, size: int) -> bool:
        return size <= _LARGEST_LISTED

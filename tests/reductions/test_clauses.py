"""Problems that state their clauses, and the inputs that they inherit."""

from itertools import combinations, compress, product
from random import Random

import networkx as nx
import pytest

import reductions
from reductions import (
    DecisionProblem,
    FormulaProblem,
    GraphProblem,
    KarpReduction,
    Not,
    NumbersProblem,
    at_least,
    at_most,
    exactly,
)
from reductions.problems.satisfying import models
from workbench import InputError

QUICK = {"max_nodes": 4, "random_graphs": 4, "growth": False}


@pytest.mark.parametrize("largest", [1, 3, 40, 10**6])
def test_a_sum_has_just_the_models_that_arithmetic_gives(largest):
    rng = Random(largest)
    for _ in range(120):
        n = rng.randint(0, 8)
        signs = [rng.random() < 0.7 for _ in range(n)]
        weights = [rng.randint(rng.choice([1, 1, -largest]), largest) for _ in range(n)]
        bound = sum(w for w in weights if rng.random() < 0.5) + rng.choice([0, 0, 0, 1, -1, 99])
        make, holds = rng.choice(
            [(at_most, int.__le__), (at_least, int.__ge__), (exactly, int.__eq__)]
        )
        clause = make(bound, [i if sign else Not(i) for i, sign in enumerate(signs)], weights)
        wanted = [
            list(compress(range(n), values))
            for values in product((False, True), repeat=n)
            if holds(sum(compress(weights, map(bool.__eq__, values, signs))), bound)
        ]
        assert sorted(models([clause], lambda true: ())) == sorted(wanted)


class MaxCut(GraphProblem):
    def clauses(self, graph, k):
        yield at_least(k, graph.edges)
        for u, v in graph.edges:
            yield [Not((u, v)), u, v]
            yield [Not((u, v)), Not(u), Not(v)]


class FeedbackVertexSet(GraphProblem):
    def clauses(self, graph, k):
        yield at_most(k, graph)

    def more_clauses(self, graph, k, removed):
        return nx.cycle_basis(graph.subgraph(set(graph) - set(removed)))


class NotAllEqual(FormulaProblem):
    def clauses(self, formula):
        for clause in formula:
            yield clause
            yield [-x for x in clause]


class Knapsack(DecisionProblem):
    def clauses(self, weights, values, room, worth):
        yield at_most(room, range(len(weights)), weights)
        yield at_least(worth, range(len(weights)), values)


class ThreeParts(NumbersProblem):
    def judge(self, numbers):
        parts = product(range(3), repeat=len(numbers))
        pairs = (list(zip(numbers, each, strict=True)) for each in parts)
        return any(len({sum(x for x, p in ps if p == i) for i in range(3)}) == 1 for ps in pairs)


def test_a_k_that_counts_edges_is_tried_where_the_answer_changes():
    dense = [k for graph, k in MaxCut().small(6) if graph.size() == 15]
    assert {9, 10} <= set(dense)
    assert [MaxCut().judge(nx.complete_graph(6), k) is not None for k in (9, 10)] == [True, False]


def test_clauses_that_come_later_bind_the_judge_and_the_check():
    problem = FeedbackVertexSet()
    for graph, k in problem.small(5):
        rests = (graph.subgraph(rest) for rest in combinations(graph, max(5 - k, 0)))
        assert (problem.judge(graph, k) is not None) == any(not nx.cycle_basis(g) for g in rests)
    assert "it needs one of" in problem.why_not(nx.complete_graph(4), 1, [0])
    assert "at most 1, not 2" in problem.why_not(nx.complete_graph(4), 1, [0, 1])


def test_the_derived_check_holds_a_map_to_account():
    class Triangles(KarpReduction):
        source, target = "vertex-cover", FeedbackVertexSet

        def construct(self, graph, k):
            return nx.Graph([*graph.edges, *((end, e) for e in graph.edges for end in e)]), k

        def forward(self, graph, k, cover):
            return cover

        def backward(self, graph, k, nodes):
            return {node[0] if isinstance(node, tuple) else node for node in nodes}

    class Forgets(Triangles):
        def forward(self, graph, k, cover):
            return cover[1:]

    assert reductions.verify(Triangles, **QUICK).ok
    assert reductions.verify(Forgets, **QUICK).counterexample.obligation == "forward"


def test_a_problem_on_formulas_at_both_ends():
    def both_ways(formula):
        return [*formula, *(tuple(-x for x in clause) for clause in formula)]

    assert reductions.verify(both_ways, source=NotAllEqual, target="3-sat", **QUICK).ok
    found = reductions.verify(lambda f: f, source="3-sat", target=NotAllEqual, **QUICK)
    assert found.counterexample.source.instance == ([(1,)],)
    assert NotAllEqual().check([(1, -2)], {1: True, 2: True})
    assert not NotAllEqual().check([(1, -2)], [1, -2])


def test_problems_on_numbers():
    def as_knapsack(numbers, target):
        return numbers, numbers, target, target

    def with_a_third(numbers):
        return [2 * x for x in numbers] + [sum(numbers)]

    assert reductions.verify(as_knapsack, source="subset-sum", target=Knapsack, **QUICK).ok
    assert reductions.verify(
        with_a_third, 4, source="partition", target=ThreeParts, random_graphs=0, growth=False
    ).ok
    wrong = reductions.verify(
        lambda xs: xs, 3, source=ThreeParts, target="partition", random_graphs=0
    )
    assert wrong.counterexample.source.instance == ([1, 1],)


def test_a_problem_with_its_own_judge_keeps_its_own_meaning_of_clauses():
    class Older(DecisionProblem):
        def clauses(self, n):
            return [[-1], [1]]

        def judge(self, n):
            return n > 2

        def small(self, size):
            return [size]

    class Same(KarpReduction):
        source = target = Older

        def construct(self, n):
            return n

        def forward(self, n, certificate):
            return certificate

    report = reductions.verify(Same)
    assert report.ok
    assert "has no method `check`" in report.notes[0]


def test_mistakes_in_stating_a_problem_are_named():
    class Bare(GraphProblem):
        def clauses(self, graph):
            yield from graph

    class ThreeOfThem(GraphProblem):
        def clauses(self, graph, a, b):
            return []

    found = reductions.verify(lambda g: g, source="3-colouring", target=Bare).counterexample
    assert (found.obligation, "so write [0]" in found.message) == ("problems", True)
    with pytest.raises(InputError, match="subclass DecisionProblem and write `random`"):
        reductions.verify(lambda *x: x, source=ThreeOfThem, target=ThreeOfThem)
    with pytest.raises(InputError, match="a whole number, not 1"):
        at_most(1.5, "ab")
    with pytest.raises(InputError, match="2 literals, but 1 weights"):
        exactly(1, "ab", [1])

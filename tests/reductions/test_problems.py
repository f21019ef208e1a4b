"""The built-in problems against brute force, and the textbook reductions between them."""

import json
import math
from itertools import combinations, islice, pairwise, permutations, product
from random import Random

import networkx as nx
import numpy as np
import pytest

import reductions
from reductions import DecisionProblem, KarpReduction, textbook
from reductions.problems.base import one_or_more
from reductions.problems.registry import PROBLEMS, as_problem
from workbench import InputError, solve

QUICK = {"max_nodes": 4, "random_graphs": 4, "growth": False}


def has(test, graph, sizes):
    return any(test(set(nodes)) for size in sizes for nodes in combinations(graph, size))


def sums_of(numbers):
    return {sum(some) for n in range(len(numbers) + 1) for some in combinations(numbers, n)}


BY_DEFINITION = {
    "clique": lambda g, k: has(lambda s: g.subgraph(s).size() == k * (k - 1) // 2, g, [k]),
    "independent-set": lambda g, k: has(lambda s: g.subgraph(s).size() == 0, g, [k]),
    "vertex-cover": lambda g, k: has(lambda s: all(s & {*e} for e in g.edges), g, range(k + 1)),
    "3-sat": lambda clauses: any(
        all(set(true) & set(clause) for clause in clauses)
        for true in product(*((v, -v) for v in {abs(x) for c in clauses for x in c}))
    ),
    "3-colouring": lambda g: any(
        all(colour[u] != colour[v] for u, v in g.edges)
        for colour in (dict(zip(g, c, strict=True)) for c in product("rgb", repeat=len(g)))
    ),
    "dominating-set": lambda g, k: has(lambda s: nx.is_dominating_set(g, s), g, range(k + 1)),
    "set-cover": lambda universe, sets, k: any(
        universe <= set().union(*some) for n in range(k + 1) for some in combinations(sets, n)
    ),
    "hamiltonian-cycle": lambda g: any(len(c) == len(g) for c in nx.simple_cycles(g)),
    "directed-hamiltonian-cycle": lambda g: any(len(c) == len(g) for c in nx.simple_cycles(g)),
    "tsp": lambda matrix, budget: any(
        sum(matrix[u][v] for u, v in pairwise([0, *rest, 0])) <= budget
        for rest in permutations(range(1, len(matrix)))
    ),
    "subset-sum": lambda numbers, target: target in sums_of(numbers),
    "partition": lambda numbers: sum(numbers) in {2 * each for each in sums_of(numbers)},
    "rule": lambda problem: solve(problem, "exhaustive").verdict == "yes",
}
BY_DEFINITION |= dict.fromkeys(["sat", "exact-3-sat"], BY_DEFINITION["3-sat"])


@pytest.mark.parametrize("name", PROBLEMS)
def test_judges_and_checks_follow_the_definitions(name):
    problem = as_problem(name)
    small = [problem._instance(each) for size in range(5) for each in problem.small(size)]
    small += [
        problem._instance(x) for s in range(6) for x in one_or_more(problem.random(7, Random(s)))
    ]
    drawn = [each for seed in range(8) for each in problem.large(6, Random(seed))]
    smaller = [problem._instance(each) for each in islice(problem.shrink(*small[-1]), 20)]
    seen = set()
    for instance, known in [
        *((each, None) for each in small + smaller),
        *((problem._instance(each), known) for each, known in drawn),
    ]:
        found, yes = problem.judge(*instance), BY_DEFINITION[name](*instance)
        seen.add(yes)
        assert (found is not None) == yes
        assert known is None or (known is not False) == yes
        others = [c for c in islice(problem.certificates(*instance), 8) if c is not ...]
        for certificate in [found, *others, *[known] * bool(known)] * yes:
            assert problem.check(*instance, certificate)
    assert seen == {True, False}


def test_the_atlas_is_whole():
    cases = [case for size in range(8) for case in as_problem("clique").small(size)]
    assert len({id(graph) for graph, _ in cases}) == 1253
    assert len(cases) == sum(len(graph) + 1 for graph in nx.graph_atlas_g())


PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("name", "instance", "certificate", "reason"),
    [
        ("clique", (PATH, 2), [0, 2], "0 and 2 are not joined"),
        ("clique", (PATH, 2), [1, 1], "repeats"),
        ("clique", (PATH, 2), [1], "fewer"),
        ("clique", (PATH, 1), [7], "7 is not a node"),
        ("independent-set", (PATH, 2), [0, 1], "0 and 1 are joined"),
        ("vertex-cover", (PATH, 1), [0], "misses the edge 1–2"),
        ("vertex-cover", (PATH, 1), [0, 2], "more than k"),
        ("vertex-cover", (PATH, 1), None, "not a collection"),
        ("3-sat", ([(1, -2)],), {1: False, 2: True}, "does not satisfy (x1 ∨ ¬x2)"),
        ("3-sat", ([(1,), (-1,)],), [1, -1], "both true and false"),
        ("3-sat", ([(-1,)],), {}, "does not satisfy"),
        ("3-colouring", (PATH,), {0: "r", 1: "r", 2: "g"}, "0 and 1 are joined"),
        ("3-colouring", (PATH,), {0: "r", 1: "g"}, "2 has no colour"),
        ("3-coloring", (nx.path_graph(4),), dict(enumerate("wxyz")), "4 colours"),
        ("dominating-set", (PATH, 1), [0], "neither 2 nor a neighbour"),
        ("dominating-set", (PATH, 1), [0, 2], "more than k"),
        ("set-cover", ({1, 2}, [{1}, {2}], 2), [0], "misses 2"),
        ("set-cover", ({1, 2}, [{1}, {2}], 2), [{1, 2}], "not one of the sets"),
        ("set-cover", ({1, 2}, [{1}, {2}], 2), [-1, 0], "-1 is no position"),
        ("hamiltonian-cycle", (PATH,), [0, 1, 2], "no edge from 2 to 0"),
        ("hamiltonian-cycle", (nx.path_graph(2),), [0, 1], "too short"),
        ("hamiltonian-cycle", (nx.complete_graph(4),), [0, 1, 2, 0], "misses 3"),
        ("directed-hamiltonian-cycle", (nx.cycle_graph(3, nx.DiGraph),), [0, 2, 1], "0 to 2"),
        ("tsp", ([[9, 1, 2], [1, 9, 3], [2, 3, 9]], 5), [0, 1, 2], "costs 6"),
        ("subset-sum", ([3, 3, 4], 6), [0, 0], "repeats"),
        ("subset-sum", ([3, 3, 4], 6), [0, 2], "add up to 7"),
        ("partition", ([1, 2, 3],), [0], "1 and 5"),
    ],
)
def test_wrong_certificates(name, instance, certificate, reason):
    assert not as_problem(name).check(*instance, certificate)
    assert reason in as_problem(name).why_not(*instance, certificate)


def test_a_target_may_ask_for_nothing():
    assert as_problem("3-sat").judge([]) == {}
    assert as_problem("3-sat").judge([(1,), ()]) is None
    assert as_problem("3-sat").judge([(10**9, 10**9)]) == {10**9: True}
    assert as_problem("clique").judge(nx.Graph(), -1) == []
    assert as_problem("vertex-cover").judge(nx.Graph(), -1) is None


@pytest.mark.parametrize(
    ("name", "instance", "answer"),
    [
        *(("hamiltonian-cycle", [nx.complete_graph(n)], n == 3) for n in range(4)),
        *(
            ("directed-hamiltonian-cycle", [nx.complete_graph(n, nx.DiGraph)], n > 1)
            for n in range(3)
        ),
        ("tsp", [[], 0], True),
        ("tsp", [[[7]], 0], True),
        ("tsp", [[[0, 2], [2, 0]], 3], False),
        ("tsp", [np.full((4, 4), 0.1), 0.4], True),
        ("tsp", [np.full((4, 4), -1), -5], False),
        ("tsp", [[[0, 1, math.inf], [1, 0, 1], [math.inf, 1, 0]], 10**9], False),
        ("subset-sum", [[], 0], True),
        ("subset-sum", [[1], -1], False),
        ("subset-sum", [np.array([2**62, 2**62, 5]), 2**63], True),
        ("partition", [[]], True),
        ("set-cover", [[], [], 0], True),
        ("set-cover", [["ab"], [["ab", "stranger"]], 1], True),
        ("dominating-set", [nx.Graph(), -1], False),
        ("3-colouring", [nx.Graph()], True),
    ],
)
def test_the_corners_that_a_target_may_be_given(name, instance, answer):
    problem = as_problem(name)
    assert problem.invalid(*instance) is None
    found = problem.judge(*instance)
    assert (found is not None) == answer
    assert not answer or problem.check(*instance, found)


class JoinsOpposites(textbook.ThreeSatToClique):
    def joined(self, u, v):
        return u.clause != v.clause


class JoinsWithinAClause(textbook.ThreeSatToClique):
    def joined(self, u, v):
        return u.literal != -v.literal


class ForgetsToComplement(textbook.IndependentSetToClique):
    def construct(self, graph, k):
        return graph, k


class KeepsTheSet(textbook.VertexCoverToIndependentSet):
    def backward(self, graph, k, nodes):
        return nodes


@pytest.mark.parametrize(
    ("wrong", "obligation", "size"),
    [
        (JoinsOpposites, "no-to-no", 2),
        (JoinsWithinAClause, "no-to-no", 3),
        (ForgetsToComplement, "yes-to-yes", 2),
        (KeepsTheSet, "independent-set-to-cover", 0),
    ],
)
def test_wrong_variants_are_caught_and_shrunk(wrong, obligation, size):
    report = reductions.verify(wrong, **QUICK)
    found = report.counterexample
    assert (found.obligation, len(found.source.instance[0])) == (obligation, size)
    assert json.loads(json.dumps(report.to_dict()))["counterexample"]["target"]["instance"]["k"] > 0
    assert report._repr_html_().count("<img") >= 1


def test_a_large_formula_is_shrunk():
    found = reductions.verify(JoinsOpposites, 0, growth=False).counterexample
    assert sorted(found.source.instance[0]) == [(-1,), (1,)]


def test_functions_from_other_sources():
    def from_cover(graph, k):
        return reductions.get("3.2").construct(nx.complement(graph), len(graph) - k)

    assert reductions.verify(from_cover, source="vertex-cover", **QUICK).ok
    assert not reductions.verify(from_cover, source="independent-set", **QUICK).ok
    assert reductions.verify(lambda problem: problem, source="rule", **QUICK).ok


@pytest.mark.parametrize(
    ("made", "target", "reason"),
    [
        (PATH, "clique", "(graph, k) is expected, not Graph"),
        ((2, PATH), "clique", "a networkx graph is expected, not int"),
        ((nx.Graph([(0, 0)]), 1), "independent-set", "self-loop"),
        ((PATH, 1.5), "vertex-cover", "not a whole number"),
        ([(1, 0)], "3-sat", "non-zero"),
        ([(1, 2, 3, 4)], "3-sat", "more than three"),
        ([(1, -1, 2)], "exact-3-sat", "three different variables"),
        (PATH, "directed-hamiltonian-cycle", "a simple DiGraph is expected, not a Graph"),
        (([[0, 1], [2, 0]], 1), "tsp", "not symmetric"),
        (([[0, math.nan], [1, 0]], 1), "tsp", "not a number"),
        ([3, 0], "partition", "0 is among the numbers"),
        (({1, 2}, 3), "subset-sum", "a list of numbers is expected, not set"),
        ((3, [{1}], 1), "set-cover", "the universe is a collection"),
        (None, "rule", "a Problem is expected, not NoneType"),
    ],
)
def test_what_is_no_instance(made, target, reason):
    found = reductions.verify(lambda graph, k: made, 0, target=target, random_graphs=0)
    assert reason in found.counterexample.message


@pytest.mark.parametrize("theorem", reductions.NAMES)
def test_a_formula_goes_to_a_rule_and_back(theorem):
    chain, sat = reductions.compose("3-sat-to-clique", theorem), as_problem("3-sat")
    for formula in [[], [()], [(1, 1)], *(sat.random(5, Random(seed)) for seed in range(12))]:
        problem = chain.construct(formula)
        rule = solve(problem).rule
        assert (rule is not None) == BY_DEFINITION["3-sat"](formula)
        if rule is not None:
            assignment = chain.backward(formula, rule)
            assert sat.check(formula, assignment)
            assert problem.is_solved_by(chain.forward(formula, assignment))


def test_every_link_and_the_whole_chain_are_checked():
    first = reductions.compose("vertex-cover-to-independent-set", "independent-set-to-clique")
    report = reductions.verify(reductions.compose(first, "3.1"), **QUICK)
    assert (report.ok, len(report.links), report.obligations["rule-to-cover"]) == (
        True,
        3,
        "passed",
    )


def test_two_faults_that_cancel_are_no_pass():
    def there(graph, k):
        return graph, k + 1

    def back(graph, k):
        return reductions.get("3.2").construct(graph, k - 1)

    chain = reductions.compose(reductions.compose(there, target="clique"), back)
    report = reductions.verify(chain, **QUICK)
    assert (report.status, report.obligations["yes-to-yes"]) == ("failed", "passed")
    assert report.obligations["clique-to-rule"] == "not checked"
    assert "in link 1 (there)" in str(report)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: reductions.compose("3.1", "3.2"), "3.1 ends at rule, but 3.2 starts at clique"),
        (lambda: reductions.compose(abs, len), "which problem lies between abs and len"),
        (lambda: reductions.compose("3-sat-to-clique").construct([(0,)]), "no instance of 3-sat"),
        (lambda: reductions.compose("3-sat-to-clique").forward([(1,)], [-1]), "does not satisfy"),
        (lambda: reductions.compose("3-sat-to-clique").backward([(1,)], None), "a NO has none"),
        (lambda: reductions.verify(abs, source="sudoku"), "there is no problem 'sudoku'"),
        (lambda: reductions.verify(abs, source=object()), "has a method `judge`"),
        (lambda: reductions.find_clique(PATH, 2, "3-sat-to-clique"), "from CLIQUE to rules"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(InputError, match=message):
        ask()


class Even:
    """No subclass, one part, and a judge without certificates."""

    def judge(self, number):
        return number % 2 == 0

    def small(self, size):
        return [size]

    def shrink(self, number):
        return range(number)


def test_any_object_can_be_an_end():
    assert reductions.verify(lambda n: 3 * n, source=Even, target=Even()).ok
    found = reductions.verify(lambda n: n + (n > 2), source=Even, target=Even).counterexample
    assert (found.source.instance, found.target.instance, found.graph) == ((3,), (4,), None)


def test_a_fault_in_a_problem_is_not_blamed_on_the_reduction():
    class Careless(DecisionProblem):
        def judge(self, items):
            return len(items)

        def check(self, items, place):
            return place < len(items)

        def random(self, size, rng):
            return list(range(size))

    class Same(KarpReduction):
        source = target = Careless

        def construct(self, items):
            return items

        def forward(self, items, place):
            return place

    found = reductions.verify(Same).counterexample
    assert found.obligation == "problems"
    assert "fails Careless.check" in found.message


def test_formulas_of_exactly_three_variables_a_clause_are_enough_for_a_pass():
    class Textbook(textbook.ThreeSatToClique):
        def assumes(self, clauses):
            return all(len({abs(x) for x in clause}) == 3 for clause in clauses)

    assert reductions.verify(Textbook, 3, growth=False).ok


def test_the_smallest_formula_that_is_not_degenerate():
    clauses = reductions.verify(JoinsOpposites, 3).nondegenerate.source.instance[0]
    assert not BY_DEFINITION["3-sat"](clauses)
    assert (len(clauses) <= 6, {len(clause) for clause in clauses}) == (True, {2})


def test_the_ends_of_a_chain_can_be_given_to_verify():
    def to_cover(graph, k):
        return nx.complement(graph), len(graph) - k

    chain = reductions.compose("3-sat-to-clique", to_cover)
    assert reductions.verify(chain, target="vertex-cover", **QUICK).ok
    assert "name the target" in reductions.verify(to_cover).counterexample.message


def test_a_map_that_is_not_checked_gets_a_note():
    class Triple(KarpReduction):
        source = target = Even

        def construct(self, n):
            return 3 * n

        def forward(self, n, certificate):
            return None

        backwards = forward

    assert reductions.verify(Triple).notes == (
        "`forward` is not checked, since Even has no method `check`",
        "`backwards` is not called; is it `backward`?",
    )

"""Each exercise takes its solution and a right answer in another form, and explains mistakes."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from pysat.card import CardEnc
from solutions import worked
from solutions.worked import SOLUTIONS

import reductions
from reductions.course import check, hint
from reductions.course.exercises import EXERCISES
from reductions.course.exercises.marking import PROOFS
from workbench import Confidence, Database, Equals, Laplace, NotEquals, Problem, Rule, Support, best


def with_holes(graph, k, pairs, hole, more=()):
    db = Database.from_rows([[hole if v in h else 1 for v in graph] for h in [*pairs, *more]])
    return Problem(db, Support(), len(graph) - k, Fraction(math.comb(k, 2), len(db)))


def by_a_counter(graph, k):
    """A variable for each node, and python-sat's own counting."""
    if k > len(graph):
        return [[1], [-1]]
    number = {v: i for i, v in enumerate(graph, 1)}
    enough = CardEnc.atleast(list(number.values()), k).clauses
    return enough + [(-number[u], -number[v]) for u, v in nx.non_edges(graph)]


def with_threshold(graph, k, s):
    problem = reductions.get("3.4").reduce(graph, k).problem
    return Problem(problem.database, Laplace(2), problem.k, s)


def by_another_h(graph, k):
    problem = reductions.get("3.4").reduce(graph, k).problem
    p = problem.s.numerator
    return Problem(problem.database, Laplace(3), problem.k, Fraction(p + 1, p + 4))


def with_a_float(graph, k):
    problem = worked.from_independent_set(graph, k)
    return Problem(problem.database, Support(), problem.k, math.comb(k, 2) / len(problem.database))


def pairs_that_meet(baskets, t):
    met = Counter(pair for basket in baskets for pair in combinations(basket, 2))
    return [pair for pair, count in met.items() if count < t]


def solving_it(graph, k):
    covers = (c for c in combinations(graph, k) if all(u in c or v in c for u, v in graph.edges))
    return nx.complete_graph(1), 1 if next(covers, None) is not None else 2


def without_contradictions(clauses):
    return nx.disjoint_union_all(nx.complete_graph(len(c)) for c in clauses), len(clauses)


def by_complement(clauses):
    graph, k = reductions.get("3-sat-to-clique").construct(clauses)
    return nx.complement(graph), k


dominating = worked.to_dominating_set


def without_spare_nodes(formula):
    graph, k = dominating(formula)
    graph.remove_nodes_from([v for v in graph if isinstance(v, tuple) and v[0] == "spare"])
    return graph, k


OTHERWISE = {
    "0.1": ["(C)", "and A"],
    "0.2": lambda g, k, vs: (
        len(g.subgraph(vs)) >= k and g.subgraph(vs).size() == math.comb(len(vs), 2)
    ),
    "0.3": lambda g, k: (nx.complement(nx.disjoint_union(g, nx.empty_graph(1))), len(g) - k + 1),
    "1.1": "bill_length_mm not in [0, 45.3] and island = Dream => species = Chinstrap",
    "1.2": lambda both, body, h: (both + 1) / (body + h),
    "1.3": ({*basket} for basket in ["xyz", "xyz", "x", "y", "z", ""]),
    "2.1": Rule(NotEquals("I6", 0), [Equals("I3", 1), Equals("I5", 1)]),
    "2.2": lambda k, e: 1 - 1 / np.float64(2 * e + k + 1),
    "2.3": lambda k: 1 - 1 / (k * (k + 1) / 2 + 0.5),
    "2.4": lambda g, k: reductions.get("3.1").reduce(nx.complement(g), k).problem,
    "3.1": lambda xs: CardEnc.atmost(xs, 1, top_id=max(xs)),
    "3.2": lambda baskets, t: {(b, a) for a, b in worked.hopeless_pairs(baskets, t)},
    "3.3": by_a_counter,
    "4.1": ["".join(bits) for bits in product("01", repeat=3)] * 2,
    "4.2": lambda b: math.floor(3 / math.log10(b)),
    "4.3": lambda rows: best(Database.from_rows(rows), Confidence(), len(rows[0])).rule,
    "5.1": {"b", "a"},
    "5.2": lambda row, mask: set(worked.chosen(row, mask)),
    "5.3": "90",
    "6.1": lambda m, n, k: len(list(combinations(range(n), k))) * (m + 2.0) + n + n + 1,
    "6.2": lambda n, t: [t, n - t + 1],
    "6.3": lambda n, t: ({*c} for size in range(t, n + 1) for c in combinations(range(n), size)),
    "7.1": [(1, 2), (1, 2), (1,)],
    "7.2": by_another_h,
    "7.3": by_complement,
    "8.1": lambda n, m: 3 * (n + 1) + m * (2 * 5 + 1.0),
    "8.2": lambda variables, colour: {v: int(colour[-v] == colour["F"]) for v in variables},
    "8.3": lambda f: (nx.convert_node_labels_to_integers(dominating(f)[0]), dominating(f)[1]),
}
MISTAKES = [
    ("0.1", "ad", "Think again about (c)"),
    ("0.1", "abcd", "Think again about (b)"),
    ("0.2", lambda g, k, vs: len(vs) >= k, "accepts [1, 3]"),
    (
        "0.2",
        lambda g, k, vs: len(vs) >= k and all(g.has_edge(*p) for p in combinations({*vs}, 2)),
        "accepts [1, 1]",
    ),
    ("0.3", lambda g, k: (nx.complement(g), k), "-to-"),
    ("0.2", lambda g, k, vs: worked.accepts(nx.compose(g, nx.empty_graph(vs)), k, vs), "[99]"),
    ("0.3", solving_it, "polynomial-growth"),
    (
        "1.1",
        "species = Gentoo & body_mass_g >= 4000 => island = Biscoe",
        "must be species = Chinstrap",
    ),
    ("1.1", "bill_length_mm >= 45 => species = Chinstrap", "confidence is"),
    ("1.1", "body_mass_g in [2700, 2700] => species = Chinstrap", "support is"),
    ("1.2", lambda both, body, h: (both + 1) / (body + 2), "h = 3 it gives 0.5, which is too high"),
    ("1.3", [["a", "b", "c"], []], "has size 2"),
    ("1.3", [["a", "b", "c"]], "No non-trivial rule"),
    ("2.1", "v1 = 1 & v2 = 1 => v4 = 1", "covers are: 5–6."),
    ("2.1", "v3 = 1 => v5 = 1", "1–6"),
    ("2.1", "v3, v5, v6", "no rule"),
    ("2.2", lambda k, e: Fraction(k * k, k * k + 1), "e = 0"),
    ("2.2", lambda k, e: Fraction(2 * e, 2 * e + 1), "too low"),
    ("2.3", lambda k: Fraction(k * k, k * k + 1), "has a clique"),
    ("2.3", lambda k: Fraction(math.comb(k, 2), math.comb(k, 2) + 1), "has no clique"),
    ("2.4", lambda g, k: with_holes(g, k, nx.non_edges(g), None), "yes-to-yes"),
    ("2.4", lambda g, k: with_holes(g, k, nx.non_edges(g), 0, [g]), "no-to-no"),
    ("2.4", with_a_float, "Your threshold is a float"),
    ("3.1", lambda xs: [xs, *worked.at_most_one(xs)], "forbid that all are false"),
    ("3.1", lambda xs: [[-x for x in xs]], "allow that [2, 3] are true"),
    ("3.1", lambda xs: worked.at_most_one(range(1, len(xs) + 1)), "Of [2, 5, 7, 8]"),
    ("3.2", pairs_that_meet, "think again"),
    (
        "3.3",
        lambda g, k: [[i * len(g) + j + 1 for j in range(len(g))] for i in range(k)],
        "no-to-no",
    ),
    ("4.1", [[0, 0, 0], [1, 1, 1]], "has confidence 1"),
    ("4.1", [[0, 0, 0]], "both 0 and 1"),
    ("4.2", lambda b: 1000 / b, "too high"),
    ("4.2", lambda b: math.nan, "finite number"),
    ("4.3", lambda rows: "I1 = 0 => I2 != 0", "not a best rule"),
    ("5.1", "a", "Think again about (b)"),
    ("5.1", "abd", "Think again about (d)"),
    ("5.2", lambda row, mask: [j for j in range(len(row)) if mask >> j & 1], "None, 1, None, 1"),
    ("5.3", 1_000_000, "too many"),
    ("5.3", math.nan, "finite number"),
    ("6.1", lambda m, n, k: math.comb(n, k) * (m + 1) + 1, "too low"),
    ("6.1", lambda m, n, k: 1 / 0, "ZeroDivisionError"),
    ("6.2", lambda n, t: (0, 0), "n = 2 and t = 1"),
    ("6.2", lambda n, t: (0, n + 1 - 2 * t), "no numbers of wires"),
    ("6.3", lambda n, t: [range(i, i + t) for i in range(n - t + 1)], "(1, 0, 1)"),
    ("7.1", [["a", "b"], ["c"]], "both say yes"),
    ("7.2", lambda g, k: with_threshold(g, k, "1/2"), "no-to-no"),
    ("7.2", lambda g, k: reductions.get("3.4").reduce(g, k).problem, "about laplace"),
    ("7.2", lambda g, k: reductions.get("3.6-laplace").reduce(g, k).problem, "keep the table"),
    ("7.3", without_contradictions, "no-to-no"),
    ("8.1", lambda n, m: 3 + 3 * n + 10 * m, "too low"),
    ("8.2", lambda variables, colour: {v: colour[v] == 0 for v in variables}, "For the colouring"),
    ("8.2", lambda variables, colour: variables, "must return a dict"),
    ("8.3", without_spare_nodes, "no-to-no"),
]


def test_every_exercise_has_all_three():
    assert {*EXERCISES} == {*SOLUTIONS} == {*OTHERWISE} == {number for number, *_ in MISTAKES}


@pytest.mark.parametrize("answers", [SOLUTIONS, OTHERWISE], ids=["worked", "otherwise"])
@pytest.mark.parametrize("number", EXERCISES)
@pytest.mark.sweep
def test_a_right_answer(number, answers):
    assert repr(check(number, answers[number])) == "Right."


@pytest.mark.parametrize(("number", "answer", "explanation"), MISTAKES)
def test_a_typical_mistake(number, answer, explanation):
    feedback = check(number, answer)
    assert not feedback
    assert explanation in repr(feedback)
    assert "Not yet" in feedback._repr_html_()


@pytest.mark.parametrize("number", EXERCISES)
def test_nothing_is_given_away_before_an_attempt(number):
    blank = (lambda *_: ...) if callable(SOLUTIONS[number]) else ...
    assert repr(check(number, blank)) == "To do. Replace the ... with your answer."
    assert repr(hint(number)).startswith("Hint 1 of")


@pytest.mark.parametrize("number", PROOFS)
def test_a_written_proof_has_hints_and_a_model_answer_and_is_never_called_right(number):
    assert repr(hint(number)).startswith("Hint 1 of 2")
    assert not check(number, "trust me")
    assert f"## {number}:" in Path(worked.__file__).with_name("proofs.md").read_text("utf-8")

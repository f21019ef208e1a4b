"""Each entry of docs/errata.md: the fault as printed, and its repair."""

from fractions import Fraction

import networkx as nx
import pytest

import reductions
from reductions.problems.simple_graphs import clique_number
from workbench import (
    Confidence,
    Database,
    Gain,
    In,
    InputError,
    Laplace,
    NotApplicable,
    NotIn,
    Problem,
    Rule,
    Support,
    bot,
    solve,
    transpose_problem,
)
from workbench.solvers.as_printed import figure_2, figure_4, proposition_6_1


def truth(problem):
    return solve(problem, "exhaustive").verdict


def printed_and_repaired(name, graph, k):
    both = (reductions.get(name, as_printed=flag).reduce(graph, k) for flag in (True, False))
    return tuple(solve(instance.problem, "sat-plain").verdict for instance in both)


def test_theorem_6_1_swaps_its_counts():
    assert printed_and_repaired("6.1", nx.star_graph(4), 3) == ("yes", "no")


@pytest.mark.parametrize("name", ["3.5-gain", "3.5-laplace"])
def test_theorem_3_5_needs_k_of_4(name):
    graph = nx.Graph([(0, 4), (1, 3), (2, 3), (3, 4)])
    problem = reductions.get(name, as_printed=True).reduce(graph, 3).problem
    assert problem.is_solved_by(Rule.parse("I4 = 0 & I1 = 1 => I6 = 1"))
    assert printed_and_repaired(name, graph, 3) == ("yes", "no")


@pytest.mark.parametrize("name", reductions.NAMES)
@pytest.mark.sweep
def test_the_checker_finds_just_those_two_by_search(name):
    report = reductions.verify(name, as_printed=True, random_graphs=0, growth=name == "3.1")
    assert report.status == ("failed" if name[:3] in ("3.5", "6.1") else "passed")
    if found := report.counterexample:
        assert (truth(found.problem) == "yes") != (clique_number(found.graph) >= found.k)


def test_theta_of_1_leaves_no_gain():
    db = Database.from_rows([[1, 1], [0, 0]])
    assert truth(Problem(db, Gain(1), 2, "1e-9")) == "no"
    with pytest.raises(InputError, match="theta must be below 1"):
        reductions.get("3.6-gain", theta=1)


def test_figure_2_ignores_triviality_and_k():
    constant = Problem(Database.from_rows([[0, 0], [0, 1]]), Confidence(), 2, "1/2")
    too_long = Problem(Database.from_rows([[0, 0, 0], [0, 1, 1]]), Confidence(), 3, 1)
    for problem in (constant, too_long):
        assert (figure_2(problem), truth(problem)) == ("yes", "no")
        assert solve(problem, "polynomial").verdict == "no"


@pytest.mark.parametrize("method", ["sparse", "tc0", "ac0"])
def test_figure_4_accepts_trivial_rules_and_single_items(method):
    trivial = Problem(Database.from_baskets([["a", "b"]]), Support(), 2, 1)
    single = Problem(Database.from_baskets([["a"], ["b"]]), Support(), 1, "1/2")
    for problem in (trivial, single):
        assert (figure_4(problem), truth(problem)) == ("yes", "no")
        assert solve(problem, method).verdict == "no"


def test_proposition_6_1_changes_the_answer():
    problem = Problem(Database.from_baskets([[], ["a", "b"], ["a", "b"]]), Support(), 2, "2/3")
    assert (truth(problem), truth(proposition_6_1(problem))) == ("yes", "no")
    assert truth(transpose_problem(problem)) == "yes"


def test_an_isolated_node_has_a_trivial_column():
    graph = nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(2))
    assert printed_and_repaired("3.1", graph, 4) == ("no", "yes")
    assert printed_and_repaired("3.2", graph, 4) == ("no", "yes")


def test_theorem_3_1_needs_k_of_4():
    assert printed_and_repaired("3.1", nx.Graph([(0, 4), (1, 3), (2, 3), (3, 4), (3, 5)]), 3) == (
        "yes",
        "no",
    )


@pytest.mark.parametrize(
    ("name", "graph", "k", "fault"),
    [
        ("3.1", nx.complete_graph(5), 4, "a rule size of 1"),
        ("3.4", nx.complete_graph(4), 4, "a rule size of 1"),
        ("3.2", nx.path_graph(6), 4, "the threshold 6/5"),
    ],
)
def test_unstated_conditions(name, graph, k, fault):
    with pytest.raises(NotApplicable, match=fault):
        reductions.get(name, as_printed=True).reduce(graph, k)
    verdict = solve(reductions.get(name).reduce(graph, k).problem).verdict
    assert (verdict == "yes") == (clique_number(graph) >= k)


def test_theorem_3_6_a_body_that_covers_nothing_scores_1_over_h():
    db = reductions.get("3.6-laplace").reduce(nx.path_graph(4), 2).problem.database
    assert Laplace(2)(Rule.parse("I1 != 1 => I2 = 1"), db) == Fraction(1, 2)
    problem = Problem(Database.from_baskets([["a"], ["b"]]), Laplace(2), 2, "1/2")
    assert all(solve(problem, method).covers_no_row for method in ("sparse", "fixed-schema"))


def test_theorem_5_2_must_try_sizes_above_k():
    parity = Database.from_rows([[x, y, x ^ y] for x in (0, 1) for y in (0, 1)])
    assert solve(Problem(parity, Confidence(), 2, 1), "fixed-schema").size == 3
    for pair in (["I1", "I2"], ["I1", "I3"], ["I2", "I3"]):
        assert truth(Problem(parity.select(pair), Confidence(), 2, 1)) == "no"


def test_support_of_1_is_always_no():
    assert (
        truth(Problem(Database.from_baskets([["a", "b", "c"], ["a", "b"]]), Support(), 2, 1))
        == "no"
    )


def test_proposition_3_1_with_no_value_inside():
    db = Database.from_rows([[1], [4], [None]], ["a"], numeric=["a"])
    assert bot(NotIn("a", 2, 3), db) == In("a", 1, 4)


def test_theorem_6_1_edge_rows_have_n_minus_2_items():
    db = reductions.get("6.1", as_printed=True).reduce(nx.cycle_graph(6), 3).problem.database
    assert sum(value is not None for value in next(db.rows())) == 6 - 2

import pickle
import random
from dataclasses import replace

import networkx as nx
import pytest

import reductions
from reductions.families import clique_problems, zero_for_null
from reductions.problems.simple_graphs import clique_number, is_clique
from tests.tables import public
from workbench import Database, InputError, Rule, TooLarge, read_graph, solve

every_reduction = pytest.mark.parametrize("name", reductions.NAMES)

AWKWARD = [
    nx.Graph(),
    nx.empty_graph(4),
    nx.complete_graph(5),
    nx.disjoint_union(nx.complete_graph(3), nx.path_graph(3)),
    nx.Graph([("I2", (1, 2)), ((1, 2), frozenset()), (frozenset(), "I2"), ("J1", 2.5)]),
]


@every_reduction
@pytest.mark.parametrize("graph", AWKWARD)
def test_every_reduction_is_total(name, graph):
    for k in [*range(1, len(graph) + 3), 10**9]:
        instance = reductions.get(name).reduce(graph, k)
        answer = solve(instance.problem, "sat")
        assert (answer.verdict == "yes") == (k <= clique_number(graph))
        if answer.rule:
            clique = instance.clique_from(answer.rule)
            assert len(clique) == k
            assert is_clique(graph, clique)
            assert instance.problem.is_solved_by(instance.rule_for(clique))


@every_reduction
def test_a_huge_k_costs_no_huge_padding(name):
    problem = reductions.get(name).reduce(nx.path_graph(2000), 1999).problem
    assert len(problem.database.attributes) < 2300
    assert solve(problem).verdict == "no"


@every_reduction
def test_the_graph_comes_back_from_a_shuffled_and_renamed_table(name):
    rng, graph = random.Random(name), nx.gnp_random_graph(9, 0.6, seed=2)
    problem = reductions.get(name).reduce(graph, 4).problem
    order = rng.sample(range(len(problem.database.names)), len(problem.database.names))
    rows = [[row[j] for j in order] for row in problem.database.rows()]
    rng.shuffle(rows)
    disguised = replace(
        problem, database=Database.from_rows(rows, [f"x{j}" for j in range(len(order))])
    )
    back, k = reductions.get(name).recover(disguised)
    assert k == 4
    assert nx.is_isomorphic(back, graph)
    with pytest.raises(InputError, match="not a problem that"):
        reductions.get(name).recover(replace(problem, s="1/1000"))


def test_loops_parallels_and_directions_are_dropped_with_a_note():
    graph = nx.MultiDiGraph([(1, 2), (2, 1), (2, 2), (2, 3)])
    notes = reductions.get("3.4").reduce(graph, 2).notes
    assert notes == ("edge directions dropped", "1 self-loop dropped", "1 parallel edge dropped")
    assert len(reductions.find_clique(graph).clique) == 2


def test_the_maps_refuse_what_is_no_certificate():
    instance = reductions.get("3.2").reduce(nx.petersen_graph(), 2)
    with pytest.raises(InputError, match="not a clique"):
        instance.rule_for([0, 2])
    with pytest.raises(InputError, match="does not solve"):
        instance.clique_from(Rule.parse("I1 = 1 => I2 = 1"))
    assert pickle.loads(pickle.dumps(instance)).problem == instance.problem


@pytest.mark.parametrize(
    ("name", "parameters", "cause"),
    [
        ("3.3", {}, "no reduction"),
        ("3.1", {"theta": "1/2"}, "no parameter theta"),
        ("6.1", {"s": 1}, "below 1"),
        ("3.6-laplace", {"h": 1}, "at least 2"),
    ],
)
def test_bad_parameters(name, parameters, cause):
    with pytest.raises(InputError, match=cause):
        reductions.get(name, **parameters)


def test_a_threshold_that_needs_a_billion_rows_is_refused():
    with pytest.raises(TooLarge, match="rows"):
        reductions.get("6.1", s="1/1000000007").reduce(nx.karate_club_graph(), 5)


def test_an_instance_file_keeps_the_labels(tmp_path):
    graph = nx.Graph([((0, 1), "b"), ("b", 7), (7, (0, 1))])
    graph.add_node("alone")
    instance = reductions.get("3.5-gain", theta="1/3").reduce(graph, 3)
    reductions.write_reduced(instance, tmp_path / "i.json")
    back = reductions.read_reduced(tmp_path / "i.json")
    assert (back.reduction, back.k, back.problem) == (instance.reduction, 3, instance.problem)
    assert nx.utils.graphs_equal(back.graph, graph)


def test_the_families_have_the_answer_that_they_claim():
    for verdict in ("yes", "no"):
        problem = clique_problems("3.4", verdict)(16, 0)
        assert solve(problem).verdict == verdict
    zeros = zero_for_null(problem)
    filled = [tuple(value or 0 for value in row) for row in problem.database.rows()]
    assert (list(zeros.database.rows()), solve(zeros).method) == (filled, "polynomial")


@every_reduction
@pytest.mark.parametrize(
    ("file", "omega"),
    [("johnson8-2-4.clq", 4), ("hamming6-4.clq", 4), ("myciel4.col", 2), ("queen5_5.col", 5)],
)
def test_published_clique_numbers_by_sat(name, file, omega):
    graph = read_graph(public(f"graphs/{file}"))
    assert len(reductions.find_clique(graph, reduction=name, method="sat").clique) == omega

"""Where pairs decide: on tables that no reduction builds, and on ones too wide for one matrix."""

import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import reductions
from reductions.problems.simple_graphs import is_clique
from tests.solvers.test_search import best_by_leaving_out
from tests.solvers.test_strategy import alone, next_rule, settled
from tests.tables import INDICES, TINY
from workbench import Database, Problem, Support, best, encode, solve
from workbench.solvers.common.outcomes import PAIRED


def table_of(holes, n, hole=None):
    return Database.from_rows([[hole if j in h else "v" for j in range(n)] for h in holes])


def nearly_regular_holes(rng, n):
    """Pairs of one weight, with or without singles, lighter pairs, a hub and stray rows."""
    weight, density = rng.choice([1, 2, 5]), rng.choice([0.4, 0.7, 0.9])
    pairs = [{u, v} for u, v in combinations(range(n), 2) if rng.random() < density]
    if rng.random() < 0.25:
        pairs = [{0, v} for v in range(1, n)] + pairs[-n // 2 :]
    lighter, single = rng.choice([0, 0, 0.2]), rng.choice([0, 0, 1, 3])
    holes = [
        h
        for h in pairs
        for _ in range(rng.randint(1, weight) if rng.random() < lighter else weight)
    ]
    holes += [{j} for j in range(n) if rng.random() < 0.9 for _ in range(single)]
    holes += [rng.sample(range(n), rng.choice([0, 2, 3, n])) for _ in range(rng.choice([0, 0, 2]))]
    rng.shuffle(holes)
    return list(map(frozenset, holes))


@pytest.mark.usefixtures("short_turns")
@pytest.mark.sweep
def test_thresholds_on_and_around_the_point_of_no_slack():
    paired = 0
    for seed in range(250):
        rng = random.Random(seed)
        n = rng.randint(6, 10)
        holes, k = nearly_regular_holes(rng, n), n - rng.randint(2, 4)
        db, index = table_of(holes, n), rng.choice([Support(), *INDICES])
        value = max(best_by_leaving_out(holes, n, index, k), 0)
        assert (best(db, index, k, method="search", positive=True).value or 0) == value
        for s in (
            value - Fraction(1, len(holes)),
            value,
            value + TINY,
            value + Fraction(2, len(holes)),
        ):
            if 0 < s <= 1:
                problem = Problem(db, index, k, s, positive=True)
                paired += getattr(settled(problem), "outcome", None) == PAIRED
                for kind in ("head first", "head last"):
                    rule = next_rule(alone(kind, problem))
                    assert (rule is not None) == (s <= value), seed
                    assert rule is None or problem.is_solved_by(rule)
                assert (solve(problem, "sat").verdict == "yes") == (s <= value), seed
    assert paired > 150


@pytest.mark.parametrize("seed", range(30))
def test_a_second_value_in_place_of_null(seed):
    rng = random.Random(seed)
    db = table_of(nearly_regular_holes(rng, 7), 7, hole="w")
    index, k = rng.choice(INDICES), rng.randint(2, 4)
    expected = best(db, index, k, method="sat-plain").value
    assert [best(db, index, k, method=m).value for m in ("search", "sat")] == [expected] * 2


def shuffled(graph, seed):
    labels = random.Random(seed).sample(range(len(graph)), len(graph))
    return nx.relabel_nodes(graph, dict(zip(graph, labels, strict=True)))


def beside_a_denser_part():
    """The only 5-clique is ranked early, and so is found from an anchor."""
    return nx.disjoint_union(nx.random_regular_graph(8, 500, seed=1), nx.complete_graph(5))


def mostly_isolated():
    """The node that padding joins to all has holes in most rows."""
    return nx.disjoint_union(nx.gnp_random_graph(30, 0.5, seed=1), nx.empty_graph(900))


WIDE = {
    "three words of bits": lambda: nx.gnp_random_graph(150, 0.3, seed=1),
    "dense": lambda: nx.gnp_random_graph(66, 0.9, seed=1),
    "anchored": beside_a_denser_part,
    "isolated nodes": mostly_isolated,
    "hubs": lambda: nx.powerlaw_cluster_graph(600, 4, 0.5, seed=1),
    "no triangle": lambda: nx.grid_2d_graph(20, 20),
    "star": lambda: nx.star_graph(300),
}


@pytest.mark.parametrize("name", reductions.NAMES)
@pytest.mark.parametrize("kind", WIDE)
@pytest.mark.sweep
def test_largest_cliques_of_wide_tables(name, kind):
    graph = shuffled(WIDE[kind](), name)
    omega = nx.max_weight_clique(graph, weight=None)[1]
    found = reductions.find_clique(graph, reduction=name)
    assert (found.verdict, len(found.clique), found.bound) == ("yes", omega, omega)
    assert is_clique(graph, found.clique)
    assert found.answer.stats["nodes"] < 5000


@pytest.mark.parametrize("name", reductions.NAMES)
@pytest.mark.slow
def test_sat_writes_no_rows_for_a_no_and_few_for_a_yes(name):
    graph = nx.gnp_random_graph(70, 0.5, seed=1)
    omega = nx.max_weight_clique(graph, weight=None)[1]
    for k, verdict, share in [(omega + 1, "no", 25), (omega, "yes", 2)]:
        problem = reductions.get(name).reduce(graph, k).problem
        answer = solve(problem, "sat")
        assert answer.verdict == verdict
        assert 0 < share * answer.stats["clauses"] < len(encode(problem, "sat").clauses)


@pytest.mark.parametrize("name", ["3.1", "3.4"])
def test_sat_on_a_wide_table_writes_no_clause_for_each_conflict(name):
    graph = shuffled(beside_a_denser_part(), 0)
    for k, verdict in [(5, "yes"), (6, "no")]:
        answer = solve(reductions.get(name).reduce(graph, k).problem, "sat")
        assert answer.verdict == verdict
        assert 0 < answer.stats["clauses"] < len(graph) ** 2 / 8

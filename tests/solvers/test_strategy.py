"""Each search that takes turns, alone and with the shortest turns, against `exhaustive`."""

import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import reductions
from tests.solvers.test_agreement import cases
from tests.tables import TINY, optimum
from workbench import Confidence, Database, Gain, Problem, Support, best, longest, solve
from workbench.solvers.common.attempt import Goal
from workbench.solvers.common.outcomes import PAUSED, REFUTED
from workbench.solvers.common.run import Run
from workbench.solvers.pruning import Root
from workbench.solvers.search.baskets import Items, frequent_items
from workbench.solvers.search.greedy import Greedy
from workbench.solvers.search.tree import Tree


def settled(problem):
    root = Root(problem, Run())
    while root.outcome == PAUSED:
        root.advance()
    return None if root.outcome == REFUTED else root


def alone(kind, problem, goal=Goal.NOTHING):
    if kind == "items":
        return Items(problem, run := Run(), frequent_items(problem, run), goal)
    root = settled(problem)
    return root and Tree(problem, root, goal, head_last=kind == "head last")


def next_rule(contender):
    while contender is not None and not contender.refuted:
        if (rule := contender.turn()) is not None:
            return rule
    return None


def suited(kind):
    if kind == "items":
        return [(p, verdict) for p, verdict in cases("boolean support") if p.head is None]
    return [case for family in ("mixed", "numeric", "boolean") for case in cases(family)]


KINDS = ["head first", "head last", "items"]


@pytest.mark.usefixtures("short_turns")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_each_search_decides_alone(kind):
    for problem, verdict in suited(kind):
        rule = next_rule(alone(kind, problem))
        assert (rule is not None) == (verdict == "yes"), f"{problem}\n{problem.database}"
        assert rule is None or problem.is_solved_by(rule)


@pytest.mark.usefixtures("short_turns")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.sweep
def test_each_search_goes_on_to_the_optimum_without_beginning_again(kind):
    for problem, _ in suited(kind)[::4]:
        search, value = alone(kind, replace(problem, s=TINY), Goal.HIGHER_VALUE), None
        while value != 1 and (rule := next_rule(search)):
            assert replace(problem, s=(value or 0) + TINY).is_solved_by(rule)
            value = problem.index(rule, problem.database)
            search.go_on_to(replace(problem, s=min(value + TINY, 1)), rule)
        assert value == optimum(problem)

        search, size = alone(kind, replace(problem, k=2), Goal.MORE_CONDITIONS), 1
        while rule := next_rule(search):
            assert replace(problem, k=size + 1).is_solved_by(rule)
            size = rule.size
            search.go_on_to(replace(problem, k=size + 1), rule)
        assert solve(replace(problem, k=size + 1), "exhaustive").verdict == "no"


@pytest.mark.parametrize("goal", list(Goal))
@pytest.mark.sweep
def test_greedy_rules_are_solutions_and_most_are_found(goal):
    found = []
    for problem, verdict in suited("head first"):
        if root := settled(problem):
            greedy = Greedy(problem, root, goal)
            rules = [rule for _ in range(150) if (rule := greedy.turn())]
            assert all(map(problem.is_solved_by, rules)), f"{problem}\n{problem.database}"
            found += [bool(rules)] * (verdict == "yes")
    assert sum(found) > 0.8 * len(found) > 500


def test_the_itemset_search_asks_for_more_room_and_goes_on():
    # 1,200 frequent items are more than its first pool holds. Only the last two baskets share all.
    db = Database.from_baskets([range(0, 1200, 2), range(1, 1200, 2), range(1200), range(1200), []])
    assert next_rule(alone("items", Problem(db, Support(), 1200, "2/5"))).size == 1200
    assert next_rule(alone("items", Problem(db, Support(), 601, "3/5"))) is None


@pytest.mark.parametrize("name", reductions.NAMES)
def test_no_cliff_at_a_table_size(name):
    for t in range(2, 9):
        graph = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5)] * t))
        answer = solve(reductions.get(name).reduce(graph, 2 * t + 1).problem, "search")
        assert (answer.verdict, answer.stats["nodes"] < 2 ** (t + 3)) == ("no", True)


def test_a_wide_numeric_table_has_its_longest_rule_within_a_few_nodes():
    rows = np.random.default_rng(0).integers(10**6, size=(60, 400)).tolist()
    db = Database.from_rows(rows, numeric=[f"I{j + 1}" for j in range(400)])
    answer = longest(db, Support(), "50%")
    assert (answer.size, answer.optimal, answer.stats["nodes"] < 20) == (400, True, True)


def test_a_noisy_numeric_target_is_met_within_a_few_nodes():
    rng = np.random.default_rng(0)
    x = rng.normal(size=(5000, 6))
    y = x[:, 0] + x[:, 1] + rng.normal(size=5000) > 0
    rows = [[*row, label] for row, label in zip((x * 10**6).astype(int).tolist(), y, strict=True)]
    db = Database.from_rows(rows, list("abcdefy"), numeric=list("abcdef"))
    answer = solve(Problem(db, Support(), 2, "10%", {Confidence(): "90%"}), head="y")
    assert (set(answer.rule.attributes), answer.stats["nodes"] < 200) == (set("aby"), True)


def test_a_rule_and_its_counts_do_not_depend_on_the_time_limit():
    rng = random.Random(3)
    db = Database.from_rows([[rng.randrange(3) for _ in range(7)] for _ in range(80)])
    first, second = (best(db, Gain(Fraction(4, 5)), 3, timeout=t) for t in (None, 600))
    assert (first.rule, first.stats, first.optimal) == (second.rule, second.stats, True)

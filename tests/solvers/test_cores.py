"""Several cores give the verdicts, the optima and the top rules of one."""

import random
import threading
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import reductions
from tests.solvers.test_agreement import cases
from tests.solvers.test_limits import hard
from tests.solvers.test_pairs import beside_a_denser_part
from tests.tables import optimum
from workbench import Confidence, Database, InputError, Support, best, longest, solve, top_rules
from workbench.solvers import search
from workbench.solvers.search import baskets, tree
from workbench.solvers.search.baskets import Items
from workbench.solvers.search.tree import Tree
from workbench.solvers.subgroups import walker
from workbench.solvers.subgroups.lanes import Lane


@pytest.fixture
def splits(monkeypatch):
    """Every search is split as soon as it can be. Counts how often each kind was."""
    monkeypatch.setattr(search, "_HARD", 0)
    for module in (tree, baskets):
        monkeypatch.setattr(module, "turn_length", lambda one_pass, spent: one_pass // 300 + 1)
    monkeypatch.setattr(walker, "_LONG_WALK", 0)
    monkeypatch.setattr(walker, "_TURN", 300)
    counts = Counter()
    for kind in (Tree, Items, Lane):

        def counted(self, split=kind.split, kind=kind):
            other = split(self)
            counts[kind] += other is not None
            return other

        monkeypatch.setattr(kind, "split", counted)
    return counts


@pytest.mark.parametrize("family", ["mixed", "numeric", "boolean", "boolean support"])
def test_verdicts_and_optima_agree_with_exhaustive(family, splits):
    for problem, verdict in cases(family)[::5]:
        assert solve(problem, "search", jobs=2).verdict == verdict
    for problem, _ in cases(family)[::19]:
        options = {"method": "search", "head": problem.head, "positive": problem.positive}
        answer = best(problem.database, problem.index, problem.k, problem.also, jobs=2, **options)
        assert (answer.value, answer.optimal) == (optimum(problem), True)


@pytest.mark.parametrize("seed", range(6))
def test_larger_tables_agree_with_one_core(seed, splits):
    rng = random.Random(seed)
    items = Database.from_baskets([rng.sample(range(16), 9) for _ in range(60)])
    table = Database.from_rows([[rng.choice([0, 1, 1, None]) for _ in range(8)] for _ in range(40)])
    found = [
        (
            longest(items, Support(), "1/20", jobs=jobs).size,
            best(items, Support(), 5, jobs=jobs).value,
            best(table, Confidence(), 4, {Support(): "1/8"}, jobs=jobs).value,
        )
        for jobs in (1, 2, 3)
    ]
    assert found[0] == found[1] == found[2]
    assert min(splits[Tree], splits[Items]) > 0


@pytest.mark.parametrize("name", ["3.1", "3.4"])
def test_cliques_agree_with_networkx(name, splits):
    graphs = [nx.gnp_random_graph(n, p, seed=n) for n, p in [(70, 0.5), (50, 0.8), (140, 0.3)]]
    for graph in [*graphs, beside_a_denser_part()]:
        omega = nx.max_weight_clique(graph, weight=None)[1]
        assert len(reductions.find_clique(graph, reduction=name, jobs=3).clique) == omega
    assert splits[Tree] > 10


@pytest.mark.parametrize("by", ["leverage", "confidence"])
def test_top_rules_are_the_same_rules(by, splits, monkeypatch):
    rows = np.random.default_rng(0).integers(9, size=(120, 5))
    rows[:, 0] = rows[:, 1:4].sum(axis=1) + rows[:, 0] > 16
    db = Database.from_rows(rows.tolist(), numeric=["I2", "I3", "I4"])
    one, two = (top_rules(db, "I1 = 1", by, jobs=jobs).rules for jobs in (1, 2))
    assert (one == two, splits[Lane] > 10) == (True, True)
    monkeypatch.setattr(walker, "_LONG_WALK", 10**18)
    whole = top_rules(db, "I1 = 1", by).rules
    assert [(r.value, r.tally.both) for r in whole] == [(r.value, r.tally.both) for r in one]


def test_a_time_limit_and_ctrl_c_end_all_threads(monkeypatch):
    before, problem = threading.active_count(), hard()
    assert solve(problem, timeout=1, jobs=2).verdict == "unknown"
    turn = Tree.turn

    def interrupted(self):
        if (
            threading.active_count() > before
            and threading.current_thread() is threading.main_thread()
        ):
            raise KeyboardInterrupt
        return turn(self)

    monkeypatch.setattr(Tree, "turn", interrupted)
    monkeypatch.setattr(search, "_HARD", 1_000_000)
    with pytest.raises(KeyboardInterrupt) as raised:
        best(problem.database, Support(), problem.k, jobs=2)
    assert (raised.value.answer.optimal, raised.value.answer.bound > 0) == (False, True)
    assert threading.active_count() == before


def test_jobs_must_be_a_positive_number():
    with pytest.raises(InputError, match="jobs"):
        solve(replace(hard(), k=2), jobs=0)

"""Time limits, Ctrl-C, restrictions and proofs."""

import signal
import subprocess
import sys
import time
from dataclasses import replace

import networkx as nx
import psutil
import pytest
from pysat.formula import CNF
from pysat.solvers import Glucose4

import reductions
from reductions.families import regular_complement
from tests.tables import edge_problems
from workbench import (
    Database,
    InputError,
    Laplace,
    Problem,
    Support,
    TooLarge,
    best,
    encode,
    longest,
    solve,
)
from workbench.processes.interrupts import uninterrupted
from workbench.solvers import methods
from workbench.solvers.common.run import Run
from workbench.solvers.sat.arithmetic import count_at_least
from workbench.solvers.sat.formula import Formula

EASY = reductions.get("3.2").reduce(nx.petersen_graph(), 3).problem


def hard():
    return reductions.get("3.2").reduce(regular_complement(200, 0), 75).problem


@pytest.mark.parametrize("method", ["search", "sat", "sat-plain", "exhaustive", "fixed-schema"])
def test_a_time_out_is_unknown_and_leaves_the_process_sound(method):
    assert solve(hard(), method, timeout=0.5).verdict == "unknown"
    assert solve(replace(EASY, s="1/15"), method).verdict == "yes"


@pytest.mark.parametrize("method", ["search", "sat-plain"])
@pytest.mark.slow
def test_ctrl_c_twice(method):
    script = f"""
import signal
from tests.solvers.test_limits import EASY, hard, solve
signal.signal(signal.SIGINT, signal.default_int_handler)
problem = hard()
solve(problem, {method!r}, timeout=0.1)
for _ in range(2):
    try:
        print("solving", flush=True)
        solve(problem, {method!r})
    except KeyboardInterrupt:
        print(solve(EASY, {method!r}).verdict, flush=True)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            for pause in (0.3, 3):
                assert child.stdout.readline() == "solving\n"
                time.sleep(pause)
                child.send_signal(signal.SIGINT)
                assert child.stdout.readline() == "no\n"
            assert child.wait(60) == 0
        finally:
            child.kill()


def test_at_the_limit_the_best_rule_so_far_is_not_called_optimal():
    problem = hard()
    answer = best(problem.database, Support(), problem.k, timeout=3)
    assert (answer.verdict, answer.optimal, answer.size >= problem.k) == ("yes", False, True)
    nothing = longest(problem.database, Support(), problem.s, timeout=0)
    assert (nothing.verdict, nothing.optimal) == ("unknown", False)


def test_a_wrong_rule_from_a_method_never_reaches_the_user(monkeypatch):
    rule = solve(replace(EASY, s="1/15")).rule
    monkeypatch.setattr("workbench.solvers.exhaustive.decide", lambda problem, run: rule)
    with pytest.raises(AssertionError, match="a fault in exhaustive"):
        solve(EASY, "exhaustive")


def test_a_large_formula_is_solved_alike_in_a_process_of_its_own(monkeypatch):
    problems = [EASY, replace(EASY, s="1/15")]
    here = [solve(problem, "sat-plain") for problem in problems]
    monkeypatch.setattr("workbench.solvers.sat.engine._MOST_IN_PROCESS", 0)
    apart = [solve(problem, "sat-plain") for problem in problems]
    assert [(a.verdict, a.rule, a.stats) for a in apart] == [
        (a.verdict, a.rule, a.stats) for a in here
    ]
    assert solve(hard(), "sat", timeout=1).verdict == "unknown"
    running = [child.as_dict(["cmdline"]) for child in psutil.Process().children()]
    assert "cadical.py" not in str(running)


def test_a_few_of_very_many_are_counted_in_few_clauses():
    f = Formula()
    count_at_least(f, [f.new() for _ in range(17_874)], 435, Run())
    assert f.count < 300_000


def test_head_columns_and_positive():
    rows = [("x", 1, "u"), ("y", 2, "u"), ("z", 3, "v"), ("z", 3, "v"), ("y", 1, "u")]
    db = Database.from_rows(rows, ["a", "b", "c"], numeric=["b"])
    assert str(best(db, Laplace(), head="c", columns=["a"]).rule) == "a ≠ z ⇒ c = u"
    assert best(db, Laplace(), head="c", columns=["a"], positive=True).counts.both == 2
    assert str(best(db, Laplace(), head="c", columns=["b"]).rule) == "b ∈ [1, 2] ⇒ c = u"
    with pytest.raises(InputError, match="no method 'fast'"):
        methods.load("fast")


@pytest.mark.parametrize("method", ["sat", "sat-plain"])
def test_the_dimacs_text_is_decided_alike_by_another_solver(method):
    for problem, verdict in (case for seed in range(60) for case in edge_problems(seed)):
        clauses = CNF(from_string="".join(encode(problem, method).dimacs())).clauses
        with Glucose4(bootstrap_with=clauses) as solver:
            assert solver.solve() == (verdict == "yes")


def test_a_formula_that_would_not_fit_is_refused():
    db = Database.from_baskets([[i, i + 1] for i in range(8000)])
    with pytest.raises(TooLarge, match="literals"):
        encode(Problem(db, Support(), 2, "1/8000"))


def test_ctrl_c_waits_for_what_must_not_be_left_half_done():
    steps, previous = [], signal.signal(signal.SIGINT, signal.default_int_handler)

    def load():
        with uninterrupted():
            signal.raise_signal(signal.SIGINT)
            steps.append("finished")

    try:
        with pytest.raises(KeyboardInterrupt):
            load()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
    assert steps == ["finished"]

"""Reductions that are not polynomial, and code that does not return."""

import os
import time
from fractions import Fraction
from itertools import combinations

import networkx as nx
import psutil
import pytest

import reductions
from reductions.checker import growth, sandbox
from reductions.checker.growth import Rung
from reductions.checker.large_cases import SIZES
from reductions.problems.simple_graphs import is_clique
from reductions.theorems.support import SupportWithNulls
from workbench import Database, NotApplicable, Problem, Support

FEW = {"max_nodes": 3, "random_graphs": 0}


def correct(graph, k):
    return reductions.get("3.2").construct(graph, k)


def solves_it(graph, k):
    yes = any(len(clique) >= k for clique in nx.find_cliques(graph))
    return Problem(Database.from_baskets([["a", "b"], []]), Support(), 2 if yes else 3, "1/2")


def lists_subsets(graph, k):
    rows = [["a", "b"] * is_clique(graph, nodes) for nodes in combinations(graph, k)]
    database = Database.from_baskets([*rows, ["a"], ["b"], []])
    return Problem(database, Support(), 2, Fraction(1, len(database)))


@pytest.mark.parametrize("cheat", [solves_it, lists_subsets])
def test_cheats_fail_on_a_named_input(cheat):
    assert reductions.verify(cheat, **FEW, growth=False).ok
    report = reductions.verify(cheat, **FEW)
    found = report.counterexample
    assert (report.obligations["no-to-no"], found.obligation) == ("passed", "polynomial-growth")
    assert f"at size {len(found.graph)}" in found.message
    assert found.k > 4
    assert "not a proof" in str(report)


def test_a_wrong_guess_on_large_inputs_is_caught():
    def guesses(graph, k):
        return solves_it(graph, k) if len(graph) < 12 else solves_it(nx.path_graph(2), 1)

    found = reductions.verify(guesses, **FEW).counterexample
    assert (found.obligation, len(found.graph)) == ("no-to-no", 12)


def test_maps_are_checked_on_large_planted_inputs():
    class StopsAtNine(SupportWithNulls):
        def clique_from(self, graph, k, rule):
            return super().clique_from(graph, k, rule)[:9]

    found = reductions.verify(StopsAtNine, **FEW, timeout=60).counterexample
    assert (found.obligation, found.k) == ("rule-to-clique", 10)


def test_assuming_small_inputs_is_no_pass():
    class OnlySmall(reductions.Reduction):
        construct = staticmethod(solves_it)

        def assumes(self, graph, k):
            return len(graph) <= 12

    report = reductions.verify(OnlySmall, **FEW)
    assert report.status == "inconclusive"
    assert "leaves out every input tried above size 11" in str(report)


def verdict(time_of, output_of):
    """Of a ladder on an exact law, in microseconds, whose last rung is stopped at 1.2 s."""
    rungs = []
    for n in SIZES:
        stopped = time_of(n) > 1_200_000
        rung = Rung(n, min(int(time_of(n)), 1_200_000), None if stopped else output_of(n))
        if growth.too_slow(rung, rungs) or growth.too_much_output(rung, rungs):
            return "failed"
        if stopped:
            break
        rungs.append(rung)
    return "passed"


@pytest.mark.parametrize("unit", [0.01, 0.1, 1, 10])
def test_which_laws_are_too_steep(unit):
    for degree in range(1, 6):
        # The machine becomes two and a half times slower along the way.
        assert verdict(lambda n, d=degree: unit * n**d * (2.5 if n > 20 else 1), abs) == "passed"
    assert verdict(lambda n: unit * n**7, lambda n: n**7) == "passed"
    assert verdict(lambda n: unit * 2**n, lambda n: 4) == "failed"
    assert verdict(lambda n: unit * n, lambda n: 2 ** (n // 2)) == "failed"


def spins():
    while True:
        pass


def eats():
    hoard = []
    while True:
        hoard.append(b"x" * 10**7)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (spins, "was still running after 1 s (in spins, test_limits.py line"),
        (lambda: time.sleep(1000), "was still running"),
        (lambda: sum(range(10**15)), "was still running"),
        (eats, "GB of memory"),
        (lambda: os._exit(0), "ended its process"),
        (lambda: input("k? "), "nobody can type"),
    ],
)
@pytest.mark.slow
def test_code_that_does_not_return_is_a_finding(fault, message, monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._CALL_SECONDS", 1)
    # Without a fork, what the child imports counts too.
    monkeypatch.setattr(sandbox, "MEMORY", (400 if hasattr(os, "fork") else 600) << 20)

    def stalls(graph, k):
        return fault() if (len(graph), graph.size(), k) == (3, 2, 2) else correct(graph, k)

    before = set(psutil.Process().children())
    report = reductions.verify(stalls, **FEW)
    found = report.counterexample
    assert found is not None, str(report)
    assert (found.obligation, found.graph.size(), found.k) == ("valid-instance", 2, 2)
    assert message in found.message
    assert set(psutil.Process().children()) <= before


def test_a_stall_in_a_map_is_that_maps_fault(monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._CALL_SECONDS", 1)

    class Stalls(SupportWithNulls):
        def clique_from(self, graph, k, rule):
            while (len(graph), graph.size(), k) == (3, 2, 2):
                pass
            return super().clique_from(graph, k, rule)

    assert reductions.verify(Stalls, **FEW).counterexample.obligation == "rule-to-clique"


@pytest.mark.parametrize("forks", [True, False] if hasattr(os, "fork") else [False])
def test_prints_are_passed_on_with_and_without_fork(forks, monkeypatch, capsys):
    monkeypatch.setattr("workbench.processes.supervisor.FORKS_ARE_SAFE", forks)

    def talks(graph, k):
        print("nodes:", len(graph))
        return reductions.get("3.2").construct(graph, k + (len(graph) == 2))

    assert len(reductions.verify(talks, 2, jobs=1, random_graphs=0).counterexample.graph) == 2
    assert capsys.readouterr().out.startswith("nodes: 0\nnodes: 1\n")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="on Windows it must be")
def test_a_reduction_need_not_be_picklable():
    lazy = (node for node in "ab")
    assert reductions.verify(lambda g, k: lazy and correct(g, k), **FEW, growth=False).ok


def test_a_method_that_does_not_apply_is_the_callers_error():
    with pytest.raises(NotApplicable):
        reductions.verify("3.4", method="tc0")


@pytest.mark.slow
def test_the_command(cli, saved, monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._CALL_SECONDS", 1)
    loops = saved("def f(graph, k):\n    print('hi')\n    while True: pass\n", "loops.py")
    result = cli(
        "verify --timeout 60 --jobs 1 --max-nodes 0 --random-graphs 0 --json", f"{loops}:f"
    )
    assert (result.status, result.json["counterexample"]["nodes"]) == (1, [])
    line = "verify independent-set-to-clique --then 3.2 --max-nodes 3 --no-growth --json"
    assert [link["ok"] for link in cli(line).json["links"]] == [True, True]
    same = saved("def f(graph, k):\n    return graph, k\n", "same.py")
    result = cli("verify --source vertex-cover --target clique", f"{same}:f")
    assert (result.status, "vertex-cover → clique" in result.out) == (1, True)
    never = saved("while True: pass\n", "never.py")
    assert "never.py, line 1: TimeoutError" in cli("verify --timeout 1", f"{never}:f").err


def test_two_functions_on_the_command_line(cli, saved):
    code = "import networkx as nx\ndef f(graph, k):\n    return nx.complement(graph), k\n"
    f = f"{saved(code, 'flip.py')}:f"
    line = "verify --max-nodes 3 --no-growth --target clique --via independent-set"
    assert cli(line, f, "--then", f).status == 0


def test_one_easy_input_makes_no_step_steep():
    rungs = [Rung(128, 30_000, 128), Rung(181, 81_000, 181), Rung(256, 18_000, 256)]
    assert growth.too_slow(Rung(362, 520_000, 362), rungs) is None


def test_pythons_limit_on_recursion_is_no_fault():
    def copied(clauses):
        return [clauses[0], *copied(clauses[1:])] if clauses else []

    assert reductions.verify(copied, source="3-sat", target="3-sat", **FEW).ok


def test_a_slow_judge_fails_no_reduction(monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._PROBLEM_SECONDS", 1)

    class Slow:
        def judge(self, graph, k):
            return spins() if len(graph) == 2 else len(graph) >= k

    report = reductions.verify(lambda graph, k: (graph, k), target=Slow, **FEW)
    assert (report.status, report.timed_out) == ("inconclusive", True)
    assert "Slow.judge was still running" in str(report)
    assert "nodes 0, 1; edges none; k 1" in report.notes[0]

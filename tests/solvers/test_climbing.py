"""`best`, `longest` and `find_clique` at any moment: the best so far, the bound, and Ctrl-C."""

import random
import sys
from itertools import count
from types import SimpleNamespace

import networkx as nx
import pytest

import reductions
from reductions.problems.simple_graphs import is_clique
from tests.tables import INDICES
from workbench import Database, Support, best, longest
from workbench.model import status
from workbench.questions import climbing
from workbench.solvers.common.run import OutOfTime, Run


def stop_after(monkeypatch, checks, error=OutOfTime):
    """Stops a run at a given check, as the clock or Ctrl-C might."""
    made = count()

    def check(run, work=1000):
        if next(made) >= checks:
            raise error()
        CHECK(run, work)

    monkeypatch.setattr(Run, "check", check)


CHECK = Run.check


def table(seed):
    rng = random.Random(seed)
    rows = [[rng.choice([None, 0, 1, 1, 1, 2]) for _ in range(6)] for _ in range(14)]
    return Database.from_rows(rows, numeric=["I1"]), rng.choice(INDICES)


@pytest.mark.usefixtures("short_turns")
@pytest.mark.parametrize("allowance", [1000, 300_000, 10**9])
@pytest.mark.parametrize("seed", range(8))
def test_the_optimum_lies_between_the_best_so_far_and_the_bound(monkeypatch, seed, allowance):
    db, index = table(seed)
    value = best(db, index, 3, method="sat-plain").value
    size = longest(db, index, value / 2, method="sat-plain").size
    monkeypatch.setattr(climbing, "_least_allowance", lambda problem: allowance)
    for checks in (0, 3, 10, 30, 100, 300, 10**9):
        stop_after(monkeypatch, checks)
        highest = best(db, index, 3, method="search")
        assert (highest.value or 0) <= value <= highest.bound
        assert not highest.optimal or highest.value == highest.bound
        stop_after(monkeypatch, checks)
        longer = longest(db, index, value / 2, method="search")
        assert (longer.size or 0) <= size <= longer.bound
        assert longer.optimal == (longer.size == longer.bound)
    assert (highest.optimal, longer.optimal) == (True, True)
    assert (highest.to_dict()["bound"], longer.to_dict()["bound"]) == (str(value), size)


@pytest.mark.slow
def test_a_dense_graph_soon_has_a_large_clique_and_a_bound(monkeypatch):
    graph = nx.gnp_random_graph(300, 0.9, seed=1)
    stop_after(monkeypatch, 300)
    found = reductions.find_clique(graph)
    assert (found.verdict, is_clique(graph, found.clique)) == ("unknown", True)
    assert 32 <= len(found.clique) < found.bound < 120


@pytest.mark.parametrize("flag", ["", "--json"])
def test_ctrl_c_prints_the_best_so_far(cli, saved, monkeypatch, flag):
    graph = nx.gnp_random_graph(200, 0.9, seed=1)
    cli(
        "reduce -k 50 --theorem 3.2 -o i.json",
        saved("\n".join(nx.generate_edgelist(graph, data=False)), "g.txt"),
    )
    for line in ("clique g.txt", "best i.json --index support", "longest i.json --support 1/20"):
        stop_after(monkeypatch, 120, KeyboardInterrupt)
        result = cli(f"{line} {flag}")
        assert result.status == 130
        if flag:
            assert result.json.get("answer", result.json)["rule"]
            assert result.json["bound"]
        else:
            assert all(word in result.out for word in ("⇒", "\nbound ", "interrupted"))


def test_in_python_ctrl_c_still_stops_the_caller(monkeypatch):
    graph = nx.gnp_random_graph(200, 0.9, seed=1)
    stop_after(monkeypatch, 60, KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        reductions.find_clique(graph)
    assert len(caught.value.answer.clique) >= 16


def test_a_terminal_shows_the_best_so_far_and_a_log_does_not(monkeypatch, capsys):
    monkeypatch.setattr(status, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(status, "_SECONDS_BETWEEN_UPDATES", 0)
    monkeypatch.setenv("TERM", "xterm")
    graph = nx.karate_club_graph()
    reductions.find_clique(graph)
    assert "so far" not in capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    reductions.find_clique(graph, progress=False)
    assert capsys.readouterr().err == ""
    reductions.find_clique(graph)
    assert "best so far 4, at most 7" in capsys.readouterr().err


def test_a_notebook_shows_it_and_then_clears_it(monkeypatch):
    shown = []
    handle = SimpleNamespace(update=lambda data, raw: shown.append(data["text/plain"]))
    monkeypatch.setattr("IPython.get_ipython", lambda: SimpleNamespace(kernel=None))
    monkeypatch.setattr("IPython.display.display", lambda *_, **__: handle)
    monkeypatch.setattr(status, "_QUIET_SECONDS", 0)
    longest(table(0)[0], Support(), "1/2")
    assert shown[0].startswith("size: best so far none, at most 6")
    assert shown[-1] == ""


def test_networkx_does_not_hold_the_answer_back(cli, monkeypatch, capsys):
    printed = []

    def judge(graph):
        printed.append(capsys.readouterr().out)
        return 5

    monkeypatch.setattr("reductions.problems.simple_graphs.clique_number", judge)
    assert cli("clique karate").out == "networkx  agrees\n"
    assert "5 nodes, a largest" in printed[0]
    skipped = cli("clique karate --check 0 --json")
    assert (skipped.status, skipped.json["networkx_agrees"], len(printed)) == (0, None, 1)

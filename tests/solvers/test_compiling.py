"""Beginning as plain Python, going on compiled, and the cache of compiled code."""

import os
import subprocess
import sys
import time
from itertools import count

import networkx as nx
import numpy as np
import pytest

import reductions
from tests.solvers.test_agreement import cases
from workbench import Database, Support, longest, read_database, solve, top_rules
from workbench.experiments import Experiment
from workbench.processes.clock import off_the_clock
from workbench.questions.warm_up import warm_up
from workbench.solvers import pruning
from workbench.solvers.common.jit import Entry, eagerly
from workbench.solvers.pruning.counting import _select
from workbench.solvers.search import baskets, tree

HELPER = """
from workbench.solvers.common.jit import kernel

@kernel
def times(x):
    return 2 * x
"""
SMALL_ENTRY = """
import sys
from constants import OFFSET
from helper import times
from workbench.solvers.common.jit import Entry, Meter, eagerly, resume
from workbench.solvers.common.records import record
from workbench.solvers.common.run import Run

@Entry
def small(x):
    return times(x) + OFFSET

with eagerly():
    print(resume(Run(), record(Meter), 1, small, 21), small.compiled is not None)
"""


@pytest.fixture
def small(tmp_path):
    """Runs a small entry in a new process. Gives what it printed, and whether it was compiled
    anew."""
    for name, text in {"small": SMALL_ENTRY, "helper": HELPER, "constants": "OFFSET = 0"}.items():
        (tmp_path / f"{name}.py").write_text(text)

    def run(before=""):
        caches = {"NUMBA_CACHE_DIR": "cache", "XDG_CACHE_HOME": "own", "LOCALAPPDATA": "own"}
        environment = os.environ | {name: str(tmp_path / folder) for name, folder in caches.items()}
        command = [sys.executable, "-B", "-c", f"{before}\nimport small"]
        done = subprocess.run(
            command, env=environment, cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        run.notes = done.stderr.splitlines()
        return done.stdout.strip(), "compiling" in done.stderr

    return run


@pytest.mark.slow
def test_a_damaged_cache_is_a_miss_and_is_mended(small, tmp_path):
    assert small() == ("42 True", True)
    for suffix, kept in [("nbi", 0), ("nbi", 40), ("nbc", 0), ("nbc", 40)]:
        (file,) = tmp_path.glob(f"cache/**/*.{suffix}")
        file.write_bytes(file.read_bytes()[:kept])
        assert small() == ("42 True", True)
    assert small() == ("42 True", False)


def test_a_change_to_a_kernel_or_a_constant_in_another_file_is_compiled(small, tmp_path):
    small()
    (tmp_path / "helper.py").write_text(HELPER.replace("2 *", "3 *"))
    assert small() == ("63 True", True)
    (tmp_path / "constants.py").write_text("OFFSET = 1")
    assert small() == ("64 True", True)
    assert len(list(tmp_path.glob("cache/*/*"))) == 1


def test_what_was_compiled_for_a_read_only_installation_is_used(small, tmp_path):
    small()
    read_only = f"""
import sys
def refuse(event, arguments):
    if event == "os.mkdir" and str(arguments[0]).startswith({str(tmp_path / "cache")!r}):
        raise PermissionError
    if event == "tempfile.mkstemp" or (event == "open" and arguments[2] & 3):
        if str(arguments[0]).startswith({str(tmp_path / "cache")!r}):
            raise PermissionError
sys.addaudithook(refuse)
"""
    assert small(read_only) == ("42 True", False)
    assert list(tmp_path.glob("own/**/*.nbc"))


def test_without_numba_there_is_an_answer_and_one_note(small):
    assert small("import sys; sys.modules['numba'] = None") == ("42 False", False)
    assert ["numba does not work" in note for note in small.notes] == [True]


def test_without_one_of_numbas_internals_its_public_interface_serves(small):
    gone = "from workbench.solvers.common import compiler; compiler._for_linking = None"
    assert small(gone) == ("42 True", True)


def test_a_kernel_can_be_called_from_python_after_it_was_compiled():
    warm_up("search")
    values = np.array([3, 9, 1, 7])
    _select(values, 4, 2)
    assert values[:2].tolist() == [9, 7]


def test_small_questions_do_not_import_numba(tmp_path):
    script = """
import sys, reductions, workbench.cli
workbench.cli.main(sys.argv[1:])
assert "numba" not in sys.modules
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    for line in ("clique karate", "clique karate --theorem 6.1", "rules docs/examples/plants.csv"):
        subprocess.run([sys.executable, "-c", script, *line.split()], env=environment, check=True)


def questions():
    problems = [problem for family in ("mixed", "boolean") for problem, _ in cases(family)[::40]]
    for name, n, p, k in [
        ("3.1", 14, 0.5, 4),
        ("3.4", 66, 0.2, 5),
        ("3.2", 30, 0.8, 10),
        ("3.2", 30, 0.8, 12),
    ]:
        problems.append(reductions.get(name).reduce(nx.gnp_random_graph(n, p, seed=1), k).problem)
    items = Database.from_baskets([[i % 7, 7 + i % 5, 12 + i % 2] for i in range(200)])
    answers = [*(solve(p, "search") for p in problems), longest(items, Support(), "1/100")]
    top = top_rules(read_database("docs/examples/plants.csv"))
    return [(a.verdict, a.rule, a.stats) for a in answers], top.rules


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_rules_and_counts_do_not_depend_on_where_compiled_code_takes_over(monkeypatch):
    for module in (pruning, tree, baskets):
        monkeypatch.setattr(module, "turn_length", lambda one_pass, spent: one_pass)
    with eagerly():
        compiled = questions()
    call, turns = Entry.__call__, count()
    for every in (1, 3):

        def in_python_now_and_then(entry, *arguments, every=every):
            with monkeypatch.context() as patch:
                if next(turns) % every == 0:
                    patch.setattr(entry, "compiled", None)
                return call(entry, *arguments)

        monkeypatch.setattr(Entry, "__call__", in_python_now_and_then)
        assert questions() == compiled


def test_a_judge_that_compiles_is_not_stopped_for_it(monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._PROBLEM_SECONDS", 1)

    class Compiles:
        def judge(self, number):
            with off_the_clock():
                time.sleep(2.5 if number == 0 else 0)
            return number % 2 == 0

        def small(self, size):
            return [size + 1]

    report = reductions.verify(
        lambda n: n % 2 if n == 2 else n, 2, source=Compiles, target=Compiles, timeout=2
    )
    assert report.ok, str(report)


def test_an_experiment_times_neither_compiling_nor_an_interpreted_start():
    def method(problem):
        with off_the_clock():
            time.sleep(1.5)
        return {
            "verdict": solve(problem, "search").verdict,
            "compiled": bool(pruning._settle.compiled),
        }

    problem = reductions.get("3.2").reduce(nx.petersen_graph(), 3).problem
    (record,) = Experiment("e", lambda *_: problem, [1], [method], seeds=1, timeout=1).run()
    assert (record["status"], record["counts"]) == ("ok", {"compiled": 1})


def test_an_unexpected_end_of_file_is_not_taken_for_ctrl_c(cli, monkeypatch):
    def broken(*arguments, **options):
        raise EOFError

    monkeypatch.setattr("reductions.cliques.solve", broken)
    with pytest.raises(EOFError):
        cli("clique karate -k 3")

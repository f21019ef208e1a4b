"""Outside programs, what a method starts, and clusters that change or fail."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from shutil import which

import psutil
import pytest

from reductions.families import clique_problems
from tests.experiments.test_runner import column, has_ended, sized, wait_for
from workbench import InputError
from workbench.experiments import Command, Experiment, Ladder, load_results
from workbench.experiments.families import sparse_problems
from workbench.experiments.storing.records import appending

STARTS_A_PROCESS = """
import os, pathlib, subprocess, sys, tempfile
from workbench.experiments import Experiment

def method(size):
    sleeper = [sys.executable, "-c", "import time; time.sleep(100)"]
    pids = [subprocess.Popen(sleeper, start_new_session=own).pid for own in (False, True)]
    pathlib.Path("started").write_text(f"{os.getpid()} {pids[0]} {pids[1]} {tempfile.mkdtemp()}")
    sum(range(10**15))

experiments = [Experiment("e", max, [1], [method], seeds=1, timeout=100)]
"""
USES_A_HELPER = """
import helper
from workbench.experiments import Experiment

experiments = [Experiment("e", max, [1], {"m": lambda _: helper.answer()}, seeds=1)]
"""


def python(code):
    return Command([sys.executable, "-c", code, "{cnf}"])


@pytest.mark.skipif(not which("cadical"), reason="cadical is not installed")
@pytest.mark.parametrize("verdict", ["yes", "no"])
def test_cadical(verdict):
    methods = [Command(["cadical", "-q", "{cnf}"]), "search"]
    sizes = Ladder(8, step=2, cap=10)
    results = Experiment("e", clique_problems("3.2", verdict), sizes, methods, seeds=1).run()
    assert column(results.select(methods="cadical"), "verdict") == [verdict] * 2


def test_exit_statuses_and_complaints():
    methods = {
        "10": python("import sys; sys.exit(10 if open(sys.argv[1]).read(5) == 'p cnf' else 1)"),
        "20": python("exit(20)"),
        "line": python("print('c hello'); print('s UNSATISFIABLE')"),
        "fails": python("exit('parse error in line 3')"),
        "silent": python("pass"),
        "missing": Command(["no-such-solver", "{cnf}"]),
        "chatty": python("print('c SATISFIABLE')"),
    }
    experiments = [Experiment(m, sparse_problems("no"), [8], {m: c}, 1) for m, c in methods.items()]
    said = [r.get("error") or r["verdict"] for e in experiments for r in e.run()]
    assert said[:3] == ["yes", "no", "no"]
    assert said[3].endswith("exit status 1: parse error in line 3")
    assert ("no verdict" in said[4], "no program 'no-such-solver'" in said[5]) == (True, True)
    assert "no verdict" in said[6]
    for wrong in ("kissat {cnf}", ["kissat"], []):
        with pytest.raises(InputError, match="names the file"):
            Command(wrong)


@pytest.mark.parametrize("line", ["c UNKNOWN", "INDETERMINATE", "s INDETERMINATE", "s UNKNOWN"])
def test_a_program_that_gives_up_is_no_error(line):
    assert python(f"print({line!r})")(sparse_problems("no")(8, 0))["verdict"] == "unknown"


def test_a_programs_processor_time_is_counted():
    code = "import time\nwhile time.process_time() < 0.3: pass\nexit(20)"
    (record,) = Experiment("e", sparse_problems("no"), [8], [python(code)], 1, timeout=60).run()
    assert record["cpu_seconds"] >= 0.25


def test_a_results_file_has_one_writer_and_any_readers(tmp_path):
    path = tmp_path / "r.jsonl"
    Experiment("e", sized, [1], [str], seeds=1).run(path)
    with appending(path):
        assert len(load_results(path)) == 1
        with pytest.raises(InputError, match="being written by another run"):
            Experiment("e", sized, [1, 2], [str], seeds=1).run(path)
    assert len(Experiment("e", sized, [1, 2], [str], seeds=1).run(path)) == 2


def test_the_file_is_written_before_the_timed_part(monkeypatch):
    with python("exit(20)").prepared(sparse_problems("no")(8, 0)) as timed:
        monkeypatch.delattr("workbench.experiments.command.encode")
        assert timed()["verdict"] == "no"


@pytest.mark.parametrize(
    "name", [n for n in ("SIGTERM", "SIGHUP", "SIGKILL") if hasattr(signal, n)]
)
def test_nothing_outlives_the_runner(tmp_path, name):
    (tmp_path / "suite.py").write_text(STARTS_A_PROCESS)
    started, number = tmp_path / "started", getattr(signal, name)
    code = "from workbench.cli import main; main('bench suite.py -o r.jsonl'.split())"
    if name == "SIGHUP":  # The tests may be running under nohup.
        code = f"import signal; signal.signal(signal.SIGHUP, signal.SIG_DFL); {code}"
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path) as runner:
        wait_for(lambda: started.exists() and started.read_text())
        *pids, folder = started.read_text().split()
        family = [psutil.Process(int(pid)) for pid in pids]
        runner.send_signal(number)
    wait_for(lambda: all(map(has_ended, family)))
    wait_for(lambda: not Path(folder).exists())


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps no peak of a process that has ended")
def test_a_short_subprocess_counts_towards_memory(monkeypatch):
    monkeypatch.setattr("workbench.processes.supervisor._POLL_SECONDS", 100)

    def starts(megabytes):
        subprocess.run([sys.executable, "-c", f"b'x' * ({megabytes} << 20)"], check=True)

    results = Experiment("e", sized, [200, 600], [starts], seeds=1, memory_mb=500).run()
    assert column(results, "status") == ["ok", "memory"]
    assert 200 << 20 < column(results, "added_memory")[0] < 260 << 20


def test_added_memory_leaves_out_the_instance():
    def make(megabytes, seed):
        return b"x" * (megabytes << 20)

    (record,) = Experiment("e", make, [150], [lambda given: len(given[: 50 << 20])], 1).run()
    assert 45 << 20 < record["added_memory"] < 60 << 20 < 200 << 20 < record["peak_memory"]


def test_counts_keep_their_fractions_and_a_verdict_must_be_given():
    methods = {
        "share": lambda _: {"verdict": "no", "share": 0.99, "whole": 2.0},
        "text": lambda _: {"verdict": "no", "share": "many"},
        "nothing": lambda _: None,
    }
    results = Experiment("e", sized, [1], methods, seeds=1, expected="no").run()
    found = {r["method"]: r.get("error") or r["counts"] for r in results}
    assert found["share"] == {"share": 0.99, "whole": 2}
    assert ("finite number" in found["text"], "no verdict" in found["nothing"]) == (True, True)


@pytest.fixture
def cluster(tmp_path):
    LocalCluster = pytest.importorskip("distributed").LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=1, local_directory=tmp_path, **options) as made:
        yield made


def test_a_cluster_measures_an_edited_helper_and_never_a_stale_one(cli, saved, cluster):
    suite, address = saved(USES_A_HELPER, "suite.py"), cluster.scheduler_address
    for file, word in [("a.jsonl", "old"), ("b.jsonl", "newer")]:
        sys.modules.pop("helper", None)
        saved(f"def answer():\n    return {word!r}\n", "helper.py")
        assert cli(f"bench -o {file} --scheduler {address}", suite).status == 0
        assert column(load_results(file), "verdict") == [word]
    # As in a notebook, which keeps the module that it imported before the edit.
    saved("def answer():\n    return 'the newest'\n", "helper.py")
    result = cli(f"bench -o c.jsonl --scheduler {address}", suite)
    del sys.modules["helper"]
    assert (result.status, "helper is not the same here" in result.err) == (1, True)


def test_a_ladder_on_a_cluster_ends_where_a_task_kills_its_workers(cluster):
    cluster.scheduler.allowed_failures = 0

    def method(size):
        if size == 2:
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(60)

    experiment = Experiment("e", sized, Ladder(1, step=1), [method], seeds=1, timeout=60)
    results = experiment.run(scheduler=cluster.scheduler_address)
    assert [r.get("error") for r in results] == [None, "each worker that ran it died"]


def test_a_run_says_that_no_worker_is_left_and_that_the_scheduler_is_lost(cluster, caplog):
    cluster.scale(0)
    wait_for(lambda: not cluster.scheduler.workers)

    def close_once_told():
        wait_for(lambda: "no workers" in caplog.text)
        cluster.close()

    closer = threading.Thread(target=close_once_told)
    closer.start()
    with pytest.raises(InputError, match="lost the scheduler"):
        Experiment("e", sized, [1], [str]).run(scheduler=cluster.scheduler_address)
    closer.join()

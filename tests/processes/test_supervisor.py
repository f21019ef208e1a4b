"""What goes wrong in child processes, and is not the user's fault."""

import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from importlib import import_module
from multiprocessing.pool import ThreadPool

import psutil
import pytest

import reductions
from workbench.experiments.storing.fingerprint import fingerprint
from workbench.processes.blame import blamed
from workbench.processes.interrupts import stopped_after
from workbench.processes.libraries import is_library
from workbench.processes.supervisor import Supervisor
from workbench.processes.tasks import Cause, Done, Stage, Task
from workbench.processes.worker import Setup

FEW = {"max_nodes": 2, "random_graphs": 0, "growth": False, "jobs": 1}
SAME = {"source": "clique", "target": "clique"}
needs_fork = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def short_calls(monkeypatch):
    monkeypatch.setattr("reductions.checker.verification._CALL_SECONDS", 1)


def outcome_of(function, memory=1 << 30):
    with closing(Supervisor(1, Setup(), may_fork=True)) as supervisor:
        return supervisor.once(Task(function, (), memory), lambda: None)


@pytest.mark.parametrize("make", [ThreadPoolExecutor, ThreadPool])
def test_a_pool_that_was_used_before_fails_no_reduction(make, short_calls):
    with make(1) as pool:
        list(pool.map(abs, [1]))
        report = reductions.verify(lambda g, k: (g, *pool.map(abs, [k])), **SAME, **FEW)
    assert report.ok, str(report)


@needs_fork
def test_a_crash_that_only_a_fork_has_fails_no_reduction():
    def like_openmp(graph, k):
        if "workbench.processes" not in psutil.Process().cmdline():
            os._exit(1)
        return graph, k

    assert reductions.verify(like_openmp, **SAME, **FEW).ok


@needs_fork
def test_a_stall_that_cannot_be_repeated_is_no_verdict(short_calls):
    with socket.socket() as unpicklable:
        report = reductions.verify(lambda g, k: unpicklable and time.sleep(100), **SAME, **FEW)
    assert (report.status, "cannot be pickled" in str(report)) == ("inconclusive", True)


def test_a_blocked_call_is_found_without_asking_for_its_status(monkeypatch):
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_RUNNING)

    def sleeps(worker):
        worker.begin(Stage("a nap", 0.5))
        time.sleep(8)  # Within 20 times the limit.

    stopped = outcome_of(sleeps)
    assert (stopped.cause, stopped.stage.name) == (Cause.BLOCKED, "a nap")
    assert "in sleeps, test_supervisor.py line" in stopped.why


def test_each_call_has_the_whole_limit():
    def naps(worker):
        for _ in range(30):
            worker.begin(Stage("a nap", 0.8))
            time.sleep(0.05)

    assert isinstance(outcome_of(naps), Done)


def test_what_a_child_starts_counts_towards_its_memory():
    def starts(worker):
        subprocess.run([sys.executable, "-c", "x = b'x' * (2 << 30); import time; time.sleep(30)"])

    assert outcome_of(starts, memory=300 << 20).cause is Cause.MEMORY


def test_code_in_this_process_is_stopped_even_if_it_catches_that():
    def stubborn():
        try:
            time.sleep(100)
        except TimeoutError:
            time.sleep(100)

    with pytest.raises(TimeoutError, match="late"), stopped_after(0.05, "late"):
        stubborn()


DISPLAYS = """
import matplotlib.pyplot as plt, reductions, workbench.processes.supervisor as supervisor

def shows(graph, k):
    if len(graph) == 0:
        display({"text/html": "<b>mine</b>"}, raw=True)
        plt.plot([1, 2])
        plt.show()
    return graph, k
"""


def test_a_reduction_can_display_in_a_notebook(tmp_path):
    nbformat, nbclient = map(pytest.importorskip, ("nbformat", "nbclient"))
    options = "target='clique', random_graphs=0, growth=False, progress=False"
    check = f"reductions.verify(shows, 1, {options});"
    cells = [DISPLAYS, check, f"supervisor.FORKS_ARE_SAFE = False\n{check}"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbclient.NotebookClient(notebook, timeout=300).execute(cwd=tmp_path)
    for cell in notebook.cells[1:]:
        mine, plot = (output.data for output in cell.outputs if "data" in output)
        assert (mine["text/html"], "image/png" in plot) == ("<b>mine</b>", True)


@pytest.mark.parametrize(
    ("folder", "recorded", "library"),
    [("target", True, True), (".local/site-packages", False, True), ("project", False, False)],
)
def test_a_library_is_one_wherever_it_is_installed(
    folder, recorded, library, tmp_path, monkeypatch
):
    root = tmp_path / folder
    (root / "graphs").mkdir(parents=True)
    (root / "graphs/__init__.py").write_text(
        "SEEN = []\ndef make():\n    SEEN.append(1)\n    1 / 0\n"
    )
    (root / "beside.py").touch()
    if recorded:
        (root / "graphs-1.dist-info").mkdir()
        (root / "graphs-1.dist-info/RECORD").write_text("graphs/__init__.py,,\n")
    monkeypatch.syspath_prepend(root)
    try:
        graphs, _ = import_module("graphs"), import_module("beside")
        before = fingerprint(graphs.make)
        with pytest.raises(ZeroDivisionError) as raised:
            graphs.make()
        assert (fingerprint(graphs.make) == before) == library
        assert ("test_supervisor.py" in blamed(raised.value)) == library
        assert is_library("beside") == ("site-packages" in folder)
    finally:
        del sys.modules["graphs"], sys.modules["beside"]


def test_a_reader_that_leaves_early_is_no_failure(tmp_path):
    table = tmp_path / "wide.csv"
    rows = (",".join(str(i * j % 7) for j in range(1, 30)) for i in range(300))
    table.write_text("\n".join(rows))
    command = [sys.executable, "-m", "workbench", "encode", table, "--support", "1/4", "-o", "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        complaints = process.stderr.read()
    assert (process.returncode, b"Error" in complaints) == (0, False)

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from workbench import InputError
from workbench.experiments import Disagreement, Experiment, load_results
from workbench.experiments.families import sparse_problems
from workbench.experiments.storing.fingerprint import fingerprint

SAMPLE = Path(__file__).parents[1] / "samples/results-v1.jsonl"
SUITE = """
import time
from workbench.experiments import Experiment
from workbench.experiments.families import sparse_problems
LIMITS = {"a", "b", "c"}

def slowly(problem):
    time.sleep(0.03 * len(LIMITS))
    return "no"

experiments = [Experiment("$x$ <b>", sparse_problems("no"), [8, 9, 10, 11, 12], [slowly, "sparse"])]
"""


def sized(size, seed):
    return size


def column(results, field):
    return [record[field] for record in results]


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def test_a_record_has_times_memory_counts_and_the_machine():
    experiment = Experiment("e", sparse_problems("no"), [8, 16], ["sparse", "tc0"], expected="no")
    frame = experiment.run(jobs=2).to_frame()
    assert (len(frame), set(frame.status), set(frame.verdict)) == (12, {"ok"}, {"no"})
    assert (frame[["seconds", "peak_memory"]] > 0).all(axis=None)
    assert frame.work_bits.count() == frame.gates.count() == 6
    assert "numpy" in frame.versions[0]


def test_a_time_out_is_hard_and_larger_sizes_are_skipped():
    def spins(size):
        # One long call into C, which no signal handler could interrupt.
        return sum(range(10**15)) if size > 1 else "done"

    def slow_to_make(size, seed):
        time.sleep(1.2 * (size == 1))
        return size

    results = Experiment("e", slow_to_make, [1, 2, 3], [spins], seeds=1, timeout=1).run()
    assert column(results, "status") == ["ok", "timeout", "skipped"]
    assert column(results, "verdict") == ["done", None, None]


def test_memory_errors_and_crashes_are_recorded():
    methods = {
        "greedy": lambda _: len(b"x" * (600 << 20)),
        "raises": lambda _: 1 / 0,
        "dies": lambda _: os._exit(7),
        "prints": lambda _: print('{"status": "timeout"}'),
    }
    results = Experiment("e", sized, [1], methods, seeds=1, memory_mb=300).run()
    outcomes = {
        r["method"]: (r["status"], r.get("error", "").partition(" (in ")[0] or None)
        for r in results
    }
    assert outcomes == {
        "greedy": ("memory", None),
        "raises": ("error", "ZeroDivisionError: division by zero"),
        "dies": ("error", "the method ended its process with exit status 7"),
        "prints": ("ok", None),
    }


@pytest.mark.parametrize(
    ("methods", "expected"),
    [({"a": lambda _: True, "b": lambda _: False}, None), ({"a": lambda _: True}, "no")],
)
def test_a_disagreement_fails_the_run_and_is_stored(tmp_path, methods, expected):
    with pytest.raises(Disagreement, match="a says yes"):
        Experiment("e", sized, [1], methods, seeds=1, expected=expected).run(tmp_path / "r.jsonl")
    assert load_results(tmp_path / "r.jsonl").disagreements


@pytest.mark.slow
def test_after_a_kill_mid_line_nothing_is_lost_or_repeated(cli, saved):
    path, suite = Path("r.jsonl"), saved(SUITE, "suite.py")
    with subprocess.Popen([sys.executable, "-m", "workbench", "bench", suite, "-o", path]) as first:
        wait_for(lambda: path.exists() and path.read_text().count("\n") >= 5)
        children = psutil.Process(first.pid).children()
        first.kill()
    wait_for(lambda: all(map(has_ended, children)))
    before = path.read_text()
    path.write_text(before + before[:40])

    result = cli("bench -o r.jsonl --json", suite)
    assert (result.status, result.json["statuses"]) == (0, {"ok": 30})
    after = path.read_text()
    keys = [(r["size"], r["seed"], r["method"]) for r in map(json.loads, after.splitlines())]
    assert after.startswith(before)
    assert len(keys) == len(set(keys)) == 30
    assert keys != sorted(keys)

    for name, magic in [("p.png", b"PNG"), ("p.svg", b"<?xml"), ("p.pdf", b"%PDF")]:
        assert cli(f"plot r.jsonl -o {name}").status == 0
        assert magic in Path(name).read_bytes()[:8]

    saved(SUITE.replace('"c"}', '"c", "d"}'), "suite.py")
    result = cli("bench -o r.jsonl", suite)
    assert (result.status, "has changed" in result.err, path.read_text()) == (2, True, after)


def test_more_sizes_extend_a_file(tmp_path):
    for sizes in ([1], [1, 2]):
        Experiment("e", sized, sizes, {"m": str}, seeds=1).run(tmp_path / "r.jsonl")
    assert column(load_results(tmp_path / "r.jsonl"), "size") == [1, 2]


def test_a_fingerprint_follows_closures_and_objects():
    def maker(value):
        return lambda: value

    values = [1, 2, "1", sparse_problems("no"), sparse_problems("yes"), sparse_problems("no")(8, 0)]
    values += [sparse_problems("no")(8, 1), Path("a"), Path("b")]
    assert len({fingerprint(maker(value)) for value in values}) == len(values)
    assert fingerprint(maker(values[5])) == fingerprint(maker(sparse_problems("no")(8, 0)))


@pytest.mark.parametrize("content", ["my notes", '{"version": 3}\n', '{"a": 1}\n'])
def test_another_file_is_left_alone(saved, content):
    path = saved(content, "r.jsonl")
    with pytest.raises(InputError, match=r"r\.jsonl"):
        Experiment("e", sized, [1], [str]).run(path)
    assert path.read_text() == content


def test_version_1_opens_whole(tmp_path):
    stored = [json.loads(line) for line in SAMPLE.read_text().splitlines()]
    results = load_results(shutil.copy(SAMPLE, tmp_path))
    assert [{"version": 1, **record} for record in results] == stored
    assert set(column(results, "status")) == {"ok", "timeout", "skipped", "error", "memory"}


@pytest.mark.slow
def test_a_dask_cluster_with_a_worker_that_dies(tmp_path):
    LocalCluster = pytest.importorskip("distributed").LocalCluster

    def kills_its_worker_once(size):
        marker = tmp_path / "killed"
        if size == 2 and not marker.exists():
            marker.touch()
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(60)
        return time.sleep(60) if size == 3 else "yes"

    experiment = Experiment("e", sized, [1, 2, 3, 4], [kills_its_worker_once], seeds=2, timeout=3)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, local_directory=tmp_path, **options) as cluster:
        experiment.run(tmp_path / "r.jsonl", scheduler=cluster.scheduler_address)
    assert (tmp_path / "killed").exists()
    statuses = column(load_results(tmp_path / "r.jsonl"), "status")
    assert statuses == ["ok"] * 4 + ["timeout"] * 2 + ["skipped"] * 2

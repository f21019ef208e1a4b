"""Ladders, and going on after an error, a mended method or a higher limit."""

import json
import shutil
import time
from functools import partial
from pathlib import Path

import pytest

from reductions.families import clique_problems
from tests.experiments.test_runner import column, sized
from workbench import InputError, solve
from workbench.experiments import Experiment, Ladder, load_results
from workbench.experiments.families import sparse_problems

SAMPLES = Path(__file__).parents[1] / "samples"
SUITE = """
from workbench.experiments import Experiment

def good(size):
    return "no"

def faulty(size):
    return "no" if size < 2 else 1 / 0

experiments = [Experiment("e", lambda size, seed: size, [1, 2], [good, faulty], seeds=1)]
"""


def lines(path):
    return [json.loads(line) for line in Path(path).read_text().splitlines()]


def test_the_rungs_of_a_ladder():
    assert list(Ladder(20, step=6, cap=40)) == [20, 26, 32, 38]
    assert list(Ladder(1, factor=1.2, cap=6)) == [1, 2, 3, 4, 5, 6]
    assert len(list(Ladder(1, factor=2))) == 100
    for wrong in ({}, {"step": 1, "factor": 2}, {"factor": 1}, {"step": 0}, {"step": 1, "cap": 2}):
        with pytest.raises(InputError, match="ladder"):
            Ladder(3, **wrong)


def test_each_method_climbs_until_its_median_run_times_out_and_resumes(tmp_path):
    def slow(instance):
        size, seed = instance
        time.sleep(60 * (size + seed > 3))

    methods = {"slow": slow, "quick": str}
    experiment = Experiment("e", lambda *both: both, Ladder(1, step=1, cap=5), methods, timeout=0.5)
    path = tmp_path / "r.jsonl"
    results = experiment.run(path, jobs=2)
    assert results.reach([0.5]) == {("e", "quick"): {0.5: 5}, ("e", "slow"): {0.5: 2}}
    assert max(column(results.select(methods="slow"), "size")) == 3
    whole = path.read_text().splitlines(keepends=True)
    path.write_text("".join(whole[:-4]))
    assert len(experiment.run(path)) == len(whole) == len(lines(path)) == 24


def test_an_error_shows_its_line_is_tried_again_and_can_be_mended(cli, saved):
    suite = saved(SUITE, "suite.py")
    for stored in (4, 5):
        result = cli("bench -o r.jsonl", suite)
        assert (result.status, len(lines("r.jsonl"))) == (1, stored)
        assert "ZeroDivisionError: division by zero (in faulty, suite.py line 8)" in result.err
    good = list(load_results("r.jsonl").select(methods="good"))

    saved(SUITE.replace("1 / 0", '"no"'), "suite.py")
    assert cli("bench -o r.jsonl", suite).status == 0
    mended = load_results("r.jsonl")
    assert (column(mended, "status"), list(mended.select(methods="good"))) == (["ok"] * 4, good)
    assert len(set(column(mended.select(methods="faulty"), "fingerprint"))) == 1
    assert (cli("bench -o r.jsonl", suite).status, len(lines("r.jsonl"))) == (0, 7)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"make": lambda size, seed: -size}, "stored: make;"),
        ({"expected": "1"}, "stored: expected;"),
        ({"methods": {"m": repr}}, "the method 'm'"),
    ],
)
def test_a_refusal_says_what_changed(tmp_path, change, named):
    design = {"name": "e", "make": sized, "sizes": [1], "methods": {"m": str}, "seeds": 1}
    Experiment(**design).run(tmp_path / "r.jsonl")
    with pytest.raises(InputError, match=named):
        Experiment(**design | change).run(tmp_path / "r.jsonl")


@pytest.mark.slow
def test_higher_limits_repeat_only_what_hit_them(tmp_path):
    methods = {
        "slow": lambda size: time.sleep(1 * (size > 1)),
        "large": lambda size: bool(b"x" * ((size > 1) * 400 << 20)),
    }
    path = tmp_path / "r.jsonl"
    Experiment("e", sized, [1, 2, 3], {"slow": methods["slow"]}, 1, 0.3, memory_mb=200).run(path)
    Experiment("f", sized, [1, 2, 3], {"large": methods["large"]}, 1, 30, memory_mb=200).run(path)
    before = load_results(path)
    assert column(before, "status") == ["ok", "timeout", "skipped", "ok", "memory", "skipped"]
    Experiment("e", sized, [1, 2, 3], {"slow": methods["slow"]}, 1, 30, memory_mb=200).run(path)
    Experiment("f", sized, [1, 2, 3], {"large": methods["large"]}, 1, 30, memory_mb=900).run(path)
    after = load_results(path)
    assert (column(after, "status"), len(lines(path))) == (["ok"] * 6, 10)
    assert [r for r in after if r["size"] == 1] == [r for r in before if r["size"] == 1]


def test_version_1_resumes_also_with_a_higher_time_limit(tmp_path):
    path = shutil.copy(SAMPLES / "results-v1-resumable.jsonl", tmp_path)
    methods = {"plain": "sat-plain", "function": partial(solve, method="sat")}
    design = {"sizes": [8, 10, 12], "methods": methods, "seeds": 1, "timeout": 60, "expected": "no"}
    assert len(Experiment("old", clique_problems("3.2", "no"), **design).run(path)) == 6
    assert [line["version"] for line in lines(path)] == [1] * 4 + [2] * 2
    with pytest.raises(InputError, match="make, expected or memory_mb"):
        Experiment("old", sparse_problems("no"), **design).run(path)


def test_version_2_opens_whole():
    stored = lines(SAMPLES / "results-v2.jsonl")
    results = load_results(SAMPLES / "results-v2.jsonl")
    assert [line.get("replaces") for line in stored[-2:]] == ["method", "measurement"]
    assert [{"version": 2, **r} for r in results] == [stored[0], *stored[-2:]]
    assert (stored[0]["cells"], stored[-1]["counts"]) == (24, {"share": 0.99})

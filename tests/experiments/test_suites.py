"""The project's own suites: each runs at its quick size, and the recorded fits are as claimed."""

import subprocess
import sys
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest

from benchmarks.run import SUITES
from workbench import classify, solve
from workbench.experiments import load_results
from workbench.experiments.families import cube_problems, growing_domain_problems, log_row_problems

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"


def recorded(name):
    return load_results(BENCHMARKS / f"results/{name}.jsonl")


@pytest.mark.parametrize("name", SUITES)
def test_a_suite_runs_at_its_quick_size(name, tmp_path):
    if name == "peers" and not (find_spec("fim") and find_spec("ortools")):
        pytest.skip('needs the extra "peers"')
    command = [sys.executable, BENCHMARKS / "run.py", "--quick", "--out", tmp_path, name]
    subprocess.run(command, check=True, cwd=tmp_path)
    assert {record["status"] for record in load_results(tmp_path / f"{name}.jsonl")} == {"ok"}
    assert not recorded(name).disagreements


@pytest.mark.parametrize("name", ["separation", "separation_again"])
def test_the_recorded_runs_separate_the_classes(name):
    results = recorded(name)
    assert {r["verdict"] for r in results if r["status"] == "ok"} == {"no"}
    fits, slopes = results.fits(by="cells"), results.local_exponents(by="cells")
    for (experiment, method), found in fits.items():
        hard, last = experiment.startswith("NP"), [*slopes[experiment, method].values()][-1]
        assert (found.model == "polynomial") != hard
        if method in ("search", "sat", "polynomial"):
            assert last > 4 if hard else last < 1.5


def test_the_other_recorded_fits_are_as_the_manual_says():
    assert recorded("p_vs_np").fits()["cube, no", "auto"].model == "polynomial"
    assert "polynomial" not in {found.model for found in recorded("np").fits().values()}
    bits = recorded("logspace").select("sparse, no", "fixed schema, no").fits("work_bits")
    assert {found.model for found in bits.values()} == {"logarithmic"}


@pytest.mark.parametrize("verdict", ["yes", "no"])
@pytest.mark.parametrize("family", [cube_problems, growing_domain_problems, log_row_problems])
def test_the_tractable_families_have_the_answer_that_they_claim(family, verdict):
    for size, seed in product((8, 13, 32, 70), range(3)):
        assert solve(family(verdict)(size, seed), "sat-plain").verdict == verdict


def test_the_l_families_use_their_freedom():
    for size in (2**8, 2**12, 2**16):
        sparse = classify(log_row_problems("no")(size, 0))
        assert abs(sparse.longest_row - sparse.log2_attributes) < 2
    domains = [
        growing_domain_problems("no")(m, 0).database.attributes[0].domain for m in (27, 8000)
    ]
    assert list(map(len, domains)) == [3, 20]

"""The project's own suites: each runs at its quick size, and the recorded fits are as claimed."""

import subprocess
import sys
from collections import defaultdict
from importlib import import_module
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest

from benchmarks.run import SUITES
from reductions import course
from workbench import classify, solve
from workbench.experiments import load_results
from workbench.experiments.families import cube_problems, growing_domain_problems, log_row_problems
from workbench.experiments.figures.figure_5 import figure_5, series_table
from workbench.experiments.figures.separation import CARDS

BENCHMARKS = Path(__file__).parents[2] / "benchmarks"


def recorded(name):
    return load_results(BENCHMARKS / f"results/{name}.jsonl")


@pytest.mark.parametrize("name", SUITES)
@pytest.mark.sweep
def test_a_suite_runs_at_its_quick_size(name, tmp_path):
    if name == "peers" and not (find_spec("fim") and find_spec("ortools")):
        pytest.skip('needs the extra "peers"')
    command = [sys.executable, BENCHMARKS / "run.py", "--quick", "--out", tmp_path, name]
    subprocess.run(command, check=True, cwd=tmp_path)
    assert {record["status"] for record in load_results(tmp_path / f"{name}.jsonl")} == {"ok"}
    assert not recorded(name).disagreements


@pytest.mark.parametrize("name", ["twins", "separation", "np", "threshold", "p_vs_np"])
def test_the_recorded_counts_are_those_of_todays_solvers(name, tmp_path, monkeypatch):
    """If this fails, a solver has changed: record the suite again."""
    monkeypatch.chdir(tmp_path)
    results, compared = recorded(name), 0
    for e in import_module(f"benchmarks.suites.{name}").experiments:
        runs = [r for r in results.select(e.name) if r["method"] in ("search", "auto")]
        most = 200 if e.unit == "rows" else 50  # A larger graph's clique number takes long.
        quick = [
            r for r in runs if r["status"] == "ok" and r["seconds"] < 0.02 and r["size"] <= most
        ]
        if quick:
            r = max(quick, key=lambda r: r["counts"].get("nodes", 0))
            assert solve(e.make(r["size"], r["seed"]), r["method"]).stats == r["counts"], e.name
            compared += 1
    assert compared


def test_np_stops_100_times_short_in_rows_and_1000_times_in_cells():
    shown = recorded("twins").select(*(card.twin for card in CARDS))
    for by, factor in (("size", 100), ("cells", 1000)):
        reach = {name: sizes[10] for (name, _), sizes in shown.reach([10], by=by).items()}
        hard = [size for name, size in reach.items() if name.startswith("NP")]
        easy = [size for name, size in reach.items() if not name.startswith("NP")]
        assert (len(hard), len(easy)) == (3, 3)
        assert factor * max(hard) <= min(easy)


def test_search_and_sat_agree_on_the_recorded_twins():
    verdicts = defaultdict(list)
    for r in recorded("twins").select("NP *"):
        if r["status"] == "ok":
            verdicts[r["experiment"].removesuffix(", by sat"), r["size"], r["seed"]].append(
                r["verdict"]
            )
    by_both = [said for said in verdicts.values() if len(said) == 2]
    assert len(by_both) == 8 * 5 * 20
    assert all(first == second for first, second in by_both)


@pytest.mark.parametrize(
    "table",
    [
        lambda: figure_5(recorded("twins")),
        lambda: series_table(recorded("twins").select("* by sat", "* in log space")),
        lambda: series_table(recorded("separation")),
    ],
)
@pytest.mark.sweep
def test_the_manuals_tables_are_those_of_the_recorded_runs(table):
    assert repr(table()) in (BENCHMARKS.parent / "docs/performance.md").read_text("utf-8")


def test_what_notebook_4_of_d0e9550_asks_for_is_still_there():
    for suite, curves in [
        ("p_vs_np", {"0 for null": "a", "with nulls": "b"}),
        ("separation", {"P confidence without nulls": "a", "NP Theorem 3.4, by search": "b"}),
    ]:
        figure = course.recorded(suite, curves).plot(
            overlay=True, scale="loglog", by="cells", fits=False
        )
        assert {"a", "b"} <= {text.get_text() for text in figure.axes[0].get_legend().get_texts()}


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

"""The cache of compiled code, and running without the compiler."""

import os
import subprocess
import sys

import pytest

SMALL_ENTRY = """
from workbench.solvers.common.jit import Meter, entry, resume
from workbench.solvers.common.records import record
from workbench.solvers.common.run import Run

@entry
def double(x):
    return 2 * x

print(resume(Run(), record(Meter), 1, double, 21))
"""


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_is_a_miss_and_is_mended(tmp_path, suffix):
    (tmp_path / "small.py").write_text(SMALL_ENTRY)

    def compiles():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        command = [sys.executable, tmp_path / "small.py"]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        assert done.stdout == "42\n"
        return "compiling" in done.stderr

    assert compiles()
    (file,) = tmp_path.glob(f"cache/**/*.{suffix}")
    for damaged in (b"", file.read_bytes()[:40]):
        file.write_bytes(damaged)
        assert compiles()
    assert not compiles()


def test_without_the_compiler_answers_and_counts_are_the_same():
    script = """
import networkx as nx, reductions
from tests.tables import edge_problems
from workbench import *
problems = [p for seed in range(40) for p, _ in edge_problems(seed)]
problems += [reductions.get(name).reduce(nx.gnp_random_graph(70, 0.2, seed=1), 4).problem
             for name in ("3.1", "3.4")]
baskets = Database.from_baskets([[i % 7, 7 + i % 5, 12 + i % 2] for i in range(200)])
for answer in [*(solve(p, "search") for p in problems), longest(baskets, Support(), "1/100")]:
    print(answer.verdict, answer.rule, answer.stats)
"""
    compiled, interpreted = (
        subprocess.check_output(
            [sys.executable, "-W", "error::RuntimeWarning", "-c", script],
            env=os.environ | {"NUMBA_DISABLE_JIT": flag},
        )
        for flag in "01"
    )
    assert compiled == interpreted


def test_an_unexpected_end_of_file_is_not_taken_for_ctrl_c(cli, monkeypatch):
    def broken(*arguments):
        raise EOFError

    monkeypatch.setattr("reductions.cliques.solve", broken)
    with pytest.raises(EOFError):
        cli("clique karate -k 3")

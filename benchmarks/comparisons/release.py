"""Whole commands beside those of the release d0e9550, with an empty cache and on two cores."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import Any

import reductions
from benchmarks.comparisons.timing import Lines, agree, public, timed
from reductions.families import regular_complement
from workbench import solve
from workbench.experiments.families import twin_problems

ROOT, RELEASE = Path(__file__).parents[2], "d0e9550"
DENSE = {
    "DSJC500.5.clq": 13, "gen200_p0.9_55.clq": 55, "MANN_a27.clq.b": 126, "sanr200_0.9.clq.b": 42,
    "p_hat500-3.clq.b": 50, "hamming10-2.clq.b": 512,
}  # fmt: skip


def released() -> Path:
    """Its code, from git, compiled. It is kept for the next run."""
    folder = ROOT / "out" / RELEASE
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        folder.mkdir(parents=True)
        subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
        for line in ("clique karate", "longest shop.csv --support 1/8", "rules plants.csv"):
            command(folder, *line.split())
    return folder


def command(code: Path, *arguments: str | Path, **variables: str) -> tuple[str, float]:
    """What `workbench` prints, with its packages taken from `code`, and the seconds that it
    takes."""
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "workbench", *arguments],
        cwd=code / "docs/examples",
        env=os.environ | {"PYTHONPATH": str(code), **variables},
        capture_output=True,
        text=True,
    )
    agree(True, done.returncode in (0, 3))
    return done.stdout, time.perf_counter() - began


def first_answer() -> Lines:
    """A small question with an empty cache and with a full one, best of three"""
    yield "command", "empty cache (s)", "full cache (s)", "ratio", f"{RELEASE}, full cache (s)"
    lines = [f"clique karate --theorem {name}" for name in reductions.NAMES]
    for line in [*lines, "rules plants.csv", "rules shop.csv"]:
        times = []
        for _ in range(3):
            with TemporaryDirectory() as empty:
                cold = command(ROOT, *line.split(), NUMBA_CACHE_DIR=empty)[1]
            times.append(
                (cold, command(ROOT, *line.split())[1], command(released(), *line.split())[1])
            )
        cold, warm, before = map(min, zip(*times, strict=True))
        yield line, cold, warm, cold / warm, before


def dense() -> Lines:
    """`workbench clique FILE --check 0` on hard DIMACS graphs"""
    yield "graph", f"{RELEASE} (s)", "one core (s)", "times faster", "two cores (s)", "times faster"
    ratios = []
    for name, omega in DENSE.items():
        line = ["clique", public(f"graphs/{name}").resolve(), "--check", "0"]
        runs = [command(released(), *line), *(command(ROOT, *line, "--jobs", n) for n in "12")]
        agree(True, *(f"({omega} nodes, a largest)" in printed for printed, _ in runs))
        before, one, two = (seconds for _, seconds in runs)
        ratios.append((before / one, before / two))
        yield name, before, one, before / one, two, before / two
    one, two = map(geometric_mean, zip(*ratios, strict=True))
    yield "geometric mean", "", "", one, "", two


def losses() -> Lines:
    """The warm questions of the other tables, by the two versions in turn, best of seven"""
    yield "question", f"{RELEASE} (s)", "now (s)", "ratio"
    script = [sys.executable, "-P", str(Path(__file__).with_name("on_request.py"))]
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    versions = [
        subprocess.Popen(script, env=os.environ | {"PYTHONPATH": str(code)}, **pipes)
        for code in (released(), ROOT)
    ]

    def ask(version: Any, request: object = None) -> Any:
        if request is not None:
            print(request, file=version.stdin, flush=True)
        return json.loads(version.stdout.readline())

    titles, _ = map(ask, versions)
    for number, title in enumerate(titles):
        rounds = [[ask(version, number) for version in versions] for _ in range(7)]
        before, now = map(min, zip(*rounds, strict=True))
        yield title, before, now, now / before
    for version in versions:
        version.communicate()


def cores() -> Lines:
    """Hard questions with jobs=1 and jobs=2"""
    yield "question", "one core (s)", "two cores (s)", "times faster"
    graph = regular_complement(160, 0)
    omega = len(reductions.find_clique(graph, reduction="3.2", jobs=2).clique or ())
    for title, problem in {
        "a NO on a clique's table, 160 nodes": reductions.get("3.2")
        .reduce(graph, omega + 1)
        .problem,
        "a NO on twin A, 168 rows": twin_problems("NP support, nulls")(168, 0),
        "a NO on twin B, 200 rows": twin_problems("NP support, zeros")(200, 0),
    }.items():
        (first, one), (second, two) = (timed(solve, problem, jobs=jobs) for jobs in (1, 2))
        agree("no", first.verdict, second.verdict)
        yield title, one, two, one / two
    line = ["rules", public("tables/AirQualityUCI.csv").resolve(), "--head", "T>=30"]
    (first, one), (second, two) = (command(ROOT, *line, "--jobs", n) for n in "12")
    agree(True, "(proved" in first, first.partition("\n")[2] == second.partition("\n")[2])
    yield "rules AirQualityUCI.csv --head 'T>=30'", one, two, one / two


def verifying() -> Lines:
    """`workbench verify`: all eight reductions, and one on the whole atlas"""
    yield "command", f"{RELEASE} (s)", "now (s)", "times faster"
    for line in ("verify", "verify 3.2 --max-nodes 7"):
        (old, before), (new, now) = (command(code, *line.split()) for code in (released(), ROOT))
        agree(old.count("PASSED"), new.count("PASSED"), new.count("mapped back"))
        yield line, before, now, before / now

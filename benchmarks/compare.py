"""Our speed beside the peers', as ratios from one run. Fails if any answers disagree.

    python benchmarks/compare.py [SECTION ...]

The public files are found through WORKBENCH_DATA.
"""

import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import networkx as nx

import reductions
from workbench import (
    Confidence,
    Database,
    Gain,
    Laplace,
    Support,
    best,
    longest,
    read_database,
    read_graph,
    solve,
)
from workbench.experiments.child import environment
from workbench.experiments.families import confidence_problems

sys.path.insert(0, str(Path(__file__).parents[1]))
from benchmarks import peers

T = TypeVar("T")
Lines = Iterator[tuple[Any, ...]]

CLIQUE_NUMBERS = {
    "johnson8-2-4.clq": 4, "johnson8-2-4.clq.b": 4, "johnson8-4-4.clq": 14, "hamming6-4.clq": 4,
    "MANN_a9.clq": 16, "c-fat200-1.clq": 12, "brock200_2.clq": 12, "keller4.clq": 11,
    "myciel4.col": 2, "queen5_5.col": 5, "homer.col": 13, "sr251256.g6": 5, "chesapeake.mtx": 5,
    "polbooks.gml": 6, "lesmis.graphml": 10, "C125.9.clq": 34, "CA-GrQc.txt": 44,
}  # fmt: skip
SUPPORTS = {
    "chess": ["0.9", "0.7", "0.5", "0.3"],
    "mushroom": ["0.4", "0.2", "0.05", "0.01"],
    "retail": ["0.01", "0.001", "0.0002"],
}
OPTIMA = [
    ("house-votes-84", Support(), 4, "66/145"),
    ("house-votes-84", Support(), 8, "124/435"),
    ("house-votes-84", Gain("9/10"), 6, "82/2175"),
    ("house-votes-84", Gain("1/2"), 10, "47/435"),
    ("breast-cancer", Support(), 10, "61/286"),
    ("breast-cancer", Gain("9/10"), 6, "3/44"),
    ("iris", Gain("99/100"), 3, "37/3750"),
    ("zoo", Gain("9/10"), 12, "18/505"),
]


def timed(
    work: Callable[..., T], *arguments: Any, runs: int = 1, **options: Any
) -> tuple[T, float]:
    """The result, and the shortest of `runs` times."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work(*arguments, **options)
        times.append(time.perf_counter() - start)
    return result, min(times)


def agree(*answers: object) -> None:
    if len(set(answers)) > 1:
        sys.exit(f"the answers disagree: {answers}")


def public(name: str) -> Path:
    if "WORKBENCH_DATA" not in os.environ:
        sys.exit("set WORKBENCH_DATA to the folder of public files (see docs/performance.md)")
    return Path(os.environ["WORKBENCH_DATA"], name)


def cliques() -> Lines:
    """search on G(150, 1/2) beside networkx; sat on G(80, 1/2) beside CP-SAT on G(20, 1/2)"""

    def no_instance(name: str, n: int) -> Any:
        graph = nx.gnp_random_graph(n, 0.5, seed=1)
        return reductions.get(name).reduce(graph, peers.networkx_clique_number(graph) + 1).problem

    _, theirs = timed(peers.networkx_clique_number, nx.gnp_random_graph(150, 0.5, seed=1), runs=5)
    verdict, cp_sat = timed(peers.cp_sat_decide, no_instance("3.2", 20))
    yield (
        "reduction",
        "search (s)",
        f"÷ networkx ({theirs:.3f} s)",
        "sat (s)",
        f"÷ CP-SAT ({cp_sat:.2f} s)",
    )
    for name in reductions.NAMES:
        searched, search = timed(solve, no_instance(name, 150), "search", runs=5)
        refuted, sat = timed(solve, no_instance(name, 80), "sat", runs=3)
        agree("no", verdict, searched.verdict, refuted.verdict)
        yield name, search, search / theirs, sat, sat / cp_sat


def graphs() -> Lines:
    """A largest clique of each public graph, through Theorem 3.1"""
    yield "graph", "ω", "seconds"
    for name, omega in CLIQUE_NUMBERS.items():
        found = reductions.find_clique(read_graph(public(f"graphs/{name}")), timeout=120)
        agree((found.verdict, len(found.clique or ())), ("yes", omega))
        yield name, omega, found.seconds


def baskets() -> Lines:
    """longest beside pyfim, both from lists of items"""

    def ours(lists: list[list[str]], s: str) -> int | None:
        return longest(Database.from_baskets(lists), Support(), s).size

    yield "file", "support", "size", "ours (s)", "pyfim (s)", "ratio"
    ratios = []
    for name, supports in SUPPORTS.items():
        lists = [line.split() for line in public(f"baskets/{name}.dat").read_text().splitlines()]
        for s in supports:
            size, seconds = timed(ours, lists, s, runs=7)
            expected, theirs = timed(peers.pyfim_longest, lists, s, runs=7)
            agree(size, expected)
            ratios.append(seconds / theirs)
            yield name, s, size, seconds, theirs, ratios[-1]
    yield "geometric mean", "", "", "", "", geometric_mean(ratios)


def tables() -> Lines:
    """best beside CP-SAT with two workers and a limit of 60 s"""
    yield "file", "index", "k", "value", "ours (s)", "CP-SAT (s)", "times faster"
    for name, index, k, value in OPTIMA:
        database = read_database(public(f"tables/{name}.data"))
        answer, seconds = timed(best, database, index, k, runs=3)
        (found, proved), theirs = timed(peers.cp_sat_best, database, index, k, timeout=60)
        agree(answer.value, Fraction(value), found if proved else max(found, Fraction(value)))
        shown = f"{theirs:.3g}" if proved else "over 60"
        yield name, index, k, value, seconds, shown, round(theirs / seconds)


def penguins() -> Lines:
    """best on the penguins, with k = 3, support ≥ 0.1 and the head on species"""
    database = read_database(public("tables/penguins.csv"))
    yield "index", "value", "proved", "seconds"
    for index in (Support(), Confidence(), Gain(), Laplace()):
        answer = best(database, index, 3, {Support(): "0.1"}, head="species", timeout=60)
        yield index, answer.value, "yes" if answer.optimal else "no", answer.seconds


def scale() -> Lines:
    """Ten times the rows"""
    yield "work", "small", "ten times the rows", "ratio"
    problems = (confidence_problems("no")(rows, 0) for rows in (110_000, 1_100_000))
    solved = [timed(solve, problem, "polynomial", runs=3) for problem in problems]
    agree("no", *(answer.verdict for answer, _ in solved))
    small, large = (seconds for _, seconds in solved)
    yield "polynomial, a NO, 110,000 × 20 (s)", small, large, large / small

    def megabytes(path: Path) -> float:
        tracemalloc.start()
        read_database(path)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 1e6

    with TemporaryDirectory() as folder:
        files = public("baskets/retail.dat"), Path(folder, "retail10.dat")
        files[1].write_bytes(files[0].read_bytes() * 10)
        small, large = (timed(read_database, file, runs=2)[1] for file in files)
        yield "reading retail.dat (s)", small, large, large / small
        small, large = map(megabytes, files)
        yield "reading retail.dat (MB allocated)", small, large, large / small


def commands() -> Lines:
    """Whole commands, each in a new process"""
    retail = ["longest", str(public("baskets/retail.dat")), "--support", "0.0002"]
    # The process reports its own peak: a child's rusage would start from this one's.
    status = "; print(open('/proc/self/status').read())"
    yield "command", "seconds", "peak memory (MB)"
    for title, code in {
        "import workbench": "import workbench",
        "workbench --help": "from workbench.cli import main; main(['--help'])",
        "workbench longest retail.dat": f"from workbench.cli import main; main({retail})",
    }.items():
        command = [sys.executable, "-c", code + status * (sys.platform == "linux")]
        output, seconds = timed(subprocess.check_output, command, text=True, runs=5)
        peaks = [line.split()[1] for line in output.splitlines() if line.startswith("VmHWM")]
        yield title, seconds, int(peaks[0]) // 1000 if peaks else "not known"


SECTIONS = {f.__name__: f for f in (cliques, graphs, baskets, tables, penguins, scale, commands)}


def main(names: list[str]) -> None:
    for name in set(names) - set(SECTIONS):
        sys.exit(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
    print(environment())
    # Compile, so that all times are warm.
    reductions.find_clique(nx.karate_club_graph(), 5, method="search")
    longest(Database.from_baskets([[1, 2], []]), Support(), "1/2", method="search")
    for name in names or SECTIONS:
        print(f"\n### {SECTIONS[name].__doc__}\n")
        for number, line in enumerate(SECTIONS[name]()):
            cells = (f"{x:.3g}" if isinstance(x, float) else x for x in line)
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            if number == 0:
                print("|---" * len(line) + "|")


if __name__ == "__main__":
    main(sys.argv[1:])

"""From a graph to a largest clique, beside networkx and cliquer."""

import random
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from shutil import which
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import networkx as nx

import reductions
from benchmarks import peers
from benchmarks.comparisons.timing import Lines, agree, in_a_new_process, public, timed
from workbench import read_graph, solve
from workbench.formats.graphs.dimacs import write_dimacs

CLIQUE_NUMBERS = {
    "johnson8-2-4.clq": 4, "johnson8-2-4.clq.b": 4, "johnson8-4-4.clq": 14, "hamming6-4.clq": 4,
    "MANN_a9.clq": 16, "c-fat200-1.clq": 12, "brock200_2.clq": 12, "keller4.clq": 11,
    "myciel4.col": 2, "queen5_5.col": 5, "homer.col": 13, "sr251256.g6": 5, "chesapeake.mtx": 5,
    "polbooks.gml": 6, "lesmis.graphml": 10, "C125.9.clq": 34, "CA-GrQc.txt": 44,
}  # fmt: skip

NETWORKX_SCRIPT = """
import sys, networkx as nx
with open(sys.argv[1]) as file:
    graph = nx.parse_edgelist((line[2:] for line in file if line[0] == "e"), nodetype=int)
print(f"({nx.max_weight_clique(graph, weight=None)[1]} nodes,", flush=True)
"""


def shuffled(graph: nx.Graph) -> nx.Graph:
    nodes = random.Random(1).sample(list(graph), len(graph))
    number = {node: i for i, node in enumerate(nodes)}
    result = nx.empty_graph(len(graph))
    result.add_edges_from((number[u], number[v]) for u, v in graph.edges if u != v)
    return result


def compared_graphs() -> Iterator[tuple[str, nx.Graph]]:
    for n, p in [(200, 0.5), (250, 0.5), (400, 0.3), (1000, 0.1), (100, 0.9), (150, 0.99)]:
        yield f"G({n}, {p})", nx.gnp_random_graph(n, p, seed=1)
    yield "power law, 2,000 nodes", nx.powerlaw_cluster_graph(2000, 5, 0.5, seed=1)
    yield "the same, shuffled", shuffled(nx.powerlaw_cluster_graph(2000, 5, 0.5, seed=1))
    yield "3,000 nodes, 6,000 edges", nx.gnm_random_graph(3000, 6000, seed=1)
    yield "100 caves of 20", shuffled(nx.relaxed_caveman_graph(100, 20, 0.05, seed=1))
    for name in ("brock200_2.clq", "keller4.clq", "C125.9.clq", "CA-GrQc.txt"):
        yield name, read_graph(public(f"graphs/{name}"))
    yield "keller4, shuffled", shuffled(read_graph(public("graphs/keller4.clq")))


def cliques() -> Lines:
    """find_clique ÷ networkx's max_weight_clique, for each reduction; and 3.1 ÷ cliquer"""
    yield "graph", "ω", "networkx (s)", *reductions.NAMES, "÷ cliquer"
    for title, graph in compared_graphs():
        omega, theirs = timed(peers.networkx_clique_number, graph)
        if theirs < 2:
            theirs = min(theirs, timed(peers.networkx_clique_number, graph, runs=2)[1])
        ours = []
        for name in reductions.NAMES:
            found, seconds = timed(reductions.find_clique, graph, reduction=name, runs=3)
            agree((found.verdict, len(found.clique or ())), ("yes", omega))
            ours.append(seconds)
        cliquer = cliquer_seconds(graph, omega)
        ratios = (f"{seconds / theirs:.2g}" for seconds in ours)
        yield title, omega, theirs, *ratios, f"{ours[0] / cliquer:.2g}" if cliquer else "–"


def cliquer_seconds(graph: nx.Graph, omega: int) -> float | None:
    """As a process that reads a file. None if it is not installed, or needs over 20 s."""
    if not which("cliquer"):
        return None
    with TemporaryDirectory() as folder:
        write_dimacs(graph, file := Path(folder, "graph.clq"))
        command = ["cliquer", "-u", "-q", "-q", file]
        try:
            output, seconds = timed(subprocess.check_output, command, text=True, timeout=20)
        except subprocess.TimeoutExpired:
            return None
    agree(omega, int(re.findall(r"size=(\d+)", output)[0]))
    return seconds


def clique_command() -> Lines:
    """`workbench clique FILE` beside a networkx script, each from the start of its process"""
    yield "graph", "script (s)", "answer (s)", "ratio", "with the check (s)", "ratio"
    ratios = []
    with TemporaryDirectory() as folder:
        file = Path(folder, "graph.clq")
        for title, graph in compared_graphs():
            write_dimacs(graph, file)
            omega, theirs, _ = until_the_answer("-c", NETWORKX_SCRIPT, file)
            size, ours, whole = until_the_answer("-m", "workbench", "clique", file)
            agree(size, omega)
            ratios.append((ours / theirs, whole / theirs))
            yield title, theirs, ours, ratios[-1][0], whole, ratios[-1][1]
    answer, whole = map(geometric_mean, zip(*ratios, strict=True))
    yield "geometric mean", "", "", answer, "", whole


def until_the_answer(*arguments: str | Path) -> tuple[int, float, float]:
    """The clique's size, and the seconds until it is printed and until the process ends."""
    runs = []
    while len(runs) < 2 and sum(whole for _, _, whole in runs) < 5:
        start = time.perf_counter()
        with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as child:
            sizes = (
                found for line in child.stdout for found in re.findall(rb"\((\d+) nodes,", line)
            )
            size, answered = int(next(sizes)), time.perf_counter() - start
            child.communicate()
        runs.append((size, answered, time.perf_counter() - start))
    return min(runs)


def large_graphs() -> Lines:
    """50,000 nodes and 150,000 edges beside find_cliques; and what isolated nodes cost"""
    yield "reduction", "seconds", "÷ networkx", "peak memory (MB)", "µs for an isolated node"
    core = nx.gnp_random_graph(100, 0.5, seed=1)
    padded = nx.disjoint_union(core, nx.empty_graph(20_000))
    for name in reductions.NAMES:
        output, _, megabytes = in_a_new_process(f"""
import time, networkx as nx, reductions
graph = nx.gnm_random_graph(50_000, 150_000, seed=1)
from workbench.questions.warm_up import warm_up
warm_up("search")
start = time.perf_counter()
omega = max(map(len, nx.find_cliques(graph)))
middle = time.perf_counter()
found = reductions.find_clique(graph, reduction={name!r})
print(omega, len(found.clique), middle - start, time.perf_counter() - middle)""")
        omega, size, theirs, ours = map(float, output.split()[:4])
        agree(omega, size)
        small, large = (
            timed(reductions.find_clique, g, reduction=name, runs=2)[1] for g in (core, padded)
        )
        yield name, ours, ours / theirs, megabytes, round((large - small) / 20_000 * 1e6)


def sat() -> Lines:
    """A NO on G(200, 1/2) by sat, beside networkx's max_weight_clique"""
    graph = nx.gnp_random_graph(200, 0.5, seed=1)
    yield "reduction", "sat (s)", "networkx (s)", "ratio"
    for name in reductions.NAMES:
        omega, theirs = timed(peers.networkx_clique_number, graph, runs=2)
        answer, ours = timed(solve, reductions.get(name).reduce(graph, omega + 1).problem, "sat")
        agree("no", answer.verdict)
        yield name, ours, theirs, ours / theirs


def graphs() -> Lines:
    """A largest clique of each public graph, through Theorem 3.1"""
    yield "graph", "ω", "seconds"
    for name, omega in CLIQUE_NUMBERS.items():
        found = reductions.find_clique(read_graph(public(f"graphs/{name}")), timeout=120)
        agree((found.verdict, len(found.clique or ())), ("yes", omega))
        yield name, omega, found.seconds
